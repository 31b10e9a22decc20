namespace Slipwalk;

/// <summary>
/// The answer for a <see cref="RobotModel"/>, to be held until the next tick. It has one number of each kind for each
/// motor. They are the controller's own, and its next tick overwrites them.
/// </summary>
public readonly ref struct RobotCommand
{
    /// <summary>The torques at the joints, after any gear, N m or N. They are finite and within the limits.</summary>
    public ReadOnlySpan<double> Torques { get; internal init; }

    /// <summary>Where each motor's joint should be, rad or m.</summary>
    public ReadOnlySpan<double> Positions { get; internal init; }

    /// <summary>How fast it should move, rad/s or m/s.</summary>
    public ReadOnlySpan<double> Velocities { get; internal init; }

    /// <summary>What the controller has to report.</summary>
    public ControlStatus Status { get; internal init; }

    /// <summary>The height at which it is holding the centre of mass, m.</summary>
    public double HeightReference { get; internal init; }

    /// <inheritdoc cref="Command.TubeLow"/>
    internal double TubeLow { get; init; }

    /// <inheritdoc cref="Command.TubeHigh"/>
    internal double TubeHigh { get; init; }
}
