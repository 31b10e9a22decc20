namespace Slipwalk;

/// <summary>The swing foot's path, which is steered anew at every tick.</summary>
internal interface ISwing
{
    Vec3 Position { get; }

    Vec3 Velocity { get; }

    /// <summary>Whether the foot is on its way down, and so must land on its foothold.</summary>
    bool Descending { get; }

    /// <summary>Whether meeting the ground now would be a touchdown.</summary>
    bool ExpectsContact { get; }

    /// <summary>Whether it has passed the depth at which the ground should have been.</summary>
    bool Searching { get; }

    /// <summary>Begins at one side's foot, which stands on ground of a gradient.</summary>
    void Begin(Side side, Vec3 foot, Vec3 gradient);

    /// <summary>Sets the foothold, the ground on the way, and when the weight is to go onto it.</summary>
    void Aim(in StepPlan plan, Frame heading);

    /// <summary>Returns the foot's motion at this time since lift-off, and moves it on by a tick.</summary>
    /// <param name="time">The time since lift-off.</param>
    /// <param name="dt">The tick.</param>
    /// <param name="state">The mass.</param>
    /// <param name="divergence">The velocity of ξ, with which the right place for the foot moves.</param>
    Motion Advance(double time, double dt, in WalkerState state, Vec3 divergence);
}
