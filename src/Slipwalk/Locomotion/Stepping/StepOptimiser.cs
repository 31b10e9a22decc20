namespace Slipwalk;

/// <summary>
/// Chooses the centre of pressure p, the step's time t and its foothold u at every tick (after Khadiv et al., 2020).
/// The ankle acts first, within its polygon. The foot must then land at
/// <code>
/// u(t) = p + (ξ - p) e^(λt) - b
/// </code>
/// to leave the DCM at its nominal offset b. Of the times that the swing can make, it takes the one that minimises
/// <code>
/// |r - u_nominal|² + w_miss |u - r|² + w_time (T / T_nominal - 1)² + w_out (r's way out of bounds)² + w_scuff v²
/// </code>
/// where r is the nearest place to u that the swing can reach, and v is the speed that the foot has left as it lands.
/// Places count from the stance foot's pivot.
/// </summary>
internal sealed class StepOptimiser(WalkerLimits walker, SteppingTuning tuning)
{
    /// <summary>The spacing of the times that are tried, as a share of the nominal one: about 8 ms.</summary>
    public const double TimeSpacing = 0.025;

    /// <summary>A foot that is this share of the height ahead of the other, or behind it, is clear of it.</summary>
    private const double ClearShare = 0.3;

    private readonly Pendulum _pendulum = walker.Pendulum;

    /// <summary>The pendulum changes its pivot in the middle of double support, this long after a landing, s.</summary>
    private readonly double _handover = 0.5 * walker.Gait.DoubleSupportDuration;

    /// <summary>The constant centre of pressure that would bring the DCM back to the nominal walk, if it can.</summary>
    public Vec3 Cop(Vec3 dcm, in NominalStep nominal, double elapsed, Frame sole)
    {
        var lambda = _pendulum.Lambda;
        var left = Math.Max(nominal.Period - elapsed, 0) + _handover;
        var wanted = Math.Exp(-lambda * left) * (nominal.Step + nominal.DcmOffset);
        var horizon = nominal.IsPlaced ? PlacedStepping.CopHorizon : tuning.CopHorizon;
        var gain = 1 / (1 - Math.Exp(-Math.Max(lambda * left, horizon)));
        return walker.Support.Clamp(gain * (dcm - wanted), sole);
    }

    /// <summary>Where the DCM is as the nominal step begins.</summary>
    public Vec3 Start(in NominalStep nominal) => 1 / Growth(nominal.Period) * (nominal.Step + nominal.DcmOffset);

    /// <summary>
    /// The share of the weight with which the trailing foot should go on pushing, while the DCM is still short of that.
    /// It is null once the foot should lift.
    /// </summary>
    public double? WaitingShare(Vec3 dcm, in NominalStep nominal, Vec3 trailing, double waited)
    {
        var (start, onwards) = (Start(nominal), (dcm - trailing).Horizontal.Unit());
        var (share, isShort) = nominal.IsPlaced
            ? PlacedStepping.Push(dcm, start, trailing, _pendulum)
            : (GaitStateMachine.WaitingShare, (start - dcm).Dot(onwards) > tuning.WaitLack * _pendulum.Height);
        return isShort && _pendulum.Lambda * waited < tuning.WaitMax ? share : null;
    }

    /// <summary>The best time until the landing, s.</summary>
    public double TimeLeft(Vec3 dcm, Vec3 cop, in NominalStep nominal, GaitStateMachine gait, in SwingReach swing)
    {
        var (period, spacing, elapsed) = (nominal.Period, TimeSpacing * nominal.Period, gait.Elapsed);
        var soonest = Math.Max(tuning.Shortest * period - elapsed, swing.TimeMin);
        var latest = (nominal.IsPlaced ? PlacedStepping.Longest : tuning.Longest) * period - elapsed;

        // The times lie on one grid through the nominal one, so that the choice does not wander from tick to tick.
        var usual = period - elapsed;
        var first = usual + spacing * Math.Max(Math.Ceiling((soonest - usual) / spacing), 0);
        var (best, least) = (first, Cost(Needed(dcm, cop, nominal, first), first, nominal, elapsed, swing));
        foreach (var stride in (ReadOnlySpan<double>)[-spacing, spacing])
        {
            // No time is worth trying beyond one whose own cost is already above the best.
            for (var time = first + stride; time >= soonest && time <= latest; time += stride)
            {
                if (TimeCost(time, nominal, elapsed) >= least)
                {
                    break;
                }

                var cost = Cost(Needed(dcm, cop, nominal, time), time, nominal, elapsed, swing);
                (best, least) = cost < least ? (time, cost) : (best, least);
            }
        }

        return best;
    }

    /// <summary>u: where the foot must land after a time.</summary>
    public Vec3 Needed(Vec3 dcm, Vec3 cop, in NominalStep nominal, double timeLeft) =>
        cop + Growth(timeLeft) * (dcm - cop) - nominal.DcmOffset;

    /// <summary>The cost of a landing after a time, where the DCM would need the foot at a place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Cost(Vec3 needed, double time, in NominalStep nominal, double elapsed, in SwingReach swing)
    {
        var (place, scuff) = swing.Nearest(Reachable(needed, nominal), time);
        var (change, miss, trespass) = (place - nominal.Step, needed - place, place - Reachable(place, nominal));
        var skid = scuff / _pendulum.Lambda;
        var squares = change.Dot(change) + tuning.MissCost * miss.Dot(miss)
            + tuning.TrespassCost * trespass.Dot(trespass) + tuning.ScuffCost * skid * skid;
        return squares / (_pendulum.Height * _pendulum.Height) + TimeCost(time, nominal, elapsed);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double TimeCost(double time, in NominalStep nominal, double elapsed)
    {
        var retiming = (elapsed + time) / nominal.Period - 1;
        return tuning.TimeCost * retiming * retiming;
    }

    private double Growth(double timeLeft) => Math.Exp(_pendulum.Lambda * (timeLeft + _handover));

    /// <summary>The nearest place within the leg's reach and the bounds. Only a long step may cross over.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 Reachable(Vec3 place, in NominalStep nominal)
    {
        var outwards = nominal.Side.Sign() * nominal.Frame.Left;
        var clear = double.MaxNative(Math.Abs(place.Dot(nominal.Frame.Forward)) - ClearShare * _pendulum.Height, 0);
        var width = nominal.WidthMin - tuning.Crossing * clear;
        var apart = place + double.MaxNative(width - place.Dot(outwards), 0) * outwards;
        return nominal.Bounds.Clamp(apart.Limited(tuning.Reach * _pendulum.Height));
    }
}
