using System.IO.Compression;
using System.Text.Json;
using Slipwalk.Cli;
using Slipwalk.Files;
using static Microsoft.Playwright.Assertions;

namespace Slipwalk.SystemTests;

/// <summary>The live page against the tool's own process. Each wait is for a state of the walk, never for a time.</summary>
public sealed class PlayPageTests(Chromium chromium) : IDisposable
{
    /// <summary>The example humanoid, stepping in place on the level.</summary>
    private static readonly string[] Level = ["--set", "terrain.segments=[{type='flat',length=1}]", "--set", "gait.speed=0"];

    private readonly Workplace _place = new();
    private readonly System.Collections.Concurrent.ConcurrentQueue<string> _steering = [];
    private volatile Seen? _seen;

    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    public void Dispose() => _place.Dispose();

    [Fact]
    public async Task KeysChangeTheSpeedAndTheHeading()
    {
        await using var play = await Open(Level);
        await Press(play, "ArrowUp", "w", "ArrowUp");

        await Until(seen => seen.Speed > 0.3 && seen.X > 0.3);
        await play.Page.Keyboard.DownAsync("ArrowLeft");
        await Until(seen => seen.HeadingDeg > 30 && seen.Y > 0.2);
        await play.Page.Keyboard.UpAsync("ArrowLeft");
        await Expect(play["#commanded"]).ToHaveTextAsync("0.40");
        await play.Page.Keyboard.PressAsync("x");
        await Expect(play["#doing"]).ToHaveTextAsync("Standing");
    }

    [Fact]
    public async Task AGamepadDoesToo()
    {
        await using var play = await Open(Level);
        await play.Page.EvaluateAsync("""
            const buttons = Array.from({ length: 16 }, () => ({ pressed: false }));
            window.pad = { mapping: 'standard', axes: [0.8, -0.8, 0.05, 0], buttons };
            navigator.getGamepads = () => [null, window.pad];
            """);

        await Until(seen => seen.Speed > 0.3 && seen.HeadingDeg < -30 && seen.Y < -0.2);
        await play.Page.EvaluateAsync("pad.axes = [0.05, -0.05, 0, 0]");
        await Expect(play["#commanded"]).ToHaveTextAsync("0.00");
        await play.Page.EvaluateAsync("pad.buttons[9].pressed = true");
        await Expect(play["#doing"]).ToHaveTextAsync("Paused");
    }

    [Fact]
    public async Task AGamepadOfUnknownKindDoesNotTakeOverAndNoStickUndoesStop()
    {
        await using var play = await Open(Level);
        await play.Page.EvaluateAsync("""
            window.pad = { mapping: '', axes: [0, 1, -1, 0], buttons: [] };
            window.readings = 0;
            navigator.getGamepads = () => (readings++, [window.pad]);
            """);
        await Polled();
        await play.Page.EvaluateAsync("pad.axes[1] = 0");
        await Polled();
        Assert.Empty(_steering);

        await play.Page.EvaluateAsync("pad.axes[1] = -0.8");
        var driven = await Until(seen => seen.Commanded[0] > 0);
        await play["#stop"].ClickAsync();
        await Expect(play["#doing"]).ToHaveTextAsync("Standing");
        await Polled();

        Assert.Equal(0, driven.Commanded[1]);
        Assert.Single(_steering);

        Task Polled() => play.Page.EvaluateAsync("""
            async () => {
              for (readings = 0; readings < 4;) await new Promise(resolve => setTimeout(resolve, 20));
            }
            """);
    }

    [Fact]
    public async Task AListThatWasOpenedAndLeftGivesTheKeysBackAndAStopInAPauseHolds()
    {
        await using var play = await Open(Level);
        await play["#course"].ClickAsync();
        await play.Page.Keyboard.PressAsync("Escape");
        await Expect(play["#course:focus:not(:open)"]).ToBeVisibleAsync();
        await Press(play, "ArrowDown", "ArrowUp", "ArrowUp", "ArrowUp", "y", "End");
        await Expect(play["#commanded"]).ToHaveTextAsync("0.27");
        await Expect(play["#course"]).ToHaveValueAsync("your course");

        await Press(play, "Space");
        await Until(seen => seen.IsPaused);
        _steering.Clear();
        await Press(play, "x");
        await play.Page.Keyboard.DownAsync("ArrowLeft");
        await Until(_ => !_steering.IsEmpty);
        await Press(play, "Space");

        var turned = await Until(seen => seen.HeadingDeg > 5);
        Assert.Equal((0, 0), (turned.Commanded[0], turned.Walk));
    }

    [Fact]
    public async Task TheKeysAreNamedByTheUsersLayout()
    {
        await using var play = await Open(Level);
        await play.Page.AddInitScriptAsync("navigator.keyboard.getLayoutMap = async () => new Map([['KeyQ', 'a']])");
        await play.Page.ReloadAsync();
        await Expect(play[".help"]).ToContainTextAsync("A E sidestep");

        // A browser that does not tell its layout shows it with each key.
        await play["body"].DispatchEventAsync("keydown", new { code = "KeyX", key = "q" });
        await Expect(play[".help"]).ToContainTextAsync("Q stop");
    }

    [Theory]
    [InlineData(375, 553)]
    [InlineData(667, 331)]
    public async Task OnASmallScreenNothingCoversTheWalkerOrIsCutOff(int width, int height)
    {
        await using var play = await Open(Level, width, height);
        var (gauges, view) = ((await play[".gauges"].BoundingBoxAsync())!, (await play["#scene"].BoundingBoxAsync())!);

        // The walker stands in the view's middle third.
        Assert.True(gauges.Y + gauges.Height <= view.Y || gauges.X + gauges.Width < view.X + view.Width / 3 + 1);
        Assert.InRange(view.Height, height / 2, height);
        foreach (var control in (string[])["#stick", "#stop", "#save", "#walker"])
        {
            await Expect(play[control]).ToBeInViewportAsync(new() { Ratio = 1 });
        }
    }

    [Fact]
    public async Task ANinthPageIsToldWhyAndGetsInOnceAnotherLeaves()
    {
        await using var play = await Open(Level);
        await play.Page.EvaluateAsync("""
            window.others = Array.from({ length: 7 }, () => new WebSocket(`ws://${location.host}/socket`));
            Promise.all(others.map(socket => new Promise(resolve => { socket.onmessage = resolve; }))).then(() => 0);
            """);
        await using var ninth = new OpenPage(await chromium.NewPage(new()), _place.Root);
        await ninth.Load(play.Page.Url);

        await Expect(ninth["#offline"]).ToContainTextAsync("8 pages are open already");
        await play.Page.EvaluateAsync("others[0].close()");
        await Expect(ninth["#offline"]).ToBeHiddenAsync();
    }

    [Fact]
    public async Task AFilmPausesTheWalkAndShowsWhatWasPlayed()
    {
        await using var play = await Open([]);
        await Until(seen => seen.Time > 1);
        await play["#film"].ClickAsync();
        var paused = await Until(seen => seen.IsPaused);
        await play["#shot-height"].SelectOptionAsync("360");
        await play["#shot-rate"].SelectOptionAsync("2");
        var to = await play["#shot-to"].EvaluateAsync<double>("field => field.valueAsNumber");
        await play["#shot-to"].FillAsync("1");

        // No key of the dialog steers.
        await Press(play, "r", "ArrowDown", "ArrowUp", "Tab");
        var download = await play.Download("#save-video");
        var video = await Video.Read(download);

        Assert.Equal(paused.Time, to, 0.002);
        Assert.Equal(("stairs-humanoid-0.0-to-1.0-s.mp4", 75), (download.SuggestedFilename, video.Frames.Length));
        Assert.InRange(video.Rows(video.Frames[0], (red, _, blue) => red > blue + 100).Length, 40, 200);
        Assert.InRange(Video.Difference(video.Frames[0], video.Frames[^1]), 1, 50);
        Assert.Equal((0, paused.Time), (_seen!.Walk, _seen.Time));
    }

    [Fact]
    public async Task OnAPhoneTheStickSteersAndAnotherWalkerCanBeChosen()
    {
        await using var play = await Open(Level, width: 360);
        await play["#walker"].SelectOptionAsync("spring-mass");
        await Expect(play["#simulator"]).ToBeHiddenAsync();

        await play["#stick"].HoverAsync(new() { Position = new() { X = 30, Y = 20 } });
        await play.Page.Mouse.DownAsync();

        await Until(seen => seen.Speed > 0.3 && seen.HeadingDeg > 10 && seen.Mass[2] > 0.9);
        await play.FitsItsWidth();
    }

    [Fact]
    public async Task AShoveMovesItAndAfterAFallItRestarts()
    {
        await using var play = await Open(Level);
        var before = await Until(seen => seen.Time > 1);

        await Until(seen => seen.X > before.X + 0.05, meanwhile: () => Shove(play, pixels: 30));
        await Until(seen => seen.Ending is not null, meanwhile: () => Shove(play, pixels: 300));

        await Expect(play["#ending"]).ToContainTextAsync("It fell");
        await play["#again"].ClickAsync();
        await Until(seen => seen.Ending is null && Math.Abs(seen.X - before.X) < 0.05);
    }

    [Fact]
    public async Task ViolationsAreListedAsTheyHappenUntilARestart()
    {
        // The paper's controller trips on any stairs, and steps in place before them cleanly.
        await File.WriteAllTextAsync(_place["stairs.toml"], """
            controller.kind = "paper"
            gait.speed = 0
            terrain.segments = [{ type = "flat", length = 0.5 }, { type = "stairs", count = 20, rise = 0.1, run = 0.3 }]
            """, Stop);
        await using var play = await Open(["stairs.toml"]);
        await Expect(play["#tally"]).ToHaveTextAsync("No violations");

        await play.Page.Keyboard.PressAsync("ArrowUp");
        await play.Page.Keyboard.PressAsync("ArrowUp");
        await Expect(play["#violations li"].First).ToContainTextAsync(": At ");

        await play.Page.Keyboard.PressAsync("r");
        await Expect(play["#tally"]).ToHaveTextAsync("No violations");
        await Expect(play["#violations li"]).ToHaveCountAsync(0);
    }

    [Theory]
    [InlineData("builtin")]
    [InlineData("mujoco")]
    public async Task AClickSendsItAndTheSavedScenarioReplaysToTheSameState(string simulator)
    {
        await using var play = await Open([.. Level, "--set", $"simulator={simulator}", "--set", "sensors.delay=0.002"]);
        var (x, y) = await Middle(play);
        await play.Page.Keyboard.DownAsync("q");
        await Until(seen => seen.Commanded[1] > 0);
        await play.Page.Keyboard.UpAsync("q");
        await Shove(play, pixels: 12);

        // Until the ground has come, a click finds none.
        await Until(seen => seen.Commanded[0] != 0, meanwhile: () => play.Page.Mouse.ClickAsync(x + 90, y + 40));
        await Until(seen => seen.Doing == "Arrived" && seen.X > 0.3);
        await play["#pause"].ClickAsync();
        var paused = await Until(seen => seen.IsPaused);
        var download = await play.Download("#save");
        using var elsewhere = new Workplace();
        await ZipFile.ExtractToDirectoryAsync(await download.PathAsync(), elsewhere.Root, Stop);
        Directory.Delete(_place["data"], recursive: true);
        await Expect(play["#notice"]).ToContainTextAsync("slipwalk run");
        var file = (await play["#notice"].TextContentAsync())!.Split(' ')[^1];
        var summary = JsonElement.Parse(await elsewhere.Run(Workplace.Tool, "run", file, "--json", "--no-report"));

        var saved = ScenarioFile.Load(elsewhere[file]);
        var replay = new LastTick();
        new Walk(saved, replay).Run();
        Assert.Equal(paused.Positions, replay.Tick.Joints!.Positions.ToArray());
        Assert.Equal(paused.Time, summary.GetProperty("time").GetDouble());
        Assert.Equal(simulator == "mujoco", saved.Simulator is MujocoSimulator);
        Assert.Single(saved.Pushes);
    }

    [Fact]
    public async Task AnotherOriginIsRefusedAndASignalEndsItCleanly()
    {
        const string Opens = """
            address => new Promise(resolve => Object.assign(new WebSocket(address), {
              onopen: () => resolve(true),
              onerror: () => resolve(false),
            }))
            """;
        _place.Environment["ASPNETCORE_URLS"] = "http://127.0.0.2:0";
        await File.WriteAllTextAsync(_place["appsettings.json"], "not JSON", Stop);
        var (process, address) = await _place.Play(Workplace.Tool);
        var page = await chromium.NewPage(new());
        await using var context = page.Context;

        // To a browser, localhost and 127.0.0.1 are two sites.
        await page.GotoAsync($"http://localhost:{address.Port}/nothing");
        Assert.False(await page.EvaluateAsync<bool>(Opens, $"ws://127.0.0.1:{address.Port}/socket"));
        Assert.True(await page.EvaluateAsync<bool>(Opens, $"ws://localhost:{address.Port}/socket"));

        await _place.Run("kill", "-TERM", $"{process.Id}");
        await process.WaitForExitAsync(Stop).WaitAsync(TimeSpan.FromMinutes(1), Stop);
        Assert.Equal(("127.0.0.1", ExitCode.Done), (address.Host, process.ExitCode));
    }

    private static async Task Press(OpenPage play, params string[] keys)
    {
        foreach (var key in keys)
        {
            await play.Page.Keyboard.PressAsync(key);
        }
    }

    /// <summary>The middle of the view, where the walker is.</summary>
    private static async Task<(float X, float Y)> Middle(OpenPage play)
    {
        var box = (await play["#scene"].BoundingBoxAsync())!;
        return (box.X + box.Width / 2, box.Y + box.Height / 2);
    }

    /// <summary>Drags the walker to the right, which is mostly forward as the view opens.</summary>
    private static async Task Shove(OpenPage play, float pixels)
    {
        var (x, y) = await Middle(play);
        await play.Page.Mouse.MoveAsync(x, y);
        await play.Page.Mouse.DownAsync();
        await play.Page.Mouse.MoveAsync(x + pixels, y);
        await play.Page.Mouse.UpAsync();
    }

    /// <summary>Starts the tool and opens its page, which is small since it is drawn without a graphics card.</summary>
    private async Task<OpenPage> Open(string[] args, int width = 770, int height = 460)
    {
        var (_, address) = await _place.Play(Workplace.Tool, args);
        var page = await chromium.NewPage(new() { ViewportSize = new() { Width = width, Height = height } });
        var play = new OpenPage(page, _place.Root);
        play.Page.WebSocket += (_, socket) => socket.FrameSent += (_, frame) =>
        {
            if (frame.Text!.Contains("steer"))
            {
                _steering.Enqueue(frame.Text);
            }
        };
        play.Page.WebSocket += (_, socket) => socket.FrameReceived += (_, frame) =>
        {
            var message = JsonSerializer.Deserialize<Seen>(frame.Text!, JsonSerializerOptions.Web)!;
            _seen = message.Type == "frame" ? message : _seen;
        };
        await play.Load(address.AbsoluteUri);
        await Expect(play["#doing"]).ToHaveTextAsync("Walking");
        return play;
    }

    private async Task<Seen> Until(Func<Seen, bool> holds, Func<Task>? meanwhile = null)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        while (true)
        {
            if (_seen is { } seen && holds(seen))
            {
                return seen;
            }

            Assert.False(patience.IsCancellationRequested, $"It never came to that. The last was {_seen}");
            await (meanwhile?.Invoke() ?? Task.CompletedTask);
            await Task.Delay(50, Stop);
        }
    }

    /// <summary>A frame as the page got it.</summary>
    private sealed record Seen(
        string Type, int Walk, double Time, JsonElement Pose, double[] Positions, double HeadingDeg, double[] Speeds,
        double[] Commanded, string Doing, string? Ending, bool IsPaused)
    {
        public double[] Mass => Pose.GetProperty("mass").Deserialize<double[]>()!;

        public double X => Mass[0];

        public double Y => Mass[1];

        public double Speed => Speeds[0];
    }

    private sealed class LastTick : IWalkObserver
    {
        public TickRecord Tick { get; private set; }

        public void OnTick(in TickRecord tick) => Tick = tick;
    }
}
