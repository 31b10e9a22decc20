namespace Slipwalk;

/// <summary>A setting is out of range, or contradicts another.</summary>
public sealed class SettingException : ArgumentException
{
    internal SettingException(string key, string cause)
        : base($"{key} {cause}")
    {
        Key = key;
        Cause = cause;
    }

    /// <summary>The setting, as its dotted scenario key: <c>robot.damping</c>, <c>push.0.time</c>.</summary>
    public string Key { get; }

    /// <summary>What is wrong, worded to follow the key: "must be between 1 and 5, but is 0".</summary>
    public string Cause { get; }

    /// <summary>Whether only a goal lacks a route, which a sweep counts as a walk's outcome.</summary>
    internal bool IsLackOfRoute { get; init; }
}
