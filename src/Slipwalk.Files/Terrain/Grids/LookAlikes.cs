namespace Slipwalk.Files;

/// <summary>Tells coordinates from a narrow matrix of heights, so that x and y are never walked on.</summary>
internal static class LookAlikes
{
    /// <summary>The most columns of a list of points: a position, a colour and a normal.</summary>
    public const int ColumnsMax = 9;

    /// <summary>The fewest rows in which columns differ by design, and not by chance.</summary>
    private const int RowsMin = 8;

    /// <summary>How many times further coordinates range than the heights beside them do, at least.</summary>
    private const double SpreadRatio = 4;

    /// <summary>
    /// How many cell sizes apart two columns' ranges lie if one is of map coordinates. No cliff is so tall.
    /// </summary>
    private const double FarApart = 100;

    /// <summary>Whether the first two columns look like x and y, or the first of two like a profile's x.</summary>
    /// <param name="values">A table, row by row.</param>
    /// <param name="columns">Its columns.</param>
    /// <param name="cellSize">The distance between its columns if it is a matrix, in the values' unit.</param>
    public static bool AreCoordinates(double[] values, int columns, double cellSize)
    {
        if (columns is < 2 or > ColumnsMax)
        {
            return false;
        }

        var (x, y) = (Column(0), Column(1));
        if (x.Any(double.IsNaN) || y.Any(double.IsNaN))
        {
            return false;
        }

        if (columns == 2)
        {
            var runsOn = x.Zip(x.Skip(1)).All(pair => pair.Second >= pair.First);
            return x.Length >= RowsMin && runsOn && RangesFurther(x, y);
        }

        var z = Array.FindAll(Column(2), double.IsFinite);
        var isCloud = x.Length >= RowsMin && z.Length > 0
            && ((RangesFurther(x, z) && RangesFurther(y, z)) || LieApart(x, z) || LieApart(y, z));
        return isCloud || IsLattice(x, y);

        double[] Column(int column) => [.. values.Where((_, i) => i % columns == column)];

        bool RangesFurther(double[] a, double[] b) => Spread(a) > SpreadRatio * Spread(b) && Spread(a) > cellSize;

        bool LieApart(double[] a, double[] b) =>
            Spread(a) > 0 && Math.Max(a.Min() - b.Max(), b.Min() - a.Max()) > FarApart * cellSize;
    }

    private static double Spread(double[] values) => values.Max() - values.Min();

    // Every x occurs once with every y.
    private static bool IsLattice(double[] x, double[] y)
    {
        var (columns, rows) = (x.Distinct().Count(), y.Distinct().Count());
        return columns > 1 && rows > 1 && columns * rows == x.Length && x.Zip(y).Distinct().Count() == x.Length;
    }
}
