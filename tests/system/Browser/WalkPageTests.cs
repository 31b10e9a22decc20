using System.Xml.Linq;
using static Microsoft.Playwright.Assertions;

namespace Slipwalk.SystemTests;

public class WalkPageTests(Chromium chromium)
{
    private const string Paper = "controller.kind = 'paper'\n";
    private const string Stairs = Paper + """
        on_violation = "continue"
        terrain.segments = [{ type = "flat", length = 0.5 }, { type = "stairs", count = 5, rise = 0.3, run = 0.25 }]

        """;

    [Fact]
    public async Task ThePlotsHoldTheWalkAndSaveAsSvg()
    {
        await using var report = await chromium.Run(Paper + "duration = 5");
        var forces = (await report.Values("forces", "left")).Concat(await report.Values("forces", "right"));

        await Expect(report[".badge"]).ToHaveTextAsync("✓ Clean walk");
        await report.HasPlots("phase", "forces", "speed", "errors", "height", "height-error");
        Assert.Equal(report.Summary.GetProperty("force_max").GetDouble(), forces.Max(), 0.01);
        var heightError = (await report.Values("height-error", "mass − reference")).Max(Math.Abs);
        Assert.Equal(1000 * report.Summary.GetProperty("height_error_max").GetDouble(), heightError, 0.001);
        var errors = await report.Values("errors", "errors e");
        Assert.Equal(report.Summary.GetProperty("steps").GetInt32(), errors.Length);
        Assert.Equal(0.5, (await report.Values("speed", "target")).Average(), 1e-6);
        Assert.InRange((await report.Values("forces", "admissible tube")).Max(), 450, 560);
        Assert.InRange((await report.Values("phase", "H-LIP orbit")).Max(), 0.54, 0.56);

        var save = report.Page.GetByLabel("Save Leg forces as SVG");
        var download = await report.Page.RunAndWaitForDownloadAsync(() => save.ClickAsync());
        var picture = XDocument.Load(await download.PathAsync());
        Assert.Equal("walk-spring-mass-walker-leg-forces.svg", download.SuggestedFilename);
        Assert.All(["force (N)", "Leg forces", "spring-mass"], text => Assert.Contains(text, picture.Root!.Value));
    }

    [Fact]
    public async Task TheAnimationPlaysPausesAndScrubsByMouseAndKeyboard()
    {
        await using var report = await chromium.Run(Paper + "duration = 30", autoplay: true);
        await Expect(report["#clock"]).Not.ToHaveTextAsync("0.000 s");
        await report["#play"].ClickAsync();
        var (paused, picture) = (await report.Time(), await report.Picture());
        await report.Page.WaitForTimeoutAsync(300);
        Assert.Equal((paused, picture), (await report.Time(), await report.Picture()));

        await report["#scrub"].ClickAsync();
        Assert.Equal(15, await report.Time(), 0.2);
        Assert.NotEqual(picture, await report.Picture());
        var cursor = await report["#speed ~ .cursor"].BoundingBoxAsync();
        var frame = await report["#speed .nsewdrag"].BoundingBoxAsync();
        Assert.Equal(0.5, (cursor!.X - frame!.X) / frame.Width, 0.01);
        await Expect(report["#forces ~ .cursor"]).ToBeVisibleAsync();

        string[] keys = ["Home", "Shift+ArrowRight", "ArrowRight", "ArrowRight", "ArrowLeft", ".", "s", "s", "s"];
        foreach (var key in keys)
        {
            await report.Page.Keyboard.PressAsync(key);
        }

        Assert.Equal(1.105, await report.Time(), 1e-9);
        await Expect(report["#rate"]).ToHaveValueAsync("0.1");

        // On a clock that the test moves, two seconds in slow motion are a fifth of a second of the walk.
        picture = await report.Picture();
        await report.Page.Clock.InstallAsync(new() { TimeDate = DateTime.UnixEpoch });
        await report.Page.Clock.PauseAtAsync(DateTime.UnixEpoch.AddHours(1));
        await report.Page.Keyboard.PressAsync("Space");
        await report.Page.Clock.RunForAsync(2000);
        Assert.Equal(1.305, await report.Time(), 0.01);
        Assert.NotEqual(picture, await report.Picture());
    }

    [Fact]
    public async Task ClickingAViolationGoesToItsMoment()
    {
        await using var report = await chromium.Run(Stairs + "duration = 6");
        var count = report.Summary.GetProperty("violations").EnumerateObject().Sum(kind => kind.Value.GetInt32());
        Assert.True(count > 1);
        await Expect(report["#events button"]).ToHaveCountAsync(count);

        foreach (var button in (string[])["#events button >> nth=0", "#marks button >> nth=-1"])
        {
            await report[button].ClickAsync();
            var words = await report[button].TextContentAsync() + await report[button].GetAttributeAsync("title");
            Assert.Contains($"At {await report["#clock"].TextContentAsync()},", words);
            await Expect(report["#caption"]).ToBeVisibleAsync();
        }

        // The cross on the ground is found by its colour.
        await report["#scrub"].FillAsync("0");
        var cross = await report["#scene"].EvaluateAsync<float[]>("""
            canvas => {
              const image = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
              const pixels = new Uint32Array(image.data.buffer);
              const i = pixels.lastIndexOf(0xff1e26b3);
              return [i % canvas.width, Math.floor(i / canvas.width)];
            }
            """);
        await report["#scene"].ClickAsync(new() { Position = new() { X = cross[0], Y = cross[1] } });
        Assert.Contains($"At {await report["#clock"].TextContentAsync()},", await report["#events"].TextContentAsync());
    }

    [Fact]
    public async Task AFailedWalkOpensAtItsFailureAndFitsAPhone()
    {
        await using var report = await chromium.Run(Stairs.Replace("continue", "stop"), width: 360, autoplay: true);

        await Expect(report[".badge.bad"]).ToContainTextAsync("Stopped");
        await Expect(report["#caption"]).ToBeInViewportAsync();
        Assert.Equal(report.Summary.GetProperty("time").GetDouble(), await report.Time(), 1e-6);
        await report.FitsItsWidth();
    }

    [Fact]
    public async Task ANameInHtmlShowsAsText()
    {
        const string Name =
            "</title></script><script>throw 1</script><img src=x onerror=alert(1)><b>&amp; {{figures}} \"é\" <!--";
        await using var report = await chromium.Run($"name = '{Name}'\nduration = 0.001", width: 360);

        await Expect(report["h1"]).ToHaveTextAsync(Name);
        await Expect(report["h1 *, img"]).ToHaveCountAsync(0);
        Assert.StartsWith(Name, await report.Page.TitleAsync());
        await report.FitsItsWidth();
    }

    [Theory]
    [InlineData("gait = { height = 0.05, single_support = 2 }\nrobot.leg_min = 0.01")]
    [InlineData("""
        on_violation = "continue"
        gait.step_width = 0.25
        push = [{ time = 1, duration = 2, force = [1e6, 1e6, 1e6] }]
        """)]
    public async Task AWalkAtTheEdgeOfTheSettingsStillHasItsPage(string scenario)
    {
        await using var report = await chromium.Run(Paper + scenario);

        await Expect(report[".badge.bad"]).ToBeVisibleAsync();
        await Expect(report["#caption"]).ToBeVisibleAsync();
    }

    [Fact]
    public async Task ATenMinuteWalkShowsItsHighestForce()
    {
        const string TenMinutes = Paper + "duration = 600\non_violation = 'continue'\nterrain.noise = 0.05";
        await using var report = await chromium.Run(TenMinutes, fragment: "#t=431.5");
        var forces = (await report.Values("forces", "left")).Concat(await report.Values("forces", "right"));

        Assert.Equal(report.Summary.GetProperty("force_max").GetDouble(), forces.Max(), 0.01);
        Assert.Equal(431.5, await report.Time());
        await Expect(report["#notes"]).ToContainTextAsync("a tick every 16 ms");

        await report.Page.EvaluateAsync("location.hash = '#t=12.25'");
        await Expect(report["#clock"]).ToHaveTextAsync("12.250 s");
    }

    [Fact]
    public async Task AWalkIn3DPlaysOnItsSurfaceAtMapCoordinates()
    {
        // The ground rises to the north, and has no data in its north-east corner.
        var folder = chromium.Folder();
        static string Cell(int row, int column) => row < 3 && column > 8 ? "-9999" : $"{541.1 - 0.1 * row:0.0}";
        var indices = Enumerable.Range(0, 12);
        var rows = indices.Select(row => string.Join(' ', indices.Select(column => Cell(row, column))));
        string[] header =
            ["ncols 12", "nrows 12", "xllcenter 556440", "yllcenter 5394930", "cellsize 1", "NODATA_value -9999"];
        await File.WriteAllLinesAsync(
            Path.Combine(folder, "hill.asc"), [.. header, .. rows], TestContext.Current.CancellationToken);
        await using var report = await chromium.Run(Paper + """
            duration = 12
            on_violation = "continue"
            gait.step_width = 0.25
            terrain.file = "hill.asc"
            path.waypoints = [[556447.5, 5394936.0]]
            """, folder: folder);

        await report.HasPlots(
            "top", "phase", "forces", "speed", "errors", "height", "height-error",
            "sideways-phase", "sideways-errors", "sideways-speed");
        await Expect(report["#events"]).ToContainTextAsync("arrived at the last waypoint");
        await Expect(report["#top .xtitle"]).ToContainTextAsync("east");
        await Expect(report["#top .ytitle"]).ToContainTextAsync("north");
        await Expect(report["#notes"]).ToContainTextAsync("y (north) 5394930 to 5394941 m");
        Assert.Equal(5394935.5, (await report.Values("top", "path"))[0], 1e-4);
        Assert.InRange((await report.Values("top", "path")).Distinct().Count(), 2000, 12_001);
        Assert.Equal(5394936, Assert.Single(await report.Values("top", "waypoints")));
        double[] footprints = [.. await report.Values("top", "left foot"), .. await report.Values("top", "right foot")];
        Assert.Equal(report.Summary.GetProperty("steps").GetInt32(), footprints.Length);
        const string Corners = """
            ({ data: [{ z }] }) =>
              [z[0][0], z[0].at(-1), z.at(-1)[0], z.at(-1).at(-1)].map(height => height.toFixed(1)).join(' ')
            """;
        Assert.Equal("540.0 540.0 541.1 NaN", await report["#top"].EvaluateAsync<string>(Corners));

        HashSet<string> pictures = [await report.Picture("#surface")];
        await report["#scrub"].FillAsync("4");
        pictures.Add(await report.Picture("#surface"));
        await report["#turn-left"].ClickAsync();
        pictures.Add(await report.Picture("#surface"));
        await report["#whole"].ClickAsync();
        pictures.Add(await report.Picture("#surface"));
        Assert.Equal(4, pictures.Count);
    }
}
