namespace Slipwalk;

/// <summary>The ground as the planner believes it to be: the latest map, corrected by what the feet have met.</summary>
internal sealed class CorrectedMap(Units units, ElevationMap chart)
{
    /// <summary>
    /// Ground that leaves its slope by more than this has an edge, m. A ramp's crease stays under it.
    /// </summary>
    public const double RiserMin = 0.04;

    /// <summary>
    /// The share of a single surprise that widens the next step's margins too. One kerb is soon forgotten.
    /// </summary>
    private const double SurpriseMemory = 0.5;

    /// <summary>The same share for surprises that come one after another, and so mean rough ground.</summary>
    private const double RoughnessMemory = 0.95;

    /// <summary>The most that surprises widen the margins, m. More would leave the legs no room for stairs.</summary>
    private const double SurpriseMax = 0.1;

    /// <summary>How far an edge may be misplaced, m.</summary>
    private const double EdgeError = 0.06;

    /// <summary>
    /// A foot this far beyond the map's edge is still on it, m: a walk that starts there first steps back.
    /// </summary>
    private const double Brink = 0.2;

    private ElevationMap _chart = chart;
    private double _offset;
    private double _surprise;
    private double _lastExcess;
    private double _roughness;
    private Vec3 _foot;
    private Vec3 _footBefore;
    private bool _hasDropped;

    /// <summary>
    /// How far the ground may lie from <see cref="Height"/>: the map's own figure plus recent surprises, m.
    /// </summary>
    public double Uncertainty => Stated + double.MaxNative(_surprise, _roughness);

    /// <summary>The feet that have stood on it so far, with the one on which the walk began.</summary>
    public long Touches { get; private set; }

    /// <summary>Whether the foot that landed last is on unknown ground.</summary>
    public bool IsFootOnUnknown { get; private set; }

    /// <inheritdoc cref="Map.Friction"/>
    public double? Friction => _chart.Friction;

    /// <summary>The map's own figure for its uncertainty, m.</summary>
    public double Stated => units.PerLength * _chart.Uncertainty;

    public double Height(Vec3 at) => IsGuessedLevel(at) ? _foot.Z : Corrected(_chart.Height(units.Length * at));

    public Vec3 Gradient(Vec3 at) => IsGuessedLevel(at) ? default : _chart.Gradient(units.Length * at);

    /// <summary>The greatest height under the straight line between two places.</summary>
    public double Highest(Vec3 from, Vec3 to)
    {
        if (IsGuessedLevel(from) && IsGuessedLevel(to))
        {
            return _foot.Z;
        }

        var highest = Corrected(_chart.Highest(units.Length * from, units.Length * to));
        return IsGuessedLevel(from) || IsGuessedLevel(to) ? double.MaxNative(highest, _foot.Z) : highest;
    }

    /// <summary>A quick upper bound on the ground within a square around a place.</summary>
    public double Ceiling(Vec3 at, double radius) =>
        Corrected(_chart.Ceiling(units.Length * at, units.Length * radius));

    public Knowledge KnowledgeOf(Vec3 at) =>
        _chart.IsWhole ? Knowledge.Measured : _chart.KnowledgeOf(units.Length * at);

    /// <summary>Whether the map has nothing of its own to say about a place.</summary>
    public bool IsOffMap(Vec3 at) =>
        _chart.Covers(units.Length * at)
            ? KnowledgeOf(at) == Knowledge.Unknown
            : _chart.Beyond(units.Length * at) > units.Length * Brink;

    /// <summary>
    /// The highest ground that a swing must clear. After a drop that the map lacks, its edge may lie anywhere between
    /// the feet, so the upper level counts until the swing has passed the stance foot.
    /// </summary>
    public double UnderSwing(Vec3 from, Vec3 to)
    {
        var highest = Highest(from, to);
        var isBehind = _hasDropped && (from - _foot).Horizontal.Dot(_footBefore - _foot) > 0;
        return isBehind ? double.MaxNative(highest, _footBefore.Z - _surprise) : highest;
    }

    /// <summary>Takes a new map, and ties it to the foot that landed last.</summary>
    public void Adopt(in ElevationMap renewed)
    {
        _chart = renewed;
        IsFootOnUnknown = Touches > 0 && KnowledgeOf(_foot) == Knowledge.Unknown;
        if (Touches > 0 && !IsFootOnUnknown)
        {
            _offset += Excess(_foot);
        }
    }

    /// <summary>
    /// Learns from a foot that has landed. A miss beyond the map's uncertainty moves it, and widens the margins.
    /// </summary>
    public void Touch(Vec3 foot)
    {
        var isUnknown = KnowledgeOf(foot) == Knowledge.Unknown;
        var excess = isUnknown && Touches == 0 ? 0 : Excess(foot);
        var size = Math.Min(Math.Abs(excess), SurpriseMax);
        _offset += isUnknown ? 0 : excess;
        _surprise = Math.Max(SurpriseMemory * _surprise, size);
        _roughness = Math.Max(RoughnessMemory * _roughness, Math.Min(size, _lastExcess));
        _lastExcess = size;
        _hasDropped = Touches > 0 && excess < -RiserMin;
        _footBefore = _foot;
        _foot = foot;
        Touches++;
        IsFootOnUnknown = isUnknown;
    }

    /// <summary>
    /// A foot on unknown ground is a better guess at the rest of it than the nearest data, which may lie beyond an
    /// edge.
    /// </summary>
    private bool IsGuessedLevel(Vec3 at) => IsFootOnUnknown && KnowledgeOf(at) == Knowledge.Unknown;

    private double Corrected(double mapped) => units.PerLength * mapped + _offset;

    /// <summary>
    /// The part of a foot's height above the map that neither uncertainty nor a misplaced edge explains.
    /// </summary>
    private double Excess(Vec3 foot)
    {
        var excess = ExcessOver(foot, foot.Z);
        if (Math.Abs(excess) < RiserMin)
        {
            return excess;
        }

        ReadOnlySpan<Vec3> around = [new(1, 0, 0), new(-1, 0, 0), new(0, 1, 0), new(0, -1, 0)];
        var least = excess;
        foreach (var direction in around)
        {
            least = double.MinMagnitude(least, ExcessOver(foot + EdgeError * direction, foot.Z));
        }

        return Math.Abs(excess - least) > RiserMin ? least : excess;
    }

    private double ExcessOver(Vec3 place, double z)
    {
        var miss = z - Height(place);
        return miss - Math.Clamp(miss, -Stated, Stated);
    }
}
