namespace Slipwalk.Files;

/// <summary>A file that a scenario reads.</summary>
/// <param name="Table">"terrain" or "map".</param>
/// <param name="Path">Where it was read from.</param>
/// <param name="CopyName">The name by which <see cref="ResolvedScenario.Toml"/> expects a copy beside it.</param>
/// <param name="Surface">What it holds.</param>
internal sealed record SurfaceFile(string Table, string Path, string CopyName, Surface Surface);
