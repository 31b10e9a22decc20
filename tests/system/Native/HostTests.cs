using System.Globalization;
using System.Text.RegularExpressions;

namespace Slipwalk.SystemTests;

/// <summary>The library in someone else's process. host.c plays the hosts.</summary>
[Collection(nameof(Installation))]
public partial class HostTests(Installation installation)
{
    private const string NoRoom = "the library needs 48 MB more than this process may map";
    private const string Walked = "the child walked\n";

    [Fact]
    public async Task TheHostsHandlersStillGetItsSignalsAndNoOthers()
    {
        // 8 and 11 are SIGFPE and SIGSEGV. The host has SIGRTMIN and SIGRTMAX-1.
        const string Expected = """
            replaced: 8 11 SIGRTMAX-2
            caught: SIGPIPE 1, SIGFPE 1, SIGSEGV 1, SIGRTMIN 0

            """;
        Assert.Equal(Expected, await Host("signals"));
    }

    [Fact]
    public async Task TheLibrarysThreadTakesNoSignalThatTheHostWaitsFor() =>
        Assert.Equal("got both\n", await Host("sigwait"));

    [Fact]
    public async Task ItReservesLittleMoreThanItsHeap()
    {
        Assert.InRange(Megabytes(await Host("walk")), 4096, 4300);
        Assert.InRange(Megabytes(await HostWithHeap("64", "walk")), 64, 160);
    }

    [Theory]
    [InlineData(80)]
    [InlineData(1000)]
    public async Task ItShrinksToFitALimitOnAddressSpace(int limit) =>
        Assert.InRange(Megabytes(await Host("address-limit", $"{limit}")), 32, 0.8 * limit);

    [Theory]
    [InlineData("address-limit", "30")]
    [InlineData("mlockall", "8")]
    public async Task WithoutRoomItRefusesAndDoesNotAbort(string host, string limit) =>
        Assert.StartsWith(NoRoom, await Host(host, limit));

    // Short profiles are small objects, and long ones large, which the collector keeps apart.
    [Theory]
    [InlineData("32", 5)]
    [InlineData("64", 500)]
    [InlineData("256", 5)]
    [InlineData("256", 500)]
    public async Task AFullHeapIsAnErrorFromWhichItRecovers(string heap, int length)
    {
        var scenario = $"terrain.segments = [{{ type = 'wave', length = {length}, height = 0.1, wavelength = 1 }}]";
        Assert.Matches(@"^[1-9]\d* kept: .*memory", await HostWithHeap(heap, "fill", scenario));
    }

    [Theory]
    [InlineData("31")]
    [InlineData("2G")]
    public async Task ABadHeapSizeIsRefused(string size) =>
        Assert.StartsWith("SLIPWALK_HEAP_MB must be a whole number from 32", await HostWithHeap(size, "walk"));

    [Fact]
    public async Task TheLargestGridFitsTheUsualHeapAndIsRefusedByASmallOne()
    {
        const int Side = 4096;
        var row = string.Join(' ', Enumerable.Range(0, Side).Select(column => column % 2 == 0 ? "0" : "0.001"));
        var stop = TestContext.Current.CancellationToken;
        await File.WriteAllLinesAsync(installation["largest.txt"], Enumerable.Repeat(row, Side), stop);
        const string Scenario = """
            terrain = { file = "largest.txt", cell_size = 0.05 }
            controller.kind = "paper"
            gait.step_width = 0.25
            """;

        Assert.InRange(Megabytes(await Host("walk", Scenario)), 4096, 4300);
        Assert.Matches("^[01] kept: .*memory", await HostWithHeap("256", "fill", Scenario));
    }

    [Fact]
    public async Task AWalksTablesNeedNoRoomInTheHeap() =>
        Assert.InRange(Megabytes(await HostWithHeap("32", "walk", "duration = 1000")), 32, 128);

    [Fact]
    public async Task AChildForkedDuringACallIsRefusedAndItsParentGoesOn()
    {
        var lines = (await Host("fork-busy")).TrimEnd().Split('\n');
        Assert.Equal(2, lines.Length);
        Assert.All(lines, line => Assert.StartsWith("this process was forked while another thread", line));
    }

    [Fact]
    public async Task AChildOfALoneThreadMayStartThreads() => Assert.Equal(Walked, await Host("fork-alone"));

    [Fact]
    public async Task AChildForkedBesideIdleThreadsWalksUntilItStartsOne() =>
        Assert.Matches($"^{Walked}(this process was forked beside another thread.*\n){{2}}$", await Host("fork-idle"));

    private static double Megabytes(string output)
    {
        Assert.Matches(Measured(), output);
        return double.Parse(Measured().Match(output).Groups[1].Value, CultureInfo.InvariantCulture);
    }

    // The second thread is the library's only one.
    [GeneratedRegex(@"(\d+) MB, 2 threads")]
    private static partial Regex Measured();

    private Task<string> Program() => installation.Compile("tests/system/Native/host.c");

    private async Task<string> Host(params string[] args) => await installation.Run([await Program(), .. args]);

    private async Task<string> HostWithHeap(string megabytes, params string[] args) =>
        await installation.Run(["env", $"SLIPWALK_HEAP_MB={megabytes}", await Program(), .. args]);
}
