using System.Text.Json;
using Slipwalk.Files;

namespace Slipwalk.SystemTests;

/// <summary>The readers, on files that GDAL, pandas and NumPy write.</summary>
public sealed class MapTests : IDisposable
{
    private readonly Workplace _place = new();

    public void Dispose() => _place.Dispose();

    [Theory]
    [InlineData("tiff_encodings")]
    [InlineData("tiff_meanings")]
    [InlineData("units")]
    [InlineData("gdal_text")]
    [InlineData("pandas_tables")]
    [InlineData("numpy_arrays")]
    public async Task EachFileComesBackAsItWasWritten(string group)
    {
        var faults = (await Write(group)).Select(map => (map.File, Fault: Check(map)));
        AssertNone(faults);
    }

    [Fact]
    public async Task NoSystemOfEpsgIsMisreadAndMostAreRead()
    {
        var results = (await Write("every_system")).ConvertAll(map => (Map: map, Fault: Check(map)));
        var refused = results.FindAll(result => result.Fault?.StartsWith("refused", StringComparison.Ordinal) == true);

        AssertNone(results.Except(refused).Select(result => ($"{result.Map.System} {result.Map.File}", result.Fault)));
        Assert.InRange(refused.Count, 0, results.Count / 3);
    }

    private static void AssertNone(IEnumerable<(string File, string? Fault)> results)
    {
        var faults = results.Where(result => result.Fault is not null).ToList();
        Assert.True(faults.Count == 0, $"{faults.Count} faults:\n{string.Join('\n', faults.Take(40))}");
    }

    private static string? Compare(Written map, HeightGrid grid)
    {
        if ((grid.Columns, grid.Columns * grid.Rows) != (map.Columns, map.Heights.Length))
        {
            var rows = map.Heights.Length / map.Columns;
            return $"its shape is {grid.Columns} x {grid.Rows}, and not {map.Columns} x {rows}";
        }

        double[] frame = [grid.CellSize, grid.CellSizeY, grid.Min.X, grid.Min.Y];
        if (frame.Zip([.. map.Cell, .. map.Origin]).Any(pair => Math.Abs(pair.First - pair.Second) > 1e-7))
        {
            return $"its cell size and origin are {string.Join(", ", frame)}";
        }

        for (var i = 0; i < map.Heights.Length; i++)
        {
            var (z, expected) = (grid.Sample(i % grid.Columns, i / grid.Columns), map.Heights[i]);
            if (expected is null ? !double.IsNaN(z) : !(Math.Abs(z - expected.Value) < 1e-9))
            {
                return $"sample {i} is {z}, and not {expected}";
            }
        }

        return null;
    }

    private async Task<List<Written>> Write(string group)
    {
        var script = Path.Combine(Workplace.Checkout, "tests/system/Maps/write_maps.py");
        var json = await _place.Run("/usr/bin/python3", script, group);
        var maps = JsonSerializer.Deserialize<List<Written>>(json, JsonSerializerOptions.Web)!;
        Assert.NotEmpty(maps);
        return maps;
    }

    /// <summary>What is wrong with the reading of a file, or null.</summary>
    private string? Check(Written map)
    {
        var options = new GridOptions
        {
            CellSize = map.Options.Cell?[0],
            CellSizeY = map.Options.Cell?[1],
            HeightRange = map.Options.Range is [var black, var white] ? (black, white) : null,
        };
        try
        {
            var grid = (HeightGrid)TerrainFile.Load(_place[map.File], options);
            return map.Refusal is null ? Compare(map, grid) : "it was read";
        }
        catch (InputException error)
        {
            return map.Refusal is not null && error.Cause.Contains(map.Refusal) ? null : $"refused: {error.Cause}";
        }
    }

    private sealed record Options(double[]? Cell, double[]? Range);

    /// <summary>A file, and either the grid that it must give, from the south-west, or a part of its refusal.</summary>
    private sealed record Written(
        string File,
        Options Options,
        int Columns,
        double[] Cell,
        double[] Origin,
        double?[] Heights,
        string? Refusal,
        string? System);
}
