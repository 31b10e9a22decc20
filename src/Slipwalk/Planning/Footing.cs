namespace Slipwalk;

/// <summary>
/// A place for a foot: its expected position, the map's gradient there, and what it costs to stand on.
/// </summary>
internal readonly record struct Foothold(Vec3 Position, Vec3 Gradient, double Cost);

/// <summary>
/// What the map says about places to stand and the reach between them, corrected by what the feet have met. Costs are
/// in the planner's unit, m² of error in the divergent offset.
/// </summary>
internal sealed class Footing
{
    /// <summary>
    /// The cost of what must not be done. It is finite so that the least bad choice can still be found.
    /// </summary>
    public const double Forbidden = 1;

    /// <summary>At either end of a step, the mass is about this share of the step away from the foot.</summary>
    public const double LeanShare = 0.62;

    /// <summary>How far a foot stays from an edge, m. That covers its tracking error.</summary>
    private const double EdgeMargin = 0.025;

    /// <summary>Ground is an edge where its second difference over <see cref="EdgeMargin"/> exceeds this, m.</summary>
    private const double EdgeBend = 0.015;

    /// <summary>Steeper ground has a small cost, so that flatter ground nearby is preferred.</summary>
    private const double EasySlope = 0.75;

    /// <summary>That cost, for each square of the excess slope. It is worth a few centimetres of step.</summary>
    private const double SteepCost = 1e-3;

    /// <summary>Steeper ground is a wall, whatever the friction.</summary>
    private const double WallSlope = 1.5;

    /// <summary>The share of the leg's reach that plans use. The rest covers the height's error.</summary>
    private const double ReachShare = 0.97;

    /// <summary>The tangent of the lean that any step has, however short.</summary>
    private const double LeanMin = 0.05;

    /// <summary>In 3D the mass is up to this share of the step's width to the side of a foot.</summary>
    private const double SidewaysLean = 0.6;

    /// <summary>Slopes up to this share of the friction are always allowed, so that ice can be walked.</summary>
    private const double SlopeShareMin = 0.2;

    /// <summary>How close the feet may come sideways, as a share of the step's width.</summary>
    private const double WidthShareMin = 0.3;

    /// <summary>The share of a surprise that is remembered at the next step: it fades in some twenty.</summary>
    private const double SurpriseMemory = 0.95;

    /// <summary>The most that surprises widen the margins, as a share of the height.</summary>
    private const double SurpriseMax = 0.1;

    /// <summary>The lowest that the mass is ever planned, as a share of the gait's height.</summary>
    private const double BodyHeightMin = 0.7;

    /// <summary>
    /// The square of the lean grows by this factor while a foot stays down after the middle of a step.
    /// </summary>
    private const double LeanGrowth = 1.3;

    /// <summary>The share of a step's rise that the mass climbs in that time.</summary>
    private const double ClimbShare = 0.25;

    /// <summary>What the folded leg keeps clear of its shortest length, m.</summary>
    private const double FoldMargin = 0.03;

    /// <summary>
    /// A rise uses this many times its height of the swing leg's room, since the mass lags behind it.
    /// </summary>
    private const double FoldPerRise = 1.2;

    /// <summary>A rise uses this many times its height of both legs' room together.</summary>
    private const double SpanPerRise = 1.8;

    /// <summary>A rise of this share of the height is always tried, however uncertain the ground.</summary>
    private const double RiseMin = 0.1;

    private readonly Surface _map;
    private readonly double _height;
    private readonly double _reachMin;
    private readonly double _reach;
    private readonly double _stated;
    private readonly double _slopeMax;
    private readonly bool _planar;
    private double _offset;
    private double _surprise;

    public Footing(PlannerSetup setup)
    {
        _map = setup.Map.Surface ?? Surface.Flat;
        _stated = setup.Map.Uncertainty ?? 0;
        _height = setup.Gait.Height;
        _reachMin = setup.Build.ReachMin;
        _reach = ReachShare * setup.Build.ReachMax;
        _planar = setup.Gait.IsPlanar;
        _slopeMax = setup.Map.Friction is { } friction ? SteepestFoothold(friction, setup.Gait) : WallSlope;
        WidthMin = WidthShareMin * setup.Gait.StepWidth;
        Rescale();
    }

    /// <summary>
    /// How far the ground may lie from <see cref="Height"/>: the map's own figure plus recent surprises, m.
    /// </summary>
    public double Uncertainty { get; private set; }

    /// <summary>The greatest change of height in one step, m.</summary>
    public double RiseMax { get; private set; }

    /// <summary>The longest step, m.</summary>
    public double StepMax => _height;

    /// <summary>How close the feet may come sideways, m.</summary>
    public double WidthMin { get; }

    public double Height(Vec3 at) => _map.Height(at.X, at.Y) + _offset;

    public Vec3 Gradient(Vec3 at) => _map.Gradient(at.X, at.Y);

    public double Highest(Vec3 from, Vec3 to) => _map.Highest(from, to) + _offset;

    /// <summary>A quick upper bound on the ground within a square around a place.</summary>
    public double Ceiling(Vec3 at, double radius)
    {
        var corner = new Vec3(radius, radius, 0);
        return _map.Survey(at - corner, at + corner).Ceiling + _offset;
    }

    public Skyline Skyline(Vec3 from, Vec3 to)
    {
        var middle = 0.5 * (from + to);
        var secondHalf = Highest(middle, to);
        return new(double.MaxNative(Highest(from, middle), secondHalf), secondHalf);
    }

    /// <summary>
    /// Learns from a foot on the ground. A miss beyond the stated uncertainty moves the map, and widens the margins for
    /// a while.
    /// </summary>
    public void Touch(Vec3 foot)
    {
        var miss = foot.Z - Height(foot);
        var excess = miss - Math.Clamp(miss, -_stated, _stated);
        _offset += excess;
        _surprise = Math.Min(Math.Max(SurpriseMemory * _surprise, Math.Abs(excess)), SurpriseMax * _height);
        Rescale();
    }

    /// <summary>Probes the ground around a place, along and across the heading, for edges and slope.</summary>
    public Foothold Inspect(Vec3 at, Frame frame)
    {
        var z = Height(at);
        var along = Probe(at, z, frame.Forward);
        var across = _planar ? default : Probe(at, z, frame.Left);
        var slope = Math.Sqrt(along.Slope * along.Slope + across.Slope * across.Slope);
        var steep = double.MaxNative(slope - EasySlope, 0);
        var unfit = along.Bend > EdgeBend || across.Bend > EdgeBend || slope > _slopeMax;
        var cost = unfit ? Forbidden : SteepCost * steep * steep;
        return new(new(at.X, at.Y, z), frame.ToWorld(along.Slope, across.Slope), cost);
    }

    /// <summary>
    /// The mass's height midway through a step: the gait's above the mean of the feet, or less to keep the lower one in
    /// reach.
    /// </summary>
    public double BodyHeight(Vec3 from, Vec3 to)
    {
        var rise = Math.Abs(to.Z - from.Z);
        var inReach = HighestBody(LeanShare * (to - from).Horizontal, rise);
        return Math.Min(from.Z, to.Z) + Math.Clamp(inReach, BodyHeightMin * _height, _height + 0.5 * rise);
    }

    /// <summary>
    /// How high above the lower foot the mass may be midway, allowing for how it moves on while that foot is down.
    /// </summary>
    public double HighestBody(Vec3 lean, double rise)
    {
        var upright = Math.Sqrt(double.MaxNative(_reach * _reach - LeanGrowth * lean.Dot(lean), 0));
        return upright - Uncertainty - ClimbShare * rise;
    }

    /// <summary>
    /// The slope that leaves room in the friction cone for the leg to lean, which in 3D it always does.
    /// </summary>
    private static double SteepestFoothold(double friction, Gait gait)
    {
        var lean = Math.Max(LeanMin, SidewaysLean * gait.StepWidth / gait.Height);
        return Math.Clamp((friction - lean) / (1 + friction * lean), SlopeShareMin * Math.Min(friction, 1), WallSlope);
    }

    // The swing leg must clear the higher foothold while the stance leg still reaches the lower one.
    private void Rescale()
    {
        Uncertainty = _stated + _surprise;
        var fold = _height - _reachMin - Uncertainty - ClearingSwing.Arch - FoldMargin;
        var span = fold + _reach - _height - Uncertainty;
        RiseMax = Math.Max(RiseMin * _height, Math.Min(fold / FoldPerRise, span / SpanPerRise));
    }

    /// <summary>The slope on the steeper side of a place, and how far the ground there is from straight.</summary>
    private (double Slope, double Bend) Probe(Vec3 at, double z, Vec3 axis)
    {
        var ahead = Height(at + EdgeMargin * axis);
        var behind = Height(at - EdgeMargin * axis);
        return (double.MaxMagnitude(ahead - z, z - behind) * (1 / EdgeMargin), Math.Abs(ahead + behind - 2 * z));
    }
}
