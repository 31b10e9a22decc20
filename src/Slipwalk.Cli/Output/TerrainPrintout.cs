using System.Text.Json;
using static System.FormattableString;

namespace Slipwalk.Cli;

/// <summary>
/// What was understood of a terrain file: its shape and extent, in which a wrong unit or axis stands out.
/// </summary>
internal static class TerrainPrintout
{
    /// <summary>One line before a walk, and then the reader's notes.</summary>
    public static void Brief(SurfaceFile file, Terminal terminal)
    {
        var surface = file.Reading.Surface;
        var (min, max) = (surface.Min, surface.Max);
        var north = surface is HeightGrid ? $", y {Range(min.Y, max.Y)}" : "";
        var extent = $"x {Range(min.X, max.X)}{north}, heights {Range(min.Z, max.Z)}";
        terminal.Say($"Read the {file.Table} from {file.Path}: {Shape(surface)}, {extent}.");
        SayNotes(file.Reading, terminal);
    }

    /// <summary>A table for people, and the same as JSON.</summary>
    public static void InFull(string path, TerrainReading reading, Terminal terminal)
    {
        var surface = reading.Surface;
        var grid = surface as HeightGrid;
        var holes = grid is null ? 0 : CountHoles(grid);
        var (min, max) = (surface.Min, surface.Max);
        var start = surface.DefaultStart;
        string?[][] rows =
        [
            ["Format", reading.Format.Name],
            ["x (east)", Range(min.X, max.X)],
            ["y (north)", grid is null ? null : Range(min.Y, max.Y)],
            ["Heights", Range(min.Z, max.Z)],
            ["Without data", grid is null ? null : Verdict.Count(holes, "sample")],
            ["Default start", Invariant($"x = {start.X:0.###} m, y = {start.Y:0.###} m")],
            ["Coordinates", reading.SystemName],
            ["Also read", string.Join(", ", reading.SideFiles.Select(side => side.Path))],
        ];
        terminal.Say($"{path}: {Shape(surface)}");
        terminal.Table(rows.Where(row => !string.IsNullOrEmpty(row[1]))!);
        SayNotes(reading, terminal);
        terminal.Json(Json.Object(json => Write(json, reading, holes)));
    }

    private static void SayNotes(TerrainReading reading, Terminal terminal)
    {
        foreach (var note in reading.Notes)
        {
            terminal.Say(note);
        }
    }

    private static string Range(double from, double to) => Invariant($"from {from:0.###} to {to:0.###} m");

    private static string Shape(Surface surface)
    {
        if (surface is not HeightGrid grid)
        {
            return Invariant($"a profile of {((Profile)surface).X.Length} points");
        }

        var (alongX, alongY) = (Invariant($"{grid.CellSize:0.######}"), Invariant($"{grid.CellSizeY:0.######}"));
        var apart = alongX == alongY ? $"{alongX} m apart" : $"{alongX} m apart along x and {alongY} m along y";
        return Invariant($"a grid of {grid.Columns} x {grid.Rows} samples {apart}");
    }

    private static int CountHoles(HeightGrid grid) => Enumerable.Range(0, grid.Rows)
        .Sum(row => Enumerable.Range(0, grid.Columns).Count(column => double.IsNaN(grid.Sample(column, row))));

    private static void Write(Utf8JsonWriter json, TerrainReading reading, int holes)
    {
        var surface = reading.Surface;
        var (min, max) = (surface.Min, surface.Max);
        json.WriteNumber("format", Figures.Format);
        json.WriteString("kind", surface is HeightGrid ? "grid" : "profile");
        json.WriteString("file_format", reading.Format.Key);
        if (surface is HeightGrid grid)
        {
            json.WriteNumber("columns", grid.Columns);
            json.WriteNumber("rows", grid.Rows);
            json.WriteNumbers("cell_size", grid.CellSize, grid.CellSizeY);
            json.WriteNumber("no_data", holes);
            json.WriteNumbers("y", min.Y, max.Y);
        }
        else
        {
            json.WriteNumber("points", ((Profile)surface).X.Length);
        }

        json.WriteNumbers("x", min.X, max.X);
        json.WriteNumbers("z", min.Z, max.Z);
        json.WriteNumbers("origin", min.X, min.Y);
        json.WriteNumbers("start", surface.DefaultStart.X, surface.DefaultStart.Y);
        json.WriteString("coordinate_system", reading.SystemName);
        json.WriteTexts("side_files", reading.SideFiles.Select(side => side.Path));
        json.WriteTexts("notes", reading.Notes);
    }
}
