namespace Slipwalk.Files;

/// <summary>Finds the bodies, joints and sites that actuators, tendons and equalities name.</summary>
internal sealed class MjcfParts(MjcfFile file, MjcfScene scene, MjcfBodies bodies, RobotBuilder robot)
{
    private static readonly string[] Kinds = ["joint", "body", "site", "geom", "tendon"];

    private readonly HashSet<string> _outsideTendons =
    [
        .. from tendon in file.Entries("tendon")
           where References(tendon).All(end => scene.IsOutside(end.Kind, end.Name))
           select tendon.Label,
    ];

    /// <summary>False if all that an element and its children name belongs to the rest of the scene.</summary>
    public bool ActsOnRobot(Tag tag)
    {
        var references = References(tag).ToList();
        return references.Count == 0 || !references.All(IsOutside);
    }

    public int Joint(Tag tag, string key) => Find(robot.JointNames, "joint", tag, key);

    public int Body(Tag tag, string key) => Find(robot.BodyNames, "body", tag, key);

    /// <summary>A site's body, and its place in that.</summary>
    public (int Body, Vec3 Place) Site(Tag tag, string key)
    {
        if (!bodies.Sites.TryGetValue(tag.Required(key), out var found))
        {
            throw scene.IsOutside("site", tag.Required(key)) ? Outside(tag, key) : tag.Error(key, "names no site");
        }

        var site = file.Resolve(found.Member);
        var place = site.Numbers("fromto", 6) is { } ends
            ? 0.5 * new Vec3(ends[0] + ends[3], ends[1] + ends[4], ends[2] + ends[5])
            : site.Vector("pos");
        return (found.Body, found.Member.Frame * place);
    }

    private static IEnumerable<(string Kind, string Name)> References(Tag tag) =>
        from part in tag.Children.Prepend(tag)
        from key in part.Keys
        from kind in Kinds
        where key.Contains(kind, StringComparison.Ordinal)
        select (kind, part[key]);

    private static InputException Outside(Tag tag, string key) =>
        tag.Error(key, "ties the robot to the world; remove it, or set active=\"false\"");

    private bool IsOutside((string Kind, string Name) part) =>
        part.Kind == "tendon" ? _outsideTendons.Contains(part.Name) : scene.IsOutside(part.Kind, part.Name);

    private int Find(PartNames names, string kind, Tag tag, string key)
    {
        var name = tag.Required(key);
        return names.Find(name) ?? throw (scene.IsOutside(kind, name) ? Outside(tag, key) : names.Unknown(tag, key));
    }
}
