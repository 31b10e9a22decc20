namespace Slipwalk.Files;

/// <summary>The default classes, which fill in what an element does not say.</summary>
internal sealed class MjcfDefaults
{
    public const string Main = "main";

    /// <summary>The attributes of which a short value keeps the rest of its default.</summary>
    private static readonly string[] Lists =
        ["size", "gainprm", "biasprm", "friction", "solref", "solimp", "solreflimit", "solimplimit"];

    private readonly Dictionary<string, Dictionary<string, Tag>> _classes = new() { [Main] = [] };

    public MjcfDefaults(Tag root)
    {
        foreach (var section in root.All("default"))
        {
            // Before MuJoCo 3 the outermost class could have any name.
            _classes.TryAdd(section["class"] ?? Main, _classes[Main]);
            Define(section, _classes[Main]);
        }
    }

    /// <summary>The class that a body or a frame hands down.</summary>
    public string ChildClass(Tag tag, string inherited) => Named(tag, "childclass") ?? Named(tag, "class") ?? inherited;

    /// <summary>An element with its defaults.</summary>
    /// <param name="tag">The element.</param>
    /// <param name="kind">The kind of its defaults: all actuators share theirs, as do tendons and equalities.</param>
    /// <param name="inherited">Its class, unless it names one.</param>
    public Tag Apply(Tag tag, string kind, string inherited = Main) => Merge(tag, kind, Of(tag, kind, inherited));

    /// <summary>An element's defaults alone.</summary>
    public Tag? Of(Tag tag, string kind, string inherited = Main) =>
        _classes[Named(tag, "class") ?? inherited].GetValueOrDefault(kind);

    private static Tag Merge(Tag tag, string kind, Tag? defaults)
    {
        MjcfSchema.Check(tag, kind);
        var merged = tag.Over(defaults);
        foreach (var key in Lists)
        {
            var given = tag.Words(key);
            if (given.Length > 0 && defaults?.Words(key) is { } longer && longer.Length > given.Length)
            {
                merged.Set(key, string.Join(' ', given.Concat(longer.Skip(given.Length))));
            }
        }

        if (kind == "actuator")
        {
            MjcfShortcuts.SpellOut(merged);
        }

        if (Compiler.Orientations.FirstOrDefault(tag.Has) is { } own and not "quat")
        {
            Compiler.Orientations.Where(key => key != own).ToList().ForEach(merged.Remove);
        }

        return merged;
    }

    private string? Named(Tag tag, string key)
    {
        var name = tag[key];
        return name is null || _classes.ContainsKey(name) ? name : throw tag.Error(key, "names no default class");
    }

    private void Define(Tag section, Dictionary<string, Tag> defaults)
    {
        foreach (var tag in section.Children)
        {
            var kind = MjcfShortcuts.IsActuator(tag) ? "actuator" : tag.Name;
            if (MjcfSchema.Knows(kind))
            {
                var longest = tag.Keys.Max(key => tag[key]?.Length) ?? 0;
                RobotLimits.Check(longest, RobotLimits.DefaultLength, "characters in a default's value", tag);
                defaults[kind] = Merge(tag, kind, defaults.GetValueOrDefault(kind));
            }
        }

        foreach (var inner in section.All("default"))
        {
            var copy = new Dictionary<string, Tag>(defaults);
            if (!_classes.TryAdd(inner.Required("class"), copy))
            {
                throw inner.Error("class", "is defined twice");
            }

            Define(inner, copy);
        }
    }
}
