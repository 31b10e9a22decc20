using Slipwalk.Files;

namespace Slipwalk.Tests;

public sealed class SweepRobotTests : IDisposable
{
    private static readonly string[] Both = ["--vary", "robot.file=humanoid.xml,strider.xml", "--seeds", "2"];

    private readonly Scratch _scratch = new();

    public SweepRobotTests()
    {
        _scratch.WriteRobots();
        _scratch.Write("a.toml", "duration = 0.3\nsensors.velocity_noise = 0.01");
        _scratch.Write("wild.xml", Unstable(_scratch.Read("humanoid.xml")));
    }

    /// <summary>A robot with a speck on a wound-up spring, which no simulator can follow.</summary>
    public static string Unstable(string robot) => robot.Replace("<freejoint/>", """
        <freejoint/>
        <body><joint type="slide" stiffness="1e6" springref="9e5" armature="0"/><geom size="0.01" mass="1e-5"/></body>
        """);

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void MergedShardsAreTheWholeSweepWithItsRobots()
    {
        var json = Sweep("whole", [.. Both, "--json"]).Exits().Json;
        Sweep("shards/0", [.. Both, "--shard", "0/2"]).Exits();
        Sweep("shards/1", [.. Both, "--shard", "1/2"]).Exits();
        _scratch.Write("shards/0/robot-2.xml", "spoilt");

        Scratch.Tool("merge", _scratch["shards/*"], "--out", _scratch["merged"]).Exits();

        Assert.Equal(4, json.GetProperty("clean").GetInt32());
        Assert.Equal(_scratch.Contents("whole"), _scratch.Contents("merged"));
        Assert.Equal("humanoid", RobotFile.Read(_scratch["merged/robot-1.xml"]).Name);
        Assert.Equal("strider", RobotFile.Read(_scratch["merged/robot-2.xml"]).Name);

        File.Delete(_scratch["shards/1/robot-2.xml"]);
        Scratch.Tool("merge", _scratch["shards/*"], "--out", _scratch["new"]).Refuses("no shard still has robot-2.xml");
    }

    [Fact]
    public void ASweepResumesOnlyWithTheSameRobot()
    {
        string[] options = ["--set", "robot.file=humanoid.xml", "--seeds", "2"];
        Sweep("out", options).Exits();
        var before = _scratch.Contents("out");
        File.Delete(_scratch["out/robot.xml"]);
        File.AppendAllText(_scratch["humanoid.xml"], "<!-- A comment changes nothing. -->");

        Assert.Contains("2 of 2 walks are done already", Sweep("out", options).Exits().Error);

        _scratch.Write("humanoid.xml", _scratch.Read("humanoid.xml").Replace("damping=\"0.05\"", "damping=\"0.06\""));
        Sweep("out", options).Refuses("a robot's file has changed");
        Assert.Equal(before, _scratch.Contents("out"));
    }

    [Fact]
    public void AUsersOwnRobotIsNotReplaced()
    {
        _scratch.Write("out/robot.xml", "mine");

        Sweep("out", "--set", "robot.file=humanoid.xml").Refuses("will not replace it");

        Assert.Equal(["robot.xml"], _scratch.Contents("out").Keys);
    }

    [Fact]
    public void ABreakdownIsOneWalkThatFails()
    {
        var result = Sweep("out", "--vary", "robot.file=wild.xml,humanoid.xml", "--json").Exits();

        string[] columns = ["outcome", "clean", "distance", "cause"];
        var rows = _scratch.Csv("out/results.csv");
        Assert.Equal(["unstable", "0", "", "unstable"], columns.Select(column => rows[0][column]));
        Assert.Equal("1", rows[1]["clean"]);
        Assert.Equal(1, result.Json.GetProperty("failures").GetProperty("unstable").GetInt32());
        Assert.Matches("slipwalk replay .*out.? 0", result.Error);
        Assert.Contains("The simulation became unstable", _scratch.Read("out/report.html"));
    }

    [Theory]
    [InlineData("humanoid.xml", true)]
    [InlineData("wild.xml", false)]
    public void ALimitIsSearchedForARobot(string robot, bool isStable)
    {
        string[] search = ["--raise", "push.0.force.0=0:2000", "--resolution", "1000", "--seeds", "1", "--json"];

        var result = Scratch.Tool(["limit", _scratch["a.toml"], "--set", $"robot.file={robot}", .. search]).Exits();

        Assert.Equal(isStable, result.Json.GetProperty("bracketed").GetBoolean());
        Assert.Equal(isStable, !result.Error.Contains("In 3 walks the simulation became unstable"));
    }

    private ToolResult Sweep(string folder, params string[] options) =>
        Scratch.Tool(["sweep", _scratch["a.toml"], "--out", _scratch[folder], .. options]);
}
