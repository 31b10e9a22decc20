namespace Slipwalk;

/// <summary>
/// Works out the <see cref="NominalStep"/>: the steady walk at the governed velocity, with the changes that the ground
/// calls for. The DCM's offset follows backwards from the last planned step, b_(k-1) = (u_k + b_k) e^(-λ T_k).
/// </summary>
internal sealed class NominalGait(
    WalkerLimits walker,
    GaitTuning tuning,
    VelocityGovernor governor,
    SpeedIntegrator integrator,
    TerrainBelief terrain)
{
    /// <summary>The steady walk's time for a step, s.</summary>
    public double Period => walker.Gait.Period * (1 - tuning.SlickHurry * terrain.Slickness)
        / (1 + tuning.Hurry * governor.Velocity.Length / walker.Pendulum.Speed);

    /// <summary>Its width, m. A sidestep brings the trailing foot closer, so it is wider then.</summary>
    public double Width =>
        Lattice.Lerp(walker.Gait.StepWidth, walker.WidthMin, tuning.SlickNarrowing * terrain.Slickness)
        + TurningRoom
        + Math.Abs(governor.Velocity.Y) * Period;

    /// <summary>A turn swings the soles' ends towards each other by this much, m.</summary>
    private double TurningRoom => 0.5 * walker.SoleLength * Math.Abs(governor.TurnRate) * Period;

    /// <summary>The step of a leg, a time after it began, while the walker should face a heading, rad.</summary>
    public NominalStep StepOf(Side side, double elapsed, double heading, FootholdSearch footholds)
    {
        var (period, width, lambda) = (Period, Width, walker.Pendulum.Lambda);
        var turn = governor.TurnRate * period;
        var frame = Frame.At(heading + 0.5 * turn - governor.TurnRate * elapsed);
        var way = frame.ToLocal(footholds.Direction);
        var changes = footholds.Changes;

        // Only the DCM aims for the trimmed walk, so that the feet land on the true one.
        var velocity = governor.Velocity + integrator.Trim;
        var leg = changes.Length % 2 == 0 ? side.Other() : side;
        var offset = NominalStep.PeriodicOffset(velocity, width, leg, period, lambda);
        for (var k = changes.Length - 1; k > 0; k--, leg = leg.Other())
        {
            var later = period * velocity + changes[k].Lengthening * way + leg.Sign() * width * Vec3.UnitY;
            offset = Math.Exp(-lambda * period * (1 + changes[k].Slowing)) * (later + offset);
        }

        var step = period * governor.Velocity + changes[0].Lengthening * way + side.Sign() * width * Vec3.UnitY;
        var next = frame.Turned(Frame.At(turn));
        var time = period * (1 + changes[0].Slowing);
        return new(frame, side, time, frame.ToWorld(step.X, step.Y), next.ToWorld(offset.X, offset.Y))
        {
            WidthMin = walker.WidthMin + TurningRoom,
            Bounds = footholds.Bounds,
        };
    }
}
