namespace Slipwalk.Studies;

/// <summary>A controller's modes in words.</summary>
internal static class ModeWords
{
    /// <summary>A story names so many changes. The rest are counted.</summary>
    private const int ToldMax = 12;

    /// <summary>"standing", "damping, because it was told to stop".</summary>
    public static string Of(ModeChange change, RobotModel model) =>
        Spelling.Of(change.Mode) + (change.Halt.Words(model) is { } reason ? $", because {reason}" : "");

    /// <summary>A sentence on the last changes of a drive.</summary>
    public static string Story(IReadOnlyList<ModeChange> changes, RobotModel model)
    {
        var told = changes.TakeLast(ToldMax).Select(change => Invariant($"{change.Time:0.0} s {Of(change, model)}"));
        var lead = changes.Count > ToldMax ? Invariant($"The last {ToldMax} of {changes.Count:N0} modes") : "Its modes";
        return $"{lead}: {string.Join("; ", told)}.";
    }
}
