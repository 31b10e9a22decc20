using System.Runtime.CompilerServices;
using System.Text;

namespace Slipwalk.Files;

/// <summary>A checked scenario, with what it takes to store it.</summary>
internal sealed class ResolvedScenario(
    Scenario scenario, Section keys, IReadOnlyList<SurfaceFile> files, ModelFile? robot)
{
    private static readonly ConditionalWeakTable<Scenario, ResolvedScenario> Known = [];

    public Scenario Scenario => scenario;

    public IReadOnlyList<SurfaceFile> Files => files;

    /// <summary>Null for the spring-mass model.</summary>
    public ModelFile? Robot => robot;

    /// <summary>The scenario with every default filled in.</summary>
    public string Toml => TomlWriter.Write(keys);

    /// <summary>The same as format 1 first had it, by which a sweep of that time knows its settings.</summary>
    public string FirstFormatToml
    {
        get
        {
            var unsaid = WorldKeys.Names.Where(name => !Gives(name));
            var changes = unsaid.ToDictionary(name => name, object? (_) => null);

            // Its default step times, in 1 / λ, were other ones.
            var biped = Biped.Of(scenario.Robot, scenario.Gait);
            var (given, lambda) = (scenario.Gait.Given, Physics.Lambda(biped.Height));
            changes["gait.single_support"] = given.SingleSupport ?? (biped.CanStand ? 1.25 : 1.1) / lambda;
            changes["gait.double_support"] = given.DoubleSupport ?? 0.22 / lambda;
            return TomlWriter.Write(keys, changes);
        }
    }

    /// <summary>The resolution that gave a scenario; null if that was made or changed in code.</summary>
    public static ResolvedScenario? Of(Scenario scenario) => Known.TryGetValue(scenario, out var found) ? found : null;

    /// <summary>Whether the file or an override gives a key, by its dotted name.</summary>
    public bool Gives(string name) => RobotKeys.Places(keys, name).Any(at => at.Table.Has(at.Key));

    /// <summary>Hands the scenario to a user, who may come back with it to <see cref="Of"/>.</summary>
    public Scenario HandOut()
    {
        Known.Add(scenario, this);
        return scenario;
    }

    /// <summary>The text of this scenario with another seed, and with more pushes after its own.</summary>
    public string TomlOf(Scenario walked)
    {
        var text = new StringBuilder(TomlWriter.Write(keys, new() { ["seed"] = walked.Seed }));
        foreach (var push in walked.Pushes.Skip(scenario.Pushes.Count))
        {
            TomlWriter.WritePush(text, push);
        }

        return text.ToString();
    }

    /// <summary>The scenario with another duration and without commands and pushes, which may be appended.</summary>
    public string TomlForInput(double duration) =>
        TomlWriter.Write(keys, new() { ["duration"] = duration, ["command"] = null, ["push"] = null });
}
