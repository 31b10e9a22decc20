namespace Slipwalk;

/// <summary>The built-in controllers.</summary>
public enum ControllerKind
{
    /// <summary>The paper's structure with foothold planning, ground clearance and a safe stop.</summary>
    Robust,

    /// <summary>The controller of Xiong and Ames (2021), as published.</summary>
    Paper,
}

/// <summary>How a step answers an error in the horizontal state.</summary>
public enum SteppingLaw
{
    /// <summary>Removes the error as fast as the model allows.</summary>
    Deadbeat,

    /// <summary>Trades the error against the change in step length.</summary>
    Lqr,
}

/// <summary>How the height is held.</summary>
public enum VerticalLaw
{
    /// <summary>The backstepping-barrier function quadratic program.</summary>
    BbfQp,

    /// <summary>The closed-form backstepping law, which does not guard the stance force.</summary>
    Backstepping,
}

/// <summary>
/// Which controller walks, and its gains. A gain left null takes the default of its <see cref="Kind"/>.
/// </summary>
public sealed record ControllerSettings
{
    /// <summary>Which controller. Default: robust.</summary>
    public ControllerKind Kind { get; init; }

    /// <summary>The spring-mass model's stepping law. Default: deadbeat.</summary>
    public SteppingLaw Stepping { get; init; }

    /// <summary>The height law. Default: the BBF-QP.</summary>
    public VerticalLaw Vertical { get; init; }

    /// <summary>The gain on the height error, 1/s². Paper 1,000, robust 400; 0.01 to 1,000,000.</summary>
    public double? Kp { get; init; }

    /// <summary>The gain on the height error's rate, 1/s. Paper 100, robust 40; 0.01 to 10,000.</summary>
    public double? Kd { get; init; }

    /// <summary>γ, the rate at which the Lyapunov function must fall, 1/s. Default 10; 0 to 10,000.</summary>
    public double Gamma { get; init; } = 10;

    /// <summary>k, the closed-form law's gain on the force error, 1/s. Paper 10, robust 80; 0.01 to 10,000.</summary>
    public double? K { get; init; }

    /// <summary>
    /// α, the rate at which a force may approach its barrier, 1/s. Paper 500, robust 80; 0.01 to 100,000.
    /// </summary>
    public double? Alpha { get; init; }

    /// <summary>c, the tube's half-width as a share of its centre. Default 0.5; 0 to 1.</summary>
    public double TubeRatio { get; init; } = 0.5;

    /// <summary>ΔF, added to the tube's half-width, N. Default 20; 0 to 100,000.</summary>
    public double TubeMargin { get; init; } = 20;

    /// <summary>The cost of the Lyapunov row's slack. Default 1; 0.000001 to 1,000,000,000.</summary>
    public double SlackWeight { get; init; } = 1;

    /// <summary>
    /// The width of the moving average that smooths the paper controller's map, m. Default 0.33; 0.05 to 5.
    /// </summary>
    public double Smoothing { get; init; } = 0.33;

    /// <summary>These settings with every null gain replaced by its default.</summary>
    public ControllerSettings WithDefaults() => Kind == ControllerKind.Paper
        ? this with { Kp = Kp ?? 1000, Kd = Kd ?? 100, K = K ?? 10, Alpha = Alpha ?? 500 }
        : this with { Kp = Kp ?? 400, Kd = Kd ?? 40, K = K ?? 80, Alpha = Alpha ?? 80 };

    internal void Validate()
    {
        Require.Defined("controller.kind", Kind);
        Require.Defined("controller.stepping", Stepping);
        Require.Defined("controller.vertical", Vertical);
        Require.Within("controller.kp", Kp, 0.01, 1e6);
        Require.Within("controller.kd", Kd, 0.01, 1e4);
        Require.Within("controller.gamma", Gamma, 0, 1e4);
        Require.Within("controller.k", K, 0.01, 1e4);
        Require.Within("controller.alpha", Alpha, 0.01, 1e5);
        Require.Within("controller.tube_ratio", TubeRatio, 0, 1);
        Require.Within("controller.tube_margin", TubeMargin, 0, 1e5);
        Require.Within("controller.slack_weight", SlackWeight, 1e-6, 1e9);
        Require.Within("controller.smoothing", Smoothing, 0.05, 5);
    }

    /// <summary>Refuses the settings that the controller of a <see cref="Robot.Model"/> has no use for.</summary>
    internal void ValidateForModel()
    {
        var usual = new ControllerSettings();
        Require.That(Kind == usual.Kind, "controller.kind", "must be robust with robot.file");
        Require.That(Vertical == usual.Vertical, "controller.vertical", Robot.SpringMassOnly);
        Require.That(Kp is null, "controller.kp", Robot.SpringMassOnly);
        Require.That(Kd is null, "controller.kd", Robot.SpringMassOnly);
        Require.That(Gamma == usual.Gamma, "controller.gamma", Robot.SpringMassOnly);
        Require.That(K is null, "controller.k", Robot.SpringMassOnly);
        Require.That(Alpha is null, "controller.alpha", Robot.SpringMassOnly);
        Require.That(SlackWeight == usual.SlackWeight, "controller.slack_weight", Robot.SpringMassOnly);
        Require.That(Smoothing == usual.Smoothing, "controller.smoothing", Robot.SpringMassOnly);
    }
}
