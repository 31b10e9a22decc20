namespace Slipwalk.Files;

/// <summary>A checked scenario, with what it takes to store it.</summary>
internal sealed class ResolvedScenario(
    Scenario scenario, Section keys, IReadOnlyList<SurfaceFile> files, ModelFile? robot)
{
    public Scenario Scenario => scenario;

    public IReadOnlyList<SurfaceFile> Files => files;

    /// <summary>Null for the spring-mass model.</summary>
    public ModelFile? Robot => robot;

    /// <summary>The scenario with every default filled in.</summary>
    public string Toml => TomlWriter.Write(keys);

    /// <summary>
    /// The same with another duration and without commands and pushes, which may be appended. It has the full paths of
    /// the files that were read, so it needs no copies.
    /// </summary>
    public string TomlForInput(double duration)
    {
        var changes = files.ToDictionary(file => $"{file.Table}.file", object? (file) => Path.GetFullPath(file.Path));
        changes["robot.file"] = robot is null ? null : Path.GetFullPath(robot.Path);
        changes["duration"] = duration;
        changes["command"] = null;
        changes["push"] = null;
        return TomlWriter.Write(keys, changes);
    }
}
