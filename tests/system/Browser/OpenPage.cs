using System.Collections.Concurrent;
using System.Text.Json;
using Microsoft.Playwright;

namespace Slipwalk.SystemTests;

/// <summary>
/// A page in the browser. Closing it fails the test if it logged an error or asked for anything beyond itself.
/// </summary>
public sealed class OpenPage(IPage page, string folder) : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> _faults = new();

    public IPage Page => page;

    public JsonElement Summary => JsonElement.Parse(File.ReadAllText(Path.Combine(folder, "summary.json")));

    public ILocator this[string selector] => page.Locator(selector);

    public async Task Load(string address, string fragment = "")
    {
        var crash = new TaskCompletionSource();
        page.PageError += (_, error) => crash.TrySetException(new InvalidOperationException(error));
        page.PageError += (_, error) => _faults.Enqueue(error);
        page.Console += (_, message) => Note(message.Type == "error", message.Text);
        page.Request += (_, request) =>
            Note(request.Url.Split(':')[0] is not ("data" or "blob") && request.Url != address, request.Url);
        await page.GotoAsync(address + fragment);
        await await Task.WhenAny(page.WaitForSelectorAsync("body[data-ready]"), crash.Task);
    }

    /// <summary>The animation's time, s.</summary>
    public Task<double> Time() => this["#scrub"].EvaluateAsync<double>("scrub => scrub.valueAsNumber");

    /// <summary>A canvas's pixels.</summary>
    public Task<string> Picture(string canvas = "#scene") =>
        this[canvas].EvaluateAsync<string>("canvas => canvas.toDataURL()");

    /// <summary>The finite values along one axis of a plot's named trace.</summary>
    public Task<double[]> Values(string plot, string trace, string axis = "y")
    {
        const string Read = """
            (plot, [name, axis]) =>
              Array.from(plot.data.find(trace => trace.name === name)[axis]).filter(Number.isFinite)
            """;
        return this[$"#{plot}"].EvaluateAsync<double[]>(Read, new[] { trace, axis });
    }

    /// <summary>The ids of the page's plots, in order.</summary>
    public Task<string[]> Plots() =>
        this[".js-plotly-plot"].EvaluateAllAsync<string[]>("plots => plots.map(plot => plot.id)");

    /// <summary>Checks that the page has just these plots, each with something drawn and a unit on both axes.</summary>
    public async Task HasPlots(params string[] ids)
    {
        Assert.Equal(ids, await Plots());
        foreach (var id in ids)
        {
            Assert.True(await this[$"#{id} .scatterlayer path[d]"].CountAsync() > 0, id);
            var titles = await this[$"#{id} :is(.xtitle, .ytitle)"].AllTextContentsAsync();
            Assert.Equal(2, titles.Count(title => title.EndsWith(')')));
        }
    }

    /// <summary>Clicks something that saves a file.</summary>
    public Task<IDownload> Download(string selector) =>
        page.RunAndWaitForDownloadAsync(() => this[selector].ClickAsync());

    /// <summary>Checks that nothing sticks out to the right.</summary>
    public async Task FitsItsWidth() =>
        Assert.Equal(page.ViewportSize!.Width, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));

    public async ValueTask DisposeAsync()
    {
        await page.Context.DisposeAsync();
        Assert.Empty(_faults);
    }

    private void Note(bool isFault, string text)
    {
        if (isFault)
        {
            _faults.Enqueue(text);
        }
    }
}
