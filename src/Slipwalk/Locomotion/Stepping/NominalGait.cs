namespace Slipwalk;

/// <summary>
/// Works out the <see cref="NominalStep"/>: the steady walk at the governed velocity, with the changes that the ground
/// calls for and the times that their swings need. The DCM's offset follows backwards from the last planned step,
/// b_(k-1) = (u_k + b_k) e^(-λ T_k) - s_k, where s_k is the shift that a <see cref="VariableHeight"/> and a foot
/// that rolls over its toe give it.
/// </summary>
internal sealed class NominalGait(
    WalkerLimits walker,
    PlannerTuning tuning,
    VelocityGovernor governor,
    SpeedIntegrator integrator,
    TerrainBelief terrain,
    HeightReference height,
    FootholdSearch footholds,
    FootstepFollower follower)
{
    /// <summary>
    /// A step goes no more than this share of the way to the narrowest, so that it can still correct.
    /// </summary>
    private const double NarrowingMax = 0.7;

    private readonly GaitTuning _tuning = tuning.Gait;
    private readonly SwingCorridor _corridor = new(walker, tuning.Swing);
    private readonly double _levelLiftTime = tuning.Gait.TimeInHand * SwingCorridor.LevelLiftTime(walker, tuning.Swing);
    private readonly double[] _timesNeeded = new double[FootholdSearch.Horizon];
    private readonly Vec3[] _shifts = new Vec3[FootholdSearch.Horizon];
    private (Vec3 Mass, double Climb) _afterLanding;

    /// <summary>The steady walk's time for a step, s. A fast one is quicker, as far as its swing can be.</summary>
    public double Period
    {
        get
        {
            var speed = governor.Velocity.Length;
            var froude = Math.Pow(speed / walker.Pendulum.Speed, 2);
            var hurried = walker.Gait.Period / (1 + _tuning.Hurry * froude);
            var swing = Math.Max(governor.SwingTimePerSpeed * speed, _levelLiftTime);
            return Math.Max(
                hurried * (1 - _tuning.SlickHurry * terrain.Slickness), swing + walker.Gait.DoubleSupportDuration);
        }
    }

    /// <summary>Its width, m. A sidestep brings the trailing foot closer, so it is wider then.</summary>
    public double Width =>
        Lattice.Lerp(walker.Gait.StepWidth, walker.WidthMin, Math.Min(Narrowing, NarrowingMax))
        + TurningRoom
        + Math.Abs(governor.Velocity.Y) * Period;

    /// <summary>The planned footholds, from the stance foot.</summary>
    public Vec3[] Footholds { get; } = new Vec3[FootholdSearch.Horizon];

    /// <summary>The share of the way to the narrowest step that slick ground and the speed call for.</summary>
    private double Narrowing => _tuning.SlickNarrowing * terrain.Slickness
        + _tuning.Narrowing * Math.Abs(governor.Velocity.X) / walker.Pendulum.Speed;

    /// <summary>
    /// How much further the feet go than the mass. In a turn it leans inside their prints and cuts the corners.
    /// </summary>
    private double Detour =>
        1 + governor.TurnRate * governor.TurnRate * (walker.Pendulum.Height / Physics.Gravity + Period * Period / 8);

    /// <summary>A turn swings the soles' ends towards each other by this much, m.</summary>
    private double TurningRoom => 0.5 * walker.SoleLength * Math.Abs(governor.TurnRate) * Period;

    /// <summary>The way that the steady walk makes in a step along a heading, m.</summary>
    public Vec3 Stride(Frame heading) => Period * Detour * heading.ToWorld(governor.Velocity.X, governor.Velocity.Y);

    /// <summary>Lays out the planned steps and their times. The first is a leg's, from a place.</summary>
    public void Schedule(Side side, Vec3 liftOff, Frame heading)
    {
        var (from, stance) = (liftOff, default(Vec3));
        for (var k = 0; k < Footholds.Length; k++, side = side.Other())
        {
            var to = stance + Stride(heading) + side.Sign() * Width * heading.Left + Change(k, side, heading);
            Footholds[k] = to with { Z = terrain.Height(to.Horizontal) };
            _corridor.Begin(from);
            _corridor.Aim(terrain, Footholds[k], heading);
            _timesNeeded[k] = _tuning.TimeInHand * _corridor.TimeMin + walker.Gait.DoubleSupportDuration;
            (from, stance) = (stance, Footholds[k]);
        }

        ScheduleHeights();
    }

    /// <summary>The step of a leg, a time after it began, s.</summary>
    public NominalStep StepOf(Side side, double elapsed)
    {
        var (period, width, lambda) = (Period, Width + integrator.WidthTrim, walker.Pendulum.Lambda);
        var turn = Frame.At(governor.TurnRate * period);
        var frame = Frame.At(governor.Heading + governor.TurnRate * (period - elapsed));

        // Each step counts in the heading at its own landing. Only the DCM aims for the trimmed walk, so that the feet
        // land on the true one.
        var velocity = Detour * governor.Velocity + integrator.Trim;
        var leg = Footholds.Length % 2 == 0 ? side.Other() : side;
        var offset = NominalStep.PeriodicOffset(velocity, width, leg, period, lambda);
        var decay = Math.Exp(-lambda * period);
        for (var k = Footholds.Length - 1; k > 0; k--, leg = leg.Other())
        {
            var later = period * velocity + frame.ToLocal(Change(k, leg, frame)) + leg.Sign() * width * Vec3.UnitY;
            var fading = _timesNeeded[k] > period ? Math.Exp(-lambda * _timesNeeded[k]) : decay;
            var (forward, left, _) = fading * (later + BeforeWaiting(offset, later)) - frame.ToLocal(_shifts[k]);
            offset = turn.ToWorld(forward, left);
        }

        var step = Stride(frame) + side.Sign() * Width * frame.Left + Change(0, side, frame);
        var kink = VariableHeight.Kink(walker.Pendulum, _afterLanding.Mass, _afterLanding.Climb - height.Climb);
        offset = BeforeWaiting(offset - frame.ToLocal(kink), frame.ToLocal(step));
        return new(frame, side, Math.Max(period, _timesNeeded[0]), step, frame.ToWorld(offset.X, offset.Y))
        {
            WidthMin = walker.WidthMin + TurningRoom,
            IsPlaced = follower.IsActive,
            Bounds = follower.IsActive ? FootholdBounds.At(step) : footholds.Bounds,
        };
    }

    private Vec3 BeforeWaiting(Vec3 offset, Vec3 step) =>
        follower.IsActive ? PlacedStepping.BeforeWaiting(offset, step) : offset;

    /// <summary>How a coming step of a leg differs from the steady walk's along a heading, m.</summary>
    private Vec3 Change(int index, Side side, Frame heading) => follower.IsActive
        ? follower.Step(index) - Stride(heading) - side.Sign() * Width * heading.Left
        : footholds.Changes[index];

    /// <summary>Finds the shifts of the steps after this one, whose own climb is still changing.</summary>
    private void ScheduleHeights()
    {
        var (start, lastClimb) = (height.CentreAt(Footholds[0]).After, default(double?));
        for (var k = 1; k < Footholds.Length; k++)
        {
            var (end, next) = height.CentreAt(Footholds[k] - Footholds[k - 1]);
            var time = Math.Max(Period, _timesNeeded[k]);
            var climb = (end.Z - start.Z) / time;
            _shifts[k] = VariableHeight.Drift(walker.Pendulum, start, end, time)
                + VariableHeight.Kink(walker.Pendulum, start, climb - (lastClimb ?? climb))
                + height.Braking(Footholds[k] - Footholds[k - 1], governor.Frame, time);
            _afterLanding = k == 1 ? (start, climb) : _afterLanding;
            (start, lastClimb) = (next, climb);
        }
    }
}
