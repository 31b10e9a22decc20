namespace Slipwalk;

/// <summary>A physics engine other than the built-in one, for robots that have a <see cref="Robot.Model"/>.</summary>
public abstract class Simulator
{
    private protected Simulator()
    {
    }

    /// <summary>Sets up one walk's world. Several threads may call this at once.</summary>
    internal abstract IRobotPlant Open(PlantSetup setup);

    /// <summary>The longest step that a robot's contact settings allow, s.</summary>
    internal virtual double StepMax(RobotModel model, ContactModel contact) => double.PositiveInfinity;
}

/// <summary>The truth that a robot's simulator starts from.</summary>
/// <param name="Model">The true robot.</param>
/// <param name="Ground">The true ground.</param>
/// <param name="Friction">The coefficient between the two.</param>
/// <param name="Pose">The positions at which it starts, at rest.</param>
internal sealed record PlantSetup(RobotModel Model, Ground Ground, double Friction, double[] Pose)
{
    /// <summary>The time that each call of <see cref="IRobotPlant.Advance"/> simulates, s.</summary>
    public double Step { get; init; } = 0.001;

    /// <summary>The gap up to which its <see cref="IRobotPlant.Situation"/> must have every touch, m.</summary>
    public double Margin { get; init; }

    /// <inheritdoc cref="PlantSettings.Contact"/>
    public ContactModel Contact { get; init; }

    /// <summary>Whether friction has Coulomb's round cone, and not MuJoCo's usual pyramid.</summary>
    public bool IsFrictionRound => Contact == ContactModel.Hard || Model.Parts.IsFrictionRound;
}

/// <summary>A robot in a simulator. It moves through its motors and the push alone.</summary>
internal interface IRobotPlant : IDisposable
{
    /// <summary>
    /// A dof that is faster than this has run away, m/s or rad/s. A joint would turn 10 rad in a step.
    /// </summary>
    const double SpeedMax = 1e4;

    ReadOnlySpan<double> Positions { get; }

    ReadOnlySpan<double> Velocities { get; }

    /// <summary>That of the present state, if it keeps one, so that nobody need work it out again.</summary>
    Situation? Situation => null;

    /// <summary>Simulates one step.</summary>
    /// <param name="torques">What each motor delivers.</param>
    /// <param name="push">A force on the base at that body's centre of mass, N.</param>
    /// <param name="moment">A moment on the base, N m.</param>
    /// <exception cref="SimulationException">The simulation has broken down.</exception>
    void Advance(ReadOnlySpan<double> torques, Vec3 push, Vec3 moment = default);
}
