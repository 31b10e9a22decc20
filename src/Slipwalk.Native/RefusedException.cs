namespace Slipwalk.Native;

/// <summary>A call that is turned down before it does anything.</summary>
internal sealed class RefusedException(Result result, string message) : Exception(message)
{
    public Result Result => result;
}
