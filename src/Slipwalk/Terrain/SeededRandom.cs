namespace Slipwalk;

/// <summary>
/// SplitMix64 (Steele, Lea and Flood, 2014). Stored scenarios depend on these exact numbers, which
/// <see cref="Random"/> does not promise across runtimes.
/// </summary>
internal struct SeededRandom(long seed, RandomStream stream)
{
    /// <summary>The generator's own step: 2⁶⁴ over the golden ratio.</summary>
    private const ulong Increment = 0x9E3779B97F4A7C15;

    /// <summary>A second large odd step, so that a lattice's rows do not repeat its columns.</summary>
    private const ulong RowIncrement = 0xD1B54A32D192ED03;

    private ulong _state = Mix(Mix((ulong)seed + Increment) + (ulong)stream);

    /// <summary>The next number in [0, 1).</summary>
    public double Uniform()
    {
        _state += Increment;
        return ToUnit(Mix(_state));
    }

    /// <summary>Two independent standard normal numbers, by Marsaglia's polar method.</summary>
    public (double, double) Normals()
    {
        while (true)
        {
            var (u, v) = (2 * Uniform() - 1, 2 * Uniform() - 1);
            var square = u * u + v * v;
            if (square is > 0 and < 1)
            {
                var scale = Math.Sqrt(-2 * Math.Log(square) / square);
                return (u * scale, v * scale);
            }
        }
    }

    /// <summary>The number in [0, 1) that belongs to a point of an endless lattice.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double At(long column, long row) =>
        ToUnit(Mix(_state + (ulong)column * Increment + (ulong)row * RowIncrement));

    // A double has room for the top 53 bits.
    private static double ToUnit(ulong bits) => (long)(bits >> 11) * (1.0 / (1L << 53));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
