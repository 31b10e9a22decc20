namespace Slipwalk;

/// <summary>
/// A scenario checked and resolved: the truth for the simulator, and the briefing for the controller.
/// </summary>
internal sealed class WalkSetup
{
    /// <param name="scenario">The walk.</param>
    /// <param name="joints">A robot's joints at the start, if it is not to stand as its gait would have it.</param>
    public WalkSetup(Scenario scenario, double[]? joints = null)
    {
        Validate(scenario);
        var biped = scenario.Robot.Model is null ? null : Biped.Of(scenario.Robot, scenario.Gait);
        var told = scenario.Sensors.Kind == SensorKind.Onboard ? new Terrain() : scenario.Terrain;
        var friction = told.Friction ?? (biped is null ? null : Biped.DefaultFriction);
        Ground = new(scenario.Terrain, scenario.Seed);
        MapSurface = (scenario.Map.Surface?.Draw(scenario.Seed) ?? Ground.Surface).Moved(scenario.Map.Offset);
        Map = new()
        {
            Surface = MapSurface,
            IsTerrain = scenario.Map.Surface is null,
            Outside = scenario.Map.Outside,
            Uncertainty = scenario.Map.Uncertainty ?? told.Noise,
            Friction = scenario.Map.Friction ?? friction,
        };
        Briefing = new()
        {
            Robot = scenario.Robot,
            Gait = biped is null ? scenario.Gait : scenario.FullGait(biped),
            Controller = scenario.Controller,
            Map = Map,
            ControlRate = scenario.ControlRate,
            HeadingDeg = scenario.Start.HeadingDeg,
            FirstLeg = scenario.Start.Leg,
            Commands = scenario.Commands,
            Waypoints = scenario.Waypoints,
            FinalHeadingDeg = scenario.FinalHeadingDeg,
        };
        Briefing.Validate();
        var hasPath = scenario.Goal is not null || scenario.Waypoints.Count > 0;
        Waypoint.ValidateFinalHeading("path", scenario.FinalHeadingDeg, hasPath);

        TrueRobot = scenario.Robot with
        {
            Mass = scenario.Plant.Mass ?? scenario.Robot.Mass,
            Stiffness = scenario.Plant.Stiffness ?? scenario.Robot.Stiffness,
            Damping = scenario.Plant.Damping ?? scenario.Robot.Damping,
        };
        if (biped is null)
        {
            TrueRobot.ValidateBody("plant");
        }
        else
        {
            Briefing = biped.Prepare(Briefing);
            var start = StartingPlace.Of(scenario, biped.Height, Ground.Surface, Map);
            Robot = RobotSetup.Of(scenario, biped, Ground, start.Place, joints);
            Briefing = Briefing with { Start = 0.5 * (Robot.InitialState.Left.Foot + Robot.InitialState.Right.Foot) };
        }

        InitialState = Robot?.InitialState ?? StartingPose.Of(scenario, TrueRobot, Ground, Map);
        if (scenario.Goal is { } goal)
        {
            const string Key = "path.goal";
            Require.That(scenario.Waypoints.Count == 0, Key, "cannot stand beside path.waypoints: give one of them");
            Briefing = Briefing with { Waypoints = GoalRoute.Of(Key, Briefing, InitialState.Position, goal) };
        }

        Briefing = Itinerary.Prepare(Briefing);

        if (scenario.Sensors.MapRange is not null)
        {
            var seen = MapSurface.Cut(scenario.Sensors.MapWindow(InitialState.Position), default);
            Require.That(seen is not null, "sensors.map_range", "holds none of the map's data at the start");
            Briefing = Briefing with { Map = Map.Showing(seen) };
        }
    }

    public Ground Ground { get; }

    /// <summary>The whole map, of which the briefing may have only a part.</summary>
    public Map Map { get; }

    public Surface MapSurface { get; }

    public Briefing Briefing { get; }

    /// <summary>The true spring-mass walker.</summary>
    public Robot TrueRobot { get; }

    /// <summary>The true robot, if it has a model.</summary>
    public RobotSetup? Robot { get; }

    public Observation InitialState { get; }

    /// <summary>Checks what the briefing does not.</summary>
    private static void Validate(Scenario scenario)
    {
        Require.Present("scenario", scenario);
        Require.Present("name", scenario.Name);
        Require.Within("duration", scenario.Duration, Require.DurationMin, Require.TimeMax);
        Require.Within("record_every", scenario.RecordEvery, 1, 1e6);
        Require.Defined("on_violation", scenario.OnViolation);
        Require.Present("terrain", scenario.Terrain).Validate();
        var hasModel = Require.Present("robot", scenario.Robot).Model is not null;
        Require.Present("sensors", scenario.Sensors).Validate(hasModel);
        Require.Each("push", scenario.Pushes, (push, key) => push.Validate(key));
        Require.Present("start", scenario.Start);
        Require.Present("map", scenario.Map).Validate();
        Require.Present("plant", scenario.Plant).Validate(hasModel);
        Require.Coordinate("start.x", scenario.Start.X);
        Require.Coordinate("start.y", scenario.Start.Y);
        Require.Defined("start.leg", scenario.Start.Leg);
        Require.Defined("on_fall", scenario.OnFall.GetValueOrDefault());
        Require.Each("stop_on", scenario.StopOn ?? [], (kind, key) => Require.Defined(key, kind));
        if (!hasModel)
        {
            Require.That(scenario.Simulator is null, "simulator", Slipwalk.Robot.ModelOnly);
            Require.That(scenario.StopOn is null, "stop_on", Slipwalk.Robot.ModelOnly);
            Require.That(scenario.OnFall is null, "on_fall", Slipwalk.Robot.ModelOnly);
        }
    }
}
