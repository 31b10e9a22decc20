using Slipwalk.Files;
using Slipwalk.Studies;

namespace Slipwalk.Tests;

public sealed class InitCommandTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public static TheoryData<string> Examples => [.. Cli.Examples.Names];

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [MemberData(nameof(Examples))]
    public void EveryExampleIsListedAndWalksToItsEnd(string name)
    {
        Assert.Contains($"\n  {name} ", Scratch.Tool("init").Exits().Output);
        Scratch.Tool("init", name, "--out", _scratch.Root).Exits();
        string[] options = ["--out", _scratch["out"], "--json", "--no-report", "--set", "record_every=1000"];
        var walk = Scratch.Tool(["run", _scratch[$"{name}.toml"], .. options]).Exits().Json;
        Assert.Equal("completed", walk.GetProperty("outcome").GetString());
        var isThePapers = _scratch.Read($"{name}.toml").Contains("kind = \"paper\"");
        Assert.True(walk.GetProperty("clean").GetBoolean() || isThePapers);
        Assert.True(name != "rough" || walk.GetProperty("distance").GetDouble() > Courses.Rough.Max.X);
        Assert.Equal(name == "wall", walk.GetProperty("safe_stop").GetBoolean());
        Assert.Equal(_scratch.Read($"{name}.toml").Contains("[path]"), walk.GetProperty("arrived").GetBoolean());
    }

    [Theory]
    [MemberData(nameof(Examples))]
    public void EveryExampleButThePapersTakesARobot(string name)
    {
        Scratch.Tool("init", name, "--out", _scratch.Root).Exits();
        _scratch.WriteRobots();

        var error = Record.Exception(() => ScenarioFile.Load(_scratch[$"{name}.toml"], "robot.file=strider.xml"));

        var isThePapers = _scratch.Read($"{name}.toml").Contains("kind = \"paper\"");
        Assert.Equal(isThePapers, error is not null);
        Assert.True(error is null || error.Message.Contains("controller.kind = \"paper\" is for the spring-mass"));
    }

    [Fact]
    public void NothingIsOverwrittenOrHalfWritten()
    {
        _scratch.Write("profile.toml", "mine");
        Scratch.Tool("init", "profile", "--out", _scratch.Root).Refuses("exists already");
        Assert.Equal(["profile.toml"], _scratch.Contents("").Keys);
        Assert.Equal("mine", _scratch.Read("profile.toml"));
    }

    [Fact]
    public void AFileThatCannotBeWrittenTakesTheOthersWithIt()
    {
        _scratch.Write("blocked", "a file, where a folder is needed");
        List<(string, string)> files = [(_scratch["first.csv"], "0,0"), (_scratch["blocked/second.toml"], "")];

        var error = Assert.Throws<InputException>(() => NewFiles.Write(files));

        Assert.Equal(_scratch["blocked/second.toml"], error.File);
        Assert.EndsWith("so nothing was written", error.Cause);
        Assert.Equal(["blocked"], _scratch.Contents("").Keys);
    }

    [Fact]
    public void AnUnknownNameGetsTheNearest() => Scratch.Tool("init", "ruogh").Refuses("did you mean rough?");
}
