namespace Slipwalk;

/// <summary>Which feet carry the walker.</summary>
internal enum Phase
{
    /// <summary>The walk has not begun: the legs hold still while the estimate of the state settles.</summary>
    Settling,

    /// <summary>The leading foot stands, and the other one swings.</summary>
    SingleSupport,

    /// <summary>The weight moves from the trailing foot to the leading one.</summary>
    DoubleSupport,
}

/// <summary>The planner's output at each tick, which a tracker turns into its own body's inputs.</summary>
internal struct References
{
    public Phase Phase;

    /// <summary>The foot that landed last, which stays down.</summary>
    public Side Lead;

    /// <summary>
    /// In double support, the trailing foot's share of the weight. It goes on below zero until that foot lifts.
    /// </summary>
    public double TrailingShare;

    /// <summary>The rate of <see cref="TrailingShare"/>, 1/s.</summary>
    public double TrailingShareRate;

    /// <summary>The height of the centre of mass. Its horizontal motion is free: the steps hold that.</summary>
    public HeightMotion Height;

    /// <summary>In single support, the swing foot's motion.</summary>
    public Motion SwingFoot;

    /// <summary>Whether the swing foot is ready to land.</summary>
    public bool ExpectsContact;

    /// <summary>What the planner has to report.</summary>
    public ControlStatus Status;
}
