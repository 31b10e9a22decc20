using System.Globalization;
using Slipwalk.Cli;
using Slipwalk.Studies;

namespace Slipwalk.SystemTests;

public class TerminalTests
{
    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Fact]
    public async Task ALongRunShowsABarAndAnInterruptLeavesTheEarlierResults()
    {
        using var place = new Workplace();
        await File.WriteAllTextAsync(place["walk.toml"], "duration = 1\nrecord_every = 100000", Stop);
        await place.Run(Workplace.Tool, "run", "walk.toml", "--no-report");
        var before = Contents();

        // script(1) gives the tool a terminal.
        place.Environment["TERM"] = "xterm";
        var terminal = place.Start("script", "--quiet", "--return", "--command", $"stty cols 100; echo $$ >pid; exec {Shell.Quote(Workplace.Tool)} run walk.toml --no-report --set duration=86400", "/dev/null");
        var (screen, piece) = ("", new char[4096]);
        while (!(screen.Contains("Walking") && screen.Contains('%') && (screen.Contains('━') || screen.Contains("---"))))
        {
            var count = await terminal.StandardOutput.ReadAsync(piece, Stop);
            Assert.True(count > 0, screen);
            screen += new string(piece, 0, count);
        }

        await place.Run("kill", "-TERM", File.ReadAllText(place["pid"]).Trim());
        Assert.Contains("Interrupted", await terminal.StandardOutput.ReadToEndAsync(Stop));
        await terminal.WaitForExitAsync(Stop);
        Assert.Equal(ExitCode.Interrupted, terminal.ExitCode);
        Assert.Equal(before, Contents());

        string[] Contents() => [.. Directory.GetFileSystemEntries(place["out/walk"]).Order().Select(File.ReadAllText)];
    }

    [Fact]
    public async Task ATerminatedSweepSaysWhatIsSaved()
    {
        using var place = new Workplace();
        await File.WriteAllTextAsync(place["walk.toml"], "", Stop);
        var sweep = place.Start(Workplace.Tool, "sweep", "walk.toml", "--seeds", "1000000", "--out", "out");
        while (new FileInfo(place["out/walks.bin"]) is not { Exists: true, Length: > 0 })
        {
            Assert.False(sweep.WaitForExit(20));
        }

        await place.Run("kill", "-TERM", sweep.Id.ToString(CultureInfo.InvariantCulture));
        Assert.Matches("[1-9][0-9,]* of 1,000,000 walks are saved", await sweep.StandardError.ReadToEndAsync(Stop));
        await sweep.WaitForExitAsync(Stop);
        Assert.Equal(ExitCode.Interrupted, sweep.ExitCode);
    }
}
