namespace Slipwalk.Files;

/// <summary>Reads actuators as motors with torque limits. A servo's own gains give way to the controller's.</summary>
internal sealed class MjcfActuators(MjcfFile file, MjcfParts parts, RobotBuilder robot)
{
    public const string LimitAdvice =
        "give each <motor> a ctrlrange, each servo a forcerange, or their joints an actuatorfrcrange";

    public static bool IsSupported(Tag tag) =>
        tag.Name is "general" or "motor" or "position" or "velocity" or "intvelocity" or "pid";

    /// <summary>Sets the attributes of a general actuator that a shortcut stands for, as far as they matter.</summary>
    public static void SpellOut(Tag tag)
    {
        if (tag.Name != "general")
        {
            tag.Set("dyntype", "none");
            tag.Set("gaintype", "fixed");
            tag.Set("gainprm", "1");
            tag.Set("biastype", tag.Name == "motor" ? "none" : "affine");
        }
    }

    public void Read()
    {
        var switchedOff = file.Root.All("option").SelectMany(tag => tag.Numbers("actuatorgroupdisable")).ToHashSet();
        foreach (var entry in file.Entries("actuator").Where(parts.ActsOnRobot))
        {
            var tag = IsSupported(entry) ? file.Defaults.Apply(entry, "actuator") : throw entry.Unsupported();
            if (!switchedOff.Contains(tag.Number("group")))
            {
                Add(tag);
            }
        }
    }

    private void Add(Tag tag)
    {
        if (Array.Find(["tendon", "site", "cranksite", "body"], tag.Has) is { } transmission)
        {
            throw tag.Unsupported(transmission);
        }

        var key = tag.Has("jointinparent") ? "jointinparent" : "joint";
        var index = parts.Joint(tag, key);
        var joint = robot.Joints[index];
        if (!joint.IsScalar)
        {
            throw tag.Error(key, "is not supported: a motor must drive a hinge or a slide");
        }

        var gear = tag.Numbers("gear") is [var first, ..] ? first : 1;
        if (gear == 0)
        {
            throw tag.Error("gear", "gives no torque");
        }

        var atJoint = file.Compiler.Limit(robot.JointNames[index], "actuatorfrcrange", "actuatorfrclimited");
        var torque = Force(tag).Times(gear).Within(atJoint);
        if (torque.Width is not > 0)
        {
            throw tag.Error($"the limits of {tag} leave it no torque");
        }

        robot.Motors.Add(tag, index, torque);
        robot.Joints[index] = joint with
        {
            Armature = joint.Armature + gear * gear * tag.Amount("armature"),
            Damping = joint.Damping + gear * gear * MjcfJoints.Linear(tag, "damping"),
        };
    }

    /// <summary>The limits before the gear. A servo's ctrlrange bounds its target, and so not its force.</summary>
    private Bounds Force(Tag tag)
    {
        if (tag["gaintype"] is not (null or "fixed"))
        {
            throw tag.Unsupported("gaintype");
        }

        if (tag["biastype"] is not (null or "none" or "affine"))
        {
            throw tag.Unsupported("biastype");
        }

        var force = file.Compiler.Limit(tag, "forcerange", "forcelimited");
        if (tag["biastype"] == "affine")
        {
            return force;
        }

        if (tag["dyntype"] is not (null or "none"))
        {
            throw tag.Unsupported("dyntype");
        }

        if (tag.Number("delay") != 0)
        {
            throw tag.Unsupported("delay");
        }

        var gain = tag.Numbers("gainprm") is [var first, ..] ? first : 1;
        return gain != 0
            ? file.Compiler.Limit(tag, "ctrlrange", "ctrllimited").Times(gain).Within(force)
            : throw tag.Error("gainprm", "gives no torque");
    }
}
