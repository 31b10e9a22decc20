namespace Slipwalk;

/// <summary>
/// The planner on a robot of rigid bodies. A tick reads: estimate the state, plan, and track the plan.
/// </summary>
internal sealed class WholeBodyController
{
    /// <summary>
    /// The longest tick that is integrated, in periods. A host that stalls must not fling the paths on.
    /// </summary>
    private const double TickMax = 10;

    /// <summary>
    /// The rate at which the upper body holds its posture, in multiples of λ. A sway then hardly moves it.
    /// </summary>
    private const double UpperBodyRate = 4;

    /// <summary>
    /// The greatest accelerations of a swing, m/s², however strong the motors. More would shake the trunk.
    /// </summary>
    private const double LiftMax = 44, SweepMax = 72;

    private readonly Biped _biped;
    private readonly Navigator _navigator;
    private readonly LegDynamics _legs;
    private readonly BaseEstimator _estimator;
    private readonly Planner _planner;
    private readonly double _period;
    private double _friction;
    private double _lastTime;
    private double _facing;
    private bool _isUnloaded;
    private bool _isPlanted;

    public WholeBodyController(Biped biped, Briefing briefing, Navigator navigator)
    {
        _biped = biped;
        _navigator = navigator;
        _period = 1 / briefing.ControlRate;
        _facing = navigator.Heading;
        _legs = new(biped, Gains.RateOf(UpperBodyRate, biped, briefing.ControlRate));
        _estimator = new(biped.Height);
        Tracker = new(biped, briefing, _legs, _estimator);

        var chart = new Chart(briefing.Map);
        _friction = chart.Friction ?? Biped.DefaultFriction;
        _planner = new(SetupOf(biped, briefing), chart, navigator);
    }

    public WholeBodyTracker Tracker { get; }

    public PlannedSteps? PlannedSteps => _planner.PlannedSteps;

    public Gearing Gearing => _legs.Gearing;

    /// <summary>The last tick's references.</summary>
    public ref readonly References Plan => ref _planner.References;

    /// <summary>What the planner is told of a robot.</summary>
    public static PlannerSetup SetupOf(Biped biped, Briefing briefing) =>
        new(BuildOf(biped, briefing), briefing.Gait, briefing.Controller.Stepping, briefing.ControlRate);

    /// <summary>Takes a map in the states' frame, between two ticks and on their thread.</summary>
    public void Adopt(in Chart chart)
    {
        _friction = chart.Friction ?? _friction;
        _planner.Adopt(chart with { Origin = chart.Origin - _estimator.Drift });
    }

    /// <summary>Works out the <see cref="Tracker"/>'s torques at a time since the walk began.</summary>
    public ControlStatus Decide(double time, in RobotState robot)
    {
        var tick = double.MinNative(time - _lastTime, TickMax * _period);
        _lastTime = time;
        _legs.Speeds.Advance(Tracker.Accelerations, tick);
        _legs.Update(robot.Positions, robot.Velocities);
        var state = Measure(time, tick, robot);
        _navigator.Advance(time, state.Position);
        ref readonly var references = ref _planner.Update(state);
        _isUnloaded = references.Phase == Phase.DoubleSupport && references.TrailingShare <= 0;
        var swing = references.Phase == Phase.SingleSupport ? references.SwingFoot.Acceleration : default;
        _legs.LeadAcceleration = -references.Lead.Sign() * _navigator.Frame.Forward.Dot(swing);
        _isPlanted = references.Phase != Phase.DoubleSupport && !_legs.Feet[(int)references.Lead].IsOnToe;
        Tracker.IsToldToStand = _navigator.Stands;
        return references.Status | Tracker.Track(references, state, robot, _friction);
    }

    private static Build BuildOf(Biped biped, Briefing briefing)
    {
        var speed = Math.Min(briefing.Robot.FootSpeedMax, biped.SweepSpeedMax);
        var (length, width) = (biped.Skeleton.SoleLength, biped.Skeleton.SoleWidth);
        var climb = Math.Min(speed, biped.LiftSpeedMax);
        var (lift, sweep) = (Math.Min(biped.LiftMax, LiftMax), Math.Min(biped.SweepMax, SweepMax));
        return new(biped.ReachMin, biped.ReachMax, speed, lift, sweep)
        {
            Limbs = new(length, width, biped.WidthMin, climb, biped.Profile, briefing.FirstLeg)
            {
                StandsOnItsToe = biped.ToeStrength > 1 && biped.AnkleIsShort,
                Crouch = biped.Height - biped.HeightMin,
                AnkleRoom = biped.AnkleRoom,
                RollRoom = biped.RollRoom,
                Bulges = biped.Bulges,
            },
        };
    }

    private WalkerState Measure(double time, double tick, in RobotState robot)
    {
        var (kinematics, feet, centre) = (_legs.Kinematics, _legs.Feet, _legs.Centre);
        var momentum = 1 / _biped.Skeleton.Model.Mass * _legs.Momentum;
        var stance = feet[(int)_planner.Lead];
        if (_isPlanted)
        {
            _estimator.Watch(_legs.TrueVelocity(stance.Link, stance.Footprint, robot.Velocities), tick);
        }

        _estimator.Update(new(kinematics.Origin + centre, momentum.Linear, Tracker.CentreAcceleration), tick);

        // The planner's point mass gets the velocity at which it has the whole robot's angular momentum about the foot.
        var height = double.MaxNative(centre.Z - stance.Middle.Z, 0.5 * _biped.Height);
        var spin = 1 / height * momentum.About(centre).Cross(Vec3.UnitZ);
        var origin = kinematics.Origin + _estimator.PlaceCorrection;
        return new()
        {
            Time = time,
            Tick = tick,
            Position = origin + centre,
            Velocity = momentum.Linear + _estimator.VelocityCorrection + spin,
            Facing = Face(),
            Pressure = Tracker.Pressure,
            LeftFoot = origin + feet[0].Underside,
            RightFoot = origin + feet[1].Underside,

            // A trailing foot lifts when its load is gone, and not when its switch says so.
            LeftDown = _planner.Trails(Side.Left) ? !_isUnloaded : robot.LeftContact,
            RightDown = _planner.Trails(Side.Right) ? !_isUnloaded : robot.RightContact,
        };
    }

    /// <summary>Where the trunk faces, with whole turns counted, rad.</summary>
    private double Face()
    {
        var heading = _biped.Skeleton.HeadingOf(_legs.Kinematics.Poses[0].Rotation);
        _facing += Math.IEEERemainder(heading - _facing, Math.Tau);
        return _facing;
    }
}
