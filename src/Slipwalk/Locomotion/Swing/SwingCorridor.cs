namespace Slipwalk;

/// <summary>
/// Fits a swing to the ground under it. The foot rises and falls in one arch, and crosses during as much of it as the
/// ground allows. All three are close to the smooth step S. Ground that the toe meets at the share s of the way, and
/// that needs the share n of the rise, puts the crossing's start at a phase of at least
/// <code>
/// (apex S⁻¹(n) - arrival S⁻¹(s)) / (1 - S⁻¹(s))
/// </code>
/// Ground that the heel must pass brings the arrival forward in the same way. Places count from the stance foot.
/// </summary>
internal sealed class SwingCorridor(WalkerLimits walker, SwingTuning tuning)
{
    /// <summary>The way is surveyed in this many slices: about 3 cm each in a long stride.</summary>
    private const int Slices = 24;

    /// <summary>It is surveyed anew when the foothold has moved by this share of the height.</summary>
    private const double Tolerance = 0.015;

    /// <summary>The crossing keeps at least the phases between these, whatever the ground.</summary>
    private const double SetOffMax = 0.4, ArrivalMin = 0.5;

    private readonly double _height = walker.Pendulum.Height;
    private readonly double[] _ground = new double[Slices];
    private Vec3 _from;
    private Vec3? _to;

    /// <summary>The height of the arch, m.</summary>
    public double Top { get; private set; }

    /// <summary>The phases at its top, and at the start and the end of the crossing.</summary>
    public double Apex { get; private set; }

    /// <inheritdoc cref="Apex"/>
    public double SetOff { get; private set; }

    /// <inheritdoc cref="Apex"/>
    public double Arrival { get; private set; } = 1;

    /// <summary>
    /// From this depth below the believed ground the foot seeks in haste, m. A wary one does at once.
    /// </summary>
    public double HasteDepth { get; private set; }

    /// <summary>The least time of the whole arch, s.</summary>
    public double LiftTime { get; private set; }

    /// <summary>The least time of the whole swing, s.</summary>
    public double TimeMin { get; private set; }

    /// <summary>The <see cref="LiftTime"/> on level ground.</summary>
    public static double LevelLiftTime(WalkerLimits walker, SwingTuning tuning) =>
        2 * Math.Sqrt(6 * tuning.Clearance * walker.Pendulum.Height / walker.Swing.Lift);

    /// <summary>Forgets the last survey, for a swing from a place.</summary>
    public void Begin(Vec3 from) => (_from, _to) = (from, null);

    /// <summary>Makes the next <see cref="Aim"/> survey anew.</summary>
    public void Doubt() => _to = null;

    /// <summary>Fits the swing to a foothold, for a sole that points along a frame.</summary>
    public void Aim(TerrainBelief terrain, Vec3 to, Frame sole)
    {
        if (_to is { } last && (to - last).Length < Tolerance * _height)
        {
            return;
        }

        (_to, HasteDepth) = (to, tuning.HasteDepth * _height * (1 - terrain.Wariness));
        var way = Frame.Along(to - _from);
        var (length, (ahead, aside)) = ((to - _from).Horizontal.Length, walker.Extent(sole.ToLocal(way.Forward)));
        var slice = (length + 2 * ahead) / Slices;
        var highest = Survey(terrain, _from - ahead * way.Forward, slice * way.Forward, aside * way.Left);
        LayArch(to.Z, Math.Max(highest, to.Z) + terrain.Uncertainty);

        // On a slope the sole lies along the ground, so its toe is already above its middle.
        var start = _from.Z + ahead * Math.Abs(terrain.Gradient(_from).Dot(way.Forward));
        var end = to.Z + ahead * Math.Abs(terrain.Gradient(to).Dot(way.Forward));
        var (riseDoubt, fallDoubt) = (tuning.RiseDoubt * terrain.Uncertainty, tuning.FallDoubt * terrain.Uncertainty);
        (SetOff, Arrival) = (0, tuning.Arrival);
        for (var i = 0; i < Slices; i++)
        {
            var (isClear, isReached) = (Rising(_ground[^(i + 1)] - end, fallDoubt, Top - to.Z), Reaching(i));
            var before = ((1 - Apex) * isClear - isReached) / (1 - isReached);
            Arrival = Math.Clamp(1 - before, ArrivalMin, Arrival);
        }

        for (var i = 0; i < Slices; i++)
        {
            var (isClear, isReached) = (Rising(_ground[i] - start, riseDoubt, Top - _from.Z), Reaching(i));
            SetOff = Math.Clamp((Apex * isClear - Arrival * isReached) / (1 - isReached), SetOff, SetOffMax);
        }

        var crossingTime = Math.Sqrt(tuning.Briskness() * length / walker.Swing.Sweep);
        TimeMin = Math.Max(LiftTime, crossingTime / (Arrival - SetOff));

        // The share of the crossing's time after which the sole's end is over a slice, counted from either end.
        double Reaching(int index)
        {
            var free = Math.Max(index * slice - 2 * ahead - tuning.Berth * _height, tuning.FreeWay * _height);
            return Math.Min(Ramps.SmoothInverse(free / length), 0.99);
        }
    }

    /// <summary>
    /// The share of a rise's time after which it is safely above an obstacle. Both count from its foot.
    /// </summary>
    private double Rising(double obstacle, double doubt, double rise) =>
        Ramps.SmoothInverse((obstacle + doubt + Math.Min(obstacle, tuning.Berth * _height)) / rise);

    /// <summary>Fills in the ground's slices. Returns the highest that the belief has, m.</summary>
    private double Survey(TerrainBelief terrain, Vec3 first, Vec3 slice, Vec3 aside)
    {
        // After a drop that the map lacks, its edge may lie anywhere behind the stance foot.
        var (unmapped, top) = (Math.Max(_from.Z - terrain.Height(_from), 0), double.NegativeInfinity);
        for (var i = 0; i < Slices; i++)
        {
            var (near, far) = (first + i * slice, first + (i + 1) * slice);
            var highest = terrain.Highest(near + aside, far + aside);
            highest = aside == default ? highest : Math.Max(highest, terrain.Highest(near - aside, far - aside));
            _ground[i] = highest + (far.Dot(slice) < 0 ? unmapped : 0);
            top = Math.Max(top, highest);
        }

        return top;
    }

    /// <summary>
    /// Lays it over the slices and over a height that the ground may have, m. The rise and the fall share the time by
    /// the roots of their heights, so both take the same force.
    /// </summary>
    private void LayArch(double landing, double possible)
    {
        Top = Math.Max(_from.Z, possible);
        foreach (var height in _ground)
        {
            Top = Math.Max(Top, height);
        }

        Top += tuning.Clearance * _height;
        var (rise, fall) = (Math.Sqrt(Top - _from.Z), Math.Sqrt(Top - landing));
        Apex = rise / (rise + tuning.FallShare * fall);
        LiftTime = (rise + fall) * Math.Sqrt(6 / walker.Swing.Lift);
    }
}
