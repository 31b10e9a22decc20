namespace Slipwalk.Files;

/// <summary>A terrain file while it is being read, with what the readers have to tell about it.</summary>
internal sealed class TerrainInput(string path, Stream stream, GridOptions options)
{
    /// <summary>
    /// How many times its width a grid's heights may span before its units are in doubt. No ground does.
    /// </summary>
    private const double ReliefMax = 10;

    private readonly List<string> _notes = [];

    public string Path => path;

    public Stream Stream => stream;

    public GridOptions Options => options;

    public SideFiles SideFiles { get; } = new(path);

    /// <summary>The name of the file's coordinate system, if it gives one.</summary>
    public string? SystemName { get; set; }

    /// <summary>Records a sentence on something that was converted, or that could have been read otherwise.</summary>
    public void Note(string sentence) => _notes.Add(sentence);

    public InputException Error(string cause) => new(path, null, cause);

    public void RefuseHeightRange() => GridOptionException.Unless(
        options.HeightRange is null,
        "height_range",
        "is only for PNG images and plain TIFF images; this file holds its own heights");

    public TerrainReading Result(TerrainFormat format, Surface surface)
    {
        var extent = surface.Max - surface.Min;
        if (surface is HeightGrid && extent.Z > ReliefMax * Math.Max(extent.X, extent.Y))
        {
            Note(Invariant($"Its heights span over {ReliefMax} times its width. Are x, y and z all in metres?"));
        }

        return new(surface, format, SystemName, SideFiles.Used, _notes);
    }
}
