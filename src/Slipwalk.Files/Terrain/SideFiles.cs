namespace Slipwalk.Files;

/// <summary>A file that describes the terrain file beside it.</summary>
/// <param name="Path">Where it is.</param>
/// <param name="Suffix">How its name ends, in lower case.</param>
/// <param name="IsAppended">Whether that follows the terrain file's extension, instead of replacing it.</param>
internal sealed record SideFile(string Path, string Suffix, bool IsAppended)
{
    /// <summary>Its name beside a terrain file of the given name.</summary>
    public string NameBeside(string name) => IsAppended ? name + Suffix : System.IO.Path.ChangeExtension(name, Suffix);

    public InputException Error(string cause) => new(Path, null, cause);
}

/// <summary>
/// Finds the files beside a terrain file in any letter case, and remembers them so that they are copied.
/// </summary>
internal sealed class SideFiles(string terrainPath)
{
    /// <summary>The largest side file of text. GDAL's may hold a histogram, and the others a few lines.</summary>
    private const int TextBytesMax = 4 << 20;

    private readonly List<SideFile> _used = [];
    private List<string>? _namesakes;

    public IReadOnlyList<SideFile> Used => _used;

    public static string Text(SideFile file) => TextEncoding.Decode(InputFile.ReadAll(file.Path, TextBytesMax));

    /// <summary>The file that has this extension in place of the terrain file's, as dem.prj has.</summary>
    public SideFile? Replacing(string extension) => Find(new("", extension, IsAppended: false));

    /// <summary>The file that has this suffix after the terrain file's whole name, as dem.tif.aux.xml has.</summary>
    public SideFile? Appending(string suffix) => Find(new("", suffix, IsAppended: true));

    private SideFile? Find(SideFile kind)
    {
        var own = Path.GetFileName(terrainPath);
        var wanted = kind.NameBeside(own);
        var folder = Path.GetDirectoryName(terrainPath) ?? "";
        _namesakes ??= Namesakes(folder, Path.GetFileNameWithoutExtension(own));

        // Where names differ only in case, the one with the terrain file's own stem comes first.
        var stem = wanted[..^kind.Suffix.Length];
        var path = _namesakes.Where(name => name.Equals(wanted, StringComparison.OrdinalIgnoreCase))
            .OrderByDescending(name => name.StartsWith(stem, StringComparison.Ordinal))
            .Prepend(wanted)
            .Where(name => !name.Equals(own, StringComparison.OrdinalIgnoreCase))
            .Select(name => Path.Combine(folder, name))
            .FirstOrDefault(File.Exists);
        if (path is null)
        {
            return null;
        }

        var file = kind with { Path = path };
        if (!_used.Contains(file))
        {
            _used.Add(file);
        }

        return file;
    }

    private static List<string> Namesakes(string folder, string stem)
    {
        var everything = new EnumerationOptions { AttributesToSkip = 0, IgnoreInaccessible = true };
        var names = Directory.EnumerateFiles(folder == "" ? "." : folder, "*", everything)
            .Select(path => Path.GetFileName(path))
            .Where(name => name.StartsWith(stem, StringComparison.OrdinalIgnoreCase));
        return [.. names.Order(StringComparer.Ordinal)];
    }
}
