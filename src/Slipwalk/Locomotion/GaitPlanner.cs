namespace Slipwalk;

/// <summary>
/// Plans a biped's walk around its contact events. A tick reads: govern the command, answer any touch or strike,
/// estimate the DCM, then balance on both feet or plan the step, and last the hips' height. It allocates nothing.
/// </summary>
internal sealed class GaitPlanner
{
    /// <summary>A stand is left once the DCM is within this many times its offset in a walk on the spot.</summary>
    private const double SetOffMargin = 1.3;

    /// <summary>The walker's speed counts as none below this, in λ h.</summary>
    private const double StillSpeed = 0.01;

    /// <summary>The first steps from a stand are no steady walk, and teach the integrator nothing.</summary>
    private const int SettlingSteps = 2;

    /// <summary>The stance foot's landing is over by this phase of the other's swing.</summary>
    private const double LandedPhase = 0.15;

    /// <summary>The footholds are planned at most once in this much of a swing.</summary>
    private const double ReplanPhase = 0.15;

    private readonly WalkerLimits _walker;
    private readonly PlannerTuning _tuning;
    private readonly Navigator _navigator;
    private readonly VelocityGovernor _governor;
    private readonly ContactDetector _detector;
    private readonly TerrainBelief _terrain;
    private readonly DcmObserver _observer;
    private readonly SpeedIntegrator _integrator;
    private readonly FootholdSearch _footholds;
    private readonly NominalGait _gait;
    private readonly DoubleSupportBalance _balance;
    private readonly StepOptimiser _optimiser;
    private readonly SwingSpline _swing;
    private readonly HeightReference _height;
    private MotionPlan _plan;
    private NominalStep _nominal;
    private FootholdBounds? _blocked;
    private Vec3 _landedAt, _liftOff, _foothold, _cop;
    private double? _plannedAt;
    private bool _hasBegun;

    public GaitPlanner(WalkerLimits walker, PlannerTuning tuning, Chart map, Navigator navigator)
    {
        (_walker, _tuning, _navigator) = (walker, tuning, navigator);
        Gait = new(walker.Gait, walker.FirstLeg);
        _governor = new(walker, tuning, navigator);
        _detector = new(walker.Pendulum, tuning.Contact);
        _terrain = new(walker, tuning.Belief, map);
        _observer = new(walker.Pendulum, tuning.Observers);
        _integrator = new(walker.Pendulum, tuning.Observers);
        _footholds = new(walker, tuning.Footholds);
        _gait = new(walker, tuning, _governor, _integrator, _terrain, _footholds);
        _balance = new(walker);
        _optimiser = new(walker, tuning.Stepping);
        _swing = new(walker, tuning.Swing);
        _height = new(walker, tuning.Height);
    }

    public GaitStateMachine Gait { get; }

    /// <summary>The last tick's plan.</summary>
    public ref readonly MotionPlan Plan => ref _plan;

    /// <summary>Replaces the map, between two ticks.</summary>
    public void Adopt(in Chart map) => _terrain.Adopt(map);

    /// <summary>Plans one tick. At the first, the robot stands on both feet.</summary>
    public void Update(in BipedState robot)
    {
        if (!_hasBegun)
        {
            _hasBegun = true;
            _terrain.StandOn(robot.Foot(Gait.Stance).Place, _navigator.Frame, rise: null);
            _height.Rebase(robot.Foot(Gait.Stance).Place.Z - robot.Pelvis.Z);
        }

        _governor.Advance(robot.Heading, !Gait.IsBalancing, robot.Tick);
        Gait.Advance(robot.Tick);
        _terrain.Follow(robot.Foot(Gait.Stance).Place);
        if (Gait.IsSwinging)
        {
            FeelForContact(robot);
        }

        var dcm = _observer.Update(Dcm(robot), _cop, _navigator.Frame, robot.Tick);
        if (Gait.IsBalancing)
        {
            Balance(robot, dcm);
        }
        else
        {
            Step(robot, dcm);
        }

        var stance = robot.Foot(Gait.Stance).Place;
        var velocity = robot.AlipVelocity(stance, _walker.Pendulum.Height);
        var slope = _terrain.Gradient(default).Dot(Sole(robot).Forward);
        var goal = new HeightGoal(robot.Pelvis - stance, velocity, _foothold, slope);
        _height.Advance(goal, Gait, _swing.Reference, robot.Tick);
        WritePlan(robot);
    }

    /// <summary>From the stance foot to the other.</summary>
    private Vec3 OtherFoot(in BipedState robot) =>
        robot.Foot(Gait.Stance.Other()).Place - robot.Foot(Gait.Stance).Place;

    /// <summary>The frame along the stance sole.</summary>
    private Frame Sole(in BipedState robot) =>
        _walker.SoleLength > 0 ? Frame.Along(robot.Foot(Gait.Stance).Toe) : _navigator.Frame;

    /// <summary>ξ = x + v / λ, from the stance foot's pivot, with the ALIP's velocity.</summary>
    private Vec3 Dcm(in BipedState robot)
    {
        var (foot, pendulum) = (robot.Foot(Gait.Stance).Place, _walker.Pendulum);
        var offset = (robot.Centre - foot).Horizontal - _walker.Support.Centre * Sole(robot).Forward;
        return offset + 1 / pendulum.Lambda * robot.AlipVelocity(foot, pendulum.Height);
    }

    private void FeelForContact(in BipedState robot)
    {
        var (foot, place) = (robot.Foot(Gait.Stance.Other()), OtherFoot(robot));
        var travel = (_foothold - _liftOff).Horizontal.Unit();
        if (_detector.HasLanded(foot, Gait.Phase, place.Z - _foothold.Z, _swing.Reference.Velocity.Z))
        {
            Land(robot, place);
        }
        else if (!_swing.HasStruck && _detector.HasStruck(foot, travel))
        {
            _terrain.FeelStrike();
            if (!_swing.Strike(place, travel, Gait.Phase))
            {
                _blocked = FootholdBounds.Before(Frame.Along(travel), travel.Dot(_swing.Reference.Position));
            }
        }
    }

    private void Land(in BipedState robot, Vec3 step)
    {
        if (Gait.Steps > SettlingSteps)
        {
            // A step that took longer should have gone further, at the pace that was planned for it.
            var planned = _nominal.Frame.ToLocal(_nominal.Step);
            var way = planned - _nominal.Side.Sign() * _gait.Width * Vec3.UnitY;
            var due = planned + (Gait.Elapsed / _nominal.Period - 1) * way;

            // A round foot rolls on while it stands, so the way counts from where it landed.
            var made = robot.Foot(_nominal.Side).Place - _landedAt;
            _integrator.Add(due - _nominal.Frame.ToLocal(made), _nominal.Period);
        }

        _terrain.FeelStep(step);
        _blocked = null;
        Gait.Touchdown();
        Rebase(robot, step.Z);
        Survey(robot);

        var isStill = _navigator.Stands && _governor.Velocity.Length < StillSpeed * _walker.Pendulum.Speed;
        var (sole, other) = (Sole(robot), -step.Horizontal);
        var dcm = Dcm(robot) + sole.ToWorld(_observer.Offset.X, _observer.Offset.Y);
        if (isStill && _balance.AreAbreast(other, sole) && _balance.Holds(dcm, other, sole))
        {
            Gait.Stand();
        }
    }

    /// <summary>Stands, or shifts the weight until a step can begin.</summary>
    private void Balance(in BipedState robot, Vec3 dcm)
    {
        var (other, sole) = (OtherFoot(robot), Sole(robot));
        _liftOff = _foothold = other;
        _swing.Rest(other);
        var goal = Gait.State == ContactState.Standing ? 0.5 * other.Horizontal : default;
        (Gait.TrailingShare, _plan.Cop) = _balance.Steer(dcm, goal, other.Horizontal, sole);
        _cop = _plan.Cop + Gait.TrailingShare * other.Horizontal;

        var holds = _balance.Holds(dcm, other.Horizontal, sole);
        var across = dcm.Dot(other) / other.Horizontal.Dot(other);
        var onTheSpot = 1 / (Math.Exp(_walker.Pendulum.Lambda * _walker.Gait.Period) + 1);
        if (Gait.State == ContactState.Standing && (!holds || !_navigator.Stands))
        {
            // After a shove, the foot that the DCM is nearer to takes the weight.
            var changesFoot = !holds && _walker.SoleLength > 0 && across > 0.5;
            Gait.SetOff(changesFoot ? Gait.Stance.Other() : Gait.Stance);
            Rebase(robot, changesFoot ? other.Z : 0);
            _plan.Cop = default;
        }
        else if (Gait.State == ContactState.WeightShift && across < SetOffMargin * onTheSpot)
        {
            Gait.Unload();
            Survey(robot);
            Step(robot, dcm);
        }
    }

    private void Step(in BipedState robot, Vec3 dcm)
    {
        var (stance, other) = (robot.Foot(Gait.Stance), OtherFoot(robot));

        // What the trailing foot still bears will push the DCM on by about this much.
        var rest = 0.5 * Gait.TrailingShare * Gait.TrailingShare * _walker.Gait.DoubleSupportDuration;
        dcm -= _walker.Pendulum.Lambda * rest * other.Horizontal;
        Aim(robot, dcm);
        if (_plannedAt is null)
        {
            PlanFootholds(robot, dcm, _nominal.Period);
        }

        _cop = _plan.Cop + Gait.TrailingShare * other.Horizontal;
        if (!Gait.IsSwinging)
        {
            _swing.Rest(_liftOff = other);
            _swing.Corridor.Begin(other);
            _foothold = _nominal.Step with { Z = _terrain.Height(_nominal.Step) };
            return;
        }

        _swing.Corridor.Aim(_terrain, _foothold, _navigator.Frame);
        var reach = _swing.Reach(Gait.Phase);
        if (Gait.State == ContactState.SingleSupport)
        {
            Gait.Retime(_optimiser.TimeLeft(dcm, _plan.Cop, _nominal, Gait, reach));
        }

        var needed = _optimiser.Needed(dcm, _plan.Cop, _nominal, Gait.TimeLeft);
        _foothold = _optimiser.Foothold(needed, _nominal, Gait.TimeLeft, reach);
        var isMissed = (needed - _nominal.Bounds.Clamp(needed)).Length > _tuning.Footholds.ReplanMiss * _walker.Pendulum.Height;
        if (isMissed && Gait.Phase > _plannedAt + ReplanPhase && Gait.Phase < _tuning.Stepping.RetimePhase)
        {
            PlanFootholds(robot, dcm, Math.Max(_nominal.Period - Gait.Elapsed, Gait.TimeLeft));
        }

        _foothold = _foothold with { Z = _terrain.Height(_foothold) };
        _swing.Advance(_foothold, Gait, robot.Tick);
        _terrain.FeelSole(_walker.SoleLength > 0 ? stance.Toe : default, robot.Tick);
        var slide = stance.Velocity.Horizontal.Length + 0.5 * _walker.SoleLength * Math.Abs(stance.YawRate);
        _terrain.FeelSlide(Gait.Phase > LandedPhase ? slide : 0, robot.Tick);
    }

    /// <summary>Works out the nominal step, and the centre of pressure that keeps the DCM to it.</summary>
    private void Aim(in BipedState robot, Vec3 dcm)
    {
        _nominal = _gait.StepOf(Gait.Stance.Other(), Gait.Elapsed, _navigator.Heading);
        _nominal = _nominal with { Bounds = _blocked ?? _nominal.Bounds };
        _plan.Cop = _optimiser.Cop(dcm, _nominal, Gait.Elapsed, Sole(robot));
    }

    /// <summary>Looks at the ground as a step begins.</summary>
    private void Survey(in BipedState robot)
    {
        var (landing, heading) = (Gait.Stance.Other(), _navigator.Frame);
        var way = heading.Turned(_governor.Way);
        var distance = Math.Max(_governor.SightDistance, FootholdSearch.Horizon * _gait.Stride(heading).Length);
        _footholds.Survey(_terrain, landing, way, heading, _gait.Width, distance);
        _gait.Schedule(landing, _liftOff = OtherFoot(robot), heading);

        var beyond = _footholds.Scan.Open + _walker.SoleLength + 0.2 * _walker.Pendulum.Height;
        _governor.Heed(_footholds.Scan, double.IsFinite(beyond) && !_terrain.IsKnown(beyond * way.Forward));
        _navigator.Review(_governor.Status.HasFlag(ControlStatus.SafeStop));
        _plannedAt = null;
    }

    /// <summary>Plans the footholds, from where the DCM needs the first after a time.</summary>
    private void PlanFootholds(in BipedState robot, Vec3 dcm, double timeLeft)
    {
        var heading = _navigator.Frame;
        _footholds.Plan(_terrain, _gait.Stride(heading), _optimiser.Needed(dcm, _plan.Cop, _nominal, timeLeft));
        _gait.Schedule(Gait.Stance.Other(), _liftOff, heading);
        _plannedAt = Gait.Phase;
        Aim(robot, dcm);
    }

    /// <summary>Counts from the stance foot, which is higher by so much than the one before, m.</summary>
    private void Rebase(in BipedState robot, double rise)
    {
        _landedAt = robot.Foot(Gait.Stance).Place;
        _terrain.StandOn(_landedAt, _navigator.Frame, rise);
        _height.Rebase(rise);
        _observer.Reset();
    }

    private void WritePlan(in BipedState robot)
    {
        var (heading, swing) = (_navigator.Heading, _tuning.Swing);
        var inNextStance = heading + _governor.TurnRate * (Gait.TimeLeft + 0.5 * _walker.Gait.Period);
        _plan = new()
        {
            Stance = Gait.Stance,
            IsSwinging = Gait.IsSwinging,
            TrailingShare = Gait.TrailingShare,
            Cop = _plan.Cop + _walker.Support.Centre * Sole(robot).Forward,
            Swing = _swing.Reference,
            SwingHeading = inNextStance + swing.HeadingShare * Math.IEEERemainder(robot.Heading - heading, Math.Tau),
            SwingAlignment = Ramps.Smooth(Gait.Phase / swing.AlignPhase),
            StanceGradient = _terrain.Gradient(default),
            LandingGradient = _terrain.Gradient(_foothold),
            Pelvis = _height.Reference,
            Bow = _height.Bow,
            Heading = heading,
            TurnRate = _governor.TurnRate,
            Status = (Gait.IsBalancing ? ControlStatus.Standing : 0)
                | (_terrain.IsOffMap ? ControlStatus.OffMap : 0)
                | _governor.Status,
        };
    }
}
