namespace Slipwalk;

/// <summary>
/// Plans a biped's walk around its contact events. A tick reads: govern the command, answer any touch or strike,
/// estimate the DCM, then balance on both feet or plan the step, and last the hips' height. It allocates nothing.
/// </summary>
internal sealed class GaitPlanner
{
    /// <summary>A stand is left once the DCM is within this many times its offset in a walk on the spot.</summary>
    private const double SetOffMargin = 1.4;

    /// <summary>The walker's speed counts as none below this, in λ h.</summary>
    private const double StillSpeed = 0.01;

    /// <summary>
    /// The stance foot's landing is over by the first phase of the other's swing, and its heel stays down until the
    /// second.
    /// </summary>
    private const double LandedPhase = 0.15, FlatPhase = 0.5;

    private readonly WalkerLimits _walker;
    private readonly PlannerTuning _tuning;
    private readonly Navigator _navigator;
    private readonly VelocityGovernor _governor;
    private readonly ContactDetector _detector;
    private readonly TerrainBelief _terrain;
    private readonly DcmObserver _observer;
    private readonly LoadObserver _load;
    private readonly DoubleSupportBalance _balance;
    private readonly FootstepFollower _follower;
    private readonly StepPlanner _step;
    private readonly HeightReference _height;
    private MotionPlan _plan;
    private Vec3 _landedAt, _cop;
    private double _liftOffHeading, _setOffAhead;
    private bool _hasBegun;

    public GaitPlanner(WalkerLimits walker, PlannerTuning tuning, ElevationMap map, Navigator navigator)
    {
        (_walker, _tuning, _navigator) = (walker, tuning, navigator);
        Gait = new(walker.Gait, walker.FirstLeg);
        _governor = new(walker, tuning, navigator);
        _detector = new(walker.Pendulum, tuning.Contact);
        _terrain = new(walker, tuning.Belief, map);
        _observer = new(walker.Pendulum, tuning.Observers);
        _load = new(walker.Pendulum);
        _balance = new(walker);
        _height = new(walker, tuning.Height);
        _follower = new(walker, tuning, navigator);
        _step = new(walker, tuning, Gait, _governor, _terrain, _height, _follower);
    }

    public GaitStateMachine Gait { get; }

    /// <summary>The last tick's plan.</summary>
    public ref readonly MotionPlan Plan => ref _plan;

    /// <summary>In the world. Null while both feet stay where they are.</summary>
    public PlannedSteps? PlannedSteps =>
        Gait.IsBalancing ? null : new(Gait.Stance.Other(), _landedAt + _step.Foothold, _landedAt + _step.NextFoothold);

    /// <summary>Whether it is to stay where it is for now, whatever its command.</summary>
    public bool IsHeldBack { get; set; }

    /// <summary>How its list of footsteps has gone.</summary>
    public FootstepTally Footsteps => _follower.Tally;

    /// <inheritdoc cref="FootstepFollower.IsEndUnfit"/>
    public bool IsEndUnfit => _follower.IsEndUnfit;

    /// <summary>A robot with soles stands at its goal too.</summary>
    private bool ShouldStand => _navigator.Stands || _follower.IsDone || (IsHeldBack && _walker.SoleLength > 0);

    /// <summary>
    /// Makes the next tick a first one, and forgets what it learned while the robot was being lifted.
    /// </summary>
    public void Restart()
    {
        Gait.Stand();
        (Gait.TrailingShare, _cop, _hasBegun) = (0.5, default, false);
        _governor.Halt();
        _terrain.Forget();
        _observer.Forget();
        _load.Forget();
    }

    /// <summary>Replaces the map, between two ticks.</summary>
    public void Adopt(in ElevationMap map) => _terrain.Map.Adopt(map);

    /// <summary>Plans one tick. At the first, the robot stands on both feet.</summary>
    public void Update(in BipedState robot)
    {
        if (!_hasBegun)
        {
            _hasBegun = true;
            _terrain.Map.StandOn(robot.Foot(Gait.Stance).Place, _navigator.Frame, rise: null);
            _height.Begin(robot.Pelvis.Z - robot.Foot(Gait.Stance).Place.Z);
        }

        _follower.Follow(robot, Gait.Stance);
        _governor.Advance(robot.Heading, !Gait.IsBalancing && !ShouldStand, robot.Tick);
        Gait.Advance(robot.Tick);
        _terrain.Map.Follow(robot.Foot(Gait.Stance).Place);
        if (Gait.IsSwinging)
        {
            FeelForContact(robot);
        }

        var pressure = _cop + Gait.TrailingShare * OtherFoot(robot).Horizontal;
        var dcm = _observer.Update(Dcm(robot), pressure, _navigator.Frame, robot.Tick, _terrain.Trust);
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
        var gradient = _terrain.Gradient(default);
        var slope = gradient.Dot(Sole(robot).Forward);
        var goal = new HeightGoal(robot.Pelvis - stance, velocity, _step.LiftOff, _step.Foothold, slope);
        _load.Update(robot);
        _height.Bear(_load.Load);
        _height.Aim(_navigator.Height, robot.Centre.Z - robot.Pelvis.Z, robot.Tick);
        _height.Advance(goal, Gait, _step.Swing.Reference, robot.Tick);
        WritePlan(robot, gradient);
    }

    /// <summary>From the stance foot to the other.</summary>
    private Vec3 OtherFoot(in BipedState robot) =>
        robot.Foot(Gait.Stance.Other()).Place - robot.Foot(Gait.Stance).Place;

    /// <summary>The frame along the stance sole.</summary>
    private Frame Sole(in BipedState robot) =>
        _walker.SoleLength > 0 ? Frame.Along(robot.Foot(Gait.Stance).Toe) : _navigator.Frame;

    /// <summary>
    /// ξ = x + v / λ, from the stance foot's pivot. Here v is what the angular momentum about that foot gives at the
    /// planned height and climb, so a jolt along the leg does not disturb it.
    /// </summary>
    private Vec3 Dcm(in BipedState robot)
    {
        var (foot, pendulum) = (robot.Foot(Gait.Stance).Place, _walker.Pendulum);
        var (height, climb, sole) = (_height.Centre, _height.Climb, Sole(robot));
        var offset = (robot.Centre - foot).Horizontal - _walker.Support.Centre * sole.Forward;
        var velocity = robot.AlipVelocity(foot, height) + climb / height * offset;
        var (atLanding, timeLeft) = (_height.CentreAt(_step.Foothold).Before, Gait.IsBalancing ? 0 : Gait.TimeLeft);
        var drift = VariableHeight.Drift(pendulum, offset + height * Vec3.UnitZ, atLanding, timeLeft);
        var braking = _height.Braking(_step.Foothold, sole, timeLeft);
        return offset + 1 / pendulum.Lambda * velocity + drift + braking;
    }

    private void FeelForContact(in BipedState robot)
    {
        var (foot, place) = (robot.Foot(Gait.Stance.Other()), OtherFoot(robot));
        var travel = (_step.Foothold - _step.LiftOff).Horizontal.Unit();

        // A stall matters only while there is time to lift the foot over. Later it just slides down what it touches.
        var planned = _step.Swing.Reference;
        var hasStalled = Gait.Phase < _tuning.Swing.LiftOverPhase && _detector.HasStalled(foot, travel, planned);
        if (_detector.HasLanded(foot, Gait.Phase, place.Z - _step.Foothold.Z, planned.Velocity.Z))
        {
            Land(robot, place);
        }
        else if (!_step.Swing.HasStruck && (hasStalled || _detector.HasStruck(foot, travel)))
        {
            var (ahead, _) = _walker.Extent(Frame.Along(foot.Toe).ToLocal(travel));
            _step.Strike(place, travel, _terrain.FeelStrike(place + ahead * travel, travel));
        }
    }

    private void Land(in BipedState robot, Vec3 step)
    {
        // A round foot rolls on while it stands, so the way counts from where its pivot landed.
        var (stood, landed) = (robot.Foot(Gait.Stance), robot.Foot(Gait.Stance.Other()));
        _step.End(landed.Place - _landedAt + _walker.Support.Centre * (landed.Toe - stood.Toe));
        _governor.KeepLine(0.5 * (step - _step.LiftOff));
        _terrain.FeelStep(step);
        _follower.Land(robot);
        Gait.Touchdown();
        Rebase(robot, step.Z);

        var isStill = ShouldStand && _governor.Velocity.Length < StillSpeed * _walker.Pendulum.Speed;
        var (sole, other) = (Sole(robot), -step.Horizontal);
        var dcm = Dcm(robot) + sole.ToWorld(_observer.Offset.X, _observer.Offset.Y);
        if (isStill && (_follower.IsActive || _balance.AreAbreast(other, sole)) && _balance.Holds(dcm, other, sole))
        {
            Gait.Stand();
            _step.Rest(-step);
        }
        else
        {
            BeginStep(robot);
        }
    }

    private void BeginStep(in BipedState robot)
    {
        _follower.Begin(robot, Gait.Stance.Other(), _governor.Velocity.Length, _terrain);
        _step.Begin(OtherFoot(robot));
    }

    /// <summary>Stands, or shifts the weight until a step can begin.</summary>
    private void Balance(in BipedState robot, Vec3 dcm)
    {
        var (other, sole) = (OtherFoot(robot), Sole(robot));
        _step.Rest(other);
        var goal = Gait.State == ContactState.Standing
            ? 0.5 * other.Horizontal + _balance.Lean(OverTheEnd(robot, other, sole), sole)
            : _setOffAhead * sole.Forward;
        (Gait.TrailingShare, _cop) = _balance.Steer(dcm, goal, other.Horizontal, sole);

        var holds = _balance.Holds(dcm, other.Horizontal, sole);
        var across = dcm.Dot(other) / other.Horizontal.Dot(other);
        var onTheSpot = 1 / (Math.Exp(_walker.Pendulum.Lambda * _walker.Gait.Period) + 1);
        var mayStep = across < SetOffMargin * onTheSpot || _balance.HasFled(dcm, other.Horizontal, sole);
        if (Gait.State == ContactState.Standing && (!holds || !ShouldStand))
        {
            // After a shove, the foot that the DCM is nearer to takes the weight.
            var changesFoot = holds ? _follower.NextLeg == Gait.Stance : _walker.SoleLength > 0 && across > 0.5;
            Gait.SetOff(changesFoot ? Gait.Stance.Other() : Gait.Stance);
            Rebase(robot, changesFoot ? other.Z : 0);
            _cop = default;
            if (!holds)
            {
                _follower.GiveWay();
            }

            _follower.Begin(robot, Gait.Stance.Other(), speed: 0, _terrain);
            _setOffAhead = _follower.IsActive ? _step.DcmToSetOff(OtherFoot(robot)).Dot(sole.Forward) : 0;
        }
        else if (Gait.State == ContactState.WeightShift && mayStep)
        {
            Gait.Unload();
            BeginStep(robot);
            Step(robot, dcm);
        }
    }

    /// <summary>From between the feet to the DCM that holds the centre of mass over a finished route's end.</summary>
    private Vec3 OverTheEnd(in BipedState robot, Vec3 other, Frame sole)
    {
        var between = robot.Foot(Gait.Stance).Place + 0.5 * other + _walker.Support.Centre * sole.Forward;
        var offset = _navigator.Frame.ToWorld(_observer.Offset.X, _observer.Offset.Y);
        return _follower.IsDone ? _navigator.Route!.End + offset - between : default;
    }

    private void Step(in BipedState robot, Vec3 dcm)
    {
        _step.Update(dcm, Sole(robot), OtherFoot(robot), robot.Tick);
        _cop = _step.Cop;
        if (Gait.Phase > LandedPhase)
        {
            _terrain.FeelSlide(robot.Foot(Gait.Stance), robot.Tick);
        }

        if (Gait.Phase is > LandedPhase and < FlatPhase)
        {
            _terrain.FeelTilt(robot.Foot(Gait.Stance).Toe, robot.Tick);
        }
    }

    /// <summary>Counts from the stance foot, which is higher by so much than the one before, m.</summary>
    private void Rebase(in BipedState robot, double rise)
    {
        _landedAt = robot.Foot(Gait.Stance).Place;
        _terrain.Map.StandOn(_landedAt, _navigator.Frame, rise);
        _height.Rebase(rise);
        _observer.Reset();
    }

    /// <summary>
    /// The swinging sole turns from where it pointed to the heading in the middle of its next stance. It takes the
    /// whole swing for that, since a quick turn would twist the stance foot, and swing its heel into the other leg.
    /// </summary>
    private (double Heading, double Rate) TurnOfSwing(Vec3 toe)
    {
        var inNextStance = _navigator.Heading + _governor.TurnRate * (Gait.TimeLeft + 0.5 * _walker.Gait.Period);
        var usual = inNextStance - _tuning.Swing.HeadingShare * _governor.Lag;
        var landing = _follower.IsActive ? _follower.Heading : usual;
        _liftOffHeading = Gait.IsSwinging ? _liftOffHeading : Math.Atan2(toe.Y, toe.X);
        var turn = _walker.SoleLength > 0 ? Frame.Turn(_liftOffHeading, landing) : 0;
        var phase = Gait.Phase;
        return (landing - (1 - Ramps.Smooth(phase)) * turn, 6 * phase * (1 - phase) * Gait.PhaseRate * turn);
    }

    private void WritePlan(in BipedState robot, Vec3 stanceGradient)
    {
        var (swingHeading, swingTurnRate) = TurnOfSwing(robot.Foot(Gait.Stance.Other()).Toe);
        _plan = new()
        {
            Stance = Gait.Stance,
            IsSwinging = Gait.IsSwinging,
            TrailingShare = Gait.TrailingShare,
            Cop = _cop + _walker.Support.Centre * Sole(robot).Forward,
            Swing = _step.Swing.Reference,
            SwingHeading = swingHeading,
            SwingTurnRate = swingTurnRate,
            SwingAlignment = Ramps.Smooth(Gait.Phase / _tuning.Swing.AlignPhase),
            StanceGradient = stanceGradient,
            LandingGradient = _terrain.Gradient(_step.Foothold),
            Pelvis = _height.Reference,
            Bow = _height.Bow,
            HeadingError = _governor.Lag,
            TurnRate = _governor.TurnRate,
            Status = (Gait.IsBalancing ? ControlStatus.Standing : 0)
                | (_terrain.Map.IsLeft ? ControlStatus.OffMap : 0)
                | (HasArrived(robot) ? ControlStatus.Arrived : 0)
                | (Footsteps.Miss > Footstep.HitWithin ? ControlStatus.MissedFootstep : 0)
                | _governor.Status,
        };
    }

    private bool HasArrived(in BipedState robot) => _walker.SoleLength > 0
        ? Gait.State == ContactState.Standing && _follower.JudgeStand(robot)
        : _navigator.Arrived;
}
