namespace Slipwalk.Files;

/// <summary>What was understood of a terrain file.</summary>
/// <param name="Surface">Its ground.</param>
/// <param name="Format">Its format.</param>
/// <param name="SystemName">The name of its coordinate system, if it gives one.</param>
/// <param name="SideFiles">The files beside it that had a say.</param>
/// <param name="Notes">Sentences on what was converted, or could have been read otherwise.</param>
internal sealed record TerrainReading(
    Surface Surface,
    TerrainFormat Format,
    string? SystemName,
    IReadOnlyList<SideFile> SideFiles,
    IReadOnlyList<string> Notes);
