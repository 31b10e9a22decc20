using System.Text;
using CsCheck;
using Slipwalk.Files;

namespace Slipwalk.Tests;

public sealed class ScenarioFileTests : IDisposable
{
    private static readonly string Stored = Path.Combine(AppContext.BaseDirectory, "Files", "Format1");

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void AnEmptyFileIsTheLibrarysDefault() =>
        Assert.Equal(new Scenario(), ScenarioFile.Parse("") is { Pushes: [], Commands: [], Waypoints: [] } read ? read with { Pushes = [], Commands = [], Waypoints = [] } : null);

    [Fact]
    public void EveryKeyOfFormat1ReachesItsSetting()
    {
        var read = ScenarioFile.Load(Path.Combine(Stored, "every-key.toml"));
        var expected = new Scenario
        {
            Name = "Every \"key\" \\ é\t",
            Duration = 1.5,
            Seed = -9007199254740993,
            ControlRate = 500,
            RecordEvery = 5,
            OnViolation = ViolationPolicy.Continue,
            Robot = new() { Mass = 30, Stiffness = 7000, Damping = 90, LegMin = 0.3, LegMax = 1.4, InputMax = 600, FootSpeedMax = 9 },
            Plant = new() { Mass = 31, Stiffness = 7100, Damping = 91 },
            Gait = new() { PreimpactSpeed = 0.4, LateralSpeed = 0.05, Height = 0.95, SingleSupportDuration = 0.38, DoubleSupportDuration = 0.09, SwingHeight = 0.3, StepWidth = 0.2 },
            Controller = new()
            {
                Kind = ControllerKind.Paper,
                Stepping = SteppingLaw.Lqr,
                Vertical = VerticalLaw.Backstepping,
                Kp = 900,
                Kd = 80,
                Gamma = 9,
                K = 11,
                Alpha = 400,
                TubeRatio = 0.4,
                TubeMargin = 25,
                SlackWeight = 1e-5,
                Smoothing = 0.3,
            },
            Terrain = new() { Surface = read.Terrain.Surface, Noise = 0.01, NoiseSpacing = 0.1, Friction = 0.9 },
            Map = new() { Surface = read.Map.Surface, Uncertainty = 0.02, Friction = 0.8 },
            Start = new() { X = 0.1, Y = 0.2, HeadingDeg = 5, Leg = Side.Right },
            Sensors = new() { PositionNoise = 0.0001, VelocityNoise = 0.001, Delay = 0.002 },
        };
        Assert.Equal(expected, read with { Pushes = [], Commands = [], Waypoints = [] });
        Assert.Equal([new Push { Time = 0.5, Duration = 0.05, Force = new(10, 20, 30) }], read.Pushes);
        Assert.Equal([new Steering { Time = 1, Speed = 0.3, LateralSpeed = 0.1, TurnRateDeg = 10 }], read.Commands);
        Assert.Equal([new(2, 0), new Waypoint(4, 2)], read.Waypoints);
        double[] x = [0.5, 2, 2.5, 3.25, 3.75, 5 - 1e-9, 5.1, 5.3, 7];
        Assert.Equal([0, 0.25, -0.25, -0.625, -0.5, -0.25, -2.25, -3.35, -0.25], x.Select(at => Math.Round(read.Terrain.Surface.Height(at, 0), 6)));
        Assert.Equal((6.125, 0.5), (read.Terrain.Surface.Max.X, read.Map.Surface!.Height(8, 4)));
    }

    [Fact]
    public void AStoredWalkInThePlaneKeepsItsNamesAndItsFigures()
    {
        var result = Scratch.Tool("run", Path.Combine(Stored, "result", "scenario.toml"), "--out", _scratch["out"], "--json", "--no-report").Exits();
        foreach (var figure in System.Text.Json.JsonElement.Parse(File.ReadAllText(Path.Combine(Stored, "result", "summary.json"))).EnumerateObject())
        {
            var now = result.Json.GetProperty(figure.Name);
            Assert.Equal(figure.Value.ValueKind, now.ValueKind);
            if (now.ValueKind == System.Text.Json.JsonValueKind.Number)
            {
                Assert.Equal(figure.Value.GetDouble(), now.GetDouble(), 1e-6);
            }
        }

        Assert.All(["trajectory.csv", "steps.csv"], name => Assert.StartsWith(File.ReadLines(Path.Combine(Stored, "result", name)).First(), _scratch.Read($"out/{name}")));
    }

    [Fact]
    public void TheWrittenScenarioRepeatsTheWalkAndItself()
    {
        Scratch.Tool("run", Path.Combine(Stored, "every-key.toml"), "--out", _scratch["a"], "--no-report").Exits();
        Scratch.Tool("run", _scratch["a/scenario.toml"], "--out", _scratch["b"], "--no-report").Exits();
        Assert.Equal(_scratch.Contents("a"), _scratch.Contents("b"));
    }

    [Fact]
    public void AnyNameAndNumberSurviveWriting() => Gen.Select(Gen.String[Gen.Char['\0', '\uD7FF'], 0, 20], Gen.Double[-1e8, 1e8]).Sample(
        (name, x) =>
        {
            var quoted = string.Concat(name.Select(c => $"\\u{(int)c:X4}"));
            var written = new ScenarioDocument(FormattableString.Invariant($"name = \"{quoted}\"\nstart.y = {x:E17}"), "", "").Resolve([]).Toml;
            return ScenarioFile.Parse(written) is var read && read.Name == name && read.Start.Y == x;
        },
        seed: "0000000000001",
        iter: 50,
        threads: 1);

    [Theory]
    [InlineData("\n[gait]\nsped = 1", 3, "unknown key \"gait.sped\"; did you mean gait.speed?")]
    [InlineData("[terain]\nnoise = 0", 1, "did you mean terrain?")]
    [InlineData("noise = 0.1", 1, "did you mean terrain.noise?")]
    [InlineData("[gait]\nduration = 3", 2, "duration, above the first [table]")]
    [InlineData("[sensors]\ncolour = 3", 2, "position_noise, velocity_noise, delay")]
    [InlineData("[terrain]\nsegments = [\n{type='flat',length=1},\n{type='flat',lenght=1}]", 4, "did you mean terrain.segments.1.length?")]
    [InlineData("[terrain]\nsegments = [\n{type='stairs',count=1}]", 3, "needs rise and run")]
    [InlineData("[terrain]\nsegments = [\n{type='hill'}]", 3, "\"flat\", \"ramp\"")]
    [InlineData("[[map.segments]]\ntype='flat'\nlength=-1", 3, "map.segments.0.length must be between")]
    [InlineData("[terrain]\nsegments = [{type='wave',length=1e5,height=1000,wavelength=0.001}]", 2, "at most")]
    [InlineData("[robot]\nmass = 30\ndamping = 0", 3, "robot.damping must not be zero")]
    [InlineData("\n[robot]\nleg_max = 0.9", 3, "gait.height must lie between")]
    [InlineData("\nduration = nan", 2, "finite number, but is nan")]
    [InlineData("duration = -inf", 1, "finite number")]
    [InlineData("duration = 1e9", 1, "between 0.001 and 86400")]
    [InlineData("duration = '3'", 1, "the text \"3\"")]
    [InlineData("seed = 1.5", 1, "whole number")]
    [InlineData("record_every = 4294967297", 1, "too large")]
    [InlineData("name = true", 1, "text in quotes, but is true")]
    [InlineData("gait = 3", 1, "must be a table")]
    [InlineData("[gait]\nspeed = 1\npreimpact_speed = 1", 3, "together")]
    [InlineData("[[push]]\n[[push]]\nforce = [1, 2]", 3, "push.1.force must be written [x, y, z]")]
    [InlineData("[[push]]\nforce = [1,\n2e9, 3]", 3, "push.0.force.1 must be between")]
    [InlineData("[map]\noffset = [1, 2]", 2, "map.offset must be written [x, y, z]")]
    [InlineData("[map]\noffset = [0,\n2000, 0]", 3, "map.offset.1 must be between")]
    [InlineData("[map]\n\noutside = 'pit'", 3, "\"level\", \"unknown\"")]
    [InlineData("[sensors]\nvelocity_bias = [0, 0,\n2]", 3, "sensors.velocity_bias.2 must be between -1 and 1")]
    [InlineData("[sensors]\ndelay = 0\nmap_range = 0", 3, "sensors.map_range must be between")]
    [InlineData("[sensors]\nmap_range = 1\nmap_interval = 0", 3, "sensors.map_interval must be between")]
    [InlineData("[map]\nmap_range = 1", 2, "did you mean sensors.map_range?")]
    [InlineData("[push]\ntime = 1", 1, "written [[push]]")]
    [InlineData("[terrain]\nfile = 'absent.csv'", 2, "no such file")]
    [InlineData("[terrain]\nfile = 'a.csv'\nsegments = []", 2, "together with segments")]
    [InlineData("[terrain]\ncell_size = 1", 2, "needs terrain.file")]
    [InlineData("novel = 1\nformat = 2", 2, "update Slipwalk")]
    [InlineData("seed = 1\nseed = 2", 2, "not valid TOML")]
    [InlineData("\nduration = 0,5", 2, "decimal point, not a comma")]
    [InlineData("duration\u00A0= 1", 1, "no-break space")]
    [InlineData("duration = .5", 1, "as in 0.5")]
    [InlineData("controller.kind = paper", 1, "Put text in")]
    [InlineData("name = “a”", 1, "straight quotes")]
    [InlineData("[terrain]\nfile = \"C:\\data\\a.csv\"", 2, "single quotes")]
    public void BadInputNamesItsLineAndCause(string text, int line, string cause)
    {
        var error = Assert.Throws<InputException>(() => ScenarioFile.Parse(text));
        Assert.Contains(cause, error.Cause);
        Assert.Equal(line, error.Line);
    }

    [Theory]
    [InlineData("a = ", "[")]
    [InlineData("a = ", "{b=")]
    [InlineData("", "a.", "a = 1")]
    [InlineData("[", "a.", "a]")]
    public void DeepNestingIsRefused(string start, string level, string end = "") =>
        Assert.Matches("dee?p", Assert.Throws<InputException>(() => ScenarioFile.Parse(start + string.Concat(Enumerable.Repeat(level, 20_000)) + end)).Cause);

    [Fact]
    public void AHugeFileIsRefused() => Assert.Contains("4 MB", Assert.Throws<InputException>(() => ScenarioFile.Load(_scratch.Write("a.toml", new byte[5 << 20]))).Cause);

    [Fact]
    public void AnEditorsEncodingDoesNotMatterUnlessItHidesText()
    {
        Assert.Equal("é", ScenarioFile.Load(_scratch.Write("a.toml", [0xFF, 0xFE, .. Encoding.Unicode.GetBytes("# x\r\nname = 'é'\r\n")])).Name);
        Assert.Equal(2, ScenarioFile.Load(_scratch.Write("a.toml", Encoding.Latin1.GetBytes("# 30°\nseed = 2\n"))).Seed);
        Assert.Contains("UTF-8", Assert.Throws<InputException>(() => ScenarioFile.Load(_scratch.Write("a.toml", Encoding.Latin1.GetBytes("name = 'é'\n")))).Cause);
    }

    [Fact]
    public void OverridesReachIntoListsAndReplaceTheirRivals()
    {
        const string Text = "gait.preimpact_speed = 0.5\n[terrain]\nfriction = 1\nsegments = [{type='flat',length=1},{type='ramp',length=1,slope_deg=10}]\n[[push]]\ntime = 1\nforce = [1,2,3]";
        var read = ScenarioFile.Parse(Text, null, ["gait.speed=.8", "terrain.segments.1.rise=0.5", "push.0.time=2", "push.0.force.0=9", "push.1.force.1=7", "name=12", "on_violation=continue", "terrain.friction="]);
        Assert.Equal((0.8, null, 0.5, null, "12", ViolationPolicy.Continue), (read.Gait.Speed, read.Gait.PreimpactSpeed, read.Terrain.Surface.Max.Z, read.Terrain.Friction, read.Name, read.OnViolation));
        Assert.Equal([new Push { Time = 2, Force = new(9, 2, 3) }, new Push { Force = new(0, 7, 0) }], read.Pushes);

        read = ScenarioFile.Parse("gait.speed = 1\nterrain.segments = [{type='ramp',length=1,rise=9}]", null, ["gait.preimpact_speed=0.2", "terrain.segments.0.slope_deg=45"]);
        Assert.Equal((null, 0.2, 1), (read.Gait.Speed, read.Gait.PreimpactSpeed, Math.Round(read.Terrain.Surface.Max.Z, 9)));
    }

    [Theory]
    [InlineData("gait.speed", "KEY=VALUE")]
    [InlineData("gait.speed=fast", "finite number")]
    [InlineData("gait.speed=99", "between -10 and 10")]
    [InlineData("gait.sped=1", "did you mean gait.speed?")]
    [InlineData("gait.sped=", "did you mean gait.speed?")]
    [InlineData("push.3.time=1", "from 0 to 0")]
    [InlineData("push.time=1", "push.0")]
    [InlineData("seed.x=1", "single value")]
    [InlineData("robot.leg_max=0.9", "gait.height")]
    [InlineData("push.0.force=[1,2", "not valid TOML")]
    public void ABadOverrideIsBlamedItself(string change, string cause)
    {
        var error = Assert.Throws<InputException>(() => ScenarioFile.Parse("seed = 1\ngait.height = 1", null, [change]));
        Assert.Equal((change, null), (error.File, error.Line));
        Assert.Contains(cause, error.Cause);
    }

    [Fact]
    public void PathsStartFromTheScenarioAndAMapMayBeLevel()
    {
        _scratch.Write("deep/data/ground.png", new Png(2, 2, 8, 0, (x, _) => [255 * x]).Bytes());
        var path = _scratch.Write("deep/a.toml", "[terrain]\nfile = 'data\\ground.png'\ncell_size = 1\n[map]\nsegments = []");
        Assert.StartsWith($"{path}:2: terrain.height_range is needed", Assert.Throws<InputException>(() => ScenarioFile.Load(path)).Message);
        var read = ScenarioFile.Load(path, "terrain.height_range=[0, 0.1]");
        Assert.Equal((0.1, 0), (read.Terrain.Surface.Height(1, 0), read.Map.Surface!.Height(1, 0)));
    }
}
