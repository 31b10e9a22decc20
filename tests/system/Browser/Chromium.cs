using Microsoft.Playwright;
using Slipwalk.Cli;

[assembly: AssemblyFixture(typeof(Slipwalk.SystemTests.Chromium))]

namespace Slipwalk.SystemTests;

/// <summary>The browser that the tests share, started when the first needs it, and a folder for their pages.</summary>
public sealed class Chromium : IAsyncDisposable
{
    private readonly Lazy<Task<(IPlaywright Driver, IBrowser Browser)>> _started = new(Start);
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("slipwalk-pages-");

    /// <summary>A new empty folder.</summary>
    public string Folder() => _folder.CreateSubdirectory(Guid.NewGuid().ToString("N")).FullName;

    /// <summary>Runs a scenario with the tool, and opens its report.</summary>
    public async Task<OpenPage> Run(
        string scenario, int width = 1280, bool autoplay = false, string? folder = null, string fragment = "")
    {
        folder ??= Folder();
        await File.WriteAllTextAsync(Path.Combine(folder, "walk.toml"), scenario);
        using var messages = new StringWriter();
        string[] run = ["run", Path.Combine(folder, "walk.toml"), "--out", folder, "--set", "record_every=1000"];
        var code = Tool.Run(run, messages, messages);
        Assert.True(code is ExitCode.Done or ExitCode.Failed, messages.ToString());
        return await Open(folder, width, autoplay, fragment);
    }

    /// <summary>Opens a folder's report.html with the network off, and waits until it is drawn.</summary>
    public async Task<OpenPage> Open(string folder, int width = 1280, bool autoplay = false, string fragment = "")
    {
        var page = new OpenPage(await NewPage(new()
        {
            Offline = true,
            ViewportSize = new() { Width = width, Height = 800 },
            ReducedMotion = autoplay ? ReducedMotion.NoPreference : ReducedMotion.Reduce,
        }), folder);
        await page.Load(new Uri(Path.Combine(folder, "report.html")).AbsoluteUri, fragment);
        return page;
    }

    /// <summary>A blank page in a context of its own.</summary>
    public async Task<IPage> NewPage(BrowserNewContextOptions options)
    {
        var context = await (await _started.Value).Browser.NewContextAsync(options);
        context.SetDefaultTimeout(120_000);
        return await context.NewPageAsync();
    }

    public async ValueTask DisposeAsync()
    {
        if (_started is { IsValueCreated: true, Value.IsCompletedSuccessfully: true })
        {
            var (driver, browser) = await _started.Value;
            await browser.DisposeAsync();
            driver.Dispose();
        }

        _folder.Delete(recursive: true);
    }

    private static async Task<(IPlaywright, IBrowser)> Start()
    {
        var folders = Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator);
        var path = folders.Select(folder => Path.Combine(folder, "chromium")).FirstOrDefault(File.Exists);
        Assert.True(path is not null, "There is no chromium on PATH. tests/system/run installs it.");
        Assertions.SetDefaultExpectTimeout(60_000);
        var driver = await Playwright.CreateAsync();
        string[] withoutGpu =
        [
            "--use-angle=swiftshader", "--enable-unsafe-swiftshader",
            "--disable-accelerated-2d-canvas", "--disable-gpu-compositing",
        ];
        return (driver, await driver.Chromium.LaunchAsync(new() { ExecutablePath = path, Args = withoutGpu }));
    }
}
