using Slipwalk.Drive;
using static System.FormattableString;

namespace Slipwalk.Cli;

/// <summary>What listening to a robot prints.</summary>
internal static class SurveyPrintout
{
    public static void Print(IWire wire, Survey survey, bool withJoints, Terminal terminal)
    {
        var clock = survey.HasClock ? "by its own clock" : "by their arrival, since it has no clock that keeps time";
        var place = survey.Imu.Name == "" ? "the base's origin" : $"\"{survey.Imu.Name}\"";
        var errors = wire.Damaged is { } count ? Invariant($"{count} of {survey.Count + count}") : "it sends no CRC";
        terminal.Say($"Heard {wire.Name}:");
        terminal.Table(
        [
            ["Rate", Invariant($"{survey.Rate} Hz {clock}; longest gap {survey.LongestGap.TotalMilliseconds:0.0} ms")],
            ["CRC errors", errors],
            ["IMU", Invariant($"at {place}; the trunk tilts by {Degrees(survey.TrunkTilt)}")],
            ["Gravity", Invariant($"{survey.Gravity.Length:0.00} m/s^2, {Degrees(survey.GravityTilt)} off vertical")],
        ]);
        terminal.Say();
        if (withJoints)
        {
            terminal.Table([["Joint", "Position, rad", "Model's range", "Torque, N m"], .. survey.Joints.Select(Row)]);
            terminal.Say();
        }
    }

    public static void Conclude(Survey survey, Terminal terminal)
    {
        foreach (var sentence in survey.Faults.DefaultIfEmpty("The model fits this robot."))
        {
            terminal.Say(sentence);
        }

        terminal.Say("Nothing was sent.");
    }

    private static string Degrees(double angle) => Invariant($"{double.RadiansToDegrees(angle):0.0} degrees");

    private static string[] Row((Joint Joint, double Position, double Torque) motor) =>
    [
        motor.Joint.Name,
        Invariant($"{motor.Position,6:0.000}"),
        Invariant($"{motor.Joint.Min,5:0.00} to {motor.Joint.Max:0.00}"),
        Invariant($"{motor.Torque,5:0.0}"),
    ];
}
