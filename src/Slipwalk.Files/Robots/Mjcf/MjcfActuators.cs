namespace Slipwalk.Files;

/// <summary>
/// Reads actuators as motors with torque limits. Each gives a force of gain · u + b₀ + b₁ q + b₂ v for an input u. With
/// a b₁ it is a position servo, whose own gains give way to the controller's.
/// </summary>
internal sealed class MjcfActuators(MjcfFile file, MjcfParts parts, MjcfTendons tendons, RobotBuilder robot)
{
    public const string LimitAdvice =
        "give each <motor> a ctrlrange, each servo a forcerange, or their joints an actuatorfrcrange";

    /// <summary>What makes an actuator's force late or uneven, but leaves it its limits.</summary>
    private static readonly string[] Refinements = ["delay", "inductance", "thermal", "cogging", "lugre"];

    private readonly ILookup<string, Tag> _curves =
        file.Custom(MjcfReader.CurvePrefix).ToLookup(tag => tag.Label[MjcfReader.CurvePrefix.Length..]);

    public void Read()
    {
        var switchedOff = file.Root.All("option").SelectMany(tag => tag.Numbers("actuatorgroupdisable")).ToHashSet();
        foreach (var entry in file.Entries("actuator").Where(parts.ActsOnRobot))
        {
            var tag = MjcfShortcuts.IsActuator(entry)
                ? file.Defaults.Apply(entry, "actuator")
                : throw entry.Unsupported();
            if (tag.Name == "damper" || tag["input"] == "none")
            {
                file.Input.Remark(tag, $"{tag} can only brake, and was left out");
            }
            else if (!switchedOff.Contains(tag.Number("group")))
            {
                Add(entry, tag);
            }
        }

        if (_curves.FirstOrDefault(named => robot.JointNames.Find(named.Key) is null) is { } lost)
        {
            throw lost.First().Error("name", "names no joint");
        }
    }

    /// <summary>b₀, b₁ and b₂.</summary>
    private static Vec3 Bias(Tag tag)
    {
        double[] terms = tag["biastype"] switch
        {
            null or "none" => [0, 0, 0],
            "affine" => [.. tag.Numbers("biasprm"), 0, 0, 0],
            _ => throw tag.Unsupported("biastype"),
        };
        return new(terms[0], terms[1], terms[2]);
    }

    private static double Gain(Tag tag)
    {
        var varies = tag["gaintype"] == "affine" && tag.Numbers("gainprm").Skip(1).Any(term => term != 0);
        if (varies || tag["gaintype"] is not (null or "fixed" or "affine"))
        {
            throw tag.Unsupported("gaintype");
        }

        var gain = MjcfShortcuts.First(tag, "gainprm", 1);
        return gain != 0 ? gain : throw tag.Error($"{tag} has a gain of zero, and gives no torque");
    }

    /// <summary>A torque that falls from its stall by so much for each unit of speed, as by a back EMF.</summary>
    private static SpeedCurve? Curve(Bounds stall, Bounds torque, double fall)
    {
        var noLoad = Math.Min(-stall.Min, stall.Max) / fall;
        var corner = Math.Min(torque.Min - stall.Min, stall.Max - torque.Max) / fall;
        return noLoad is > 0 and < RobotLimits.Magnitude && corner <= noLoad ? new(Math.Max(corner, 0), noLoad) : null;
    }

    /// <param name="entry">An actuator as it is written.</param>
    /// <param name="tag">The same with its defaults.</param>
    private void Add(Tag entry, Tag tag)
    {
        var (index, gear, carried) = Transmission(tag);
        var ofJoint = robot.JointNames[index];
        carried = carried.Within(file.Compiler.Limit(ofJoint, "actuatorfrcrange", "actuatorfrclimited"));
        var (stall, torque) = Limits(tag, gear, carried);

        // A body's childclass does not reach an actuator, though some makers count on it.
        if (!torque.IsFinite && ofJoint["class"] is { } meant
            && Limits(file.Defaults.Apply(entry, "actuator", meant), gear, carried) is { Torque.IsFinite: true } limits)
        {
            (stall, torque) = limits;
            var name = InputException.Quote(meant);
            file.Input.Remark(tag, $"{tag} has no torque limit, so it was given that of its joint's class {name}");
        }

        if (torque.Width is not > 0)
        {
            throw tag.Error($"the limits of {tag} leave it no torque");
        }

        var joint = robot.Joints[index];
        robot.Motors.Add(tag, index, torque, StatedCurve(joint) ?? Curve(stall, torque, -gear * gear * Bias(tag).Z));
        robot.Joints[index] = joint with
        {
            Armature = joint.Armature + gear * gear * tag.Amount("armature"),
            Damping = joint.Damping + gear * gear * MjcfJoints.Linear(tag, "damping"),
        };
        foreach (var key in Refinements.Where(key => tag.Numbers(key).Any(number => number != 0)))
        {
            file.Input.Remark(tag, $"the {key} of {tag} was left out");
        }
    }

    /// <summary>What its input can ask for at rest, and what is left of that within all limits, at the joint.</summary>
    private (Bounds Stall, Bounds Torque) Limits(Tag tag, double gear, Bounds carried)
    {
        // A position servo's ctrlrange bounds its target, and so not its force.
        var bias = Bias(tag);
        var stall = bias.Y != 0 ? Bounds.None : Input(tag).Times(Gain(tag)).Plus(bias.X).Times(gear);
        var allowed = file.Compiler.Limit(tag, "forcerange", "forcelimited").Times(gear);
        return (stall, stall.Within(allowed).Within(carried));
    }

    /// <summary>The joint that it drives, its torque there for a unit of force, and what a tendon can carry.</summary>
    private (int Joint, double Gear, Bounds Carried) Transmission(Tag tag)
    {
        if (Array.Find(["site", "cranksite", "body"], tag.Has) is { } transmission)
        {
            throw tag.Unsupported(transmission);
        }

        var gear = MjcfShortcuts.First(tag, "gear", 1);
        if (gear == 0)
        {
            throw tag.Error("gear", "gives no torque");
        }

        if (tag.Has("tendon"))
        {
            var tendon = tendons.Find(tag, "tendon");
            var carried = file.Compiler.Limit(tendon, "actuatorfrcrange", "actuatorfrclimited");
            return tendons.Terms(tendon) is [var (only, ratio)]
                ? (only, gear * ratio, carried.Times(gear * ratio))
                : throw tag.Error("tendon", "is not supported: a motor must drive one joint; give each joint its own");
        }

        var key = tag.Has("jointinparent") ? "jointinparent" : "joint";
        var index = parts.Joint(tag, key);
        return robot.Joints[index].IsScalar
            ? (index, gear, Bounds.None)
            : throw tag.Error(key, "is not supported: a motor must drive a hinge or a slide");
    }

    /// <summary>The range of u, once any dynamics has settled.</summary>
    private Bounds Input(Tag tag)
    {
        var control = file.Compiler.Limit(tag, "ctrlrange", "ctrllimited");
        if (tag["dyntype"] is null or "none")
        {
            return control;
        }

        var activation = file.Compiler.Limit(tag, "actrange", "actlimited");
        file.Input.Remark(tag, $"the lag of {tag} was left out: it gives its torque at once");
        return tag["dyntype"] switch
        {
            "filter" or "filterexact" => control.Within(activation),
            "integrator" => activation,
            _ => throw tag.Unsupported("dyntype"),
        };
    }

    private SpeedCurve? StatedCurve(Joint joint) => _curves[joint.Name].LastOrDefault() is not { } tag ? null
        : tag.Numbers("data", 2) is [>= 0 and var corner, > 0 and var noLoad] && corner <= noLoad ? new(corner, noLoad)
        : throw tag.Error("data", "must be a corner speed, and then a no-load speed that is no lower");
}
