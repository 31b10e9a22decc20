namespace Slipwalk;

/// <summary>Decides at each step whether the way ahead is open, needs a step aside, or ends.</summary>
internal sealed class LaneSelector
{
    /// <summary>The steps over which a stop is spread, so that it needs no long last one.</summary>
    private const double BrakingSteps = 3;

    /// <summary>How far short it stops, m. That leaves room for a step to keep balance.</summary>
    private const double Standoff = 0.35;

    /// <summary>How far the way must be open beyond a waypoint, m.</summary>
    private const double Overshoot = 0.05;

    /// <summary>The stride with which it nears a waypoint that lies just before the end of the way, m.</summary>
    private const double Creep = 0.08;

    /// <summary>It steps aside only if the stride is within this tangent of the heading's line.</summary>
    private const double StraightWithin = 0.2;

    /// <summary>A way with more risk is worth a survey. It is that of one foot 6 cm from an edge.</summary>
    private const double RiskMin = 8e-4;

    /// <summary>
    /// Other lanes must cost less than this share of the present ones, so that near ties do not swap them.
    /// </summary>
    private const double Loyalty = 0.6;

    /// <summary>
    /// The steps between surveys that find nothing. A walker that has stopped should not search all the time.
    /// </summary>
    private const int SurveyEvery = 3;

    /// <summary>
    /// Lanes are left after this many steps with an easy way ahead. One may be a lucky view between stones.
    /// </summary>
    private const int EasySteps = 4;

    /// <summary>
    /// The share of its steps aside that is remembered at each easy step. Soon the new line is its own.
    /// </summary>
    private const double AsideMemory = 0.9;

    /// <summary>Lanes within this distance are joined in a step or two, and need no slowing, m.</summary>
    private const double OnLaneWithin = 0.12;

    private readonly LineScan _wayAhead;
    private readonly LaneSurvey _survey;
    private readonly double _width;
    private int _stepsToSurvey;
    private int _easySteps;
    private bool _hasJoined;
    private double _aside;

    public LaneSelector(PlannerSetup setup, PointFootEvaluator footing)
    {
        _wayAhead = new(footing);
        _survey = new(setup, _wayAhead);
        _width = setup.Gait.StepWidth;
    }

    /// <summary>What ends the way within braking distance, if anything does.</summary>
    public Obstacle End { get; private set; }

    /// <summary>The lines that the feet must keep to, if the ground leaves them no choice.</summary>
    public Lanes? Lanes { get; private set; }

    /// <inheritdoc cref="LaneSurvey.Continue"/>
    public void Continue() => _survey.Continue();

    /// <summary>Forgets the way, for a walker that is not going anywhere.</summary>
    public void Rest()
    {
        End = Obstacle.None;
        Lanes = null;
    }

    /// <summary>
    /// How long a step along the stride may be, m. It falls to zero before the way ends, and is negative beyond.
    /// </summary>
    /// <param name="centre">The walker's place, at the stance foot's height.</param>
    /// <param name="heading">Its heading.</param>
    /// <param name="stride">The step that is wanted, in the heading's frame.</param>
    /// <param name="wayLeft">The distance to its next waypoint, m.</param>
    public double Look(Vec3 centre, Frame heading, Vec3 stride, double wayLeft)
    {
        var (length, direction) = (stride.Length, Frame.Along(heading.ToWorld(stride.X, stride.Y)));
        var needed = Standoff + BrakingSteps * length;
        var mayStepAside = _width > 0 && Math.Abs(stride.Y) <= StraightWithin * Math.Abs(stride.X);
        _wayAhead.Wary = End != Obstacle.None;

        // A step aside takes a step to find, so it looks that much further than it needs to stop.
        var usual = new Lanes(centre + 0.5 * _width * heading.Left, centre - 0.5 * _width * heading.Left);
        var way = _wayAhead.Scan(usual, direction, needed + (mayStepAside ? length : 0));
        End = way.Open < needed ? way.End : Obstacle.None;
        var allowed = End == Obstacle.None ? length : (way.Open - Standoff) / BrakingSteps;
        if (End != Obstacle.None && way.Open >= wayLeft + Overshoot)
        {
            Rest();
            return Math.Clamp(allowed, Math.Min(Creep, length), length);
        }

        // Backing away would lose the line to the waypoint.
        allowed = double.IsFinite(wayLeft) ? Math.Max(allowed, 0) : allowed;
        _easySteps = way is { End: Obstacle.None, Risk: 0 } ? _easySteps + 1 : 0;
        var isEasy = _easySteps >= (Lanes is null ? 1 : EasySteps);
        if (isEasy || !mayStepAside)
        {
            Lanes = null;
            _aside *= AsideMemory;
            _stepsToSurvey = 0;
        }
        else if (FindLanes(centre, heading, direction, needed, way) is { } lanes)
        {
            // Until the feet are on their lanes, what lies straight ahead still slows the walker.
            End = Obstacle.None;
            _hasJoined |= (lanes.Middle - centre).Length < OnLaneWithin;
            return _hasJoined ? length : Math.Max(allowed, 0);
        }

        return allowed;
    }

    /// <summary>
    /// Keeps the present lanes while they are open, and takes better ones when a survey has found some.
    /// </summary>
    private Lanes? FindLanes(Vec3 centre, Frame heading, Frame direction, double needed, Way usual)
    {
        var risk = usual.End == Obstacle.None ? usual.Risk : PointFootEvaluator.Forbidden;
        var kept = Lanes;
        Lanes = null;
        Follow(kept, PointFootEvaluator.Forbidden);
        _hasJoined &= Lanes is not null;
        var before = Middle(Lanes);
        Follow(_survey.Take(Loyalty * risk, _aside), risk);
        _aside += heading.Left.Dot(Middle(Lanes) - before);

        _stepsToSurvey--;
        if (risk > RiskMin && _stepsToSurvey <= 0)
        {
            _survey.Begin(centre, heading, direction, needed);
            _stepsToSurvey = SurveyEvery;
        }

        return Lanes;

        void Follow(Lanes? candidate, double riskMax)
        {
            if (candidate is not { } lanes)
            {
                return;
            }

            var abreast = new Lanes(Abreast(lanes.Left), Abreast(lanes.Right));
            var way = _wayAhead.Scan(abreast, direction, needed);
            if (way.End == Obstacle.None && way.Risk < riskMax)
            {
                Lanes = abreast;
                risk = way.Risk;
            }
        }

        Vec3 Middle(Lanes? lanes) => lanes?.Middle ?? centre;

        Vec3 Abreast(Vec3 point) => centre + heading.Left.Dot(point - centre) * heading.Left;
    }
}
