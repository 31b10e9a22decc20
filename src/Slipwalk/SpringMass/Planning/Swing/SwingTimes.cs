namespace Slipwalk;

/// <summary>The highest mapped ground under a swing: under all of it, and under the half nearer the foothold.</summary>
internal readonly record struct SwingObstacle(double Whole, double SecondHalf)
{
    /// <summary>An estimate from the heights at the start, the stance foot and the end.</summary>
    public static SwingObstacle Over(double from, double over, double to)
    {
        var secondHalf = double.MaxNative(over, to);
        return new(double.MaxNative(from, secondHalf), secondHalf);
    }
}

/// <summary>The shape of a <see cref="ClearingSwing"/>, and the least time that each part of it takes.</summary>
internal sealed class SwingTimes(LegLimits build, PointFootEvaluator footing)
{
    /// <summary>How far above the highest possible ground the foot crosses, m.</summary>
    public const double Arch = 0.07;

    /// <summary>
    /// The share of the speed limit for crossing, which leaves some for the ends of the rise and fall.
    /// </summary>
    private const double CrossingShare = 0.75;

    /// <summary>How far below its arch the foot may be and still move sideways, m.</summary>
    public const double Sag = 0.04;

    /// <summary>How far above the highest possible ground it is already down to its landing speed, m.</summary>
    public const double SlowAbove = 0.004;

    /// <summary>Where the ground falls away, the foot comes down this far while it crosses, m.</summary>
    private const double DropWhileCrossing = 0.15;

    /// <summary>The share of the speed limit for rising and falling, which leaves some for crossing.</summary>
    private const double ClimbShare = 0.75;

    /// <summary>
    /// The share of the vertical limit that plans use, so that the foot can keep to its braking curve.
    /// </summary>
    private const double LiftShare = 0.85;

    /// <summary>
    /// The share of the horizontal limit that plans use. A cubic needs half as much again as a constant thrust.
    /// </summary>
    private const double SweepShare = 0.6;

    /// <summary>The speed of landing on known ground, m/s. It is soft, and still finds the ground promptly.</summary>
    private const double LandingSpeedMin = 0.35;

    /// <summary>
    /// The speed added for each metre of uncertainty, 1/s, which bounds the time to search that depth.
    /// </summary>
    private const double SearchRate = 9;

    /// <summary>
    /// How far a leg may go on extending after it has met the ground, m. More would throw the body up.
    /// </summary>
    private const double Overtravel = 0.05;

    /// <summary>The share of the uncertainty below the map at which a contact is still in time.</summary>
    public const double LateShare = 0.75;

    /// <summary>The same share for a foot that hurries, and is through the band in a few milliseconds anyway.</summary>
    private const double HurriedShare = 0.5;

    /// <summary>The share of the fall from the arch that overlaps the crossing. The rest is margin.</summary>
    public const double OverlapShare = 0.8;

    /// <summary>How far the foot may move sideways before it is clear, m: less than an edge's margin.</summary>
    private const double EarlyWay = 0.01;

    private readonly double _sweep = SweepShare * build.SweepMax;
    private readonly double _crossingSpeed = CrossingShare * build.FootSpeedMax;
    private readonly double _overlap = OverlapShare * Math.Sqrt(2 * Arch / (LiftShare * build.LiftMax));

    /// <summary>The mass's velocity, to which the limit on the foot's speed is relative.</summary>
    public Vec3 MassVelocity { get; set; }

    /// <summary>The vertical acceleration that plans use, m/s².</summary>
    public double Lift { get; } = LiftShare * build.LiftMax;

    /// <summary>The greatest vertical speed, m/s.</summary>
    public double ClimbSpeed { get; } = ClimbShare * build.FootSpeedMax;

    /// <summary>How long before it is clear the foot may set off, s.</summary>
    public double HeadStart { get; } = Math.Sqrt(2 * EarlyWay / build.SweepMax);

    /// <summary>The fastest that a foot may meet the ground, m/s.</summary>
    public double ImpactSpeed { get; private set; }

    /// <summary>The speed of landing: soft on known ground, and faster where there is more depth to search.</summary>
    public double LandingSpeed => double.MinNative(
        LandingSpeedMin + SearchRate * footing.Uncertainty, double.MinNative(ImpactSpeed, 0.5 * ClimbSpeed));

    /// <summary>
    /// Allows for the time that a contact takes to be reported: v × latency + v² / 2a is the overtravel.
    /// </summary>
    public void Expect(double latency)
    {
        var lost = Lift * latency;
        ImpactSpeed = Math.Min(Math.Sqrt(lost * lost + 2 * Lift * Overtravel) - lost, ClimbSpeed);
    }

    /// <summary>Whether the foot's speed, more than its acceleration, sets the time of a level swing.</summary>
    public bool IsBoundBySpeed(double distance) => distance * _sweep > 2 * _crossingSpeed * _crossingSpeed;

    /// <summary>
    /// The least time until weight can go onto a foothold, from a foot's state and the ground between.
    /// </summary>
    public double Shortest(Vec3 foot, Vec3 velocity, Vec3 foothold, SwingObstacle ground)
    {
        var climb = ground.Whole + footing.Uncertainty + Arch - foot.Z;
        var rise = climb > Sag ? Rise(climb, double.MaxNative(velocity.Z, 0)) : 0;
        var crossing = Crossing((foothold - foot).Horizontal, velocity);
        var drop = Drop(foot.Z, ground, foothold.Z) + (1 + HurriedShare) * footing.Uncertainty + SlowAbove;
        return rise + double.MaxNative(crossing - _overlap, 0) + Plunge(drop, 0, ImpactSpeed);
    }

    /// <summary>The least time of a swing over level ground, from lift-off until weight can go onto the foot.</summary>
    public double Level(double distance, double massSpeed) =>
        Travel(distance, 0, 0, _sweep, _crossingSpeed + massSpeed) + Shortest(default, default, default, default);

    /// <summary>The time from the end of the crossing until the weight may go onto a foot that lands softly.</summary>
    public double Fall(double footHeight, SwingObstacle ground, double foothold)
    {
        var landing = LandingSpeed;
        var slowly = (1 + LateShare) * footing.Uncertainty + SlowAbove;
        return Travel(Drop(footHeight, ground, foothold), 0, landing, Lift, ClimbSpeed) + slowly / landing - _overlap;
    }

    /// <summary>
    /// The least time to come down by a height from a downward speed, and end no faster than another.
    /// </summary>
    public double Plunge(double height, double first, double last)
    {
        var reached = Math.Sqrt(first * first + 2 * Lift * height);
        return reached <= last ? (reached - first) / Lift : Travel(height, first, last, Lift, ClimbSpeed);
    }

    /// <summary>The least time to cover a horizontal way and stop there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Crossing(Vec3 way, Vec3 velocity)
    {
        var distance = way.Length;
        var direction = 1 / double.MaxNative(distance, Vec3.Tiny) * way;
        var top = double.MaxNative(_crossingSpeed + MassVelocity.Dot(direction), 0.5 * _crossingSpeed);
        var time = Travel(distance, velocity.Dot(direction), 0, _sweep, top);
        return double.MaxNative(time, velocity.Horizontal.Length / build.SweepMax);
    }

    /// <summary>The time to cover a distance between two speeds, at full acceleration up to the top speed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Travel(double distance, double first, double last, double acceleration, double top)
    {
        var peakSquared = acceleration * distance + 0.5 * (first * first + last * last);
        var peak = double.MinNative(Math.Sqrt(peakSquared), top);
        var time = (peak + peakSquared / double.MaxNative(peak, Vec3.Tiny) - first - last) / acceleration;
        return double.MaxNative(time, 0);
    }

    /// <summary>The time until a foot that must climb to the arch may set off.</summary>
    private double Rise(double climb, double speed)
    {
        var lastPart = Math.Sqrt(2 * Sag / Lift);
        return double.MaxNative(Travel(climb, speed, 0, Lift, ClimbSpeed) - lastPart - HeadStart, 0);
    }

    /// <summary>From where the crossing ends down to where a soft landing slows.</summary>
    private double Drop(double footHeight, SwingObstacle ground, double foothold)
    {
        var above = footing.Uncertainty + Arch;
        var cruise = double.MaxNative(ground.Whole + above, footHeight);
        var top = double.MaxNative(ground.SecondHalf + above, cruise - DropWhileCrossing);
        return double.MaxNative(top - foothold - footing.Uncertainty - SlowAbove, 0);
    }
}
