namespace Slipwalk.Files;

/// <summary>The columns of trajectory.csv and steps.csv. New ones go at the end.</summary>
internal static class Columns
{
    /// <summary>The step's column that is a side: 0 for the left and 1 for the right, and a word in the CSV.</summary>
    public const int StepLeg = 2;

    private static readonly string[] OfMass = ["t", "x", "y", "z", "vx", "vy", "vz", "z_ref"];

    private static readonly string[] PerLeg =
        ["contact", "foot_x", "foot_y", "foot_z", "rest_length", "rest_rate", "force", "input"];

    public static IReadOnlyList<string> Trajectory { get; } =
        [.. OfMass, .. PerLeg.Select(name => "left_" + name), .. PerLeg.Select(name => "right_" + name)];

    public static IReadOnlyList<string> Steps { get; } =
    [
        "step", "t", "leg", "px", "vx", "py", "vy", "ux", "uy", "single_support", "double_support",
        "e_px", "e_vx", "e_py", "e_vy", "w_px", "w_vx", "w_py", "w_vy", "foot_x", "foot_y", "foot_z",
    ];

    /// <summary>Fills one row of <see cref="Trajectory"/>, without allocating.</summary>
    public static void Fill(in TickRecord tick, Span<double> row)
    {
        var state = tick.State;
        var (p, v) = (state.Position, state.Velocity);
        Copy(row, state.Time, p.X, p.Y, p.Z, v.X, v.Y, v.Z, tick.HeightReference);

        var legs = row[OfMass.Length..];
        FillLeg(legs, state.Left, tick.LeftForce, tick.Command.Left.Input);
        FillLeg(legs[PerLeg.Length..], state.Right, tick.RightForce, tick.Command.Right.Input);
    }

    /// <summary>Fills one row of <see cref="Steps"/>, without allocating.</summary>
    public static void Fill(in StepRecord step, Span<double> row)
    {
        var (x, y) = (step.Forward, step.Lateral);
        Copy(
            row,
            step.Number, step.Time, (int)step.Leg,
            x.State.Position, x.State.Velocity, y.State.Position, y.State.Velocity,
            x.Step, y.Step,
            step.SingleSupportDuration, step.DoubleSupportDuration,
            x.Error.Position, x.Error.Velocity, y.Error.Position, y.Error.Velocity,
            x.Residual.Position, x.Residual.Velocity, y.Residual.Position, y.Residual.Velocity,
            step.Foot.X, step.Foot.Y, step.Foot.Z);
    }

    private static void FillLeg(Span<double> row, in LegState leg, double force, double input) =>
        Copy(row, leg.Contact ? 1 : 0, leg.Foot.X, leg.Foot.Y, leg.Foot.Z, leg.RestLength, leg.RestRate, force, input);

    private static void Copy(Span<double> row, params ReadOnlySpan<double> values) => values.CopyTo(row);
}
