using System.Runtime.InteropServices;

namespace Slipwalk.Files;

/// <summary>Reads a table of x and z.</summary>
internal static class ProfileReader
{
    public static Profile Read(NumberTable table)
    {
        var header = new TableHeader(table);
        var columns = ProfileColumns.Choose(table, header);
        var (alongUnit, upUnit) = Units(header, columns);
        var index = new IndexColumn(table, header, columns);
        List<double> x = [], z = [];
        double? firstY = null;
        while (table.Next())
        {
            RequireNoFurtherNumber(table, header);
            index.CheckRow();
            if (columns.Across is { } across)
            {
                firstY ??= table.Number(across);
                if (table.Number(across) != firstY)
                {
                    throw table.Error("y changes, so this is a list of points and not a profile; "
                        + "give the distance along the line and the height, or use a grid");
                }
            }

            x.Add(alongUnit.ToMetres(table.Number(columns.Along)));
            z.Add(upUnit.ToMetres(table.Number(columns.Up)));
            CheckLastPoint(table, x, z[^1]);
        }

        if (x.Count < 2 || x[^1] == x[0])
        {
            throw new InputException(table.Path, null, "a profile needs at least two points with different x");
        }

        return new(CollectionsMarshal.AsSpan(x), CollectionsMarshal.AsSpan(z));
    }

    private static (LengthUnit Along, LengthUnit Up) Units(TableHeader header, ProfileColumns columns)
    {
        var (along, up) = (header.Unit(columns.Along), header.Unit(columns.Up));
        var alongName = InputException.Quote(header.Name(columns.Along));
        var upName = InputException.Quote(header.Name(columns.Up));
        var onlyOneHasAUnit = (along is null) != (up is null);
        if (onlyOneHasAUnit && (along ?? up) != LengthUnit.Metre)
        {
            throw header.Error($"only one of {alongName} and {upName} has a unit; "
                + $"give both one, as in \"{ProfileColumns.ExampleHeader}\"");
        }

        if (header.IsDepth(columns.Up))
        {
            throw header.Error(
                $"{upName} may count downwards; give heights, which count upwards, and name the column z");
        }

        var fallback = along ?? up ?? header.DefaultUnit(ProfileColumns.ExampleHeader);
        return (along ?? fallback, up ?? fallback);
    }

    // A further cell may be a note. A number there shows that the row's cells have slipped.
    private static void RequireNoFurtherNumber(NumberTable table, TableHeader header)
    {
        var width = table.Width;
        if (table.Row.Count > width && header.Name(width) == "" && NumberText.IsNumber(table.Row[width]))
        {
            throw table.Error(Invariant($"this row has {table.Row.Count} cells, and the others have {width}"));
        }
    }

    // The library checks the same, but only here is the line known.
    private static void CheckLastPoint(NumberTable table, List<double> x, double z)
    {
        if (x.Count > Profile.PointsMax)
        {
            throw table.Error(Invariant($"a profile may have at most {Profile.PointsMax} points"));
        }

        if (Math.Max(Math.Abs(x[^1]), Math.Abs(z)) > GridRows.CoordinateMax)
        {
            throw table.Error(Invariant($"x and z must lie within {GridRows.CoordinateMax:0} m of zero"));
        }

        if (x.Count > 1 && x[^1] < x[^2])
        {
            throw table.Error(Invariant($"x runs backwards, from {x[^2]} m to {x[^1]} m; sort the rows by x"));
        }

        if (x[^1] - x[0] > Profile.LengthMax)
        {
            throw table.Error(Invariant($"a profile may be at most {Profile.LengthMax} m long"));
        }
    }
}
