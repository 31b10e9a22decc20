using System.Text.RegularExpressions;

namespace Slipwalk;

/// <summary>Finds where a robot's IMU is.</summary>
internal static partial class ImuFinder
{
    /// <summary>
    /// The site or body of a name, which is the base's origin if that is empty. Without a name it is the one that the
    /// file marks: by a sensor, or else by the word "imu". Of several, one on the base comes first.
    /// </summary>
    /// <exception cref="SettingException">Nothing has that name.</exception>
    public static Site Find(Tree tree, string? name)
    {
        var parts = tree.Model.Parts;
        var origin = new Site("", 0, Pose.Identity, IsImu: false);
        Site[] frames =
            [.. parts.Sites, .. parts.Bodies.Select((body, index) => origin with { Name = body.Name, Body = index })];
        var marked = frames.Where(frame => frame.IsImu || ImuWord().IsMatch(frame.Name))
            .OrderByDescending(frame => (frame.IsImu, tree.Bodies[frame.Body].Link == 0))
            .FirstOrDefault();
        if (name is null or "")
        {
            return name is null ? marked ?? origin : origin;
        }

        var hint = marked is null ? "" : $"; the file marks \"{marked.Name}\"";
        return Array.Find(frames, frame => frame.Name == name)
            ?? throw new SettingException("robot.imu", $"names no site, body or link of this robot{hint}");
    }

    /// <summary>As in imu_link, torsoImu and IMU, and not in maximum.</summary>
    [GeneratedRegex("((?<![a-zA-Z])imu|Imu|IMU)(?![a-z])")]
    private static partial Regex ImuWord();
}
