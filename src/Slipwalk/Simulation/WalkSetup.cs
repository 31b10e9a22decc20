namespace Slipwalk;

/// <summary>A scenario checked and resolved: the truth for the simulator, and the briefing for the controller.</summary>
internal sealed class WalkSetup
{
    public WalkSetup(Scenario scenario)
    {
        Require.Present("scenario", scenario);
        Require.Present("name", scenario.Name);
        Require.Within("duration", scenario.Duration, 0.001, Require.TimeMax);
        Require.Within("record_every", scenario.RecordEvery, 1, 1e6);
        Require.Defined("on_violation", scenario.OnViolation);
        Require.Present("terrain", scenario.Terrain).Validate();
        Require.Present("sensors", scenario.Sensors).Validate();
        Require.Each("push", scenario.Pushes, (push, key) => push.Validate(key));
        var (start, map, plant) = (Require.Present("start", scenario.Start), Require.Present("map", scenario.Map), Require.Present("plant", scenario.Plant));
        Require.Coordinate("start.x", start.X);
        Require.Coordinate("start.y", start.Y);
        Require.Defined("start.leg", start.Leg);

        Ground = new(scenario.Terrain, scenario.Seed);
        MapSurface = map.Surface?.Draw(scenario.Seed) ?? Ground.Surface;
        Briefing = new()
        {
            Robot = scenario.Robot,
            Gait = scenario.Gait,
            Controller = scenario.Controller,
            Map = new() { Surface = MapSurface, Uncertainty = map.Uncertainty ?? scenario.Terrain.Noise, Friction = map.Friction ?? scenario.Terrain.Friction },
            ControlRate = scenario.ControlRate,
            HeadingDeg = start.HeadingDeg,
            Commands = scenario.Commands,
            Waypoints = scenario.Waypoints,
        };
        Briefing.Validate();

        var robot = scenario.Robot;
        TrueRobot = robot with { Mass = plant.Mass ?? robot.Mass, Stiffness = plant.Stiffness ?? robot.Stiffness, Damping = plant.Damping ?? robot.Damping };
        TrueRobot.ValidateBody("plant");
        InitialState = Stand(scenario);
    }

    public Ground Ground { get; }

    public Surface MapSurface { get; }

    public Briefing Briefing { get; }

    public Robot TrueRobot { get; }

    public Observation InitialState { get; }

    // The stance foot is under the mass with its spring deflected by m g / K; in 3D it is a little to its own side,
    // so that the mass tips towards the first step. The other foot rests on the ground a step's width away, without
    // load, or level with the first where the ground there is out of reach.
    private Observation Stand(Scenario scenario)
    {
        var (start, gait) = (scenario.Start, scenario.Gait);
        var place = new Vec3(start.X ?? Ground.Surface.DefaultStart.X, start.Y ?? Ground.Surface.DefaultStart.Y, 0);
        var (mapped, shape) = (MapSurface.Height(place.X, place.Y), Ground.Surface.Height(place.X, place.Y));
        Require.That(shape >= Ground.Surface.Min.Z - 1e-6, "start", "lies where the terrain has no data: set start.x and start.y");
        if (Math.Abs(mapped - shape) > 0.5 * gait.Height)
        {
            throw new SettingException("map", FormattableString.Invariant($"has height {mapped:0.###} m at the start, where the terrain has {shape:0.###} m: give both the same origin"));
        }

        var reference = scenario.Controller.Kind == ControllerKind.Paper
            ? MapSurface.Smooth(scenario.Controller.Smoothing).Under(place, default, default).Height
            : mapped;
        var position = place with { Z = reference + gait.Height };
        var width = start.Leg.Sign() * gait.StepWidth * Frame.At(double.DegreesToRadians(start.HeadingDeg)).Left;
        var foot = place + 0.2 * width;
        foot = foot with { Z = Ground.Height(foot.X, foot.Y) };
        Require.That(position.Z - foot.Z > 0.01, "start", "puts the mass under the ground: move it away from edges, or lower terrain.noise");

        var beside = foot - width;
        var besideZ = Ground.Height(beside.X, beside.Y);
        beside = Math.Abs(besideZ - foot.Z) < 0.3 * gait.Height ? beside with { Z = besideZ } : beside;

        var stance = new LegState { Contact = true, Foot = foot, RestLength = (position - foot).Length + TrueRobot.Mass * Robot.Gravity / TrueRobot.Stiffness };
        var swing = new LegState { Foot = beside, RestLength = (position - beside).Length };
        return new() { Position = position, Left = start.Leg == Side.Left ? stance : swing, Right = start.Leg == Side.Left ? swing : stance };
    }
}
