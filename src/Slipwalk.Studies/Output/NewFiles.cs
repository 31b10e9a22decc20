namespace Slipwalk.Studies;

/// <summary>Writes an example's files among the user's own, and replaces none.</summary>
internal static class NewFiles
{
    /// <summary>The most bytes of a character in any Unicode encoding. A longer file need not be read.</summary>
    private const int CharacterBytesMax = 4;

    /// <summary>Writes the files that are missing, unless one that exists has another text.</summary>
    /// <returns>The paths that were written.</returns>
    public static List<string> Write(List<(string Path, string Text)> files)
    {
        var missing = files.FindAll(file => !Path.Exists(file.Path));
        foreach (var (path, text) in files.Except(missing))
        {
            if (!Holds(path, text))
            {
                const string Cause = "this exists already and differs from the example, so nothing was written";
                throw new InputException(path, null, Cause);
            }
        }

        foreach (var (path, text) in missing)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
            using var writer = new StreamWriter(new FileStream(path, FileMode.CreateNew));
            writer.Write(text);
        }

        return missing.ConvertAll(file => file.Path);
    }

    private static bool Holds(string path, string text) =>
        File.Exists(path)
        && new FileInfo(path).Length <= CharacterBytesMax * text.Length
        && File.ReadAllText(path) == text;
}
