namespace Slipwalk.Play;

/// <summary>Tells one page what it does not know yet, in the messages that link.js describes.</summary>
internal sealed class Bulletin(Menu menu)
{
    /// <summary>How far beyond a tile the walker goes before the next are sent, in tiles: more than it sways.</summary>
    private const double TileMargin = 0.15;

    private Task<GroundPatches>? _sampling;
    private Vec3 _sampledAt;
    private double _tileSide;

    /// <summary>What the last news was of.</summary>
    public Glimpse? Told { get; private set; }

    /// <summary>What has changed, apart from the <see cref="Frame"/>.</summary>
    public IEnumerable<object> News(Glimpse now)
    {
        var (before, stage) = (Told, now.Stage);
        Told = now;
        if (stage != before?.Stage)
        {
            Sample(now);
            yield return Scene(stage);
        }

        if (_sampling is { IsCompleted: true, Result: var land })
        {
            _sampling = null;
            _tileSide = land.Reach;
            yield return new { Type = "ground", Land = land with { Whole = null } };
        }
        else if (_sampling is null && HasLeftItsTile(now.Tick.State.Position))
        {
            Sample(now);
        }

        if (!ReferenceEquals(now.Route, before?.Route))
        {
            yield return new { Type = "route", now.Route };
        }

        if (before is null || !now.Violations.SequenceEqual(before.Violations))
        {
            yield return new { Type = "violations", Latest = now.Violations.Select(one => Violation(one, stage)) };
        }
    }

    private static double[] Point(Vec3 point) => [point.X, point.Y, point.Z];

    private static object Violation(Violation violation, Stage stage) => new
    {
        Name = Verdict.Name(violation.Kind),
        Text = Verdict.Describe(violation, stage.Helm.IsPlanar, stage.Scenario.Robot.Model),
        Place = Point(violation.Place),
        End = violation.Time + violation.Duration,
    };

    public static object Frame(Glimpse now)
    {
        var (tick, state) = (now.Tick, now.Tick.State);
        return new
        {
            Type = "frame",
            Walk = now.Number,
            state.Time,
            Pose = new
            {
                Mass = Point(state.Position),
                Push = Point(tick.Push),
                Left = Leg(state.Left, tick.LeftForce),
                Right = Leg(state.Right, tick.RightForce),
            },
            now.Positions,
            Footholds = now.Planned is { } steps
                ? [Foothold(steps.Foot, steps.Leg), Foothold(steps.NextFoot, steps.Leg.Other())]
                : Array.Empty<object>(),
            tick.HeadingDeg,
            Speeds = new[] { now.MeanVelocity.X, now.MeanVelocity.Y },
            Commanded = new[] { tick.TargetSpeed, tick.TargetLateralSpeed },
            Doing = Doing(tick.Command.Status),
            now.ViolationCount,
            now.Ending,
            now.IsPaused,
            now.Rate,
            now.Lags,
        };

        object Leg(LegState leg, double force) => new
        {
            Foot = Point(leg.Foot),
            leg.Contact,
            Force = force,
            Squeeze = leg.RestLength - (state.Position - leg.Foot).Length,
        };

        // The plan has the map's height, which may be wrong.
        object Foothold(Vec3 foot, Side leg) =>
            new { Foot = Point(foot with { Z = now.Stage.Ground.Height(foot.X, foot.Y) }), Left = leg == Side.Left };
    }

    /// <summary>The controller's report in a few words, the weightiest first.</summary>
    private static string Doing(ControlStatus status)
    {
        const ControlStatus Limits = ControlStatus.SlowedByInput | ControlStatus.SlowedByFootSpeed
            | ControlStatus.SlowedByReach | ControlStatus.SlowedByFriction;
        return status switch
        {
            _ when status.HasFlag(ControlStatus.SafeStop) => "Safe stop: no way on",
            _ when status.HasFlag(ControlStatus.Arrived) => "Arrived",
            _ when status.HasFlag(ControlStatus.Standing) => "Standing",
            _ when status.HasFlag(ControlStatus.UnknownAhead) => "Slowed by unknown ground",
            _ when status.HasFlag(ControlStatus.SlowedBySlope) => "Slowed by the slope",
            _ when (status & Limits) != 0 => "Slowed by its limits",
            _ => "Walking",
        };
    }

    private object Scene(Stage stage) => new
    {
        Type = "scene",
        menu.Walkers,
        Courses = menu.CourseNames,
        Choice = stage.Choice with { Simulator = stage.Scenario.Simulator is null ? "builtin" : "mujoco" },
        stage.Scenario.Gait.Height,
        stage.Helm.Mass,
        stage.Figure,
        stage.Helm.ForwardMax,
        stage.Helm.BackwardMax,
        stage.Helm.ShoveMax,
        stage.Helm.IsPlanar,
    };

    /// <summary>Samples the ground around the walker in the background, so that the frames go on meanwhile.</summary>
    private void Sample(Glimpse now)
    {
        var place = _sampledAt = now.Tick.State.Position;
        var pathless = now.Stage.Scenario with { Goal = null, Waypoints = [], Commands = [] };
        _sampling = Task.Run(() => GroundPatches.Around([new(place.X, place.Y)], pathless, now.Stage.Ground));
    }

    private bool HasLeftItsTile(Vec3 place)
    {
        return IsBeyond(place.X, _sampledAt.X) || IsBeyond(place.Y, _sampledAt.Y);

        bool IsBeyond(double now, double then) =>
            Math.Abs(now / _tileSide - (Math.Floor(then / _tileSide) + 0.5)) > 0.5 + TileMargin;
    }
}
