using System.Collections.Concurrent;

namespace Slipwalk.Native;

/// <summary>
/// The objects that C callers hold. A handle is a serial number and never an address, so a stale one finds nothing.
/// Looking one up takes no lock, and a controller that is freed lasts until the calls that have found it end.
/// </summary>
internal static class Handles
{
    private static readonly ConcurrentDictionary<ulong, object> Live = new();

    // Far from zero, so that a count or an index passed by mistake is no handle.
    private static ulong _last = 1UL << 40;

    public static ulong Add(object target)
    {
        var handle = Interlocked.Increment(ref _last);
        Live[handle] = target;
        return handle;
    }

    public static T Get<T>(ulong handle, string kind)
        where T : class
    {
        if (!Live.TryGetValue(handle, out var target))
        {
            throw Unknown(handle);
        }

        return target as T ?? throw new RefusedException(
            Result.BadHandle, $"handle {handle} is not {("aeiou".Contains(kind[0]) ? "an" : "a")} {kind}");
    }

    public static void Free(ulong handle)
    {
        if (!Live.TryRemove(handle, out var target))
        {
            throw Unknown(handle);
        }

        (target as IDisposable)?.Dispose();
    }

    private static RefusedException Unknown(ulong handle) =>
        new(Result.BadHandle, $"handle {handle} has been freed, or was never made");
}
