namespace Slipwalk;

/// <summary>What a walk does at a violation, or at a fall.</summary>
public enum ViolationPolicy
{
    /// <summary>The walk ends.</summary>
    Stop,

    /// <summary>The violation is counted and the walk goes on, as in the paper.</summary>
    Continue,
}

/// <summary>Everything that decides a walk. The same scenario gives the same walk, bit for bit.</summary>
public sealed record Scenario
{
    /// <summary>A title for reports.</summary>
    public string Name { get; init; } = "";

    /// <summary>How long to walk, s. Default 16; 0.001 to 86,400.</summary>
    public double Duration { get; init; } = 16;

    /// <summary>The source of the terrain's noise, the stones and the sensors' noise. Default 1.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>Ticks a second. Default 1,000; 50 to 100,000.</summary>
    public double ControlRate { get; init; } = 1000;

    /// <summary>Ticks per row of a stored trajectory. Default 1; up to 1,000,000. Observers see every tick.</summary>
    public int RecordEvery { get; init; } = 1;

    /// <summary>What happens at a violation. Default: stop.</summary>
    public ViolationPolicy OnViolation { get; init; }

    /// <summary>
    /// The rules that may stop the walk of a <see cref="Robot.Model"/>. The others are only counted. Default: all.
    /// </summary>
    public IReadOnlyList<ViolationKind>? StopOn { get; init; }

    /// <summary>
    /// Whether a <see cref="Robot.Model"/> that has fallen is simulated on until it lies on the ground. The summary is
    /// that of the moment of the fall either way. Default: as <see cref="OnViolation"/>.
    /// </summary>
    public ViolationPolicy? OnFall { get; init; }

    /// <summary>The engine that simulates a <see cref="Robot.Model"/>. Default: the built-in one.</summary>
    public Simulator? Simulator { get; init; }

    /// <summary>The robot as the controller believes it to be. Its limits are the true ones.</summary>
    public Robot Robot { get; init; } = new();

    /// <summary>Where the true robot differs from <see cref="Robot"/>.</summary>
    public PlantSettings Plant { get; init; } = new();

    /// <summary>The walk that is asked for.</summary>
    public Gait Gait { get; init; } = new();

    /// <summary>Which built-in controller, and its gains.</summary>
    public ControllerSettings Controller { get; init; } = new();

    /// <summary>The true ground.</summary>
    public Terrain Terrain { get; init; } = new();

    /// <summary>What the controller is told about the ground.</summary>
    public Map Map { get; init; } = new();

    /// <summary>Where the walk begins.</summary>
    public Start Start { get; init; } = new();

    /// <summary>How observations differ from the truth.</summary>
    public Sensors Sensors { get; init; } = new();

    /// <summary>Forces on the mass.</summary>
    public IReadOnlyList<Push> Pushes { get; init; } = [];

    /// <summary>Scheduled changes of speed and turning.</summary>
    public IReadOnlyList<Steering> Commands { get; init; } = [];

    /// <summary>Places to walk through in order, stepping in place at the last. Needs a step width.</summary>
    public IReadOnlyList<Waypoint> Waypoints { get; init; } = [];

    /// <summary>
    /// A place to find a way to, over the map and around what this walker cannot cross. The route is planned before the
    /// walk, and becomes the briefing's waypoints. Needs a step width, and excludes <see cref="Waypoints"/>.
    /// </summary>
    public Waypoint? Goal { get; init; }

    /// <summary>
    /// Where a <see cref="Robot.Model"/> is to face at the goal or the last waypoint, in degrees from x towards y; -360
    /// to 360. Default: as it comes.
    /// </summary>
    public double? FinalHeadingDeg { get; init; }

    /// <summary>The waypoints that the walk begins with: those given, or the route to the goal.</summary>
    internal IReadOnlyList<Waypoint> FirstPath => Goal is null ? Waypoints : Briefing().Waypoints;

    /// <summary>Checks every setting, as starting a walk does.</summary>
    /// <exception cref="SettingException">A setting is out of range or contradicts another.</exception>
    public void Validate() => _ = new WalkSetup(this);

    /// <summary>The true ground for this scenario's seed.</summary>
    /// <exception cref="SettingException">A setting is out of range or contradicts another.</exception>
    public Ground Ground() => new WalkSetup(this).Ground;

    /// <summary>What the controller is told, with the map's defaults filled in.</summary>
    /// <exception cref="SettingException">A setting is out of range or contradicts another.</exception>
    public Briefing Briefing() => new WalkSetup(this).Briefing;

    /// <summary>
    /// The walker at time 0: at rest at the reference height, above its stance foot. A <see cref="Robot.Model"/> stands
    /// on both feet, and this has its centre of mass and the middles of its soles.
    /// </summary>
    /// <exception cref="SettingException">A setting is out of range or contradicts another.</exception>
    public Observation InitialState() => new WalkSetup(this).InitialState;

    /// <summary>q of the <see cref="Robot.Model"/> at time 0, when it stands at rest on the true ground.</summary>
    /// <exception cref="SettingException">There is no model, or a setting cannot be used.</exception>
    public double[] InitialPose()
    {
        var robot = new WalkSetup(this).Robot ?? throw Robot.LacksModel();
        return [.. robot.Plant.Pose];
    }

    /// <summary>The bodies that are the <see cref="Robot.Model"/>'s feet, as given or as found.</summary>
    /// <exception cref="SettingException">There is no model, or it is no biped.</exception>
    public (string Left, string Right) FootNames()
    {
        var skeleton = Biped.Of(Require.Present("robot", Robot), Gait).Skeleton;
        var bodies = skeleton.Model.Parts.Bodies;
        return (bodies[skeleton.Legs[0].Body].Name, bodies[skeleton.Legs[1].Body].Name);
    }

    /// <summary>
    /// The path that was last given by a time, be it waypoints, a route or footsteps. It is empty if a command has
    /// ended it since.
    /// </summary>
    internal IReadOnlyList<Waypoint> PathAt(double time) => PathChanges(time).LastOrDefault() switch
    {
        null => FirstPath,
        { Goal: not null } => (this with { Commands = Briefing().Commands }).PathAt(time),
        { Footsteps: { } footsteps } => [.. footsteps.Select(footstep => new Waypoint(footstep.X, footstep.Y))],
        var last => last.Waypoints ?? [],
    };

    /// <summary>The commands up to a time that give a path or end one, in order.</summary>
    internal IEnumerable<Steering> PathChanges(double time) =>
        Commands.Where(change => change.Time <= time && change.EndsPath).OrderBy(change => change.Time);

    /// <summary>The same walk without its goals, so that the rest can be checked if one has no route.</summary>
    internal Scenario WithoutGoals() => this with
    {
        Goal = null,
        FinalHeadingDeg = Goal is null ? FinalHeadingDeg : null,
        Commands =
        [
            .. from change in Commands
               select change.Goal is null ? change : change with { Goal = null, FinalHeadingDeg = null },
        ],
    };

    /// <summary>The same walk, with what its gait leaves open filled in to suit its robot.</summary>
    internal Scenario WithFullGait() =>
        Robot.Model is null ? this : this with { Gait = FullGait(Biped.Of(Robot, Gait)) };

    /// <summary>That gait.</summary>
    internal Gait FullGait(Biped biped) => biped.Complete(new GaitTuning().Complete(Gait, biped.Height));
}
