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
}
