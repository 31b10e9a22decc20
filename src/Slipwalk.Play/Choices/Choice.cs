namespace Slipwalk.Play;

/// <summary>What to play, by the names that the <see cref="Menu"/> lists.</summary>
/// <param name="Walker">The robot, or the spring-mass model.</param>
/// <param name="Course">The ground, with the start and what the walker does until it is steered.</param>
/// <param name="Simulator">A value of the key "simulator"; null leaves it as the user's scenario has it.</param>
internal sealed record Choice(string Walker, string Course, string? Simulator = null);
