using System.Globalization;
using Slipwalk.Cli;
using Slipwalk.Files;

namespace Slipwalk.SystemTests;

public class NativeTests(Installation installation) : IClassFixture<Installation>
{
    // replay.c and replay.py steer at the same tick.
    private const int SteerAt = 2000;

    private const string Course = """
        duration = 5
        on_violation = "continue"
        terrain.noise = 0.02
        terrain.segments = [{ type = "flat", length = 0.5 }, { type = "stairs", count = 3, rise = 0.1, run = 0.35 }]
        sensors.position_noise = 0.0002
        plant.mass = 35

        """;

    [Theory]
    [InlineData("paper", 0)]
    [InlineData("paper", 0.25)]
    [InlineData("robust", 0)]
    [InlineData("robust", 0.25)]
    public async Task CPythonAndCSharpGiveTheSameCommands(string kind, double stepWidth)
    {
        var text = $"{Course}controller.kind = '{kind}'\ngait.step_width = {stepWidth}\nstart.heading_deg = {40 * stepWidth}";
        Steered? steered = null;
        Assert.Equal(Outcome.Completed, new Walk(ScenarioFile.Parse(text), null, briefing => steered = new(briefing)).Run().Outcome);
        steered!.Update(steered.Observations[^1] with { Time = double.NaN });
        await File.WriteAllLinesAsync(
            installation["observations"], steered.Observations.Select(seen => string.Join(' ', Numbers(seen))), TestContext.Current.CancellationToken);

        string[][] programs = [[await installation.Compile("tests/system/Native/replay.c")], [installation.Python, installation.Fetch("tests/system/Native/replay.py")]];
        foreach (var program in programs)
        {
            var lines = (await installation.Run([.. program, text, "observations"])).Split('\n', StringSplitOptions.RemoveEmptyEntries);
            Assert.Equal(
                steered.Commands.Select(command => Numbers(command).ToArray()),
                lines.Select(line => line.Split(' ').Select(word => word.EndsWith("nan", StringComparison.Ordinal) ? double.NaN : double.Parse(word, CultureInfo.InvariantCulture)).ToArray()));
        }
    }

    [Fact]
    public async Task NoMistakeOfACallerBringsDownACProgram() =>
        Assert.EndsWith(" checks passed\n", await installation.Run(await installation.Compile("tests/system/Native/guards.c")));

    [Fact]
    public async Task TheCExampleWalksAndTheHeaderServesCpp()
    {
        var path = installation.Fetch("examples/stairs.toml");
        var summary = new Walk(ScenarioFile.Load(path, "duration=4")).Run();

        Assert.EndsWith($": {summary.Steps} steps, {summary.Distance:0.000} m\n", await installation.Run(await installation.Compile("examples/c/walk.c"), path, "duration=4"));
        await installation.Run("g++", "-std=c++11", "-Wall", "-Wextra", "-Wpedantic", "-Werror", "-fsyntax-only", "-xc++", "native/slipwalk.h");
    }

    [Fact]
    public async Task ThePythonPackagePassesItsTests()
    {
        await File.WriteAllTextAsync(installation["course.toml"], Course + "record_every = 3\ncontroller.kind = 'paper'\nrobot.foot_speed_max = 3", TestContext.Current.CancellationToken);
        Assert.Equal(ExitCode.Done, Tool.Run(["run", installation["course.toml"], "--out", installation["course"], "--no-report"], TextWriter.Null, TextWriter.Null));

        await installation.Run(installation.Python, installation.Fetch("tests/system/Native/package_tests.py"));
    }

    [Fact]
    public async Task ThePythonExampleStepsItsOwnPlant() =>
        Assert.Contains("Asked for 0.70 m/s", await installation.Run(installation.Python, installation.Fetch("examples/python/plant.py")));

    // By reflection, so that a field which the C structs lack shows as a difference.
    private static IEnumerable<double> Numbers(object? value) => value switch
    {
        null => [double.NaN],
        Vec3 vector => [vector.X, vector.Y, vector.Z],
        IConvertible number => [number.ToDouble(CultureInfo.InvariantCulture)],
        _ => value.GetType().GetProperties().OrderBy(property => property.MetadataToken).SelectMany(property => Numbers(property.GetValue(value))),
    };

    private sealed class Steered(Briefing briefing) : IController
    {
        private readonly Controller _inner = Controller.Create(briefing);

        public List<Observation> Observations { get; } = [];

        public List<Command> Commands { get; } = [];

        public Command Update(in Observation observation)
        {
            if (Observations.Count == SteerAt)
            {
                _inner.Steer(briefing.Gait.StepWidth == 0 ? new() { Speed = 0.3 } : new() { Speed = 0.3, LateralSpeed = 0.05, TurnRateDeg = 10 });
            }

            Observations.Add(observation);
            Commands.Add(_inner.Update(observation));
            return Commands[^1];
        }
    }
}
