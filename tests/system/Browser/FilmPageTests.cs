using Slipwalk.Cli;
using static Microsoft.Playwright.Assertions;

namespace Slipwalk.SystemTests;

public class FilmPageTests(Chromium chromium)
{
    [Theory]
    [InlineData("")]
    [InlineData("gait.step_width = 0.25")]
    public async Task AVideoHasTheChosenSpanAndSpeedAndHoldsItsLastInstant(string gait)
    {
        await using var report = await chromium.Run($"name = 'A/B: <walk>'\nduration = 3\n{gait}");
        await Choose(report, from: "1", to: "1.5");
        await report["#shot-rate"].SelectOptionAsync("0.5");

        var download = await report.Download("#save-video");
        var video = await Video.Read(download);
        var (first, last) = (await Still(report, "1"), await Still(report, "1.5"));

        Assert.Equal("a-b-walk-spring-mass-walker-1.0-to-1.5-s.mp4", download.SuggestedFilename);
        Assert.Equal(("h264", "yuv420p", "30/1"), (video["codec_name"], video["pix_fmt"], video["avg_frame_rate"]));
        Assert.Equal((640, 360, 90, 3), (video.Width, video.Height, video.Frames.Length, video.Duration));
        Assert.Equal(("tv", "bt709"), (video["color_range"], video["color_space"]));
        Assert.InRange(Video.Difference(video.Frames[0], first), 0, 3);

        // A picture is far more like the still of its own time than like the other.
        var apart = Video.Difference(first, last);
        Assert.InRange(Likeness(video.Frames[0]), 0.4 * apart, apart);
        Assert.All([video.Frames[30], video.Frames[^1]], frame => Assert.InRange(-Likeness(frame), 0.4 * apart, apart));

        double Likeness(byte[] frame) => Video.Difference(frame, last) - Video.Difference(frame, first);
    }

    [Fact]
    public async Task TheWholeRobotIsInFrameHoweverFarTheUserZoomedInAndAFallIsExplained()
    {
        // Two green tips, far above its head and beside its feet.
        const string Asset = "<asset><mesh file='tip.obj'/></asset><worldbody>";
        const string Tip = "type='mesh' mesh='tip' rgba='0 1 0 1' contype='0' conaffinity='0' density='0'";
        var robot = Examples.Text("robots/humanoid.xml")
            .Replace("<worldbody>", Asset)
            .Replace("<freejoint/>", $"<freejoint/><geom pos='0 0 1.2' {Tip}/><geom pos='0 -0.3 -0.4' {Tip}/>");
        var (folder, stop) = (chromium.Folder(), TestContext.Current.CancellationToken);
        await File.WriteAllTextAsync(Path.Combine(folder, "tall.xml"), robot, stop);
        await File.WriteAllTextAsync(Path.Combine(folder, "tip.obj"), "v 0 0 0\nv 0.2 0 0\nv 0 0 0.2\nf 1 2 3\n", stop);
        await using var report = await chromium.Run("""
            on_violation = "continue"
            robot.file = "tall.xml"
            push = [{ time = 0.5, duration = 0.3, force = [900, 0, 0] }]
            """, folder: folder);
        await report["#from-side"].ClickAsync();
        await report["#zoom-in"].ClickAsync(new() { ClickCount = 3 });
        await Choose(report, from: "0", to: "");

        await report["#shot-title"].FillAsync("My robot");
        await report["#shot-title"].BlurAsync();
        var still = await StillFile(report, "0");
        var start = await Video.Read(still);
        await report["#shot-time"].PressAsync("End");
        var end = await Video.Read(await report.Download("#save-still"));

        Assert.Equal("my-robot-at-0.00-s.png", still.SuggestedFilename);

        // Both tips show as two bands of rows, clear of the picture's edges.
        var rows = start.Rows(start.Frames[0], (red, green, blue) => green > 2 * red && green > 2 * blue);
        Assert.Single(rows.Zip(rows.Skip(1)), pair => pair.Second > pair.First + 1);
        Assert.InRange(rows[0], 20, 120);
        Assert.InRange(rows[^1], 180, 310);

        // The last picture has a red caption, and lines of ink below it.
        var caption = end.Rows(end.Frames[0], (red, green, _) => red > green + 80).Max();
        Assert.InRange(caption, 310, 345);
        Assert.InRange(end.Rows(end.Frames[0], (red, _, _) => red < 120).Max(), caption + 8, 359);
    }

    [Fact]
    public async Task WhatCannotBeFilmedIsSaidAndClosingCancels()
    {
        await using var report = await chromium.Run("duration = 100");
        var downloads = 0;
        report.Page.Download += (_, _) => downloads++;

        await Choose(report, from: "5", to: "2");
        await Expect(report["#studio-status"]).ToContainTextAsync("must begin before it ends");
        await Expect(report["#save-video"]).ToBeDisabledAsync();
        await report["#shot-to"].FillAsync("100");
        await report["#shot-rate"].SelectOptionAsync("0.1");
        await Expect(report["#studio-status"]).ToContainTextAsync("may last 10 minutes");

        await report["#shot-rate"].SelectOptionAsync("0.25");
        await report["#save-video"].ClickAsync();
        await Expect(report["#studio-status"]).ToContainTextAsync("Filming");
        await report["#studio-close"].ClickAsync();

        await report.Page.EvaluateAsync("window.VideoEncoder = undefined");
        await report["#film"].ClickAsync();
        await report["#save-video"].ClickAsync();
        await Expect(report["#studio-status"]).ToContainTextAsync("Nothing was saved: this browser offers");
        Assert.Equal(0, downloads);
    }

    private static async Task Choose(OpenPage report, string from, string to)
    {
        await report["#film"].ClickAsync();
        await report["#shot-height"].SelectOptionAsync("360");
        await report["#shot-from"].FillAsync(from);
        await report["#shot-to"].FillAsync(to);
        await report["#shot-to"].BlurAsync();
    }

    private static async Task<Microsoft.Playwright.IDownload> StillFile(OpenPage report, string time)
    {
        await report["#shot-time"].FillAsync(time);
        return await report.Download("#save-still");
    }

    private static async Task<byte[]> Still(OpenPage report, string time) =>
        (await Video.Read(await StillFile(report, time))).Frames[0];
}
