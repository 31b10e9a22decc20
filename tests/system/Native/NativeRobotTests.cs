using System.Runtime.InteropServices;
using Slipwalk.Cli;
using Slipwalk.Files;

namespace Slipwalk.SystemTests;

[Collection(nameof(Installation))]
public class NativeRobotTests(Installation installation)
{
    private const string Onboard = "duration = 3\nsensors = { kind = 'onboard', delay = 0.004 }";

    [Theory]
    [InlineData("humanoid")]
    [InlineData("strider")]
    public async Task CPythonAndCSharpGiveARobotTheSameCommands(string robot)
    {
        var path = Write(robot, "duration = 6\non_violation = 'continue'\nsensors.position_noise = 0.0002");
        var scenario = ScenarioFile.Load(path);
        var told = Record(scenario, postsMap: true);
        Assert.NotEqual(Record(scenario, postsMap: false).Commands, told.Commands);
        File.WriteAllBytes(installation["states"], Bytes(told.States));

        string[] inC = [await installation.Compile("tests/system/Native/robot_replay.c")];
        string[] inPython = [installation.Python, installation.Fetch("tests/system/Native/robot_replay.py")];
        foreach (var program in new[] { inC, inPython })
        {
            File.Delete(installation["commands"]);
            await installation.Run([.. program, path, "states", "commands"]);
            Assert.Equal(Bytes(told.Commands), File.ReadAllBytes(installation["commands"]));
        }
    }

    [Fact]
    public async Task NoMistakeWithARobotBringsDownACProgram()
    {
        var guards = await installation.Compile("tests/system/Native/robot_guards.c");
        Assert.EndsWith(" checks passed\n", await installation.Run(guards, Write("humanoid", "")));
    }

    [Fact]
    public async Task ThePythonPackagePassesItsTestsOfRobots()
    {
        const string Settings = """
            duration = 5
            record_every = 7
            plant.payload = 1.5
            command = [{ time = 2, stand = true }]
            """;
        string[] run = ["run", Write("strider", Settings), "--out", installation["robot"], "--no-report"];
        Assert.Equal(ExitCode.Done, Tool.Run(run, TextWriter.Null, TextWriter.Null));
        var inspected = await installation.Run(Workplace.Tool, "inspect", "strider.xml", "--json");
        File.WriteAllText(installation["robot.json"], inspected);

        await installation.Run(installation.Python, installation.Fetch("tests/system/Native/robot_tests.py"));
    }

    [Theory]
    [InlineData("builtin")]
    [InlineData("mujoco")]
    public async Task ACProgramStepsASimulationAndNoMistakeBringsItDown(string simulator)
    {
        var guards = await installation.Compile("tests/system/Native/simulation_guards.c");
        var scenario = Write("humanoid", $"duration = 0.5\nsimulator = '{simulator}'");
        Assert.EndsWith(" checks passed\n", await installation.Run(guards, scenario));
    }

    [Fact]
    public async Task ThePythonPackagePassesItsTestsOfSimulations()
    {
        var scenario = Write("humanoid", "duration = 2\nrecord_every = 7");
        await installation.Run(Workplace.Tool, "run", scenario, "--out", installation["run"]);

        await installation.Run(installation.Python, installation.Fetch("tests/system/Native/simulation_tests.py"));
    }

    [Theory]
    [InlineData("builtin")]
    [InlineData("mujoco")]
    public async Task ACProgramWalksARobotOnItsOwnSensorsAndNoMistakeBringsItDown(string simulator)
    {
        var guards = await installation.Compile("tests/system/Native/onboard_guards.c");
        var scenario = Write("humanoid", $"{Onboard}\nsimulator = '{simulator}'");
        Assert.EndsWith(" checks passed\n", await installation.Run(guards, scenario));
    }

    [Fact]
    public async Task ThePythonPackagePassesItsTestsOfOnboardSensors()
    {
        // A slick floor and a map bring more of the controller into the comparison of bits.
        const string Ground = """
            on_violation = "continue"
            terrain.friction = 0.3
            terrain.segments = [{ type = "flat", length = 0.7 }, { type = "stairs", count = 1, rise = 0.02, run = 2 }]
            """;
        var scenario = Write("strider", $"{Onboard}\n{Ground}");
        await installation.Run(Workplace.Tool, "run", scenario, "--out", installation["onboard"]);

        await installation.Run(installation.Python, installation.Fetch("tests/system/Native/onboard_tests.py"));
    }

    [Fact]
    public async Task ThePythonPackagePassesItsTestsOfTasksAndClips()
    {
        installation.Fetch("examples/robots/humanoid.xml");

        await installation.Run(installation.Python, installation.Fetch("tests/system/Native/task_tests.py"));
    }

    [Fact]
    public async Task ThePythonExampleWalksAndOpensItsReport()
    {
        var (example, robot) = (installation.Fetch("examples/python/simulate.py"), "examples/robots/humanoid.xml");

        var output =
            await installation.Run("env", "BROWSER=echo", installation.Python, example, installation.Fetch(robot));

        Assert.Matches(@"completed after \d\.\d\d m, with 0 violations", output);
        Assert.Matches("file://.*/out/simulate/report.html", output);
        Assert.Contains("plotly.js", File.ReadAllText(installation["out/simulate/report.html"]));
    }

    [Theory]
    [InlineData("builtin")]
    [InlineData("mujoco")]
    public async Task TheCExampleWalksARobotInEitherSimulator(string simulator)
    {
        var path = Write("humanoid", $"duration = 3\nsimulator = '{simulator}'");
        var summary = new Walk(ScenarioFile.Load(path)).Run();

        var output = await installation.Run(await installation.Compile("examples/c/walk.c"), path);

        Assert.EndsWith($": {summary.Steps} steps, {summary.Distance:0.000} m\n", output);
    }

    private static byte[] Bytes(List<double> numbers) => [.. MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(numbers))];

    private static Recorder Record(Scenario scenario, bool postsMap)
    {
        var recorder = new Recorder(RobotController.Create(scenario.Briefing()), postsMap);
        Assert.Equal(Outcome.Completed, Walk.OfRobot(scenario, null, _ => recorder).Run().Outcome);
        var rest = new double[scenario.Robot.Model!.VelocityCount];
        recorder.Update(new() { Time = double.NaN, Positions = scenario.InitialPose(), Velocities = rest });
        return recorder;
    }

    /// <summary>Writes robot.toml for one of the example robots.</summary>
    private string Write(string robot, string settings)
    {
        installation.Fetch($"examples/robots/{robot}.xml");
        File.WriteAllText(installation["robot.toml"], $"robot.file = '{robot}.xml'\n{settings}");
        return installation["robot.toml"];
    }

    /// <summary>Keeps the rows that robot_replay.c describes, and directs its controller at the same ticks.</summary>
    private sealed class Recorder(RobotController controller, bool postsMap) : IJointController
    {
        private int _tick;

        public List<double> States { get; } = [];

        public List<double> Commands { get; } = [];

        public RobotCommand Update(scoped in RobotState state)
        {
            Direct(_tick++);
            var command = controller.Update(state);
            States.AddRange(state.Time, state.LeftContact ? 1 : 0, state.RightContact ? 1 : 0);
            States.AddRange(state.Positions);
            States.AddRange(state.Velocities);
            Commands.AddRange((double)command.Status, command.HeightReference);
            Commands.AddRange(command.Torques);
            Commands.AddRange(command.Positions);
            Commands.AddRange(command.Velocities);
            return command;
        }

        JointCommand IJointController.Update(scoped in Reading reading) => JointCommand.Of(Update(reading.State));

        public void UpdateMap(Map map) => Assert.Fail("The scenario's sensors give no maps.");

        private void Direct(int tick)
        {
            if (tick == 500)
            {
                controller.Steer(new() { Speed = 0.4, LateralSpeed = 0.05, TurnRateDeg = 5 });
            }
            else if (tick == 1000 && postsMap)
            {
                controller.UpdateMap(new() { Surface = new Profile([-1, 0.8, 0.8, 9], [0, 0, -2, -2]) });
            }
            else if (tick is 3000 or 5000)
            {
                controller.Steer(new() { Stand = tick == 3000 });
            }
        }
    }
}
