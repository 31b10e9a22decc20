namespace Slipwalk;

/// <summary>One place where a foot might stand.</summary>
internal struct FootholdSample
{
    /// <summary>The ground's height under the middle of the sole, m.</summary>
    public double Height;

    /// <summary>Its greatest and least across the sole's width, m. The least of unknown ground has no bottom.</summary>
    public double Highest, Lowest;

    /// <summary>Its slope across that width.</summary>
    public double Tilt;

    /// <summary>Whether the map has data there.</summary>
    public bool IsKnown;

    /// <summary>
    /// Of standing there, where changing a step by h costs 1. It is infinite if the ground does not hold.
    /// </summary>
    public double Cost;

    /// <summary>How many in a row hold behind it and ahead of it, itself included.</summary>
    public int Behind, Ahead;

    /// <summary>How far it is to the left of its lane, m.</summary>
    public double Shift;

    public readonly bool Holds => double.IsFinite(Cost);
}

/// <summary>
/// The footholds of one leg along the way, at evenly spaced samples. Where its own line offers none for a long stretch,
/// as along a kerb or beside a stone, each is the best of some lines to either side.
/// </summary>
internal sealed class Lane(WalkerLimits walker, FootholdTuning tuning)
{
    /// <summary>The spacing of the samples, as a share of the height: about 1 cm, as a good elevation map's.</summary>
    public const double SpacingShare = 0.015;

    /// <summary>The samples behind the stance foot, and the most in all: 0.45 and 5.4 times the height.</summary>
    public const int Behind = 30, SamplesMax = 360;

    /// <summary>A stretch without a foothold is long from this share of the height. Stairs have shorter ones.</summary>
    private const double BarrenShare = 0.55;

    /// <summary>
    /// The other lines, outwards from its own, as shares of the height. Inwards the other leg is near.
    /// </summary>
    private static readonly double[] Detours = [0.07, -0.07, 0.15, 0.24];

    private readonly FootholdEvaluator _evaluator = new(walker, tuning);
    private readonly FootholdSample[] _samples = new FootholdSample[SamplesMax];
    private readonly FootholdSample[] _beside = new FootholdSample[SamplesMax];
    private Vec3 _origin;
    private Frame _way;
    private int _count;

    /// <summary>m.</summary>
    public double Spacing { get; } = SpacingShare * walker.Pendulum.Height;

    public ReadOnlySpan<FootholdSample> Samples => _samples.AsSpan(0, _count);

    /// <summary>The number of samples in a share of the height.</summary>
    public static int Within(double shareOfHeight) => (int)(shareOfHeight / SpacingShare);

    /// <summary>Samples the line of a leg through a place, up to a distance ahead of it, m.</summary>
    public void Survey(TerrainBelief terrain, Side side, Vec3 origin, Frame way, Frame sole, double distance)
    {
        (_origin, _way) = (origin, way);
        _count = Math.Min(Behind + (int)(distance / Spacing), SamplesMax);
        var first = origin - Behind * Spacing * way.Forward;
        _evaluator.Judge(terrain, first, way, sole, _samples.AsSpan(0, _count));
        if (!IsBarren())
        {
            return;
        }

        var outwards = Math.CopySign(walker.Pendulum.Height, side.Sign() * sole.Left.Dot(way.Left));
        foreach (var detour in Detours)
        {
            _evaluator.Judge(terrain, first + detour * outwards * way.Left, way, sole, _beside.AsSpan(0, _count));
            for (var i = 0; i < _count; i++)
            {
                var other = _beside[i] with { Cost = _beside[i].Cost + detour * detour, Shift = detour * outwards };
                _samples[i] = other.Cost < _samples[i].Cost ? other : _samples[i];
            }
        }
    }

    /// <summary>Puts the sample of the stance foot where that foot is, whatever the map says.</summary>
    public void HoldStance() => (_samples[Behind].Height, _samples[Behind].Shift) = (0, 0);

    /// <summary>Where a sample is, from the stance foot.</summary>
    public Vec3 PlaceOf(int at) =>
        _origin + _way.ToWorld((at - Behind) * Spacing, _samples[at].Shift) + _samples[at].Height * Vec3.UnitZ;

    /// <summary>Where around a sample that holds the foot may land.</summary>
    public FootholdBounds BoundsOf(int at, TerrainBelief terrain, Frame sole)
    {
        var (place, usable) = (PlaceOf(at), tuning.RoomShare * Spacing);
        var (right, left) = _evaluator.RoomAcross(terrain, place, _way, sole);
        var least = new Vec3(-usable * _samples[at].Behind, -tuning.RoomShare * right, 0);
        var most = new Vec3(usable * _samples[at].Ahead, tuning.RoomShare * left, 0);
        return new(_way, _way.ToLocal(place) + least, _way.ToLocal(place) + most);
    }

    private bool IsBarren()
    {
        var run = 0;
        for (var i = Behind; i < _count && run < Within(BarrenShare); i++)
        {
            run = _samples[i].Holds ? 0 : run + 1;
        }

        return run == Within(BarrenShare);
    }
}
