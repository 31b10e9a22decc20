namespace Slipwalk.Files;

/// <summary>
/// A scenario's text, parsed once and resolved any number of times with different overrides. Resolutions that follow
/// each other share a surface that they have in common. It serves one thread.
/// </summary>
internal sealed class ScenarioDocument
{
    /// <summary>The largest scenario: room for the longest lists that the library takes.</summary>
    private const int BytesMax = 4 << 20;

    private readonly Node _root;
    private readonly SurfaceBuilder _terrain;
    private readonly SurfaceBuilder _map;

    public ScenarioDocument(string text, string source, string directory)
    {
        if (text.Length > BytesMax)
        {
            throw InputFile.TooLarge(source, BytesMax);
        }

        _root = new TomlReader(line => new(source, line)).Read(Tidy(text));
        _terrain = new("terrain", directory);
        _map = new("map", directory);
    }

    public static ScenarioDocument Load(string path)
    {
        var bytes = InputFile.ReadAll(path, BytesMax);
        var (encoding, mark) = TextEncoding.Detect(bytes);
        var document = new ScenarioDocument(encoding.GetString(bytes[mark..]), path, Path.GetDirectoryName(path) ?? "");
        if (encoding.IsSingleByte)
        {
            RequireAscii(document._root);
        }

        return document;
    }

    public ResolvedScenario Resolve(IEnumerable<Override> overrides)
    {
        var root = _root.Copy();
        foreach (var change in overrides)
        {
            change.Apply(root);
        }

        var keys = new Section(root);
        var (scenario, terrain, map) = ScenarioKeys.Read(keys);
        var files = new List<SurfaceFile>();
        if (terrain is not null)
        {
            var surface = _terrain.Build(terrain, root, files);
            scenario = scenario with { Terrain = scenario.Terrain with { Surface = surface } };
        }

        if (map is not null)
        {
            var surface = _map.Build(map, root, files);
            scenario = scenario with { Map = scenario.Map with { Surface = surface } };
        }

        try
        {
            ScenarioKeys.FillDerived(keys, scenario);
        }
        catch (SettingException error)
        {
            throw Blame.Locate(root, error.Key, error.Cause);
        }

        return new(scenario, keys, files);
    }

    // Editors and joined files leave old line ends, a closing Ctrl-Z, and byte-order marks at the start of a line.
    private static string Tidy(string text)
    {
        var lines = text.TrimEnd('\u001A').Replace("\r\n", "\n").Split('\r', '\n');
        return string.Join('\n', lines.Select(line => line.TrimStart('\uFEFF')));
    }

    // Comments in a code page do no harm, but nothing says which letters a name or a path has.
    private static void RequireAscii(Node node)
    {
        if (!System.Text.Ascii.IsValid(node.Text))
        {
            throw node.Origin.Error($"{node.Description} is in an unknown code page; save the file as UTF-8");
        }

        foreach (var child in node.Children)
        {
            RequireAscii(child);
        }
    }
}
