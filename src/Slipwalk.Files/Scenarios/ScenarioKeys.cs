namespace Slipwalk.Files;

/// <summary>A scenario file's keys, and the settings that they fill. Defaults and ranges are the library's.</summary>
internal static class ScenarioKeys
{
    public const int Format = 1;

    /// <summary>
    /// Reads all but the surfaces and the robot's model, which are built only once every key is known to be right.
    /// </summary>
    public static (Scenario Scenario, SurfaceSource? Terrain, SurfaceSource? Map, RobotSource? Robot) Read(Section root)
    {
        RequireFormat(root);
        var usual = new Scenario();
        var scenario = new Scenario
        {
            Name = root.Text("name", usual.Name)!,
            Duration = root.Number("duration", usual.Duration),
            Seed = root.Whole("seed", usual.Seed),
            ControlRate = root.Number("control_rate", usual.ControlRate),
            RecordEvery = root.Count("record_every", usual.RecordEvery),
            OnViolation = root.Choice<ViolationPolicy>("on_violation", usual.OnViolation),
            Robot = RobotKeys.Read(root, usual.Robot, out var robot),
            Plant = Plant(root.Table("plant"), usual.Plant),
            Gait = Gait(root.Table("gait"), usual.Gait),
            Controller = Controller(root.Table("controller"), usual.Controller),
            Terrain = Terrain(root.Table("terrain"), usual.Terrain, out var terrain),
            Map = Map(root.Table("map"), usual.Map, out var map),
            Start = Start(root.Table("start"), usual.Start),
            Sensors = Sensors(root.Table("sensors"), usual.Sensors),
            Pushes = root.Tables("push").ConvertAll(Push),
            Commands = root.Tables("command").ConvertAll(Command),
        };
        scenario = Path(root.Table("path"), scenario);
        scenario = WorldKeys.Read(root, scenario, hasModel: robot is not null);
        root.Close(root);
        RobotKeys.RefuseMeaningless(root, scenario, hasModel: robot is not null);
        return (scenario, terrain, map, robot);
    }

    /// <summary>Notes the defaults that follow from other settings.</summary>
    public static void FillDerived(Section root, Scenario scenario)
    {
        var briefing = scenario.Briefing();
        var start = scenario.InitialState().Position;
        var robot = scenario.Robot;
        var gait = briefing.Gait;
        if (robot.Model is null)
        {
            var gains = scenario.Controller.WithDefaults();
            Fill("plant", ("mass", robot.Mass), ("stiffness", robot.Stiffness), ("damping", robot.Damping));
            Fill("gait", ("swing_height", gait.SwingHeight));
            Fill("controller", ("kp", gains.Kp), ("kd", gains.Kd), ("k", gains.K), ("alpha", gains.Alpha));
        }
        else
        {
            Fill("terrain", ("friction", Biped.DefaultFriction));
        }

        Fill("gait", ("height", gait.Height), ("step_width", gait.StepWidth));
        Fill("gait", ("single_support", gait.SingleSupportDuration), ("double_support", gait.DoubleSupportDuration));
        Fill("gait", ("speed", scenario.Gait.PreimpactSpeed is null ? scenario.Gait.MeanSpeed() : null));
        Fill("map", ("uncertainty", briefing.Map.Uncertainty), ("friction", briefing.Map.Friction));
        Fill("start", ("x", start.X), ("y", start.Y));

        void Fill(string table, params ReadOnlySpan<(string Key, double? Value)> values)
        {
            var section = (Section)root.Used[table]!;
            foreach (var (key, value) in values)
            {
                section.Used[key] ??= value;
            }
        }
    }

    private static void RequireFormat(Section root)
    {
        var format = root.Whole("format", Format);
        if (format > Format)
        {
            throw root.Error("format", Invariant(
                $"is {format}, but this version of Slipwalk reads format {Format}; update Slipwalk"));
        }

        if (format < Format)
        {
            throw root.Error("format", Invariant($"must be {Format}"));
        }
    }

    private static PlantSettings Plant(Section keys, PlantSettings usual) => new()
    {
        Mass = keys.Optional("mass"),
        Stiffness = keys.Optional("stiffness"),
        Damping = keys.Optional("damping"),
        Payload = keys.Number("payload", usual.Payload),
    };

    /// <summary>What is not given stays unset, since its default depends on the robot.</summary>
    private static Gait Gait(Section keys, Gait usual)
    {
        var gait = new Gait
        {
            Speed = keys.Optional("speed"),
            PreimpactSpeed = keys.Optional("preimpact_speed"),
            LateralSpeed = keys.Number("lateral_speed", usual.LateralSpeed),
        };
        gait = keys.Optional("height") is { } height ? gait with { Height = height } : gait;
        gait = keys.Optional("single_support") is { } onOne ? gait with { SingleSupportDuration = onOne } : gait;
        gait = keys.Optional("double_support") is { } onBoth ? gait with { DoubleSupportDuration = onBoth } : gait;
        gait = gait with { GivenSwingHeight = keys.Optional("swing_height") };
        return keys.Optional("step_width") is { } width ? gait with { StepWidth = width } : gait;
    }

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
        var terrain = new Terrain
        {
            Noise = keys.Number("noise", usual.Noise),
            NoiseSpacing = keys.Number("noise_spacing", usual.NoiseSpacing),
            Friction = keys.Optional("friction"),
        };
        surface = SurfaceKeys.Read(keys);
        return terrain;
    }

    private static Map Map(Section keys, Map usual, out SurfaceSource? surface)
    {
        var map = new Map
        {
            Uncertainty = keys.Optional("uncertainty"),
            Friction = keys.Optional("friction"),
            Offset = Vector(keys, "offset"),
            Outside = keys.Choice<MapOutside>("outside", usual.Outside ?? MapOutside.Level),
        };
        keys.OmitUnlessGiven("outside");
        surface = SurfaceKeys.Read(keys);
        return keys.Has("outside") ? map : map with { Outside = usual.Outside };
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
        VelocityBias = Vector(keys, "velocity_bias"),
        MapRange = keys.Optional("map_range"),
        MapInterval = keys.Optional("map_interval"),
    };

    private static Push Push(Section keys)
    {
        var usual = new Push();
        var time = keys.Number("time", usual.Time);
        var duration = keys.Number("duration", usual.Duration);
        return new() { Time = time, Duration = duration, Force = Vector(keys, "force", fallback: [0, 0, 0]) };
    }

    /// <summary>Zero if absent. It then stays out of the complete scenario file, unless it has a fallback.</summary>
    public static Vec3 Vector(Section keys, string key, double[]? fallback = null) =>
        keys.Numbers(key, "x, y, z", fallback) is [var x, var y, var z] ? new(x, y, z) : default;

    public static Steering Command(Section keys) => TaskKeys.Read(keys, new Steering
    {
        Time = keys.Number("time", 0),
        Speed = keys.Optional("speed"),
        LateralSpeed = keys.Optional("lateral_speed"),
        TurnRateDeg = keys.Optional("turn_rate_deg"),
        Stand = keys.Truth("stand"),
        Waypoints = WaypointsIfGiven(keys),
    });

    private static Scenario Path(Section keys, Scenario scenario) => scenario with
    {
        Waypoints = Waypoints(keys),
        Goal = keys.Numbers("goal", "x, y") is [var x, var y] ? new(x, y) : null,
        FinalHeadingDeg = keys.Optional("final_heading_deg"),
    };

    private static List<Waypoint>? WaypointsIfGiven(Section keys)
    {
        var waypoints = Waypoints(keys);
        keys.OmitUnlessGiven("waypoints");
        return keys.Has("waypoints") ? waypoints : null;
    }

    private static List<Waypoint> Waypoints(Section keys) =>
        keys.Points("waypoints", "x, y").ConvertAll(point => new Waypoint(point[0], point[1]));
}
