namespace Slipwalk.Files;

/// <summary>The key "file" of a scenario's table.</summary>
internal static class FileKey
{
    /// <summary>Finds the file that a table names.</summary>
    /// <param name="keys">The table, whose "file" has been read.</param>
    /// <param name="directory">Where the scenario's paths start from.</param>
    public static string Find(Section keys, string directory)
    {
        var file = (string)keys.Used["file"]!;

        // A scenario written on Windows may use backslashes.
        List<string> places = [Path.Combine(directory, file), Path.Combine(directory, file.Replace('\\', '/'))];

        // A path typed on a command line may start from the working folder.
        if (keys.OriginOf("file").IsOverride)
        {
            places.Add(file);
        }

        return places.Find(File.Exists) ?? throw keys.Error(
            "file",
            places.Find(Directory.Exists) is { } folder
                ? $"names \"{folder}\", which is a folder, not a file"
                : $"names \"{places[0]}\", but there is no such file");
    }
}
