namespace Slipwalk.Tests;

/// <summary>The ways in which a robot's clock goes wrong. Each begins at 2 s.</summary>
internal static class ClockFaults
{
    public static TheoryData<string> Names =>
        ["a stamp that is 1 s too high", "a clock that steps back", "a clock that stands still"];

    /// <summary>The timestamp at a true time. Any other fault leaves it right.</summary>
    public static double Stamp(string fault, double time) => fault switch
    {
        "a stamp that is 1 s too high" when Math.Abs(time - 2) < 1e-6 => time + 1,
        "a clock that steps back" when time >= 2 => time - 1.5,
        "a clock that stands still" => Math.Min(time, 2),
        _ => time,
    };
}
