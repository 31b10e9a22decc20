namespace Slipwalk.Pages;

/// <summary>A walk recorded in bounded memory for trace.js to draw. Recording allocates nothing.</summary>
internal sealed class WalkTrace : IWalkObserver
{
    /// <summary>The ticks of a walk that is shown in full detail: all of 40 s, and a page of a few megabytes.</summary>
    public const int DetailedTicks = 40_000;

    /// <summary>The first column of every table.</summary>
    public static readonly SampleColumn Time = new("t", Second);

    /// <summary>The steps that are kept before they are thinned: about an hour's.</summary>
    private const int StepsMax = 8192;

    // The precision with which a page gets each kind of number, in that unit: finer than any plot shows.
    private const double Second = 1e-6;
    private const double Metre = Packed.Position;
    private const double Radian = 1e-5;
    private const double Newton = 0.01;
    private const double Flag = 1;

    private static readonly SampleColumn[] TickColumns =
    [
        Time,
        .. Point("x", "y", "z", Metre),
        new("heightError", Packed.Error, KeepsPeaks: true),
        new("heading", Radian),
        new("speed", Metre),
        new("lateralSpeed", Metre),
        new("target", Metre),
        new("lateralTarget", Metre),
        .. Leg("left"),
        .. Leg("right"),
        new("tubeLow", Newton),
        new("tubeHigh", Newton),
        .. Point("pushX", "pushY", "pushZ", Newton),
    ];

    private static readonly SampleColumn[] StepColumns =
    [
        Time,
        new("left", Flag),
        .. Point("x", "y", "z", Metre),
        new("errorP", Packed.Error),
        new("errorV", Packed.Error),
        new("lateralErrorP", Packed.Error),
        new("lateralErrorV", Packed.Error),
    ];

    private readonly Scenario _scenario;
    private readonly SampleTable _ticks;
    private readonly SampleTable _steps = new(StepColumns, StepsMax);

    /// <summary>Makes room for a walk, of which at most <paramref name="ticksMax"/> ticks are kept.</summary>
    public WalkTrace(Scenario scenario, int ticksMax)
    {
        _scenario = scenario;

        // One more for the tick at time zero, and one for rounding.
        var ticks = scenario.Duration * scenario.ControlRate + 2;
        _ticks = new(TickColumns, (int)Math.Min(ticksMax, ticks));
    }

    /// <summary>The time between the ticks that are kept, s.</summary>
    public double Interval => _ticks.Stride / _scenario.ControlRate;

    public void OnTick(in TickRecord tick)
    {
        var mass = tick.State.Position;
        var velocity = tick.State.Velocity;
        var left = tick.State.Left;
        var right = tick.State.Right;
        var heading = double.DegreesToRadians(tick.HeadingDeg);
        var (sin, cos) = heading == 0 ? (0, 1) : Math.SinCos(heading);
        var speed = cos * velocity.X + sin * velocity.Y;
        var lateralSpeed = cos * velocity.Y - sin * velocity.X;
        _ticks.Add(
            tick.State.Time,
            mass.X, mass.Y, mass.Z,
            mass.Z - tick.HeightReference,
            heading, speed, lateralSpeed, tick.TargetSpeed, tick.TargetLateralSpeed,
            left.Contact ? 1 : 0, left.Foot.X, left.Foot.Y, left.Foot.Z, left.RestLength, tick.LeftForce,
            right.Contact ? 1 : 0, right.Foot.X, right.Foot.Y, right.Foot.Z, right.RestLength, tick.RightForce,
            tick.Command.TubeLow, tick.Command.TubeHigh,
            tick.Push.X, tick.Push.Y, tick.Push.Z);
    }

    public void OnStep(in StepRecord record) => _steps.Add(
        record.Time,
        record.Leg == Side.Left ? 1 : 0,
        record.Foot.X, record.Foot.Y, record.Foot.Z,
        record.Forward.Error.Position, record.Forward.Error.Velocity,
        record.Lateral.Error.Position, record.Lateral.Error.Velocity);

    /// <summary>The walk and the ground around it, as a page's data.</summary>
    /// <param name="inSpace">Whether even a planar walk gets the ground of the 3D view.</param>
    public TraceData Data(bool inSpace = false)
    {
        // A briefing may hold only the part of the map around the start.
        var setup = new WalkSetup(_scenario);
        var ground = setup.Ground;
        var map = setup.MapSurface;
        Waypoint[] path = [.. _ticks.Values("x").Zip(_ticks.Values("y"), (x, y) => new Waypoint(x, y))];
        var ticks = _ticks.Pack();
        ticks["map"] = Packed.Of(path.Select(place => map.Height(place.X, place.Y)), Metre);

        var gait = _scenario.Gait;
        var planar = gait.StepWidth == 0 && !inSpace;
        return new(
            gait.Height,
            Mass: setup.Robot?.Plant.Model.Mass ?? setup.TrueRobot.Mass,
            Period: gait.SingleSupportDuration + gait.DoubleSupportDuration,
            ticks,
            _steps.Pack(),
            Section: planar ? GroundSection.Along(path, _scenario, ground, map) : null,
            Land: planar ? null : GroundPatches.Around(path, _scenario, ground));
    }

    private static SampleColumn[] Point(string x, string y, string z, double quantum) =>
        [new(x, quantum), new(y, quantum), new(z, quantum)];

    private static SampleColumn[] Leg(string side) =>
    [
        new($"{side}Contact", Flag),
        .. Point($"{side}X", $"{side}Y", $"{side}Z", Metre),
        new($"{side}Rest", Metre),
        new($"{side}Force", Newton, KeepsPeaks: true),
    ];
}

/// <summary>A walk and the ground around it, as trace.js reads them.</summary>
internal sealed record TraceData(
    double Height,
    double Mass,
    double Period,
    Dictionary<string, Packed> Ticks,
    Dictionary<string, Packed> Steps,
    GroundSection? Section,
    GroundPatches? Land);
