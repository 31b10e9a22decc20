namespace Slipwalk;

/// <summary>What the hips' height depends on. Places count from the stance foot.</summary>
/// <param name="Pelvis">Where the hips are, m.</param>
/// <param name="Velocity">The robot's, horizontally, m/s.</param>
/// <param name="LiftOff">Where the other foot stands or stood, m.</param>
/// <param name="Foothold">Where it stands or will land, m.</param>
/// <param name="Slope">The ground's along the stance sole, from its heel to its toe.</param>
internal readonly record struct HeightGoal(Vec3 Pelvis, Vec3 Velocity, Vec3 LiftOff, Vec3 Foothold, double Slope);

/// <summary>
/// The hips' height above the stance foot. In each step the goal moves evenly to its height at the landing, as the
/// pendulum on a slope does. That is the usual one with a share of the step's rise, or less where a leg of length L
/// would not reach a foot at the horizontal distance d:
/// <code>
/// min(usual + share · rise, foot + √(L² - d²)) over both feet        z'' = ω² (goal - z) + 2 ω (goal' - z')
/// </code>
/// The hips sink with a foot that seeks the ground. Where the ankles would run out of range, uphill or down a step, the
/// knees straighten and the trunk bows, which both keep the shins more upright.
/// </summary>
internal sealed class HeightReference(WalkerLimits walker, HeightTuning tuning)
{
    /// <summary>However long a step is, the hips stay this share of the leg's length above its foot.</summary>
    private const double LowestShare = 0.63;

    /// <summary>However deep, they stay this share of their usual height above the stance foot.</summary>
    private const double DeepestShare = 0.55;

    /// <summary>On both feet it finds its height at this speed, in λ h, so that it neither jumps nor drops.</summary>
    private const double StandingClimb = 0.08;

    /// <summary>The rate of an average over a few steps, in λ.</summary>
    private const double AveragingRate = 0.3;

    /// <summary>
    /// A loaded walker rises from the first share of a knee's torque on one leg, and fully once that is greater by the
    /// second. The knee would else saturate as the other leg swings, and the hips sink.
    /// </summary>
    private const double BurdenMax = 0.68, BurdenSpan = 0.13;

    /// <summary>It rises for no load under this share of its weight, and by at most this share of its crouch.</summary>
    private const double LoadMin = 1.1, SparingShare = 0.6;

    /// <summary>The deepest bow, rad. More would run the hips into their stops.</summary>
    private const double BowMax = 0.4;

    /// <summary>
    /// A foot surely rolls in a step down that goes this share of the height ahead, at this strain of its ankle, rad.
    /// </summary>
    private const double RollingStep = 0.2, RollingStrain = 0.3;

    private readonly Pendulum _pendulum = walker.Pendulum;
    private readonly double _horizon = tuning.Horizon / walker.Pendulum.Lambda;
    private double _height, _rate, _acceleration;
    private double _goal, _strain, _sparing;

    // The hips' usual height, and how far the centre of mass is above them.
    private double _usual = walker.PelvisHeight, _above = walker.Pendulum.Height - walker.PelvisHeight;

    public Motion Reference => new(_height * Vec3.UnitZ, _rate * Vec3.UnitZ, _acceleration * Vec3.UnitZ);

    /// <summary>The rate at which the goal rises, m/s.</summary>
    public double Climb { get; private set; }

    /// <summary>The height of the centre of mass that goes with the goal, m.</summary>
    public double Centre => CentreOver(_goal);

    /// <summary>How far the trunk leans forwards, rad.</summary>
    public double Bow => Math.Min(tuning.BowShare * _strain, BowMax);

    /// <summary>
    /// In a step down and ahead, the stance foot ends up rolling over its toe. That moves the centre of pressure
    /// forwards by d for the last time τ. Returns the shift of the DCM that has the same effect at a time t before the
    /// landing, d (e^(-λt) - e^(-λ max(t - τ, 0))), m.
    /// </summary>
    public Vec3 Braking(Vec3 step, Frame sole, double timeLeft)
    {
        var ahead = Ramps.Linear(sole.ToLocal(step).X / (RollingStep * _pendulum.Height));
        var rolling = tuning.RollTime * ahead * Ramps.Linear(Strain(slope: 0, -step.Z) / RollingStrain);
        var left = _pendulum.Lambda * timeLeft;
        var effect = rolling > 0 ? Math.Exp(-left) - Math.Exp(-Math.Max(left - rolling, 0)) : 0;
        return tuning.BrakingShare * walker.SoleLength * effect * sole.Forward;
    }

    /// <summary>Begins at rest at a height, m.</summary>
    public void Begin(double height) => (_goal, _height, _rate, _strain, Climb) = (height, height, 0, 0, 0);

    /// <summary>Counts from a foot that is higher by so much than the last, m.</summary>
    public void Rebase(double rise) => _goal = _height -= rise;

    /// <summary>
    /// Where the centre of mass is as a step lands, from the foot that it leaves and from the new one, m.
    /// </summary>
    public (Vec3 Before, Vec3 After) CentreAt(Vec3 step)
    {
        var (halfway, hips) = (0.5 * step.Horizontal, AtLanding(step, 0.5 * step));
        return (halfway + CentreOver(hips) * Vec3.UnitZ, CentreOver(hips - step.Z) * Vec3.UnitZ - halfway);
    }

    /// <summary>
    /// Moves the usual height towards a commanded one of the centre of mass, which is so far above the hips now, m.
    /// That distance changes with the crouch and the posture, so it is averaged over a few steps.
    /// </summary>
    public void Aim(double? commanded, double above, double tick)
    {
        if (commanded is { } height)
        {
            var most = StandingClimb * _pendulum.Speed * tick;
            _above += Ramps.LowPass(AveragingRate * _pendulum.Lambda, tick) * (above - _above);
            _usual += Math.Clamp(height - _above - _sparing - _usual, -most, most);
        }
    }

    /// <summary>Spares the knees under a load, as a share of the model's weight. A commanded height wins.</summary>
    public void Bear(double load)
    {
        var excess = walker.KneeBurden * load - Math.Max(BurdenMax, LoadMin * walker.KneeBurden);
        _sparing = SparingShare * (walker.LegLength - walker.PelvisHeight) * Ramps.Linear(excess / BurdenSpan);
    }

    /// <summary>Moves on by a tick.</summary>
    public void Advance(in HeightGoal goal, GaitStateMachine gait, in Motion swing, double tick)
    {
        FeelStrain(goal, tick);
        var climb = gait.State switch
        {
            _ when gait.IsBalancing => ClimbOnBothFeet(goal),
            ContactState.Waiting => Math.Min(ClimbToLanding(goal, gait), ClimbOverTrailingFoot(goal)),
            ContactState.Seeking => Math.Min(Climb, tuning.SeekShare * swing.Velocity.Z),
            _ => ClimbToLanding(goal, gait),
        };
        Climb = Math.Max(climb, (DeepestShare * walker.PelvisHeight - _goal) / _horizon);
        _goal += tick * Climb;

        var (omega, most) = (tuning.Rate * _pendulum.Lambda, tuning.AccelerationMax * Physics.Gravity);
        _acceleration = Math.Clamp(omega * (omega * (_goal - _height) + 2 * (Climb - _rate)), -most, most);
        _rate += tick * _acceleration;
        _height += tick * _rate;
    }

    /// <summary>
    /// The hips land about halfway between the feet, and their own motion says more as that nears. They keep their rate
    /// through the landing, since a change of it would push the robot sideways.
    /// </summary>
    private double ClimbToLanding(in HeightGoal goal, GaitStateMachine gait)
    {
        var (halfway, time) = (0.5 * goal.Foothold, Math.Max(gait.TimeLeft, _horizon));
        var pelvis = halfway + gait.Phase * (goal.Pelvis + gait.TimeLeft * goal.Velocity - halfway);
        return (AtLanding(goal.Foothold, pelvis) + (time - gait.TimeLeft) * Climb - _goal) / time;
    }

    private double ClimbOnBothFeet(in HeightGoal goal)
    {
        var most = StandingClimb * _pendulum.Speed;
        return Math.Clamp((AtLanding(goal.Foothold, goal.Pelvis) - _goal) / _horizon, -most, most);
    }

    private double ClimbOverTrailingFoot(in HeightGoal goal) =>
        (goal.LiftOff.Z + Highest(goal.Pelvis + _horizon * goal.Velocity - goal.LiftOff) - _goal) / _horizon;

    private double AtLanding(Vec3 foothold, Vec3 pelvis)
    {
        var usual = _usual + _sparing + tuning.StrainRise * _pendulum.Height * _strain;
        var rise = foothold.Z * (foothold.Z > 0 ? tuning.RiseShare : tuning.DropShare);
        return Math.Min(usual + rise, Math.Min(Highest(pelvis), foothold.Z + Highest(foothold - pelvis)));
    }

    private double CentreOver(double hips) => Math.Max(hips + _above, DeepestShare * _pendulum.Height);

    private void FeelStrain(in HeightGoal goal, double tick)
    {
        var strain = Strain(goal.Slope, drop: goal.Slope * goal.Foothold.Horizontal.Length - goal.Foothold.Z);
        _strain += Ramps.LowPass(tuning.StrainRate * _pendulum.Lambda, tick) * (strain - _strain);
    }

    /// <summary>The angle by which a slope and a drop beyond it ask more of an ankle than it can spare, rad.</summary>
    private double Strain(double slope, double drop)
    {
        var needed = Math.Max(slope, 0) + tuning.DropAngle * Math.Max(drop, 0) / _pendulum.Height;
        return Math.Max(needed - tuning.AnkleShare * walker.AnkleRoom, 0);
    }

    /// <summary>How high the hips can be above a foot that is so far from the point between them.</summary>
    private double Highest(Vec3 offset)
    {
        var square = offset.Horizontal.Dot(offset) - 0.25 * walker.HipWidth * walker.HipWidth;
        var (length, lowest) = (tuning.Extension * walker.LegLength, LowestShare * walker.LegLength);
        return Math.Sqrt(Math.Max(length * length - Math.Max(square, 0), lowest * lowest));
    }
}
