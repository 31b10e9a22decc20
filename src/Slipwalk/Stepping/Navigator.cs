namespace Slipwalk;

/// <summary>Turns the gait, its scheduled changes and the waypoints into the speeds and heading that are wanted now.</summary>
internal sealed class Navigator
{
    private const double PathInterval = 0.02;
    private const double PathTurnRateMax = Math.PI / 4;
    private const double PathTurnGain = 1.5;
    private const double PathApproachGain = 0.6;
    private const double PathStraightGain = 1.5;
    private const double CornerSpeedMin = 0.1;
    private const double PassedWithin = 0.15;
    private const double ArrivedWithin = 0.08;
    private const double HoldWithin = 0.5;

    private readonly Steering[] _schedule;
    private readonly Waypoint[] _waypoints;
    private int _nextChange;
    private int _nextWaypoint;
    private double _cruise;
    private double _time;
    private double _pathDue;
    private bool _following;

    public Navigator(Briefing briefing)
    {
        (_schedule, _waypoints) = ([.. briefing.Commands.OrderBy(change => change.Time)], [.. briefing.Waypoints]);
        Speed = _cruise = briefing.Gait.MeanSpeed();
        LateralSpeed = briefing.Gait.LateralSpeed;
        Heading = double.DegreesToRadians(briefing.HeadingDeg);
        Frame = Frame.At(Heading);
        _following = _waypoints.Length > 0;
    }

    public double Speed { get; private set; }

    public double LateralSpeed { get; private set; }

    /// <summary>Both speeds, in the heading's frame.</summary>
    public Vec3 Velocity => new(Speed, LateralSpeed, 0);

    /// <summary>rad/s.</summary>
    public double TurnRate { get; private set; }

    /// <summary>rad.</summary>
    public double Heading { get; private set; }

    public Frame Frame { get; private set; }

    public bool Arrived { get; private set; }

    /// <summary>Applies a change. A path takes its speed from it; a sideways speed or a turn takes over from the path.</summary>
    public void Steer(Steering change)
    {
        if (_following && (change.LateralSpeed is not null || change.TurnRateDeg is not null))
        {
            (_following, Arrived, LateralSpeed, TurnRate) = (false, false, 0, 0);
        }

        Speed = _cruise = change.Speed ?? _cruise;
        LateralSpeed = change.LateralSpeed ?? LateralSpeed;
        TurnRate = change.TurnRateDeg is { } rate ? double.DegreesToRadians(rate) : TurnRate;
        _pathDue = 0;
    }

    /// <summary>Moves on to a time, counted from the start of the walk.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Advance(double time, Vec3 position)
    {
        if (TurnRate != 0)
        {
            Heading += TurnRate * (time - _time);
            Frame = Frame.At(Heading);
        }

        _time = time;
        while (_nextChange < _schedule.Length && _schedule[_nextChange].Time <= time)
        {
            Steer(_schedule[_nextChange++]);
        }

        if (_following && time >= _pathDue)
        {
            _pathDue = time + PathInterval;
            FollowPath(position);
        }
    }

    private void FollowPath(Vec3 position)
    {
        var last = _nextWaypoint == _waypoints.Length - 1;
        var ahead = Toward(_waypoints[_nextWaypoint], position);
        var (distance, cruise) = (ahead.Length, Math.Abs(_cruise));
        if (!last && distance < PassedWithin)
        {
            _nextWaypoint++;
            return;
        }

        Arrived |= last && distance < ArrivedWithin;
        var pace = Math.Min(cruise, PathApproachGain * distance + (last ? 0 : CornerSpeed(position, ahead, cruise)));
        var bearing = BearingAhead(position);
        TurnRate = Math.Clamp(PathTurnGain * bearing, -PathTurnRateMax, PathTurnRateMax);

        // Far from the waypoint the walker goes where it faces. Near it, it sidles.
        var share = pace / (distance + 1e-9);
        Speed = distance < HoldWithin ? share * ahead.X : pace * Math.Max(0, 1 - bearing * bearing);
        LateralSpeed = distance < HoldWithin ? Math.Clamp(share * ahead.Y, -0.5 * cruise, 0.5 * cruise) : 0;
    }

    /// <summary>The bearing of the first waypoint that is too far to swing with every sway of the body; 0 if there is none.</summary>
    private double BearingAhead(Vec3 position)
    {
        foreach (var waypoint in _waypoints.AsSpan(_nextWaypoint))
        {
            if (Toward(waypoint, position) is { Length: >= HoldWithin } way)
            {
                return Math.Atan2(way.Y, way.X);
            }
        }

        return 0;
    }

    private Vec3 Toward(Waypoint waypoint, Vec3 position) => Frame.ToLocal(new Vec3(waypoint.X, waypoint.Y, 0) - position);

    /// <summary>How fast to pass the next waypoint: at full speed where the path goes straight on and far, and slowly at a sharp corner.</summary>
    private double CornerSpeed(Vec3 position, Vec3 arriving, double cruise)
    {
        var leaving = Toward(_waypoints[_nextWaypoint + 1], position) - arriving;
        var straightness = 0.5 + 0.5 * arriving.Dot(leaving) / (arriving.Length * leaving.Length + 1e-9);
        return CornerSpeedMin + Math.Min(cruise * Math.Pow(straightness, 4), PathStraightGain * leaving.Length);
    }
}
