namespace Slipwalk.Cli;

/// <summary>A walk recorded in bounded memory for trace.js to draw. Recording allocates nothing.</summary>
internal sealed class WalkTrace : IWalkObserver
{
    private const double Second = 1e-6;
    private const double Metre = Packed.Position;
    private const double Fine = 1e-6;
    private const double Newton = 0.01;
    private const int StepsMax = 8192;

    private static readonly SampleColumn[] TickColumns =
    [
        new("t", Second), new("x", Metre), new("y", Metre), new("z", Metre), new("heightError", Fine, KeepsPeaks: true),
        new("heading", 1e-5), new("speed", Metre), new("lateralSpeed", Metre), new("target", Metre), new("lateralTarget", Metre),
        new("leftContact", 1), new("leftX", Metre), new("leftY", Metre), new("leftZ", Metre), new("leftRest", Metre), new("leftForce", Newton, KeepsPeaks: true),
        new("rightContact", 1), new("rightX", Metre), new("rightY", Metre), new("rightZ", Metre), new("rightRest", Metre), new("rightForce", Newton, KeepsPeaks: true),
        new("tubeLow", Newton), new("tubeHigh", Newton), new("pushX", Newton), new("pushY", Newton), new("pushZ", Newton),
    ];

    private static readonly SampleColumn[] StepColumns =
    [
        new("t", Second), new("left", 1), new("x", Metre), new("y", Metre), new("z", Metre),
        new("errorP", Fine), new("errorV", Fine), new("lateralErrorP", Fine), new("lateralErrorV", Fine),
    ];

    private readonly Scenario _scenario;
    private readonly SampleTable _ticks;
    private readonly SampleTable _steps = new(StepColumns, StepsMax);

    /// <summary>Makes room for a walk, of which at most <paramref name="ticksMax"/> ticks are kept.</summary>
    public WalkTrace(Scenario scenario, int ticksMax)
    {
        _scenario = scenario;
        _ticks = new(TickColumns, (int)Math.Min(ticksMax, scenario.Duration * scenario.ControlRate + 2));
    }

    /// <summary>The time between the ticks that are kept, s.</summary>
    public double Interval => _ticks.Stride / _scenario.ControlRate;

    public void OnTick(in TickRecord tick)
    {
        var (state, command, heading) = (tick.State, tick.Command, double.DegreesToRadians(tick.HeadingDeg));
        var (mass, v, left, right) = (state.Position, state.Velocity, state.Left, state.Right);
        var (sin, cos) = heading == 0 ? (0, 1) : Math.SinCos(heading);
        _ticks.Add(
            state.Time, mass.X, mass.Y, mass.Z, mass.Z - tick.HeightReference,
            heading, cos * v.X + sin * v.Y, cos * v.Y - sin * v.X, tick.TargetSpeed, tick.TargetLateralSpeed,
            left.Contact ? 1 : 0, left.Foot.X, left.Foot.Y, left.Foot.Z, left.RestLength, tick.LeftForce,
            right.Contact ? 1 : 0, right.Foot.X, right.Foot.Y, right.Foot.Z, right.RestLength, tick.RightForce,
            command.TubeLow, command.TubeHigh, tick.Push.X, tick.Push.Y, tick.Push.Z);
    }

    public void OnStep(in StepRecord record) => _steps.Add(
        record.Time, record.Leg == Side.Left ? 1 : 0, record.Foot.X, record.Foot.Y, record.Foot.Z,
        record.Forward.Error.Position, record.Forward.Error.Velocity, record.Lateral.Error.Position, record.Lateral.Error.Velocity);

    /// <summary>The walk and the ground around it, as a page's data.</summary>
    public object Data()
    {
        var (ground, map) = (_scenario.Ground(), _scenario.Briefing().Map.Surface!);
        Waypoint[] path = [.. _ticks.Values("x").Zip(_ticks.Values("y"), (x, y) => new Waypoint(x, y))];
        var (gait, ticks) = (_scenario.Gait, _ticks.Pack());
        ticks["map"] = Packed.Of(path.Select(place => map.Height(place.X, place.Y)), Metre);
        return new
        {
            gait.Height,
            Mass = _scenario.Plant.Mass ?? _scenario.Robot.Mass,
            Period = gait.SingleSupportDuration + gait.DoubleSupportDuration,
            Ticks = ticks,
            Steps = _steps.Pack(),
            Section = gait.StepWidth == 0 ? GroundSection.Along(path, _scenario, ground, map) : null,
            Land = gait.StepWidth == 0 ? null : GroundPatches.Around(path, _scenario, ground),
        };
    }
}
