namespace Slipwalk;

/// <summary>
/// A robot's state as its own sensors show it. The numbers belong to the estimator, and its next reading overwrites
/// them.
/// </summary>
public readonly ref struct StateEstimate
{
    /// <inheritdoc cref="RobotState.Positions"/>
    public ReadOnlySpan<double> Positions { get; internal init; }

    /// <inheritdoc cref="RobotState.Velocities"/>
    public ReadOnlySpan<double> Velocities { get; internal init; }

    /// <summary>The ground's upward force on the left foot, N.</summary>
    public double LeftLoad { get; internal init; }

    /// <summary>The same on the right foot.</summary>
    public double RightLoad { get; internal init; }
}
