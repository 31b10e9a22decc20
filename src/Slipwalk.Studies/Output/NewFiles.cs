namespace Slipwalk.Studies;

/// <summary>Writes an example's files among the user's own: all of them or none, and over no other file.</summary>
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

        List<string> written = [];
        foreach (var (path, text) in missing)
        {
            try
            {
                WriteWhole(path, text);
                written.Add(path);
            }
            catch (Exception error) when (Fault.FileCause(error) is { } cause)
            {
                written.ForEach(File.Delete);
                throw new InputException(path, null, $"{cause}, so nothing was written");
            }
        }

        return written;
    }

    private static bool Holds(string path, string text) =>
        File.Exists(path)
        && new FileInfo(path).Length <= CharacterBytesMax * text.Length
        && File.ReadAllText(path) == text;

    // The file gets its name only once it is whole, so not even a killed process leaves a part of it.
    private static void WriteWhole(string path, string text)
    {
        var folder = Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        var draft = Path.Combine(folder.FullName, $".slipwalk-{Path.GetRandomFileName()}");
        try
        {
            File.WriteAllText(draft, text);
            File.Move(draft, path, overwrite: false);
        }
        finally
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }
        }
    }
}
