namespace Slipwalk;

/// <summary>A physics engine other than the built-in one, for robots that have a <see cref="Robot.Model"/>.</summary>
public abstract class Simulator
{
    private protected Simulator()
    {
    }

    /// <summary>Sets up one walk's world. Several threads may call this at once.</summary>
    internal abstract IRobotPlant Open(PlantSetup setup);
}

/// <summary>The truth that a robot's simulator starts from.</summary>
/// <param name="Model">The true robot. None of its shapes is a hull.</param>
/// <param name="Ground">The true ground.</param>
/// <param name="Friction">The coefficient between the two.</param>
/// <param name="Pose">The positions at which it starts, at rest.</param>
internal sealed record PlantSetup(RobotModel Model, Ground Ground, double Friction, double[] Pose)
{
    /// <summary>A tick within this share of a whole number of steps is that many, and is not rounded up.</summary>
    private const double Rounding = 1e-9;

    /// <summary>The time that each call of <see cref="IRobotPlant.Advance"/> simulates, s.</summary>
    public double Tick { get; init; } = 0.001;

    /// <summary>The fewest equal steps into which a tick divides, none of them longer than a time.</summary>
    public int StepsOfAtMost(double longest) => (int)Math.Ceiling(Tick / longest * (1 - Rounding));
}

/// <summary>A robot in a simulator. It moves through its motors and the push alone.</summary>
internal interface IRobotPlant : IDisposable
{
    ReadOnlySpan<double> Positions { get; }

    ReadOnlySpan<double> Velocities { get; }

    /// <summary>Simulates one tick.</summary>
    /// <param name="torques">One for each motor. The plant cuts each to its limit.</param>
    /// <param name="push">A force on the base at that body's centre of mass, N.</param>
    /// <exception cref="SimulationException">The simulation has broken down.</exception>
    void Advance(ReadOnlySpan<double> torques, Vec3 push);
}
