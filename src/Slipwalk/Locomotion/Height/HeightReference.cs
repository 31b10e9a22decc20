namespace Slipwalk;

/// <summary>What the hips' height depends on. Places count from the stance foot.</summary>
/// <param name="Pelvis">Where the hips are, m.</param>
/// <param name="Velocity">The robot's, horizontally, m/s.</param>
/// <param name="Foothold">Where the other foot stands or will land, m.</param>
/// <param name="Slope">The ground's along the stance sole, from its heel to its toe.</param>
internal readonly record struct HeightGoal(Vec3 Pelvis, Vec3 Velocity, Vec3 Foothold, double Slope);

/// <summary>
/// The hips' height above the stance foot. In each swing the goal moves evenly to its height at the landing, as the
/// pendulum on a slope does. That is the usual one with a share of the step's rise, or less where a leg of length L
/// would not reach a foot at the horizontal distance d:
/// <code>
/// min(usual + share · rise, foot + √(L² - d²)) over both feet        z'' = ω² (goal - z) + 2 ω (goal' - z')
/// </code>
/// The hips sink with a foot that seeks the ground. Where the ankles would run out of range, uphill or down a step, the
/// knees straighten, which keeps the shins more upright.
/// </summary>
internal sealed class HeightReference(WalkerLimits walker, HeightTuning tuning)
{
    /// <summary>However long a step is, the hips stay above this share of the leg's length.</summary>
    private const double LowestShare = 0.63;

    private readonly Pendulum _pendulum = walker.Pendulum;
    private double _height, _rate, _acceleration;
    private double _goal, _strain;

    public Motion Reference => new(_height * Vec3.UnitZ, _rate * Vec3.UnitZ, _acceleration * Vec3.UnitZ);

    /// <summary>Counts from a foot that is higher by so much than the last, m.</summary>
    public void Rebase(double rise) => _goal = _height -= rise;

    /// <summary>Moves on by a tick.</summary>
    public void Advance(in HeightGoal goal, GaitStateMachine gait, in Motion swing, double tick)
    {
        var (foothold, phase) = (goal.Foothold, gait.IsBalancing ? 1 : gait.Phase);
        var timeLeft = gait.IsBalancing ? 0 : gait.TimeLeft;
        FeelStrain(goal, tick);

        // At a landing the hips are about halfway between the feet. Their own motion says more as it nears.
        var halfway = 0.5 * foothold;
        var pelvis = halfway + phase * (goal.Pelvis + timeLeft * goal.Velocity - halfway);
        var atLiftOff = pelvis + walker.Gait.DoubleSupportDuration * goal.Velocity;
        var usual = walker.PelvisHeight + tuning.StrainRise * _pendulum.Height * _strain;
        var rise = tuning.ByLanding(foothold.Z);
        var atLanding = Math.Min(usual + rise, Math.Min(Highest(atLiftOff), foothold.Z + Highest(foothold - pelvis)));
        var rate = (atLanding - _goal) / Math.Max(timeLeft, tuning.Horizon / _pendulum.Lambda);
        rate += gait.State == ContactState.Seeking ? tuning.SeekShare * swing.Velocity.Z : 0;
        _goal += tick * rate;

        var (omega, most) = (tuning.Rate * _pendulum.Lambda, tuning.AccelerationMax * Physics.Gravity);
        _acceleration = Math.Clamp(omega * (omega * (_goal - _height) + 2 * (rate - _rate)), -most, most);
        _rate += tick * _acceleration;
        _height += tick * _rate;
    }

    /// <summary>Follows the angle by which the ground asks more of the ankles than they can spare.</summary>
    private void FeelStrain(in HeightGoal goal, double tick)
    {
        var drop = goal.Slope * goal.Foothold.Horizontal.Length - goal.Foothold.Z;
        var needed = Math.Max(goal.Slope, 0) + tuning.DropAngle * Math.Max(drop, 0) / _pendulum.Height;
        var strain = Math.Max(needed - tuning.AnkleShare * walker.AnkleRoom, 0);
        _strain += Ramps.LowPass(tuning.StrainRate * _pendulum.Lambda, tick) * (strain - _strain);
    }

    /// <summary>How high the hips can be above a foot that is so far from the point between them.</summary>
    private double Highest(Vec3 offset)
    {
        var square = offset.Horizontal.Dot(offset) - 0.25 * walker.HipWidth * walker.HipWidth;
        var (length, lowest) = (tuning.Extension * walker.LegLength, LowestShare * walker.LegLength);
        return Math.Sqrt(Math.Max(length * length - Math.Max(square, 0), lowest * lowest));
    }
}
