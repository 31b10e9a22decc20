namespace Slipwalk;

/// <summary>
/// From a robot's state to its drives' command. A tick reads: work out the dynamics, plan, measure the errors, solve
/// the QP for the torques, and aim the drives' own loops.
/// </summary>
internal sealed class WalkingChain
{
    private readonly Biped _biped;
    private readonly Navigator _navigator;
    private readonly LegDynamics _legs;
    private readonly InverseDynamics _dynamics;
    private readonly DriveCommander _drives;
    private double _heightReference;

    public WalkingChain(
        Biped biped, Briefing briefing, Navigator navigator, RobotTuning tuning, TrackingTuning tracking)
    {
        var chart = new Chart(briefing.Map);
        (_biped, _navigator) = (biped, navigator);
        _legs = new(biped, tracking.PostureRate * Physics.Lambda(biped.Height));
        Planner = new(LimitsOf(biped, briefing, tuning.Planner), tuning.Planner, chart, navigator);
        _dynamics = new(biped, briefing, _legs, tracking)
        {
            Friction = chart.Friction ?? Biped.DefaultFriction,
        };
        _drives = new(biped, _legs, tuning.Drives);
        _heightReference = briefing.Start.Z + biped.Height;
    }

    public GaitPlanner Planner { get; }

    /// <summary>The last command, without a status.</summary>
    public JointCommand Command => _drives.Command with
    {
        HeightReference = _heightReference,
        TubeLow = _dynamics.Tube.Low,
        TubeHigh = _dynamics.Tube.High,
    };

    /// <summary>What the planner is told of a robot whose centre of pressure uses a share of what it could.</summary>
    private static WalkerLimits LimitsOf(Biped biped, Briefing briefing, PlannerTuning tuning)
    {
        var (soleShare, swing) = (tuning.Stepping.SoleShare, tuning.Swing);
        var (legs, skeleton) = (biped.Legs, biped.Skeleton);
        var toe = Math.Min(0.5 * skeleton.SoleLength, legs.AnkleAhead + legs.PitchReach);
        var heel = Math.Min(Math.Max(-0.5 * skeleton.SoleLength, legs.AnkleAhead - legs.PitchReach), toe);
        var halfWidth = Math.Min(0.5 * skeleton.SoleWidth, legs.RollReach);
        return new()
        {
            Pendulum = new(biped.Height),
            Gait = briefing.Gait,
            WidthMin = biped.WidthMin,
            HipWidth = legs.HipWidth,
            PelvisHeight = legs.PelvisHeight,
            LegLength = legs.LegLength,
            SoleLength = skeleton.SoleLength,
            SoleWidth = skeleton.SoleWidth,
            Profile = biped.Profile,
            Support = new(0.5 * (toe + heel), soleShare * 0.5 * (toe - heel), soleShare * halfWidth),
            Swing = new(
                Math.Min(swing.LiftShare * biped.LiftMax, swing.LiftMax * Physics.Gravity),
                Math.Min(swing.SweepShare * biped.SweepMax, swing.SweepMax * Physics.Gravity),
                Math.Min(briefing.Robot.FootSpeedMax, biped.SweepSpeedMax)),
            AnkleRoom = biped.AnkleRoom,
            RollRoom = biped.RollRoom,
            FirstLeg = briefing.FirstLeg,
        };
    }

    /// <summary>Takes a map in the states' frame, between two ticks and on their thread.</summary>
    public void Adopt(in Chart chart)
    {
        _dynamics.Friction = chart.Friction ?? _dynamics.Friction;
        Planner.Adopt(chart);
    }

    /// <summary>Works out the command at a time since the walk began, a tick after the last.</summary>
    public ControlStatus Decide(double time, double tick, ReadOnlySpan<double> q, ReadOnlySpan<double> v, Vec3[] forces)
    {
        _legs.Speeds.Advance(_dynamics.Qp.Accelerations, tick);
        _legs.Update(q, v);
        var state = Measure(tick, v, forces);
        _navigator.Collect();
        _navigator.Advance(time, state.Centre);
        Planner.Update(state);

        ref readonly var plan = ref Planner.Plan;
        var errors = TrackingErrors.Of(plan, _biped, _legs);
        _legs.LeadAcceleration = -plan.Stance.Sign() * _navigator.Frame.Forward.Dot(plan.Swing.Acceleration);
        var status = plan.Status | _dynamics.Solve(errors, q, v, tick);
        var height = state.Centre.Z + errors.Pelvis.Error.Linear.Z;
        _heightReference = double.IsFinite(height) ? height : _heightReference;
        return status | _drives.Take(errors, _dynamics.Qp.Torques, q, v);
    }

    private BipedState Measure(double tick, ReadOnlySpan<double> v, Vec3[] forces)
    {
        var (kinematics, model) = (_legs.Kinematics, _biped.Skeleton.Model);
        var momentum = 1 / model.Mass * _legs.Momentum;
        return new()
        {
            Tick = tick,
            Centre = kinematics.Origin + _legs.Centre,
            Velocity = momentum.Linear,
            Spin = momentum.About(_legs.Centre),
            Pelvis = kinematics.Origin + kinematics.Poses[0] * _biped.Legs.Pelvis,
            Heading = _biped.Skeleton.HeadingOf(kinematics.Poses[0].Rotation),
            Left = Measure(_legs.Feet[0], v, forces[0]),
            Right = Measure(_legs.Feet[1], v, forces[1]),
        };
    }

    private FootState Measure(TrackedFoot foot, ReadOnlySpan<double> v, Vec3 force) => new(
        _legs.Kinematics.Origin + foot.Middle,
        foot.Sole.Rotation.X,
        _legs.TrueVelocity(foot.Link, foot.Sole.Position, v),
        1 / (_biped.Skeleton.Model.Mass * Physics.Gravity) * force)
    {
        YawRate = _legs.Kinematics.Velocities[foot.Link].Angular.Z,
    };
}
