namespace Slipwalk;

/// <summary>How one of the coming steps differs from the steady walk's.</summary>
/// <param name="Lengthening">Along the way, m.</param>
/// <param name="Slowing">The share of the usual time that it gets more.</param>
internal readonly record struct StepChange(double Lengthening, double Slowing);

/// <summary>
/// Chooses the next few footholds x_k along the commanded way, by dynamic programming over both legs' lanes. With u the
/// steady walk's step, it minimises
/// <code>
/// Σ (x_k - x_(k-1) - u)² + w_lag (x_k - k u)² + w_edge (lack of room at x_k)²
/// </code>
/// over footholds that hold and steps that the legs can take. Where a wall or a pit ends the way, the steady walk is
/// taken to end a little before it.
/// </summary>
internal sealed class FootholdSearch
{
    /// <summary>The steps that are planned. The DCM forgets later ones, and this many stop a fast walk.</summary>
    public const int Horizon = 4;

    /// <summary>The longest step, the furthest one back, and the greatest rise, as shares of the height.</summary>
    private const double StrideShare = 0.8, RetreatShare = 0.3, RiseShare = 0.3;

    /// <summary>
    /// A walker stops this share of the height before the end of its way, to have room for a stumble.
    /// </summary>
    private const double StandOffShare = 0.4;

    /// <summary>
    /// The cost of a foothold that does not hold, or a step too high. It is taken only if there is no other.
    /// </summary>
    private const double Forbidden = 1e3;

    /// <summary>The samples behind the stance foot, and the most in all: 0.8 and 5 times the height.</summary>
    private const int Behind = 40, SamplesMax = 250;

    private readonly FootholdTuning _tuning;
    private readonly double _height, _spacing;
    private readonly FootholdEvaluator[] _lanes;
    private readonly double[][] _costs;
    private readonly int[][] _before;
    private readonly StepChange[] _changes = new StepChange[Horizon];
    private int _count;

    public FootholdSearch(WalkerLimits walker, FootholdTuning tuning)
    {
        (_tuning, _height) = (tuning, walker.Pendulum.Height);
        _spacing = FootholdEvaluator.SpacingShare * _height;
        _lanes = [new(walker, tuning, SamplesMax), new(walker, tuning, SamplesMax)];
        _costs = [.. Enumerable.Range(0, Horizon + 1).Select(_ => new double[SamplesMax])];
        _before = [.. Enumerable.Range(0, Horizon + 1).Select(_ => new int[SamplesMax])];
    }

    /// <summary>The unit vector of the way.</summary>
    public Vec3 Direction { get; private set; }

    /// <summary>The coming steps.</summary>
    public ReadOnlySpan<StepChange> Changes => _changes;

    /// <summary>Where the first of them may land.</summary>
    public FootholdBounds Bounds { get; private set; } = FootholdBounds.None;

    /// <summary>Whether it is told to go on, and the coming steps make less than half of one usual step.</summary>
    public bool IsStopped { get; private set; }

    /// <summary>Whether the way ends at ground of which the map has no data.</summary>
    public bool EndsInTheUnknown { get; private set; }

    /// <summary>Plans from the stance foot.</summary>
    /// <param name="terrain">It counts from that foot.</param>
    /// <param name="heading">Where the soles point.</param>
    /// <param name="stride">The way that the steady walk makes in a step, m.</param>
    /// <param name="across">From the stance foot to the other leg's lane, m.</param>
    /// <param name="liftOffHeight">Of the other foot now, m.</param>
    public void Plan(TerrainBelief terrain, Frame heading, Vec3 stride, Vec3 across, double liftOffHeight)
    {
        Direction = stride.Length > Vec3.Tiny ? stride.Unit() : heading.Forward;
        (Bounds, IsStopped, EndsInTheUnknown) = (FootholdBounds.None, false, false);
        Array.Clear(_changes);
        if (terrain.IsLevel)
        {
            return;
        }

        var usual = (int)Math.Round(stride.Length / _spacing);
        _count = Math.Min(Behind + Horizon * usual + 2 * Samples(StrideShare), SamplesMax);
        var first = -Behind * _spacing * Direction;
        _lanes[0].Survey(terrain, first, Direction, heading, _count);
        _lanes[1].Survey(terrain, first + across, Direction, heading, _count);
        _costs[0].AsSpan().Fill(double.PositiveInfinity);
        _costs[0][Behind] = 0;
        Search(usual, halt: _count);
        if (Frontier(Horizon) is var end && end < _count - 1 && end == Frontier(Horizon - 2))
        {
            // Two more steps get no further, so the way ends there.
            Search(usual, halt: end - Samples(StandOffShare));
            EndsInTheUnknown = !terrain.IsKnown(first + (end + Samples(StandOffShare)) * _spacing * Direction);
        }

        Retrace(usual, across.Dot(Direction), liftOffHeight);
    }

    private static int Samples(double shareOfHeight) => (int)(shareOfHeight / FootholdEvaluator.SpacingShare);

    /// <summary>The height of a step's foothold. The stance foot's is known.</summary>
    private double HeightOf(int step, int at) => step == 0 ? 0 : _lanes[step % 2].Heights[at];

    /// <summary>The furthest sample that a step can reach, or -1.</summary>
    private int Frontier(int step)
    {
        var at = _count - 1;
        while (at >= 0 && _costs[step][at] >= Forbidden)
        {
            at--;
        }

        return at;
    }

    /// <summary>
    /// Finds the cheapest ways to every foothold, for a walk that should go no further than a sample.
    /// </summary>
    private void Search(int usual, int halt)
    {
        for (var step = 1; step <= Horizon; step++)
        {
            var (before, due) = (Due(step - 1), Due(step));
            Extend(step, due - before, due);
        }

        // One that is already too near backs away by a sample at each step.
        int Due(int step) => Math.Min(Behind + step * usual, Math.Max(halt, Behind - step));
    }

    /// <summary>Finds the least cost of reaching each sample with a step that should end at one of them.</summary>
    private void Extend(int step, int usual, int due)
    {
        var (lane, earlier, costs) = (_lanes[step % 2], _costs[step - 1], _costs[step]);
        var (riseMax, unit) = (RiseShare * _height, FootholdEvaluator.SpacingShare * FootholdEvaluator.SpacingShare);
        costs.AsSpan().Fill(double.PositiveInfinity);
        for (var from = 0; from < _count; from++)
        {
            if (double.IsPositiveInfinity(earlier[from]))
            {
                continue;
            }

            var (level, obstacle) = (HeightOf(step - 1, from), double.NegativeInfinity);
            var last = Math.Min(from + Samples(StrideShare), _count - 1);
            for (var to = Math.Max(from - Samples(RetreatShare), 0); to <= last; to++)
            {
                obstacle = to > from ? double.MaxNative(obstacle, lane.Highest[to]) : lane.Heights[to];
                var isTooHigh = double.MaxNative(obstacle, level) - double.MinNative(lane.Heights[to], level) > riseMax;
                var change = to - from - usual;
                var cost = earlier[from] + unit * change * change + (isTooHigh ? Forbidden : 0);
                if (cost < costs[to])
                {
                    (costs[to], _before[step][to]) = (cost, from);
                }
            }
        }

        for (var at = 0; at < _count; at++)
        {
            var room = Math.Min(lane.Room[at].Behind, lane.Room[at].Ahead);
            var lack = Ramps.Linear(1 - FootholdEvaluator.SpacingShare * room / _tuning.Room);
            var lag = at - due;
            costs[at] += _tuning.LagCost * unit * lag * lag + (room == 0 ? Forbidden : _tuning.EdgeCost * lack * lack);
        }
    }

    /// <summary>Follows the cheapest last foothold back to the first.</summary>
    private void Retrace(int usual, double laneAhead, double liftOffHeight)
    {
        Span<int> places = stackalloc int[Horizon + 1];
        var ends = _costs[Horizon];
        for (var at = 0; at < _count; at++)
        {
            places[Horizon] = ends[at] < ends[places[Horizon]] ? at : places[Horizon];
        }

        for (var step = Horizon; step > 0; step--)
        {
            places[step - 1] = _before[step][places[step]];
        }

        for (var step = 1; step <= Horizon; step++)
        {
            var lengthening = _spacing * (places[step] - places[step - 1] - usual);
            var rise = HeightOf(step, places[step]) - (step > 1 ? HeightOf(step - 2, places[step - 2]) : liftOffHeight);
            var slowing = _tuning.LengthTime * Math.Max(lengthening, 0) + _tuning.RiseTime * Math.Abs(rise);
            _changes[step - 1] = new(lengthening, slowing / _height);
        }

        var (behind, ahead) = _lanes[1].Room[places[1]];
        var (middle, usable) = (laneAhead + _spacing * (places[1] - Behind), _tuning.RoomShare * _spacing);
        Bounds = behind == 0
            ? FootholdBounds.None
            : new(Direction, middle - usable * behind, middle + usable * ahead, _tuning.Give * _height);
        IsStopped = 2 * (places[Horizon] - places[0]) < usual;
    }
}
