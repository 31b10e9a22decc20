using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Slipwalk.Tests;

public sealed class SweepCommandTests : IDisposable
{
    private static readonly string[] Usual =
        ["--seeds", "3", "--vary", "terrain.friction=0.05,2", "--vary", "terrain.noise=0:0.03:4"];

    private readonly Scratch _scratch = new();

    public SweepCommandTests()
    {
        _scratch.Write("ground.csv", "0,0\n9,0.1\n");
        _scratch.Write("a.toml", "duration = 1.5\nseed = 5\ncontroller.kind = 'paper'\nterrain.file = 'ground.csv'");
    }

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void ArrivalsAreCounted()
    {
        _scratch.Write("a.toml", "duration = 9\ngait.step_width = 0.25");

        var result = Sweep("out", "--seeds", "2", "--vary", "path.goal=[1,0],[9,0]", "--json").Exits();

        Assert.Equal(2, result.Json.GetProperty("arrivals").GetInt32());
        Assert.Contains("Of these, 2 arrived.", result.Error);
        Assert.Matches(@"\[1,0\].*\(2 arrived\)", result.Error);
    }

    [Fact]
    public void EachRowIsTheWalkThatRunGives()
    {
        var json = Sweep("out", [.. Usual, "--json", "--set", "duration=3.5"]).Exits().Json;
        var rows = _scratch.Csv("out/results.csv");
        const string Header = "run,seed,terrain.friction,terrain.noise,outcome,clean,time,";
        Assert.StartsWith(Header, _scratch.Read("out/results.csv"));
        Assert.Equal(
            from friction in "0.05 2".Split(' ')
            from noise in "0 0.01 0.02 0.03".Split(' ')
            from seed in "5 6 7".Split(' ')
            select (friction, noise, seed),
            rows.Select(row => (row["terrain.friction"], row["terrain.noise"], row["seed"])));
        Assert.Equal(24, json.GetProperty("runs").GetInt32());
        Assert.Equal(12, json.GetProperty("clean").GetInt32());
        Assert.Equal(12, json.GetProperty("failures").GetProperty("slip").GetInt32());
        string[] columns = ["run", "outcome", "clean", "cause", "slip", "mean_speed"];
        Assert.Equal(["0", "stopped", "0", "slip", "1", ""], columns.Select(column => rows[0][column]));

        string[] run = ["run", _scratch["a.toml"], "--out", _scratch["one"], "--json", "--no-report"];
        string[] row22 = ["--set", "duration=3.5", "--set", "terrain.noise=0.03", "--set", "seed=6"];
        var figures = Scratch.Tool([.. run, .. row22]).Exits().Json.EnumerateObject()
            .Where(figure => figure.Name != "format" && figure.Value.ValueKind == JsonValueKind.Number);
        Assert.All(figures, figure =>
            Assert.Equal(figure.Value.GetDouble(), double.Parse(rows[22][figure.Name], CultureInfo.InvariantCulture)));
    }

    [Fact]
    public void NoByteDependsOnThreadsOrShards()
    {
        Sweep("one", [.. Usual, "--threads", "1"]).Exits();
        Sweep("many", [.. Usual, "--threads", "7"]).Exits();
        Merge(Shards(5).Reverse()).Exits();
        Assert.Equal(
            [".slipwalk", "report.html", "results.csv", "sweep-terrain-1.csv", "sweep.json", "walks.bin"],
            _scratch.Contents("one").Keys);
        Assert.Equal(_scratch.Contents("one"), _scratch.Contents("many"));
        Assert.Equal(_scratch.Contents("one"), _scratch.Contents("merged"));
    }

    [Fact]
    public void AShardMayBeEmpty()
    {
        Sweep("0", "--shard", "0/2").Exits();
        Assert.Equal(0, Sweep("1", "--shard", "1/2", "--json").Exits().Json.GetProperty("runs").GetInt32());
        Assert.Contains("1 of 1 walk clean", Merge(["0", "1"]).Exits().Output);
    }

    [Fact]
    public void AKilledSweepResumesToTheSameBytes()
    {
        string[] options = ["--seeds", "400", "--set", "terrain.noise=0.02", "--set", "duration=3", "--no-report"];
        Scratch.KillWhen(
            () => new FileInfo(_scratch["killed/walks.bin"]) is { Exists: true, Length: > 1000 },
            ["sweep", _scratch["a.toml"], "--out", _scratch["killed"], .. options]);
        Assert.False(File.Exists(_scratch["killed/results.csv"]));
        Assert.Matches(@"Resuming: \d+ of 400", Sweep("killed", options).Exits().Error);
        Sweep("whole", options).Exits();
        Assert.Equal(_scratch.Contents("whole"), _scratch.Contents("killed"));
    }

    [Fact]
    public void OnlyTornOrDamagedWalksAreRunAgain()
    {
        Sweep("out", Usual).Exits();
        var (whole, bytes) = (_scratch.Contents("out"), File.ReadAllBytes(_scratch["out/walks.bin"]));
        bytes[bytes.Length / 2 + 20] ^= 1;
        _scratch.Write("out/walks.bin", bytes[..^3]);
        Assert.Contains("22 of 24", Sweep("out", Usual).Exits().Error);
        Assert.Equal(whole, _scratch.Contents("out"));
    }

    [Fact]
    public void AFolderWithADifferentSweepIsRefusedAndKept()
    {
        Sweep("out", "--seeds", "2").Exits();
        var before = _scratch.Contents("out");
        Sweep("out", "--seeds", "3").Refuses("it has 2 seeds, not 3");
        Sweep("out", "--seeds", "2", "--set", "seed=6").Refuses("other settings");
        Sweep("out", "--seeds", "2", "--vary", "gait.speed=0.5").Refuses("other keys or values");
        Sweep("out", "--seeds", "2", "--shard", "0/2").Refuses("not a shard");
        Scratch.Tool("run", _scratch["a.toml"], "--out", _scratch["out"]).Refuses("slipwalk sweep");
        File.AppendAllText(_scratch["a.toml"], "\n# A comment changes no walk.");
        Sweep("out", "--seeds", "2").Exits();
        _scratch.Write("ground.csv", "0,0\n9,0.2\n");
        Sweep("out", "--seeds", "2").Refuses("a terrain file has changed");
        Assert.Equal(before, _scratch.Contents("out"));

        _scratch.Write("out/sweep.json", "{\"format\": 1, \"vary\": [null]}");
        Sweep("out").Refuses("damaged");
        _scratch.Write("out/sweep.json", "{\"format\": 3}");
        Sweep("out").Refuses("update Slipwalk");
    }

    [Fact]
    public void MergeNamesEveryShardThatIsMissingRepeatedForeignOrUnfinished()
    {
        _ = Shards(5);
        Sweep("again", [.. Usual, "--shard", "0/5", "--no-report"]).Exits();
        Sweep("other", [.. Usual, "--shard", "3/5", "--no-report", "--set", "seed=9"]).Exits();
        Sweep("thirds", [.. Usual, "--shard", "1/3", "--no-report"]).Exits();
        _scratch.Write("2/walks.bin", File.ReadAllBytes(_scratch["2/walks.bin"])[..^1]);
        var result = Merge(["other", "0", "again", "2", "4", "thirds", "absent"]);
        Assert.All(
            [
                "shards 1, 3 of 5 are missing",
                "shard 0 is repeated",
                "other is foreign",
                "thirds is foreign: it is one of 3 shards",
                "is unfinished, with 4 of 5",
                "absent is not a folder",
            ],
            result.Refuses);
        Assert.False(Directory.Exists(_scratch["merged"]));
    }

    [Fact]
    public void AStoredSweepOfFormat1StillMerges()
    {
        var stored = Path.Combine(AppContext.BaseDirectory, "Files", "Format1", "sweep");
        Merge([stored]).Exits();
        var expected = File.ReadAllLines(Path.Combine(stored, "results.csv"));
        var merged = File.ReadAllLines(_scratch["merged/results.csv"]);
        Assert.Equal(expected, merged.Select((line, i) => line[..expected[i].Length]));
    }

    [Fact]
    public void AUsersTextStaysTextInTheCsvAndInAReplay()
    {
        const string Names = "name==1+1,it's $HOME,\"a,b\"";
        Sweep("out", "--vary", Names, "--vary", "push.0.force=[-1,0,0]", "--vary", "gait.speed=-0.1").Exits();

        var rows = _scratch.Csv("out/results.csv");
        Assert.Equal(["'=1+1", "it's $HOME", "\"a,b\""], rows.Select(row => row["name"]));
        Assert.Equal("[-1,0,0]", rows[0]["push.0.force"]);
        Assert.Equal("-0.1", rows[0]["gait.speed"]);

        var replay = Scratch.Tool("replay", _scratch["out"], "1", "--json", "--no-report").Exits();
        Assert.Equal("it's $HOME", replay.Json.GetProperty("name").GetString());
    }

    [Theory]
    [InlineData("--vary", "gait.speed=0:11:3", "--vary gait.speed=11: gait.speed must be")]
    [InlineData("--vary", "gait.sped=1,2", "did you mean gait.speed?")]
    [InlineData("--vary", "gait.speed=0:1", "FROM:TO:COUNT")]
    [InlineData("--vary", "gait.speed=0:1:99999999", "FROM:TO:COUNT")]
    [InlineData("--vary", "gait.speed=0,3,0,5", "given twice")]
    [InlineData("--vary", "gait.speed=1,,2", "empty")]
    [InlineData("--vary", "seed=1,2", "--seeds")]
    [InlineData("--seeds", "0", "from 1 to")]
    [InlineData("--threads", "many", "from 1 to 4096")]
    [InlineData("--shard", "2/2", "I from 0 to N - 1")]
    public void ABadSweepIsRefusedBeforeAnyWalk(string option, string value, string message)
    {
        Sweep("out", option, value).Refuses(message);
        Assert.False(Directory.Exists(_scratch["out"]));
    }

    [Theory]
    [InlineData("gait.height=1,1.3", "robot.leg_max=1.35,1.2", "(at gait.height=1.3, robot.leg_max=1.2)")]
    [InlineData("terrain.noise=0,0.01", "gait.speed=0,11", "(at terrain.noise=0, gait.speed=11)")]
    [InlineData("terrain.file=ground.csv,bad.csv", "gait.speed=0.1,0.2", "(at terrain.file=bad.csv, gait.speed=0.1)")]
    public void AnErrorNamesEveryVariedKey(string first, string second, string values)
    {
        _scratch.Write("bad.csv", "0,0\n1,high\n");
        Sweep("out", "--vary", first, "--vary", second).Refuses(values);
    }

    [Fact]
    public void AnErrorThatOnlySomeSeedsHaveNamesTheWalk()
    {
        // Some seeds draw a bump at the start that is higher than the mass.
        string[] options = ["--set", "duration=0.001", "--set", "gait.height=0.5", "--vary", "terrain.noise=0,0.55"];

        var error = Sweep("out", [.. options, "--seeds", "200"]).Exits(2).Error;

        var seed = Regex.Match(error, @"a.toml: start .* \(at terrain.noise=0.55, (seed=\d+)\)").Groups[1].Value;
        Assert.True(seed != "", error);
        Sweep("alone", [.. options, "--set", seed]).Refuses("start");
    }

    [Theory]
    [InlineData("shards/*")]
    [InlineData("sh*s/?/")]
    [InlineData("*/0", "*/1")]
    public void MergeExpandsWildcardsThatTheShellLeft(params string[] patterns)
    {
        Sweep("shards/0", "--seeds", "2", "--shard", "0/2", "--no-report").Exits();
        Sweep("shards/1", "--seeds", "2", "--shard", "1/2", "--no-report").Exits();
        _scratch.Write("shards/.hidden/notes.txt", "");
        _scratch.Write("shards/slurm-1.out", "");

        Assert.Contains("2 of 2 walks clean", Merge(patterns).Exits().Output);
    }

    [Fact]
    public void AWildcardThatMatchesNothingIsRefused() => Merge(["shards/*"]).Refuses("*: no folder matches this");

    [Fact]
    public void TooManyWalksAreRefused() =>
        Sweep("out", "--vary", "gait.speed=0:1:1000", "--seeds", "1000000").Refuses("at most");

    private ToolResult Sweep(string folder, params string[] more) =>
        Scratch.Tool(["sweep", _scratch["a.toml"], "--out", _scratch[folder], .. more]);

    private ToolResult Merge(IEnumerable<string> folders) =>
        Scratch.Tool(["merge", .. folders.Select(folder => _scratch[folder]), "--out", _scratch["merged"]]);

    private string[] Shards(int count)
    {
        string[] names = [.. Enumerable.Range(0, count).Select(i => i.ToString(CultureInfo.InvariantCulture))];
        Array.ForEach(names, name => Sweep(name, [.. Usual, "--shard", $"{name}/{count}", "--no-report"]).Exits());
        return names;
    }
}
