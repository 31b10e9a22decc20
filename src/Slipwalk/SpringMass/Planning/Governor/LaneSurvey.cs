namespace Slipwalk;

/// <summary>
/// Looks to both sides for two lines that the feet can follow: a row of stones, or a way clear of a kerb's edge. It
/// scans a line or so at each tick, so that no one tick is long.
/// </summary>
internal sealed class LaneSurvey(PlannerSetup setup, LineScan wayAhead)
{
    /// <summary>The distance between lines, m: an edge's margin.</summary>
    private const double Spacing = 0.025;

    /// <summary>The lines to either side. They reach half the walker's height, which a few steps cover.</summary>
    private const int LinesAside = 20;

    /// <summary>
    /// How far all its steps aside may take the walker from its line, m, so that no wall leads it away.
    /// </summary>
    private const double AsideMax = 0.6;

    /// <summary>Lines scanned a second, so that a survey ends well within a step.</summary>
    private const double ScanRate = 250;

    /// <summary>
    /// How much further a line must be open than the way needs, m, so that it does not creep along a slanting wall.
    /// </summary>
    private const double Further = 0.75;

    /// <summary>
    /// The narrowest and the widest stance, as shares of the gait's. Both leave steps room to keep balance.
    /// </summary>
    private const double Narrowest = 0.79, Widest = 2.01;

    /// <summary>
    /// The cost of moving aside and of changing the width, for each m². Both are small beside an edge's.
    /// </summary>
    private const double ShiftCost = 0.002, WidthCost = 0.03;

    private readonly Way[] _ways = new Way[2 * LinesAside + 1];
    private readonly double _width = setup.Gait.StepWidth;
    private readonly int _linesPerTick = (int)Math.Ceiling(ScanRate / setup.ControlRate);
    private Vec3 _centre;
    private Frame _heading;
    private Frame _way;
    private double _needed;
    private int _next = int.MaxValue;
    private bool _isFresh;

    /// <summary>Starts a survey along or against the heading, around a place at the stance foot's height.</summary>
    public void Begin(Vec3 centre, Frame heading, Frame way, double needed)
    {
        _centre = centre;
        _heading = heading;
        _way = way;
        _needed = needed + Further;
        _next = 0;
        _isFresh = true;
    }

    /// <summary>Carries the survey on for a tick's share of work.</summary>
    public void Continue()
    {
        for (var i = 0; i < _linesPerTick && _next < _ways.Length; i++)
        {
            _ways[_next] = wayAhead.Scan(Line(_next), _way, _needed);
            _next++;
        }
    }

    /// <summary>The best pair of lines of a survey that has just ended, if it costs less than a given risk.</summary>
    /// <param name="risk">That of the present way.</param>
    /// <param name="aside">How far to the left of its own line the walker has already stepped, m.</param>
    public Lanes? Take(double risk, double aside)
    {
        if (!_isFresh || _next < _ways.Length)
        {
            return null;
        }

        _isFresh = false;
        risk += ShiftCost * aside * aside;
        Lanes? best = null;
        for (var right = 0; right < _ways.Length; right++)
        {
            for (var left = right + 1; left < _ways.Length && _ways[left].End != Obstacle.Wall; left++)
            {
                var cost = Cost(left, right, aside);
                if (cost < risk)
                {
                    risk = cost;
                    best = new(Line(left), Line(right));
                }
            }
        }

        return best;
    }

    private Vec3 Line(int index) => _centre + Spacing * (index - LinesAside) * _heading.Left;

    private double Cost(int left, int right, double aside)
    {
        var width = Spacing * (left - right);
        var isOpen = _ways[left].End == Obstacle.None && _ways[right].End == Obstacle.None;
        if (!isOpen || width < Narrowest * _width || width > Widest * _width)
        {
            return double.PositiveInfinity;
        }

        var shift = aside + Spacing * (0.5 * (left + right) - LinesAside);
        if (Math.Abs(shift) > AsideMax)
        {
            return double.PositiveInfinity;
        }

        var change = width - _width;
        return _ways[left].Risk + _ways[right].Risk + ShiftCost * shift * shift + WidthCost * change * change;
    }
}
