namespace Slipwalk;

/// <summary>
/// The walk that is asked for. The default timing and height are the paper's. With a <see cref="Robot.Model"/>, the
/// height, timing and width that are not set are those that suit that robot: <see cref="Scenario.Briefing"/> has them.
/// </summary>
public sealed record Gait
{
    private const double PapersSwingHeight = 0.35;

    /// <summary>The greatest speed that may be asked for, m/s.</summary>
    internal const double SpeedMax = 10;

    /// <summary>The shortest double support, s.</summary>
    internal const double DoubleSupportMin = 0.01;

    /// <summary>The mean speed when none is given, m/s.</summary>
    private const double DefaultSpeed = 0.5;

    /// <summary>The mean forward speed, m/s; -10 to 10. When neither speed is given it is 0.5.</summary>
    public double? Speed { get; init; }

    /// <summary>
    /// The paper's v*, the speed just before touchdown, m/s; -10 to 10. Give this or <see cref="Speed"/>.
    /// </summary>
    public double? PreimpactSpeed { get; init; }

    /// <summary>The mean speed to the left, m/s. Default 0; -10 to 10. Needs a step width.</summary>
    public double LateralSpeed { get; init; }

    /// <summary>
    /// z0, the mass's height above the ground, m. Default 1; between the robot's shortest and longest leg.
    /// </summary>
    public double Height { get => Given.Height ?? 1; init => Given = Given with { Height = value }; }

    /// <summary>Ts, s. Default 0.4; 0.1 to 2.</summary>
    public double SingleSupportDuration
    {
        get => Given.SingleSupport ?? 0.4;
        init => Given = Given with { SingleSupport = value };
    }

    /// <summary>Td, s. Default 0.1; 0.01 to 2.</summary>
    public double DoubleSupportDuration
    {
        get => Given.DoubleSupport ?? 0.1;
        init => Given = Given with { DoubleSupport = value };
    }

    /// <summary>
    /// The top of the paper controller's half sine, m. Default 0.35; 0.01 to 5. A <see cref="Robot.Model"/> lifts its
    /// sole this far above the ground on its way, but at the default by 7.5% of its height.
    /// </summary>
    public double SwingHeight
    {
        get => GivenSwingHeight ?? PapersSwingHeight;
        init => GivenSwingHeight = value == PapersSwingHeight ? null : value;
    }

    /// <summary>The sideways distance between the feet, m. Default 0, which walks in the plane; up to 2.</summary>
    public double StepWidth { get => Given.StepWidth ?? 0; init => Given = Given with { StepWidth = value }; }

    /// <summary>Those of the settings whose default depends on the robot that were set.</summary>
    internal (double? Height, double? SingleSupport, double? DoubleSupport, double? StepWidth) Given
    {
        get;
        private init;
    }

    /// <summary><see cref="SwingHeight"/>, if it was asked for.</summary>
    internal double? GivenSwingHeight { get; init; }

    internal bool IsPlanar => StepWidth == 0;

    /// <summary>T = Ts + Td, s.</summary>
    internal double Period => SingleSupportDuration + DoubleSupportDuration;

    /// <summary>σ1 = λ coth(λ Ts / 2), 1/s: the ratio of v to p at the touchdowns of a steady walk.</summary>
    internal double Sigma1 => Physics.Lambda(Height) / Math.Tanh(Physics.Lambda(Height) * SingleSupportDuration / 2);

    private object Values =>
        ((Speed, PreimpactSpeed, LateralSpeed),
         (Height, SwingHeight, StepWidth),
         (SingleSupportDuration, DoubleSupportDuration));

    /// <summary>Whether both have the same values, be they set or defaults.</summary>
    public bool Equals(Gait? other) => other is not null && Values.Equals(other.Values);

    /// <inheritdoc/>
    public override int GetHashCode() => Values.GetHashCode();

    /// <summary>The mean forward speed that this gait asks for, whichever way it was given, m/s.</summary>
    public double MeanSpeed()
    {
        if (PreimpactSpeed is not { } preimpact)
        {
            return Speed ?? DefaultSpeed;
        }

        // v* = σ1 p*, with p* = w T / (2 + Td σ1) for the mean speed w.
        Validate();
        return preimpact / (Sigma1 * (Period / (2 + DoubleSupportDuration * Sigma1)));
    }

    internal void Validate()
    {
        Require.Within("gait.speed", Speed, -SpeedMax, SpeedMax);
        Require.Within("gait.preimpact_speed", PreimpactSpeed, -SpeedMax, SpeedMax);
        var oneSpeed = Speed is null || PreimpactSpeed is null;
        Require.That(oneSpeed, "gait.preimpact_speed", "cannot be given together with gait.speed");
        Require.Within("gait.height", Height, 0.05, 20);
        Require.Within("gait.single_support", SingleSupportDuration, 0.1, 2);
        Require.Within("gait.double_support", DoubleSupportDuration, DoubleSupportMin, 2);
        Require.Within("gait.swing_height", SwingHeight, 0.01, 5);
        Require.Within("gait.step_width", StepWidth, 0, 2);
        RequireSideways("gait.lateral_speed", LateralSpeed, SpeedMax);
    }

    /// <summary>Checks a rate that would take the walker out of the plane.</summary>
    internal void RequireSideways(string key, double? value, double most)
    {
        Require.Within(key, value, -most, most);
        Require.That(!IsPlanar || value is null or 0, key, "leaves the plane, so it needs gait.step_width above zero");
    }
}
