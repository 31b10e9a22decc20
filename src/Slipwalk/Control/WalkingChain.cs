namespace Slipwalk;

/// <summary>
/// From a robot's state to its drives' command. A tick reads: work out the dynamics, plan, measure the errors, solve
/// the QP for the torques, and aim the drives' own loops.
/// </summary>
internal sealed class WalkingChain
{
    private readonly Navigator _navigator;
    private readonly LegDynamics _legs;
    private readonly DriveCommander _drives;
    private BipedState _body;
    private double _heightReference;

    /// <exception cref="SettingException">A setting is out of range, or the model is no biped.</exception>
    public WalkingChain(Briefing briefing, RobotTuning tuning, TrackingTuning tracking)
    {
        Biped = Biped.Of(briefing);
        var gait = tuning.Planner.Gait.Complete(briefing.Gait, Biped.Height);
        Briefing = Itinerary.Prepare(Biped.Prepare(briefing with { Gait = gait }));
        Maps = new(Briefing.Map);
        var postureRate = Gains.RateOf(tracking.PostureRate, Biped, Briefing.ControlRate);
        _legs = new(Biped, postureRate, tracking.SprungSpeedShare, Briefing.Robot.HoldStill);
        _navigator = new(Briefing, EffectOnBody);
        _body.Centre = Briefing.Start;
        var walker = BipedLimits.Of(Biped, Briefing, tuning.Planner);
        var planning = tuning.Planner with { Swing = tuning.Planner.Swing.Within(walker) };
        Planner = new(walker, planning, new(Briefing.Map), _navigator);
        Dynamics = new(Biped, Briefing, _legs, tracking);
        _drives = new(Biped, _legs, tuning.Drives);
        _heightReference = Briefing.Start.Z + Biped.Height;
        PrepareToStand();
    }

    public Biped Biped { get; }

    /// <summary>With what it left open filled in.</summary>
    public Briefing Briefing { get; }

    /// <summary>Takes maps from any thread.</summary>
    public MapBuffer Maps { get; }

    public GaitPlanner Planner { get; }

    public InverseDynamics Dynamics { get; }

    /// <summary>The robot as it was last sensed.</summary>
    public ref readonly BipedState Body => ref _body;

    /// <inheritdoc cref="LegDynamics.HeldPose"/>
    public double[] Posture { get => _legs.HeldPose; set => _legs.HeldPose = value; }

    /// <inheritdoc cref="BipedState.FeelsForces"/>
    public bool FeelsForces { get; init; }

    /// <summary>The last command, with what its tick has to report.</summary>
    public JointCommand Command(ControlStatus status) => _drives.Command with
    {
        Status = status,
        HeightReference = _heightReference,
    };

    /// <summary>How far each motor moves for the legs to turn by a radian about an axis between the hips.</summary>
    public double[] TurnOfLegs(Vec3 axis) => _drives.TurnOfLegs(_legs.Kinematics.Poses[0] * Biped.Legs.Pelvis, axis);

    /// <summary>Takes a change of the commanded motion from any thread.</summary>
    public void Steer(Steering change) => _navigator.Post(Prepare(change));

    /// <summary>Takes a pace between two ticks and on their thread, without allocating.</summary>
    public void Steer(in Pace pace) => _navigator.Steer(pace);

    /// <inheritdoc cref="Navigator.Schedule"/>
    public void Schedule(Steering change) => _navigator.Schedule(Prepare(change));

    /// <inheritdoc cref="IMapReader.Adopt"/>
    public void Adopt(in ElevationMap chart)
    {
        Dynamics.Friction = chart.Friction ?? Dynamics.Friction;
        Planner.Adopt(chart);
    }

    /// <summary>Takes a tick's state, the ground's force on each foot, and any new map and commands.</summary>
    public void Sense(in TickClock clock, ReadOnlySpan<double> q, ReadOnlySpan<double> v, Vec3[] forces)
    {
        if (Maps.TryTake(out var chart))
        {
            Adopt(chart);
        }

        _legs.Speeds.Advance(Dynamics.Qp.Accelerations, clock.Tick);
        _legs.Update(q, v);
        _body = Measure(clock.Tick, v, forces);
        _navigator.Collect();
        _navigator.Advance(clock.Time, _body.Centre);
    }

    /// <summary>Takes over a robot as it stands and faces, while something else holds a share of its weight.</summary>
    public void Resume(double held)
    {
        _navigator.TurnBack(_navigator.Heading - _body.Heading);
        Planner.Restart();
        _legs.UpperBody.Restart();
        Dynamics.Restart(held);
        _drives.Restart();
    }

    /// <summary>Works out the command for the state that was sensed.</summary>
    public ControlStatus Act(ReadOnlySpan<double> q, ReadOnlySpan<double> v)
    {
        Planner.Update(_body);
        ref readonly var plan = ref Planner.Plan;
        var errors = TrackingErrors.Of(plan, Biped, _legs);
        var height = _body.Centre.Z + errors.Pelvis.Error.Linear.Z;
        _heightReference = double.IsFinite(height) ? height : _heightReference;
        _legs.UpperBody.Advance(_body.Tick);
        _legs.LeadAcceleration = -plan.Stance.Sign() * _navigator.Frame.Forward.Dot(plan.Swing.Acceleration);
        return plan.Status | Track(errors, q, v, _body.Tick);
    }

    /// <summary>Checks a live command, and plans any route from where the robot was last sensed.</summary>
    private Steering Prepare(Steering change) => Biped.Checked(change, Briefing) is { Goal: null, Footsteps: null }
        ? change
        : Itinerary.Prepare(change, "command", Briefing with { Map = Maps.Latest() }, _body.Centre);

    /// <summary>What a checked command does to the posture and the payload, without allocating.</summary>
    private Action? EffectOnBody(Steering change)
    {
        Action? effect = null;
        if (change.Posture is not null || change.HoldStill is not null)
        {
            var posture = UpperBodyPose.Resolve(Biped.Skeleton, "command.posture", change.Posture?.ToArray() ?? []);
            effect += () => _legs.UpperBody.Command(posture, change.HoldStill);
        }

        if (change.Payload is { } mass)
        {
            var body = Biped.Carrier("command.payload_link", change.PayloadLink);
            var mount = Biped.Skeleton.Tree.Bodies[body];
            var place = mount.Offset * (change.PayloadAt ?? Biped.Skeleton.Model.Parts.Bodies[body].Centre);
            effect += () => _legs.Dynamics.Payload = (mass, mount.Link, place);
        }

        return effect;
    }

    private ControlStatus Track(
        in TrackingErrors errors, ReadOnlySpan<double> q, ReadOnlySpan<double> v, double tick) =>
        Dynamics.Solve(errors, q, v, tick) | _drives.Take(errors, Dynamics.Qp.Torques, q, v);

    /// <summary>
    /// Makes the command for standing still the one to repeat, should the very first state be unusable.
    /// </summary>
    private void PrepareToStand()
    {
        var still = new double[Biped.Skeleton.Model.VelocityCount];
        _legs.Update(Biped.StandingPose, still);
        var between = 0.5 * (_legs.Feet[0].Middle + _legs.Feet[1].Middle);
        var plan = new MotionPlan { TrailingShare = 0.5, Cop = (_legs.Centre - between).Horizontal };
        Track(new() { Plan = plan }, Biped.StandingPose, still, tick: 0);
    }

    private BipedState Measure(double tick, ReadOnlySpan<double> v, Vec3[] forces)
    {
        var kinematics = _legs.Kinematics;
        var momentum = 1 / _legs.Dynamics.Mass * _legs.Momentum;
        return new()
        {
            Tick = tick,
            Centre = kinematics.Origin + _legs.Centre,
            Velocity = momentum.Linear,
            Spin = momentum.About(_legs.Centre),
            Pelvis = kinematics.Origin + kinematics.Poses[0] * Biped.Legs.Pelvis,
            Heading = Biped.Skeleton.HeadingOf(kinematics.Poses[0].Rotation),
            Tilt = Biped.Skeleton.TiltOf(kinematics.Poses[0].Rotation),
            Left = Measure(_legs.Feet[0], v, forces[0]),
            Right = Measure(_legs.Feet[1], v, forces[1]),
            FeelsForces = FeelsForces,
        };
    }

    private FootState Measure(TrackedFoot foot, ReadOnlySpan<double> v, Vec3 force) => new(
        _legs.Kinematics.Origin + foot.Print(Planner.Plan.GradientUnder(foot.Side)),
        foot.Sole.Rotation.X,
        _legs.TrueVelocity(foot.Link, foot.Sole.Position, v),
        1 / (Biped.Skeleton.Model.Mass * Physics.Gravity) * force)
    {
        YawRate = _legs.Kinematics.Velocities[foot.Link].Angular.Z,
    };
}
