namespace Slipwalk;

/// <summary>A robot's simulation has broken down, so its walk has no result.</summary>
public sealed class SimulationException : InvalidOperationException
{
    internal SimulationException(string message)
        : base(message)
    {
    }

    /// <summary>The error of a simulator whose numbers have run away.</summary>
    internal static SimulationException Unstable(string simulator, double time) => new(
        FormattableString.Invariant($"{simulator} became unstable at t = {time:0.####} s, so the walk has no result. ")
        + "Look for a huge push, or for a very light body on a stiff spring or a strong motor, and try a shorter "
        + "plant.step.");
}
