using System.Runtime.InteropServices;
using static Slipwalk.Files.TableHeader;

namespace Slipwalk.Files;

/// <summary>Reads a table of x and z.</summary>
internal static class ProfileReader
{
    private const string Example = "x (m), z (m)";
    private const double CoordinateMax = 1e8;

    public static Profile Read(NumberTable table)
    {
        var header = new TableHeader(table);
        var (along, up, index, across) = Choose(table, header);
        var (alongUnit, upUnit) = (header.Unit(along), header.Unit(up));
        if (alongUnit is null != upUnit is null && (alongUnit ?? upUnit) != LengthUnit.Metre)
        {
            throw header.Error($"only one of {InputException.Quote(header.Name(along))} and {InputException.Quote(header.Name(up))} has a unit; give both one, as in \"{Example}\"");
        }

        if (header.IsDepth(up))
        {
            throw header.Error($"{InputException.Quote(header.Name(up))} may count downwards; give heights, which count upwards, and name the column z");
        }

        var counted = header.Line is not null && table.NumericColumns[0] == 0 && header.RoleOf(0) == Role.Index;
        var fallback = alongUnit ?? upUnit ?? header.DefaultUnit(Example);
        List<double> x = [], z = [];
        double lastIndex = double.NegativeInfinity, firstAcross = 0;
        while (table.Next())
        {
            if (table.Row.Count > table.Width && header.Name(table.Width) == "" && NumberText.IsNumber(table.Row[table.Width]))
            {
                throw table.Error(Invariant($"this row has {table.Row.Count} cells, and the others have {table.Width}"));
            }

            if (counted && !table.Row[0].IsEmpty && !table.Row[0].ContainsAnyInRange('0', '9'))
            {
                throw table.Error($"{InputException.Quote(table.Row[0])} stands where the other rows have their number, so this may be a total and not a point; remove the row");
            }

            if (index is { } counter)
            {
                // A named index may skip, as after filtering. Without a name, only counting tells it from a coordinate.
                var (number, named) = (table.Number(counter), header.Line is not null && header.RoleOf(counter) == Role.Index);
                lastIndex = double.IsInteger(number) && (x.Count == 0 || (named ? number > lastIndex : number == lastIndex + 1)) ? number : throw TooManyColumns(table, table.Line);
            }

            if (across is { } y && (x.Count == 0 ? firstAcross = table.Number(y) : table.Number(y)) != firstAcross)
            {
                throw table.Error("y changes, so this is a list of points and not a profile; give the distance along the line and the height, or use a grid");
            }

            x.Add((alongUnit ?? fallback).ToMetres(table.Number(along)));
            z.Add((upUnit ?? fallback).ToMetres(table.Number(up)));
            Check(table, x, z[^1]);
        }

        return x.Count >= 2 && x[^1] > x[0]
            ? new(CollectionsMarshal.AsSpan(x), CollectionsMarshal.AsSpan(z))
            : throw new InputException(table.Path, null, "a profile needs at least two points with different x");
    }

    private static void Check(NumberTable table, List<double> x, double z)
    {
        var cause = x.Count > Profile.PointsMax ? Invariant($"a profile may have at most {Profile.PointsMax} points")
            : Math.Max(Math.Abs(x[^1]), Math.Abs(z)) > CoordinateMax ? Invariant($"x and z must lie within {CoordinateMax:0} m of zero")
            : x.Count > 1 && x[^1] < x[^2] ? Invariant($"x runs backwards, from {x[^2]} m to {x[^1]} m; sort the rows by x")
            : x[^1] - x[0] > Profile.LengthMax ? Invariant($"a profile may be at most {Profile.LengthMax} m long")
            : null;
        if (cause is not null)
        {
            throw table.Error(cause);
        }
    }

    private static (int Along, int Up, int? Index, int? Across) Choose(NumberTable table, TableHeader header)
    {
        var columns = table.NumericColumns;
        var roles = columns.ToLookup(header.RoleOf);
        int[] along = [.. roles[Role.Along]], across = [.. roles[Role.Across]], up = [.. roles[Role.Height]];
        return (along, across, up, columns) switch
        {
            ([var x], [var y], [var z], _) => (x, z, null, y),
            ([var x], [], [var z], _) when columns.Length != 3 || header.Name(columns[0]) != "" => (x, z, null, null),
            ([var x], [var y], [], _) when columns.All(column => header.RoleOf(column) != Role.Unknown) => (x, y, null, null),
            (_, _, _, [var first, _]) when header.Name(first) == "" && header.RoleOf(first) == Role.Index =>
                throw header.Error($"the first column has no name, so it looks like an index and not like x; name both columns, as in \"{Example}\""),
            (_, _, _, [var first, var second]) => Reversed(first, second) ? (second, first, null, null) : (first, second, null, null),
            (_, _, _, [var index, var first, var second]) when header.RoleOf(index) is Role.Index || (header.RoleOf(index) is Role.Unknown && header.UnitOf(header.Name(index)) is null) =>
                Reversed(first, second) ? (second, first, index, null) : (first, second, index, null),
            _ => throw TooManyColumns(table, header.Line),
        };

        bool Reversed(int first, int second) => (header.RoleOf(first), header.RoleOf(second)) switch
        {
            (Role.Height or Role.Across, Role.Along) => true,
            (Role.Height, Role.Unknown) or (Role.Unknown, Role.Along) => !header.MayBeTitle,
            _ => false,
        };
    }

    private static InputException TooManyColumns(NumberTable table, int? line) => new(table.Path, line, Invariant(
        $"there are {table.NumericColumns.Length} columns of numbers. For a profile, name two of them x and z in a header; for a grid of heights, give cell_size"));
}
