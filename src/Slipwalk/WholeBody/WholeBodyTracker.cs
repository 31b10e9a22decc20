namespace Slipwalk;

/// <summary>
/// Turns the planner's references into torques. A tick reads: build the QP, solve it, take the torques.
/// </summary>
internal sealed class WholeBodyTracker
{
    /// <summary>The most changes of the active set in a tick. It bounds the longest tick; most take none.</summary>
    private const int IterationsMax = 60;

    /// <summary>The share of the sole that may be pressed on. Its very edge would tip.</summary>
    private const double SoleShare = 0.9;

    /// <summary>The share of the friction that is used. The rest covers the forces' errors.</summary>
    private const double FrictionShare = 0.85;

    /// <summary>On one point foot the trunk can hardly be turned, so its heading counts by only this share.</summary>
    private const double PointYawShare = 0.1;

    /// <summary>
    /// The gain with which an unknown load is learned, in λ³. It takes about a step, and does not ring.
    /// </summary>
    private const double LoadRate = 4;

    /// <summary>The greatest such load over the mass, m/s².</summary>
    private const double LoadMax = 0.6 * Physics.Gravity;

    /// <summary>Dry friction is answered for the speed that a joint will have after this, in 1 / λ.</summary>
    private const double FrictionLookAhead = 0.04;

    /// <summary>Below this speed, in λ, it is answered only in part, which avoids chatter.</summary>
    private const double FrictionSpeed = 0.05;

    private readonly Biped _biped;
    private readonly ControllerSettings _settings;
    private readonly LegDynamics _legs;
    private readonly BaseEstimator _estimator;
    private readonly Formulation _formulation;
    private readonly Tasks _tasks;
    private readonly Limits _limits;
    private readonly double _mass;
    private readonly double _lambda;
    private readonly double[] _friction;
    private readonly double[] _dryFriction;
    private Mat3 _liftOffRotation;
    private Phase _lastPhase;
    private double _load;

    public WholeBodyTracker(Biped biped, Briefing briefing, LegDynamics legs, BaseEstimator estimator)
    {
        _biped = biped;
        _settings = briefing.Controller;
        _legs = legs;
        _estimator = estimator;
        _mass = biped.Skeleton.Model.Mass;
        _lambda = Physics.Lambda(biped.Height);
        _formulation = new(legs);
        Program = new(_formulation.SizeMax, Tasks.RowsMax, Limits.RowsMax(legs));
        Solver = new(Program, IterationsMax);
        _tasks = new(biped, briefing.ControlRate, legs, _formulation, Program);
        _limits = new(biped, briefing.ControlRate, legs, _formulation, Program);

        var (tree, dofs) = (biped.Skeleton.Tree, legs.Gearing.DriveDofs);
        _dryFriction = [.. dofs.Select(dof => tree.Model.Parts.Joints[tree.DofJoint[dof]].Friction)];
        _friction = new double[dofs.Length];
        Torques = new double[dofs.Length];
        Accelerations = new double[dofs.Length];
    }

    /// <summary>The last tick's QP.</summary>
    public QuadraticProgram Program { get; }

    public ActiveSetSolver Solver { get; }

    /// <summary>Each drive's torque. It may pass its limit, or not be finite, if the QP was not solved.</summary>
    public double[] Torques { get; }

    /// <summary>The acceleration that each drive's torque is meant to make.</summary>
    public double[] Accelerations { get; }

    /// <summary>The centre of mass's acceleration that they are meant to make, m/s².</summary>
    public Vec3 CentreAcceleration { get; private set; }

    /// <summary>The edges of the trailing foot's admissible force, N. Zero outside double support.</summary>
    public (double Low, double High) Tube { get; private set; }

    /// <summary>Works out one tick, on ground with a coefficient of friction.</summary>
    public ControlStatus Track(in References plan, in WalkerState state, ReadOnlySpan<double> q, double friction)
    {
        LearnLoad(plan.Height.Height - state.Position.Z, state.Tick);
        Build(plan, state, q, FrictionShare * friction);
        var solved = Solver.Solve(Program);
        TakeTorques();
        _lastPhase = plan.Phase;

        var status = solved ? ControlStatus.None : ControlStatus.Degraded;
        foreach (ref readonly var limit in Solver.Binding)
        {
            status |= _limits.IsTorque(limit.Key) ? ControlStatus.InputLimited : ControlStatus.None;
        }

        return status;
    }

    private void Build(in References plan, in WalkerState state, ReadOnlySpan<double> q, double friction)
    {
        var isSingle = plan.Phase == Phase.SingleSupport;
        var share = isSingle ? 0 : Math.Clamp(plan.TrailingShare, 0, 1);
        ReadOnlySpan<SoleContact> both =
        [
            ContactOf(plan.Lead, plan.Soles.LeadGradient, friction),
            ContactOf(plan.Lead.Other(), plan.Soles.OtherGradient, friction),
        ];
        var contacts = both[..(isSingle ? 1 : 2)];
        _formulation.Begin(contacts, Spatial.Force(_legs.Dynamics.Centre, -_mass * _load * Vec3.UnitZ));
        Program.Begin(_formulation.Size);

        for (var i = 0; i < contacts.Length; i++)
        {
            _tasks.HoldFoot(contacts[i], -_estimator.VelocityCorrection);
            _tasks.Press(i, plan.Soles.Pressure);
        }

        if (isSingle)
        {
            Swing(plan);
        }
        else
        {
            _tasks.ShareWeight(share);
        }

        _tasks.HoldHeight(plan.Height, state.Position.Z, state.Velocity.Z, Physics.Gravity + _load);
        _tasks.HoldTrunk(plan.Heading, plan.TurnRate, isSingle && !_biped.CanStand ? PointYawShare : 1);
        _tasks.Settle(q, share);

        FindFriction();
        _limits.AddTorques(_friction);
        _limits.AddJoints(q);
        _limits.AddContact(0);
        Tube = default;
        if (!isSingle)
        {
            Unload(share);
        }
    }

    private SoleContact ContactOf(Side side, Vec3 gradient, double friction)
    {
        var (leg, skeleton) = (_biped.Skeleton.Legs[(int)side], _biped.Skeleton);
        var sole = _legs.Kinematics.PoseOf(leg.Sole);
        var normal = (Vec3.UnitZ - gradient).Unit();

        // A ball's own axes roll with the shin, and say nothing about the ground.
        var axes = leg.Radius > 0 ? Mat3.FromZ(normal, Vec3.UnitX) : Mat3.FromZ(normal, sole.Rotation.X);
        return new()
        {
            Side = side,
            Pose = new(sole.Position - leg.Radius * normal, axes),
            HalfLength = 0.5 * SoleShare * skeleton.SoleLength,
            HalfWidth = 0.5 * SoleShare * skeleton.SoleWidth,
            Friction = friction,
        };
    }

    private void Swing(in References plan)
    {
        var side = plan.Lead.Other();
        var (place, velocity, acceleration) = plan.SwingFoot;
        var origin = _legs.Kinematics.Origin + _estimator.PlaceCorrection;
        _tasks.SwingFoot(side, new(place - origin, velocity - _estimator.VelocityCorrection, acceleration));
        if (_lastPhase != Phase.SingleSupport)
        {
            _liftOffRotation = _legs.Kinematics.PoseOf(_biped.Skeleton.Legs[(int)side].Sole).Rotation;
        }

        var landing = Mat3.FromZ((Vec3.UnitZ - plan.Soles.OtherGradient).Unit(), plan.Soles.SwingHeading.Forward);
        var turn = _liftOffRotation.TurnTo(landing);
        var rotation = Quat.Turn(plan.Soles.Turned * turn).ToMatrix() * _liftOffRotation;
        _tasks.TurnFoot(side, rotation, plan.Soles.TurnedRate * turn);
    }

    /// <summary>Keeps the trailing foot's force in the paper's tube, (1 ± c) F_d ± ΔF around its share F_d.</summary>
    private void Unload(double share)
    {
        var centre = share * _mass * (Physics.Gravity + _load);
        var half = _settings.TubeRatio * centre + _settings.TubeMargin;
        Tube = (centre - half, centre + half);
        _limits.AddContact(1, Tube.Low / _mass, Tube.High / _mass);
    }

    /// <summary>Learns a weight that the model lacks, from the height's error.</summary>
    private void LearnLoad(double error, double tick)
    {
        var change = LoadRate * _lambda * _lambda * _lambda * error * tick;
        _load = Math.Clamp(_load + change, -LoadMax, LoadMax);
    }

    /// <summary>The torques against dry friction, for the way that each joint is about to move.</summary>
    private void FindFriction()
    {
        for (var drive = 0; drive < _friction.Length; drive++)
        {
            var change = FrictionLookAhead / _lambda * Accelerations[drive];
            var speed = _legs.Rates[_legs.Gearing.DriveDofs[drive]] + change;
            _friction[drive] = _dryFriction[drive] * Math.Clamp(speed / (FrictionSpeed * _lambda), -1, 1);
        }
    }

    private void TakeTorques()
    {
        var x = Solver.Solution;
        var legs = x.Slice(_formulation.FirstDrive, _legs.Gearing.LegDrives);
        for (var drive = 0; drive < Torques.Length; drive++)
        {
            var isLeg = drive < legs.Length;
            Torques[drive] = isLeg ? _limits.Torque(drive, x) : _legs.Bias[drive];
            Accelerations[drive] = isLeg ? legs[drive] : _legs.Accelerations[_legs.Gearing.DriveDofs[drive]];
        }

        _legs.AddCarrying(_formulation.BaseAcceleration(x), legs, Torques);
        var acceleration = -(Physics.Gravity + _load) * Vec3.UnitZ;
        for (var j = 0; j < _formulation.FirstDrive; j++)
        {
            acceleration += x[j] * _formulation.Forces[j].Linear;
        }

        CentreAcceleration = acceleration;
    }
}
