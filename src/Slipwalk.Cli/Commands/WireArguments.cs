using System.CommandLine;
using Slipwalk.Unitree;

namespace Slipwalk.Cli;

/// <summary>The arguments of both ends of a robot's wire.</summary>
internal sealed class WireArguments
{
    public ScenarioArguments Scenario { get; } = new();

    public Option<bool> Unitree { get; } = new("--unitree")
    {
        Description = "The wire of Unitree's G1, H1 and H1-2, over Cyclone DDS.",
    };

    public Option<int?> Domain { get; } = new("--domain")
    {
        HelpName = "N",
        Description = "The DDS domain. Default: 1 on loopback, and else 0.",
    };

    public DdsAddress Address(ParseResult parsed, string network) => parsed.GetValue(Unitree)
        ? DdsAddress.Of(network, parsed.GetValue(Domain))
        : throw new InputException($"slipwalk {parsed.CommandResult.Command.Name}", null, "name the wire: --unitree");

    /// <summary>The scenario, and which of the maker's robots its model is.</summary>
    public (ResolvedScenario Resolved, UnitreeRobot Robot) Resolve(ParseResult parsed)
    {
        var resolved = Scenario.Document(parsed).Resolve(Scenario.Overrides(parsed));
        try
        {
            return (resolved, new(resolved.Scenario.Robot, resolved.Scenario.Gait));
        }
        catch (SettingException error)
        {
            throw new InputException(parsed.GetRequiredValue(Scenario.Path), null, error.Message);
        }
    }
}
