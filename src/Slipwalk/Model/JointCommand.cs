namespace Slipwalk;

/// <summary>
/// What a robot's drives are told, and hold until the next tick. Each applies
/// <c>torque + kp (position - q) + kd (velocity - v)</c>, without delay and within its limits. A part has one number
/// for each motor, or one for all of them, or none, which is zero.
/// </summary>
public readonly ref struct JointCommand
{
    /// <summary>Where each motor's joint should be, rad or m.</summary>
    public ReadOnlySpan<double> Position { get; init; }

    /// <summary>How fast it should move, rad/s or m/s.</summary>
    public ReadOnlySpan<double> Velocity { get; init; }

    /// <summary>The stiffness, N m/rad or N/m.</summary>
    public ReadOnlySpan<double> Kp { get; init; }

    /// <summary>The damping, N m s/rad or N s/m.</summary>
    public ReadOnlySpan<double> Kd { get; init; }

    /// <summary>The feed-forward torque at the joint, after any gear, N m or N.</summary>
    public ReadOnlySpan<double> Torque { get; init; }

    /// <summary>What the controller has to report. The summary repeats it, and the referee never sees it.</summary>
    public ControlStatus Status { get; init; }

    /// <inheritdoc cref="Command.HeightReference"/>
    public double? HeightReference { get; init; }

    /// <summary>What an <see cref="OnboardController"/> is doing.</summary>
    public ControlMode Mode { get; internal init; }

    /// <summary>Why it is damping, if it is.</summary>
    public StopCause StopCause { get; internal init; }

    /// <inheritdoc cref="Command.TubeLow"/>
    internal double TubeLow { get; init; }

    /// <inheritdoc cref="Command.TubeHigh"/>
    internal double TubeHigh { get; init; }

    /// <summary>The torques of a <see cref="RobotController"/>, with what it reports.</summary>
    public static JointCommand Of(RobotCommand command) => new()
    {
        Torque = command.Torques,
        Status = command.Status,
        HeightReference = command.HeightReference,
        TubeLow = command.TubeLow,
        TubeHigh = command.TubeHigh,
    };
}
