namespace Slipwalk.Files;

/// <summary>A URDF's links as its joints connect them, which must be into one tree.</summary>
internal sealed class UrdfTree
{
    private readonly PartNames _links = new("link");
    private readonly List<List<(Tag Joint, Tag Link)>> _children = [];
    private readonly Dictionary<Tag, Tag> _jointAbove = [];
    private readonly Tag _root;

    public UrdfTree(Tag robot)
    {
        foreach (var link in robot.All("link"))
        {
            RobotLimits.Check(_children.Count + 1, RobotLimits.Bodies, "bodies", link);
            _links.Add(link.Label != "" ? link.Label : throw link.Error($"{link} needs a name"), link);
            _children.Add([]);
        }

        foreach (var joint in robot.All("joint"))
        {
            var child = _links[End(joint, "child")];
            if (!_jointAbove.TryAdd(child, joint))
            {
                throw joint.Error($"{child} is the child of {_jointAbove[child]} already; a URDF cannot close a loop");
            }

            _children[End(joint, "parent")].Add((joint, child));
        }

        _root = FindRoot(robot);
    }

    public List<(Tag Joint, Tag Link)> Children(Tag link) => _children[_links.Find(link.Label)!.Value];

    /// <summary>
    /// The base's link, and the joints that lead to it if the tree's root stands for the world: a fixed one, or as many
    /// as give it all six freedoms.
    /// </summary>
    public (Tag Link, List<Tag> Mounts) Base(Func<Tag, bool> hasMass)
    {
        var isWorld = _root.Label == "world";
        List<(Tag Joint, Tag Link)> chain = isWorld ? [Children(_root).MaxBy(child => Below(child.Link).Count)] : [];
        while (Children(chain.Count > 0 ? chain[^1].Link : _root) is [var only])
        {
            chain.Add(only);
        }

        (int Shifts, int Turns) freedoms = default;
        foreach (var (index, (joint, link)) in chain.Index())
        {
            var (shifts, turns) = FreedomsOf(joint);
            freedoms = (freedoms.Shifts + shifts, freedoms.Turns + turns);
            if (freedoms == (3, 3))
            {
                return (link, [.. chain.Take(index + 1).Select(step => step.Joint)]);
            }
        }

        // What moves before there is any mass can only be a rail or a boom.
        var massless = hasMass(_root) && !isWorld ? 0 : 1 + chain.TakeWhile(step => !hasMass(step.Link)).Count();
        if (chain.Take(massless).FirstOrDefault(step => step.Joint["type"] != "fixed").Joint is { } tie)
        {
            throw tie.Error("type", "ties the base to the world; make it floating");
        }

        return isWorld ? (chain[0].Link, [chain[0].Joint]) : (_root, []);
    }

    /// <summary>A link and all that hang from it.</summary>
    public List<Tag> Below(Tag top)
    {
        List<Tag> links = [top];
        for (var i = 0; i < links.Count; i++)
        {
            links.AddRange(Children(links[i]).Select(child => child.Link));
        }

        return links;
    }

    private static (int Shifts, int Turns) FreedomsOf(Tag joint) => joint["type"] switch
    {
        "floating" => (3, 3),
        "planar" => (2, 1),
        "prismatic" => (1, 0),
        "spherical" => (0, 3),
        "revolute" or "continuous" => (0, 1),
        _ => (0, 0),
    };

    private int End(Tag joint, string end)
    {
        var tag = joint.RequiredChild(end);
        return _links.Find(tag.Required("link")) ?? throw _links.Unknown(tag, "link");
    }

    private Tag FindRoot(Tag robot)
    {
        // A link without any joint is no part of the robot. Exporters leave such a "world" behind.
        var roots = robot.All("link").Except(_jointAbove.Keys).Where(link => Children(link).Count > 0).ToList();
        if (roots.Count > 1)
        {
            throw roots[1].Error($"no joint connects {roots[1]} with {roots[0]}; a URDF must be one tree");
        }

        if (_jointAbove.Keys.Except(roots.SelectMany(Below)).FirstOrDefault() is { } lost)
        {
            throw _jointAbove[lost].Error($"{lost} hangs from a ring of joints; a URDF must be one tree");
        }

        return roots.FirstOrDefault() ?? throw robot.Error("has no robot: no joint connects two links");
    }
}
