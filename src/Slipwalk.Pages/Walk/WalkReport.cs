namespace Slipwalk.Pages;

/// <summary>The report.html of one walk. Watching allocates nothing, and its memory is bounded for any walk.</summary>
internal sealed class WalkReport : IWalkObserver
{
    private readonly Scenario _scenario;
    private readonly WalkTrace _trace;
    private readonly JointTrace? _joints;
    private readonly Timeline _timeline;
    private readonly Causes _causes;
    private readonly StepDisturbances _forward;
    private readonly StepDisturbances _lateral;

    public WalkReport(Scenario scenario)
    {
        _scenario = scenario.WithFullGait();
        _trace = new(_scenario, WalkTrace.DetailedTicks);
        _joints = scenario.Robot.Model is null ? null : new(scenario);
        _timeline = new(_scenario);
        _causes = new(_scenario);

        var model = new Hlip(_scenario.Gait);
        _forward = new(model, scenario.Controller.Stepping);
        _lateral = new(model, scenario.Controller.Stepping);
    }

    public void OnTick(in TickRecord tick)
    {
        _trace.OnTick(tick);
        _joints?.OnTick(tick);
        _timeline.OnTick(tick);
        _causes.OnTick(tick);
    }

    public void OnStep(in StepRecord record)
    {
        _trace.OnStep(record);
        _causes.OnStep(record);
        _forward.Add(record.Forward.Error);
        _lateral.Add(record.Lateral.Error);
    }

    public void OnViolation(in Violation violation)
    {
        _timeline.OnViolation(violation);
        _causes.OnViolation(violation);
    }

    /// <summary>Writes the page, once the walk has ended.</summary>
    public void Write(TextWriter page, WalkSummary summary, RobotLooks? looks = null)
    {
        looks ??= RobotLooks.None;
        var title = string.IsNullOrWhiteSpace(_scenario.Name) ? "Walk" : _scenario.Name;
        var causes = _causes.Explain(summary);
        var story = Verdict.Story(_scenario, summary, causes);
        var body = Html.Template("walk.html", new()
        {
            ["title"] = title,
            ["walker"] = RobotWords.Walker(_scenario),
            ["badge"] = Widgets.Badge(summary.Clean, Verdict.Headline(summary)),
            ["studio"] = Html.Template("film.html", []),
            ["verdict"] = Html.Join(story.Select(Emphasised)),
            ["key"] = _joints is null ? "spring travel drawn × 3" : RobotKey(looks),
            ["figures"] = Widgets.Figures(Figures(summary, MotorLoad.Hardest(summary))),
            ["motors"] = _joints is null ? "" : MotorTable.Of(_scenario.Robot.Model!, summary),
            ["notes"] = string.Join(' ', Notes(summary).Concat(Faults(looks))),
        });
        var planar = _scenario.Gait.StepWidth == 0;
        var data = new WalkData(
            _trace.Data(),
            _joints?.Data(looks, summary),
            new(HlipFigure.Forward(_scenario), _forward.Invariant()),
            planar ? null : new(HlipFigure.Lateral(_scenario), _lateral.Invariant()),
            _scenario.PathAt(summary.Time),
            _timeline.Moments(summary.Time, summary),
            causes,
            OpenAt: summary.Outcome is Outcome.Stopped or Outcome.Fell ? summary.Time : null);
        Page.WriteJson(page, title, body, "walk.js", data.ToJson());

        Html Emphasised(string sentence) => sentence == causes ? Html.Of($"<strong>{sentence}</strong>") : sentence;
    }

    private static string RobotKey(RobotLooks looks) =>
        looks.Visuals.Count > 0 ? "the robot's own meshes" : "collision shapes, joined by darker bones";

    private static IEnumerable<string> Faults(RobotLooks looks) => looks.Faults.Take(1).Select(first =>
    {
        var others = looks.Faults.Count > 1 ? Invariant($" (and {looks.Faults.Count - 1} more)") : "";
        return $"Collision shapes stand in for what cannot be drawn: {first}{others}.";
    });

    private static IEnumerable<(string, string)> Figures(WalkSummary summary, MotorLoad? hardest) =>
    [
        ("Distance", Invariant($"{summary.Distance:0.00} m")),
        ("Steps", Invariant($"{summary.Steps} in {summary.Time:0.0} s")),
        ("Mean speed", summary.MeanSpeed is { } speed ? Verdict.Speed(speed) : "too few steps"),
        ("Largest height error", Invariant($"{1000 * summary.HeightErrorMax:0.0} mm")),
        ("Largest leg force", Invariant($"{summary.ForceMax:0} N")),
        ("Friction needed", Invariant($"{summary.FrictionNeeded:0.00}")),
        .. hardest is null ? [] : new[] { Load(hardest) },
        .. summary.CostOfTransport is { } cost ? new[] { ("Cost of transport", Invariant($"{cost:0.00}")) } : [],
        .. summary.Estimate is { VelocityRms: var error }
            ? new[] { ("Estimate's error", Invariant($"{100 * error:0.0} cm/s")) }
            : [],
    ];

    private static (string, string) Load(MotorLoad hardest) =>
        ($"Largest motor load, {hardest.Name}", Invariant($"{100 * hardest.Peak:0}%"));

    private static string Describe(HeightGrid grid)
    {
        var alongY = grid.CellSizeY == grid.CellSize ? "" : Invariant($" by {grid.CellSizeY:0.####}");
        var samples = Invariant($"{grid.Columns} × {grid.Rows} samples, {grid.CellSize:0.####}{alongY} m apart");
        var east = Invariant($"x (east) {grid.Min.X:0.##} to {grid.Max.X:0.##} m");
        var north = Invariant($"y (north) {grid.Min.Y:0.##} to {grid.Max.Y:0.##} m");
        var heights = Invariant($"heights {grid.Min.Z:0.###} to {grid.Max.Z:0.###} m");
        return $"The terrain is {samples}: {east}, {north}, {heights}.";
    }

    private IEnumerable<string> Notes(WalkSummary summary)
    {
        var noise = Invariant($"{100 * _scenario.Terrain.Noise:0.##} cm of noise on the ground");
        var walker = _scenario.Robot.Model is { } robot
            ? $"A robot of {RobotWords.Size(robot)}, {RobotWords.Simulator(_scenario)} simulator"
            : $"{_scenario.Controller.Kind} controller";
        yield return summary.IsLogged
            ? Invariant($"A robot of {RobotWords.Size(_scenario.Robot.Model!)}, logged at {_scenario.ControlRate} Hz.")
            : Invariant($"{walker}, seed {_scenario.Seed}, {noise}.");
        if (_joints is not null && !summary.IsLogged)
        {
            yield return RobotWords.Senses(_scenario);
        }

        if (_scenario.Terrain.Surface is HeightGrid grid)
        {
            yield return Describe(grid);
        }

        if (_trace.Interval > 1 / _scenario.ControlRate)
        {
            yield return Invariant($"This page holds a tick every {1000 * _trace.Interval:0.##} ms, ")
                + "and the extremes of force and height error between them.";
        }

        if (_joints?.Interval > _trace.Interval)
        {
            yield return Invariant($"It shows a pose every {1000 * _joints.Interval:0.##} ms, and blends them.");
        }

        if (Enum.GetValues<ViolationKind>().Any(kind => summary.Violations(kind) > Timeline.ViolationsMax))
        {
            yield return Invariant($"It marks the first {Timeline.ViolationsMax:N0} violations of each kind.");
        }
    }
}
