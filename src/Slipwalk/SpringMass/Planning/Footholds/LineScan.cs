namespace Slipwalk;

/// <summary>What ends a line of footholds.</summary>
internal enum Obstacle
{
    None,

    /// <summary>Ground that is too low, steep or broken to stand on, for longer than a step.</summary>
    Gap,

    /// <summary>Ground that is too high to pass.</summary>
    Wall,

    /// <summary>Ground that the map does not show.</summary>
    Unknown,
}

/// <summary>How far a line can be walked.</summary>
/// <param name="Open">The distance to its last foothold, m.</param>
/// <param name="End">What lies beyond that.</param>
/// <param name="Risk">The mean cost of the best foothold in each stretch.</param>
internal readonly record struct Way(double Open, Obstacle End, double Risk)
{
    /// <summary>The way that two feet on two lines have together.</summary>
    public Way And(Way other) => (other.Open < Open ? other : this) with { Risk = Risk + other.Risk };
}

/// <summary>Follows a line over the map, to find where it runs out of footholds.</summary>
internal sealed class LineScan(PointFootEvaluator footing)
{
    /// <summary>The distance between the places that are inspected, m: less than the smallest usable stone.</summary>
    private const double Spacing = 0.03;

    /// <summary>
    /// After a perfect foothold the next is sought this far on, m, which saves most of the work.
    /// </summary>
    private const double Leap = 3 * Spacing;

    /// <summary>The longest way between two footholds, m.</summary>
    public const double Jump = 0.8;

    /// <summary>The stretch of which the best foothold counts for the risk, m: about a step.</summary>
    private const double Stretch = 0.4;

    /// <summary>How far outside a foot's line the way must be free of posts in 3D, m, since steps stray.</summary>
    private const double SideMargin = 0.05;

    /// <summary>The share of the greatest rise at which an open way closes.</summary>
    private const double ClosingRise = 0.97;

    /// <summary>
    /// The share at which it opens again. Without the difference, ground at the limit would start and stop it by turns.
    /// </summary>
    private const double OpeningRise = 0.9;

    /// <summary>Whether the walker has stopped, so that a way must be clearly open.</summary>
    public bool Wary { get; set; }

    /// <summary>The way for both feet, from two places abreast at the stance foot's height.</summary>
    public Way Scan(Lanes start, Frame way, double needed) => footing.WidthMin == 0
        ? Scan(start.Left, way, needed, default, default)
        : Scan(start, Side.Left, way, needed).And(Scan(start, Side.Right, way, needed));

    /// <summary>The way for one of the two. It looks for posts from a little outside itself to the other.</summary>
    private Way Scan(Lanes start, Side side, Frame way, double needed)
    {
        var across = start.Left - start.Right;
        var outwards = SideMargin * (across.Dot(way.Left) < 0 ? -way.Left : way.Left);
        return side == Side.Left
            ? Scan(start.Left, way, needed, outwards, -across)
            : Scan(start.Right, way, needed, -outwards, across);
    }

    /// <summary>The way for one foot, wherever the other may go.</summary>
    public Way Scan(Vec3 start, Frame way, double needed) =>
        Scan(start, way, needed, SideMargin * way.Left, -SideMargin * way.Left);

    /// <summary>
    /// Follows a chain of footholds, each in reach of the last and with nothing too tall between or beside.
    /// </summary>
    private Way Scan(Vec3 start, Frame way, double needed, Vec3 oneSide, Vec3 otherSide)
    {
        var jump = Wary ? Jump - 2 * Spacing : Jump;
        var rise = (Wary ? OpeningRise : ClosingRise) * footing.RiseMax;
        var sweep = Math.Max(oneSide.Length, otherSide.Length);
        var risk = default(RiskTally);
        double reached = 0;
        var height = start.Z;
        var between = double.NegativeInfinity;
        var sawUnknown = false;
        var advance = Spacing;
        for (var distance = advance; reached < needed && distance - reached <= jump; distance += advance)
        {
            var place = footing.Inspect(start + distance * way.Forward, way);
            var at = place.Position;
            var lower = double.MinNative(at.Z, height);
            between = double.MaxNative(between, footing.Ground.Highest(at - advance * way.Forward, at));
            if (sweep > 0 && footing.Ground.Ceiling(at, sweep + advance) - lower > rise)
            {
                between = double.MaxNative(between, TallestPost(place, -advance * way.Forward, oneSide, otherSide));
            }

            var isUnknown = footing.Ground.KnowledgeOf(at) == Knowledge.Unknown;
            var isFit = place.Cost < PointFootEvaluator.Forbidden && !isUnknown;
            var isNext = isFit && between - lower <= rise && height - at.Z <= rise;
            if (!isNext && advance == Leap)
            {
                // The last foothold may lie within the leap.
                distance = reached;
                between = double.NegativeInfinity;
                advance = Spacing;
                continue;
            }

            sawUnknown |= isUnknown;
            advance = isNext && place.Cost == 0 ? Leap : Spacing;
            if (isNext)
            {
                reached = distance;
                height = at.Z;
                between = double.NegativeInfinity;
                sawUnknown = false;
                risk.Add(distance, place.Cost);
            }
        }

        var end = (reached >= needed, between - height > rise, sawUnknown) switch
        {
            (true, _, _) => Obstacle.None,
            (_, true, _) => Obstacle.Wall,
            (_, _, true) => Obstacle.Unknown,
            _ => Obstacle.Gap,
        };
        return new(Math.Min(reached, needed), end, risk.Mean);
    }

    /// <summary>
    /// The highest ground across the way since the last place, less what the slope explains. Its sweeps lie close
    /// enough to catch a single raised sample of a fine grid.
    /// </summary>
    private double TallestPost(in Foothold place, Vec3 back, Vec3 oneSide, Vec3 otherSide)
    {
        var sweeps = (int)Math.Round(back.Length * (2 / Spacing));
        var tallest = double.NegativeInfinity;
        for (var i = 0; i < sweeps; i++)
        {
            var at = place.Position + (double)i / sweeps * back;
            tallest = double.MaxNative(tallest, footing.Ground.Highest(at + oneSide, at + otherSide));
        }

        var slope = place.Cost < PointFootEvaluator.Forbidden ? place.Gradient : default;
        return tallest - Math.Max(Math.Max(slope.Dot(oneSide), slope.Dot(otherSide)), 0);
    }

    /// <summary>Sums the cost of the best foothold in each finished stretch.</summary>
    private struct RiskTally
    {
        private double _stretchEnd;
        private double _best;
        private double _sum;
        private int _stretches;

        public readonly double Mean => _stretches > 1 ? _sum / (_stretches - 1) : 0;

        public void Add(double distance, double cost)
        {
            if (distance > _stretchEnd)
            {
                _sum += _best;
                _stretches++;
                _stretchEnd = distance + Stretch;
                _best = cost;
            }

            _best = double.MinNative(_best, cost);
        }
    }
}
