using static System.FormattableString;

namespace Slipwalk;

/// <summary>Refuses a list of footsteps that a robot's planner could not follow on its map.</summary>
internal sealed class FootstepCheck
{
    private readonly Briefing _briefing;
    private readonly WalkerLimits _walker;
    private readonly StepRange _range;
    private readonly TerrainBelief _terrain;
    private readonly FootholdEvaluator _evaluator;

    /// <param name="briefing">With its full gait.</param>
    public FootstepCheck(Briefing briefing)
    {
        var tuning = new PlannerTuning();
        (_briefing, _walker) = (briefing, BipedLimits.Of(Biped.Of(briefing), briefing, tuning));
        (_range, _evaluator) = (new(_walker), new(_walker, tuning.Footholds));
        _terrain = new(_walker, tuning.Belief, new(briefing.Map));
    }

    /// <summary>
    /// Checks a list for a robot at a place. If it stands there as at the start, the first must be in range of that.
    /// Any other robot walks up to the first.
    /// </summary>
    /// <exception cref="SettingException">It names the first that cannot be taken.</exception>
    public void Check(string key, IReadOnlyList<Footstep> footsteps, Vec3 place, bool isAtStart)
    {
        var side = footsteps[0].SideFrom(footsteps.Count > 1 ? footsteps[1].Place : place);
        var start = new Footstep(place.X, place.Y, _briefing.HeadingDeg);
        Footstep? from = isAtStart ? start.Moved(0, -0.5 * side.Sign() * _walker.Gait.StepWidth) : null;
        foreach (var (index, to) in footsteps.Index())
        {
            if (((from is { } last ? RangeFault(last, to, side) : null) ?? GroundFault(to)) is { } fault)
            {
                var which = Invariant($"number {index + 1}, the {(side == Side.Left ? "left" : "right")} foot");
                throw new SettingException($"{key}.{index}", $"({which}) {fault}");
            }

            (from, side) = (to, side.Other());
        }
    }

    private string? RangeFault(Footstep from, Footstep to, Side side)
    {
        var (fault, value, limit) = _range.Judge(from, to, side);
        var (degrees, degreesMax) = (double.RadiansToDegrees(value), double.RadiansToDegrees(limit));
        var most = Invariant($"this robot's most is {limit:0.000} m");
        return fault switch
        {
            StepFault.TooLong => Invariant($"is {value:0.000} m ahead of the other foot, and {most}"),
            StepFault.TooFarBack => Invariant($"is {value:0.000} m behind the other foot, and {most}"),
            StepFault.TooWide => Invariant($"is {value:0.000} m out from the other foot, and {most}"),
            StepFault.TooNarrow =>
                Invariant($"is {value:0.000} m out from the other foot, and below {limit:0.000} m the legs would meet"),
            StepFault.TooTurned =>
                Invariant($"turns by {degrees:0.#} degrees from the other foot, and the most is {degreesMax:0}"),
            _ => RiseFault(from, to),
        };
    }

    private string? RiseFault(Footstep from, Footstep to)
    {
        _terrain.Map.StandOn(from.Place, Frame.At(from.Heading), rise: null);
        var step = to.Place - from.Place;
        var rise = Math.Max(_terrain.Highest(default, step), 0) - Math.Min(_terrain.Height(step), 0);
        var most = TraversabilityScan.RiseShare * _walker.Pendulum.Height;
        var way = _terrain.Height(step) < -most ? "down" : "up";
        return rise > most
            ? Invariant($"needs a step of {rise:0.00} m {way} on the map, and this robot's most is {most:0.00} m")
            : null;
    }

    private string? GroundFault(Footstep footstep)
    {
        _terrain.Map.StandOn(footstep.Place, Frame.At(footstep.Heading), rise: null);
        return _evaluator.JudgeAt(_terrain, default, Frame.At(footstep.Heading)) switch
        {
            { Holds: true } => null,
            { IsKnown: false } => "is on ground that is unknown to the map",
            _ => "has no foothold on the map: it is on an edge or a steep slope, or too near a riser",
        };
    }
}
