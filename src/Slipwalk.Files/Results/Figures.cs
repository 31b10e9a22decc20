namespace Slipwalk.Files;

/// <summary>The figures of a walk by name, for summary.json and a sweep's results.csv.</summary>
internal static class Figures
{
    /// <summary>The version of the result files.</summary>
    public const int Format = 1;

    /// <summary>The name of <see cref="WalkSummary.CostOfTransport"/>.</summary>
    public const string CostOfTransport = "cost_of_transport";

    /// <summary>Each value is a bool, an int, a double or null.</summary>
    public static IReadOnlyList<(string Name, Func<WalkSummary, object?> Value)> All { get; } =
    [
        ("clean", walk => walk.IsLogged ? null : walk.Clean),
        ("time", walk => walk.Time),
        ("distance", walk => walk.Distance),
        ("steps", walk => walk.Steps),
        ("mean_speed", walk => walk.MeanSpeed),
        ("mean_lateral_speed", walk => walk.MeanLateralSpeed),
        ("height_error_max", walk => walk.HeightErrorMax),
        ("force_min", walk => walk.ForceMin),
        ("force_max", walk => walk.ForceMax),
        ("input_max", walk => walk.InputMax),
        ("friction_needed", walk => walk.FrictionNeeded),
        ("safe_stop", walk => walk.SafeStop),
        ("arrived", walk => walk.Arrived),
    ];

    /// <summary>Those of each of a robot's motors.</summary>
    public static IReadOnlyList<(string Name, Func<MotorSummary, double> Value)> OfMotors { get; } =
    [
        ("rms_torque", motor => motor.RmsTorque),
        ("peak_torque", motor => motor.PeakTorque),
        ("rms_speed", motor => motor.RmsSpeed),
        ("peak_speed", motor => motor.PeakSpeed),
        ("rms_power", motor => motor.RmsPower),
        ("peak_power", motor => motor.PeakPower),
        ("saturated", motor => motor.Saturated),
    ];
}
