namespace Slipwalk;

/// <summary>A place for a foot: its expected position, the map's gradient there, and what it costs to stand on.</summary>
internal readonly record struct Foothold(Vec3 Position, Vec3 Gradient, double Cost);

/// <summary>
/// What the map says about places to stand and the reach between them, corrected by what the feet have met. Costs are in
/// the planner's unit, m² of error in the divergent offset.
/// </summary>
internal sealed class Footing
{
    /// <summary>The cost of what must not be done. It is finite so that the least bad choice can still be found.</summary>
    public const double Forbidden = 1;

    /// <summary>How far a foot stays from an edge, m.</summary>
    private const double EdgeMargin = 0.025;

    /// <summary>At either end of a step, the mass is about this share of the step away from the foot.</summary>
    public const double LeanShare = 0.62;

    /// <summary>Ground is an edge where its second difference over <see cref="EdgeMargin"/> exceeds this, m.</summary>
    private const double EdgeBend = 0.015;

    /// <summary>Steeper ground has a small cost, so that flatter ground nearby is preferred.</summary>
    private const double EasySlope = 0.75;

    /// <summary>Steeper ground is a wall, whatever the friction.</summary>
    private const double WallSlope = 1.5;

    private readonly Surface _map;
    private readonly double _height;
    private readonly double _legMin;
    private readonly double _reach;
    private readonly double _stated;
    private readonly double _slopeMax;
    private readonly bool _planar;
    private double _offset;
    private double _surprise;

    public Footing(Briefing briefing)
    {
        (_map, _stated) = (briefing.Map.Surface ?? Surface.Flat, briefing.Map.Uncertainty ?? 0);
        (_height, _legMin, _reach, _planar) = (briefing.Gait.Height, briefing.Robot.LegMin, 0.97 * briefing.Robot.LegMax, briefing.Gait.IsPlanar);

        // A foothold leaves room in the friction cone for the leg to lean, which in 3D it always does.
        var lean = Math.Max(0.05, 0.6 * briefing.Gait.StepWidth / _height);
        _slopeMax = briefing.Map.Friction is { } mu ? Math.Clamp((mu - lean) / (1 + mu * lean), 0.2 * Math.Min(mu, 1), WallSlope) : WallSlope;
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

    public Vec3 Gradient(Vec3 at) => _map.Gradient(at.X, at.Y);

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

    /// <summary>The mass's height midway through a step: the gait's above the mean of the feet, or less to keep the lower one in reach.</summary>
    public double BodyHeight(Vec3 from, Vec3 to)
    {
        var rise = Math.Abs(to.Z - from.Z);
        return Math.Min(from.Z, to.Z) + Math.Clamp(HighestBody(LeanShare * (to - from).Horizontal, rise), 0.7 * _height, _height + 0.5 * rise);
    }

    /// <summary>How high above the lower foot the mass may be midway, allowing for how it moves on while that foot is down.</summary>
    public double HighestBody(Vec3 lean, double rise) => Math.Sqrt(double.MaxNative(_reach * _reach - 1.3 * lean.Dot(lean), 0)) - Uncertainty - 0.25 * rise;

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
}
