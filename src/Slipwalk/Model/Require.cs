namespace Slipwalk;

/// <summary>The checks behind every <see cref="SettingException"/>.</summary>
internal static class Require
{
    /// <summary>The largest coordinate, m: above any map projection's, and still resolved to 15 nm.</summary>
    public const double CoordinateMax = 1e8;

    /// <summary>The latest time, s: one day.</summary>
    public const double TimeMax = 86_400;

    /// <summary>The shortest walk, s.</summary>
    public const double DurationMin = 0.001;

    /// <summary>The most entries in a list of settings.</summary>
    public const int EntriesMax = 10_000;

    public static void Within(string key, double? value, double least, double most)
    {
        if (value is { } given && !(given >= least && given <= most))
        {
            var what = double.IsFinite(given) ? "" : "a finite number ";
            throw new SettingException(key, FormattableString.Invariant(
                $"must be {what}between {least:0.######} and {most:0.######}, but is {given}"));
        }
    }

    /// <summary>Checks each part of a vector under its own key.</summary>
    public static void Within(string key, Vec3 value, double most)
    {
        Within($"{key}.0", value.X, -most, most);
        Within($"{key}.1", value.Y, -most, most);
        Within($"{key}.2", value.Z, -most, most);
    }

    public static void Coordinate(string key, double? value) => Within(key, value, -CoordinateMax, CoordinateMax);

    public static void That(bool holds, string key, string cause)
    {
        if (!holds)
        {
            throw new SettingException(key, cause);
        }
    }

    public static void Defined<T>(string key, T value)
        where T : struct, Enum => That(Enum.IsDefined(value), key, "is not one of its named values");

    public static T Present<T>(string key, T? value)
        where T : class => value ?? throw new SettingException(key, "must not be null");

    /// <summary>Checks a list's length, then each item under its own key.</summary>
    public static void Each<T>(string key, IReadOnlyList<T>? items, Action<T, string> check)
    {
        var list = Present(key, items);
        That(list.Count <= EntriesMax, key, $"may have at most {EntriesMax} entries");
        for (var i = 0; i < list.Count; i++)
        {
            That(list[i] is not null, key, "must not hold null");
            check(list[i], $"{key}.{i}");
        }
    }
}
