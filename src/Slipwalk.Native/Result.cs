namespace Slipwalk.Native;

/// <summary>slipwalk_result.</summary>
internal enum Result
{
    Ok,
    BadInput,
    BadArgument,
    BadHandle,
    Failed,
}
