namespace Slipwalk;

/// <summary>The height error in backstepping form, at one instant.</summary>
internal struct HeightError
{
    /// <summary>F_δ = F_z - F̄_z, N.</summary>
    public double ForceError;

    /// <summary>F_δ' with both inputs at zero, N/s.</summary>
    public double Drift;

    /// <summary>∂F_δ'/∂τ of the leading leg, N s/m.</summary>
    public double LeadGain;

    /// <summary>∂F_δ'/∂τ of the trailing leg, N s/m.</summary>
    public double TrailGain;

    /// <summary>(∂V_η/∂η) g_η = 2 (P η)_2 / m.</summary>
    public double Coupling;

    /// <summary>V = η' P η + F_δ² / 2.</summary>
    public double Lyapunov;

    /// <summary>V' with both inputs at zero: -η' Q η + 2 (P η)_2 F_δ / m + F_δ F_δ'.</summary>
    public double LyapunovDrift;
}

/// <summary>Section III of the paper: from the height error η to the Lyapunov row and the closed-form law.</summary>
internal sealed class Backstepping
{
    /// <summary>
    /// The least gain that the closed form divides by, as a share of an upright leg's. A level leg has none.
    /// </summary>
    private const double GainMin = 0.01;

    private readonly double _mass, _perMass, _damping;
    private readonly double _kp, _kd, _k, _gamma, _slackWeight;
    private readonly double _p11, _p12, _p22;

    public Backstepping(Robot robot, ControllerSettings settings)
    {
        _mass = robot.Mass;
        _perMass = 1 / robot.Mass;
        _damping = robot.Damping;
        _kp = settings.Kp!.Value;
        _kd = settings.Kd!.Value;
        _k = settings.K!.Value;
        _gamma = settings.Gamma;
        _slackWeight = settings.SlackWeight;

        // P A + A' P = -I, for A = [0, 1; -kp, -kd].
        _p12 = 1 / (2 * _kp);
        _p22 = (1 + 2 * _p12) / (2 * _kd);
        _p11 = _kp * _p22 + _kd * _p12;
    }

    /// <summary>
    /// With η = (z - z_d, vz - z_d') and F̄_z = m (g + z_d'' - kp η1 - kd η2). Where z_d depends on position, z_d'''
    /// holds the horizontal jerk and so the inputs: each leg acts along the reference's normal, not the vertical.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Evaluate(
        in Support support, double height, double climb, in HeightMotion reference, out HeightError error)
    {
        var eta1 = height - reference.Height;
        var eta2 = climb - reference.Rate;
        var eta3 = support.Acceleration.Z - reference.Acceleration;
        var normal = new Vec3(-reference.Gradient.X, -reference.Gradient.Y, 1);
        var lead = support.Lead.Axis.Dot(normal);
        var trail = support.Trail.Axis.Dot(normal);
        var forceDrift = support.Lead.Drift * lead + support.Lead.Force * support.Lead.AxisRate.Dot(normal)
            + support.Trail.Drift * trail + support.Trail.Force * support.Trail.AxisRate.Dot(normal);

        var delta = _mass * (eta3 + _kp * eta1 + _kd * eta2);
        error.ForceError = delta;
        error.Drift = forceDrift - _mass * (reference.Jerk - _kp * eta2 - _kd * eta3);
        error.LeadGain = _damping * lead;
        error.TrailGain = _damping * trail;
        error.Coupling = 2 * (_p12 * eta1 + _p22 * eta2) * _perMass;
        error.Lyapunov = _p11 * eta1 * eta1 + 2 * _p12 * eta1 * eta2 + _p22 * eta2 * eta2 + 0.5 * delta * delta;
        error.LyapunovDrift = delta * (error.Coupling + error.Drift) - (eta1 * eta1 + eta2 * eta2);
    }

    /// <summary>The leading leg's input that makes F_δ' = -(∂V_η/∂η) g_η - k F_δ, given the trailing leg's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ClosedForm(in HeightError error, double trailInput) =>
        -(error.Coupling + _k * error.ForceError + error.Drift + error.TrailGain * trailInput)
        / double.MaxNative(error.LeadGain, GainMin * _damping);

    /// <summary>The QP with the row V' ≤ -γ V + δ, in the inputs' distance from the given centre.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public BbfQp Program(
        in HeightError error, InputRange lead, InputRange trail, double leadCentre = 0, double trailCentre = 0)
    {
        var leadRow = error.ForceError * error.LeadGain;
        var trailRow = error.ForceError * error.TrailGain;
        var bound = -_gamma * error.Lyapunov - error.LyapunovDrift - leadRow * leadCentre - trailRow * trailCentre;
        return new(leadRow, trailRow, bound, lead.Shifted(-leadCentre), trail.Shifted(-trailCentre), _slackWeight);
    }
}
