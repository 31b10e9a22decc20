using static Slipwalk.Native.Arguments;

namespace Slipwalk.Native;

/// <summary>Checks and copies a slipwalk_map. Its counts are checked before any array is read.</summary>
internal static unsafe class MapArgument
{
    public static Map Read(in CMap map)
    {
        var hasGrid = map.Grid != default;
        var hasProfile = map.Profile != default;
        if (hasGrid == hasProfile)
        {
            var has = hasGrid ? "both" : "neither";
            throw new RefusedException(Result.BadArgument, $"map needs a grid or a profile, but has {has}");
        }

        return new()
        {
            Surface = hasGrid ? Read(map.Grid) : Read(map.Profile),
            Uncertainty = Optional((double*)map.Uncertainty),
            Friction = Optional((double*)map.Friction),
            Outside = Outside(map),
        };
    }

    /// <summary>Null to keep the last.</summary>
    private static MapOutside? Outside(in CMap map) => map.Outside switch
    {
        COutside.Keep => null,
        COutside.Level => MapOutside.Level,
        COutside.Unknown => MapOutside.Unknown,
        var other => throw new RefusedException(Result.BadInput, $"map.outside is {other}, which has no meaning"),
    };

    private static HeightGrid Read(CGrid grid)
    {
        var columns = Count(grid.Columns, "grid.columns", 2, HeightGrid.SideMax);
        var rows = Count(grid.Rows, "grid.rows", 2, HeightGrid.SideMax);
        var heights = Numbers(grid.Heights, "grid.heights", columns * rows);
        return new(heights, columns, (grid.CellX, grid.CellY), (grid.OriginX, grid.OriginY));
    }

    private static Profile Read(CProfile profile)
    {
        var points = Count(profile.Points, "profile.points", 1, Profile.PointsMax);
        return new(Numbers(profile.X, "profile.x", points), Numbers(profile.Z, "profile.z", points));
    }

    private static int Count(nuint count, string name, uint least, uint most) => count >= least && count <= most
        ? (int)count
        : throw new RefusedException(Result.BadInput, $"{name} must be between {least} and {most}, but is {count}");

    private static ReadOnlySpan<double> Numbers(nint address, string name, int count) =>
        new(Present((double*)address, name), count);
}
