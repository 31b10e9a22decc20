using System.Text.RegularExpressions;

namespace Slipwalk.Studies;

/// <summary>A robot that has a model, its file and its simulator in words.</summary>
internal static partial class RobotWords
{
    /// <summary>This many remarks that differ only in their names are summed up as one.</summary>
    private const int AlikeMin = 3;

    /// <summary>The name that a robot's file gives it, or else what kind of walker it is.</summary>
    public static string Walker(Scenario scenario) => scenario.Robot.Model switch
    {
        null => "spring-mass walker",
        { Name: var name } => string.IsNullOrWhiteSpace(name) ? "robot" : name,
    };

    /// <summary>"built-in", "MuJoCo 3.3.0".</summary>
    public static string Simulator(Scenario scenario) =>
        scenario.Simulator is MujocoSimulator mujoco ? $"MuJoCo {mujoco.Version}" : "built-in";

    /// <summary>A sentence on what the controller is given.</summary>
    public static string Senses(Scenario scenario)
    {
        var sensors = scenario.Sensors;
        var what = sensors.Kind == SensorKind.Onboard
            ? "The controller has only an IMU, encoders and the drives' torques"
            : "The controller is told the state of the base and each foot's contact, which no robot can measure";
        var (noise, delay) = (sensors.NoiseScale, 1000 * sensors.Delay);
        return Invariant($"{what}; sensors.noise is {noise:0.##}, and the delay {delay:0.#} ms.");
    }

    /// <summary>"2.1 cm/s RMS, 0.8% drift".</summary>
    public static string Error(EstimateSummary estimate) => Invariant($"{100 * estimate.VelocityRms:0.0} cm/s RMS")
        + (estimate.Drift is { } drift ? Invariant($", {100 * drift:0.0}% drift") : "");

    /// <summary>"33.3 kg and 10 motors".</summary>
    public static string Size(RobotModel model) =>
        Invariant($"{model.Mass:0.0##} kg and {Verdict.Count(model.MotorNames.Count, "motor")}");

    /// <summary>"point", "line" or "flat".</summary>
    public static string SoleKind(Skeleton skeleton) => skeleton switch
    {
        { SoleLength: 0, SoleWidth: 0 } => "point",
        { SoleLength: 0 } or { SoleWidth: 0 } => "line",
        _ => "flat",
    };

    /// <summary>"87% of its limit at most, and 40% RMS".</summary>
    public static string Load(MotorLoad load) =>
        Invariant($"{100 * load.Peak:0}% of its limit at most, and {100 * load.Rms:0}% RMS");

    /// <summary>A reader's remarks, with the first of many alike standing for the rest.</summary>
    public static IEnumerable<string> Remarks(RobotReading reading) => reading.Remarks
        .GroupBy(remark => Particulars().Replace(remark, ""))
        .SelectMany(alike => SumUp([.. alike]));

    private static string[] SumUp(string[] alike) =>
        alike.Length < AlikeMin ? alike : [Invariant($"{alike[0]} (and {alike.Length - 1} more like it)")];

    /// <summary>A remark's file and line, and the names in it.</summary>
    [GeneratedRegex(@"^.*?:\d+: |""[^""]*""")]
    private static partial Regex Particulars();
}
