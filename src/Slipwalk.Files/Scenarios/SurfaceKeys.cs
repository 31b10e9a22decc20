namespace Slipwalk.Files;

/// <summary>What a [terrain] or [map] table says about its shape.</summary>
internal sealed record SurfaceSource(Section Keys, List<Segment> Segments, string? File, GridOptions Grid);

/// <summary>The keys that give a shape to [terrain] and to [map] alike.</summary>
internal static class SurfaceKeys
{
    private enum SegmentType
    {
        Flat,
        Ramp,
        Stairs,
        Wave,
        Gap,
        Stones,
    }

    /// <summary>The keys of <see cref="GridOptions"/>.</summary>
    public static IReadOnlyList<string> OfGrid { get; } = ["cell_size", "height_range", "first_row", "origin"];

    /// <summary>Null if the table says nothing about its shape.</summary>
    public static SurfaceSource? Read(Section keys)
    {
        var segments = keys.Tables("segments").ConvertAll(Segment);
        var file = keys.Text("file");
        var grid = Grid(keys);
        if (file is not null && keys.Has("segments"))
        {
            throw keys.Error("file", "cannot be given together with segments");
        }

        // In a map, no segments means the terrain's shape, and an empty list means level ground.
        keys.OmitUnlessGiven("segments");
        keys.OmitUnlessGiven("first_row");
        var saysSomething = file is not null || keys.Has("segments") || grid != new GridOptions();
        return saysSomething ? new(keys, segments, file, grid) : null;
    }

    /// <summary>Grid options from overrides alone, whose keys may begin with "terrain." as in a scenario.</summary>
    public static GridOptions Grid(IEnumerable<Override> overrides)
    {
        const string Prefix = "terrain.";
        var root = new Node(new("", null), new Table());
        foreach (var change in overrides)
        {
            var hasPrefix = change.Key.StartsWith(Prefix, StringComparison.Ordinal);
            var bare = hasPrefix ? change with { Key = change.Key[Prefix.Length..] } : change;
            bare.Apply(root);
        }

        var keys = new Section(root);
        var grid = Grid(keys);
        keys.Close(keys);
        return grid;
    }

    private static GridOptions Grid(Section keys)
    {
        var range = keys.Numbers("height_range", "black, white");
        var cell = keys.OneOrTwo("cell_size", "x, y");
        var firstRow = keys.Choice<GridEdge>("first_row", GridEdge.North);
        var origin = keys.Numbers("origin", "x, y");
        return new()
        {
            CellSize = cell?[0],
            CellSizeY = cell is [_, var alongY] ? alongY : null,
            HeightRange = range is null ? null : (range[0], range[1]),
            FirstRow = firstRow,
            Origin = origin is null ? null : (origin[0], origin[1]),
        };
    }

    private static Segment Segment(Section keys) => keys.Choice<SegmentType>("type", null) switch
    {
        SegmentType.Flat => new Segment.Flat { Length = keys.Number("length") },
        SegmentType.Ramp => Ramp(keys),
        SegmentType.Stairs => Stairs(keys),
        SegmentType.Wave => Wave(keys),
        SegmentType.Gap => Gap(keys),
        _ => Stones(keys),
    };

    private static Segment.Ramp Ramp(Section keys) => new()
    {
        Length = keys.Number("length"),
        Rise = keys.Optional("rise"),
        SlopeDeg = keys.Optional("slope_deg"),
    };

    private static Segment.Stairs Stairs(Section keys) => new()
    {
        Count = keys.Count("count"),
        Rise = keys.Number("rise"),
        Run = keys.Number("run"),
    };

    private static Segment.Wave Wave(Section keys)
    {
        var wave = new Segment.Wave { Length = keys.Number("length"), Height = keys.Number("height") };
        return wave with { Wavelength = keys.Number("wavelength", wave.Length) };
    }

    private static Segment.Gap Gap(Section keys)
    {
        var gap = new Segment.Gap { Length = keys.Number("length") };
        return gap with { Depth = keys.Number("depth", gap.Depth) };
    }

    private static Segment.Stones Stones(Section keys)
    {
        var stones = new Segment.Stones
        {
            Count = keys.Count("count"),
            Length = keys.Number("length"),
            GapMin = keys.Number("gap_min"),
            GapMax = keys.Number("gap_max"),
        };
        return stones with
        {
            RiseMax = keys.Number("rise_max", stones.RiseMax),
            Depth = keys.Number("depth", stones.Depth),
        };
    }
}
