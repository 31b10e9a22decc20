namespace Slipwalk.SystemTests;

/// <summary>
/// The C library and the Python package, built by their documented commands from a copy of the sources. The copy is
/// then deleted, so that neither can lean on a checkout.
/// </summary>
public sealed class Installation : IAsyncLifetime
{
    private readonly Workplace _place = new();

    public string Python => this["venv/bin/python"];

    public string Wheel => Directory.GetFiles(this["dist"], "*.whl").Single();

    public string Sdist => Directory.GetFiles(this["dist"], "*.tar.gz").Single();

    public string this[string name] => _place[name];

    /// <summary>Runs a program that must succeed in the installation's folder, and returns its output.</summary>
    public Task<string> Run(params string[] command) => _place.Run(command[0], command[1..]);

    /// <summary>Debian's own packages stand in for PyPI, so the tests need no index.</summary>
    public Task<string> Pip(string command, params string[] args) =>
        Run([Python, "-m", "pip", command, "--no-build-isolation", "--no-index", .. args]);

    /// <summary>Copies a file of the checkout into the installation's folder.</summary>
    public string Fetch(string path)
    {
        var copy = this[Path.GetFileName(path)];
        File.Copy(Path.Combine(Workplace.Checkout, path), copy, overwrite: true);
        return copy;
    }

    /// <summary>Compiles a C file of the checkout against the library, once, and returns the program.</summary>
    public async Task<string> Compile(string path)
    {
        var program = this[Path.GetFileNameWithoutExtension(path)];
        if (!File.Exists(program))
        {
            Fetch("tests/system/Native/check.h");
            await Run(
                "gcc", "-std=c99", "-Wall", "-Wextra", "-Wpedantic", "-Werror", "-pthread", Fetch(path), "-o", program,
                "-Inative", "-Lnative", "-lslipwalk", "-lm", "-Wl,-rpath," + this["native"]);
        }

        return program;
    }

    public async ValueTask InitializeAsync()
    {
        await CopySources();
        await Run("dotnet", "publish", "source/src/Slipwalk.Native", "-o", this["native"], "--disable-build-servers");

        await Run("/usr/bin/python3", "-m", "venv", "--system-site-packages", "--without-pip", "venv");
        await Run(Python, "-m", "build", "--sdist", "--no-isolation", "--outdir", "dist", "source/python");
        await Pip("wheel", "--no-deps", "--wheel-dir", "dist", "./source/python");
        Directory.Delete(this["source"], recursive: true);
        await Pip("install", Wheel);
    }

    public ValueTask DisposeAsync()
    {
        _place.Dispose();
        return ValueTask.CompletedTask;
    }

    private async Task CopySources()
    {
        var files = await Run(
            "git", "-C", Workplace.Checkout, "ls-files", "-z", "--cached", "--others", "--exclude-standard");
        foreach (var file in files.Split('\0').Where(file => File.Exists(Path.Combine(Workplace.Checkout, file))))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(this[$"source/{file}"])!);
            File.Copy(Path.Combine(Workplace.Checkout, file), this[$"source/{file}"]);
        }
    }
}

/// <summary>The test classes that share one installation.</summary>
[CollectionDefinition(nameof(Installation))]
public sealed class InstallationUsers : ICollectionFixture<Installation>;
