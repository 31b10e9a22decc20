namespace Slipwalk.Files;

/// <summary>Refuses input that would not fit into the memory that this process may use.</summary>
internal static class MemoryLimit
{
    /// <summary>Bytes kept free for the walk and its report, which need this much on any terrain.</summary>
    private const long Reserve = 24 << 20;

    private static long Bytes => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>
    /// Checks before memory is taken. A container may end the process instead of failing an allocation, so catching
    /// the failure is not enough.
    /// </summary>
    public static void Require(string path, long bytes)
    {
        // Small input is always tried, however little is free.
        if (bytes > Reserve && bytes + Reserve > Bytes)
        {
            throw new InputException(path, null, Invariant(
                $"needs about {(bytes + Reserve) >> 20} MB of memory, but this process may use only {Bytes >> 20} MB"));
        }
    }

    public static InputException Exceeded(string path) =>
        new(path, null, Invariant($"needs more memory than the {Bytes >> 20} MB that this process may use"));
}
