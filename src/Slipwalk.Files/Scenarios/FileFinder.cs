namespace Slipwalk.Files;

/// <summary>Finds the files that a scenario's tables name under the key "file".</summary>
/// <param name="directory">Where the scenario's paths start from.</param>
/// <param name="standIns">The path to take for a name, in place of looking for it.</param>
internal sealed class FileFinder(string directory, IReadOnlyDictionary<string, string>? standIns = null)
{
    private readonly OrderedDictionary<string, string> _found = [];

    /// <summary>The path that each name has led to so far.</summary>
    public IReadOnlyDictionary<string, string> Found => _found;

    /// <param name="keys">The table, whose "file" has been read.</param>
    public string Find(Section keys)
    {
        var file = (string)keys.Used["file"]!;
        return _found[file] = standIns?.GetValueOrDefault(file) ?? Search(keys, file);
    }

    private string Search(Section keys, string file)
    {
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
