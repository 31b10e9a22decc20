using System.Diagnostics;
using Slipwalk.Cli;
using Slipwalk.Files;

namespace Slipwalk.Tests;

/// <summary>Input that is too much is refused in words, whatever memory there is.</summary>
public class InputLimitTests : TerrainFileTest
{
    private const int AlmostTheLimit = (4 << 20) - 100;

    [Theory]
    [InlineData("", "= ", "not valid TOML")]
    [InlineData("", "a=1\n", "lines")]
    [InlineData("", "duration = 1234.5\n", "given twice")]
    [InlineData("a = [", "1,", "at most 10000 entries")]
    [InlineData("", "#\n", "lines")]
    public void AJunkScenarioIsRefusedInLittleMemory(string start, string piece, string cause)
    {
        var text = start + string.Concat(Enumerable.Repeat(piece, AlmostTheLimit / piece.Length));
        var path = Folder.Write("junk.toml", text);

        var before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Contains(cause, Assert.Throws<InputException>(() => ScenarioFile.Load(path)).Cause);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 100 << 20);
    }

    [Theory]
    [InlineData("a 1")]
    [InlineData("a = [1 2]")]
    [InlineData("a = { b = 1")]
    [InlineData("a = \"\\q\"")]
    [InlineData("[a]\n[a]")]
    [InlineData("a = [[[[[[[[[[[[[[[[[[[[1]]]]]]]]]]]]]]]]]]]]")]
    public void NoMessageSpeaksOfTheParser(string text) => Assert.DoesNotMatch(
        "(?i)token|`|Toml[a-z]|MaxDepth|eof", Assert.Throws<InputException>(() => ScenarioFile.Parse(text)).Cause);

    [Fact]
    public void ABracketThatIsLeftOpenIsBlamed() =>
        Assert.Equal(2, Assert.Throws<InputException>(() => ScenarioFile.Parse("seed = 1\na = [\n1,\n2,\n")).Line);

    [Fact]
    public async Task ALargeGridOnASmallHeapIsRefusedByName()
    {
        var path = Folder.Write("large.asc", "ncols 8192\nnrows 8192\nxllcorner 0\nyllcorner 0\ncellsize 1\n0\n");
        var host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        var start = new ProcessStartInfo(host, [typeof(Tool).Assembly.Location, "inspect", path])
        {
            RedirectStandardError = true,
            Environment = { ["DOTNET_GCHeapHardLimit"] = "0x8000000" },
        };
        using var process = Process.Start(start)!;
        var error = await process.StandardError.ReadToEndAsync(TestContext.Current.CancellationToken);
        await process.WaitForExitAsync(TestContext.Current.CancellationToken);

        Assert.Equal(ExitCode.BadInput, process.ExitCode);
        Assert.Contains($"{path}: needs about 552 MB of memory, but this process may use only 128 MB", error);
    }

    [Fact]
    public void AScenarioWithoutItsExtensionIsSuggested()
    {
        Folder.Write("walk.toml", "");
        Scratch.Tool("run", Folder["walk"]).Refuses($"did you mean {Folder["walk.toml"]}?");
        Scratch.Tool("run", "rough").Refuses("\"slipwalk init rough\" writes the example rough.toml");
    }
}
