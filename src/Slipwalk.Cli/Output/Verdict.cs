using static System.FormattableString;

namespace Slipwalk.Cli;

/// <summary>Outcomes and violations in plain words, for the terminal and the reports.</summary>
internal static class Verdict
{
    /// <summary>A few words: "Clean walk", "Stopped at a violation: trip".</summary>
    public static string Headline(WalkSummary walk) => walk switch
    {
        { Outcome: Outcome.Fell } => "Fell",
        { Outcome: Outcome.Stopped, FirstViolation: { } first } => $"Stopped at a violation: {Name(first.Kind)}",
        { Clean: false } => $"Completed with {Count(Enum.GetValues<ViolationKind>().Sum(walk.Violations), "violation")}",
        { SafeStop: true } => "Clean walk, ending in a safe stop",
        _ => "Clean walk",
    };

    /// <summary>Whole sentences on how it went, and then any cautions.</summary>
    public static IEnumerable<string> Story(Scenario scenario, WalkSummary walk) => Account(scenario, walk).Concat(Cautions(scenario, walk));

    /// <summary>How far it came, and what went wrong where.</summary>
    private static IEnumerable<string> Account(Scenario scenario, WalkSummary walk)
    {
        var planar = scenario.Gait.StepWidth == 0;
        yield return Invariant($"It took {Count(walk.Steps, "step")} in {walk.Time:0.###} s, and ended {walk.Distance:0.00} m from its start.");
        if (walk.FirstViolation is { } first)
        {
            yield return (walk.Outcome == Outcome.Stopped ? "" : "The first violation: ") + Describe(first, planar);
        }

        if (walk.Outcome == Outcome.Fell)
        {
            yield return Invariant($"It fell at {walk.Time:0.000} s, at {Place(walk.End, planar)}: {Describe(walk.Fall)}.");
        }
        else if (walk.SafeStop)
        {
            yield return $"Safe stop: the map shows no way on, so it steps in place at {Place(walk.End, planar)}.";
        }
        else if (scenario.Waypoints.Count > 0)
        {
            yield return walk.Arrived ? "It reached the last waypoint." : $"It had not reached the last waypoint, and ended at {Place(walk.End, planar)}.";
        }
    }

    /// <summary>Sentences on what makes a walk say less than it seems to: ground beyond the terrain, and events that never came.</summary>
    private static IEnumerable<string> Cautions(Scenario scenario, WalkSummary walk)
    {
        var (surface, start) = (scenario.Terrain.Surface, scenario.InitialState().Position);
        const string Level = "where the ground is taken to be level.";
        if (surface != Surface.Flat && Beyond(start.X, start.Y) is > 1 and var away)
        {
            yield return Invariant($"It started {away:N1} m outside the terrain, {Level} start.x and start.y are in the terrain's own coordinates.");
        }
        else if (surface is HeightGrid && scenario.Waypoints.Any(waypoint => Beyond(waypoint.X, waypoint.Y) > 0))
        {
            yield return $"A waypoint lies outside the grid, {Level} Waypoints are in the terrain's own coordinates.";
        }
        else if (surface is HeightGrid && Beyond(walk.End.X, walk.End.Y) is > 0.05 and var past)
        {
            yield return Invariant($"It ended {past:N1} m beyond the grid's edge, {Level}");
        }

        if (scenario.Pushes.Select(push => push.Time).Concat(scenario.Commands.Select(change => change.Time)).Any(time => time >= scenario.Duration))
        {
            yield return Invariant($"A push or command is set for after the walk's {scenario.Duration:0.###} s, and had no effect.");
        }

        double Beyond(double x, double y) =>
            double.Hypot(x - Math.Clamp(x, surface.Min.X, surface.Max.X), surface is HeightGrid ? y - Math.Clamp(y, surface.Min.Y, surface.Max.Y) : 0);
    }

    /// <summary>"0.496 m/s", and never "-0.000 m/s".</summary>
    public static string Speed(double speed) => Invariant($"{Math.Round(speed, 3) + 0.0:0.000} m/s");

    /// <summary>"leg strike".</summary>
    public static string Name(ViolationKind kind) => Spelling.Of(kind).Replace('_', ' ');

    /// <summary>One sentence with an episode's time, place and size.</summary>
    public static string Describe(Violation violation, bool planar)
    {
        var (leg, size) = (Spelling.Of(violation.Leg), violation.Size);
        var what = violation.Kind switch
        {
            // Only a riser's face counts as a trip at less than 1 cm.
            ViolationKind.Trip when size <= 0.01 => Invariant($"the {leg} foot tripped on a riser, {1000 * size:0.0} mm below its top"),
            ViolationKind.Trip => Invariant($"the {leg} foot tripped, {100 * size:0.0} cm into the ground"),
            ViolationKind.LegStrike => Invariant($"the {leg} leg struck the ground, {100 * size:0.0} cm deep"),
            ViolationKind.Overreach => Invariant($"the {leg} leg's length left its range by {1000 * size:0.0#} mm"),
            ViolationKind.Pull => Invariant($"the {leg} leg pulled on the ground with {size:0.0} N"),
            ViolationKind.Slip => Invariant($"the {leg} foot slipped, needing a friction of at least {Math.Ceiling(1000 * size) / 1000:0.000}"),
            _ => Invariant($"the {leg} foot swung too fast, at {size:0.00} m/s"),
        };
        return Invariant($"At {violation.Time:0.000} s, at {Place(violation.Place, planar)}, {what}.");
    }

    public static string Describe(FallCause cause) => cause switch
    {
        FallCause.NoTouchdown => "the swing foot found no ground",
        FallCause.NoLiftOff => "the trailing foot never left the ground",
        _ => "the mass sank below half its height",
    };

    public static string Place(Vec3 point, bool planar) => planar ? Invariant($"x = {point.X:0.00} m") : Invariant($"x = {point.X:0.00} m, y = {point.Y:0.00} m");

    /// <summary>"1 step", "1,200 steps".</summary>
    public static string Count(long count, string noun) => Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");
}
