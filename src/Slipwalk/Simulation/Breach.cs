namespace Slipwalk;

/// <summary>The ways in which a robot that has a model breaks a rule. Each says what its violation's size is.</summary>
internal enum Breach
{
    /// <summary>A foot runs into a riser's face. Its speed towards it, m/s.</summary>
    RiserFace,

    /// <summary>A foot meets the ground while it is still crossing. Its speed along the ground, m/s.</summary>
    Scuff,

    /// <summary>Another part touches the ground. The depth, m, which may be 0.</summary>
    Strike,

    /// <summary>A hinge or ball is beyond its range. By how much, rad.</summary>
    JointRange,

    /// <summary>A slide is beyond its range. By how much, m.</summary>
    SlideRange,

    /// <summary>A loaded sole slides. How far in this stance, m.</summary>
    Slide,

    /// <summary>A hinge or ball is too fast. Its speed, rad/s.</summary>
    JointSpeed,

    /// <summary>A slide is too fast. Its speed, m/s.</summary>
    SlideSpeed,

    /// <summary>A foot is too fast, relative to the centre of mass. Its speed, m/s.</summary>
    FootSpeed,

    /// <summary>The legs overlap. By how much, m.</summary>
    Overlap,

    /// <summary>A loaded sole turns on the ground. How far in this stance, rad.</summary>
    Spin,

    /// <summary>A foot comes down too fast. Its speed towards the ground, m/s.</summary>
    Slam,

    /// <summary>Two other parts overlap. By how much, m.</summary>
    BodyOverlap,
}

internal static class BreachExtensions
{
    public static ViolationKind Kind(this Breach breach) => breach switch
    {
        Breach.RiserFace or Breach.Scuff => ViolationKind.Trip,
        Breach.Strike => ViolationKind.LegStrike,
        Breach.JointRange or Breach.SlideRange => ViolationKind.Overreach,
        Breach.Slide => ViolationKind.Slip,
        Breach.Overlap => ViolationKind.SelfCollision,
        Breach.Spin => ViolationKind.Spin,
        Breach.Slam => ViolationKind.Slam,
        Breach.BodyOverlap => ViolationKind.BodyCollision,
        _ => ViolationKind.FootSpeed,
    };
}
