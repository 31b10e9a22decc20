using System.Globalization;

namespace Slipwalk.Pages;

/// <summary>The table of a robot's motors on the page of its walk.</summary>
internal static class MotorTable
{
    private static readonly (string Label, Func<MotorSummary, double> Value, string Format)[] Columns =
    [
        ("RMS torque, N m", motor => motor.RmsTorque, "0.0"),
        ("Peak torque, N m", motor => motor.PeakTorque, "0.0"),
        ("RMS speed, rad/s", motor => motor.RmsSpeed, "0.00"),
        ("Peak speed, rad/s", motor => motor.PeakSpeed, "0.00"),
        ("RMS power, W", motor => motor.RmsPower, "0.0"),
        ("Peak power, W", motor => motor.PeakPower, "0.0"),
        ("At its limit, %", motor => 100 * motor.Saturated, "0.0"),
    ];

    public static Html Of(RobotModel model, WalkSummary walk)
    {
        var head = Html.Join(Columns.Select(column => Html.Of($"<th class=\"number\">{column.Label}</th>")));
        var rows = Html.Join(walk.Motors.Zip(model.Parts.Motors, Row));
        return Html.Of($"""

            <h2>Motors</h2>
            <p class="note">Power is the size of torque times speed, so braking counts too. The cost of transport is
            the work that this adds up to, over the robot's weight times its way.</p>
            <div class="card scroll"><table id="motors">
            <thead><tr><th>Motor</th>{head}</tr></thead><tbody>{rows}</tbody>
            </table></div>
            """);

        Html Row(MotorSummary figures, Motor motor)
        {
            var name = model.Parts.Joints[motor.Joint].Kind == JointKind.Slide ? $"{motor.Name} (N, m/s)" : motor.Name;
            var cells =
                from column in Columns
                let number = column.Value(figures).ToString(column.Format, CultureInfo.InvariantCulture)
                select Widgets.NumberCell(column.Label, number);
            return Html.Of($"<tr><th>{name}</th>{Html.Join(cells)}</tr>");
        }
    }
}
