using Slipwalk.Files;
using Slipwalk.Pages;

namespace Slipwalk.Tests;

public sealed class SaveTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public SaveTests()
    {
        _scratch.WriteRobots();
        _scratch.Write("ground.csv", "0,0\n9,0.2\n");
        _scratch.Write(
            "a.toml", "duration = 1.2\nrecord_every = 3\nrobot.file = 'humanoid.xml'\nterrain.file = 'ground.csv'");
    }

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("seed=1")]
    [InlineData("robot.file=strider.xml control_rate=700 sensors.delay=0.002 sensors.noise=0.3")]
    [InlineData("push.0.force.1=900 push.0.time=0.3")]
    [InlineData("push.0.force.1=900 push.0.time=0.3 on_violation=continue")]
    public void OurOwnControllerGivesTheSameBytesAsRun(string settings)
    {
        var changes = settings.Replace("strider.xml", _scratch["strider.xml"]).Split(' ');
        Scratch.Tool(
            ["run", _scratch["a.toml"], "--out", _scratch["run"], .. changes.SelectMany(set => new[] { "--set", set })]);
        using var simulation = new Simulation(ScenarioFile.Load(_scratch["a.toml"], changes));

        Stepping.Walk(simulation);
        var report = simulation.Save(_scratch["stepped"]);

        Assert.Equal(_scratch["stepped/report.html"], report);
        Assert.Equal(_scratch.Contents("run"), _scratch.Contents("stepped"));
    }

    [Fact]
    public void TheSavedScenarioHasTheSeedAndThePushesThatWereGivenOnTheWay()
    {
        using var simulation =
            new Simulation(ScenarioFile.Load(_scratch["a.toml"], "sensors.noise=1", "push.0.force.0=5"));
        simulation.Reset(seed: 9);

        Stepping.Walk(simulation, after: () =>
        {
            if (simulation.Truth.Time == 0.5)
            {
                simulation.Push(new(0, 20, 0), 0.0505);
                simulation.Save(_scratch["early"]);
            }
        });
        simulation.Save(_scratch["stepped"]);

        Scratch.Tool("run", _scratch["stepped/scenario.toml"], "--out", _scratch["run"]).Exits();
        Assert.All(["joints.csv", "summary.json", "report.html"], file =>
            Assert.Equal(_scratch.Read($"run/{file}"), _scratch.Read($"stepped/{file}")));
        Assert.StartsWith(_scratch.Read("early/joints.csv"), _scratch.Read("stepped/joints.csv"));
        Assert.Contains("\"outcome\": \"running\"", _scratch.Read("early/summary.json"));
    }

    [Fact]
    public void AWalkFromAnotherPoseWithADrivesLoopIsSavedAsItWasStepped()
    {
        var seen = new Positions();
        using var simulation = new Simulation(Puppet.Stage(HardRobots.Tiptoe) with { Duration = 0.2 }, seen);
        simulation.Reset(joints: new double[12]);

        Stepping.Hold(simulation);
        simulation.Save(_scratch["out"]);

        Assert.Equal(seen.Heights, _scratch.Csv("out/joints.csv").Select(row => row["base_z"]));
        Assert.False(File.Exists(_scratch["out/scenario.toml"]));
        Assert.Contains("could not be read: left_shin, right_shin", _scratch.Read("out/report.html"));
        Assert.Contains("<tr><th>left_ankle_pitch</th>", _scratch.Read("out/report.html"));
    }

    [Fact]
    public void NothingIsWrittenWithoutAWalkAndNobodysFileIsReplaced()
    {
        var scenario = ScenarioFile.Load(_scratch["a.toml"]);
        using var fresh = new Simulation(scenario);
        using var forgetful = new Simulation(scenario, record: false);
        forgetful.Step(default);
        _scratch.Write("mine/joints.csv", "mine");

        Assert.ThrowsAny<InvalidOperationException>(() => fresh.Save(_scratch["out"]));
        Assert.ThrowsAny<InvalidOperationException>(() => forgetful.Save(_scratch["out"]));
        fresh.Step(default);
        Assert.Throws<InputException>(() => fresh.Save(_scratch["mine"]));

        Assert.False(Directory.Exists(_scratch["out"]));
        Assert.Equal([_scratch["mine/joints.csv"]], Directory.GetFileSystemEntries(_scratch["mine"]));
    }

    private sealed class Positions : IWalkObserver
    {
        public List<string> Heights { get; } = [];

        public void OnTick(in TickRecord tick) =>
            Heights.Add(FormattableString.Invariant($"{tick.Joints!.Positions[2]}"));
    }
}
