namespace Slipwalk;

/// <summary>A change to the commanded motion. What is left null keeps its value.</summary>
public sealed record Steering
{
    /// <summary>
    /// In a scenario, when the change takes effect, s; 0 to 86,400. <see cref="Controller.Steer"/> acts at once.
    /// </summary>
    public double Time { get; init; }

    /// <summary>The mean forward speed, m/s; -10 to 10.</summary>
    public double? Speed { get; init; }

    /// <summary>The mean speed to the left, m/s; -10 to 10. Needs a step width.</summary>
    public double? LateralSpeed { get; init; }

    /// <summary>The rate of turning to the left, degrees a second; -360 to 360. Needs a step width.</summary>
    public double? TurnRateDeg { get; init; }

    /// <summary>
    /// Whether to stop and stand on both feet, which needs a robot with soles. False, or any later speed or turn, ends
    /// the stand. Beside a path it means to stand at the end of that, as the robot does anyway.
    /// </summary>
    public bool? Stand { get; init; }

    /// <summary>
    /// A new path to follow at the commanded speed, in place of any other. An empty one drops the path. Needs a step
    /// width, and excludes a sideways speed and a turn.
    /// </summary>
    public IReadOnlyList<Waypoint>? Waypoints { get; init; }

    /// <summary>
    /// A place to find a route to, in place of any path. A controller plans it on its latest map, in the call that
    /// steers it. This and all below need a <see cref="Robot.Model"/>.
    /// </summary>
    public Waypoint? Goal { get; init; }

    /// <summary>
    /// Where to face at the goal or the last waypoint, in degrees from x towards y; -360 to 360. Default: as it comes.
    /// </summary>
    public double? FinalHeadingDeg { get; init; }

    /// <summary>
    /// Where to put the feet, leg by leg, in place of any path. Then it stands. The leg that begins is the one on whose
    /// side the first lies. Needs soles.
    /// </summary>
    public IReadOnlyList<Footstep>? Footsteps { get; init; }

    /// <summary>The height of the centre of mass above the soles, m. The robot must be able to stand at it.</summary>
    public double? Height { get; init; }

    /// <summary>Positions to move joints of the upper body to, as in <see cref="Robot.Posture"/>.</summary>
    public IReadOnlyDictionary<string, double>? Posture { get; init; }

    /// <inheritdoc cref="Robot.HoldStill"/>
    public bool? HoldStill { get; init; }

    /// <summary>
    /// The point mass that the robot carries from now on, kg; 0 to its own mass. This only tells the controller:
    /// <see cref="PlantSettings.Payload"/> is the truth.
    /// </summary>
    public double? Payload { get; init; }

    /// <summary>The body that carries that. Default: the base.</summary>
    public string? PayloadLink { get; init; }

    /// <summary>Where it is in that body's frame, m; each within ±10. Default: at the body's centre of mass.</summary>
    public Vec3? PayloadAt { get; init; }

    /// <summary>Whether it gives somewhere to go.</summary>
    internal bool GivesPath => Waypoints is { Count: > 0 } || Goal is not null || Footsteps is not null;

    /// <summary>Whether it gives a speed, a turn or a path.</summary>
    internal bool Moves => Speed is not null || LateralSpeed is not null || TurnRateDeg is not null || GivesPath;

    /// <summary>Whether it ends a path that is being followed, by giving another or by steering itself.</summary>
    internal bool EndsPath => Waypoints is not null || GivesPath || LateralSpeed is not null || TurnRateDeg is not null;

    internal void Validate(string key, Gait gait, Robot robot)
    {
        Require.That(Stand is not true || robot.Model is not null, $"{key}.stand", Robot.ModelOnly);
        Require.Within($"{key}.time", Time, 0, Require.TimeMax);
        Require.Within($"{key}.speed", Speed, -Gait.SpeedMax, Gait.SpeedMax);
        gait.RequireSideways($"{key}.lateral_speed", LateralSpeed, Gait.SpeedMax);
        gait.RequireSideways($"{key}.turn_rate_deg", TurnRateDeg, 360);
        if (robot.Model is null)
        {
            RequireNoTask(key);
        }

        ValidatePath(key, gait);
        Require.Within($"{key}.payload", Payload, 0, robot.Model?.Mass ?? 0);
        Require.Within($"{key}.payload_at", PayloadAt.GetValueOrDefault(), 10);
        Require.That(Payload is not null || PayloadLink is null, $"{key}.payload_link", "needs a payload beside it");
        Require.That(Payload is not null || PayloadAt is null, $"{key}.payload_at", "needs a payload beside it");
    }

    private void RequireNoTask(string key)
    {
        (string Name, object? Value)[] tasks =
        [
            ("goal", Goal), ("final_heading_deg", FinalHeadingDeg), ("footsteps", Footsteps), ("height", Height),
            ("posture", Posture), ("hold_still", HoldStill), ("payload", Payload),
        ];
        foreach (var (name, value) in tasks)
        {
            Require.That(value is null, $"{key}.{name}", Robot.ModelOnly);
        }
    }

    private void ValidatePath(string key, Gait gait)
    {
        Waypoint.Validate($"{key}.waypoints", Waypoints ?? [], gait);
        Goal?.Validate($"{key}.goal");
        Require.Each($"{key}.footsteps", Footsteps ?? [], (footstep, own) => footstep.Validate(own));
        Require.That(Footsteps is not { Count: 0 }, $"{key}.footsteps", "must have at least one");
        Require.That(Goal is null || Waypoints is null, $"{key}.goal", "cannot stand beside waypoints: give one");
        Require.That(
            Footsteps is null || (Goal is null && Waypoints is null),
            $"{key}.footsteps",
            "cannot stand beside waypoints or a goal: give one");

        var (path, steers) = Goal is not null ? ("goal", "steers by itself")
            : (Footsteps is null ? "waypoints" : "footsteps", "steer by themselves");
        var isAlone = !GivesPath || (LateralSpeed is null && TurnRateDeg is null);
        Require.That(isAlone, $"{key}.{path}", $"{steers}, so give no lateral_speed or turn_rate_deg");
        Waypoint.ValidateFinalHeading(key, FinalHeadingDeg, hasPath: GivesPath && Footsteps is null);
    }
}

/// <summary>A place to walk through.</summary>
/// <param name="X">Its x, m.</param>
/// <param name="Y">Its y, m.</param>
public readonly record struct Waypoint(double X, double Y)
{
    internal static void Validate(string key, IReadOnlyList<Waypoint> path, Gait gait)
    {
        Require.Each(key, path, (waypoint, own) => waypoint.Validate(own));
        Require.That(
            path.Count == 0 || !gait.IsPlanar, key, "leave the plane, so they need gait.step_width above zero");
    }

    internal static void ValidateFinalHeading(string table, double? degrees, bool hasPath)
    {
        Require.Within($"{table}.final_heading_deg", degrees, -360, 360);
        Require.That(degrees is null || hasPath, $"{table}.final_heading_deg", "needs a goal or waypoints beside it");
    }

    internal Vec3 Place => new(X, Y, 0);

    /// <summary>As a message gives it.</summary>
    internal string Words => FormattableString.Invariant($"x = {X:0.##} m, y = {Y:0.##} m");

    /// <summary>m.</summary>
    internal double DistanceTo(Waypoint other) => double.Hypot(other.X - X, other.Y - Y);

    /// <summary>The length of a path from here, m.</summary>
    internal double WayAlong(IReadOnlyList<Waypoint> path) =>
        path.Prepend(this).Zip(path, (from, to) => from.DistanceTo(to)).Sum();

    internal void Validate(string key)
    {
        Require.Coordinate(key, X);
        Require.Coordinate(key, Y);
    }
}
