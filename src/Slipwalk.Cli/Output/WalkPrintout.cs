using static System.FormattableString;

namespace Slipwalk.Cli;

/// <summary>What a single walk prints.</summary>
internal static class WalkPrintout
{
    /// <summary>A terrain file's shape and extent, in which a wrong unit or axis stands out.</summary>
    public static string Describe(SurfaceFile file)
    {
        var (min, max) = (file.Surface.Min, file.Surface.Max);
        var east = Invariant($"x from {min.X:0.###} to {max.X:0.###} m");
        var north = Invariant($"y from {min.Y:0.###} to {max.Y:0.###} m");
        var heights = Invariant($"heights from {min.Z:0.###} to {max.Z:0.###} m");
        var shape = file.Surface is HeightGrid grid
            ? $"a grid of {Samples(grid)}, {east}, {north}"
            : Invariant($"a profile of {((Profile)file.Surface).X.Length} points, {east}");
        return $"Read the {file.Table} from {file.Path}: {shape}, {heights}.";
    }

    public static void Print(Scenario scenario, WalkSummary walk, Terminal terminal)
    {
        var name = scenario.Name == "" ? "" : $"{scenario.Name}: ";
        terminal.Say(name + Verdict.Headline(walk));
        foreach (var sentence in Verdict.Story(scenario, walk))
        {
            terminal.Say(sentence);
        }

        terminal.Say();
        terminal.Table(
        [
            ["Controller", Spelling.Of(scenario.Controller.Kind)],
            ["Violations", Violations(walk)],
            ["Mean speed", MeanSpeed(scenario, walk)],
            ["Height error", Invariant($"up to {1000 * walk.HeightErrorMax:0.0} mm")],
            ["Leg force", Invariant($"{Math.Round(walk.ForceMin) + 0.0:0} to {walk.ForceMax:0} N")],
            ["Input", Invariant($"up to {walk.InputMax:0} m/s^2 (limit {scenario.Robot.InputMax})")],
            ["Friction needed", Invariant($"{walk.FrictionNeeded:0.00}")],
        ]);
        terminal.Say();
    }

    private static string Samples(HeightGrid grid) =>
        Invariant($"{grid.Columns} x {grid.Rows} samples {grid.CellSize:0.######} m apart");

    private static string Violations(WalkSummary walk)
    {
        var counts = Enum.GetValues<ViolationKind>()
            .Where(kind => walk.Violations(kind) > 0)
            .Select(kind => Invariant($"{walk.Violations(kind)} {Verdict.Name(kind)}"));
        return string.Join(", ", counts.DefaultIfEmpty("none"));
    }

    private static string MeanSpeed(Scenario scenario, WalkSummary walk)
    {
        if (walk.MeanSpeed is not { } mean)
        {
            return "too few steps to tell";
        }

        var text = Verdict.Speed(mean);
        var askedForOneSpeed = scenario.Commands.Count == 0 && scenario.Waypoints.Count == 0;
        if (askedForOneSpeed)
        {
            text += Invariant($" (asked for {scenario.Gait.MeanSpeed():0.000})");
        }

        if (scenario.Gait.StepWidth != 0)
        {
            text += $", and {Verdict.Speed(walk.MeanLateralSpeed ?? 0)} to the left";
        }

        if (walk.Arrived || walk.SafeStop)
        {
            text += ", counting the steps in place";
        }

        return text;
    }
}
