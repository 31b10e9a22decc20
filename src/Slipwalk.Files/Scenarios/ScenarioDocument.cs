namespace Slipwalk.Files;

/// <summary>
/// A scenario's text, parsed once and resolved any number of times with different overrides. Resolutions that follow
/// each other share a surface that they have in common. It serves one thread.
/// </summary>
internal sealed class ScenarioDocument
{
    private const int BytesMax = 4 << 20;

    private readonly Node _root;
    private readonly string _directory;
    private readonly Dictionary<string, (string? Path, SurfaceSource Source, Surface Surface)> _last = [];

    public ScenarioDocument(string text, string source, string directory)
    {
        // Editors and joined files leave old line ends, a closing Ctrl-Z, and byte-order marks at the start of a line.
        var lines = text.Length <= BytesMax ? text.TrimEnd('\u001A').Replace("\r\n", "\n").Split('\r', '\n') : throw InputFile.TooLarge(source, BytesMax);
        (_root, _directory) = (new TomlReader(line => new(source, line)).Read(string.Join('\n', lines.Select(line => line.TrimStart('\uFEFF')))), directory);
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
        scenario = scenario with
        {
            Terrain = terrain is null ? scenario.Terrain : scenario.Terrain with { Surface = Build("terrain", terrain, root, files) },
            Map = map is null ? scenario.Map : scenario.Map with { Surface = Build("map", map, root, files) },
        };
        try
        {
            ScenarioKeys.FillDerived(keys, scenario);
        }
        catch (SettingException error)
        {
            throw Locate(root, error.Key, error.Cause);
        }

        return new(scenario, keys, files);
    }

    // Comments in a code page do no harm, but nothing says which letters a name or a path has.
    private static void RequireAscii(Node node)
    {
        if (!System.Text.Ascii.IsValid(node.Text))
        {
            throw node.Origin.Error($"{node.Description} is in an unknown code page; save the file as UTF-8");
        }

        foreach (var child in (node.Value as Table)?.Values ?? node.Value as IEnumerable<Node> ?? [])
        {
            RequireAscii(child);
        }
    }

    /// <summary>Blames the key itself, or else another key that the cause names, or else the nearest table that is written down.</summary>
    private static InputException Locate(Node root, string key, string cause)
    {
        var named = cause.Split([' ', ',', ':']).Where(word => word.Contains('.') && char.IsLetter(word[0])).Prepend(key).Select(Follow).ToList();
        var given = named.Where(found => found.Exact).OrderByDescending(found => found.Node.Origin.IsOverride).Concat(named).First().Node;
        return (given == root ? root.Origin with { Line = null } : given.Origin).Error($"{key} {cause}");

        (Node Node, bool Exact) Follow(string path) =>
            path.Split('.').Aggregate((Node: root, Exact: true), (at, part) => at.Exact && at.Node.Child(part) is { } child ? (child, true) : (at.Node, false));
    }

    private Surface Build(string table, SurfaceSource source, Node root, List<SurfaceFile> files)
    {
        var path = source.File is null ? null : Find(source);
        if (path is null && source.Grid != new GridOptions())
        {
            throw source.Keys.Error(source.Keys.Has("cell_size") ? "cell_size" : source.Keys.Has("height_range") ? "height_range" : "first_row", $"describes a grid, so it needs {table}.file");
        }

        if (!_last.TryGetValue(table, out var last) || last.Path != path || last.Source.Grid != source.Grid || !last.Source.Segments.SequenceEqual(source.Segments))
        {
            try
            {
                _last[table] = last = (path, source, path is null ? Profile.FromSegments(source.Segments) : TerrainFile.Read(path, source.Grid));
            }
            catch (GridOptionException error)
            {
                throw source.Keys.OriginOf(source.Keys.Has(error.Key) ? error.Key : "file").Error($"{table}.{error.Key} {error.Message}");
            }
            catch (SettingException error)
            {
                throw Locate(root, $"{table}.{error.Key}", error.Cause);
            }
        }

        if (path is not null)
        {
            var extension = Path.GetExtension(path).ToLowerInvariant();
            files.Add(new(table, path, table + (extension is ".csv" or ".tsv" or ".png" or ".asc" ? extension : ".txt"), last.Surface));
            source.Keys.Used["file"] = files[^1].CopyName;
            source.Keys.Used["first_row"] = last.Surface is HeightGrid ? Spelling.Of(source.Grid.FirstRow) : null;
        }

        return last.Surface;
    }

    // A scenario written on Windows may use backslashes. A path typed on a command line may start from the working folder.
    private string Find(SurfaceSource source)
    {
        var file = source.File!;
        string[] places = [Path.Combine(_directory, file), Path.Combine(_directory, file.Replace('\\', '/')), source.Keys.OriginOf("file").IsOverride ? file : ""];
        return Array.Find(places, File.Exists) ?? throw source.Keys.Error("file", $"names \"{places[0]}\", but there is no such file");
    }
}

/// <summary>A file that a scenario reads.</summary>
/// <param name="Table">"terrain" or "map".</param>
/// <param name="Path">Where it was read from.</param>
/// <param name="CopyName">The name by which <see cref="ResolvedScenario.Toml"/> expects a copy beside it.</param>
/// <param name="Surface">What it holds.</param>
internal sealed record SurfaceFile(string Table, string Path, string CopyName, Surface Surface);

/// <summary>A checked scenario, with what it takes to store it.</summary>
internal sealed class ResolvedScenario(Scenario scenario, Section keys, IReadOnlyList<SurfaceFile> files)
{
    public Scenario Scenario => scenario;

    public IReadOnlyList<SurfaceFile> Files => files;

    /// <summary>The scenario with every default filled in.</summary>
    public string Toml => TomlWriter.Write(keys);
}
