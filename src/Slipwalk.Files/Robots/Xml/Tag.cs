using System.Globalization;

namespace Slipwalk.Files;

/// <summary>An attribute's text and where it stands, which for a default is not where it is used.</summary>
internal sealed record TagValue(string Text, string File, int Line);

/// <summary>An element of a robot's file, whose values are read with errors that name their file and line.</summary>
internal sealed class Tag(string name, string file, int line)
{
    private readonly Dictionary<string, TagValue> _values = [];

    public string Name => name;

    public string File => file;

    public string Source => Invariant($"{file}:{line}");

    public List<Tag> Children { get; } = [];

    /// <summary>The text between its start and its end, if it has any.</summary>
    public string? Content { get; set; }

    public IEnumerable<string> Keys => _values.Keys;

    public string? this[string key] => _values.GetValueOrDefault(key)?.Text;

    /// <summary>Its name attribute, which is empty if it has none.</summary>
    public string Label => this["name"] ?? "";

    public bool Has(string key) => _values.ContainsKey(key);

    public void Set(string key, TagValue value) => _values[key] = value;

    public void Set(string key, string text) => Set(key, new TagValue(text, file, line));

    public void Remove(string key) => _values.Remove(key);

    /// <summary>A copy that takes the attributes that it lacks from another tag.</summary>
    public Tag Over(Tag? defaults)
    {
        var copy = new Tag(name, file, line);
        foreach (var (key, value) in (defaults?._values ?? []).Concat(_values))
        {
            copy.Set(key, value);
        }

        copy.Children.AddRange(Children);
        return copy;
    }

    public IEnumerable<Tag> All(string child) => Children.Where(tag => tag.Name == child);

    public IEnumerable<Tag> Descendants() => Children.SelectMany(child => child.Descendants().Prepend(child));

    /// <summary>A child that may stand once at most.</summary>
    public Tag? Child(string child) => All(child).ElementAtOrDefault(1) is { } second
        ? throw second.Error($"{this} has a second <{child}>")
        : All(child).FirstOrDefault();

    public Tag RequiredChild(string child) => Child(child) ?? throw Error($"{this} needs <{child}>");

    public string Required(string key) => this[key] ?? throw Error($"{this} needs the attribute {key}");

    /// <summary>One of some words, or the first of them if the attribute is absent.</summary>
    public string Choice(string key, params string[] words)
    {
        var word = this[key]?.Trim() ?? words[0];
        return Array.Find(words, known => known.Equals(word, StringComparison.OrdinalIgnoreCase))
            ?? throw Error(key, $"must be one of {string.Join(", ", words)}");
    }

    public bool Flag(string key, bool absent = false) => Has(key) ? Choice(key, "true", "false") == "true" : absent;

    public string[] Words(string key) => this[key]?.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) ?? [];

    /// <summary>Any count of numbers. An attribute that is absent has none.</summary>
    public double[] Numbers(string key) => [.. Words(key).Select(word => Parse(key, word, RobotLimits.Magnitude))];

    /// <summary>Exactly so many numbers, or null if the attribute is absent or blank.</summary>
    public double[]? Numbers(string key, int count) => Counted(key, Numbers(key), count);

    /// <summary>Likewise for limits, which may be of any size or infinite.</summary>
    public double[]? Limits(string key, int count) =>
        Counted(key, [.. Words(key).Select(word => Parse(key, word, double.PositiveInfinity))], count);

    public double Number(string key, double absent = 0) => Numbers(key, 1)?[0] ?? absent;

    public double RequiredNumber(string key) => Numbers(key, 1)?[0] ?? throw Error($"{this} needs a number for {key}");

    /// <summary>A number that cannot be negative.</summary>
    public double Amount(string key, double absent = 0) =>
        Number(key, absent) is >= 0 and var amount ? amount : throw Error(key, "cannot be negative");

    public Vec3 Vector(string key, Vec3 absent = default) => Numbers(key, 3) is { } v ? new(v[0], v[1], v[2]) : absent;

    public InputException Error(string cause) => new(file, line, cause);

    /// <summary>An error in an attribute, whose cause goes on from <c>key="value"</c>.</summary>
    public InputException Error(string key, string cause)
    {
        var value = _values.GetValueOrDefault(key) ?? new("", file, line);
        return new(value.File, value.Line, $"{key}={InputException.Quote(value.Text)} of {this} {cause}");
    }

    public InputException Unsupported() => Error($"{this} is not supported, and would change the robot's physics");

    public InputException Unsupported(string key) =>
        Error(key, "is not supported, and would change the robot's physics");

    public override string ToString() => Label == "" ? $"<{name}>" : $"<{name}> {InputException.Quote(Label)}";

    private double[]? Counted(string key, double[] numbers, int count)
    {
        if (numbers.Length != 0 && numbers.Length != count)
        {
            throw Error(key, count == 1 ? "must be one number" : Invariant($"must be {count} numbers"));
        }

        return numbers.Length == 0 ? null : numbers;
    }

    private double Parse(string key, string word, double magnitudeMax)
    {
        var spelled = word.EndsWith("inf", StringComparison.OrdinalIgnoreCase) ? word + "inity" : word;
        if (!double.TryParse(spelled, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            || double.IsNaN(number))
        {
            throw Error(key, word switch
            {
                _ when word.Contains('$') => $"is a formula; {UrdfReader.ExpandFirst}",
                _ when word.Contains(',') => "has a comma; write decimals with a point, and spaces between numbers",
                _ => $"has {InputException.Quote(word)}, which is not a number",
            });
        }

        return Math.Abs(number) <= magnitudeMax
            ? Canonical.Of(number)
            : throw Error(key, Invariant($"is larger than the limit of {magnitudeMax:0e0}"));
    }
}
