namespace Slipwalk;

/// <summary>
/// The swinging foot's path, planned anew at every tick from its own reference x, v to a goal x₁ in the time t that is
/// left. Across the ground it takes t₁ to gain a speed c, holds that, and takes t₂ to brake, which needs less work and
/// force than a cubic. Its height takes a cubic to the top of the <see cref="SwingCorridor"/>, and one to the ground:
/// <code>
/// c = (x₁ - x - v t₁ / 2) / (t - t₁ / 2 - t₂ / 2)        z'' = 6 (z₁ - z) / t² - (4 z' + 2 z₁') / t
/// </code>
/// The measured foot is used only at lift-off and after a strike, so no noise comes in.
/// </summary>
internal sealed class SwingSpline(WalkerLimits walker, SwingTuning tuning)
{
    /// <summary>A foot seeks the ground down to this share of the height below where it was expected.</summary>
    public const double SeekDepth = 0.3;

    /// <summary>A foot that has struck draws back by this share of the height, so that it does not rub.</summary>
    private const double Recoil = 0.016;

    /// <summary>
    /// One that was not rising then does only that for this share of the lift over. Friction would else hold it down.
    /// </summary>
    private const double FreeingShare = 0.5;

    private readonly Pendulum _pendulum = walker.Pendulum;
    private readonly double _horizon = tuning.Horizon / walker.Pendulum.Lambda;
    private double _liftOverLeft, _freedAt;

    public SwingCorridor Corridor { get; } = new(walker, tuning);

    /// <summary>From the stance foot, in the world's axes.</summary>
    public Motion Reference { get; private set; }

    /// <summary>Whether it has struck something in this swing.</summary>
    public bool HasStruck { get; private set; }

    /// <summary>Rests on a foot that has not lifted yet.</summary>
    public void Rest(Vec3 foot)
    {
        Reference = new(foot, default, default);
        (_liftOverLeft, _freedAt, HasStruck) = (0, 0, false);
        Corridor.Begin(foot);
    }

    /// <summary>
    /// Answers a strike of a foot that travels along a unit vector. Returns whether there is time to lift it over.
    /// </summary>
    public bool Strike(Vec3 foot, Vec3 travel, double phase)
    {
        var (place, velocity, _) = Reference;
        var drawnBack = foot - Recoil * _pendulum.Height * travel;
        Reference = new(drawnBack with { Z = place.Z }, velocity.Z * Vec3.UnitZ, default);
        HasStruck = true;
        Corridor.Doubt();
        _liftOverLeft = phase < tuning.LiftOverPhase ? tuning.LiftOverTime / _pendulum.Lambda : 0;
        _freedAt = velocity.Z > 0 ? _liftOverLeft : (1 - FreeingShare) * _liftOverLeft;
        return _liftOverLeft > 0;
    }

    /// <summary>What is left of the swing at a phase, for the step optimiser.</summary>
    public SwingReach Reach(double phase) => new(
        Reference.Position.Horizontal,
        Reference.Velocity.Horizontal,
        walker.Swing.Sweep,
        (Corridor.Arrival - Math.Max(phase, Corridor.SetOff)) / Math.Max(1 - phase, Vec3.Tiny),
        _horizon,
        (1 - phase) * Corridor.LiftTime);

    /// <summary>Whether the foot is so far below the height where ground was expected that it seeks in haste.</summary>
    public bool IsHasty(double ground) => ground - Reference.Position.Z > Corridor.HasteDepth;

    /// <summary>Moves on by a tick. While the foot is lifted over something, the gait is held back.</summary>
    public void Advance(Vec3 foothold, GaitStateMachine gait, double tick)
    {
        if (_liftOverLeft > 0)
        {
            _liftOverLeft -= tick;
            gait.HoldBack(tuning.LiftOverPhase);
        }

        var most = tuning.Reserve * walker.Swing.Lift;
        var acceleration = Crossing(foothold, gait).Limited(tuning.Reserve * walker.Swing.Sweep)
            + Math.Clamp(Lift(foothold.Z, gait), -most, most) * Vec3.UnitZ;
        var velocity = Reference.Velocity + tick * acceleration;
        Reference = new(Reference.Position + tick * velocity, velocity, acceleration);
    }

    private static double Cubic(double error, double rate, double finalRate, double time) =>
        (6 * error / time - 4 * rate - 2 * finalRate) / time;

    private Vec3 Crossing(Vec3 foothold, GaitStateMachine gait)
    {
        var time = Math.Max((Corridor.Arrival - gait.Phase) / gait.PhaseRate, _horizon);
        var whole = (Corridor.Arrival - Corridor.SetOff) / gait.PhaseRate;
        var (place, velocity, _) = Reference;
        var error = gait.Phase < Corridor.SetOff || _liftOverLeft > _freedAt ? default : foothold - place;
        var gaining = Math.Min(Math.Max(time - (1 - tuning.GainShare) * whole, _horizon), 0.5 * time);
        var braking = Math.Min(tuning.BrakeShare * whole, time - gaining);
        var cruise = 1 / (time - 0.5 * (gaining + braking)) * (error - 0.5 * gaining * velocity);
        return 1 / gaining * (cruise - velocity).Horizontal;
    }

    private double Lift(double ground, GaitStateMachine gait)
    {
        var (height, rate) = (Reference.Position.Z, Reference.Velocity.Z);
        var rising = Math.Max((Corridor.Apex - gait.Phase) / gait.PhaseRate, _liftOverLeft);
        if (rising > 0)
        {
            return Cubic(Corridor.Top - height, rate, 0, Math.Max(rising, _horizon));
        }

        if (gait.State != ContactState.Seeking)
        {
            // Near the landing the goal slides on down at the landing's speed, so that the gains stay bounded.
            var (time, speed) = (Math.Max(gait.TimeLeft, _horizon), tuning.LandingSpeed * _pendulum.Speed);
            return Cubic(ground - speed * (time - gait.TimeLeft) - height, rate, -speed, time);
        }

        var isDeepest = ground - height > SeekDepth * _pendulum.Height;
        var descent = isDeepest ? 0 : IsHasty(ground) ? tuning.SeekSpeed : tuning.LandingSpeed;
        return (-descent * _pendulum.Speed - rate) / _horizon;
    }
}
