namespace Slipwalk.Native;

/// <summary>A finished walk or a simulation.</summary>
internal interface ISummed
{
    /// <summary>Its figures so far, with the scenario that they are of.</summary>
    (Scenario Scenario, WalkSummary Walk) Summary { get; }
}
