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
    private volatile Seen? _seen;

    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    public void Dispose() => _place.Dispose();

    [Fact]
    public async Task KeysChangeTheSpeedAndTheHeading()
    {
        await using var play = await Open(Level);
        foreach (var key in (string[])["ArrowUp", "w", "ArrowUp"])
        {
            await play.Page.Keyboard.PressAsync(key);
        }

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
            window.pad = { axes: [0.8, -0.8, 0.05, 0], buttons: Array.from({ length: 16 }, () => ({ pressed: false })) };
            navigator.getGamepads = () => [null, window.pad];
            """);

        await Until(seen => seen.Speed > 0.3 && seen.HeadingDeg < -30 && seen.Y < -0.2);
        await play.Page.EvaluateAsync("pad.axes = [0.05, -0.05, 0, 0]");
        await Expect(play["#commanded"]).ToHaveTextAsync("0.00");
        await play.Page.EvaluateAsync("pad.buttons[9].pressed = true");
        await Expect(play["#doing"]).ToHaveTextAsync("Paused");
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
        var download = await play.Page.RunAndWaitForDownloadAsync(() => play["#save"].ClickAsync());
        using var elsewhere = new Workplace();
        await download.SaveAsAsync(elsewhere[download.SuggestedFilename]);
        var summary = JsonElement.Parse(await elsewhere.Run(Workplace.Tool, "run", download.SuggestedFilename, "--json", "--no-report"));

        var saved = ScenarioFile.Load(elsewhere[download.SuggestedFilename]);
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
    private async Task<OpenPage> Open(string[] args, int width = 770)
    {
        var (_, address) = await _place.Play(Workplace.Tool, args);
        var play = new OpenPage(await chromium.NewPage(new() { ViewportSize = new() { Width = width, Height = 460 } }), _place.Root);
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
    private sealed record Seen(string Type, double Time, JsonElement Pose, double[] Positions, double HeadingDeg, double[] Speeds, double[] Commanded, string Doing, string? Ending, bool IsPaused)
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
