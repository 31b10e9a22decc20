namespace Slipwalk;

/// <summary>
/// Judges the footholds along one leg's straight lane, at evenly spaced samples of the believed ground. One holds if
/// the whole sole lies on a plane that is not too steep, and nothing rises into the foot or the shin.
/// </summary>
internal sealed class FootholdEvaluator(WalkerLimits walker, FootholdTuning tuning, int samplesMax)
{
    /// <summary>The spacing of the samples, as a share of the height: under 2 cm, as a good elevation map's.</summary>
    public const double SpacingShare = 0.02;

    /// <summary>Ground that leaves a sole's plane by more than this share of the height is an edge.</summary>
    private const double RoughShare = 0.025;

    /// <summary>The steepest ground that is stood on: 29°, where usual friction has little to spare.</summary>
    private const double SlopeMax = 0.55;

    /// <summary>A leg sticks out no further than this share of the height.</summary>
    private const double BulgeShare = 0.5;

    private readonly double _spacing = SpacingShare * walker.Pendulum.Height;
    private readonly double[] _lowest = new double[samplesMax];

    /// <summary>The ground's height in the middle of the lane, m.</summary>
    public double[] Heights { get; } = new double[samplesMax];

    /// <summary>Its greatest across the sole's width, m.</summary>
    public double[] Highest { get; } = new double[samplesMax];

    /// <summary>
    /// For each foothold, how many in a row hold behind it and ahead of it, itself included. 0 if it does not.
    /// </summary>
    public (int Behind, int Ahead)[] Room { get; } = new (int, int)[samplesMax];

    /// <summary>Samples a lane from a place on along a unit vector, for a sole that points along a frame.</summary>
    public void Survey(TerrainBelief terrain, Vec3 first, Vec3 direction, Frame sole, int count)
    {
        var (forward, left, _) = sole.ToLocal(direction);
        var halfLength = 0.5 * (Math.Abs(forward) * walker.SoleLength + Math.Abs(left) * walker.SoleWidth);
        var halfWidth = 0.5 * (Math.Abs(left) * walker.SoleLength + Math.Abs(forward) * walker.SoleWidth);
        var aside = halfWidth * Vec3.UnitZ.Cross(direction);
        for (var i = 0; i < count; i++)
        {
            var place = first + i * _spacing * direction;
            var (one, other) = (terrain.Mapped(place + aside), terrain.Mapped(place - aside));

            // A slope across the lane is no edge, so it is taken out of the two sides.
            var tilt = Math.Clamp(0.5 * (one - other), -SlopeMax * halfWidth, SlopeMax * halfWidth);
            (one, other) = (one - tilt, other + tilt);
            Heights[i] = terrain.Mapped(place);
            Highest[i] = Math.Max(Heights[i], Math.Max(one, other));
            _lowest[i] = terrain.IsKnown(place) ? Math.Min(Heights[i], Math.Min(one, other)) : double.NegativeInfinity;
        }

        for (var i = 0; i < count; i++)
        {
            var holds = Holds(i, count, halfLength, forward);
            Room[i].Behind = !holds ? 0 : i > 0 ? Room[i - 1].Behind + 1 : count;
        }

        for (var i = count - 1; i >= 0; i--)
        {
            Room[i].Ahead = Room[i].Behind == 0 ? 0 : i < count - 1 ? Room[i + 1].Ahead + 1 : count;
        }
    }

    private bool Holds(int at, int count, double halfLength, double forward)
    {
        var (height, margin) = (walker.Pendulum.Height, tuning.Margin * walker.Pendulum.Height);
        var support = (int)Math.Ceiling((halfLength + margin) / _spacing);
        var (back, front) = (Math.Max(at - support, 0), Math.Min(at + support, count - 1));
        var risePerSample = (Heights[front] - Heights[back]) / (front - back);
        if (!(Math.Abs(risePerSample) < SlopeMax * _spacing))
        {
            return false;
        }

        var (reach, rough) = ((int)(BulgeShare / SpacingShare), RoughShare * height);
        for (var i = Math.Max(at - reach, 0); i <= Math.Min(at + reach, count - 1); i++)
        {
            var plane = Heights[back] + (i - back) * risePerSample;
            var above = Highest[i] - plane;
            if (i >= back && i <= front && plane - _lowest[i] > rough)
            {
                return false;
            }

            if (above > rough && Math.Abs(i - at) * _spacing < Bulge((i - at) * forward, above, halfLength) + margin)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>How far the leg sticks out, ahead or behind, below a height.</summary>
    private double Bulge(double ahead, double height, double halfLength) =>
        Math.Max(walker.Profile.At(ahead > 0 ? walker.Profile.Front : walker.Profile.Back, height), halfLength);
}
