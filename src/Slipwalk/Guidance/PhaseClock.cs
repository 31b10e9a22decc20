namespace Slipwalk;

/// <summary>What changed between the last tick and this one.</summary>
internal enum Transition
{
    None,
    Start,
    Touchdown,
    LiftOff,
}

/// <summary>
/// Follows the alternation of single and double support. Phases only move forwards, so a foot that bounces on landing
/// or drags after lifting does not undo a step.
/// </summary>
internal struct PhaseClock
{
    private bool _started;
    private double _phaseStart;

    /// <summary>The leg that landed last, which stays down. The other one trails or swings.</summary>
    public Side Lead { readonly get; private set; }

    public bool IsDouble { readonly get; private set; }

    /// <summary>The time since this phase began, s.</summary>
    public double PhaseTime { readonly get; private set; }

    /// <summary>Whether the swing foot is ready to land. Until then, its contact is no touchdown.</summary>
    public bool ExpectsContact { readonly get; set; }

    /// <summary>Whether a leg is the trailing one in double support.</summary>
    public readonly bool Trails(Side side) => IsDouble && side != Lead;

    /// <summary>
    /// Moves on to a time since the walk began. The first call begins single support on the leg that is down, or on
    /// the left if both or neither are.
    /// </summary>
    public Transition Advance(double time, bool leftDown, bool rightDown)
    {
        if (!_started)
        {
            _started = true;
            Lead = rightDown && !leftDown ? Side.Right : Side.Left;
            return Transition.Start;
        }

        var otherDown = Lead == Side.Left ? rightDown : leftDown;
        var phaseEnds = IsDouble ? !otherDown : otherDown && ExpectsContact;
        if (!phaseEnds)
        {
            PhaseTime = time - _phaseStart;
            return Transition.None;
        }

        _phaseStart = time;
        PhaseTime = 0;
        IsDouble = !IsDouble;
        if (!IsDouble)
        {
            return Transition.LiftOff;
        }

        Lead = Lead.Other();
        return Transition.Touchdown;
    }
}
