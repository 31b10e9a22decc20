namespace Slipwalk.Files;

/// <summary>The names of a robot's parts of one kind, by their indices.</summary>
internal sealed class PartNames(string kind)
{
    private readonly Dictionary<string, int> _indices = [];
    private readonly List<Tag> _tags = [];

    /// <summary>The element that declares a part.</summary>
    public Tag this[int index] => _tags[index];

    /// <summary>Enters the next part, whose name may be empty.</summary>
    public void Add(string name, Tag at)
    {
        RobotLimits.Check(name.Length, RobotLimits.NameLength, "characters in a name", at);
        if (name != "" && !_indices.TryAdd(name, _tags.Count))
        {
            var first = _tags[_indices[name]].Source;
            throw at.Error($"a second {kind} is named {InputException.Quote(name)}; the first is at {first}");
        }

        _tags.Add(at);
    }

    public int? Find(string name) => _indices.TryGetValue(name, out var index) ? index : null;

    /// <summary>The error for an attribute that names no such part.</summary>
    public InputException Unknown(Tag tag, string key)
    {
        var nearest = Spelling.Nearest(tag[key] ?? "", _indices.Keys);
        var hint = nearest is null ? "" : $"; did you mean {InputException.Quote(nearest)}?";
        return tag.Error(key, $"names no {kind}{hint}");
    }

    /// <summary>A part's own name, or else one that no other has. Ask once all are entered.</summary>
    public string Complete(int index, string name, string? wish = null)
    {
        if (name != "")
        {
            return name;
        }

        var free = wish is null || _indices.ContainsKey(wish) ? Invariant($"{kind}{index}") : wish;
        for (var copy = 2; !_indices.TryAdd(free, index); copy++)
        {
            free = Invariant($"{kind}{index}_{copy}");
        }

        return free;
    }
}
