using System.Text;

namespace Slipwalk.Play;

/// <summary>A square with walls and a mound, around which a way has to be found. All is in walker's heights.</summary>
internal static class Yard
{
    public static readonly Waypoint Start = new(2, 3);
    public static readonly Waypoint Goal = new(11, 9);

    private const double Side = 14;
    private const int Cells = 224;

    /// <summary>Too high to climb, and low enough to see the walker over.</summary>
    private const double WallHeight = 0.7;

    private const double MoundRadius = 3;
    private const double MoundHeight = 0.4;

    private static readonly (double West, double South, double East, double North)[] Walls =
    [
        (4.5, 1, 5, 5), (1.5, 7.5, 5, 8), (7.5, 4, 8, 9), (8, 4, 10.5, 4.5), (4, 10.5, 5, 11.5), (12, 1.5, 13, 2.5),
    ];

    /// <summary>The yard as an ESRI ASCII grid, for a walker of some height in metres.</summary>
    public static string EsriText(double height)
    {
        const double Cell = Side / Cells;
        var text = new StringBuilder(Invariant($"ncols {Cells + 1}\nnrows {Cells + 1}\nxllcenter 0\nyllcenter 0\n"));
        text.Append(Invariant($"cellsize {Cell * height:0.######}\n"));
        for (var row = Cells; row >= 0; row--)
        {
            var heights = Enumerable.Range(0, Cells + 1).Select(column => height * Height(column * Cell, row * Cell));
            text.AppendJoin(' ', heights.Select(z => Invariant($"{z:0.####}"))).Append('\n');
        }

        return text.ToString();
    }

    private static double Height(double x, double y)
    {
        if (Walls.Any(wall => x >= wall.West && x <= wall.East && y >= wall.South && y <= wall.North))
        {
            return WallHeight;
        }

        var fromTop = Math.Min(1, double.Hypot(x - Goal.X, y - Goal.Y) / MoundRadius);
        return MoundHeight * (1 + Math.Cos(Math.PI * fromTop)) / 2;
    }
}
