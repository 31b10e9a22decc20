namespace Slipwalk.Studies;

/// <summary>What a robot that has a model did wrong, in plain words.</summary>
internal static class BreachWords
{
    /// <summary>A clause with the part and the size: "the left foot slid 2.4 cm under load".</summary>
    public static string Describe(Breach breach, Violation violation, RobotModel? model)
    {
        var (leg, part, size) = (Spelling.Of(violation.Leg), InputException.Quote(violation.Part), violation.Size);
        var limit = model?.Parts.Joints.FirstOrDefault(joint => joint.Name == violation.Part)?.SpeedMax;
        return Invariant(breach switch
        {
            Breach.RiserFace => (FormattableString)$"the {leg} foot hit a riser's face at {size:0.00} m/s",
            Breach.Scuff => $"the {leg} foot met the ground while it was still crossing, at {size:0.00} m/s",
            Breach.Strike => $"the body {part} touched the ground",
            Breach.JointRange => $"the joint {part} went {size:0.000} rad beyond its range",
            Breach.SlideRange => $"the joint {part} went {100 * size:0.0} cm beyond its range",
            Breach.Slide => $"the {leg} foot slid {100 * size:0.0} cm under load",
            Breach.JointSpeed => $"the joint {part} turned too fast, at {Speed(size, limit, "rad/s")}",
            Breach.SlideSpeed => $"the joint {part} moved too fast, at {Speed(size, limit, "m/s")}",
            Breach.FootSpeed => $"the {leg} foot swung too fast, at {size:0.00} m/s",
            Breach.Spin => $"the {leg} sole spun by {double.RadiansToDegrees(size):0.0} degrees under load",
            Breach.Slam => $"the {leg} foot slammed down at {size:0.00} m/s",
            Breach.BodyOverlap =>
                $"the body {part} ran {1000 * size:0.0} mm into {InputException.Quote(violation.OtherPart)}",
            _ => $"the {leg} leg ran {1000 * size:0.0} mm into the other",
        });
    }

    /// <summary>A joint's speed and its limit. The speed is rounded up, so that it never reads as within it.</summary>
    private static string Speed(double speed, double? limit, string unit) =>
        Invariant($"{Math.Ceiling(1000 * speed) / 1000:0.0##} {unit}")
            + (limit is null ? "" : Invariant($", where the robot's file allows {limit:0.0###} {unit}"));
}
