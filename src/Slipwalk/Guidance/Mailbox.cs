namespace Slipwalk;

/// <summary>
/// Hands the latest value from any thread to the one that ticks. Only posting allocates, and neither side waits.
/// </summary>
internal sealed class Mailbox<T>
    where T : struct
{
    private StrongBox<T>? _letter;

    /// <summary>Replaces any value that has not been taken.</summary>
    public void Post(in T value) => Volatile.Write(ref _letter, new(value));

    /// <summary>The value posted since the last call, if any.</summary>
    public StrongBox<T>? Take() => Volatile.Read(ref _letter) is null ? null : Interlocked.Exchange(ref _letter, null);
}
