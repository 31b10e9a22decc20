using System.Collections.Concurrent;

namespace Slipwalk;

/// <summary>A whole commanded motion, as a pair of sticks gives it.</summary>
/// <param name="Speed">Forwards, m/s.</param>
/// <param name="LateralSpeed">To the left, m/s.</param>
/// <param name="TurnRate">To the left, rad/s.</param>
/// <param name="Stands">Whether it is to stand instead.</param>
internal readonly record struct Pace(double Speed, double LateralSpeed, double TurnRate, bool Stands);

/// <summary>
/// Turns the gait, its scheduled changes and the waypoints into the speeds and heading that are wanted now.
/// </summary>
internal sealed class Navigator
{
    /// <summary>
    /// How often the route is consulted, s. That is many times a step, and a small share of the ticks.
    /// </summary>
    private const double RouteInterval = 0.02;

    private readonly List<Change> _schedule;
    private readonly ConcurrentQueue<Change> _posted = new();
    private readonly Func<Steering, Action?>? _effectOf;
    private readonly double _pathSpeed;
    private int _nextChange;
    private double _cruise;
    private double _time;
    private double _routeDue;

    /// <param name="briefing">The walk, with a route in place of any goal.</param>
    /// <param name="effectOf">Prepares what else is to happen when a change is applied, if anything is.</param>
    public Navigator(Briefing briefing, Func<Steering, Action?>? effectOf = null)
    {
        _effectOf = effectOf;
        _schedule = [.. briefing.Commands.OrderBy(change => change.Time).Select(Prepare)];
        Route = RouteOf(new() { Waypoints = briefing.Waypoints, FinalHeadingDeg = briefing.FinalHeadingDeg });
        _cruise = briefing.Gait.MeanSpeed();

        // A robot that was stopped by a speed of 0 is meant to move when it is then sent somewhere.
        _pathSpeed = briefing.Robot.Model is null ? 0 : _cruise != 0 ? _cruise : new Gait().MeanSpeed();
        Speed = _cruise;
        LateralSpeed = briefing.Gait.LateralSpeed;
        Heading = double.DegreesToRadians(briefing.HeadingDeg);
        Frame = Frame.At(Heading);
    }

    /// <summary>
    /// Whether it is told to stand. The speeds and the turn are then zero, and are kept for afterwards.
    /// </summary>
    public bool Stands { get; private set; }

    public double Speed { get => Stands ? 0 : field; private set; }

    public double LateralSpeed { get => Stands ? 0 : field; private set; }

    /// <summary>Both speeds, in the heading's frame.</summary>
    public Vec3 Velocity => new(Speed, LateralSpeed, 0);

    /// <summary>rad/s.</summary>
    public double TurnRate { get => Stands ? 0 : field; private set; }

    /// <summary>rad.</summary>
    public double Heading { get; private set; }

    public Frame Frame { get; private set; }

    /// <summary>The height that was last commanded, if any was, m.</summary>
    public double? Height { get; private set; }

    /// <summary>The path that is being followed.</summary>
    public Route? Route { get; private set; }

    public bool Arrived => Route is { Arrived: true };

    /// <inheritdoc cref="Route.Strayed"/>
    public bool Strayed => Route is { Strayed: true };

    /// <summary>Whether a route sets the speeds, and so holds the place too.</summary>
    public bool IsOnRoute => Route is not null;

    /// <inheritdoc cref="Route.WayLeft"/>
    public double WayLeft => Route?.WayLeft ?? double.PositiveInfinity;

    /// <summary>
    /// Applies a change. A route takes its speed from it; a sideways speed or a turn takes over from the route.
    /// </summary>
    public void Steer(Steering change) => Apply(Prepare(change));

    /// <summary>Takes over from any route.</summary>
    public void Steer(in Pace pace)
    {
        (Speed, LateralSpeed, TurnRate, Stands) = pace;
        (_cruise, Route) = (pace.Speed, null);
    }

    /// <summary>Hands a change from any thread to the next <see cref="Collect"/>.</summary>
    public void Post(Steering change) => _posted.Enqueue(Prepare(change));

    /// <summary>Applies the changes that have been posted, in their order.</summary>
    public void Collect()
    {
        while (_posted.TryDequeue(out var change))
        {
            Apply(change);
        }
    }

    /// <summary>Adds a change whose time is still to come, as if the briefing had ended with it.</summary>
    public void Schedule(Steering change)
    {
        var before = _schedule.FindLastIndex(other => other.Steering.Time <= change.Time);
        _schedule.Insert(Math.Max(before + 1, _nextChange), Prepare(change));
    }

    /// <inheritdoc cref="Route.Review"/>
    public void Review(bool isStopped) => Route?.Review(isStopped);

    /// <summary>Takes back a part of the turn that the walker cannot make, rad.</summary>
    public void TurnBack(double angle)
    {
        if (angle != 0)
        {
            Heading -= angle;
            Frame = Frame.At(Heading);
        }
    }

    /// <summary>Moves on to a time, counted from the start of the walk.</summary>
    public void Advance(double time, Vec3 position)
    {
        if (TurnRate != 0)
        {
            Heading += TurnRate * (time - _time);
            Frame = Frame.At(Heading);
        }

        _time = time;
        while (_nextChange < _schedule.Count && _schedule[_nextChange].Steering.Time <= time)
        {
            Apply(_schedule[_nextChange++]);
        }

        if (Route is not null && time >= _routeDue)
        {
            _routeDue = time + RouteInterval;
            Follow(Route, position);
        }
    }

    private static Route? RouteOf(Steering change) =>
        change.Footsteps is [.., var last] ? new([new(last.X, last.Y)], last.HeadingDeg, [.. change.Footsteps])
        : change.Waypoints is { Count: > 0 } waypoints ? new(waypoints, change.FinalHeadingDeg, [])
        : null;

    private void Apply(Change ready)
    {
        var change = ready.Steering;
        var stands = !change.GivesPath && (change.Stand ?? (Stands && !change.Moves));
        Stands = false;
        if (change.Waypoints is not null || change.GivesPath || (IsOnRoute && change.EndsPath))
        {
            Route = ready.Route;
            _cruise = _cruise == 0 && change.GivesPath ? _pathSpeed : _cruise;
            LateralSpeed = 0;
            TurnRate = 0;
        }

        _cruise = change.Speed ?? _cruise;
        Speed = _cruise;
        LateralSpeed = change.LateralSpeed ?? LateralSpeed;
        TurnRate = change.TurnRateDeg is { } rate ? double.DegreesToRadians(rate) : TurnRate;
        _routeDue = 0;
        Stands = stands;
        Height = change.Height ?? Height;
        ready.Effect?.Invoke();
    }

    private void Follow(Route route, Vec3 position)
    {
        if (route.Follow(position, Heading, Math.Abs(_cruise)) is { } course)
        {
            Speed = course.Velocity.X;
            LateralSpeed = course.Velocity.Y;
            TurnRate = course.TurnRate;
        }
    }

    private Change Prepare(Steering change) => new(change, RouteOf(change), _effectOf?.Invoke(change));

    /// <summary>A change with its route and its effect made beforehand, so that the tick allocates nothing.</summary>
    private readonly record struct Change(Steering Steering, Route? Route, Action? Effect);
}
