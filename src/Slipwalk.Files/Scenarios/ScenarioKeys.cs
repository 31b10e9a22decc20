namespace Slipwalk.Files;

/// <summary>Every key of a scenario file, and the setting that it fills. Defaults and ranges are the library's.</summary>
internal static class ScenarioKeys
{
    public const int Format = 1;

    private enum SegmentType
    {
        Flat,
        Ramp,
        Stairs,
        Wave,
        Gap,
        Stones,
    }

    /// <summary>Reads all but the surfaces, which are built only once every key is known to be right.</summary>
    public static (Scenario Scenario, SurfaceSource? Terrain, SurfaceSource? Map) Read(Section root)
    {
        var format = root.Whole("format", Format);
        if (format != Format)
        {
            throw root.Error("format", format > Format ? Invariant($"is {format}, but this version of Slipwalk reads format {Format}; update Slipwalk") : Invariant($"must be {Format}"));
        }

        var usual = new Scenario();
        var scenario = new Scenario
        {
            Name = root.Text("name", usual.Name)!,
            Duration = root.Number("duration", usual.Duration),
            Seed = root.Whole("seed", usual.Seed),
            ControlRate = root.Number("control_rate", usual.ControlRate),
            RecordEvery = root.Count("record_every", usual.RecordEvery),
            OnViolation = root.Choice<ViolationPolicy>("on_violation", usual.OnViolation),
            Robot = Robot(root.Table("robot"), usual.Robot),
            Plant = Plant(root.Table("plant")),
            Gait = Gait(root.Table("gait"), usual.Gait),
            Controller = Controller(root.Table("controller"), usual.Controller),
            Terrain = Terrain(root.Table("terrain"), usual.Terrain, out var terrain),
            Map = Map(root.Table("map"), out var map),
            Start = Start(root.Table("start"), usual.Start),
            Sensors = Sensors(root.Table("sensors"), usual.Sensors),
            Pushes = root.Tables("push").ConvertAll(Push),
            Commands = root.Tables("command").ConvertAll(Command),
            Waypoints = root.Table("path").Points("waypoints", "x, y").ConvertAll(point => new Waypoint(point[0], point[1])),
        };
        root.Close(root);
        return (scenario, terrain, map);
    }

    /// <summary>Notes the defaults that follow from other settings.</summary>
    public static void FillDerived(Section root, Scenario scenario)
    {
        var (briefing, start, gains) = (scenario.Briefing(), scenario.InitialState().Position, scenario.Controller.WithDefaults());
        Fill("plant", ("mass", scenario.Robot.Mass), ("stiffness", scenario.Robot.Stiffness), ("damping", scenario.Robot.Damping));
        Fill("gait", ("speed", scenario.Gait.PreimpactSpeed is null ? scenario.Gait.MeanSpeed() : null));
        Fill("controller", ("kp", gains.Kp), ("kd", gains.Kd), ("k", gains.K), ("alpha", gains.Alpha));
        Fill("map", ("uncertainty", briefing.Map.Uncertainty), ("friction", briefing.Map.Friction));
        Fill("start", ("x", start.X), ("y", start.Y));

        void Fill(string table, params ReadOnlySpan<(string Key, double? Value)> values)
        {
            foreach (var (key, value) in values)
            {
                ((Section)root.Used[table]!).Used[key] ??= value;
            }
        }
    }

    private static Robot Robot(Section keys, Robot usual) => new()
    {
        Mass = keys.Number("mass", usual.Mass),
        Stiffness = keys.Number("stiffness", usual.Stiffness),
        Damping = keys.Number("damping", usual.Damping),
        LegMin = keys.Number("leg_min", usual.LegMin),
        LegMax = keys.Number("leg_max", usual.LegMax),
        InputMax = keys.Number("input_max", usual.InputMax),
        FootSpeedMax = keys.Number("foot_speed_max", usual.FootSpeedMax),
    };

    private static PlantSettings Plant(Section keys) => new() { Mass = keys.Optional("mass"), Stiffness = keys.Optional("stiffness"), Damping = keys.Optional("damping") };

    private static Gait Gait(Section keys, Gait usual) => new()
    {
        Speed = keys.Optional("speed"),
        PreimpactSpeed = keys.Optional("preimpact_speed"),
        LateralSpeed = keys.Number("lateral_speed", usual.LateralSpeed),
        Height = keys.Number("height", usual.Height),
        SingleSupportDuration = keys.Number("single_support", usual.SingleSupportDuration),
        DoubleSupportDuration = keys.Number("double_support", usual.DoubleSupportDuration),
        SwingHeight = keys.Number("swing_height", usual.SwingHeight),
        StepWidth = keys.Number("step_width", usual.StepWidth),
    };

    private static ControllerSettings Controller(Section keys, ControllerSettings usual) => new()
    {
        Kind = keys.Choice<ControllerKind>("kind", usual.Kind),
        Stepping = keys.Choice<SteppingLaw>("stepping", usual.Stepping),
        Vertical = keys.Choice<VerticalLaw>("vertical", usual.Vertical),
        Kp = keys.Optional("kp"),
        Kd = keys.Optional("kd"),
        Gamma = keys.Number("gamma", usual.Gamma),
        K = keys.Optional("k"),
        Alpha = keys.Optional("alpha"),
        TubeRatio = keys.Number("tube_ratio", usual.TubeRatio),
        TubeMargin = keys.Number("tube_margin", usual.TubeMargin),
        SlackWeight = keys.Number("slack_weight", usual.SlackWeight),
        Smoothing = keys.Number("smoothing", usual.Smoothing),
    };

    private static Terrain Terrain(Section keys, Terrain usual, out SurfaceSource? surface)
    {
        var terrain = new Terrain { Noise = keys.Number("noise", usual.Noise), NoiseSpacing = keys.Number("noise_spacing", usual.NoiseSpacing), Friction = keys.Optional("friction") };
        surface = Surface(keys);
        return terrain;
    }

    private static Map Map(Section keys, out SurfaceSource? surface)
    {
        var map = new Map { Uncertainty = keys.Optional("uncertainty"), Friction = keys.Optional("friction") };
        surface = Surface(keys);
        return map;
    }

    private static SurfaceSource? Surface(Section keys)
    {
        var segments = keys.Tables("segments").ConvertAll(Segment);
        var file = keys.Text("file");
        var range = keys.Numbers("height_range", "black, white");
        var grid = new GridOptions
        {
            CellSize = keys.Optional("cell_size"),
            HeightRange = range is null ? null : (range[0], range[1]),
            FirstRow = keys.Choice<GridEdge>("first_row", GridEdge.North),
        };
        if (file is not null && keys.Has("segments"))
        {
            throw keys.Error("file", "cannot be given together with segments");
        }

        // In a map, no segments means the terrain's shape, and an empty list means level ground.
        keys.Used["segments"] = keys.Has("segments") ? keys.Used["segments"] : null;
        keys.Used["first_row"] = keys.Has("first_row") ? keys.Used["first_row"] : null;
        return file is not null || keys.Has("segments") || grid != new GridOptions() ? new(keys, segments, file, grid) : null;
    }

    private static Segment Segment(Section keys) => keys.Choice<SegmentType>("type", null) switch
    {
        SegmentType.Flat => new Segment.Flat { Length = keys.Number("length") },
        SegmentType.Ramp => new Segment.Ramp { Length = keys.Number("length"), Rise = keys.Optional("rise"), SlopeDeg = keys.Optional("slope_deg") },
        SegmentType.Stairs => new Segment.Stairs { Count = keys.Count("count"), Rise = keys.Number("rise"), Run = keys.Number("run") },
        SegmentType.Wave when keys.Number("length") is var length => new Segment.Wave { Length = length, Height = keys.Number("height"), Wavelength = keys.Number("wavelength", length) },
        SegmentType.Gap when new Segment.Gap { Length = keys.Number("length") } is var gap => gap with { Depth = keys.Number("depth", gap.Depth) },
        _ => Stones(keys),
    };

    private static Segment.Stones Stones(Section keys)
    {
        var stones = new Segment.Stones { Count = keys.Count("count"), Length = keys.Number("length"), GapMin = keys.Number("gap_min"), GapMax = keys.Number("gap_max") };
        return stones with { RiseMax = keys.Number("rise_max", stones.RiseMax), Depth = keys.Number("depth", stones.Depth) };
    }

    private static Start Start(Section keys, Start usual) => new()
    {
        X = keys.Optional("x"),
        Y = keys.Optional("y"),
        HeadingDeg = keys.Number("heading_deg", usual.HeadingDeg),
        Leg = keys.Choice<Side>("leg", usual.Leg),
    };

    private static Sensors Sensors(Section keys, Sensors usual) => new()
    {
        PositionNoise = keys.Number("position_noise", usual.PositionNoise),
        VelocityNoise = keys.Number("velocity_noise", usual.VelocityNoise),
        Delay = keys.Number("delay", usual.Delay),
    };

    private static Push Push(Section keys)
    {
        var usual = new Push();
        var (time, duration, force) = (keys.Number("time", usual.Time), keys.Number("duration", usual.Duration), keys.Numbers("force", "x, y, z", [0, 0, 0])!);
        return new() { Time = time, Duration = duration, Force = new(force[0], force[1], force[2]) };
    }

    private static Steering Command(Section keys) => new()
    {
        Time = keys.Number("time", 0),
        Speed = keys.Optional("speed"),
        LateralSpeed = keys.Optional("lateral_speed"),
        TurnRateDeg = keys.Optional("turn_rate_deg"),
    };
}

/// <summary>What a [terrain] or [map] table says about its shape.</summary>
internal sealed record SurfaceSource(Section Keys, List<Segment> Segments, string? File, GridOptions Grid);
