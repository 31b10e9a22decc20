namespace Slipwalk;

/// <summary>
/// The next step's length and timing, in the heading's frame: b' = G drift - κ u, with G = exp(λ × the time until the
/// weight shifts). Its cost is w |b' - b_wanted|² + w_u |u - u*|² + w_T (T - T*)², which is quadratic in u and G.
/// </summary>
internal sealed class StepProblem
{
    private const double StepWeight = Lookahead.StepWeight;

    /// <summary>w_T, m²/s²: a tenth of a second costs as much as 10 cm of step.</summary>
    private const double TimeWeight = 0.02;

    /// <summary>w over the LQR's, for a step that is nearly deadbeat.</summary>
    private const double DeadbeatWeight = 3;

    /// <summary>
    /// The longest single support that is planned, over the gait's. At three times it counts as a fall.
    /// </summary>
    private const double LatestShare = 2;

    private readonly DcmStepModel _map;
    private readonly double _latest;
    private double _lambda;
    private Vec3 _drift;
    private double _nominalGrowth;
    private double _latestGrowth;
    private double _growthWeight;

    public StepProblem(PlannerSetup setup, DcmStepModel map)
    {
        _map = map;
        _latest = LatestShare * setup.Gait.SingleSupportDuration;

        // The scalar Riccati equation's solution makes the step an LQR's.
        var growth = map.Growth(setup.Gait.SingleSupportDuration);
        var strictness = setup.Stepping == SteppingLaw.Lqr ? 1 : DeadbeatWeight;
        OffsetWeight = strictness * StepWeight * (growth * growth - 1) / (map.Kappa * map.Kappa);
    }

    /// <summary>w.</summary>
    public double OffsetWeight { get; }

    /// <summary>u*.</summary>
    public Vec3 Nominal { get; private set; }

    /// <summary>Whether nothing happens across the heading.</summary>
    public bool IsPlanar => Nominal.Y == 0 && _drift.Y == 0;

    /// <summary>The weight on b' that is left when the step is free to answer it.</summary>
    private double SoftWeight => OffsetWeight * StepWeight / (OffsetWeight * _map.Kappa * _map.Kappa + StepWeight);

    public void Pose(in Stance stance)
    {
        var singleSupport = stance.Pace.SingleSupport;
        _lambda = stance.Lambda;
        _drift = _map.ShiftGrowth * stance.Frame.ToLocal(stance.Offset);
        Nominal = stance.Pace.Step(stance.Landing, stance.Foot.Position, stance.Frame);
        _nominalGrowth = Growth(singleSupport - stance.Time);
        _latestGrowth = Growth(Math.Max(_latest, singleSupport) - stance.Time);
        _growthWeight = TimeWeight / (_lambda * _lambda * _nominalGrowth * _nominalGrowth);
    }

    /// <summary>G for a time from now.</summary>
    public double Growth(double time) => Math.Exp(_lambda * time);

    /// <summary>The best G where the step is free, or only its forward part is given.</summary>
    public double FreeGrowth(double? along, Vec3 target)
    {
        var weightY = SoftWeight;
        var weightX = along is null ? weightY : OffsetWeight;
        var wanted = _map.Kappa * new Vec3(along ?? Nominal.X, Nominal.Y, 0) + target;
        var pull = weightX * _drift.X * wanted.X + weightY * _drift.Y * wanted.Y + _growthWeight * _nominalGrowth;
        var stiffness = weightX * _drift.X * _drift.X + weightY * _drift.Y * _drift.Y + _growthWeight;
        return Math.Clamp(pull / stiffness, 1, Math.Max(1, _latestGrowth));
    }

    /// <summary>The best step for a given G, with its forward part given or free.</summary>
    public Vec3 StepAt(double growth, double? along, Vec3 target)
    {
        var kappa = _map.Kappa;
        var free = Nominal + SoftWeight * kappa / StepWeight * (growth * _drift - kappa * Nominal - target);
        return free with { X = along ?? free.X };
    }

    /// <summary>The best G for a given step, no less than the soonest, and the cost of both.</summary>
    public (double Growth, double Cost) Time(Vec3 step, Vec3 target, double weight, double soonest)
    {
        var wanted = _map.Kappa * step + target;
        var pull = weight * _drift.Dot(wanted) + _growthWeight * _nominalGrowth;
        var stiffness = weight * _drift.Dot(_drift) + _growthWeight;
        var growth = double.MaxNative(double.MinNative(pull / stiffness, _latestGrowth), soonest);

        var miss = growth * _drift - wanted;
        var stray = step - Nominal;
        var delay = growth - _nominalGrowth;
        return (growth, weight * miss.Dot(miss) + StepWeight * stray.Dot(stray) + _growthWeight * delay * delay);
    }
}
