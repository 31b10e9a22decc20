namespace Slipwalk.Files;

/// <summary>Reads the equalities that close loops and couple joints, and refuses other ties between parts.</summary>
internal sealed class MjcfConstraints(MjcfFile file, MjcfParts parts, MjcfTendons tendons, RobotBuilder robot)
{
    /// <summary>A polycoef that makes two joints move alike. A shorter one keeps the rest of these.</summary>
    private static readonly double[] Alike = [0, 1, 0, 0, 0];

    public void Read()
    {
        var flexes = file.Entries("deformable").Where(tag => tag.Name == "flex");
        if (flexes.FirstOrDefault(tag => tag.Words("body").Any(body => robot.BodyNames.Find(body) >= 0)) is { } flex)
        {
            throw flex.Unsupported();
        }

        tendons.AddLimits();
        foreach (var entry in file.Entries("equality").Where(IsActive).Where(parts.ActsOnRobot))
        {
            Action<Tag> add = entry.Name switch
            {
                "connect" => AddLoop,
                "joint" => AddCoupling,
                "tendon" => AddGear,
                _ => throw entry.Unsupported(),
            };
            MjcfSchema.Check(entry, "equality");
            add(entry);
        }
    }

    private static double[] Polynomial(Tag equality) =>
        equality.Numbers("polycoef") is var given && given.Length <= Alike.Length
            ? [.. given, .. Alike[given.Length..]]
            : throw equality.Error("polycoef", "must be five numbers at most");

    private Tag WithDefaults(Tag equality) => equality.Over(file.Defaults.Of(equality, "equality"));

    private bool IsActive(Tag equality) => WithDefaults(equality).Flag("active", absent: true);

    private string SolverOf(Tag equality) => MjcfSolver.OfEquality(WithDefaults(equality), file.Input);

    private void AddLoop(Tag tag)
    {
        if (tag.Has("site1"))
        {
            var (first, second) = (parts.Site(tag, "site1"), parts.Site(tag, "site2"));
            robot.AddLoop(tag, new(first.Body, first.Place, second.Body, second.Place) { Solver = SolverOf(tag) });
            return;
        }

        if (!tag.Has("body2"))
        {
            throw tag.Error($"{tag} has no body2, and so ties the robot to the world");
        }

        tag.Required("anchor");
        var (a, b, anchor) = (parts.Body(tag, "body1"), parts.Body(tag, "body2"), tag.Vector("anchor"));
        var other = robot.WorldPose(b).ToLocal(robot.WorldPose(a) * anchor);
        robot.AddLoop(tag, new(a, anchor, b, other) { Solver = SolverOf(tag) });
    }

    private void AddCoupling(Tag tag)
    {
        var leader = tag.Has("joint2") ? parts.Joint(tag, "joint2") : -1;
        robot.AddCoupling(tag, parts.Joint(tag, "joint1"), leader, Polynomial(tag), SolverOf(tag));
    }

    /// <summary>One tendon's change of length is a constant, plus a multiple of another's.</summary>
    private void AddGear(Tag tag)
    {
        var polynomial = Polynomial(tag);
        var second = tag.Has("tendon2") ? tendons.Terms(tendons.Find(tag, "tendon2")) : [];
        if (second.Length > 0 && polynomial[2..].Any(coefficient => coefficient != 0))
        {
            throw tag.Error("polycoef", "is not supported: between two tendons it must be linear");
        }

        var opposed = second.Select(term => term with { Gain = -polynomial[1] * term.Gain });
        var terms = MjcfTendons.Sum([.. tendons.Terms(tendons.Find(tag, "tendon1")), .. opposed]);
        robot.AddGear(tag, terms is [] ? throw tag.Error($"{tag} ties no joint") : terms, polynomial[0], SolverOf(tag));
    }
}
