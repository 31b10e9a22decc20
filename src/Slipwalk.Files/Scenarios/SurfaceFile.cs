namespace Slipwalk.Files;

/// <summary>A file that a scenario reads.</summary>
/// <param name="Table">"terrain" or "map".</param>
/// <param name="Path">Where it was read from.</param>
/// <param name="Reading">What it holds.</param>
internal sealed record SurfaceFile(string Table, string Path, TerrainReading Reading)
{
    /// <summary>The name by which <see cref="ResolvedScenario.Toml"/> expects a copy beside it.</summary>
    public string CopyName => Table + Extension;

    /// <summary>The file and those that describe it, each with the name that its copy must have.</summary>
    public IEnumerable<(string Path, string CopyName)> Parts => PartsAs(Table);

    private string Extension
    {
        get
        {
            var own = System.IO.Path.GetExtension(Path).ToLowerInvariant();
            return own is ".csv" or ".tsv" or ".png" or ".asc" ? own : Reading.Format.Extension;
        }
    }

    /// <summary>The same for a copy with another stem. The file itself comes first.</summary>
    public IEnumerable<(string Path, string CopyName)> PartsAs(string stem) => Reading.SideFiles
        .Select(side => (side.Path, side.NameBeside(stem + Extension)))
        .Prepend((Path, stem + Extension));
}
