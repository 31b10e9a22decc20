using System.Runtime.InteropServices;
using System.Xml.Linq;
using static Slipwalk.Mujoco.MjcfAttributes;

namespace Slipwalk.Mujoco;

/// <summary>
/// A square of the true ground as a height field. Its knots divide the cells of the ground's own lattice, so that the
/// creases of the two coincide.
/// </summary>
/// <param name="ground">The true ground.</param>
/// <param name="origin">The square's middle, which is the origin of MuJoCo's world.</param>
/// <param name="range">Half its side, m.</param>
internal sealed class MujocoField(Ground ground, Vec3 origin, double range)
{
    /// <summary>
    /// The most cells across the square. Each triangle under a sole costs a contact.
    /// </summary>
    private const double CellsMax = 150;

    /// <summary>The fewest. A triangle gives one contact, and a sole needs several.</summary>
    private const double CellsMin = 80;

    /// <summary>How far the triangles may lie from the ground before the cells are made finer, m.</summary>
    private const double Tolerance = 0.001;

    /// <summary>The thickness of a level part's box, into which the field is sunk, m.</summary>
    private const float TerraceDepth = 0.05f;

    private const string FileName = "ground.bin";

    /// <inheritdoc cref="MujocoGround.Write"/>
    public (XElement[] Sections, double Cell) Write(string folder)
    {
        var (x, y) = Axes(CellsMin);
        if (!IsTrue(x, y))
        {
            (x, y) = Axes(CellsMax);
        }

        var heights = new float[x.Count * y.Count];
        for (var i = 0; i < heights.Length; i++)
        {
            heights[i] = (float)Height(x.At(i % x.Count), y.At(i / x.Count));
        }

        var terraces = Terraces.Extract(heights, x.Count, TerraceDepth);
        using (var file = File.Create(Path.Combine(folder, FileName)))
        {
            file.Write(MemoryMarshal.AsBytes([y.Count, x.Count]));
            file.Write(MemoryMarshal.AsBytes(heights.AsSpan()));
        }

        // MuJoCo scales the samples to the range from 0 to 1, and needs a height above zero to scale them back.
        var lowest = heights.Min();
        var size = Numbers("size", x.Half, y.Half, Math.Max(heights.Max() - lowest, Vec3.Tiny), range);
        var place = Numbers("pos", x.First + x.Half - origin.X, y.First + y.Half - origin.Y, lowest);
        XElement[] sections =
        [
            new("asset", new XElement("hfield", Text("name", "ground"), Text("file", FileName), size)),
            new("worldbody", new XElement("geom", Text("type", "hfield"), Text("hfield", "ground"), place)),
            new("worldbody", terraces.Select(terrace => Box(x, y, terrace.Cells, terrace.Height))),
        ];
        return (sections, Math.Min(x.Spacing, y.Spacing));
    }

    private double Height(double x, double y) => ground.Height(x, y) - origin.Z;

    private XElement Box(Axis x, Axis y, CellBlock cells, double top)
    {
        var least = new Vec3(x.At(cells.West) - origin.X, y.At(cells.South) - origin.Y, top - TerraceDepth);
        var most = new Vec3(x.At(cells.East + 1) - origin.X, y.At(cells.North + 1) - origin.Y, top);
        var half = 0.5 * (most - least);
        return new("geom", Text("type", "box"), Vector("pos", least + half), Vector("size", half));
    }

    /// <summary>Knots for about a number of cells across, on the finer of the grid's lattice and the noise's.</summary>
    private (Axis X, Axis Y) Axes(double cells)
    {
        var wanted = 2 * range / cells;
        var noise = ground.NoiseSpacing ?? double.PositiveInfinity;
        if (ground.Surface is HeightGrid grid && Math.Min(grid.CellSize, grid.CellSizeY) < noise)
        {
            var x = Along(origin.X, grid.Min.X, grid.CellSize, wanted);
            return (x, Along(origin.Y, grid.Min.Y, grid.CellSizeY, wanted));
        }

        var cell = ground.NoiseSpacing ?? wanted;
        return (Along(origin.X, 0, cell, wanted), Along(origin.Y, 0, cell, wanted));
    }

    private Axis Along(double middle, double knot, double cell, double wanted)
    {
        var spacing = cell > wanted ? cell / Math.Round(cell / wanted) : cell * Math.Round(wanted / cell);
        var first = Math.Floor((middle - range - knot) / spacing);
        var last = Math.Ceiling((middle + range - knot) / spacing);
        return new(knot + first * spacing, spacing, (int)(last - first) + 1);
    }

    /// <summary>Whether the middle of each cell's diagonal lies on the ground.</summary>
    private bool IsTrue(Axis x, Axis y)
    {
        for (var row = 0; row + 1 < y.Count; row++)
        {
            for (var column = 0; column + 1 < x.Count; column++)
            {
                var ends = Height(x.At(column), y.At(row)) + Height(x.At(column + 1), y.At(row + 1));
                if (Math.Abs(ends / 2 - Height(x.At(column + 0.5), y.At(row + 0.5))) > Tolerance)
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>The knots along x or y, in the true world.</summary>
    private readonly record struct Axis(double First, double Spacing, int Count)
    {
        public double Half => 0.5 * (Count - 1) * Spacing;

        public double At(double index) => First + index * Spacing;
    }
}
