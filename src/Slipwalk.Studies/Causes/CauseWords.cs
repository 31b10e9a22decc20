namespace Slipwalk.Studies;

/// <summary>What came before a failure, in the order in which it came.</summary>
internal static class CauseWords
{
    /// <summary>The drives that are named. The rest are counted.</summary>
    private const int NamedMax = 2;

    /// <summary>Ground is told to be off the map from this share of the walker's height: about a toe's.</summary>
    private const double MapErrorShare = 0.025;

    /// <summary>The names of a robot's motors, or of the spring-mass model's drives.</summary>
    public static IReadOnlyList<string> DrivesOf(Scenario scenario) =>
        scenario.Robot.Model?.MotorNames ?? ["the left leg's drive", "the right leg's drive"];

    /// <summary>A sentence on the fall, or else on the first violation. Null if nothing led there.</summary>
    public static string? Chain(Scenario scenario, WalkSummary walk, Prelude prelude)
    {
        var first = walk.FirstViolation;
        Link? violation = first is { } found ? new(found.Time, $"the {Verdict.Name(found.Kind)}") : null;
        if ((walk.Outcome == Outcome.Fell ? new(walk.Time, "the fall") : violation) is not { } failure)
        {
            return null;
        }

        var (from, to) = (failure.Time - Prelude.Seconds, failure.Time);
        var places = prelude.Footholds.Append(first is null ? null : (first.Value.Time, first.Value.Place))
            .OfType<(double Time, Vec3 Place)>()
            .Where(step => step.Time >= from && step.Time <= to);
        Link?[] causes = [Push(prelude, from, to), MapError(scenario, places), Limits(scenario, prelude, from, to)];
        if (causes.All(cause => cause is null))
        {
            return null;
        }

        var between = violation != failure && violation?.Time >= from ? violation : null;
        var links = causes.Append(between).OfType<Link>().OrderBy(link => link.Time).Select(Tell);
        return $"What led to {failure.What}: {string.Join(", then ", links)}.";

        string Tell(Link link) => Math.Round(to - link.Time, 2) is var lead and > 0
            ? Invariant($"{link.What} ({lead:0.00} s before)")
            : link.What;
    }

    private static Link? Push(Prelude prelude, double from, double to) =>
        prelude.Push is { } push && push.Overlaps(from, to)
            ? new(push.Start, Invariant($"a push of {push.Peak:0} N"))
            : null;

    /// <summary>The place where the true ground differs most from the controller's map.</summary>
    private static Link? MapError(Scenario scenario, IEnumerable<(double Time, Vec3 Place)> places)
    {
        var setup = new WalkSetup(scenario);
        var (time, error) = places.Select(step => (step.Time, Error: ErrorAt(step.Place)))
            .DefaultIfEmpty()
            .MaxBy(step => Math.Abs(step.Error));
        var side = error > 0 ? "above" : "below";
        return Math.Abs(error) >= MapErrorShare * scenario.Gait.Height
            ? new(time, Invariant($"ground {100 * Math.Abs(error):0.0} cm {side} the map"))
            : null;

        double ErrorAt(Vec3 place) => setup.Ground.Height(place.X, place.Y) - setup.MapSurface.Height(place.X, place.Y);
    }

    private static Link? Limits(Scenario scenario, Prelude prelude, double from, double to)
    {
        var drives = DrivesOf(scenario).Zip(prelude.Limits, (name, spell) => (Name: name, Spell: spell))
            .Where(drive => drive.Spell?.Overlaps(from, to) == true)
            .Select(drive => (drive.Name, drive.Spell!.Value.Start))
            .OrderBy(drive => drive.Start)
            .ToList();
        var named = drives.Take(NamedMax).Select(drive => drive.Name);
        var others = Verdict.Count(drives.Count - NamedMax, "more motor");
        return drives.Count switch
        {
            0 => null,
            1 => new(drives[0].Start, $"{drives[0].Name} at its limit"),
            <= NamedMax => new(drives[0].Start, $"{string.Join(" and ", named)} at their limits"),
            _ => new(drives[0].Start, $"{string.Join(", ", named)} and {others} at their limits"),
        };
    }

    private sealed record Link(double Time, string What);
}
