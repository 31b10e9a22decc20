namespace Slipwalk.Benchmarks;

/// <summary>The walks that are measured, and what was recorded from them.</summary>
internal static class Workload
{
    /// <summary>The ticks of one walk, from time 0 to 16 s.</summary>
    public const int Ticks = 16_001;

    /// <summary>
    /// The rough course with 5 cm of noise. Violations do not end the walk, so that every walk is as long.
    /// </summary>
    public static Scenario Rough(ControllerKind kind) => new()
    {
        Controller = new() { Kind = kind },
        OnViolation = ViolationPolicy.Continue,
        Gait = new() { Speed = 0.43 },
        Terrain = new() { Surface = Courses.Rough, Noise = 0.05 },
    };

    /// <summary>The same walk in 3D, on the course sampled as a grid of 2 cm cells.</summary>
    public static Scenario RoughGrid(ControllerKind kind)
    {
        var planar = Rough(kind);
        return planar with
        {
            Gait = planar.Gait with { StepWidth = 0.25 },
            Terrain = planar.Terrain with { Surface = Courses.Grid(500, 200, 0.02, Courses.Rough.Height, -1.01, -2) },
            Start = new() { X = 0, Y = 0 },
        };
    }

    /// <summary>What the controller saw in a walk and, for the paper's controller, the QPs that it solved.</summary>
    public static (Observation[] Observations, BbfQp[] Programs) Record(Scenario scenario)
    {
        var tap = new Tap(Controller.Create(scenario.Briefing()));
        var summary = new Walk(scenario, controller: _ => tap).Run();
        return tap.Observations.Count == Ticks
            ? ([.. tap.Observations], [.. tap.Programs])
            : throw new InvalidOperationException($"The walk ended early, at {summary.Time} s.");
    }

    private sealed class Tap(Controller inner) : IController
    {
        public List<Observation> Observations { get; } = [];

        public List<BbfQp> Programs { get; } = [];

        public Command Update(in Observation observation)
        {
            var command = inner.Update(observation);
            Observations.Add(observation);
            if (inner.Law is PaperController paper)
            {
                Programs.Add(paper.LastProgram);
            }

            return command;
        }
    }
}
