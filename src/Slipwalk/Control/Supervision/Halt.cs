namespace Slipwalk;

/// <summary>Why a controller damps, with the joint that is to blame, if one is.</summary>
/// <param name="Cause">None while it does not.</param>
/// <param name="Joint">An index into <see cref="RobotModel.JointNames"/>.</param>
internal readonly record struct Halt(StopCause Cause, int? Joint = null)
{
    /// <summary>A clause that may follow "because"; null if there is no cause.</summary>
    public string? Words(RobotModel model) => Cause switch
    {
        StopCause.None => null,
        StopCause.User => "it was told to stop",
        StopCause.Fall => "the robot tilted, leaned or sank too far to be caught",
        StopCause.Stale => "no new reading came in time",
        StopCause.Frozen when Joint is { } joint => $"the readings of the joint \"{model.JointNames[joint]}\" froze",
        StopCause.Frozen => "the readings of the IMU or the encoders froze",
        StopCause.BadReadings => "reading after reading was not finite or not physical",
        _ => $"the joint \"{model.JointNames[Joint.GetValueOrDefault()]}\" was far past its range",
    };
}
