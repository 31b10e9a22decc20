namespace Slipwalk;

/// <summary>What the hips' height depends on. Places count from the stance foot.</summary>
/// <param name="Pelvis">Where the hips are, m.</param>
/// <param name="Velocity">The robot's, horizontally, m/s.</param>
/// <param name="LiftOff">The height at which the other foot stands or stood, m.</param>
/// <param name="Foothold">Where it stands or will land, m.</param>
/// <param name="Slope">The ground's along the stance sole, from its heel to its toe.</param>
internal readonly record struct HeightGoal(Vec3 Pelvis, Vec3 Velocity, double LiftOff, Vec3 Foothold, double Slope);

/// <summary>
/// The hips' height above the stance foot. It is the usual one over a line from step to step, or less where a leg of
/// length L would not reach a foot at the horizontal distance d:
/// <code>
/// goal = min(usual, foot + √(L² - d²)) over both feet        z'' = ω² (goal - z) + 2 ω (goal' - z')
/// </code>
/// The hips also sink with a foot that seeks the ground.
/// </summary>
internal sealed class HeightReference(WalkerLimits walker, HeightTuning tuning)
{
    /// <summary>However long a step is, the hips stay above this share of the leg's length.</summary>
    private const double LowestShare = 0.63;

    private readonly Pendulum _pendulum = walker.Pendulum;
    private double _height, _rate, _acceleration;

    public Motion Reference => new(_height * Vec3.UnitZ, _rate * Vec3.UnitZ, _acceleration * Vec3.UnitZ);

    /// <summary>Counts from a foot that is higher by so much than the last, m.</summary>
    public void Rebase(double rise) => _height -= rise;

    /// <summary>Moves on by a tick.</summary>
    public void Advance(in HeightGoal goal, GaitStateMachine gait, in Motion swing, double tick)
    {
        var soon = goal.Pelvis + tuning.Preview / _pendulum.Lambda * goal.Velocity;
        var (timeLeft, phase) = gait.IsBalancing ? (0, 1) : (gait.TimeLeft, gait.Phase);
        var ground = (1 - phase) * (1 - tuning.RiseShare) * goal.LiftOff + phase * tuning.RiseShare * goal.Foothold.Z;
        var usual = walker.PelvisHeight + ground + tuning.UphillRise * _pendulum.Height * Math.Max(goal.Slope, 0);
        var atLanding = goal.Pelvis + timeLeft * goal.Velocity;
        var leeway = (1 - phase) * tuning.Leeway * _pendulum.Height;
        var withinReach = Math.Min(Highest(soon), goal.Foothold.Z + Highest(goal.Foothold - atLanding) + leeway);
        var height = Math.Min(usual, withinReach);
        var rate = 0.0;
        if (gait.State == ContactState.Seeking && swing.Position.Z < goal.Foothold.Z)
        {
            height += tuning.SeekShare * (swing.Position.Z - goal.Foothold.Z);
            rate = tuning.SeekShare * swing.Velocity.Z;
        }

        var (omega, most) = (tuning.Rate * _pendulum.Lambda, tuning.AccelerationMax * Physics.Gravity);
        _acceleration = Math.Clamp(omega * (omega * (height - _height) + 2 * (rate - _rate)), -most, most);
        _rate += tick * _acceleration;
        _height += tick * _rate;
    }

    /// <summary>How high the hips can be above a foot that is so far from the point between them.</summary>
    private double Highest(Vec3 offset)
    {
        var square = offset.Horizontal.Dot(offset) - 0.25 * walker.HipWidth * walker.HipWidth;
        var (length, lowest) = (tuning.Extension * walker.LegLength, LowestShare * walker.LegLength);
        return Math.Sqrt(Math.Max(length * length - Math.Max(square, 0), lowest * lowest));
    }
}
