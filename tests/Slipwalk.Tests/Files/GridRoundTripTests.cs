using Slipwalk.Files;
using static System.FormattableString;

namespace Slipwalk.Tests;

/// <summary>A random grid with random holes, written as its usual writer does, comes back as it was.</summary>
public class GridRoundTripTests : TerrainFileTest
{
    private const int Trials = 60;

    private readonly Random _random = new(1);

    [Fact]
    public void EsriGrids() => Repeat(() =>
    {
        // GDAL prints the marker as a double, and the samples as the floats that they are.
        var (rows, cell, origin) = (Ground(), Cell(), Origin());
        var marker = Pick(-9999, -9999.9, 1e20, float.MinValue, double.NegativeInfinity, Hole);
        var size = cell.X == cell.Y ? Invariant($"cellsize {cell.X}") : Invariant($"dx {cell.X}\ndy {cell.Y}");
        var corner = Invariant($"xllcorner {origin.X - cell.X / 2}\nyllcorner {origin.Y - cell.Y / 2}");
        var header = $"ncols {rows[0].Length}\nnrows {rows.Length}\n{corner}\n{size}\nNODATA_value {C(marker)}\n";
        var body = Lines(rows.Select(row => row.Select(z => C(double.IsNaN(z) ? (float)marker : z))), " ");
        AssertSame(rows, cell, origin, Load(header + body));
    });

    [Fact]
    public void MatricesFromPandas() => Repeat(() =>
    {
        var (rows, cell, origin) = (Ground(), Cell(), Origin());
        var (hasIndex, hasHeader, missing) = (Pick(true, false), Pick(true, false), Pick("", "", "NaN"));
        var table = rows.Select(row => row.Select(z => double.IsNaN(z) ? missing : Invariant($"{z:0.0###}")));
        if (hasIndex)
        {
            table = table.Select((row, i) => row.Prepend(Invariant($"{i}")));
        }

        if (hasHeader)
        {
            var names = Enumerable.Range(0, rows[0].Length).Select(i => Invariant($"{i}"));
            table = table.Prepend(hasIndex ? names.Prepend("") : names);
        }

        AssertSame(rows, cell, origin, Load(Lines(table, Pick(",", ";", "\t")), Given(cell, origin)));
    });

    [Fact]
    public void MatricesFromNumPy() => Repeat(() =>
    {
        var (rows, cell) = (Ground(least: 2), Cell());
        var table = rows.Select(row => row.Select(z => double.IsNaN(z) ? "nan" : Invariant($"{z:e18}")));
        AssertSame(rows, cell, (0, 0), Load(Lines(table, Pick(" ", ",")), Given(cell)));
    });

    [Fact]
    public void PngImages() => Repeat(() =>
    {
        var (rows, cell, origin) = (Ground(least: 2, "u2"), Cell(), Origin());
        var png = new Png(rows[0].Length, rows.Length, 16, 4, Pixel)
        {
            Interlaced = Pick(true, false),
            Cut = data => data.Chunk(_random.Next(1, 99)).SelectMany(part => Pick<byte[][]>([part], [[], part, []])),
        };
        var grid = Load(png.Bytes(), Given(cell, origin) with { HeightRange = (0, ushort.MaxValue) });
        AssertSame(rows, cell, origin, grid);

        int[] Pixel(int x, int y) => double.IsNaN(rows[y][x]) ? [0, 0] : [(int)rows[y][x], ushort.MaxValue];
    });

    [Fact]
    public void NumPyArrays() => Repeat(() =>
    {
        var type = Pick(Samples.Types);
        var (rows, cell, origin) = (Ground(least: 2, type, hasHoles: type[0] == 'f'), Cell(), Origin());
        var bytes = Samples.Npy(rows, type, bigEndian: Pick(true, false), byColumns: Pick(true, false));
        AssertSame(rows, cell, origin, Load(bytes, Given(cell, origin)));
    });

    [Fact]
    public void GeoTiffs() => Repeat(() =>
    {
        var type = Pick(Samples.Types);
        var (rows, cell, origin) = (Ground(least: 2, type), Cell(), Origin());
        var marker = type[0] == 'f' ? Pick(-9999.9, Hole) : 127;
        var compression = Pick(GeoTiff.None, GeoTiff.PackBits, GeoTiff.Lzw, GeoTiff.Deflate, GeoTiff.Zstandard);
        var isPoint = Pick(true, false);
        var inset = isPoint ? 0 : 0.5;
        var (west, north) = (origin.X - inset * cell.X, origin.Y + (rows.Length - 1 + inset) * cell.Y);
        var tiff = new GeoTiff([.. rows.Select(row => row.Select(z => double.IsNaN(z) ? marker : z).ToArray())], type)
        {
            BigEndian = Pick(true, false),
            Tiled = Pick(true, false),
            Compression = compression,
            Predictor = compression is GeoTiff.None or GeoTiff.PackBits ? 1 : _random.Next(1, type[0] == 'f' ? 4 : 3),
            Tags =
            [
                .. GeoTiff.Placed(west, north, cell.X, cell.Y),
                GeoTiff.Keys(1024, 1, 1025, (ushort)(isPoint ? 2 : 1), 3072, 32_633),
                (42_113, C(marker)),
            ],
        };
        AssertSame(rows, cell, origin, Load(tiff.Bytes()));
    });

    [Fact]
    public void ListsOfPoints() => Repeat(() =>
    {
        // A hole is marked, or else left out where its neighbours still show the grid's extent.
        var (rows, cell, origin) = (Ground(), Cell(), Origin());
        var (columns, missing) = (rows[0].Length, Pick("nan", "-9999"));
        var points = new List<string[]>();
        foreach (var (i, z) in rows.SelectMany(row => row).Index())
        {
            var (east, north) = (i % columns, rows.Length - 1 - i / columns);
            if (!double.IsNaN(z) || east * north == 0 || _random.Next(8) > 0)
            {
                var height = double.IsNaN(z) ? missing : C(z);
                points.Add([C(origin.X + east * cell.X), C(origin.Y + north * cell.Y), height]);
            }
        }

        var ordered = Pick(true, false) ? points : points.OrderBy(_ => _random.Next()).ToList();
        var table = Pick(true, false) ? ordered.Prepend(["X", "Y", "Z"]) : ordered;
        AssertSame(rows, cell, origin, Load(Lines(table, Pick(" ", ",", ";", "\t"))));
    });

    private static void Repeat(Action trial)
    {
        for (var i = 0; i < Trials; i++)
        {
            trial();
        }
    }

    private static void AssertSame(
        double[][] rows, (double X, double Y) cell, (double X, double Y) origin, HeightGrid grid)
    {
        Assert.Equal((rows[0].Length, rows.Length), (grid.Columns, grid.Rows));
        AssertFrame(grid, cell.X, cell.Y, origin.X, origin.Y);
        var found = RowsOf(grid).SelectMany(row => row).Select(z => Math.Round(z, 9));
        Assert.Equal(rows.SelectMany(row => row), found);
    }

    /// <summary>A number as C prints it.</summary>
    private static string C(double value) => Invariant($"{value}").Replace("Infinity", "inf").Replace("NaN", "nan");

    private static string Lines(IEnumerable<IEnumerable<string>> table, string separator) =>
        string.Concat(table.Select(row => string.Join(separator, row) + "\n"));

    private static GridOptions Given((double X, double Y) cell, (double, double)? origin = null) =>
        new() { CellSize = cell.X, CellSizeY = cell.Y, Origin = origin };

    private T Pick<T>(params T[] choices) => choices[_random.Next(choices.Length)];

    private (double X, double Y) Cell() => (Pick(0.05, 0.08, 2), Pick(0.05, 0.3, 2));

    private (double X, double Y) Origin() => (Pick(0, -3.25, 500_000.1), Pick(0, 7.5, 5_400_000.7));

    /// <summary>Heights that every type of their kind holds exactly. Whole edges are often holes.</summary>
    private double[][] Ground(int least = 4, string type = "f8", bool hasHoles = true)
    {
        var (columns, rows) = (_random.Next(least, 20), _random.Next(least, 20));
        var share = hasHoles ? Pick(0.05, 0.3, 0.7) : 0;
        var (west, east, north, south) = (Margin(), Margin(), Margin(), Margin());
        return [.. Enumerable.Range(0, rows).Select(y => Enumerable.Range(0, columns).Select(x => Z(x, y)).ToArray())];

        int Margin() => hasHoles ? Pick(0, 0, 1, 2) : 0;

        // A hole is certain, and so are two heights side by side.
        double Z(int x, int y)
        {
            var isKept = y == rows / 2 && (x == columns / 2 || x == columns / 2 - 1);
            var isInMargin = x < west || x >= columns - east || y < north || y >= rows - south;
            var isHole = (hasHoles && x + y == 1) || isInMargin || _random.NextDouble() < share;
            var z = type[0] switch
            {
                'f' => _random.Next(-99, 100) / 16.0,
                'i' => _random.Next(-99, 100),
                _ => _random.Next(100),
            };
            return isHole && !isKept ? Hole : z;
        }
    }
}
