namespace Slipwalk.Studies;

/// <summary>How hard one motor worked in a walk. The loads are shares of its limit.</summary>
/// <param name="Name">The motor's.</param>
/// <param name="Peak">The largest load.</param>
/// <param name="Rms">The root of the mean square, which is what heats it.</param>
internal sealed record MotorLoad(string Name, double Peak, double Rms)
{
    /// <summary>Those of a walk, in the order of the torques.</summary>
    public static List<MotorLoad> Of(WalkSummary walk) =>
        [.. walk.Motors.Select(motor => new MotorLoad(motor.Name, motor.PeakLoad, motor.RmsLoad))];

    /// <summary>
    /// The motor that came nearest its limit. Of several that reached it, the one that worked most. Null without
    /// motors.
    /// </summary>
    public static MotorLoad? Hardest(WalkSummary walk) => Of(walk).MaxBy(load => (load.Peak, load.Rms));
}
