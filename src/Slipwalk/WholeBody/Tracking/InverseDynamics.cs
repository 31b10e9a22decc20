namespace Slipwalk;

/// <summary>
/// Finds the feed-forward torques for a plan, by the whole-body QP over a list of tasks. A weight that the model lacks,
/// or motors that are weaker than it says, are learned from the height's error as a load.
/// </summary>
internal sealed class InverseDynamics
{
    /// <summary>The greatest such load, in g.</summary>
    private const double LoadMax = 0.6;

    /// <summary>A slope adds to the friction that is used, up to this share of all that there is.</summary>
    private const double FrictionShareMax = 0.85;

    /// <summary>A foot that rolls presses this share of the way to its toe. The ankle's stop does the rest.</summary>
    private const double ToeShare = 0.7;

    private readonly Biped _biped;
    private readonly ControllerSettings _settings;
    private readonly LegDynamics _legs;
    private readonly TrackingTuning _tuning;
    private readonly ITask[] _tasks;
    private readonly TippingSole _tipping;
    private readonly Gains _posture;
    private readonly double _loadGain;
    private double _load;

    public InverseDynamics(Biped biped, Briefing briefing, LegDynamics legs, TrackingTuning tuning)
    {
        (_biped, _settings, _legs, _tuning) = (biped, briefing.Controller, legs, tuning);
        var rateShare = biped.Skeleton.HasLegSprings ? tuning.SprungRateShare : 1;
        _tasks =
        [
            new StanceTask(legs, Rate(tuning.StanceRate)),
            new PressureTask(),
            new HeightTask(new(Rate(tuning.HeightRate), tuning.HeightDamping, Math.Sqrt(tuning.HeightWeight))),
            new SwingTask(biped, legs, new(Rate(rateShare * tuning.SwingRate), tuning.SwingDamping, 1)),
            new TrunkTask(
                new(Rate(tuning.TrunkRate), tuning.TrunkDamping, biped.Height * Math.Sqrt(tuning.TrunkWeight)),
                new(Rate(tuning.YawRate), tuning.YawDamping, biped.Height * Math.Sqrt(tuning.YawWeight))),
        ];
        _tipping = new(Physics.Lambda(biped.Height));
        _posture = new(Rate(tuning.PostureRate), 1, 0);
        _loadGain = tuning.LoadGain * Math.Pow(Physics.Lambda(biped.Height), 3);
        Qp = new(biped, briefing.ControlRate, legs, _tasks.Sum(task => task.RowsMax));
        Friction = briefing.Map.Friction ?? Biped.DefaultFriction;

        double Rate(double multiple) => Gains.RateOf(multiple, biped, briefing.ControlRate);
    }

    /// <summary>It has the last tick's torques.</summary>
    public WholeBodyQp Qp { get; }

    /// <summary>The edges of the trailing foot's admissible force, N. Zero in single support.</summary>
    public (double Low, double High) Tube { get; private set; }

    /// <summary>The ground's coefficient, as the map has it.</summary>
    public double Friction { get; set; }

    /// <summary>Begins anew while something else holds a share of the weight.</summary>
    public void Restart(double held)
    {
        _load = -Ramps.Linear(held) * Physics.Gravity;
        _legs.Feet[0].Lift();
        _legs.Feet[1].Lift();
    }

    /// <summary>Works out the torques of a tick of some length, s, once the legs' dynamics have the state.</summary>
    public ControlStatus Solve(in TrackingErrors errors, ReadOnlySpan<double> q, ReadOnlySpan<double> v, double tick)
    {
        var most = LoadMax * Physics.Gravity;
        _load = Math.Clamp(_load + _loadGain * tick * errors.Pelvis.Error.Linear.Z, -most, most);
        SetContacts(errors.Plan, q, v, tick);
        Qp.Begin(_load);
        foreach (var task in _tasks)
        {
            task.Add(Qp.Costs, errors);
        }

        Qp.Costs.Settle(q, _posture);
        Qp.AddLimits(q, v);
        KeepToTheTube(errors.Plan);
        return Qp.Solve();
    }

    /// <summary>The paper's tube is (1 ± c) F_d ± ΔF around the trailing foot's share F_d of the weight.</summary>
    private void KeepToTheTube(in MotionPlan plan)
    {
        Tube = default;
        if (!plan.IsSwinging)
        {
            var mass = _legs.Dynamics.Mass;
            var wanted = plan.TrailingShare * mass * (Physics.Gravity + _load);
            var half = _settings.TubeRatio * wanted + _settings.TubeMargin;
            Tube = (wanted - half, wanted + half);
            Qp.Limits.AddContact(1, Math.Max(Tube.Low, 0) / mass, Tube.High / mass);
        }
    }

    /// <summary>
    /// Both feet are expected to push along the line from their common centre of pressure to the centre of mass. Forces
    /// that leaned towards each other would make them creep apart.
    /// </summary>
    private void SetContacts(in MotionPlan plan, ReadOnlySpan<double> q, ReadOnlySpan<double> v, double tick)
    {
        var (stance, other) = (_legs.Feet[(int)plan.Stance], _legs.Feet[(int)plan.Stance.Other()]);
        var pressure = stance.Middle + plan.TrailingShare * (other.Middle - stance.Middle) + plan.Cop;
        var line = _legs.Centre - pressure;
        var lift = Physics.Gravity + _load + plan.Pelvis.Acceleration.Z;
        var force = lift / Math.Max(line.Z, 0.5 * _biped.Height) * line;

        var heelOff = stance.HeelOff(q, v, _legs.Centre);
        var pitch = stance.Sole.Rotation.X.Dot(TrackedFoot.NormalOf(plan.StanceGradient));
        _tipping.Advance(plan.Stance, pitch, heelOff, tick);

        var contacts = Qp.Formulation.Begin(plan.IsSwinging ? 1 : 2);
        contacts[0] = Contact(stance, plan, (1 - plan.TrailingShare) * force, heelOff);
        if (plan.IsSwinging)
        {
            other.Lift();
        }
        else
        {
            contacts[1] = Contact(other, plan, plan.TrailingShare * force, other.HeelOff(q, v, _legs.Centre));
        }
    }

    private SoleContact Contact(TrackedFoot foot, in MotionPlan plan, Vec3 force, double heelOff)
    {
        var axes = foot.ContactAxes(TrackedFoot.NormalOf(plan.StanceGradient));
        var pressure = axes.ToLocal(plan.Cop);
        var friction = _tuning.FrictionShare * Friction + plan.StanceGradient.Length;
        var halfLength = 0.5 * TrackedFoot.SoleShare * _biped.Skeleton.SoleLength;
        var shift = foot.Side == plan.Stance ? _tipping.Shift : 0;
        var ahead = Lattice.Lerp(pressure.X, Math.CopySign(halfLength, shift), Math.Abs(shift));
        return new()
        {
            Side = foot.Side,
            Pose = new(foot.Middle, axes),
            HalfLength = halfLength,
            HalfWidth = 0.5 * TrackedFoot.SoleShare * _biped.Skeleton.SoleWidth,
            Friction = Math.Min(friction, FrictionShareMax * Friction),
            TwistShare = _tuning.TwistShare * foot.Grip(),
            Force = axes.ToLocal(force),
            Pressure = pressure with { X = Lattice.Lerp(ahead, ToeShare * halfLength, heelOff) },
            HeelOff = heelOff,
        };
    }
}
