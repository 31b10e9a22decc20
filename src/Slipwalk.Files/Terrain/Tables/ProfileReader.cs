using System.Runtime.InteropServices;

namespace Slipwalk.Files;

/// <summary>Reads a table of x and z.</summary>
internal static class ProfileReader
{
    public static Profile Read(TerrainInput input, NumberTable table, TableHeader header)
    {
        var columns = ProfileColumns.Choose(table, header);
        GridOptionException.Unless(
            input.Options.FirstRow == GridEdge.North, "first_row", "is only for grids, and this file is a profile");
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
                        + "give the distance along the line and the height, or name the columns x, y and z");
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

        if (input.Options.Origin is { } origin)
        {
            var first = x[0];
            x = x.ConvertAll(along => along - first + origin.X);
        }

        return new(CollectionsMarshal.AsSpan(x), CollectionsMarshal.AsSpan(z));
    }

    private static (LengthUnit Along, LengthUnit Up) Units(TableHeader header, ProfileColumns columns)
    {
        var units = header.Units([columns.Along, columns.Up], ProfileColumns.ExampleHeader);
        header.RefuseDepth(columns.Up);
        if (units is [var along, var up])
        {
            return (along, up);
        }

        var fallback = header.DefaultUnit(ProfileColumns.ExampleHeader);
        return (fallback, fallback);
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

        if (Math.Max(Math.Abs(x[^1]), Math.Abs(z)) > Require.CoordinateMax)
        {
            throw table.Error(Invariant($"x and z must lie within {Require.CoordinateMax:0} m of zero"));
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
