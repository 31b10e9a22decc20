using static System.FormattableString;

namespace Slipwalk.Cli;

/// <summary>What a single walk prints.</summary>
internal static class WalkPrintout
{
    /// <param name="scenario">With its full gait.</param>
    /// <param name="walk">How it went.</param>
    /// <param name="causes">What led to its failure.</param>
    /// <param name="terminal">Where to.</param>
    public static void Print(Scenario scenario, WalkSummary walk, string? causes, Terminal terminal)
    {
        var hardest = MotorLoad.Hardest(walk);
        var name = scenario.Name == "" ? "" : $"{scenario.Name}: ";
        terminal.Say(name + Verdict.Headline(walk));
        foreach (var sentence in Verdict.Story(scenario, walk, causes))
        {
            terminal.Say(sentence);
        }

        terminal.Say();
        terminal.Table(
        [
            hardest is null
                ? ["Controller", Spelling.Of(scenario.Controller.Kind)]
                : ["Simulator", walk.IsLogged ? "none" : RobotWords.Simulator(scenario)],
            .. SimulatedMass(scenario),
            ["Violations", Violations(walk)],
            ["Mean speed", MeanSpeed(scenario, walk)],
            ["Height error", Invariant($"up to {1000 * walk.HeightErrorMax:0.0} mm")],
            ["Leg force", Invariant($"{Math.Round(walk.ForceMin) + 0.0:0} to {walk.ForceMax:0} N")],
            hardest is null
                ? ["Input", Invariant($"up to {walk.InputMax:0} m/s^2 (limit {scenario.Robot.InputMax})")]
                : ["Hardest motor", $"{hardest.Name}: {RobotWords.Load(hardest)}"],
            .. Cost(walk),
            .. EstimateError(walk),
            ["Friction needed", Invariant($"{walk.FrictionNeeded:0.00}")],
        ]);
        terminal.Say();
    }

    /// <summary>A row for a robot that is not simulated at the mass of its file, and else none.</summary>
    private static IEnumerable<string[]> SimulatedMass(Scenario scenario)
    {
        if (scenario.Robot.Model is not { } model)
        {
            yield break;
        }

        var plant = scenario.Plant;
        var mass = plant.Mass ?? model.Mass;
        (string Key, bool Counts)[] keys = [("plant.mass", mass != model.Mass), ("plant.payload", plant.Payload > 0)];
        var causes = string.Join(" and ", keys.Where(key => key.Counts).Select(key => key.Key));
        if (causes != "")
        {
            var text = Invariant($"{mass + plant.Payload:0.0##} kg by {causes} (its file has {model.Mass:0.0##} kg)");
            yield return ["Simulated mass", text];
        }
    }

    private static string[][] Cost(WalkSummary walk) =>
        walk.CostOfTransport is { } cost ? [["Cost of transport", Invariant($"{cost:0.00}")]] : [];

    private static string[][] EstimateError(WalkSummary walk) =>
        walk.Estimate is { } estimate ? [["Estimate's error", RobotWords.Error(estimate)]] : [];

    private static string Violations(WalkSummary walk)
    {
        var counts = Enum.GetValues<ViolationKind>()
            .Where(kind => walk.Violations(kind) > 0)
            .Select(kind => Invariant($"{walk.Violations(kind)} {Verdict.Name(kind)}"));
        return string.Join(", ", counts.DefaultIfEmpty(walk.IsLogged ? "not judged" : "none"));
    }

    private static string MeanSpeed(Scenario scenario, WalkSummary walk)
    {
        if (walk.MeanSpeed is not { } mean)
        {
            return "too few steps to tell";
        }

        var text = Verdict.Speed(mean);
        var askedForOneSpeed = scenario.Commands.Count == 0 && scenario.FirstPath.Count == 0;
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
