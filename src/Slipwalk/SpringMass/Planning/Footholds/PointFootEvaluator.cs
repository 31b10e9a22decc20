namespace Slipwalk;

/// <summary>
/// A place for a foot: its expected position, the map's gradient there, and what it costs to stand on.
/// </summary>
internal readonly record struct Foothold(Vec3 Position, Vec3 Gradient, double Cost);

/// <summary>
/// What the ground says about places to stand and the reach between them. Costs are in the planner's unit, m² of error
/// in the divergent offset.
/// </summary>
internal sealed class PointFootEvaluator
{
    /// <summary>
    /// The cost of what must not be done. It is finite so that the least bad choice can still be found.
    /// </summary>
    public const double Forbidden = 1;

    /// <summary>The cost of unknown ground. No plan pays it, but it is better than a fall.</summary>
    private const double Unknown = 0.05;

    /// <summary>The longest step, m.</summary>
    public const double StepMax = 1;

    /// <summary>At either end of a step, the mass is about this share of the step away from the foot.</summary>
    public const double LeanShare = 0.62;

    /// <summary>A foot or leg this far from an edge is safe from any likely error of the map, m.</summary>
    public const double Comfort = 0.09;

    /// <summary>How far a foot must stay from an edge, m. That covers its tracking error.</summary>
    private const double EdgeMargin = 0.025;

    /// <summary>The cost of having no clearance at all. It outweighs a step that is 0.5 m longer.</summary>
    private const double TouchCost = 0.008;

    /// <summary>The halvings that find an edge's distance, to within a centimetre.</summary>
    private const int Halvings = 3;

    /// <summary>Ground is an edge where its second difference over <see cref="EdgeMargin"/> exceeds this, m.</summary>
    private const double EdgeBend = 0.015;

    /// <summary>The cost of a bridged hole: that of a step 20 cm longer, so it is avoided where that is easy.</summary>
    private const double BridgedCost = 8e-4;

    /// <summary>Steeper ground has a small cost, so that flatter ground nearby is preferred.</summary>
    private const double EasySlope = 0.75;

    /// <summary>That cost, for each square of the excess slope. It is worth a few centimetres of step.</summary>
    private const double SteepCost = 1e-3;

    /// <summary>Steeper ground is a wall, whatever the friction.</summary>
    private const double WallSlope = 1.5;

    /// <summary>The share of the leg's reach that plans use. The rest covers the height's error.</summary>
    private const double ReachShare = 0.97;

    /// <summary>The tangent of the lean that the shortest useful step has.</summary>
    private const double LeanMin = 0.12;

    /// <summary>In 3D the mass is up to this share of the step's width to the side of a foot.</summary>
    private const double SidewaysLean = 0.6;

    /// <summary>Slopes up to this share of the friction are always allowed, so that ice can be walked.</summary>
    private const double SlopeShareMin = 0.2;

    /// <summary>How close the feet may come sideways, as a share of the step's width.</summary>
    private const double WidthShareMin = 0.3;

    /// <summary>The lowest that the mass is ever planned, m.</summary>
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

    /// <summary>A rise of this is always tried, however uncertain the ground, m.</summary>
    private const double RiseMin = 0.1;

    private readonly double _reachMin;
    private readonly double _reach;
    private readonly double _width;

    public PointFootEvaluator(PlannerSetup setup, CorrectedMap ground)
    {
        Ground = ground;
        _reachMin = setup.Build.ReachMin;
        _reach = ReachShare * setup.Build.ReachMax;
        _width = setup.Gait.StepWidth;
        WidthMin = WidthShareMin * _width;
        Rescale();
    }

    public CorrectedMap Ground { get; }

    /// <inheritdoc cref="CorrectedMap.Uncertainty"/>
    public double Uncertainty { get; private set; }

    /// <summary>The greatest change of height in one step, m.</summary>
    public double RiseMax { get; private set; }

    /// <summary>The steepest slope that a foot may stand on.</summary>
    public double SlopeMax { get; private set; }

    /// <summary>How close the feet may come sideways, m.</summary>
    public double WidthMin { get; }

    /// <summary>The cosine of the friction cone's half angle; 0 if friction is unlimited.</summary>
    public double ConeCosine { get; private set; }

    /// <summary>Its sine.</summary>
    public double ConeSine { get; private set; }

    /// <summary>
    /// Whether unknown ground is free to step on. It is while the stance foot is on some, since the next foot must go
    /// somewhere, and at the start, since a walker at rest on the map's edge can only set off by stepping back.
    /// </summary>
    private bool IsInTheDark => Ground.Touches < 2 || Ground.IsFootOnUnknown;

    /// <summary>How far a steady force makes the mass stand from above its feet, m.</summary>
    public Vec3 Lean { get; set; }

    /// <summary>The cost of passing an edge at some distance. It grows from nothing as the comfort is lost.</summary>
    public static double Crowding(double clearance)
    {
        var lost = double.MaxNative(Comfort - clearance, 0) * (1 / Comfort);
        return TouchCost * lost * lost;
    }

    /// <inheritdoc cref="CorrectedMap.Adopt"/>
    public void Adopt(in ElevationMap chart)
    {
        Ground.Adopt(chart);
        Rescale();
    }

    /// <summary>
    /// Learns from a foot that has landed, and returns its foothold, at the mapped height if that is near.
    /// </summary>
    public Foothold Touch(Vec3 foot, Frame frame)
    {
        Ground.Touch(foot);
        Rescale();

        // Where the map has the foot on the wrong side of an edge, the foot is right.
        var mapped = Inspect(foot, frame);
        var z = Math.Clamp(mapped.Position.Z, foot.Z - Uncertainty, foot.Z + Uncertainty);
        var gradient = mapped.Cost < Forbidden ? mapped.Gradient : Ground.Gradient(foot);
        return new(foot with { Z = z }, gradient, 0);
    }

    public SwingObstacle Skyline(Vec3 from, Vec3 to)
    {
        var middle = 0.5 * (from + to);
        var secondHalf = Ground.UnderSwing(middle, to);
        return new(double.MaxNative(Ground.UnderSwing(from, middle), secondHalf), secondHalf);
    }

    /// <summary>Probes the ground around a place, along and across the heading, for edges and slope.</summary>
    public Foothold Inspect(Vec3 at, Frame frame)
    {
        var place = InspectPoint(at, frame);
        var slope = place.Gradient.Length;
        if (place.Cost >= Forbidden || slope > SlopeMax)
        {
            return place with { Cost = Forbidden };
        }

        var steep = double.MaxNative(slope - EasySlope, 0);
        var cost = SteepCost * steep * steep + place.Cost;
        return new(place.Position, place.Gradient, cost + Ground.KnowledgeOf(at) switch
        {
            Knowledge.Unknown when !IsInTheDark => Unknown,
            Knowledge.Bridged => BridgedCost,
            _ => 0,
        });
    }

    /// <summary>
    /// The mass's height midway through a step: the gait's above the mean of the feet, or less to keep the lower one in
    /// reach.
    /// </summary>
    public double BodyHeight(Vec3 from, Vec3 to)
    {
        var rise = Math.Abs(to.Z - from.Z);
        var inReach = HighestBody(LeanShare * (to - from).Horizontal, rise);
        return Math.Min(from.Z, to.Z) + Math.Clamp(inReach, BodyHeightMin, 1 + 0.5 * rise);
    }

    /// <summary>
    /// How high above the lower foot the mass may be midway, allowing for how it moves on while that foot is down.
    /// </summary>
    public double HighestBody(Vec3 lean, double rise)
    {
        var farthest = lean.Dot(lean) + 2 * Math.Abs(lean.Dot(Lean)) + Lean.Dot(Lean);
        var upright = Math.Sqrt(double.MaxNative(_reach * _reach - LeanGrowth * farthest, 0));
        return upright - Uncertainty - ClimbShare * rise;
    }

    /// <summary>Works out the limits anew, after the ground has changed.</summary>
    private void Rescale()
    {
        Uncertainty = Ground.Uncertainty;
        SlopeMax = Ground.Friction is { } friction ? SteepestFoothold(friction) : WallSlope;
        ConeCosine = Ground.Friction is { } mu ? Physics.ConeCosine(mu) : 0;
        ConeSine = Math.Sqrt(1 - ConeCosine * ConeCosine);

        // The swing leg must clear the higher foothold while the stance leg still reaches the lower one.
        var fold = 1 - _reachMin - Uncertainty - SwingTimes.Arch - FoldMargin;
        var span = fold + _reach - 1 - Uncertainty;
        RiseMax = Math.Max(RiseMin, Math.Min(fold / FoldPerRise, span / SpanPerRise));
    }

    /// <summary>
    /// The slope that leaves room in the friction cone for the leg to lean, which in 3D it always does.
    /// </summary>
    private double SteepestFoothold(double friction)
    {
        var lean = double.Hypot(LeanMin, SidewaysLean * _width);
        return Math.Clamp((friction - lean) / (1 + friction * lean), SlopeShareMin * Math.Min(friction, 1), WallSlope);
    }

    /// <summary>A place for a point foot, with what its edges cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Foothold InspectPoint(Vec3 at, Frame frame)
    {
        at = at with { Z = Ground.Height(at) };
        var along = Probe(at, frame.Forward);
        var across = _width == 0 ? default : Probe(at, frame.Left);
        var gradient = frame.ToWorld(along.Slope, across.Slope);
        var isUnfit = along.Bend > EdgeBend || across.Bend > EdgeBend || gradient.Length > SlopeMax;
        return new(at, gradient, isUnfit ? Forbidden : Crowding(EdgeDistance(at, gradient, frame)));
    }

    /// <summary>The slope on the steeper side of a place, and how far the ground there is from straight.</summary>
    private (double Slope, double Bend) Probe(Vec3 at, Vec3 axis)
    {
        var ahead = Ground.Height(at + EdgeMargin * axis) - at.Z;
        var behind = Ground.Height(at - EdgeMargin * axis) - at.Z;
        return (double.MaxMagnitude(ahead, -behind) * (1 / EdgeMargin), Math.Abs(ahead + behind));
    }

    /// <summary>How far a fit place is from the nearest edge, up to the comfortable distance.</summary>
    private double EdgeDistance(Vec3 at, Vec3 gradient, Frame frame)
    {
        var distance = EdgeWithin(Comfort, at, gradient, frame.Forward);
        distance = EdgeWithin(distance, at, gradient, -frame.Forward);
        if (_width > 0)
        {
            distance = EdgeWithin(distance, at, gradient, frame.Left);
            distance = EdgeWithin(distance, at, gradient, -frame.Left);
        }

        return distance;
    }

    private double EdgeWithin(double far, Vec3 at, Vec3 gradient, Vec3 direction)
    {
        var slope = gradient.Dot(direction);
        if (!IsBeyondAnEdge(far))
        {
            return far;
        }

        var near = EdgeMargin;
        for (var i = 0; i < Halvings; i++)
        {
            var middle = 0.5 * (near + far);
            (near, far) = IsBeyondAnEdge(middle) ? (near, middle) : (middle, far);
        }

        return 0.5 * (near + far);

        bool IsBeyondAnEdge(double distance) =>
            Math.Abs(Ground.Height(at + distance * direction) - at.Z - slope * distance) > CorrectedMap.RiserMin;
    }
}
