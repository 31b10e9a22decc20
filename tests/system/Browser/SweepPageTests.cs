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

        var download = await report.Download("figure:has(#curves) button");
        var picture = System.Xml.Linq.XDocument.Load(await download.PathAsync());
        var legend = picture.Descendants().Single(part => part.Attribute("class")?.Value == "legend");
        Assert.EndsWith("-clean-rate-by-terrain-friction-and-duration.svg", download.SuggestedFilename);
        Assert.Contains("Clean rate by terrain.friction and duration", picture.Root!.Value);
        Assert.StartsWith("duration", legend.Value);
    }

    [Fact]
    public async Task ACellOrARowLeadsToItsWalksWithACommandToCopy()
    {
        var folder = Sweep("--vary", "terrain.friction=5,0.05,3", "--vary", "duration=0.01,1");
        await using var report = await chromium.Open(folder);
        await report.Page.Context.GrantPermissionsAsync(["clipboard-read", "clipboard-write"]);
        await Expect(report["#walks tr"]).ToHaveCountAsync(10);
        await report["#more"].ClickAsync();
        await Expect(report["#walks tr"]).ToHaveCountAsync(24);

        // The top left cell has the least friction, which was given second, and the longer duration.
        await report["#heat-map .nsewdrag"].ClickAsync(new() { Position = new() { X = 20, Y = 20 }, Force = true });
        await Expect(report["#walks th"]).ToHaveTextAsync(Enumerable.Repeat("Stopped: slip", 4));
        Assert.Equal(["12", "13", "14", "15"], await Runs());

        await report["#points tbody tr >> nth=4"].ClickAsync();
        Assert.Equal(["16", "17", "18", "19"], await Runs());
        await report["#walks button >> nth=0"].ClickAsync();
        await Expect(report["#walks button >> nth=0"]).ToHaveTextAsync("Copied");
        var copied = await report.Page.EvaluateAsync<string>("navigator.clipboard.readText()");
        Assert.StartsWith($"slipwalk replay {Shell.Quote(folder)} 1", copied);

        async Task<IEnumerable<string>> Runs() =>
            (await report["#walks .replay"].AllTextContentsAsync()).Select(command => command.Split(' ')[^1]).Order();
    }

    [Fact]
    public async Task ASafeStopIsNotGettingAcrossAndFilesGoByTheirNames()
    {
        var (folder, stop) = (chromium.Folder(), TestContext.Current.CancellationToken);
        var (level, wall) = (Path.Combine(folder, "level.csv"), Path.Combine(folder, "wall.csv"));
        await File.WriteAllTextAsync(level, "0,0\n9,0\n", stop);
        await File.WriteAllTextAsync(wall, "0,0\n1.5,0\n1.5,2\n9,2\n", stop);
        string[] robust = ["--set", "controller.kind=robust", "--set", "terrain.noise=0"];

        await using var report = await chromium.Open(
            Sweep([.. robust, "--vary", $"terrain.file={level},{wall}", "--vary", "gait.speed=0.4,0.5"]));

        await Expect(report[".lead"]).ToContainTextAsync("16 of 16 walks clean");
        var cells = await report["#heat-map"].EvaluateAsync<double[][]>("plot => plot.data[0].z");
        Assert.Equal([[100, 0], [100, 0]], cells);
        await Expect(report["#heat-map"]).ToContainTextAsync("safe stop");
        await Expect(report["#heat-map .xtick text"]).ToHaveTextAsync(["level.csv", "wall.csv"]);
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
        var folder = Path.Combine(chromium.Folder(), "it's 100% $HOME é");
        var scenario = Path.Combine(Workplace.Checkout, "examples/rough-paper.toml");
        string[] usual = ["--set", "on_violation=stop", "--set", "duration=7", "--seeds", "4"];
        string[] sweep = ["sweep", scenario, "--out", folder, .. usual, .. options];
        Assert.Equal(ExitCode.Done, Tool.Run(sweep, TextWriter.Null, TextWriter.Null));
        return folder;
    }
}
