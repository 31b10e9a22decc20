namespace Slipwalk.Files;

/// <summary>Tells the robot from the rest of its world: it is the tree with the most joints.</summary>
internal sealed class MjcfScene
{
    /// <summary>Elements from which MuJoCo generates bodies.</summary>
    private static readonly string[] Generators = ["replicate", "attach", "composite", "flexcomp"];

    private readonly MjcfFile _file;
    private readonly List<Member> _world;
    private readonly HashSet<(string Kind, string Name)> _others;

    public MjcfScene(MjcfFile file)
    {
        _file = file;
        _world = [.. file.Root.All("worldbody").SelectMany(world => file.Members(world, MjcfDefaults.Main))];
        Robot = FindRobot();
        var others = Others.SelectMany(member => Whole(member.Tag));
        _others = [("body", "world"), .. others.Select(tag => (IsJoint(tag) ? "joint" : tag.Name, tag.Label))];
        foreach (var prop in Others.Where(member => JointCount(member) > 0))
        {
            file.Input.Remark(prop.Tag, $"{prop.Tag} is no part of the robot, and was left out");
        }
    }

    /// <summary>The base's body.</summary>
    public Member Robot { get; }

    /// <summary>The world's other elements.</summary>
    public IEnumerable<Member> Others => _world.Where(member => member != Robot);

    private IEnumerable<Tag> Generated => _world.SelectMany(member => Whole(member.Tag)).Where(IsGenerator);

    public static bool IsGenerator(Tag tag) => Generators.Contains(tag.Name);

    public static bool IsJoint(Tag tag) => tag.Name is "joint" or "freejoint";

    /// <summary>Whether a body, joint, site or geom of this name is there, but outside the robot.</summary>
    public bool IsOutside(string kind, string name) => _others.Contains((kind, name));

    /// <summary>The geoms of the world, and of the bodies that are fixed to it.</summary>
    public IEnumerable<Member> FixedGeoms() => Others.SelectMany(FixedGeoms);

    /// <summary>How many positions the world has before and after the robot's; null if that is not known.</summary>
    public (int Before, int After)? OtherPositions()
    {
        if (Generated.Any(tag => tag.Name != "replicate" || tag.Descendants().Any(IsJoint)))
        {
            return null;
        }

        var index = _world.IndexOf(Robot);
        return (_world[..index].Sum(PositionCount), _world[(index + 1)..].Sum(PositionCount));
    }

    private static IEnumerable<Tag> Whole(Tag tag) => tag.Descendants().Prepend(tag);

    private static int JointCount(Member member) =>
        member.Tag.Name == "body" ? member.Tag.Descendants().Count(IsJoint) : 0;

    private Member FindRobot()
    {
        var trees = _world.OrderByDescending(JointCount).Take(2).ToList();
        if (trees.Sum(JointCount) == 0)
        {
            throw Generated.FirstOrDefault(tag => tag.Name is "attach" or "replicate")?.Unsupported()
                ?? _file.Root.Error("has no robot: no body in <worldbody> has a joint");
        }

        return trees is [var first, var second] && JointCount(first) == JointCount(second)
            ? throw second.Tag.Error($"{second.Tag} has as many joints as {first.Tag}; keep one robot in the file")
            : trees[0];
    }

    private IEnumerable<Member> FixedGeoms(Member member)
    {
        var inner = member.Tag.Name == "body" ? _file.Members(member.Tag, member.Class) : [];
        return member.Tag.Name == "geom" ? [member]
            : inner.Exists(other => IsJoint(other.Tag)) ? []
            : inner.SelectMany(FixedGeoms);
    }

    private int PositionCount(Member member) => member.Tag.Name switch
    {
        "body" => _file.Members(member.Tag, member.Class).Sum(PositionCount),
        "joint" or "freejoint" => MjcfJoints.Read(_file, member, body: 0).PositionCount,
        _ => 0,
    };
}
