using Slipwalk.Cli;
using Slipwalk.Studies;
using static Microsoft.Playwright.Assertions;

namespace Slipwalk.SystemTests;

public class SweepPageTests(Chromium chromium)
{
    private const string Markup = "<img src=x onerror=alert(1)> & 'co'";

    [Theory]
    [InlineData("rate causes places")]
    [InlineData("rate-0 causes-0 places", "terrain.noise=0,0.05")]
    [InlineData("heat-map curves causes-0 causes-1 places", "terrain.noise=0,0.05", "controller.kind=paper,robust")]
    [InlineData(
        "heat-map curves rate-0 causes-0 rate-1 causes-1 rate-2 causes-2 places",
        "terrain.noise=0,0.05",
        "controller.kind=paper,robust",
        "gait.height=1,0.95")]
    public async Task ThePlotsSuitTheNumberOfKeysAndFitAPhone(string plots, params string[] vary)
    {
        var folder = Sweep([.. vary.SelectMany(axis => new[] { "--vary", axis })]);
        await using var report = await chromium.Open(folder, width: 360);
        Assert.Equal(plots.Split(' '), await report.Plots());
        foreach (var id in plots.Split(' '))
        {
            Assert.True(await report[$"#{id} :is(.errorbar, .bars .point, .hm image)"].CountAsync() > 0, id);
        }

        await report.FitsItsWidth();
    }

    [Fact]
    public async Task TheHeatMapAndCurvesShowEachPointsRate()
    {
        var folder = Sweep("--vary", "terrain.friction=5,0.05,3", "--vary", "duration=0.01,1");
        await using var report = await chromium.Open(folder);
        var cells = await report["#heat-map"].EvaluateAsync<double[][]>("plot => plot.data[0].z");
        Assert.Equal([[100, 100, 100], [0, 100, 100]], cells);
        Assert.Equal((double[])[0, 100, 100], await report.Values("curves", "1"));
        await Expect(report["#heat-map"]).ToContainTextAsync("51–100");
        await Expect(report["#points tbody tr"]).ToHaveCountAsync(6);
    }

    [Fact]
    public async Task AUsersTextStaysTextAndAShellReplaysTheWorstWalk()
    {
        await using var report = await chromium.Open(Sweep("--vary", $"name={Markup},plain"));
        await Expect(report["h1"]).ToHaveTextAsync(Markup);
        await Expect(report["#rate-0 .xtick"].First).ToHaveTextAsync(Markup);
        await Expect(report["main img"]).ToHaveCountAsync(0);

        using var place = new Workplace();
        var worst = report["#worst tbody tr"].First;
        var alias = $"slipwalk() {{ {Shell.Quote(Workplace.Tool)} \"$@\"; }}";
        var command = await worst.Locator(".replay").TextContentAsync();
        var replayed = await place.Run("bash", "-c", $"{alias}; {command} --json; test $? = 1");
        var summary = System.Text.Json.JsonElement.Parse(replayed);
        Assert.Equal(Markup, summary.GetProperty("name").GetString());
        var time = summary.GetProperty("time").GetDouble();
        var distance = summary.GetProperty("distance").GetDouble();
        await Expect(worst).ToContainTextAsync(FormattableString.Invariant($"{time:0.00} s, {distance:0.00} m"));
    }

    private string Sweep(params string[] options)
    {
        var folder = chromium.Folder();
        var scenario = Path.Combine(Workplace.Checkout, "examples/rough-paper.toml");
        string[] usual = ["--set", "on_violation=stop", "--set", "duration=7", "--seeds", "4"];
        string[] sweep = ["sweep", scenario, "--out", folder, .. usual, .. options];
        Assert.Equal(ExitCode.Done, Tool.Run(sweep, TextWriter.Null, TextWriter.Null));
        return folder;
    }
}
