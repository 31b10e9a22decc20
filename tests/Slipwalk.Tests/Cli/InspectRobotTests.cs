using System.Text.Json;

namespace Slipwalk.Tests;

public sealed class InspectRobotTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public InspectRobotTests() => _scratch.WriteRobots();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("humanoid.xml", 24, 17, "flat", 0)]
    [InlineData("strider.xml", 23, 10, "line", 2)]
    public void ARobotIsDescribed(string file, int positions, int motors, string sole, int loops)
    {
        var result = Inspect(file, "--json").Exits();
        var json = result.Json;

        Assert.Equal(17, json.GetProperty("mass").GetDouble(), 1e-9);
        Assert.Equal((positions, positions - 1, motors), (Count("positions"), Count("velocities"), Count("motors")));
        Assert.Equal(["left_foot", "right_foot"], Texts(json, "feet"));
        Assert.Equal(sole, json.GetProperty("sole_kind").GetString());
        Assert.Equal(sole == "line", json.GetProperty("sole")[1].GetDouble() == 0);
        Assert.Equal($"{json.GetProperty("height")}", $"{json.GetProperty("gait").GetProperty("height")}");
        Assert.Equal((positions, positions - 7), (Length("standing_pose"), Length("joints")));
        Assert.Equal((motors, loops, loops), (Length("actuators"), Length("loops"), Length("springs")));
        Assert.Matches(@"\n  7 +left_hip_yaw +hinge +-0.\d to 0.\d rad +0 +its motor", result.Error);

        int Count(string name) => json.GetProperty(name).GetInt32();
        int Length(string name) => json.GetProperty(name).GetArrayLength();
    }

    [Fact]
    public void FeetThatAreNotPlainCanBeNamed()
    {
        const string Tail = """
            <body name="tail" pos="-0.3 0 0"><joint name="wag"/><geom size="0.02" pos="0 0 -0.54" mass="0.01"/></body>
            """;
        const string Hip = "<body name=\"left_hip\"";
        _scratch.Write("tailed.xml", _scratch.Read("humanoid.xml").Replace(Hip, Tail + Hip));
        Inspect("tailed.xml").Refuses("(here, with --feet LEFT,RIGHT)");

        string[] options =
            ["--feet", "left_foot, right_foot", "--sole", "0.1,0", "--set", "gait.height=0.58", "--json"];
        var json = Inspect("tailed.xml", options).Exits().Json;

        Assert.Equal(["left_foot", "right_foot"], Texts(json, "feet"));
        Assert.Equal(["0.1", "0"], Texts(json, "sole"));
        Assert.Equal(0.58, json.GetProperty("height").GetDouble());
    }

    [Fact]
    public void ManyMissingMeshesAreOneRemarkAndNamesStayText()
    {
        var numbers = Enumerable.Range(0, 20).ToList();
        var meshes = string.Concat(numbers.Select(i => $"<mesh name='m{i}' file='m{i}.stl'/>"));
        var geoms = string.Concat(numbers.Select(i => $"<geom type='mesh' mesh='m{i}' mass='0'/>\n"));
        _scratch.Write("bare.xml", _scratch.Read("humanoid.xml")
            .Replace("<worldbody>", $"<asset>{meshes}</asset><worldbody>")
            .Replace("<freejoint/>", $"<freejoint/>{geoms}")
            .Replace("left_knee", "\u202Eknee"));

        var result = Inspect("bare.xml", "--json").Exits();

        Assert.Equal(20, result.Json.GetProperty("notes").GetArrayLength());
        Assert.EndsWith("(and 19 more like it)", Assert.Single(result.Error.Split('\n'), IsOnAMesh).TrimEnd());
        Assert.Contains("\\u202Eknee", result.Error);
        Assert.DoesNotContain('\u202E', result.Error);

        static bool IsOnAMesh(string line) => line.Contains("is missing", StringComparison.Ordinal);
    }

    [Fact]
    public void AScenarioGivesItsRobotAndARunRepeatsTheWarnings()
    {
        const string Weak = "[[motor]]\njoints = '*_knee'\ntorque_max = 14";
        _scratch.Write("weak.toml", $"duration = 0.1\nrobot.file = 'humanoid.xml'\ngait.height = 0.55\n{Weak}");

        var json = Inspect("weak.toml", "--sole", "0.1,0", "--json").Exits().Json;
        var run = Scratch.Tool(["run", _scratch["weak.toml"], "--out", _scratch["out"], "--no-report"]);

        Assert.Equal(0.55, json.GetProperty("height").GetDouble());
        Assert.Equal(["0.1", "0"], Texts(json, "sole"));
        Assert.Contains("too weak to walk", Assert.Single(Texts(json, "warnings")));
        Assert.Contains($"warning: {json.GetProperty("warnings")[0]}", run.Output);
    }

    [Theory]
    [InlineData("empty.urdf", "", "empty.urdf: is empty")]
    [InlineData("blank.URDF", "\n \n", "blank.URDF: is empty")]
    [InlineData("lfs.urdf", "version https://git-lfs", "neither MJCF nor URDF")]
    [InlineData("plain.toml", "duration = 1", "is a scenario without robot.file")]
    public void AFileWithoutARobotSaysSo(string file, string content, string message)
    {
        _scratch.Write(file, content);

        Inspect(file).Refuses(message);
    }

    [Fact]
    public void ARefusalRepeatsARemarkThatMayBeItsCause()
    {
        const string Limits = "<limit lower='0' upper='0' effort='1'/>";
        _scratch.Write("stiff.urdf", RobotText.Urdf(rest: RobotText.Limb("foot", "leg", "revolute", Limits)));

        Inspect("stiff.urdf").Refuses("\"foot\" has equal lower and upper limits");
    }

    [Theory]
    [InlineData("humanoid.xml", "--feet", "left_foot", "write --feet LEFT,RIGHT")]
    [InlineData("humanoid.xml", "--feet", "left_foot,paw", "--feet left_foot,paw: robot.feet names \"paw\"")]
    [InlineData("humanoid.xml", "--sole", "long,0", "robot.sole.0 must be a finite number")]
    [InlineData("humanoid.xml", "--set", "cell_size=1", "for a robot, give robot.feet")]
    [InlineData("ground.csv", "--sole", "0.1,0", "this is for a robot")]
    [InlineData("broken.xml", "--set", "gait.speed=1", "broken.xml:2: ")]
    public void BadInputIsRefused(string file, string option, string value, string message)
    {
        _scratch.Write("ground.csv", "0,0\n1,0\n");
        _scratch.Write("broken.xml", "<mujoco>\n<worldbody></mujoco>");
        Inspect(file, option, value).Refuses(message);
    }

    private static IEnumerable<string> Texts(JsonElement json, string name) =>
        json.GetProperty(name).EnumerateArray().Select(item => item.ToString());

    private ToolResult Inspect(string file, params string[] options) =>
        Scratch.Tool(["inspect", _scratch[file], .. options]);
}
