namespace Slipwalk;

/// <summary>
/// The mean force on both feet, as a share of the model's weight. A payload shows in it, and so do weak motors, by
/// whose torques the force is judged.
/// </summary>
internal sealed class LoadObserver(Pendulum pendulum)
{
    /// <summary>The rate of the mean, in λ: over about three steps.</summary>
    private const double Rate = 0.2;

    /// <summary>The model's own weight counts as a reading of this long, in 1 / λ.</summary>
    private const double Prior = 0.2;

    private double _age = Prior;

    public double Load { get; private set; } = 1;

    /// <summary>Begins anew.</summary>
    public void Forget() => (Load, _age) = (1, Prior);

    /// <summary>At first it is a weighted mean of all so far, so that the first step already has it.</summary>
    public void Update(in BipedState robot)
    {
        _age += pendulum.Lambda * robot.Tick;
        var rate = Math.Max(Rate, 2 / _age) * pendulum.Lambda;
        var felt = robot.FeelsForces ? robot.Left.Force.Z + robot.Right.Force.Z : 1;
        Load += Ramps.LowPass(rate, robot.Tick) * (felt - Load);
    }
}
