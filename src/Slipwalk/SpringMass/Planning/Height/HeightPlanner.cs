namespace Slipwalk;

/// <summary>
/// Lays the knots of the <see cref="HeightPath"/> over the footholds, and gives the pendulum's λ between them.
/// </summary>
internal sealed class HeightPlanner(PointFootEvaluator footing, DcmStepModel map)
{
    /// <summary>
    /// A start within this of the gait's height is taken to be at it, m, once the estimate has settled.
    /// </summary>
    private const double SettledNoise = 0.01;

    /// <summary>The same while the estimate rests on a few samples, m.</summary>
    private const double UnsettledNoise = 0.05;

    /// <summary>λ is that of a height between these, m, so that a bad foothold cannot spoil it.</summary>
    private const double PendulumMin = 0.5, PendulumMax = 1.5;

    /// <summary>A foot that has missed the ground is expected to find it this much lower still, m.</summary>
    private const double SearchDepth = 0.05;

    private readonly HeightPath _path = new();
    private Vec3 _stance;
    private double _stanceHeight;
    private double _lastKnot;

    /// <summary>λ for the mean height over the stance foot.</summary>
    public double Lambda { get; private set; }

    /// <inheritdoc cref="HeightPath.Advance"/>
    public HeightMotion Advance(double time, double dt) => _path.Advance(time, dt);

    /// <summary>Finds the height to start from, for a mass that stands still.</summary>
    public HeightMotion Settle(Vec3 mass, bool settled)
    {
        var standing = footing.Ground.Height(mass) + 1;
        var noise = settled ? SettledNoise : UnsettledNoise;
        _lastKnot = Math.Abs(standing - mass.Z) < noise ? standing : mass.Z;
        _path.Begin(_lastKnot);
        return new(_lastKnot, 0, 0, 0, default);
    }

    /// <summary>Begins the walk on a foothold, whose foot is at a measured height.</summary>
    public void Start(Vec3 foothold, double footHeight)
    {
        _stance = foothold;
        _stanceHeight = footHeight;
        Lambda = LambdaAt(_lastKnot);
    }

    /// <summary>Moves on to the next foothold.</summary>
    public void Land(Vec3 foothold, double footHeight)
    {
        _lastKnot = footing.BodyHeight(_stance, foothold);
        _stance = foothold;
        _stanceHeight = footHeight;
    }

    /// <summary>Steers the height through the step onto a foothold.</summary>
    public void Aim(Vec3 foothold, double shiftBegins, double singleSupport)
    {
        var knot = footing.BodyHeight(_stance, foothold);
        var rise = Math.Clamp(foothold.Z - _stance.Z, -footing.RiseMax, footing.RiseMax);
        _path.Aim(knot, shiftBegins + 0.5 * map.DoubleSupport, rise, singleSupport + map.DoubleSupport);
        Lambda = LambdaAt(0.5 * (_lastKnot + knot));
    }

    /// <summary>
    /// Sends the body down after a foot that is searching for the ground, to keep that foot in reach.
    /// </summary>
    public void Follow(Vec3 foot, double time, double singleSupport)
    {
        var expected = foot with { Z = foot.Z - SearchDepth };
        _path.Aim(footing.BodyHeight(_stance, expected), time, expected.Z - _stance.Z, singleSupport);
    }

    private double LambdaAt(double z) => Physics.Lambda(Math.Clamp(z - _stanceHeight, PendulumMin, PendulumMax));
}
