using System.Collections.Concurrent;
using System.Diagnostics;

namespace Slipwalk.SystemTests;

/// <summary>A network namespace with nothing but loopback. DDS announces itself, so it runs nowhere else.</summary>
internal sealed class Island : IDisposable
{
    private readonly int _keeper;

    public Island()
    {
        var keeper = Place.Start(
            "unshare", "--map-root-user", "--net", "sh", "-c", "ip link set lo up && echo up && cat");
        if (keeper.StandardOutput.ReadLine() != "up")
        {
            Assert.Fail($"There is no network namespace: {keeper.StandardError.ReadToEnd()}");
        }

        _keeper = keeper.Id;
    }

    public Workplace Place { get; } = new();

    /// <summary>Starts the tool there. It heeds SIGINT even if the tests run as a background job.</summary>
    public Talk Tool(params string[] args) => Start("--default-signal=INT", args);

    /// <summary>The same with an option of <c>env</c> for its signals.</summary>
    public Talk Start(string signals, params string[] args) => new(Place.Start(
        "nsenter",
        [$"--target={_keeper}", "--user", "--net", "--preserve-credentials", "env", signals, Workplace.Tool, .. args]));

    public void Dispose() => Place.Dispose();
}

/// <summary>A running process that is typed to, and listened to on both its streams.</summary>
internal sealed class Talk
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private readonly Process _process;
    private readonly ConcurrentQueue<string> _lines = new();
    private int _heard;

    public Talk(Process process)
    {
        _process = process;
        process.OutputDataReceived += (_, line) => _lines.Enqueue(line.Data ?? "");
        process.ErrorDataReceived += (_, line) => _lines.Enqueue(line.Data ?? "");
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public string Text => string.Join('\n', _lines);

    public void Type(string keys) => _process.StandardInput.Write(keys);

    public void Signal(string name) => Process.Start("sh", ["-c", $"kill -{name} {_process.Id}"]).WaitForExit();

    /// <summary>Waits for some words, after those that were last waited for.</summary>
    public async Task Until(string words)
    {
        for (var watch = Stopwatch.StartNew(); ; await Task.Delay(50, TestContext.Current.CancellationToken))
        {
            var hasExited = _process.HasExited;
            if (hasExited)
            {
                // Its last lines may still be on their way.
                await Exit();
            }

            if (_lines.ToList().FindIndex(_heard, line => line.Contains(words)) is >= 0 and var index)
            {
                _heard = index + 1;
                return;
            }

            Assert.False(hasExited || watch.Elapsed > Patience, $"It never said \"{words}\":\n{Text}");
        }
    }

    /// <summary>Waits for its end, and gives its exit code.</summary>
    public async Task<int> Exit()
    {
        await _process.WaitForExitAsync().WaitAsync(Patience);
        return _process.ExitCode;
    }
}
