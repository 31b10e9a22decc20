using System.Globalization;
using static Slipwalk.Cli.GroundKind;

namespace Slipwalk.Cli;

/// <summary>A statement of the paper's, made measurable.</summary>
/// <param name="Name">Its name in the JSON.</param>
/// <param name="Statement">What the paper says, in our words.</param>
/// <param name="Measure">What is measured.</param>
/// <param name="Measured">The value, in SI units or as a fraction. NaN, where the walks gave nothing to measure, never holds.</param>
/// <param name="Relation">"≤", "≥" or "&gt;".</param>
/// <param name="Threshold">What the value is compared with.</param>
/// <param name="Format">How to show both.</param>
/// <param name="Scale">The shown unit's count in the SI unit.</param>
internal sealed record Claim(string Name, string Statement, string Measure, double Measured, string Relation, double Threshold, string Format, double Scale = 1)
{
    private const string Percent = "0.##%";

    // With noise drawn at random, no finite sample supports "always"; docs/reproduce.md gives the reason for each threshold.
    private const double NearlyAll = 0.99;

    public bool Holds => Relation switch
    {
        "≤" => Measured <= Threshold,
        "≥" => Measured >= Threshold,
        _ => Measured > Threshold,
    };

    public string MeasuredText => double.IsNaN(Measured) ? "nothing" : Show(Measured);

    public string ThresholdText => $"{Relation} {Show(Threshold)}";

    public static Claim[] Of(Reproduction walks)
    {
        var (all, doubleSupport) = (walks.Trials, new Gait().DoubleSupportDuration);
        double[] oscillations = [.. walks.On(Rough).Select(series => series.Oscillation)];
        return
        [
            Walks("flat", "It walks on flat ground at v* = 0.2, 0.5 and 0.8 m/s.", Flat, 1),
            Walks("slopes", "It walks up and down slopes of up to 30°.", Slope, 1),
            Walks("waves", "It walks on sine waves.", Waves, 1),
            Walks("stairs", "It walks up and down stairs.", Stairs, 1),
            Walks("rough", "It walks on rough ground with up to 10 cm of noise that it cannot see.", Rough, NearlyAll),
            new("settles_on_flat", "On flat ground it converges to a periodic walk.", "Largest spread of the pre-impact speed, over v*",
                Largest(walks.On(Flat).Select(series => series.Oscillation / series.Commanded)), "≤", 0.01, Percent),
            new("height_tracking", "The mass follows its reference height closely on every terrain.", "Largest height error",
                Largest(all.Select(trial => trial.Summary.HeightErrorMax)), "≤", 0.01, "0.0 mm", Scale: 1000),
            new("forces_non_negative", "No leg pulls on the ground.", "Least force of a leg that is down",
                all.Min(trial => trial.Summary.ForceMin), "≥", -1, "0.0 N"),
            new("forces_inside_tube", "The trailing leg unloads inside the admissible region.", "Furthest outside it",
                Largest(all.Select(trial => trial.TubeExcess)), "≤", 5, "0.0 N"),
            new("lift_off_near_td", "The trailing leg lifts on time, so double support varies little.", "Largest departure from its planned duration",
                Largest(all.SelectMany(trial => trial.Steps.Skip(1)).Select(step => Math.Abs(step.DoubleSupportDuration / doubleSupport - 1))), "≤", 0.2, Percent),
            new("slopes_keep_speed", "Slopes barely change the speed.", "Largest change from flat ground", SpeedChange(Slope), "≤", 0.05, Percent),
            new("uneven_keeps_speed", "On waves, stairs and rough ground the speed is roughly that on the flat.", "Largest change from flat ground",
                SpeedChange(Waves, Stairs, Rough), "≤", 0.1, Percent),
            new("noise_raises_oscillation", "More noise makes the speed oscillate more.", "Least growth in its spread, from 0 to 5 to 10 cm",
                oscillations.Zip(oscillations[1..], (less, more) => more / less).Min(), ">", 1, "0.00×"),
            Inside("flat", "On flat ground", walks.FlatErrors, 1),
            Inside("slopes", "On slopes", walks.SlopeErrors, 1),
            Inside("uneven", "On waves, stairs and rough ground", walks.UnevenErrors, NearlyAll),
        ];

        Claim Walks(string name, string statement, GroundKind kind, double share) => new(
            $"walks_{name}", statement, "Least share that crosses with no fall", walks.On(kind).Min(series => series.Trials.Average(trial => trial.Crossed ? 1.0 : 0)), "≥", share, Percent);

        double SpeedChange(params GroundKind[] kinds) => Largest(walks.On(kinds).Select(series => Math.Abs(series.Speed / walks.Level.Speed - 1)));
    }

    private static Claim Inside(string name, string where, ErrorTest test, double share) =>
        new($"errors_inside_e_{name}", $"{where}, the step errors lie inside E.", "Share inside, with W from other walks", test.ShareInside, "≥", share, Percent);

    // Unlike Max, this keeps a NaN.
    private static double Largest(IEnumerable<double> values) => values.DefaultIfEmpty(double.NaN).Aggregate(Math.Max);

    private string Show(double value) => (Math.Round(Scale * value, 9) + 0.0).ToString(Format, CultureInfo.InvariantCulture);
}
