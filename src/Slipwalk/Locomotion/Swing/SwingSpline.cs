namespace Slipwalk;

/// <summary>Where a swing is to end, from the stance foot, and what lies on its way.</summary>
/// <param name="Foothold">With the height of the ground that is expected there, m.</param>
/// <param name="Obstacle">The highest ground on the way, m.</param>
/// <param name="Wariness">From 0 on ground that is as expected, to 1 after a surprise.</param>
internal readonly record struct SwingGoal(Vec3 Foothold, double Obstacle, double Wariness);

/// <summary>
/// The swinging foot's path. At every tick each axis takes the cubic from its own reference x, v to a goal x₁, v₁ in
/// the time t that is left, which is the path of least squared acceleration:
/// <code>
/// a = 6 (x₁ - x) / t² - (4 v + 2 v₁) / t
/// </code>
/// The height goes to the top and then to the ground. The measured foot is used only at lift-off and after a strike, so
/// no noise comes in.
/// </summary>
internal sealed class SwingSpline(Pendulum pendulum, SwingTuning tuning)
{
    /// <summary>A foot seeks the ground down to this share of the height below where it was expected.</summary>
    public const double SeekDepth = 0.3;

    /// <summary>A foot that has struck draws back by this share of the height, so that it does not rub.</summary>
    private const double Recoil = 0.016;

    /// <summary>The crossing begins no later than this phase, and ends no more than this early.</summary>
    private const double HoldMax = 0.3;

    private double _liftOffHeight;
    private double _liftOverLeft;

    /// <summary>From the stance foot, in the world's axes.</summary>
    public Motion Reference { get; private set; }

    /// <summary>Whether it has struck something in this swing.</summary>
    public bool HasStruck { get; private set; }

    /// <summary>Rests on a foot that has not lifted yet.</summary>
    public void Rest(Vec3 foot)
    {
        Reference = new(foot, default, default);
        (_liftOffHeight, _liftOverLeft, HasStruck) = (foot.Z, 0, false);
    }

    /// <summary>
    /// Answers a strike of a foot that travels along a unit vector. Returns whether there is time to lift it over.
    /// </summary>
    public bool Strike(Vec3 foot, Vec3 travel, double phase)
    {
        var (place, velocity, _) = Reference;
        var drawnBack = foot - Recoil * pendulum.Height * travel;
        Reference = new(drawnBack with { Z = place.Z }, velocity.Z * Vec3.UnitZ, default);
        HasStruck = true;
        _liftOverLeft = phase < tuning.LiftOverPhase ? tuning.LiftOverTime / pendulum.Lambda : 0;
        return _liftOverLeft > 0;
    }

    /// <summary>Moves on by a tick. While the foot is lifted over something, the gait is held back.</summary>
    public void Advance(in SwingGoal goal, GaitStateMachine gait, double tick)
    {
        if (_liftOverLeft > 0)
        {
            _liftOverLeft -= tick;
            gait.HoldBack(tuning.LiftOverPhase);
        }

        var wanted = Crossing(goal, gait) + Lift(goal, gait) * Vec3.UnitZ;
        var acceleration = wanted.Limited(tuning.AccelerationMax * Physics.Gravity);
        var velocity = Reference.Velocity + tick * acceleration;
        Reference = new(Reference.Position + tick * velocity, velocity, acceleration);
    }

    private static double Cubic(double error, double rate, double finalRate, double time) =>
        (6 * error / time - 4 * rate - 2 * finalRate) / time;

    /// <summary>How far one height is above another, as a share of the walker's, or 0.</summary>
    private double Excess(double height, double other) => Math.Max(height - other, 0) / pendulum.Height;

    private Vec3 Crossing(in SwingGoal goal, GaitStateMachine gait)
    {
        if (gait.Phase < Math.Min(tuning.ClimbHold * Excess(goal.Obstacle, _liftOffHeight), HoldMax))
        {
            return default;
        }

        var lead = Math.Min(tuning.DropLead * Excess(goal.Obstacle, goal.Foothold.Z), HoldMax);
        var left = (tuning.Arrival - lead - gait.Phase) / gait.PhaseRate;
        var time = Math.Max(left, tuning.CrossingHorizon / pendulum.Lambda);
        var (error, velocity) = (goal.Foothold - Reference.Position, Reference.Velocity);
        return new(Cubic(error.X, velocity.X, 0, time), Cubic(error.Y, velocity.Y, 0, time), 0);
    }

    private double Lift(in SwingGoal goal, GaitStateMachine gait)
    {
        var (height, rate) = (Reference.Position.Z, Reference.Velocity.Z);
        var horizon = tuning.LiftHorizon / pendulum.Lambda;
        var rising = Math.Max((tuning.Apex - gait.Phase) / gait.PhaseRate, _liftOverLeft);
        if (rising > 0)
        {
            var clearance = pendulum.Height * (tuning.Clearance + goal.Wariness * tuning.WaryClearance);
            var top = Math.Max(_liftOffHeight, goal.Obstacle) + clearance;
            return Cubic(top - height, rate, 0, Math.Max(rising, horizon));
        }

        if (gait.TimeLeft > horizon)
        {
            return Cubic(goal.Foothold.Z - height, rate, -tuning.LandingSpeed * pendulum.Speed, gait.TimeLeft);
        }

        var depth = goal.Foothold.Z - height;
        var isOverdue = gait.State == ContactState.Seeking && depth > tuning.LandingSpeed * pendulum.Speed * horizon;
        var descent = depth > SeekDepth * pendulum.Height ? 0 : isOverdue ? tuning.SeekSpeed : tuning.LandingSpeed;
        return (-descent * pendulum.Speed - rate) / horizon;
    }
}
