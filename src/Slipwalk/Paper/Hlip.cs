namespace Slipwalk;

/// <summary>A state of the H-LIP along one axis.</summary>
/// <param name="Position">p, from the stance foot to the mass, m.</param>
/// <param name="Velocity">v, m/s.</param>
public readonly record struct HlipState(double Position, double Velocity);

/// <summary>One step of a periodic walk.</summary>
/// <param name="State">x*, the state just before touchdown.</param>
/// <param name="Step">u*, the step taken from it, m.</param>
public readonly record struct HlipOrbit(HlipState State, double Step);

/// <summary>The gain K of the stepping law.</summary>
/// <param name="Position">Metres of step per metre of error in p.</param>
/// <param name="Velocity">Metres of step per m/s of error in v.</param>
public readonly record struct StepGain(double Position, double Velocity)
{
    /// <summary>The stepping law, u = u* + K (x - x*), m.</summary>
    public double Step(HlipOrbit orbit, HlipState state) =>
        orbit.Step
        + Position * (state.Position - orbit.State.Position)
        + Velocity * (state.Velocity - orbit.State.Velocity);
}

/// <summary>
/// The hybrid linear inverted pendulum of Xiong and Ames (2021), section V: p'' = λ² p in single support, and
/// constant velocity in double support.
/// </summary>
public sealed class Hlip
{
    /// <summary>Rounds of the Riccati iteration. It reaches the last bit in far fewer, for any gait in range.</summary>
    private const int RiccatiRounds = 200;

    private readonly double _td;
    private readonly double _cosh;
    private readonly double _sinh;

    /// <summary>Makes the H-LIP with a gait's height and timing.</summary>
    /// <exception cref="SettingException">The gait is out of range.</exception>
    public Hlip(Gait gait)
    {
        Require.Present("gait", gait).Validate();
        Lambda = Physics.Lambda(gait.Height);
        var angle = Lambda * gait.SingleSupportDuration;
        _td = gait.DoubleSupportDuration;
        _cosh = Math.Cosh(angle);
        _sinh = Math.Sinh(angle);
        Period = gait.Period;
        Sigma1 = gait.Sigma1;
        Sigma2 = Lambda * Math.Tanh(angle / 2);
    }

    /// <summary>λ = sqrt(g / z0), 1/s.</summary>
    public double Lambda { get; }

    /// <summary>T = Ts + Td, s.</summary>
    public double Period { get; }

    /// <summary>σ1 = λ coth(λ Ts / 2), 1/s: period-1 orbits begin and end on the lines v = ∓σ1 p.</summary>
    public double Sigma1 { get; }

    /// <summary>σ2 = λ tanh(λ Ts / 2), 1/s: the slope of the period-2 orbital lines.</summary>
    public double Sigma2 { get; }

    /// <summary>
    /// The step-to-step map between pre-impact states, A x + B u, with C = cosh(λ Ts) and S = sinh(λ Ts):
    /// A = [C, C Td + S / λ; λ S, C + λ S Td] and B = [-C; -λ S].
    /// </summary>
    public HlipState Next(HlipState state, double step)
    {
        var p = state.Position + _td * state.Velocity - step;
        return new(_cosh * p + _sinh / Lambda * state.Velocity, Lambda * _sinh * p + _cosh * state.Velocity);
    }

    /// <summary>The period-1 orbit with mean speed w: u* = w T, p* = u* / (2 + Td σ1), v* = σ1 p*.</summary>
    public HlipOrbit Period1(double meanSpeed)
    {
        var step = meanSpeed * Period;
        var p = step / (2 + _td * Sigma1);
        return new(new(p, Sigma1 * p), step);
    }

    /// <summary>
    /// One step of a period-2 orbit with mean speed w, whose two steps are u = w T ± <paramref name="sway"/>:
    /// p* = (u - Td d) / (2 + Td σ2) and v* = σ2 p* + d, with d = λ² sech²(λ Ts / 2) T w / (λ² Td + 2 σ2).
    /// </summary>
    public HlipOrbit Period2(double meanSpeed, double sway)
    {
        var step = meanSpeed * Period + sway;
        var d = (Lambda * Lambda - Sigma2 * Sigma2) * Period * meanSpeed / (Lambda * Lambda * _td + 2 * Sigma2);
        var p = (step - _td * d) / (2 + _td * Sigma2);
        return new(new(p, Sigma2 * p + d), step);
    }

    /// <summary>The mean speed of the period-1 orbit whose pre-impact speed is v*, m/s.</summary>
    public double MeanSpeed(double preimpactSpeed) => preimpactSpeed / Period1(1).State.Velocity;

    /// <summary>
    /// The gain of a stepping law. Deadbeat is K = [1, Td + C / (λ S)], for which (A + B K)² = 0. LQR minimises the
    /// sum over steps of |e|² + (u - u*)².
    /// </summary>
    public StepGain Gain(SteppingLaw law) =>
        law == SteppingLaw.Lqr ? LqrGain() : new(1, _td + _cosh / (Lambda * _sinh));

    // Iterates the Riccati equation in its closed-loop form, P = I + K'K + (A + B K)' P (A + B K), from the
    // deadbeat gain: every term is positive, so nothing cancels however unstable A is.
    private StepGain LqrGain()
    {
        // The columns of A, and B.
        var a1 = Next(new(1, 0), 0);
        var a2 = Next(new(0, 1), 0);
        var b = Next(default, 1);
        var (p11, p12, p22) = (1.0, 0.0, 1.0);
        var gain = Gain(SteppingLaw.Deadbeat);
        for (var i = 0; i < RiccatiRounds; i++)
        {
            // The columns of A + B K.
            var m1 = Next(new(1, 0), gain.Position);
            var m2 = Next(new(0, 1), gain.Velocity);
            (p11, p12, p22) = (
                1 + gain.Position * gain.Position + Form(m1, m1),
                gain.Position * gain.Velocity + Form(m1, m2),
                1 + gain.Velocity * gain.Velocity + Form(m2, m2));
            gain = new(-Form(b, a1) / (1 + Form(b, b)), -Form(b, a2) / (1 + Form(b, b)));
        }

        return gain;

        double Form(HlipState x, HlipState y) =>
            x.Position * (p11 * y.Position + p12 * y.Velocity) + x.Velocity * (p12 * y.Position + p22 * y.Velocity);
    }
}
