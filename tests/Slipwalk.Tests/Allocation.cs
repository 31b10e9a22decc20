namespace Slipwalk.Tests;

internal static class Allocation
{
    /// <summary>The bytes that the rest of a walk allocates.</summary>
    public static long OfRemainingTicks(Walk walk) => Of(() =>
    {
        while (walk.Step())
        {
        }
    });

    /// <summary>The bytes that some work allocates on this thread.</summary>
    public static long Of(Action work)
    {
        // A background collection, set off by another test, counts the unused rest of this thread's allocation buffer
        // as allocated. A collection now takes that buffer away, so that only a real allocation can bring one back.
        GC.Collect(0);
        var before = GC.GetAllocatedBytesForCurrentThread();
        work();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
