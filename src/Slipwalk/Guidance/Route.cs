namespace Slipwalk;

/// <summary>Steers along a list of waypoints, and keeps to the last.</summary>
/// <param name="waypoints">At least one.</param>
/// <param name="finalHeadingDeg">Where to face at the last, if that matters.</param>
/// <param name="footsteps">Any that a robot is to take. Its planner then leads the route to them.</param>
internal sealed class Route(IReadOnlyList<Waypoint> waypoints, double? finalHeadingDeg, Footstep[] footsteps)
{
    /// <summary>The fastest turn, rad/s. Both controllers hold it at any speed of theirs.</summary>
    private const double TurnRateMax = Math.PI / 4;

    /// <summary>Turn rate for each radian of bearing, 1/s. A turn takes a few steps, so steps can follow it.</summary>
    private const double TurnGain = 1.5;

    /// <summary>The same while the footholds are given, which the trunk must keep up with.</summary>
    private const double FollowingGain = 4;

    /// <summary>Speed for each metre left, 1/s. It is slow enough for the speed's lag not to overshoot.</summary>
    private const double ApproachGain = 0.6;

    /// <summary>Speed through a waypoint for each metre to the next, 1/s, so that close points slow the walk.</summary>
    private const double StraightGain = 1.5;

    /// <summary>The speed through the sharpest corner, m/s. At zero the waypoint would never be passed.</summary>
    private const double CornerSpeedMin = 0.1;

    /// <summary>The power of a corner's straightness that scales its speed: a right angle leaves a sixteenth.</summary>
    private const double CornerPower = 4;

    /// <summary>A waypoint is passed within this distance, m, which is more than the body sways.</summary>
    private const double PassedWithin = 0.15;

    /// <summary>The last waypoint is reached within this distance, m.</summary>
    private const double ArrivedWithin = 0.08;

    /// <summary>Within this distance the walker sidles, m, because the bearing swings with every sway.</summary>
    private const double SidleWithin = 0.5;

    /// <summary>The fastest sidling, as a share of the cruising speed. Sideways steps cannot cross.</summary>
    private const double SidleShare = 0.5;

    /// <summary>After this many steps in a safe stop it returns to the path's line, once for each waypoint.</summary>
    private const int PatientSteps = 4;

    /// <summary>It does so from further than the first, m, and until it is within the second.</summary>
    private const double OffLine = 0.05, OnLine = 0.025;

    /// <summary>Its speed then, as a share of the cruising speed.</summary>
    private const double ReturnShare = 0.25;

    private readonly Waypoint[] _waypoints = [.. waypoints];
    private Vec3? _from;
    private int _stepsStopped;
    private bool _hasReturned;
    private bool _isReturning;
    private int _next;
    private bool _reached;

    /// <summary>
    /// Whether the last waypoint has been reached, and the walker is still near enough to sidle back.
    /// </summary>
    public bool Arrived { get; private set; }

    /// <summary>Whether it is so near the last waypoint that it need not step any closer.</summary>
    public bool IsAtItsEnd => Arrived && WayLeft < PassedWithin;

    /// <summary>Whether only the last waypoint is left.</summary>
    public bool IsOnItsLastLeg => _next == _waypoints.Length - 1;

    /// <summary>The last waypoint.</summary>
    public Vec3 End => Place(_waypoints.Length - 1);

    /// <summary>Where to face there, if that matters, rad.</summary>
    public double? FinalHeading { get; private set; } = finalHeadingDeg * Math.PI / 180;

    public ReadOnlySpan<Footstep> Footsteps => footsteps;

    /// <summary>
    /// While the footholds are given, the heading of the next, rad. The route then only turns the walker to that.
    /// </summary>
    public double? FootHeading { get; set; }

    /// <summary>Whether it was reached and has been left.</summary>
    public bool Strayed => _reached && !Arrived;

    /// <summary>The distance to the next waypoint, m.</summary>
    public double WayLeft { get; private set; } = double.PositiveInfinity;

    /// <summary>Moves its end to a place and a heading.</summary>
    public void LeadTo(Footstep end) => (_waypoints[^1], FinalHeading) = (new(end.X, end.Y), end.Heading);

    /// <summary>Takes whether a step was in a safe stop. A walker that strays meets what the path avoids.</summary>
    public void Review(bool isStopped) => _stepsStopped = isStopped ? _stepsStopped + 1 : 0;

    /// <summary>
    /// The velocity in the heading's frame and the turn rate, rad/s; null while it passes a waypoint.
    /// </summary>
    public (Vec3 Velocity, double TurnRate)? Follow(Vec3 position, double facing, double cruise)
    {
        _from ??= position.Horizontal;
        var (heading, isLast) = (Frame.At(facing), IsOnItsLastLeg);
        var ahead = Toward(_next, position, heading);
        var distance = ahead.Length;
        if (!isLast && distance < PassedWithin)
        {
            _from = Place(_next++);
            (_hasReturned, _isReturning) = (false, false);
            return null;
        }

        _reached |= isLast && distance < ArrivedWithin;
        Arrived = _reached && distance < SidleWithin;
        var passing = isLast ? 0 : CornerSpeed(ahead, Toward(_next + 1, position, heading) - ahead, cruise);
        var speed = Math.Min(cruise, ApproachGain * distance + passing);
        WayLeft = distance;
        if (FootHeading is { } ofFoot)
        {
            var lag = Frame.Turn(facing, ofFoot);
            return (default, Math.Clamp(FollowingGain * lag, -TurnRateMax, TurnRateMax));
        }

        var bearing = BearingAhead(position, heading) ?? Frame.Turn(facing, FinalHeading ?? facing);
        var turnRate = Math.Clamp(TurnGain * bearing, -TurnRateMax, TurnRateMax);
        if (WayBack(_from.Value, position) is { } back)
        {
            WayLeft = back.Length;
            return (ReturnShare * cruise * heading.ToLocal(back).Unit(), turnRate);
        }

        if (distance >= SidleWithin)
        {
            var alignment = Math.Max(0, 1 - bearing * bearing);
            return (new(speed * alignment, 0, 0), turnRate);
        }

        var perMetre = speed / (distance + Vec3.Tiny);
        var sideways = Math.Clamp(perMetre * ahead.Y, -SidleShare * cruise, SidleShare * cruise);
        return (new(perMetre * ahead.X, sideways, 0), turnRate);
    }

    /// <summary>How fast to pass a waypoint: at full speed where the path goes straight on and far.</summary>
    private static double CornerSpeed(Vec3 arriving, Vec3 leaving, double cruise)
    {
        var straightness = 0.5 + 0.5 * arriving.Dot(leaving) / (arriving.Length * leaving.Length + Vec3.Tiny);
        return CornerSpeedMin + Math.Min(cruise * Math.Pow(straightness, CornerPower), StraightGain * leaving.Length);
    }

    /// <summary>The way to the nearest place on the line to the next waypoint, while it returns there.</summary>
    private Vec3? WayBack(Vec3 from, Vec3 position)
    {
        var mayBegin = _stepsStopped >= PatientSteps && !_hasReturned;
        if (!mayBegin && !_isReturning)
        {
            return null;
        }

        var (line, away) = (Place(_next) - from, position.Horizontal - from);
        var back = Math.Clamp(away.Dot(line) / (line.Dot(line) + Vec3.Tiny), 0, 1) * line - away;
        _isReturning = back.Length > (_isReturning ? OnLine : OffLine);
        _hasReturned |= _isReturning;
        return _isReturning ? back : null;
    }

    /// <summary>The bearing of the first waypoint that is too far to sidle to, if there is one.</summary>
    private double? BearingAhead(Vec3 position, Frame heading)
    {
        for (var i = _next; i < _waypoints.Length; i++)
        {
            var way = Toward(i, position, heading);
            if (way.Length >= SidleWithin)
            {
                return Math.Atan2(way.Y, way.X);
            }
        }

        return null;
    }

    private Vec3 Toward(int index, Vec3 position, Frame heading) => heading.ToLocal(Place(index) - position);

    private Vec3 Place(int index) => _waypoints[index].Place;
}
