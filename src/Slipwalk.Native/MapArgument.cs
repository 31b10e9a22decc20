using static Slipwalk.Native.Arguments;

namespace Slipwalk.Native;

/// <summary>Checks a slipwalk_map. Its counts are checked before any array is read.</summary>
internal static unsafe class MapArgument
{
    /// <summary>Hands a map to a controller. A grid is only viewed, so that this allocates nothing.</summary>
    public static void Post(in CMap map, SharedController controller)
    {
        var hasGrid = map.Grid != default;
        var hasProfile = map.Profile != default;
        if (hasGrid == hasProfile)
        {
            var has = hasGrid ? "both" : "neither";
            throw new RefusedException(Result.BadArgument, $"map needs a grid or a profile, but has {has}");
        }

        var (uncertainty, friction) = (Optional((double*)map.Uncertainty), Optional((double*)map.Friction));
        if (hasGrid)
        {
            controller.UpdateMap(
                View(map.Grid) with { Uncertainty = uncertainty, Friction = friction, Outside = Outside(map) });
        }
        else
        {
            var profile = new Map { Surface = Read(map.Profile), Uncertainty = uncertainty, Friction = friction };
            controller.UpdateMap(profile with { Outside = Outside(map) });
        }
    }

    /// <summary>Null to keep the last.</summary>
    private static MapOutside? Outside(in CMap map) => map.Outside switch
    {
        COutside.Keep => null,
        COutside.Level => MapOutside.Level,
        COutside.Unknown => MapOutside.Unknown,
        var other => throw new RefusedException(Result.BadInput, $"map.outside is {other}, which has no meaning"),
    };

    private static GridView View(CGrid grid)
    {
        var columns = Count(grid.Columns, "grid.columns", 2, HeightGrid.SideMax);
        var rows = Count(grid.Rows, "grid.rows", 2, HeightGrid.SideMax);
        return new()
        {
            Heights = Numbers(grid.Heights, "grid.heights", columns * rows),
            Columns = columns,
            CellSize = (grid.CellX, grid.CellY),
            Origin = (grid.OriginX, grid.OriginY),
        };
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
