namespace Slipwalk.Files;

/// <summary>Reads the equalities that close loops and couple joints, and refuses other ties between parts.</summary>
internal sealed class MjcfConstraints(MjcfFile file, MjcfParts parts, RobotBuilder robot)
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

        foreach (var tendon in file.Entries("tendon").Where(parts.ActsOnRobot))
        {
            RefuseIfItPulls(file.Defaults.Apply(tendon, "tendon"));
        }

        foreach (var entry in file.Entries("equality").Where(IsActive).Where(parts.ActsOnRobot))
        {
            Action<Tag> add = entry.Name switch
            {
                "connect" => AddLoop,
                "joint" => AddCoupling,
                _ => throw entry.Unsupported(),
            };
            MjcfSchema.Check(entry, "equality");
            add(entry);
        }
    }

    private Tag WithDefaults(Tag equality) => equality.Over(file.Defaults.Of(equality, "equality"));

    private bool IsActive(Tag equality) => WithDefaults(equality).Flag("active", absent: true);

    private string SolverOf(Tag equality) => MjcfSolver.OfEquality(WithDefaults(equality), file.Input);

    private void RefuseIfItPulls(Tag tendon)
    {
        string[] forces = ["stiffness", "damping", "frictionloss", "armature"];
        var cause = file.Compiler.Limit(tendon, "range", "limited") != Bounds.None
            ? "range"
            : Array.Find(forces, key => tendon.Numbers(key).Any(number => number != 0));
        if (cause is not null)
        {
            throw tendon.Error(
                $"the tendon {tendon} bears a force by its {cause}, which is not supported; "
                    + $"remove its {cause}, or the whole tendon");
        }
    }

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
        var given = tag.Numbers("polycoef");
        if (given.Length > Alike.Length)
        {
            throw tag.Error("polycoef", "must be five numbers at most");
        }

        var leader = tag.Has("joint2") ? parts.Joint(tag, "joint2") : -1;
        robot.AddCoupling(tag, parts.Joint(tag, "joint1"), leader, [.. given, .. Alike[given.Length..]], SolverOf(tag));
    }
}
