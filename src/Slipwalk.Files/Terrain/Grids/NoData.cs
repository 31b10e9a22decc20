namespace Slipwalk.Files;

/// <summary>Turns the samples that a file marks as having no data into NaN.</summary>
internal static class NoData
{
    /// <summary>GDAL takes two reals as equal within this share of their sum: two steps of a float.</summary>
    private const double Closeness = 2.0 / (1 << 23);

    /// <summary>Beyond this, a number can only be a marker: 1e20 in climate data, or the largest float.</summary>
    private const double Huge = 1e19;

    /// <summary>How far, as a share, writers round a huge marker differently in the header and in the rows.</summary>
    private const double HugeTolerance = 1e-4;

    /// <summary>How far below all other ground a usual marker lies if it is one. No terrain has such a cliff.</summary>
    private const double Chasm = 1000;

    /// <summary>The markers that GIS programs use when nobody chooses one, from the lowest.</summary>
    private static readonly double[] Usual = [-999_999, -99_999, -32_768, -32_767, -9999];

    /// <summary>
    /// Clears a declared marker. As in GDAL, reals are compared as floats, and whole numbers exactly.
    /// </summary>
    public static void Clear(Span<double> samples, double marker, SampleType type)
    {
        var stored = type.Round(marker);
        var share = Math.Abs(marker) > Huge ? HugeTolerance : 2 * Closeness;
        var tolerance = type.Kind == SampleKind.Real && double.IsFinite(marker) ? share * Math.Abs(marker) : 0;
        foreach (ref var z in samples)
        {
            if (z == stored || Math.Abs(z - marker) <= tolerance)
            {
                z = double.NaN;
            }
        }
    }

    /// <summary>
    /// Clears the usual markers from a file that declares none. They stay in the data when a grid is saved as a list or
    /// an array, and would be a floor to walk on.
    /// </summary>
    public static void ClearUndeclared(TerrainInput input, Span<double> samples)
    {
        var lowestGround = double.PositiveInfinity;
        var hasSuspects = false;
        foreach (var z in samples)
        {
            if (IsSuspect(z))
            {
                hasSuspects = true;
            }
            else if (z < lowestGround)
            {
                lowestGround = z;
            }
        }

        var found = new SortedSet<double>();
        foreach (ref var z in hasSuspects ? samples : [])
        {
            if (IsSuspect(z) && (Math.Abs(z) > Huge || z < lowestGround - Chasm))
            {
                if (found.Count < Usual.Length)
                {
                    found.Add(z);
                }

                z = double.NaN;
            }
        }

        foreach (var marker in found)
        {
            input.Note(Invariant($"{marker:G7} is a usual marker of missing samples, so it is read as no data."));
        }
    }

    private static bool IsSuspect(double z) =>
        (z <= Usual[^1] && Usual.Contains(z)) || (Math.Abs(z) > Huge && double.IsFinite(z));
}
