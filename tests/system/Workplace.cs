using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Slipwalk.SystemTests;

/// <summary>A temporary folder outside the checkout, and the processes that a test starts in it.</summary>
internal sealed class Workplace : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    private readonly List<Process> _started = [];

    public static string Checkout { get; } = Path.GetFullPath(Path.Combine(ThisFile(), "../../.."));

    /// <summary>The tool as this project built it.</summary>
    public static string Tool { get; } = Path.Combine(AppContext.BaseDirectory, "Slipwalk.Cli");

    public string Root { get; } = Directory.CreateTempSubdirectory("slipwalk-").FullName;

    public Dictionary<string, string> Environment { get; } = [];

    public string this[string name] => Path.Combine(Root, name);

    /// <summary>The text of everything in a subfolder, by name. It fails if a folder is among them.</summary>
    public string[] Texts(string folder) =>
        [.. Directory.GetFileSystemEntries(this[folder]).Order().Select(File.ReadAllText)];

    /// <summary>Starts a program, which is killed with the workplace if it still runs then.</summary>
    public Process Start(string program, params string[] args)
    {
        var start = new ProcessStartInfo(program, args)
        {
            WorkingDirectory = Root,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in Environment)
        {
            start.Environment[name] = value;
        }

        _started.Add(Process.Start(start)!);
        return _started[^1];
    }

    /// <summary>Runs a program that must succeed, and gives its standard output.</summary>
    public async Task<string> Run(string program, params string[] args)
    {
        var process = Start(program, args);
        var reading = Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        var streams = await reading.WaitAsync(Patience);
        await process.WaitForExitAsync();
        var command = $"{program} {string.Join(' ', args)}";
        Assert.True(process.ExitCode == 0, $"{command} exited with {process.ExitCode}:\n{streams[0]}{streams[1]}");
        return streams[0];
    }

    /// <summary>Starts "slipwalk play", with its example files kept here, and waits for its address.</summary>
    public async Task<(Process Process, Uri Address)> Play(string tool, params string[] args)
    {
        Environment["XDG_DATA_HOME"] = this["data"];
        var process = Start(tool, ["play", "--no-open", .. args]);
        var address = await process.StandardOutput.ReadLineAsync().WaitAsync(Patience);
        return (process, new(address ?? throw new InvalidOperationException(process.StandardError.ReadToEnd())));
    }

    public void Dispose()
    {
        foreach (var process in Enumerable.Reverse(_started))
        {
            process.Kill(entireProcessTree: true);
            process.WaitForExit();
            process.Dispose();
        }

        Directory.Delete(Root, recursive: true);
    }

    private static string ThisFile([CallerFilePath] string path = "") => path;
}
