namespace Slipwalk;

/// <summary>Asks the spring-mass model's planner about a map.</summary>
internal sealed class SpringMassTraversability : ITraversability
{
    /// <summary>As <see cref="RouteLimits.AcrossCost"/> says.</summary>
    private const double AcrossCost = 8;

    private readonly PointFootEvaluator _footing;
    private readonly LineScan _scan;
    private readonly StepCost _stepCost;

    public SpringMassTraversability(PlannerSetup setup, ElevationMap map)
    {
        var units = new Units(setup.Gait.Height);
        setup = units.Of(setup);
        _footing = new(setup, new(units, map));
        _scan = new(_footing) { Wary = true };
        _stepCost = new(_footing, slipMargin: 1);
        Limits = new(_footing.RiseMax, LineScan.Jump, _footing.SlopeMax, setup.Gait.StepWidth)
        {
            AcrossCost = AcrossCost,
        };
    }

    public RouteLimits Limits { get; }

    public double RestCost(Vec3 place, Frame heading)
    {
        var left = _footing.Inspect(place + 0.5 * Limits.StepWidth * heading.Left, heading);
        var right = _footing.Inspect(place - 0.5 * Limits.StepWidth * heading.Left, heading);
        return 0.5 * (left.Cost + right.Cost) + _stepCost.Of(left, right);
    }

    public double? Stop(Vec3 from, Frame way, double length)
    {
        var aside = 0.5 * Limits.StepWidth * way.Left;
        var found = _scan.Scan(new Lanes(from + aside, from - aside), way, length);
        return found.End == Obstacle.None ? null : found.Open;
    }
}
