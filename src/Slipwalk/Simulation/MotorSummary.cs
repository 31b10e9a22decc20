namespace Slipwalk;

/// <summary>
/// How hard one motor worked, over every step of the simulator. Torques are those delivered at the joint, and power is
/// the size of torque times speed, so braking counts too. A slide has N and m/s in place of N m and rad/s.
/// </summary>
public sealed record MotorSummary
{
    internal MotorSummary(string name) => Name = name;

    /// <summary>The motor's name.</summary>
    public string Name { get; }

    /// <summary>The root of the mean square of its torque, which is what heats it, N m.</summary>
    public double RmsTorque { get; internal init; }

    /// <summary>Its largest torque either way, N m.</summary>
    public double PeakTorque { get; internal init; }

    /// <summary>The root of the mean square of its joint's speed, rad/s.</summary>
    public double RmsSpeed { get; internal init; }

    /// <summary>That joint's largest speed, rad/s.</summary>
    public double PeakSpeed { get; internal init; }

    /// <summary>The root of the mean square of its power, W.</summary>
    public double RmsPower { get; internal init; }

    /// <summary>Its largest power, W.</summary>
    public double PeakPower { get; internal init; }

    /// <summary>The share of the time for which it was asked for all that it had at its speed, or more.</summary>
    public double Saturated { get; internal init; }

    /// <summary>The share of the time for which its joint was at an end of its range.</summary>
    internal double AtItsStop { get; init; }

    /// <summary>The largest torque that it was asked for, as a share of its limit in that direction.</summary>
    internal double PeakLoad { get; init; }

    /// <summary>The root of the mean square of that share.</summary>
    internal double RmsLoad { get; init; }
}
