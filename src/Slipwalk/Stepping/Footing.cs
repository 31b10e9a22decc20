namespace Slipwalk;

/// <summary>A place for a foot: its expected position, the map's gradient there, and what it costs to stand on.</summary>
internal readonly record struct Foothold(Vec3 Position, Vec3 Gradient, double Cost);

/// <summary>
/// What the map says about places to stand and steps between them, corrected by what the feet have met. Costs are in
/// the planner's unit, m² of error in the divergent offset.
/// </summary>
internal sealed class Footing
{
    /// <summary>The cost of what must not be done. It is finite so that the least bad choice can still be found.</summary>
    public const double Forbidden = 1;

    /// <summary>How far a foot stays from an edge, m.</summary>
    public const double EdgeMargin = 0.025;

    /// <summary>At either end of a step, the mass is at most this share of the step away from the foot.</summary>
    private const double LeanShare = 0.62;

    private const double EdgeBend = 0.015;
    private const double EasySlope = 0.75;

    private readonly Surface _map;
    private readonly double _height;
    private readonly double _legMin;
    private readonly double _reach;
    private readonly double _stated;
    private readonly double _slopeMax;
    private readonly double _coneCosine;
    private readonly bool _planar;
    private double _offset;
    private double _surprise;

    public Footing(Briefing briefing)
    {
        (_map, _stated) = (briefing.Map.Surface ?? Surface.Flat, briefing.Map.Uncertainty ?? 0);
        (_height, _legMin, _reach, _planar) = (briefing.Gait.Height, briefing.Robot.LegMin, 0.97 * briefing.Robot.LegMax, briefing.Gait.IsPlanar);
        var friction = briefing.Map.Friction ?? double.PositiveInfinity;
        (_slopeMax, _coneCosine) = (Math.Min(1.5, 0.9 * friction), 1 / Math.Sqrt(1 + friction * friction));
        Rescale();
    }

    /// <summary>How far the ground may lie from <see cref="Height"/>: the map's own figure plus recent surprises, m.</summary>
    public double Uncertainty { get; private set; }

    /// <summary>The greatest change of height in one step, m.</summary>
    public double RiseMax { get; private set; }

    /// <summary>The longest step, m.</summary>
    public double StepMax => _height;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Height(Vec3 at) => _map.Height(at.X, at.Y) + _offset;

    public double Highest(Vec3 from, Vec3 to) => _map.Highest(from, to) + _offset;

    /// <summary>A quick upper bound on the ground within a square around a place.</summary>
    public double Ceiling(Vec3 at, double radius) => _map.Survey(at - new Vec3(radius, radius, 0), at + new Vec3(radius, radius, 0)).Ceiling + _offset;

    public Skyline Skyline(Vec3 from, Vec3 to)
    {
        var middle = 0.5 * (from + to);
        var secondHalf = Highest(middle, to);
        return new(double.MaxNative(Highest(from, middle), secondHalf), secondHalf);
    }

    /// <summary>Learns from a foot on the ground. A miss beyond the stated uncertainty moves the map, and widens the margins for a while.</summary>
    public void Touch(Vec3 foot)
    {
        var miss = foot.Z - Height(foot);
        var excess = miss - Math.Clamp(miss, -_stated, _stated);
        _offset += excess;
        _surprise = Math.Min(Math.Max(0.95 * _surprise, Math.Abs(excess)), 0.1 * _height);
        Rescale();
    }

    /// <summary>Probes the ground around a place, along and across the heading, for edges and slope.</summary>
    public Foothold Inspect(Vec3 at, Frame frame)
    {
        var z = Height(at);
        var (along, bend) = Probe(at, z, frame.Forward);
        var (across, bendAcross) = _planar ? default : Probe(at, z, frame.Left);
        var slope = Math.Sqrt(along * along + across * across);
        var steep = double.MaxNative(slope - EasySlope, 0);
        var cost = bend > EdgeBend || bendAcross > EdgeBend || slope > _slopeMax ? Forbidden : 1e-3 * steep * steep;
        return new(new(at.X, at.Y, z), frame.ToWorld(along, across), cost);
    }

    /// <summary>The cost of a step for reach, friction and the clearance of both legs. The legs must stay inside the friction cone when they lean <paramref name="slipMargin"/> times as far as expected.</summary>
    public double StepCost(in Foothold from, in Foothold to, double slipMargin)
    {
        var step = to.Position - from.Position;
        var (lean, rise) = (LeanShare * step.Horizontal, Math.Abs(step.Z));
        var crouch = double.MaxNative(_height + 0.5 * rise - HighestBody(lean, rise), 0);
        var excess = double.MaxNative(rise - RiseMax, crouch - 0.15 * _height);
        if (excess > 0)
        {
            return Forbidden + excess;
        }

        // On uncertain ground the foot lands early, while the mass is further behind it.
        var (early, tall) = (1 + 2 * Uncertainty / _height, double.MaxNative(rise - 0.6 * RiseMax, 0));
        return 0.2 * tall * tall + 0.5 * crouch * crouch + LegCost(from, lean with { Z = _height + 0.5 * step.Z }, slipMargin) + LegCost(to, (-early * lean) with { Z = _height - 0.5 * step.Z }, slipMargin);
    }

    /// <summary>The mass's height midway through a step: the gait's above the mean of the feet, or less to keep the lower one in reach.</summary>
    public double BodyHeight(Vec3 from, Vec3 to)
    {
        var rise = Math.Abs(to.Z - from.Z);
        return Math.Min(from.Z, to.Z) + Math.Clamp(HighestBody(LeanShare * (to - from).Horizontal, rise), 0.7 * _height, _height + 0.5 * rise);
    }

    /// <summary>How high above the lower foot the mass may be midway, allowing for its climb until that foot lifts.</summary>
    private double HighestBody(Vec3 lean, double rise) => Math.Sqrt(double.MaxNative(_reach * _reach - 1.3 * lean.Dot(lean), 0)) - Uncertainty - 0.25 * rise;

    // The swing leg must clear the higher foothold while the stance leg still reaches the lower one.
    private void Rescale()
    {
        Uncertainty = _stated + _surprise;
        var room = _height - _legMin - Uncertainty - ClearingSwing.Arch - 0.03;
        RiseMax = Math.Max(0.1 * _height, Math.Min(room / 1.2, (room + _reach - _height - Uncertainty) / 1.8));
    }

    /// <summary>The slope on the steeper side of a place, and how far the ground there is from straight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Slope, double Bend) Probe(Vec3 at, double z, Vec3 axis)
    {
        var (ahead, behind) = (Height(at + EdgeMargin * axis), Height(at - EdgeMargin * axis));
        return (double.MaxMagnitude(ahead - z, z - behind) * (1 / EdgeMargin), Math.Abs(ahead + behind - 2 * z));
    }

    /// <summary>The cost of a leg that runs from a foothold along a line, for leaving the friction cone and for passing near a riser.</summary>
    private double LegCost(in Foothold foothold, Vec3 line, double slipMargin)
    {
        double cost = 0;
        if (_coneCosine > 0)
        {
            var normal = new Vec3(0, 0, 1) - foothold.Gradient;
            var force = (slipMargin * line) with { Z = line.Z };
            cost = 0.3 * double.MaxNative(_coneCosine - force.Dot(normal) / Math.Sqrt(force.Dot(force) * normal.Dot(normal)), 0);
        }

        // Look under the leg up to the height of the tallest step, and place the first riser there by halving.
        // The mass moves on a little before the leg lifts, however short the step.
        var lean = line.Horizontal;
        var (run, near, far) = ((1 + 0.025 * _height / (lean.Length + 1e-9)) / line.Z * lean, 0.0, 0.6 * _height);
        var riser = Riser(foothold, far * run);
        if (riser == 0)
        {
            return cost;
        }

        for (var i = 0; i < 4; i++)
        {
            var middle = 0.5 * (near + far);
            (near, far) = Riser(foothold, middle * run) > 0 ? (near, middle) : (middle, far);
        }

        // A grid's wall leans back, so its height is taken a little further on. A far taller one behind it counts too.
        var cut = double.MaxNative(Riser(foothold, (far + 0.15 * _height) * run) - near, riser - 0.6 * _height);
        var (sure, possible) = (double.MaxNative(cut, 0), double.MaxNative(cut + 2 * Uncertainty + 0.04, 0));
        return cost + 0.5 * sure + 0.1 * possible * possible;
    }

    /// <summary>How far the ground rises above a foothold within some way of it, if that is a step up and no mere slope; else 0.</summary>
    private double Riser(in Foothold foothold, Vec3 way) =>
        Highest(foothold.Position, foothold.Position + way) - foothold.Position.Z is var above && above - double.MaxNative(foothold.Gradient.Dot(way), 0) > 0.04 ? above : 0;
}
