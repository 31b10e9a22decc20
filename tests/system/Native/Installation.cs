using System.Diagnostics;

namespace Slipwalk.SystemTests;

/// <summary>
/// The C library and the Python package, built by their documented commands from a copy of the sources. The copy is
/// then deleted, so that neither can lean on a checkout.
/// </summary>
public sealed class Installation : IAsyncLifetime
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("slipwalk-native-");
    private string _checkout = "";

    public string Python => this["venv/bin/python"];

    public string this[string name] => Path.Combine(_folder.FullName, name);

    /// <summary>Runs a program in the installation's folder, requires that it exits with 0, and returns its output.</summary>
    public Task<string> Run(params string[] command) => RunIn(_folder.FullName, command);

    /// <summary>Copies a file of the checkout into the installation's folder.</summary>
    public string Fetch(string path)
    {
        File.Copy(Path.Combine(_checkout, path), this[Path.GetFileName(path)], overwrite: true);
        return this[Path.GetFileName(path)];
    }

    /// <summary>Compiles a C file of the checkout against the library, and returns the program.</summary>
    public async Task<string> Compile(string path)
    {
        var program = this[Path.GetFileNameWithoutExtension(path)];
        await Run(
            "gcc", "-std=c99", "-Wall", "-Wextra", "-Wpedantic", "-Werror", "-pthread", Fetch(path), "-o", program,
            "-Inative", "-Lnative", "-lslipwalk", "-lm", "-Wl,-rpath," + this["native"]);
        return program;
    }

    public async ValueTask InitializeAsync()
    {
        _checkout = (await RunIn(AppContext.BaseDirectory, "git", "rev-parse", "--show-toplevel")).Trim();
        var files = await RunIn(_checkout, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard");
        foreach (var file in files.Split('\0').Where(file => File.Exists(Path.Combine(_checkout, file))))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(this[$"source/{file}"])!);
            File.Copy(Path.Combine(_checkout, file), this[$"source/{file}"]);
        }

        await RunIn(this["source"], "dotnet", "publish", "src/Slipwalk.Native", "-o", this["native"], "--disable-build-servers");

        // Debian's own packages stand in for PyPI, so the tests need no index.
        await Run("/usr/bin/python3", "-m", "venv", "--system-site-packages", "--without-pip", "venv");
        await RunIn(this["source"], Python, "-m", "pip", "install", "--no-build-isolation", "--no-index", "./python");
        Directory.Delete(this["source"], recursive: true);
    }

    public ValueTask DisposeAsync()
    {
        _folder.Delete(recursive: true);
        return ValueTask.CompletedTask;
    }

    private static async Task<string> RunIn(string folder, params string[] command)
    {
        using var process = Process.Start(new ProcessStartInfo(command[0], command[1..]) { WorkingDirectory = folder, RedirectStandardOutput = true, RedirectStandardError = true })!;
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(15));
        using var stop = patience.Token.Register(() => process.Kill(entireProcessTree: true));
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        Assert.True(process.ExitCode == 0, $"{string.Join(' ', command)} exited with {process.ExitCode}.\n{await output}\n{await error}");
        return await output;
    }
}
