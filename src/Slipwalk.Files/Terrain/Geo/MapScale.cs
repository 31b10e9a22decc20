namespace Slipwalk.Files;

/// <summary>How a map's samples become ground in metres: each height is sample × Factor + Offset.</summary>
internal sealed record MapScale(GridFrame Frame, double Factor, double Offset)
{
    /// <summary>Makes a grid from samples in the file's order. It rearranges the array, and keeps it.</summary>
    public HeightGrid Build(TerrainInput input, double[] samples, int columns)
    {
        if (Factor != 1 || Offset != 0)
        {
            foreach (ref var z in samples.AsSpan())
            {
                z = z * Factor + Offset;
            }
        }

        return Frame.Build(input, samples, columns);
    }
}
