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
    /// the stand.
    /// </summary>
    public bool? Stand { get; init; }

    /// <summary>
    /// A new path to follow at the commanded speed, in place of any other. An empty one drops the path. Needs a step
    /// width, and excludes a sideways speed and a turn.
    /// </summary>
    public IReadOnlyList<Waypoint>? Waypoints { get; init; }

    /// <summary>Whether it gives a speed, a turn or a path.</summary>
    internal bool Moves =>
        Speed is not null || LateralSpeed is not null || TurnRateDeg is not null || Waypoints is { Count: > 0 };

    /// <summary>Whether it ends a path that is being followed, by giving another or by steering itself.</summary>
    internal bool EndsPath => Waypoints is not null || LateralSpeed is not null || TurnRateDeg is not null;

    internal void Validate(string key, Gait gait, Robot robot)
    {
        Require.That(Stand is not true || robot.Model is not null, $"{key}.stand", Robot.ModelOnly);
        Require.Within($"{key}.time", Time, 0, Require.TimeMax);
        Require.Within($"{key}.speed", Speed, -Gait.SpeedMax, Gait.SpeedMax);
        gait.RequireSideways($"{key}.lateral_speed", LateralSpeed, Gait.SpeedMax);
        gait.RequireSideways($"{key}.turn_rate_deg", TurnRateDeg, 360);
        if (Waypoints is not null)
        {
            Waypoint.Validate($"{key}.waypoints", Waypoints, gait);
            var isAlone = Waypoints.Count == 0 || (LateralSpeed is null && TurnRateDeg is null);
            Require.That(isAlone, $"{key}.waypoints", "steer by themselves, so give no lateral_speed or turn_rate_deg");
        }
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
