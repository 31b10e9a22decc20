namespace Slipwalk;

/// <summary>The highest mapped ground under a swing: under all of it, and under the half nearer the foothold.</summary>
internal readonly record struct Skyline(double Whole, double SecondHalf)
{
    /// <summary>An estimate from the heights at the start, the stance foot and the end.</summary>
    public static Skyline Over(double from, double over, double to)
    {
        var secondHalf = double.MaxNative(over, to);
        return new(double.MaxNative(from, secondHalf), secondHalf);
    }
}

/// <summary>The least time that a swing takes within the walker's limits.</summary>
/// <param name="build">The walker.</param>
/// <param name="sweepShare">The share of its horizontal limit that plans use, as a constant thrust.</param>
internal abstract class SwingTimes(Build build, double sweepShare)
{
    /// <summary>How far above the highest possible ground the foot crosses, m.</summary>
    public const double Arch = 0.07;

    /// <summary>
    /// The share of the speed limit for crossing, which leaves some for the ends of the rise and fall.
    /// </summary>
    private const double CrossingShare = 0.75;

    private readonly double _sweep = sweepShare * build.SweepMax;
    private readonly double _crossingSpeed = CrossingShare * build.FootSpeedMax;

    /// <summary>The greatest horizontal acceleration, m/s².</summary>
    public double SweepMax { get; } = build.SweepMax;

    /// <summary>The mass's velocity, to which the limit on the foot's speed is relative.</summary>
    public Vec3 MassVelocity { get; set; }

    /// <summary>Allows for the time that a contact takes to be reported, s.</summary>
    public virtual void Expect(double latency)
    {
    }

    /// <summary>Whether the foot's speed, more than its acceleration, sets the time of a level swing.</summary>
    public bool IsBoundBySpeed(double distance) => distance * _sweep > 2 * _crossingSpeed * _crossingSpeed;

    /// <summary>
    /// The least time until weight can go onto a foothold, from a foot's state and the ground between.
    /// </summary>
    public abstract double Shortest(Vec3 foot, Vec3 velocity, Vec3 foothold, Skyline ground);

    /// <summary>The same for a later swing, from rest.</summary>
    public virtual double Ahead(Vec3 from, Vec3 to, Skyline ground) => Shortest(from, default, to, ground);

    /// <summary>The least time of a swing over level ground, from lift-off until weight can go onto the foot.</summary>
    public abstract double Level(double distance, double massSpeed);

    /// <summary>The least time to cover a horizontal way and stop there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Crossing(Vec3 way, Vec3 velocity)
    {
        var distance = way.Length;
        var direction = 1 / double.MaxNative(distance, Vec3.Tiny) * way;
        var top = double.MaxNative(_crossingSpeed + MassVelocity.Dot(direction), 0.5 * _crossingSpeed);
        var time = Travel(distance, velocity.Dot(direction), 0, _sweep, top);
        return double.MaxNative(time, velocity.Horizontal.Length / SweepMax);
    }

    /// <summary>The time to cover a distance between two speeds, at full acceleration up to the top speed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static double Travel(double distance, double first, double last, double acceleration, double top)
    {
        var peakSquared = acceleration * distance + 0.5 * (first * first + last * last);
        var peak = double.MinNative(Math.Sqrt(peakSquared), top);
        var time = (peak + peakSquared / double.MaxNative(peak, Vec3.Tiny) - first - last) / acceleration;
        return double.MaxNative(time, 0);
    }

    /// <summary>The least time to cover a distance from rest to rest, along the way that the mass goes.</summary>
    protected double LevelCrossing(double distance, double massSpeed) =>
        Travel(distance, 0, 0, _sweep, _crossingSpeed + massSpeed);
}
