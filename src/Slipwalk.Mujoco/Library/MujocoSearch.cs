namespace Slipwalk.Mujoco;

/// <summary>Looks for MuJoCo's library where its downloads, Python and the system's packages put it.</summary>
internal static class MujocoSearch
{
    /// <summary>The environment variable that names the library's file or folder.</summary>
    public const string Variable = "SLIPWALK_MUJOCO";

    private const string Advice =
        "Install it with `pip install mujoco`, or with `apt install libmujoco-dev` on Debian or Ubuntu, or set "
        + Variable + " to the file or folder of a MuJoCo 3 library.";

    private static readonly (string Plain, string Pattern) FileName =
        OperatingSystem.IsWindows() ? ("mujoco.dll", "mujoco.dll")
        : OperatingSystem.IsMacOS() ? ("libmujoco.dylib", "libmujoco*.dylib")
        : ("libmujoco.so", "libmujoco.so*");

    /// <summary>Where the library lies in a download or a build, under its top folder.</summary>
    private static readonly string[] InDownload = ["", "lib", "bin", "mujoco", "mujoco.framework/Versions/A"];

    /// <summary>Where Python's package lies, under an environment's or a user's folder.</summary>
    private static readonly string[] InPython =
    [
        "lib/python3*/site-packages/mujoco",
        "lib/python3*/dist-packages/mujoco",
        "Lib/site-packages/mujoco",
        "Python3*/site-packages/mujoco",
        "Python3*/Lib/site-packages/mujoco",
        "3*/lib/python/site-packages/mujoco",
    ];

    /// <summary>Loads the first library that can be used.</summary>
    /// <param name="named">The value of <see cref="Variable"/>. If there is one, no other place is tried.</param>
    public static MujocoLibrary Find(string? named)
    {
        var isNamed = !string.IsNullOrEmpty(named);
        string? refusal = null;
        foreach (var path in isNamed ? At(named!) : UsualFiles())
        {
            var (library, reason) = LibraryLoader.Load(path);
            if (library is null)
            {
                refusal ??= Path.IsPathRooted(path) ? $"{path} is no library that can be loaded ({reason})" : null;
            }
            else if (MujocoLibrary.WhyUnusable(library.Handle) is { } cause)
            {
                refusal ??= $"{path} {cause}";
            }
            else
            {
                return new(library) { PassedOver = refusal };
            }
        }

        refusal ??= isNamed ? $"{Variable} names {named}, where there is no {FileName.Plain}" : "it was not found";
        throw new SettingException("simulator", $"needs MuJoCo's library, but {refusal}. {Advice}");
    }

    /// <summary>The file at a path, or the libraries in the folder there.</summary>
    internal static IEnumerable<string> At(string path)
    {
        var whole = Path.GetFullPath(path);
        return File.Exists(whole) ? [whole] : InDownload.SelectMany(inner => Matches(whole, Inside(inner)));
    }

    /// <summary>The libraries of Python's package under a folder.</summary>
    internal static IEnumerable<string> InPythonAt(string root) =>
        InPython.SelectMany(inner => Matches(root, Inside(inner)));

    /// <summary>What the user has chosen comes before what the system has.</summary>
    private static IEnumerable<string> UsualFiles()
    {
        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        string[] pythons =
        [
            .. FoldersIn("VIRTUAL_ENV"),
            .. FoldersIn("CONDA_PREFIX"),
            .. FoldersIn("PATH").SelectMany(folder => new[] { folder, Path.Combine(folder, "..") }),
            Path.Combine(home, ".local"),
            Path.Combine(home, "Library/Python"),
            .. FoldersIn("APPDATA").Select(folder => Path.Combine(folder, "Python")),
            .. FoldersIn("LOCALAPPDATA").Select(folder => Path.Combine(folder, "Programs/Python")),
        ];
        string[] system =
        [
            .. FoldersIn("CONDA_PREFIX"),
            .. FoldersIn("LD_LIBRARY_PATH"),
            .. FoldersIn("DYLD_LIBRARY_PATH"),
            "/usr/local",
            "/opt/homebrew",
            "/Applications/MuJoCo.app/Contents/Frameworks",
            "/usr/lib64",
            "/usr",
            .. Matches("/usr/lib", "*-linux-gnu"),
        ];
        return FoldersIn("MUJOCO_PATH").SelectMany(At)
            .Concat(pythons.SelectMany(InPythonAt))
            .Concat(Matches(home, ".mujoco/mujoco*").Append(Path.Combine(home, ".mujoco")).SelectMany(At))
            .Concat(system.SelectMany(At))
            .Append(FileName.Plain);
    }

    private static string Inside(string folder) => $"{folder}/{FileName.Pattern}";

    /// <summary>The folders that a variable lists. A relative one would load code from wherever the user is.</summary>
    private static IEnumerable<string> FoldersIn(string variable) =>
        (Environment.GetEnvironmentVariable(variable) ?? "").Split(Path.PathSeparator).Where(Path.IsPathRooted);

    /// <summary>What a path with wildcards matches under a folder, with later versions first.</summary>
    private static IEnumerable<string> Matches(string root, string pattern)
    {
        IEnumerable<string> found = Path.IsPathRooted(root) ? [root] : [];
        foreach (var part in pattern.Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
            found = found.Where(Directory.Exists).SelectMany(folder => Directory
                .EnumerateFileSystemEntries(folder, part, new EnumerationOptions { AttributesToSkip = 0 })
                .OrderByDescending(path => path.Length)
                .ThenByDescending(path => path, StringComparer.Ordinal));
        }

        return found;
    }
}
