namespace Slipwalk.Play;

/// <summary>
/// The walkers and courses to choose from: the examples, and the user's own. A choice is the user's scenario, with the
/// walker's tables or the course's replaced. Any thread may use it.
/// </summary>
internal sealed class Menu
{
    public const string OwnWalker = "your walker";
    public const string OwnCourse = "your course";

    private const string SpringMass = "spring-mass";

    /// <summary>The step width, in heights, that lets a walker of the plane be steered.</summary>
    private const double WidthShare = 0.25;

    private static readonly string[] ExampleWalkers = ["humanoid", "strider", SpringMass];
    private static readonly string[] WalkerTables = ["robot", "plant", "gait", "controller"];
    private static readonly string[] CourseTables = ["terrain", "map", "start", "path"];
    private static readonly string[] CourseLists = ["command", "push"];

    /// <summary>Play goes on until the walker falls, unless the command line says otherwise.</summary>
    private static readonly string[] Endless = [Invariant($"duration={Require.TimeMax}"), "on_violation=continue"];

    private readonly Lock _resolving = new();
    private readonly ScenarioDocument _document;
    private readonly IReadOnlyList<Override> _given;
    private readonly ExampleStore _store;
    private readonly bool _hasScenario;

    /// <summary>Makes the menu.</summary>
    /// <param name="scenario">The user's, if there is one.</param>
    /// <param name="given">The command line's overrides. Those of a walker or a course hold for the first one.</param>
    /// <param name="store">Keeps the examples' files.</param>
    public Menu(ScenarioDocument? scenario, IReadOnlyList<Override> given, ExampleStore store)
    {
        _document = scenario ?? new("", "play", "");
        _given = given;
        _store = store;
        _hasScenario = scenario is not null;
        Walkers = _hasScenario || Gives("robot.file") ? [OwnWalker, .. ExampleWalkers] : ExampleWalkers;
        CourseNames = _hasScenario || Gives("terrain.file") || Gives("terrain.segments")
            ? [OwnCourse, .. Courses.Names]
            : Courses.Names;

        bool Gives(string key) => given.Any(change => change.Key.StartsWith(key, StringComparison.Ordinal));
    }

    public IReadOnlyList<string> Walkers { get; }

    public IReadOnlyList<string> CourseNames { get; }

    public Choice First => new(Walkers[0], CourseNames[0]);

    /// <exception cref="InputException">The scenario cannot be used.</exception>
    /// <exception cref="RefusalException">The menu has no such choice.</exception>
    public ResolvedScenario Resolve(Choice choice)
    {
        if (!Walkers.Contains(choice.Walker) || !CourseNames.Contains(choice.Course))
        {
            throw new RefusalException("There is no such walker or course.");
        }

        List<Override> changes = [.. Parse(Endless), .. Changes(choice)];
        var chosen = Resolve(changes);
        return OwnSensors(chosen) is [_, ..] keys ? Resolve([.. changes, .. Parse(keys)]) : chosen;
    }

    /// <summary>
    /// A robot walks on its own sensors, unless others are chosen or their errors are. Its map is renewed, so that it
    /// drifts with the estimate as a real one does.
    /// </summary>
    private static string[] OwnSensors(ResolvedScenario chosen)
    {
        var sensors = chosen.Scenario.Sensors;
        var isOpen = !chosen.Gives("sensors.kind") && (sensors with { Delay = 0 }).SeeTheTruth;
        var isOnboard = chosen.Robot is not null && (isOpen || sensors.Kind == SensorKind.Onboard);
        string[] mapping = sensors.RenewTheMap ? [] : ["sensors.map_interval=0.1"];
        return isOnboard ? ["sensors.kind=onboard", .. mapping] : [];
    }

    private static IEnumerable<Override> Parse(IEnumerable<string> keys) =>
        keys.Select(key => Override.Parse(key) with { Source = "play" });

    private static IEnumerable<Override> NoCourse() =>
        Parse([.. CourseTables.Select(table => $"{table}={{}}"), .. CourseLists.Select(list => $"{list}=[]")]);

    private static string TableOf(Override change) => change.Key.Split('.')[0];

    private static bool IsOfWalker(Override change) => WalkerTables.Append("simulator").Contains(TableOf(change));

    private static bool IsOfCourse(Override change) => CourseTables.Concat(CourseLists).Contains(TableOf(change));

    private ResolvedScenario Resolve(IEnumerable<Override> overrides)
    {
        lock (_resolving)
        {
            return _document.Resolve(overrides);
        }
    }

    private List<Override> Changes(Choice choice)
    {
        List<Override> changes = [.. _given.Where(change => !IsOfWalker(change) && !IsOfCourse(change))];
        changes.AddRange(Parse(WalkerKeys(choice.Walker)));
        changes.AddRange(_given.Where(change => IsOfWalker(change) && choice.Walker == First.Walker));
        var ofCourse = _given.Where(change => IsOfCourse(change) && choice.Course == First.Course).ToList();
        var isAsWritten = _hasScenario && choice is { Walker: OwnWalker, Course: OwnCourse };
        if (isAsWritten && choice.Simulator is null)
        {
            return [.. changes, .. ofCourse];
        }

        var walker = Resolve([.. changes, .. NoCourse()]).Scenario.WithFullGait();
        if (walker.Robot.Model is not null && choice.Simulator is { } simulator)
        {
            changes.AddRange(Parse([$"simulator={TomlWriter.Quote(simulator)}"]));
        }

        if (walker.Gait.IsPlanar && !isAsWritten)
        {
            changes.AddRange(Parse([Invariant($"gait.step_width={WidthShare * walker.Gait.Height}")]));
        }

        changes.AddRange(CourseChanges(choice, walker.Gait.Height));
        if (choice.Course != OwnCourse && ofCourse.Any(change => TableOf(change) == "path"))
        {
            // Or the user's goal would contradict the course's waypoints.
            changes.AddRange(Parse(["path={}"]));
        }

        return [.. changes, .. ofCourse];
    }

    private string[] WalkerKeys(string walker)
    {
        if (walker == OwnWalker)
        {
            return [];
        }

        // An empty value removes a key only if it is there.
        string[] cleared = [.. WalkerTables.Select(table => $"{table}={{}}"), "simulator=builtin", "simulator="];
        return walker == SpringMass
            ? [.. cleared, "sensors.kind=auto", "sensors.noise=0", "sensors.noise="]
            : [.. cleared, $"robot.file={TomlWriter.Quote(_store.Keep($"robots/{walker}.xml"))}"];
    }

    private IEnumerable<Override> CourseChanges(Choice choice, double height) => choice switch
    {
        { Course: not OwnCourse } => [.. NoCourse(), .. Parse(new Courses(height, _store).Keys(choice.Course))],

        // The scenario's commands were meant for its own walker, and another may not be able to stand.
        { Walker: not OwnWalker } => Parse(["command=[]"]),
        _ => [],
    };
}
