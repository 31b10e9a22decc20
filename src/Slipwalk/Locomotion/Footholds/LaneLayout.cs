namespace Slipwalk;

/// <summary>
/// Lays a <see cref="Lane"/> through the stance foot, and one through each usual foothold after it. They run along the
/// way, unless the edges nearby are oblique. Then they run square to those, so that a step changes by the least that
/// clears an edge, and is free to move along it.
/// </summary>
internal sealed class LaneLayout(WalkerLimits walker, FootholdTuning tuning)
{
    /// <summary>Edges that are within this angle of square to the way count as square, rad.</summary>
    private const double SquareAngle = 0.07;

    private readonly double _strideMax = TraversabilityScan.StrideShare * walker.Pendulum.Height;
    private readonly EdgeFinder _edges = new(walker.Pendulum);
    private readonly Lane[] _alongTheWay = [new(walker, tuning), new(walker, tuning)];
    private readonly Lane[] _acrossEdges =
        [.. Enumerable.Range(0, FootholdSearch.Horizon + 1).Select(_ => new Lane(walker, tuning))];

    private Side _landing;
    private bool _isOblique;

    /// <summary>The direction of the lanes.</summary>
    public Frame Frame { get; private set; }

    /// <summary>Where the soles point.</summary>
    public Frame Sole { get; private set; }

    /// <summary>From the stance foot to the other's place beside it, m.</summary>
    public Vec3 Across { get; private set; }

    /// <summary>The lane of a step. That of the stance foot is 0.</summary>
    public Lane this[int step] => _isOblique ? _acrossEdges[step] : _alongTheWay[step % 2];

    /// <inheritdoc cref="FootholdSearch.Survey"/>
    public void LayAlong(TerrainBelief terrain, Side landing, Frame way, Frame sole, double width, double distance)
    {
        (Frame, Sole, _landing, _isOblique) = (way, sole, landing, false);
        Across = landing.Sign() * width * sole.Left;
        _alongTheWay[0].Survey(terrain, LegOf(0), default, way, sole, distance + _strideMax);
        _alongTheWay[1].Survey(terrain, LegOf(1), Across, way, sole, distance + _strideMax);
        _alongTheWay[0].HoldStance();
    }

    /// <summary>Turns the lanes square to oblique edges, for a walk that makes a way in each step, m.</summary>
    public void SquareToEdges(TerrainBelief terrain, Vec3 stride)
    {
        var obliquity = _edges.Obliquity(terrain.Map, stride + 0.5 * Across, Frame);
        if (Math.Abs(obliquity) < SquareAngle)
        {
            return;
        }

        (Frame, _isOblique) = (Frame.Turned(Frame.At(obliquity)), true);
        var distance = FootholdSearch.Horizon * stride.Length + _strideMax;
        for (var step = 0; step < _acrossEdges.Length; step++)
        {
            var origin = step % 2 * Across + step * stride.Dot(Frame.Left) * Frame.Left;
            _acrossEdges[step].Survey(terrain, LegOf(step), origin, Frame, Sole, distance);
        }

        _acrossEdges[0].HoldStance();
    }

    /// <summary>
    /// How far a step must move to the left of its lane to keep the legs apart, if it changes by so much along it, m.
    /// It is no more than the longest step, where the lane runs sideways and that does not help.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Slide(int step, double change)
    {
        if (!_isOblique)
        {
            return 0;
        }

        var outwards = Frame.ToLocal(LegOf(step).Sign() * Sole.Left);
        var lack = walker.WidthMin - Across.Length - change * outwards.X;
        return lack > 0 ? Math.Clamp(lack / outwards.Y, -_strideMax, _strideMax) : 0;
    }

    private Side LegOf(int step) => step % 2 == 1 ? _landing : _landing.Other();
}
