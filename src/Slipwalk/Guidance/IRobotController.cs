namespace Slipwalk;

/// <summary>What a walk needs of the controller of a <see cref="RobotModel"/>.</summary>
internal interface IRobotController
{
    /// <summary>Answers one state.</summary>
    RobotCommand Update(scoped in RobotState state);

    /// <summary>Takes a map in the states' frame, between two ticks and on their thread.</summary>
    void Adopt(in Chart chart);
}
