using static Slipwalk.Studies.Bound;
using static Slipwalk.Studies.GroundKind;

namespace Slipwalk.Studies;

/// <summary>The paper's claims, measured. docs/reproduce.md gives the reason for each threshold.</summary>
internal sealed class PaperClaims(Reproduction walks)
{
    private const double All = 1;

    /// <summary>With noise drawn at random, no finite sample supports "always".</summary>
    private const double NearlyAll = 0.99;

    public Claim[] Measure() => [.. Crossings(), .. Tracking(), .. Speeds(), .. Errors()];

    // Unlike Max, this keeps a NaN.
    private static double Largest(IEnumerable<double> values) => values.DefaultIfEmpty(double.NaN).Aggregate(Math.Max);

    private static Claim Inside(string name, string where, ErrorTest test, double share) => new(
        $"errors_inside_e_{name}",
        $"{where}, the step errors lie inside E.",
        "Share inside, with W from other walks",
        test.ShareInside,
        AtLeast(share));

    private Claim[] Crossings() =>
    [
        Crosses("flat", "It walks on flat ground at v* = 0.2, 0.5 and 0.8 m/s.", Flat, All),
        Crosses("slopes", "It walks up and down slopes of up to 30°.", Slope, All),
        Crosses("waves", "It walks on sine waves.", Waves, All),
        Crosses("stairs", "It walks up and down stairs.", Stairs, All),
        Crosses("rough", "It walks on rough ground with up to 10 cm of noise that it cannot see.", Rough, NearlyAll),
    ];

    private Claim[] Tracking() =>
    [
        new(
            "settles_on_flat",
            "On flat ground it converges to a periodic walk.",
            "Largest spread of the pre-impact speed, over v*",
            Largest(walks.On(Flat).Select(series => series.Oscillation / series.Commanded)),
            AtMost(0.01)),
        new(
            "height_tracking",
            "The mass follows its reference height closely on every terrain.",
            "Largest height error",
            Largest(walks.Trials.Select(trial => trial.Summary.HeightErrorMax)),
            AtMost(0.01),
            "0.0 mm",
            Scale: 1000),
        new(
            "forces_non_negative",
            "No leg pulls on the ground.",
            "Least force of a leg that is down",
            walks.Trials.Min(trial => trial.Summary.ForceMin),
            AtLeast(-1),
            "0.0 N"),
        new(
            "forces_inside_tube",
            "The trailing leg unloads inside the admissible region.",
            "Furthest outside it",
            Largest(walks.Trials.Select(trial => trial.TubeExcess)),
            AtMost(5),
            "0.0 N"),
        new(
            "lift_off_near_td",
            "The trailing leg lifts on time, so double support varies little.",
            "Largest departure from its planned duration",
            DoubleSupportChange(),
            AtMost(0.2)),
    ];

    private Claim[] Speeds() =>
    [
        new(
            "slopes_keep_speed",
            "Slopes barely change the speed.",
            "Largest change from flat ground",
            SpeedChange(Slope),
            AtMost(0.05)),
        new(
            "uneven_keeps_speed",
            "On waves, stairs and rough ground the speed is roughly that on the flat.",
            "Largest change from flat ground",
            SpeedChange(Waves, Stairs, Rough),
            AtMost(0.1)),
        new(
            "noise_raises_oscillation",
            "More noise makes the speed oscillate more.",
            "Least growth in its spread, from 0 to 5 to 10 cm",
            OscillationGrowth(),
            Above(1),
            "0.00×"),
    ];

    private Claim[] Errors() =>
    [
        Inside("flat", "On flat ground", walks.FlatErrors, All),
        Inside("slopes", "On slopes", walks.SlopeErrors, All),
        Inside("uneven", "On waves, stairs and rough ground", walks.UnevenErrors, NearlyAll),
    ];

    private Claim Crosses(string name, string statement, GroundKind kind, double share) => new(
        $"walks_{name}",
        statement,
        "Least share that crosses with no fall",
        walks.On(kind).Min(series => series.CrossedShare),
        AtLeast(share));

    private double DoubleSupportChange()
    {
        var planned = new Gait().DoubleSupportDuration;

        // No double support comes before a walk's first step.
        var steps = walks.Trials.SelectMany(trial => trial.Steps.Skip(1));
        return Largest(steps.Select(step => Math.Abs(step.DoubleSupportDuration / planned - 1)));
    }

    private double SpeedChange(params GroundKind[] kinds) =>
        Largest(walks.On(kinds).Select(series => Math.Abs(series.Speed / walks.Level.Speed - 1)));

    private double OscillationGrowth()
    {
        double[] oscillations = [.. walks.On(Rough).Select(series => series.Oscillation)];
        return oscillations.Zip(oscillations[1..], (less, more) => more / less).Min();
    }
}
