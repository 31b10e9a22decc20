namespace Slipwalk;

/// <summary>
/// Turns the planner's references into torques. A tick reads: build the QP, solve it, take the torques.
/// </summary>
internal sealed class WholeBodyTracker
{
    /// <summary>The share of the friction that is used. The rest covers the forces' errors.</summary>
    private const double FrictionShare = 0.86;

    /// <summary>On one point foot the trunk can hardly be turned, so its heading counts by only this share.</summary>
    private const double PointYawShare = 0.1;

    /// <summary>On one sole it counts by this share, since the swing takes most of that sole's grip.</summary>
    private const double SoleYawShare = 0.5;

    /// <summary>
    /// The gain with which an unknown load is learned, in λ³. It takes about a step, and does not ring.
    /// </summary>
    private const double LoadRate = 4;

    /// <summary>The greatest such load over the mass, m/s².</summary>
    private const double LoadMax = 0.6 * Physics.Gravity;

    /// <summary>
    /// While a standing leg is at the end of a range, the height counts by only this share. Else the trunk would bow to
    /// keep it.
    /// </summary>
    private const double StrainedCare = 0.05;

    /// <summary>The rate at which the height so gives way and comes back, in λ: fast, but without a jolt.</summary>
    private const double StrainRate = 15;

    /// <summary>
    /// A swinging sole's pitch counts by only this share while its ankle is at a stop. Else the trunk would twist in
    /// vain to help it.
    /// </summary>
    private const double StoppedCare = 0.15;

    /// <summary>
    /// A foot that has just landed, and one that is about to lift, use less of the friction by these shares. Their
    /// small loads are the least certain.
    /// </summary>
    private const double NewFootCaution = 0.56, OldFootCaution = 0.2;

    /// <summary>
    /// The time over which a stand's forces become parallel, in 1 / λ. A jump would ring the springs.
    /// </summary>
    private const double RestTime = 4;

    private readonly ControllerSettings _settings;
    private readonly LegDynamics _legs;
    private readonly BaseEstimator _estimator;
    private readonly TrackedFoot[] _feet;
    private readonly WholeBodyQp _qp;
    private readonly Formulation _formulation;
    private readonly Tasks _tasks;
    private readonly Limits _limits;
    private readonly double _mass;
    private readonly double _lambda;
    private readonly double _singleYawShare;
    private double _strain;
    private double _restfulness;
    private double _load;

    public WholeBodyTracker(Biped biped, Briefing briefing, LegDynamics legs, BaseEstimator estimator)
    {
        _settings = briefing.Controller;
        _legs = legs;
        _estimator = estimator;
        _feet = legs.Feet;
        _mass = biped.Skeleton.Model.Mass;
        _lambda = Physics.Lambda(biped.Height);
        _singleYawShare = biped.CanStand ? SoleYawShare : PointYawShare;
        _qp = new(biped, briefing.ControlRate, legs, Tasks.RowsMax);
        (_formulation, _limits) = (_qp.Formulation, _qp.Limits);
        _tasks = new(biped, briefing.ControlRate, legs, _qp.Costs);
    }

    /// <summary>The last tick's QP.</summary>
    public QuadraticProgram Program => _qp.Program;

    public ActiveSetSolver Solver => _qp.Solver;

    /// <summary>The last tick's contacts, with the leading foot's first.</summary>
    public ReadOnlySpan<SoleContact> Contacts => _formulation.Contacts;

    /// <inheritdoc cref="WholeBodyQp.Torques"/>
    public double[] Torques => _qp.Torques;

    /// <inheritdoc cref="WholeBodyQp.Accelerations"/>
    public double[] Accelerations => _qp.Accelerations;

    /// <summary>The centre of mass's acceleration that they are meant to make, m/s².</summary>
    public Vec3 CentreAcceleration { get; private set; }

    /// <summary>How far from the leading foot the robot's weight would have that foot's moment, m.</summary>
    public Vec3 Pressure { get; private set; }

    /// <summary>The edges of the trailing foot's admissible force, N. Zero outside double support.</summary>
    public (double Low, double High) Tube { get; private set; }

    /// <summary>Whether a stand is to last, and is not just the start of a walk.</summary>
    public bool IsToldToStand { get; set; }

    /// <summary>Gravity with the load that the model lacks, m/s².</summary>
    private double Gravity => Physics.Gravity + _load;

    /// <summary>Works out one tick, on ground with a coefficient of friction.</summary>
    public ControlStatus Track(in References plan, in WalkerState state, in RobotState robot, double friction)
    {
        var share = plan.Phase == Phase.SingleSupport ? 0 : Math.Clamp(plan.TrailingShare, 0, 1);
        FeelStrain(plan, share, state.Tick);
        var rests = IsToldToStand && plan.Phase == Phase.Standing;
        _restfulness = rests ? Math.Min(_restfulness + state.Tick * _lambda / RestTime, 1) : 0;
        LearnLoad(plan.Height.Height - state.Position.Z, state.Tick);
        SetContacts(plan, share, FrictionShare * friction);
        AddTasks(plan, state, share, robot.Positions);
        AddLimits(share, robot.Positions, robot.Velocities);
        var status = _qp.Solve();
        TakeForces();
        return status;
    }

    /// <summary>
    /// Answers a standing leg that the last tick found at the end of a range. The rear foot lifts its heel if it can,
    /// and keeps it free until it swings. Else the height gives way.
    /// </summary>
    private void FeelStrain(in References plan, double share, double tick)
    {
        var (lead, other) = (_feet[(int)plan.Lead], _feet[(int)plan.Lead.Other()]);
        var isSingle = plan.Phase == Phase.SingleSupport;
        var (rear, front, rearShare) = isSingle ? (lead, other, 1) : (other, lead, share);
        var rearIsStrained = _limits.Strains(Solver.Binding, rear.Side);
        var frontIsStrained = _limits.Strains(Solver.Binding, front.Side);
        var isNeeded = !isSingle || (plan.ExpectsContact && frontIsStrained);
        var lifts = rearIsStrained && isNeeded && rear.CanLiftHeel(_legs.Centre, rearShare * Gravity / Physics.Gravity);
        rear.IsOnToe = plan.Phase != Phase.Standing && (rear.IsOnToe || lifts);
        front.IsOnToe = false;

        var isStrained = (frontIsStrained && !isSingle) || (rearIsStrained && !rear.IsOnToe);
        _strain += double.MinNative(StrainRate * _lambda * tick, 1) * ((isStrained ? 1 : 0) - _strain);
    }

    /// <summary>Learns a weight that the model lacks, from the height's error.</summary>
    private void LearnLoad(double error, double tick)
    {
        var change = LoadRate * _lambda * _lambda * _lambda * (1 - _strain) * error * tick;
        _load = Math.Clamp(_load + change, -LoadMax, LoadMax);
    }

    private void SetContacts(in References plan, double share, double friction)
    {
        var (soles, centre, lift) = (plan.Soles, _legs.Centre, Gravity + plan.Height.Acceleration);
        var contacts = _formulation.Begin(plan.Phase == Phase.SingleSupport ? 1 : 2);
        var (lead, other) = (_feet[(int)plan.Lead], _feet[(int)plan.Lead.Other()]);
        var (newGrip, oldGrip) = (1 - NewFootCaution * share, 1 - OldFootCaution * (1 - share));

        // In a long stand both feet push the same way. Forces that lean towards each other make them creep apart.
        var across = _restfulness * (other.Middle - lead.Middle);
        var (leadAim, otherAim) = (centre - share * across, centre + (1 - share) * across);
        contacts[0] = lead.Stand(soles.LeadGradient, soles.Pressure, leadAim, (1 - share) * lift, newGrip * friction);
        if (contacts.Length > 1)
        {
            contacts[1] = other.Stand(soles.OtherGradient, soles.Pressure, otherAim, share * lift, oldGrip * friction);
        }

        _qp.Begin(_load);
    }

    private void AddTasks(in References plan, in WalkerState state, double share, ReadOnlySpan<double> q)
    {
        for (var i = 0; i < Contacts.Length; i++)
        {
            _tasks.HoldFoot(Contacts[i], -_estimator.VelocityCorrection);
            _tasks.Press(i);
        }

        var isSingle = plan.Phase == Phase.SingleSupport;
        if (isSingle)
        {
            var (foot, (place, velocity, acceleration)) = (_feet[(int)plan.Lead.Other()], plan.SwingFoot);
            var origin = _legs.Kinematics.Origin + _estimator.PlaceCorrection;
            _tasks.SwingFoot(foot, new(place - origin, velocity - _estimator.VelocityCorrection, acceleration));
            _tasks.TurnFoot(foot, plan.Soles, _limits.IsAnkleAtAStop(Solver.Binding, foot.Side) ? StoppedCare : 1);
        }
        else
        {
            _tasks.ShareWeight(share);
        }

        _tasks.HoldHeight(plan.Height, state, Gravity, care: 1 - (1 - StrainedCare) * _strain);
        _tasks.HoldTrunk(plan.Heading, plan.TurnRate, plan.Bow, isSingle ? _singleYawShare : 1);
        _tasks.Settle(q);
    }

    private void AddLimits(double share, ReadOnlySpan<double> q, ReadOnlySpan<double> v)
    {
        _qp.AddLimits(q, v);
        Tube = default;
        if (Contacts.Length > 1)
        {
            // The paper's tube is (1 ± c) F_d ± ΔF around the trailing foot's share F_d.
            var wanted = share * _mass * Gravity;
            var half = _settings.TubeRatio * wanted + _settings.TubeMargin;
            Tube = (wanted - half, wanted + half);
            _limits.AddContact(1, Tube.Low / _mass, Tube.High / _mass);
        }
    }

    private void TakeForces()
    {
        var x = Solver.Solution;
        var lead = _formulation.ForceOf(0, x);
        var total = Contacts.Length > 1 ? lead.Linear + _formulation.ForceOf(1, x).Linear : lead.Linear;
        CentreAcceleration = total - Gravity * Vec3.UnitZ;
        Pressure = 1 / Gravity * Vec3.UnitZ.Cross(lead.About(_feet[(int)Contacts[0].Side].Middle));
    }
}
