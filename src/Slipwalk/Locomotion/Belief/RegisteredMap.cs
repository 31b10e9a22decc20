namespace Slipwalk;

/// <summary>
/// The elevation map, registered to the feet. Heights count from the stance foot, so a map that is too high or too low
/// does no harm. Along the way it is shifted by the least that explains a strike or a landing at another level.
/// </summary>
internal sealed class RegisteredMap(WalkerLimits walker, ElevationMap map)
{
    /// <summary>The estimate of a foot may be this share of the height off the map's.</summary>
    private const double DriftShare = 0.05;

    /// <summary>As <see cref="ControlStatus.OffMap"/> says.</summary>
    private const double OffMapShare = 0.2;

    /// <summary>The shifts that are tried: a lane's spacing apart, up to half a tread to either side.</summary>
    private const int Shifts = 25;

    /// <summary>A gradient is taken over this share of the height to either side: about half a sole.</summary>
    private const double SpanShare = 0.1;

    /// <summary>Steep ground is sought along so many spokes, in so many stretches each.</summary>
    private const int Spokes = 8, Stretches = 6;

    private readonly double _height = walker.Pendulum.Height;
    private ElevationMap _map = map;
    private Vec3 _stance, _shift, _forward;
    private double _level;

    /// <inheritdoc cref="Map.Uncertainty"/>
    public double Uncertainty => _map.Uncertainty;

    /// <inheritdoc cref="Map.Friction"/>
    public double? Friction => _map.Friction;

    /// <summary>Whether it shows nothing but level ground that is known.</summary>
    public bool IsLevel => _map.IsWhole && _map.Surface.Min.Z == _map.Surface.Max.Z;

    /// <summary>Whether the stance foot is well beyond its edges, or where it has no data.</summary>
    public bool IsLeft => _map.Beyond(_stance) > OffMapShare * _height || !IsKnown(default);

    /// <summary>Takes a newer map.</summary>
    public void Adopt(in ElevationMap newer)
    {
        _map = newer;
        _level = LevelUnderStance(_level);
    }

    /// <summary>
    /// Counts from a foot at a place in the world. Unless it is the first, it has risen by so much, m.
    /// </summary>
    public void StandOn(Vec3 foot, Frame heading, double? rise)
    {
        _forward = heading.Forward;
        Follow(foot);
        _level = LevelUnderStance((_level + rise) ?? _map.Height(_stance));
    }

    /// <summary>Keeps up with that foot, which rolls, and drifts with the estimate.</summary>
    public void Follow(Vec3 foot) => _stance = foot + _shift;

    /// <summary>The height at a horizontal offset, m.</summary>
    public double Height(Vec3 offset) => _map.Height(_stance + offset) - _level;

    /// <summary>Whether it has data there.</summary>
    public bool IsKnown(Vec3 offset) => _map.KnowledgeOf(_stance + offset) != Knowledge.Unknown;

    /// <summary>The gradient that a sole would lie at there. It ignores an edge nearby.</summary>
    public Vec3 Gradient(Vec3 offset)
    {
        if (IsLevel)
        {
            return default;
        }

        var (middle, span) = (Height(offset), SpanShare * _height);
        return new(Slope(Vec3.UnitX), Slope(Vec3.UnitY), 0);

        // The sole bridges a crease. Beside an edge the minmod limiter takes the lesser difference, if both agree.
        double Slope(Vec3 axis)
        {
            var (behind, ahead) = (middle - Height(offset - span * axis), Height(offset + span * axis) - middle);
            var isEdge = Math.Max(Math.Abs(behind), Math.Abs(ahead)) > TerrainBelief.StoodSlopeMax * span;
            var lesser = behind * ahead > 0 ? Math.MinMagnitude(behind, ahead) : 0;
            return (isEdge ? lesser : 0.5 * (behind + ahead)) / span;
        }
    }

    /// <summary>The highest ground between two offsets, m.</summary>
    public double Highest(Vec3 from, Vec3 to) => _map.Highest(_stance + from, _stance + to) - _level;

    /// <summary>The steepest slope within a distance of an offset.</summary>
    public double SteepestNear(Vec3 centre, double radius)
    {
        var (length, rise) = (radius / Stretches, 0.0);
        for (var spoke = 0; spoke < Spokes && !IsLevel; spoke++)
        {
            var stretch = length * Frame.At(spoke * Math.Tau / Spokes).Forward;
            var inner = Height(centre);
            for (var i = 1; i <= Stretches; i++)
            {
                var outer = Height(centre + i * stretch);
                rise = Math.Max(rise, Math.Abs(outer - inner));
                inner = outer;
            }
        }

        return rise / length;
    }

    /// <summary>
    /// Puts the nearest riser where a foot that travels along a unit vector has struck one. Returns how far that moves
    /// the ground, m.
    /// </summary>
    public Vec3 FitStrike(Vec3 place, Vec3 travel)
    {
        var (spacing, drift) = (Lane.SpacingShare * _height, DriftShare * _height);
        for (var i = 0; i < Shifts; i++)
        {
            var top = Height(place + Candidate(i));
            if (top > place.Z - drift && top > Height(place + Candidate(i) - spacing * travel) + drift)
            {
                Shift(Candidate(i));
                return -Candidate(i);
            }
        }

        return default;
    }

    /// <summary>
    /// Puts the nearest ground that is within a tolerance of its height under a sole that has landed.
    /// </summary>
    public void FitLanding(Vec3 place, double tolerance)
    {
        var half = 0.5 * walker.SoleLength * _forward;
        for (var i = 0; i < Shifts; i++)
        {
            if (Math.Abs(Highest(place + Candidate(i) - half, place + Candidate(i) + half) - place.Z) < tolerance)
            {
                Shift(Candidate(i));
                return;
            }
        }
    }

    /// <summary>The shifts from none outwards, behind and ahead in turn.</summary>
    private Vec3 Candidate(int index) =>
        (index % 2 == 0 ? index : -index - 1) * 0.5 * Lane.SpacingShare * _height * _forward;

    private void Shift(Vec3 shift) => (_shift, _stance) = (_shift + shift, _stance + shift);

    /// <summary>
    /// Near an edge a little drift puts the foot on the wrong level, so it takes that of the toe or the heel if that is
    /// much nearer to what the legs have measured.
    /// </summary>
    private double LevelUnderStance(double measured)
    {
        var (level, drift) = (_map.Height(_stance), DriftShare * _height);
        var reach = (0.5 * walker.SoleLength + drift) * _forward;
        foreach (var other in (ReadOnlySpan<double>)[_map.Height(_stance + reach), _map.Height(_stance - reach)])
        {
            level = Math.Abs(other - measured) + drift < Math.Abs(level - measured) ? other : level;
        }

        return level;
    }
}
