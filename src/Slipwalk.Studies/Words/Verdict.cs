namespace Slipwalk.Studies;

/// <summary>Outcomes and violations in plain words, for the terminal and the reports.</summary>
internal static class Verdict
{
    /// <summary>Only a riser's face counts as a trip at this depth or less, m.</summary>
    private const double RiserTripMax = 0.01;

    /// <summary>A few words: "Clean walk", "Stopped at a violation: trip".</summary>
    public static string Headline(WalkSummary walk)
    {
        var violations = Enum.GetValues<ViolationKind>().Sum(walk.Violations);
        return walk switch
        {
            { Outcome: Outcome.Fell } => "Fell",
            { IsLogged: true } => "Logged drive",
            { Outcome: Outcome.Stopped, FirstViolation: { } first } => $"Stopped at a violation: {Name(first.Kind)}",
            { Outcome: Outcome.Running, Clean: true } => "Clean so far",
            { Outcome: Outcome.Running } => $"Unfinished, with {Count(violations, "violation")}",
            { Clean: false } => $"Completed with {Count(violations, "violation")}",
            { UnknownAhead: true } => "Clean walk, ending in a safe stop before unknown ground",
            { SafeStop: true } => "Clean walk, ending in a safe stop",
            { LeftWaypoint: true } => "Clean walk, but it left its waypoint",
            { Figures.Footsteps.Miss: > Footstep.HitWithin } => "Clean walk, but it missed a footstep",
            { OffCommand: true } => "Clean walk, but far off its command",
            _ => "Clean walk",
        };
    }

    /// <summary>Whole sentences on how it went, with what <see cref="Causes"/> found, and then any cautions.</summary>
    public static IEnumerable<string> Story(Scenario scenario, WalkSummary walk, string? causes = null)
    {
        var full = scenario.WithFullGait();
        return walk.Figures?.LoggedModes is { } modes
            ? [Way(walk), ModeWords.Story(modes, full.Robot.Model!), .. walk.Unjudged]
            : Account(full, walk, causes).Concat(Shortfalls(full, walk)).Concat(Cautions.Of(full, walk));
    }

    /// <summary>"0.496 m/s", and never "-0.000 m/s".</summary>
    public static string Speed(double speed) => Invariant($"{Math.Round(speed, 3) + 0.0:0.000} m/s");

    /// <summary>"leg strike".</summary>
    public static string Name(ViolationKind kind) => Spelling.Of(kind).Replace('_', ' ');

    /// <summary>One sentence with an episode's time, place and size.</summary>
    public static string Describe(Violation violation, bool planar, RobotModel? model)
    {
        var when = Invariant($"At {violation.Time:0.000} s, at {Place(violation.Place, planar)}");
        if (violation.Breach is { } breach)
        {
            return $"{when}, {BreachWords.Describe(breach, violation, model)}.";
        }

        var leg = Spelling.Of(violation.Leg);
        var size = violation.Size;
        var what = violation.Kind switch
        {
            ViolationKind.Trip when size <= RiserTripMax =>
                Invariant($"foot tripped on a riser, {1000 * size:0.0} mm below its top"),
            ViolationKind.Trip => Invariant($"foot tripped, {100 * size:0.0} cm into the ground"),
            ViolationKind.LegStrike => Invariant($"leg struck the ground, {100 * size:0.0} cm deep"),
            ViolationKind.Overreach => Invariant($"leg's length left its range by {1000 * size:0.0#} mm"),
            ViolationKind.Pull => Invariant($"leg pulled on the ground with {size:0.0} N"),
            ViolationKind.Slip =>
                Invariant($"foot slipped, needing a friction of at least {Math.Ceiling(1000 * size) / 1000:0.000}"),
            _ => Invariant($"foot swung too fast, at {size:0.00} m/s"),
        };
        return $"{when}, the {leg} {what}.";
    }

    public static string Describe(FallCause cause, bool hasModel) => cause switch
    {
        FallCause.NoTouchdown => "the swing foot found no ground",
        FallCause.NoLiftOff => "the trailing foot never left the ground",
        FallCause.Toppled when hasModel => "it toppled, tilting its base by over 60 degrees or both legs by over 45",
        FallCause.Toppled => "it toppled, leaning by over 45 degrees on a leg longer than robot.leg_max",
        _ => $"the {(hasModel ? "centre of mass" : "mass")} sank below half its height",
    };

    /// <summary>Why a walk ended in a safe stop.</summary>
    public static string ReasonToStop(WalkSummary walk) =>
        walk.UnknownAhead ? "the ground ahead is unknown to the map" : "the map shows no way on";

    /// <summary>"1 step", "1,200 steps".</summary>
    public static string Count(long count, string noun) => Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    private static string Way(WalkSummary walk) => $"It took {Count(walk.Steps, "step")} "
        + Invariant($"in {walk.Time:0.###} s, and ended {walk.Distance:0.00} m from its start.");

    /// <summary>How far it came, and what went wrong where.</summary>
    private static IEnumerable<string> Account(Scenario scenario, WalkSummary walk, string? causes)
    {
        var planar = scenario.Gait.StepWidth == 0;
        yield return Way(walk);
        if (scenario.Goal is { } goal)
        {
            yield return RouteWords.Route(scenario, goal);
        }

        if (walk.FirstViolation is { } first)
        {
            var lead = walk.Outcome == Outcome.Stopped ? "" : "The first violation: ";
            yield return lead + Describe(first, planar, scenario.Robot.Model);
        }

        if (causes is not null && walk.Outcome != Outcome.Fell)
        {
            yield return causes;
        }

        if (walk.Figures?.Halt is { Cause: not (StopCause.None or StopCause.Fall) } halt)
        {
            yield return $"The controller went to damping, because {halt.Words(scenario.Robot.Model!)}.";
        }

        var end = Place(walk.End, planar);
        if (walk.Outcome == Outcome.Fell)
        {
            var cause = Describe(walk.Fall, hasModel: scenario.Robot.Model is not null);
            yield return Invariant($"It fell at {walk.Time:0.000} s, at {end}: {cause}.");
            if (causes is not null)
            {
                yield return causes;
            }
        }
        else if (walk.SafeStop)
        {
            var waits = walk.Standing ? "stands" : "steps in place";
            yield return $"Safe stop: {ReasonToStop(walk)}, so it {waits} at {end}.";
            if (scenario.Robot.Model is not null && !walk.UnknownAhead)
            {
                yield return new ObstacleWords(scenario).Before(walk);
            }
        }
        else if (scenario.PathAt(walk.Time).Count > 0)
        {
            yield return RouteWords.Arrival(scenario, walk, end);
        }
        else if (RouteWords.Cancellation(scenario, walk.Time) is { } cancellation)
        {
            yield return cancellation;
        }

        if (walk.Standing && !walk.SafeStop)
        {
            yield return "It ended standing on both feet.";
        }
    }

    /// <summary>Where it did less than it was told, and which limit was the cause.</summary>
    private static IEnumerable<string> Shortfalls(Scenario scenario, WalkSummary walk)
    {
        var binding = scenario.Robot.Model is null ? null : new BindingWords(scenario, walk);
        foreach (var sentence in walk.Outcome == Outcome.Fell ? [] : binding?.Measured() ?? [])
        {
            yield return sentence;
        }

        if (Concessions.KeyOf(scenario, walk.SlowedBy) is { } key)
        {
            yield return binding?.Planned() ?? Slowed(scenario, walk.SlowedBy, key);
        }

        if (walk.OffCommand)
        {
            yield return "It is far off its command: the way that it made differs by over a quarter from the one "
                + "that was asked for.";
        }

        if (walk.DegradedTicks > 0)
        {
            yield return $"The command was degraded for {Count(walk.DegradedTicks, "tick")}: the controller could not "
                + "meet all its limits, and gave the nearest torques that it found.";
        }
    }

    private static string Slowed(Scenario scenario, ControlStatus limit, string key)
    {
        const string Slower = "Its steps took longer or were shorter than commanded, to keep";
        const string Shorter = "Its steps were shorter than commanded, because";
        return limit switch
        {
            ControlStatus.SlowedByInput =>
                Invariant($"{Slower} the legs' drives within {key} = {scenario.Robot.InputMax}."),
            ControlStatus.SlowedByFootSpeed =>
                Invariant($"{Slower} the swing foot within {key} = {scenario.Robot.FootSpeedMax}."),
            ControlStatus.SlowedByReach =>
                Invariant($"{Shorter} the legs reach no further at {key} = {scenario.Gait.Height:0.####}."),
            ControlStatus.SlowedBySlope => "It walked more slowly than commanded where the ground is steep or broken.",
            ControlStatus.UnknownAhead => $"{Shorter} the map showed too little of the way ahead."
                + (scenario.Sensors.MapRange is null ? "" : " See sensors.map_range and sensors.map_interval."),
            _ => Invariant($"{Shorter} longer ones would slip at {key} = {scenario.Briefing().Map.Friction}."),
        };
    }

    private static string Place(Vec3 point, bool planar) =>
        planar ? Invariant($"x = {point.X:0.00} m") : Invariant($"x = {point.X:0.00} m, y = {point.Y:0.00} m");
}
