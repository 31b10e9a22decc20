namespace Slipwalk;

// How a walker with limbs begins on both feet, sets off, and comes to stand again.
internal sealed partial class Planner
{
    /// <summary>From the leading foot to the other.</summary>
    private Vec3 Across(in WalkerState state) => (state.Foot(_phase.Lead.Other()) - state.Foot(_phase.Lead)).Horizontal;

    /// <summary>Begins in a stand, from which the first leg will take the weight.</summary>
    private void StartOnBothFeet(Legs legs, in WalkerState state)
    {
        _phase.SetOff(state.Time, legs.Limbs.FirstLeg.Other());
        _height.Settle(state.Position, settled: true);
        var foot = StandOn(state);
        _height.Start(_stance.Foot.Position, foot.Z);
        _references.Soles.OtherGradient = _footing.Ground.Gradient(state.Foot(_phase.Lead.Other()));
        legs.Ankles.Heading = _itinerary.Frame;
        BeginStanding(state);
    }

    /// <summary>Ends the walk at a touchdown, if it is told to and can.</summary>
    private void StopIfTold(Legs legs, in WalkerState state)
    {
        if (_itinerary.Stands && _itinerary.IsStill && legs.Standing.CanBegin(Offset(state), Across(state)))
        {
            BeginStanding(state);
        }
    }

    private void BeginStanding(in WalkerState state)
    {
        _references.Phase = Phase.Standing;
        _height.Rest(state.Foot(_phase.Lead.Other()), state.Time);
    }

    private void Stand(Legs legs, in WalkerState state)
    {
        var (offset, across) = (Offset(state), Across(state));
        legs.Standing.Advance(offset, across, state.Tick);
        _references.TrailingShare = legs.Standing.Share;
        _references.Height = _units.InMetres(_height.Advance(state.Time, state.Tick));
        _references.Status = ControlStatus.Standing | (_isOffMap ? ControlStatus.OffMap : ControlStatus.None);

        var holds = legs.Standing.Holds(offset, across);
        if (state.Time < SettleTime || (holds && _itinerary.Stands))
        {
            return;
        }

        legs.Standing.End();

        // After a shove it steps out with the foot that ξ is nearer to.
        var isNearerTheOther = offset.Dot(across) > 0.5 * across.Dot(across);
        SetOff(!holds && isNearerTheOther ? _phase.Lead : _phase.Lead.Other(), state);
    }

    /// <summary>Begins to shift the weight onto a foot, as if that had just landed in a walk on the spot.</summary>
    private void SetOff(Side lead, in WalkerState state)
    {
        if (lead != _phase.Lead)
        {
            _references.Soles.OtherGradient = _stance.Foot.Gradient;
        }

        _phase.SetOff(state.Time, lead);
        var foot = StandOn(state);
        _height.Land(_stance.Foot.Position, foot.Z);
        _references.Phase = Phase.DoubleSupport;
        _shift.Begin();

        _stance.Pace = new(default, _gait.StepWidth, _gait.SingleSupportDuration, Pressing: false, Lanes: null);
        _stance.Frame = _itinerary.Frame;
        _stance.Turn = Frame.At(0);
        var target = _map.Periodic(_stance.Pace, _map.Growth(_gait.SingleSupportDuration), lead.Other());
        _plan = new() { Target = _stance.Frame.ToWorld(target.X, target.Y), NextFoot = state.Foot(lead.Other()) };
        _lastStep = -Across(state);
    }

    /// <summary>The parts that only a walker with limbs has.</summary>
    private sealed record Legs(
        Limbs Limbs, SmoothSwing Swing, Ankles Ankles, StandingBalance Standing, Carriage Carriage);
}
