namespace Slipwalk;

/// <summary>What a walk that is steered and watched while it runs needs of its controller.</summary>
internal interface ILiveController
{
    /// <summary>Null while it stands, and for a law that plans none.</summary>
    PlannedSteps? PlannedSteps { get; }

    /// <summary>How its present list of footsteps has gone.</summary>
    FootstepTally Footsteps => default;

    /// <inheritdoc cref="FootstepFollower.IsEndUnfit"/>
    bool IsEndUnfit => false;

    /// <summary>Adds a change whose time is still to come, as if the briefing had ended with it.</summary>
    /// <exception cref="SettingException">A value is out of range.</exception>
    void Schedule(Steering change);
}
