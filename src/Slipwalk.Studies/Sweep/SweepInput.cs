namespace Slipwalk.Studies;

/// <summary>What a sweep keeps of its input, so that a walk repeats whatever becomes of the user's files.</summary>
/// <param name="Text">The scenario's.</param>
/// <param name="Files">The copy that stands for each file that is named, by that name.</param>
/// <param name="Terrains">The copies of the terrain files. Those of the robots are in the plan.</param>
internal sealed record SweepInput(
    string Text, IReadOnlyDictionary<string, string> Files, IReadOnlyList<TerrainCopy> Terrains)
{
    /// <summary>Where each of the terrains was read from, by its digest. It is not stored.</summary>
    internal Dictionary<string, string> Sources { get; } = [];

    /// <param name="document">The scenario, once it has been resolved at every point.</param>
    /// <param name="terrains">The parts of each terrain file that any point has.</param>
    /// <param name="robots">The copies of its robots.</param>
    /// <param name="digests">Of those files and of those that describe them, by their paths.</param>
    public static SweepInput Of(
        ScenarioDocument document,
        IReadOnlyList<(string Path, string CopyName)[]> terrains,
        IEnumerable<RobotCopy> robots,
        IReadOnlyDictionary<string, string> digests)
    {
        var copies = terrains.Select(parts => parts[0]).Concat(robots.Select(robot => (robot.Source, robot.File)))
            .ToDictionary();
        var input = new SweepInput(
            document.Text,
            document.Paths.ToDictionary(named => named.Key, named => copies[named.Value]),
            [.. terrains.SelectMany(all => all).Select(part => new TerrainCopy(part.CopyName, digests[part.Path]))]);
        foreach (var (path, digest) in digests)
        {
            input.Sources[digest] = path;
        }

        return input;
    }

    /// <summary>Whether it names only copies that a sweep with these robots may have.</summary>
    public bool IsSound(IEnumerable<RobotCopy> robots) =>
        Terrains.All(copy => copy is { IsSound: true })
        && Terrains.DistinctBy(copy => copy.File).Count() == Terrains.Count
        && !Files.Values.Except(Terrains.Select(copy => copy.File)).Except(robots.Select(copy => copy.File)).Any();
}
