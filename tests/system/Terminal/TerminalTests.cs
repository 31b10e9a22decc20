using System.Globalization;
using Slipwalk.Cli;
using Slipwalk.Studies;

namespace Slipwalk.SystemTests;

public class TerminalTests
{
    private static readonly string[] LargestSweep = ["sweep", "walk.toml", "--seeds", "100000000", "--out", "out"];

    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Fact]
    public async Task ALongRunShowsABarAndAnInterruptLeavesTheEarlierResults()
    {
        using var place = new Workplace();
        await File.WriteAllTextAsync(place["walk.toml"], "duration = 1\nrecord_every = 100000", Stop);
        await place.Run(Workplace.Tool, "run", "walk.toml", "--no-report");
        var before = place.Texts("out/walk");

        // script(1) gives the tool a terminal.
        place.Environment["TERM"] = "xterm";
        var run = $"{Shell.Quote(Workplace.Tool)} run walk.toml --no-report --set duration=86400";
        var command = $"stty cols 100; echo $$ >pid; exec {run}";
        var terminal = place.Start("script", "--quiet", "--return", "--command", command, "/dev/null");
        var screen = "";
        var piece = new char[4096];
        while (!ShowsBar(screen))
        {
            var count = await terminal.StandardOutput.ReadAsync(piece, Stop);
            Assert.True(count > 0, screen);
            screen += new string(piece, 0, count);
        }

        await place.Run("kill", "-TERM", File.ReadAllText(place["pid"]).Trim());
        Assert.Contains("Interrupted", await terminal.StandardOutput.ReadToEndAsync(Stop));
        await terminal.WaitForExitAsync(Stop);
        Assert.Equal(ExitCode.Interrupted, terminal.ExitCode);
        Assert.Equal(before, place.Texts("out/walk"));

        static bool ShowsBar(string screen) =>
            screen.Contains("Walking") && screen.Contains('%') && (screen.Contains('━') || screen.Contains("---"));
    }

    [Fact]
    public async Task TheLargestSweepCanBeInterruptedWhileItWalksAndWhileItResumes()
    {
        using var place = new Workplace();
        await File.WriteAllTextAsync(place["walk.toml"], "", Stop);

        var journal = place["out/walks.bin"];
        var walking = await Interrupt(place, () => new FileInfo(journal) is { Exists: true, Length: > 0 });
        Assert.Matches("[1-9][0-9,]* of 100,000,000 walks are saved", walking);

        // The journal of a sweep that is nearly done, as a sparse file. Counting its walks would end in a note.
        await place.Run("truncate", "--size", "16G", journal);
        var resuming = await Interrupt(place, () => Directory.Exists(place["out/.slipwalk-partial"]));
        Assert.Equal("Interrupted.\n", resuming);
    }

    [Fact]
    public async Task ANamedPipeIsRefusedAndNotWaitedFor()
    {
        using var place = new Workplace();
        await place.Run("mkfifo", "pipe");
        place.Start("sh", "-c", "echo 0,0 >pipe");

        var inspect = place.Start(Workplace.Tool, "inspect", "pipe");

        var error = await inspect.StandardError.ReadToEndAsync(Stop).WaitAsync(TimeSpan.FromMinutes(1), Stop);
        Assert.Contains("is a pipe", error);
    }

    /// <summary>Starts the largest sweep, terminates it once a condition holds, and gives its standard error.</summary>
    private static async Task<string> Interrupt(Workplace place, Func<bool> condition)
    {
        var sweep = place.Start(Workplace.Tool, LargestSweep);
        while (!condition())
        {
            Assert.False(sweep.WaitForExit(20));
        }

        await place.Run("kill", "-TERM", sweep.Id.ToString(CultureInfo.InvariantCulture));
        var error = await sweep.StandardError.ReadToEndAsync(Stop);
        await sweep.WaitForExitAsync(Stop);
        Assert.Equal(ExitCode.Interrupted, sweep.ExitCode);
        return error;
    }
}
