using System.Globalization;
using Slipwalk.Cli;
using Slipwalk.Files;

namespace Slipwalk.SystemTests;

[Collection(nameof(Installation))]
public class NativeTests(Installation installation)
{
    // replay.c and replay.py steer, or post the same two maps, at the same ticks.
    private const int SteerAt = 2000;
    private const int ProfileAt = 1000;
    private const int GridAt = 9000;

    private const string UnmappedPit = """
        duration = 12
        terrain.segments = [{ type = "flat", length = 3 }, { type = "gap", length = 6, depth = 2 }]
        map.segments = []

        """;

    private const string Course = """
        duration = 5
        on_violation = "continue"
        terrain.noise = 0.02
        terrain.segments = [{ type = "flat", length = 0.5 }, { type = "stairs", count = 3, rise = 0.1, run = 0.35 }]
        sensors.position_noise = 0.0002
        plant.mass = 35

        """;

    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData("paper", 0)]
    [InlineData("paper", 0.25)]
    [InlineData("robust", 0)]
    [InlineData("robust", 0.25)]
    public async Task CPythonAndCSharpGiveTheSameCommands(string kind, double stepWidth)
    {
        var text = $"""
            {Course}controller.kind = '{kind}'
            gait.step_width = {stepWidth}
            start.heading_deg = {40 * stepWidth}
            """;
        var scenario = ScenarioFile.Parse(text);
        var recorder = new Recorder(scenario.Briefing(), (controller, tick) =>
        {
            if (tick == SteerAt)
            {
                var slower = new Steering { Speed = 0.3 };
                controller.Steer(stepWidth == 0 ? slower : slower with { LateralSpeed = 0.05, TurnRateDeg = 10 });
            }
        });
        Assert.Equal(Outcome.Completed, new Walk(scenario, null, _ => recorder).Run().Outcome);
        recorder.Update(recorder.Observations[^1] with { Time = double.NaN });

        await AssertReplayed(recorder, text);
    }

    // C and Python give the very commands that kept this walker on the ledge, so their maps stop it too.
    [Theory]
    [InlineData(0)]
    [InlineData(0.25)]
    public async Task AMapFromAnotherThreadStopsAWalkerBeforeAPitThatItsFirstMapLacked(double stepWidth)
    {
        var text = $"{UnmappedPit}gait.step_width = {stepWidth}";
        var scenario = ScenarioFile.Parse(text);
        var recorder = new Recorder(scenario.Briefing(), PostMaps);

        var blind = new Walk(scenario).Run();
        var told = new Walk(scenario, null, _ => recorder).Run();

        Assert.True(blind is { Clean: false, End.X: > 3 }, blind.ToString());
        Assert.True(told is { Clean: true, UnknownAhead: true, End.X: > 2 and < 3 }, told.ToString());
        Assert.Equal(ControlStatus.SafeStop, recorder.Commands[GridAt - 1].Status);
        await AssertReplayed(recorder, text, "maps");
    }

    [Fact]
    public async Task TheMapsOfAPythonThreadStopAWalkerWhileItTicks()
    {
        installation.Fetch("examples/python/plant.py");
        await installation.Run(installation.Python, installation.Fetch("tests/system/Native/map_tests.py"));
    }

    [Fact]
    public async Task NoMistakeOfACallerBringsDownACProgram()
    {
        var guards = await installation.Compile("tests/system/Native/guards.c");
        Assert.EndsWith(" checks passed\n", await installation.Run(guards));
    }

    [Fact]
    public async Task TheCExampleWalksAndTheHeaderServesCpp()
    {
        var path = installation.Fetch("examples/stairs.toml");
        var summary = new Walk(ScenarioFile.Load(path, "duration=4")).Run();

        var output = await installation.Run(await installation.Compile("examples/c/walk.c"), path, "duration=4");

        Assert.EndsWith($": {summary.Steps} steps, {summary.Distance:0.000} m\n", output);
        await installation.Run(
            "g++", "-std=c++11", "-Wall", "-Wextra", "-Wpedantic", "-Werror", "-fsyntax-only", "-xc++",
            "native/slipwalk.h");
    }

    [Fact]
    public async Task TheCLibraryReadsEveryFormatOfGrid()
    {
        var program = await installation.Compile("examples/c/walk.c");
        var scenario = installation.Fetch("examples/hillside.toml");
        var grid = installation.Fetch("examples/hillside.asc");
        await installation.Run("gdal_translate", "-q", "-co", "COMPRESS=LZW", "-a_scale", "0.5", grid, "lzw.tif");
        await installation.Run("gdal_translate", "-q", "-co", "COMPRESS=DEFLATE", "-co", "TILED=YES", grid, "zip.tif");
        await installation.Run("gdal_translate", "-q", "-co", "COMPRESS=ZSTD", "-co", "PREDICTOR=3", grid, "zstd.tif");
        await installation.Run("gdal_translate", "-q", "-a_srs", "EPSG:32633", grid, "list.xyz");
        await installation.Run(
            installation.Python, "-c", $"import numpy; numpy.save('array.npy', numpy.loadtxt('{grid}', skiprows=5))");

        foreach (var file in new[] { "lzw.tif", "zip.tif", "zstd.tif", "list.xyz", "array.npy" })
        {
            string[] changes = ["duration=3", $"terrain.file={installation[file]}", "terrain.cell_size=0.25"];
            var summary = new Walk(ScenarioFile.Load(scenario, changes)).Run();
            var printed = await installation.Run([program, scenario, .. changes]);
            Assert.EndsWith($": {summary.Steps} steps, {summary.Distance:0.000} m\n", printed);
        }
    }

    [Fact]
    public async Task ThePythonPackagePassesItsTests()
    {
        const string Changes = "record_every = 3\ncontroller.kind = 'paper'\nrobot.foot_speed_max = 3";
        await File.WriteAllTextAsync(installation["course.toml"], Course + Changes, Stop);
        string[] run = ["run", installation["course.toml"], "--out", installation["course"], "--no-report"];
        Assert.Equal(ExitCode.Done, Tool.Run(run, TextWriter.Null, TextWriter.Null));

        await installation.Run(installation.Python, installation.Fetch("tests/system/Native/package_tests.py"));
    }

    [Fact]
    public async Task ThePythonExampleStepsItsOwnPlant()
    {
        var example = installation.Fetch("examples/python/plant.py");
        Assert.Contains("Asked for 0.70 m/s", await installation.Run(installation.Python, example));
    }

    // By reflection, so that a field which the C structs lack shows as a difference.
    private static IEnumerable<double> Numbers(object? value) => value switch
    {
        null => [double.NaN],
        Vec3 vector => [vector.X, vector.Y, vector.Z],
        IConvertible number => [number.ToDouble(CultureInfo.InvariantCulture)],
        _ => value.GetType().GetProperties()
            .OrderBy(property => property.MetadataToken)
            .SelectMany(property => Numbers(property.GetValue(value))),
    };

    private static void PostMaps(Controller controller, int tick)
    {
        if (tick == ProfileAt)
        {
            var pit = new Profile([-1, 3, 3, 9], [0, 0, -2, -2]);
            controller.UpdateMap(new() { Surface = pit, Outside = MapOutside.Unknown, Friction = 0.9 });
        }
        else if (tick == GridAt)
        {
            var heights =
                from row in Enumerable.Range(0, 17)
                from column in Enumerable.Range(0, 48)
                select column < 32 ? (column - 2 * row) / 8192.0 : double.NaN;
            var grid = new HeightGrid([.. heights], columns: 48, cellSize: (0.125, 0.25), origin: (-1, -2));
            controller.UpdateMap(new() { Surface = grid, Outside = MapOutside.Unknown, Uncertainty = 0.01 });
        }
    }

    /// <summary>Gives the recorded observations to C and to Python, which must answer with the same commands.</summary>
    private async Task AssertReplayed(Recorder recorder, string scenario, params string[] options)
    {
        var observations = recorder.Observations.Select(seen => string.Join(' ', Numbers(seen)));
        await File.WriteAllLinesAsync(installation["observations"], observations, Stop);

        string[] inC = [await installation.Compile("tests/system/Native/replay.c")];
        string[] inPython = [installation.Python, installation.Fetch("tests/system/Native/replay.py")];
        foreach (var program in new[] { inC, inPython })
        {
            var output = await installation.Run([.. program, scenario, "observations", .. options]);
            Assert.Equal(
                recorder.Commands.Select(command => Numbers(command).ToArray()),
                output.TrimEnd().Split('\n').Select(line => Array.ConvertAll(line.Split(' '), Number)));
        }

        static double Number(string word) => word.EndsWith("nan", StringComparison.Ordinal)
            ? double.NaN
            : double.Parse(word, CultureInfo.InvariantCulture);
    }

    private sealed class Recorder(Briefing briefing, Action<Controller, int> beforeTick) : IController
    {
        private readonly Controller _inner = Controller.Create(briefing);

        public List<Observation> Observations { get; } = [];

        public List<Command> Commands { get; } = [];

        public Command Update(in Observation observation)
        {
            beforeTick(_inner, Observations.Count);
            Observations.Add(observation);
            Commands.Add(_inner.Update(observation));
            return Commands[^1];
        }
    }
}
