namespace Slipwalk.Files;

/// <summary>
/// Reads fixed tendons, whose length is a sum over joints' positions. With a range one is a limit, and in an equality
/// or under an actuator it is a gear. Any other tendon that bears a force is refused.
/// </summary>
internal sealed class MjcfTendons(MjcfFile file, MjcfParts parts, RobotBuilder robot)
{
    private static readonly string[] Forces = ["stiffness", "damping", "frictionloss", "armature"];

    private readonly ILookup<string, Tag> _named = file.Entries("tendon").ToLookup(tag => tag.Label);

    /// <summary>Adds the terms of each joint up, and drops those that cancel.</summary>
    public static JointTerm[] Sum(IEnumerable<JointTerm> terms) =>
    [
        .. terms.GroupBy(term => term.Joint, (joint, own) => new JointTerm(joint, own.Sum(term => term.Gain)))
            .Where(term => term.Gain != 0),
    ];

    public void AddLimits()
    {
        foreach (var entry in file.Entries("tendon").Where(parts.ActsOnRobot))
        {
            var tag = file.Defaults.Apply(entry, "tendon");
            var range = file.Compiler.Limit(tag, "range", "limited");
            var force = Array.Find(Forces, key => tag.Numbers(key).Any(number => number != 0));
            if ((force ?? (tag.Name != "fixed" && range != Bounds.None ? "range" : null)) is { } cause)
            {
                throw tag.Error(
                    $"the tendon {tag} bears a force by its {cause}, which is not supported; "
                        + $"remove its {cause}, or the whole tendon");
            }

            if (range != Bounds.None)
            {
                AddLimit(tag, range);
            }
        }
    }

    /// <summary>The fixed tendon that an attribute names, with its defaults.</summary>
    public Tag Find(Tag user, string key)
    {
        var tendon = _named[user.Required(key)].FirstOrDefault() ?? throw user.Error(key, "names no tendon");
        return tendon.Name == "fixed"
            ? file.Defaults.Apply(tendon, "tendon")
            : throw user.Error(key, "is not supported: only a <fixed> tendon can be a gear");
    }

    public JointTerm[] Terms(Tag tendon) => Sum(tendon.All("joint").Select(Term)) is [_, ..] terms
        ? terms
        : throw tendon.Error($"the tendon {tendon} needs a <joint> with a coef other than zero");

    private JointTerm Term(Tag tag)
    {
        var joint = parts.Joint(tag, "joint");
        return robot.Joints[joint].IsScalar
            ? new(joint, tag.RequiredNumber("coef"))
            : throw tag.Error("joint", "must be a hinge or a slide");
    }

    private void AddLimit(Tag tendon, Bounds range)
    {
        var terms = Terms(tendon);
        if (terms is not [var (index, gain)])
        {
            var solver = MjcfSolver.OfTendon(tendon, file.Input);
            robot.AddTendon(tendon, new(terms, range.Min, range.Max) { Solver = solver });
            return;
        }

        var joint = robot.Joints[index];
        var both = range.Times(1 / gain).Within(new(joint.Min, joint.Max));
        robot.Joints[index] = both.Width > 0
            ? joint with { Min = Canonical.Of(both.Min), Max = Canonical.Of(both.Max) }
            : throw tendon.Error("range", "lies outside its joint's");
    }
}
