namespace Slipwalk;

/// <summary>
/// Chooses the next few footholds x_k, by dynamic programming along the lanes of a <see cref="LaneLayout"/>. With u the
/// steady walk's step, it minimises
/// <code>
/// w_first (n - x_1 - e^(-λT) (x_2 - x_1 - u))² + Σ (x_k - x_(k-1) - u)² + w_lag (x_k - k u)² + (standing at x_k)
/// </code>
/// over the steps that the legs can take. The DCM needs the first foot at n, or short of it before a long step.
/// Two rises over edges in a row cost by their product, so tall stairs are climbed one at a time.
/// </summary>
internal sealed class FootholdSearch(WalkerLimits walker, FootholdTuning tuning)
{
    /// <summary>The steps that are planned. The DCM forgets later ones.</summary>
    public const int Horizon = 4;

    /// <summary>The furthest step back, as a share of the height.</summary>
    private const double RetreatShare = 0.45;

    /// <summary>
    /// The cost of a foothold that does not hold, or a step too high. It is taken only if there is no other.
    /// </summary>
    private const double Forbidden = 1e3;

    /// <summary>
    /// A foothold that costs this much more than the best is not followed up. A whole stride costs less.
    /// </summary>
    private const double Beam = 0.7;

    /// <summary>
    /// The share of its lag that is kept at each step. With it, even a slow walk comes to take a long one.
    /// </summary>
    private const double LagMemory = 0.8;

    private readonly LaneLayout _lanes = new(walker, tuning);
    private readonly double[][] _costs = [.. Enumerable.Range(0, Horizon + 1).Select(_ => new double[Lane.SamplesMax])];
    private readonly int[][] _before = [.. Enumerable.Range(0, Horizon + 1).Select(_ => new int[Lane.SamplesMax])];
    private readonly Vec3[] _changes = new Vec3[Horizon];
    private Vec3 _lag;
    private double _liftOff, _needed, _decay;
    private bool _isLevel = true;

    public TraversabilityScan Scan { get; } = new(walker);

    /// <summary>How each of the coming steps differs from the steady walk's, in the world's axes, m.</summary>
    public ReadOnlySpan<Vec3> Changes => _changes;

    /// <summary>Where the first of them may land.</summary>
    public FootholdBounds Bounds { get; private set; } = FootholdBounds.None;

    /// <summary>Looks at the ground from a new stance foot. The steps that were planned beyond it stay.</summary>
    /// <param name="terrain">It counts from that foot.</param>
    /// <param name="landing">The other leg.</param>
    /// <param name="way">Where the walker is to go.</param>
    /// <param name="sole">Where the soles point.</param>
    /// <param name="width">Of a step, m.</param>
    /// <param name="distance">How far to look, m.</param>
    public void Survey(TerrainBelief terrain, Side landing, Frame way, Frame sole, double width, double distance)
    {
        _isLevel = terrain.Map.IsLevel;
        _lag = LagMemory * (_lag - _changes[0]);
        _changes.AsSpan(1).CopyTo(_changes);
        (_changes[^1], Bounds) = (default, FootholdBounds.None);
        if (_isLevel)
        {
            Array.Clear(_changes);
            Scan.Clear();
            return;
        }

        _lanes.LayAlong(terrain, landing, way, sole, width, distance);
        Scan.Scan(_lanes[0], _lanes[1]);
    }

    /// <summary>Plans on that ground, for u, n, e^(-λT) and the height that the first foot lifts from.</summary>
    public void Plan(TerrainBelief terrain, Vec3 stride, Vec3 needed, double decay, double liftOff)
    {
        if (_isLevel)
        {
            return;
        }

        _lanes.SquareToEdges(terrain, stride);
        var spacing = _lanes[0].Spacing;
        var usual = (int)Math.Round(stride.Dot(_lanes.Frame.Forward) / spacing);
        _costs[0].AsSpan().Fill(double.PositiveInfinity);
        _costs[0][Lane.Behind] = 0;
        _needed = Lane.Behind + (needed - _lanes.Across).Dot(_lanes.Frame.Forward) / spacing;
        (_decay, _liftOff) = (decay, liftOff);
        for (var step = 1; step <= Horizon; step++)
        {
            Extend(step, usual);
            Charge(step, usual);
        }

        Retrace(terrain, usual);
    }

    /// <summary>Takes the planned footholds along with ground that has turned out to be elsewhere, m.</summary>
    public void Move(Vec3 shift)
    {
        var local = Bounds.Frame.ToLocal(shift);
        Bounds = Bounds with { Least = Bounds.Least + local, Most = Bounds.Most + local };
        _changes[0] += shift;
    }

    private int Cheapest(int step)
    {
        var (costs, best) = (_costs[step], 0);
        for (var at = 1; at < _lanes[0].Samples.Length; at++)
        {
            best = costs[at] < costs[best] ? at : best;
        }

        return best;
    }

    /// <summary>Finds the least cost of reaching each sample with a step that should be so many long.</summary>
    private void Extend(int step, int wanted)
    {
        var lane = _lanes[step].Samples;
        var (earlier, costs) = (_costs[step - 1], _costs[step]);
        var (unit, spacing) = (Lane.SpacingShare * Lane.SpacingShare, _lanes[0].Spacing);

        // The DCM has its say only with the second step, so every first foothold that holds is followed up.
        var worst = earlier[Cheapest(step - 1)] + (step == 2 ? 0.5 * Forbidden : Beam);
        costs.AsSpan().Fill(double.PositiveInfinity);
        for (var from = 0; from < lane.Length; from++)
        {
            if (earlier[from] >= worst)
            {
                continue;
            }

            var level = _lanes[step - 1].Samples[from].Height;
            var obstacle = double.NegativeInfinity;
            var lastRise = Math.Max(level - (step == 1 ? _liftOff : lane[_before[step - 1][from]].Height), 0);
            var climbCost = tuning.ClimbCost * lastRise / (walker.Pendulum.Height * walker.Pendulum.Height);
            var last = Math.Min(from + Lane.Within(TraversabilityScan.StrideShare), lane.Length - 1);
            for (var to = Math.Max(from - Lane.Within(RetreatShare), 0); to <= last; to++)
            {
                obstacle = to > from ? double.MaxNative(obstacle, lane[to].Highest) : lane[to].Height;
                double change = to - from - wanted;
                var rise = lane[to].Behind > to - from ? 0 : double.MaxNative(lane[to].Height - level, 0);
                var climb = Scan.CanStep(level, lane[to], obstacle) ? climbCost * rise : Forbidden;
                var miss = step == 2 ? _needed - from - _decay * change : 0;
                var slide = _lanes.Slide(step, spacing * change) / spacing;
                var cost = earlier[from] + climb
                    + unit * (change * change + slide * slide + tuning.FirstCost * miss * miss);
                if (cost < costs[to])
                {
                    (costs[to], _before[step][to]) = (cost, from);
                }
            }
        }
    }

    /// <summary>Adds the costs of standing at each sample, and of its lag behind the steady walk.</summary>
    private void Charge(int step, int usual)
    {
        var lane = _lanes[step].Samples;
        var due = Lane.Behind + step * usual + (usual > 0 ? _lag.Dot(_lanes.Frame.Forward) / _lanes[0].Spacing : 0);
        for (var at = 0; at < lane.Length; at++)
        {
            var lag = Lane.SpacingShare * (at - due);
            _costs[step][at] += tuning.LagCost * lag * lag + double.MinNative(lane[at].Cost, Forbidden);
        }
    }

    /// <summary>Follows the cheapest last foothold back to the first.</summary>
    private void Retrace(TerrainBelief terrain, int usual)
    {
        var at = Cheapest(Horizon);
        for (var step = Horizon; step > 0; step--)
        {
            var (lane, from) = (_lanes[step], _before[step][at]);
            var change = lane.Spacing * (at - from - usual);
            var shift = lane.Samples[at].Shift - _lanes[step - 1].Samples[from].Shift;
            _changes[step - 1] = _lanes.Frame.ToWorld(change, shift + _lanes.Slide(step, change));
            var isBounded = step == 1 && lane.Samples[at].Holds;
            Bounds = isBounded ? lane.BoundsOf(at, terrain, _lanes.Sole) : FootholdBounds.None;
            at = from;
        }
    }
}
