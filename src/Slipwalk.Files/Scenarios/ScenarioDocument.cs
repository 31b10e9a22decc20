using System.Text;
using System.Text.Unicode;

namespace Slipwalk.Files;

/// <summary>
/// A scenario's text, parsed once and resolved any number of times with different overrides. Resolutions that follow
/// each other share a surface that they have in common, and each robot's file is read once. It serves one thread.
/// </summary>
internal sealed class ScenarioDocument
{
    /// <summary>The largest scenario: room for the longest lists that the library takes.</summary>
    private const int BytesMax = 4 << 20;

    /// <summary>The most lines: the longest lists need three quarters as many, with each key on its own line.</summary>
    private const int LinesMax = 300_000;

    /// <summary>Stands in for each letter of an unknown code page, so that none is taken for a mark of TOML.</summary>
    private const char UnknownLetter = '¿';

    private readonly string _source;
    private readonly FileFinder _finder;
    private readonly Node _root;
    private readonly SurfaceBuilder _terrain;
    private readonly SurfaceBuilder _map;
    private readonly OrderedDictionary<string, ModelFile> _robots = [];

    public ScenarioDocument(string text, string source, string directory)
        : this(text, source, new FileFinder(directory))
    {
    }

    public ScenarioDocument(string text, string source, FileFinder finder)
    {
        if (text.Length > BytesMax)
        {
            throw InputFile.TooLarge(source, BytesMax);
        }

        if (TagReader.Recognises(text))
        {
            throw new InputException(source, null, "is XML, so it is no scenario; "
                + "to walk a robot's file, name it in a scenario as robot.file, or give --set robot.file=FILE");
        }

        try
        {
            _root = new TomlReader(line => new(source, line)).Read(Tidy(text, source));
        }
        catch (OutOfMemoryException)
        {
            throw MemoryLimit.Exceeded(source);
        }

        _source = source;
        Text = text;
        _finder = finder;
        _terrain = new("terrain", finder);
        _map = new("map", finder);
    }

    public string Text { get; }

    /// <summary>The path of each file that its resolutions have named so far, by that name.</summary>
    public IReadOnlyDictionary<string, string> Paths => _finder.Found;

    /// <summary>The robots that its resolutions have named so far, in that order.</summary>
    public IReadOnlyList<ModelFile> Robots => _robots.Values;

    public static ScenarioDocument Load(string path)
    {
        if (!File.Exists(path) && File.Exists(path + ".toml"))
        {
            throw new InputException(path, null, $"there is no such file; did you mean {path}.toml?");
        }

        var bytes = InputFile.ReadAll(path, BytesMax);
        if (TextEncoding.IsBinary(bytes))
        {
            throw new InputException(path, null, "is not text, so it is no scenario; "
                + "to walk on a terrain file, name it in a scenario as terrain.file");
        }

        // Joining files can put a code page behind the mark of UTF-8.
        var (encoding, mark) = TextEncoding.Detect(bytes);
        var isUnicode = encoding is UnicodeEncoding or UTF32Encoding || Utf8.IsValid(bytes);
        return isUnicode
            ? new(encoding.GetString(bytes[mark..]), path, Path.GetDirectoryName(path) ?? "")
            : FromCodePage(bytes[mark..], path);
    }

    /// <summary>Reads the keys of one [[command]], without that heading.</summary>
    public static Steering ReadCommand(string text)
    {
        var keys = new Section(new ScenarioDocument(text, "command", directory: "")._root);
        var change = ScenarioKeys.Command(keys);
        keys.Close(keys);
        return keys.Has("time") ? throw keys.Error("time", "has no meaning here: the command acts at once") : change;
    }

    /// <param name="overrides">Changes, in order.</param>
    /// <param name="mayLackRoute">Whether a goal without a route is left for the walk to report.</param>
    public ResolvedScenario Resolve(IEnumerable<Override> overrides, bool mayLackRoute = false)
    {
        try
        {
            return Build(overrides, mayLackRoute);
        }
        catch (OutOfMemoryException)
        {
            throw MemoryLimit.Exceeded(_source);
        }
    }

    // Comments in a code page do no harm, but nothing says which letters a name or a path has.
    private static ScenarioDocument FromCodePage(ReadOnlySpan<byte> bytes, string path)
    {
        var text = string.Concat(Encoding.Latin1.GetString(bytes).Select(c => char.IsAscii(c) ? c : UnknownLetter));
        ScenarioDocument document;
        try
        {
            document = new(text, path, Path.GetDirectoryName(path) ?? "");
        }
        catch (InputException error) when (error.Line is { } line && IsForeign(Tidy(text, path).Split('\n'), line))
        {
            throw UnknownCodePage(new(path, line));
        }

        RequireAscii(document._root);
        return document;

        // What follows a # may be a comment, and is then not at fault.
        static bool IsForeign(string[] lines, int line) =>
            line <= lines.Length && lines[line - 1].Split('#')[0].Contains(UnknownLetter);
    }

    private static InputException UnknownCodePage(Origin origin) =>
        origin.Error("this line has text in an unknown code page; open the file in an editor, and save it as UTF-8");

    private ResolvedScenario Build(IEnumerable<Override> overrides, bool mayLackRoute)
    {
        var root = _root.Copy();
        foreach (var change in overrides)
        {
            change.Apply(root);
        }

        var keys = new Section(root);
        var (scenario, terrain, map, source) = ScenarioKeys.Read(keys);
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

        var robot = source is null ? null : ReadRobot(source.Keys, scenario.Robot.Motors);
        try
        {
            scenario = scenario with
            {
                Robot = scenario.Robot with { Model = robot?.Reading.Model },
                Simulator = source?.Simulator == SimulatorKind.Mujoco ? MujocoSimulator.Find() : null,
            };
            ScenarioKeys.FillDerived(keys, scenario);
        }
        catch (SettingException error) when (error.IsLackOfRoute && mayLackRoute)
        {
            ScenarioKeys.FillDerived(keys, scenario.WithoutGoals());
        }
        catch (SettingException error) when (error.Key == "robot.file" && robot is not null)
        {
            throw robot.Error(error.Cause);
        }
        catch (SettingException error)
        {
            throw Blame.Locate(root, error.Key, error.Cause);
        }

        return new(scenario, keys, files, robot);
    }

    private ModelFile ReadRobot(Section keys, IReadOnlyList<MotorRating> ratings)
    {
        var path = _finder.Find(keys);
        keys.Used["file"] = ModelFile.CopyName;

        // The limits that an earlier resolution's ratings supplied do no harm, as long as these replace them all.
        return _robots.TryGetValue(path, out var known) && known.IsRatedBy(ratings)
            ? known
            : _robots[path] = new(path, ratings);
    }

    // Editors and joined files leave old line ends, a closing Ctrl-Z, and byte-order marks at the start of a line.
    private static string Tidy(string text, string source)
    {
        text = text.TrimEnd('\u001A').Replace("\r\n", "\n").Replace('\r', '\n');
        if (text.AsSpan().Count('\n') > LinesMax)
        {
            throw new InputException(source, null, Invariant($"has more than the limit of {LinesMax} lines"));
        }

        return string.Join('\n', text.Split('\n').Select(line => line.TrimStart('\uFEFF')));
    }

    private static void RequireAscii(Node node)
    {
        if (!Ascii.IsValid(node.Text))
        {
            throw UnknownCodePage(node.Origin);
        }

        foreach (var child in node.Children)
        {
            RequireAscii(child);
        }
    }
}
