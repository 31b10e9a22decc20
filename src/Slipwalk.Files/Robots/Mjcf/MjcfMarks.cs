using System.Text.RegularExpressions;

namespace Slipwalk.Files;

/// <summary>
/// Reads what a file marks on a robot and that moves nothing: its sites, and the bodies that may overlap.
/// </summary>
internal static partial class MjcfMarks
{
    /// <summary>The named sites. Those that cannot be read are left out, since a walk may well need none.</summary>
    public static Site[] Sites(MjcfFile file, MjcfBodies bodies)
    {
        var sensed = file.Entries("sensor").Where(tag => tag.Name is "gyro" or "accelerometer")
            .Select(tag => tag["site"]).ToHashSet();
        return
        [
            .. from site in bodies.Sites
               where site.Key is { Length: > 0 and <= RobotLimits.NameLength } && !LoopSite().IsMatch(site.Key)
               let pose = PoseOf(file, site.Value.Member)
               where pose is not null
               select new Site(site.Key, site.Value.Body, Canonical.Of(pose.Value), sensed.Contains(site.Key)),
        ];
    }

    /// <summary>The pairs of the robot's bodies that an &lt;exclude&gt; names.</summary>
    public static (int, int)[] Exclusions(MjcfFile file, RobotBuilder robot) =>
    [
        .. from tag in file.Entries("contact")
           where tag.Name == "exclude"
           let first = robot.BodyNames.Find(tag["body1"] ?? "")
           let second = robot.BodyNames.Find(tag["body2"] ?? "")
           where first is not null && second is not null
           select (first.Value, second.Value),
    ];

    private static Pose? PoseOf(MjcfFile file, Member member)
    {
        try
        {
            var tag = file.Resolve(member);
            return tag.Has("fromto") ? null : member.Frame * file.Compiler.PoseOf(tag);
        }
        catch (InputException error)
        {
            file.Input.Remark(member.Tag, $"{error.Cause}, so the site was left out");
            return null;
        }
    }

    /// <summary>The names that <see cref="MjcfElements.Connect"/> gives.</summary>
    [GeneratedRegex(@"^loop\d+[ab]$")]
    private static partial Regex LoopSite();
}
