namespace Slipwalk.Files;

/// <summary>Which columns of a table hold the x, y and z of its points.</summary>
internal sealed record PointColumns(int X, int Y, int Z)
{
    /// <summary>The columns, if the table is a list of points and not a profile.</summary>
    public static PointColumns? Find(NumberTable table, TableHeader header)
    {
        var named = ByName(table, header);
        var columns = named ?? ByOrder(table.NumericColumns, header);
        return columns is not null && columns.LeavesALine(table, mayBeIndexed: named is null) ? columns : null;
    }

    public static PointColumns? ByName(NumberTable table, TableHeader header)
    {
        var columns = table.NumericColumns;
        RefuseDegrees(header, columns);

        // A profile may give each point's place on the map, beside its distance.
        var roles = Array.ConvertAll(columns, header.RoleOf);
        if (roles.Contains(Role.Along) && roles.Contains(Role.Height) && !roles.Contains(Role.Across))
        {
            return null;
        }

        // A column of heights may be mostly empty.
        var axes = Enumerable.Range(0, header.Count).ToLookup(column => header.Words(header.Name(column))
            .Select(ColumnNames.AxisOf)
            .FirstOrDefault(axis => axis != Role.Unknown));

        // Beside x and y, the one column that is left has the heights, whatever it is called.
        var heights = axes.Contains(Role.Height)
            ? axes[Role.Height]
            : axes[Role.Unknown].Intersect(columns).Where(column => header.RoleOf(column) != Role.Index);
        int[] along = [.. axes[Role.Along].Intersect(columns)];
        int[] across = [.. axes[Role.Across].Intersect(columns)];
        return (along, across, heights.ToArray()) switch
        {
            ([var x], [var y], [var z]) => new(x, y, z),
            _ => null,
        };
    }

    private static void RefuseDegrees(TableHeader header, int[] columns)
    {
        var inDegrees = columns.Count(column => header.Words(header.Name(column)).Any(ColumnNames.IsDegrees));
        var hasMetres = columns.Any(column => header.RoleOf(column) == Role.Along
            || header.Words(header.Name(column)).Any(word => ColumnNames.AxisOf(word) == Role.Along));
        if (inDegrees >= 2 && !hasMetres)
        {
            throw header.Error("its places are longitudes and latitudes; give x and y in metres, as in their UTM zone");
        }
    }

    private static PointColumns? ByOrder(int[] columns, TableHeader header)
    {
        var hasIndex = columns.Length == 4 && header.RoleOf(columns[0]) == Role.Index;
        if (columns[(hasIndex ? 1 : 0)..] is not [var x, var y, var z])
        {
            return null;
        }

        var namesAllow = (header.RoleOf(x), header.RoleOf(y), header.RoleOf(z))
            is (Role.Unknown, Role.Unknown, Role.Unknown or Role.Height);

        // The words of a title or a comment say nothing against it, unless they may name a profile.
        var mayBeProfile = columns.Any(column => header.RoleOf(column) == Role.Along)
            || (header.RoleOf(x) == Role.Index && !header.LacksCorner);
        return namesAllow || (header.MayBeTitle && !mayBeProfile) ? new(x, y, z) : null;
    }

    // A profile may have a y that stays the same, or an index before its x and z.
    private bool LeavesALine(NumberTable table, bool mayBeIndexed)
    {
        var yChanges = false;
        var xCounts = mayBeIndexed;
        (double X, double Y)? first = null;
        for (var row = 0; row <= Profile.PointsMax && (xCounts || !yChanges) && table.Next(); row++)
        {
            var (x, y) = (table.NumberIfAny(X), table.NumberIfAny(Y));
            if (double.IsNaN(x + y))
            {
                // Whichever reader comes next reports it.
                break;
            }

            first ??= (x, y);
            yChanges |= y != first.Value.Y;
            xCounts &= x == first.Value.X + row && double.IsInteger(x);
        }

        table.Rewind();
        return yChanges && !xCounts;
    }
}
