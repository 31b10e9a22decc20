namespace Slipwalk;

/// <summary>Which feet carry the robot, and what they are doing.</summary>
internal enum ContactState
{
    /// <summary>Both hold it still.</summary>
    Standing,

    /// <summary>Both move it towards the stance foot, to set off.</summary>
    WeightShift,

    /// <summary>The stance foot has landed. If that was early, the other goes on pushing for a while.</summary>
    Waiting,

    /// <summary>The other foot is unloaded.</summary>
    DoubleSupport,

    /// <summary>The other swings.</summary>
    SingleSupport,

    /// <summary>Its swing is over, and it is still feeling for the ground.</summary>
    Seeking,
}

/// <summary>
/// The states of the gait, which events move on. A step ends when its foot touches, however early or late that is.
/// <code>
/// Standing ─SetOff─▶ WeightShift ─Unload─▶ DoubleSupport ─▶ SingleSupport ─▶ Seeking
///    ▲                                       ▲ Unload          │            │
///    └─────────────────Stand──────────────Waiting ◀─Touchdown──┴────────────┘
/// </code>
/// </summary>
/// <param name="gait">It has the usual times.</param>
/// <param name="first">The leg that stands first.</param>
internal sealed class GaitStateMachine(Gait gait, Side first)
{
    /// <summary>
    /// The trailing foot's usual share of the weight while it waits. The rest keeps the other foot planted.
    /// </summary>
    public const double WaitingShare = 0.75;

    private double _waitingShare = WaitingShare;

    public ContactState State { get; private set; }

    /// <summary>The foot that landed last, or that is to stand first.</summary>
    public Side Stance { get; private set; } = first;

    /// <summary>The other foot's share of the weight. While both stand, the balance sets it.</summary>
    public double TrailingShare { get; set; } = 0.5;

    /// <summary>The time since this step began, s.</summary>
    public double Elapsed { get; private set; }

    /// <summary>The time that it waited before that, s.</summary>
    public double Waited { get; private set; }

    /// <summary>The swing's progress, from 0 at lift-off to 1 when the foot should land.</summary>
    public double Phase { get; private set; }

    /// <summary>The rate of that, 1/s.</summary>
    public double PhaseRate { get; private set; } = 1 / gait.SingleSupportDuration;

    /// <summary>The steps that have ended since it last stood.</summary>
    public int Steps { get; private set; }

    public bool IsSwinging => State is ContactState.SingleSupport or ContactState.Seeking;

    public bool IsBalancing => State is ContactState.Standing or ContactState.WeightShift;

    /// <summary>The time until the foot should land, s.</summary>
    public double TimeLeft => TrailingShare * gait.DoubleSupportDuration + (1 - Phase) / PhaseRate;

    /// <summary>Moves a step on by a tick.</summary>
    public void Advance(double tick)
    {
        if (IsBalancing)
        {
            return;
        }

        if (State == ContactState.Waiting)
        {
            Waited += tick;
            TrailingShare = Math.Max(TrailingShare - tick / gait.DoubleSupportDuration, _waitingShare);
            return;
        }

        Elapsed += tick;
        if (State == ContactState.DoubleSupport)
        {
            TrailingShare = Math.Max(TrailingShare - tick / gait.DoubleSupportDuration, 0);
            State = TrailingShare > 0 ? State : ContactState.SingleSupport;
        }
        else
        {
            Phase = Math.Min(Phase + tick * PhaseRate, 1);
            State = Phase < 1 ? State : ContactState.Seeking;
        }
    }

    /// <summary>Makes the rest of a swing take a time, s.</summary>
    public void Retime(double timeLeft) => PhaseRate = (1 - Phase) / timeLeft;

    /// <summary>Keeps the swing from passing a phase, while its foot is lifted over something.</summary>
    public void HoldBack(double phase) => Phase = Math.Min(Phase, phase);

    /// <summary>The swinging foot has landed.</summary>
    public void Touchdown()
    {
        Stance = Stance.Other();
        TrailingShare = 1;
        Steps++;
        Unload();
        (State, Waited) = (ContactState.Waiting, 0);
    }

    /// <summary>The trailing foot is to go on waiting with a share of the weight, or without one to lift.</summary>
    public void Wait(double? share)
    {
        _waitingShare = share ?? WaitingShare;
        if (share is null)
        {
            Unload();
        }
    }

    /// <summary>Both feet stay where they are.</summary>
    public void Stand() => (State, Steps, Waited) = (ContactState.Standing, 0, 0);

    /// <summary>The weight is to move onto a foot.</summary>
    public void SetOff(Side stance)
    {
        TrailingShare = stance == Stance ? TrailingShare : 1 - TrailingShare;
        (State, Stance) = (ContactState.WeightShift, stance);
    }

    /// <summary>A step begins: the other foot gives up its load, and then swings.</summary>
    public void Unload()
    {
        State = ContactState.DoubleSupport;
        (Elapsed, Phase, PhaseRate) = (0, 0, 1 / gait.SingleSupportDuration);
    }
}
