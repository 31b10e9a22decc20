namespace Slipwalk.Drive;

/// <summary>
/// The folder of one drive: its scenario and robot, its log, and the results that are made from those.
/// </summary>
internal static class DriveFolder
{
    public const string LogName = "drive.log";

    public static bool Holds(string folder) => File.Exists(Path.Combine(folder, LogName));

    /// <summary>The first of NAME-drive-1, NAME-drive-2 and so on in a folder that is not there yet.</summary>
    public static string Unused(string parent, string name) => Enumerable.InfiniteSequence(1, 1)
        .Select(number => Path.Combine(parent, Invariant($"{name}-drive-{number}")))
        .First(path => !Path.Exists(path));

    /// <summary>Refuses a folder that has files. A robot's drive cannot be made again, so none is replaced.</summary>
    public static void RequireEmpty(string folder)
    {
        if (Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any())
        {
            throw new InputException(folder, null, "this has files, and a drive replaces nothing; change --out");
        }
    }

    /// <summary>Stores a drive's input, and begins its log.</summary>
    /// <exception cref="InputException">The folder cannot be used.</exception>
    public static DriveLogWriter Begin(string folder, ResolvedScenario resolved, DriveSetup setup)
    {
        RequireEmpty(folder);
        using (var input = new WalkFolder(folder, resolved.Scenario, withReport: false))
        {
            input.KeepInput(resolved, $"# The scenario of {LogName}. \"slipwalk replay\" reads both.\n");
        }

        var path = Path.Combine(folder, LogName);
        return new(new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0), setup);
    }
}
