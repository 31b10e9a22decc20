namespace Slipwalk.Files;

/// <summary>Which columns of a table make a profile.</summary>
/// <param name="Along">The column of x.</param>
/// <param name="Up">The column of z.</param>
/// <param name="Across">A column of y, which must not change.</param>
/// <param name="Index">A column that is left out only as long as it numbers the rows.</param>
internal sealed record ProfileColumns(int Along, int Up, int? Across = null, int? Index = null)
{
    public const string ExampleHeader = "x (m), z (m)";

    public static ProfileColumns Choose(NumberTable table, TableHeader header) =>
        ByName(table.NumericColumns, header) ?? ByOrder(table, header);

    public static InputException TooMany(NumberTable table, int? line)
    {
        // A narrow table is more often a list than a matrix, and with cell_size its coordinates would be heights.
        var columns = table.NumericColumns.Length;
        var advice = columns > LookAlikes.ColumnsMax || (columns > 3 && !MayBeList(table))
            ? "for a grid of heights, give cell_size"
            : "for the points of a grid, name three of them x, y and z";
        return new(table.Path, line, Invariant(
            $"there are {columns} columns of numbers. For a profile, name two of them x and z in a header; {advice}"));
    }

    // A list has more rows than columns.
    private static bool MayBeList(NumberTable table)
    {
        var rows = 0;
        table.Rewind();
        while (rows <= table.Width && table.Next())
        {
            rows++;
        }

        return rows > table.Width;
    }

    private static ProfileColumns? ByName(int[] columns, TableHeader header)
    {
        var roles = columns.ToLookup(header.RoleOf);
        int[] along = [.. roles[Role.Along]];
        int[] across = [.. roles[Role.Across]];
        int[] up = [.. roles[Role.Height]];

        // A header that is one name short may lack its last name and not its first, so the index must be checked.
        var mayBeShifted = columns.Length == 3 && header.Name(columns[0]) == "";
        return (along, across, up) switch
        {
            ([var x], [var y], [var z]) => new(x, z, Across: y),
            ([var x], [], [var z]) when !mayBeShifted => new(x, z),
            ([var x], [var y], []) when !roles.Contains(Role.Unknown) => new(x, Up: y),
            _ => null,
        };
    }

    private static ProfileColumns ByOrder(NumberTable table, TableHeader header)
    {
        switch (table.NumericColumns)
        {
            case [var first, _] when header.Name(first) == "" && header.RoleOf(first) == Role.Index:
                throw header.Error("the first column has no name, so it looks like an index and not like x; "
                    + $"name both columns, as in \"{ExampleHeader}\"");
            case [var first, var second]:
                return Pair(header, first, second);
            case [var index, var first, var second] when MayBeIndex(header, index):
                return Pair(header, first, second) with { Index = index };
            default:
                throw TooMany(table, header.Line);
        }
    }

    private static bool MayBeIndex(TableHeader header, int column) => header.RoleOf(column) switch
    {
        Role.Index => true,
        Role.Unknown => header.UnitOf(header.Name(column)) is null,
        _ => false,
    };

    /// <summary>Two columns are x and then z, unless their names say the reverse.</summary>
    private static ProfileColumns Pair(TableHeader header, int first, int second)
    {
        var reversed = (header.RoleOf(first), header.RoleOf(second)) switch
        {
            (Role.Height or Role.Across, Role.Along) => true,
            (Role.Height, Role.Unknown) or (Role.Unknown, Role.Along) => !header.MayBeTitle,
            _ => false,
        };
        return reversed ? new(second, first) : new(first, second);
    }
}
