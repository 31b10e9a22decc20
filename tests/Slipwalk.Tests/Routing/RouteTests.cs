using Slipwalk.Files;
using static Slipwalk.Tests.Courses;

namespace Slipwalk.Tests;

public class RouteTests
{
    private const string Sideways = "gait.step_width = 0.25\n";

    private const string Wall =
        "terrain.segments = [{ type = 'flat', length = 2 }, { type = 'stairs', count = 1, rise = 1, run = 9 }]";

    private const string Cliff =
        "terrain.segments = [{ type = 'flat', length = 4.5 }, { type = 'ramp', length = 1, slope_deg = 60 }]";

    private static readonly Gait Wide = new() { StepWidth = 0.25 };

    private static Robot Humanoid => new() { Model = Mechanisms.Humanoid };

    [Theory]
    [InlineData(1.0, 0, 0)]
    [InlineData(-1.0, 0, 0)]
    [InlineData(double.NaN, 0, 0)]
    [InlineData(1.0, 556_000, 5_394_000)]
    public void ItWalksRoundAWallAPitOrAHole(double height, double east, double north)
    {
        var ground =
            Grid(121, 101, 0.05, (x, y) => x - east is > 2.5 and < 3.5 && y - north < 3 ? height : 0, east, north);
        var scenario = Sent(ground, new(east + 1, north + 1), new(east + 5, north + 1));

        Assert.Null(RouteTrial.Failure(scenario));
        Assert.Contains(scenario.Briefing().Waypoints, waypoint => waypoint.Y > north + 3.2);
        Assert.True(new Walk(scenario with { Goal = null, Duration = 8 }).Run().SafeStop);
    }

    [Fact]
    public void AnOpenWayIsOneLine() =>
        Assert.Equal([new(7, -3)], new Briefing { Gait = Wide }.FindRoute(default, new(7, -3)));

    [Fact]
    public void StairsAndStonesAreNoObstacle()
    {
        var stones = new Segment.Stones { Count = 4, Length = 0.3, GapMin = 0.2, GapMax = 0.3 };
        var course = Profile.FromSegments(Flat(1), Stairs(4, 0.18, 0.3), Flat(1), stones, Flat(2));

        Assert.Null(RouteTrial.Failure(Sent(course, default, new(6.8, 0))));
    }

    [Fact]
    public void ARobotGoesRoundALedgeThatTheSpringMassModelClimbs()
    {
        var ground = Grid(121, 101, 0.05, (x, y) => x is > 2 and < 4 && y < 3.5 ? 0.25 : 0);
        var scenario = Sent(ground, new(1, 1), new(5, 1));
        var robot = scenario with { Robot = Humanoid, Gait = new() };

        Assert.All(scenario.Briefing().Waypoints, waypoint => Assert.InRange(waypoint.Y, 0, 2));
        Assert.Contains(robot.Briefing().Waypoints, waypoint => waypoint.Y > 3.5);
        Assert.Null(RouteTrial.Failure(robot));
    }

    [Theory]
    [InlineData(0.3, true)]
    [InlineData(2, false)]
    public void ARobotWithWideArmsPassesOnlyBetweenLowWalls(double height, bool passes)
    {
        var parts = Mechanisms.Humanoid.Parts;
        var arms = new Shape(0, ShapeKind.Box, new(new(0, 0, 0.2), Mat3.Identity), new(0.02, 0.5, 0.02));
        var ground = Grid(101, 61, 0.05, (x, y) => x is > 2 and < 3 && Math.Abs(y - 1.5) > 0.4 ? height : 0);
        var briefing = new Briefing { Robot = Humanoid, Map = new() { Surface = ground } };
        var wide = briefing with { Robot = new() { Model = new(parts with { Shapes = [.. parts.Shapes, arms] }) } };

        Assert.NotNull(briefing.FindRoute(new(1, 1.5), new(4, 1.5)));
        Assert.Equal(passes, wide.FindRoute(new(1, 1.5), new(4, 1.5)) is not null);
    }

    [Fact]
    public void AWayRoundThatLiesFarOffIsFound()
    {
        var ground = Grid(61, 401, 0.1, (x, y) => x is > 2.9 and < 3.15 && y < 36 ? 1 : 0);

        Assert.Contains(Sent(ground, new(1, 1), new(5, 1)).Briefing().Waypoints, waypoint => waypoint.Y > 36);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void AWayRoundAtTheEdgeKeepsToTheGrid(int sign)
    {
        var ground = Grid(121, 64, 0.05, (x, y) => x is > 2.5 and < 3.5 && sign * (y - 1.575) < 1.2 ? 1 : 0);
        var route = new Briefing { Gait = Wide, Map = new() { Surface = ground } }.FindRoute(new(1, 1), new(5, 1));

        Assert.NotNull(route);
        Assert.All(route, waypoint => Assert.InRange(waypoint.Y, ground.Min.Y, ground.Max.Y));
    }

    [Fact]
    public void AFenceOneSampleThickIsSeen()
    {
        var ground = Grid(301, 151, 0.02, (x, _) => Math.Abs(x - 3.04) < 0.01 ? 1 : 0);

        Assert.Null(new Briefing { Gait = Wide, Map = new() { Surface = ground } }.FindRoute(new(1, 1), new(5, 1)));
    }

    [Fact]
    public void TheRouteIsPlannedOnTheMapAndKeepsOffWhatThatLacks()
    {
        var map = Grid(121, 101, 0.05, (x, y) => x is > 2.5 and < 3.5 && y < 3 ? double.NaN : 0);
        var scenario = Sent(Surface.Flat, new(1, 1), new(5, 1)) with { Map = new() { Surface = map } };

        Assert.Contains(scenario.Briefing().Waypoints, waypoint => waypoint.Y > 3);
    }

    [Fact]
    public void AGoalNearAWallIsReached()
    {
        var wall = Profile.FromSegments(Flat(3), Stairs(1, 1, 2));

        Assert.Null(RouteTrial.Failure(Sent(wall, default, new(2.7, 0))));
    }

    [Fact]
    public void ARobotRestsBesideABankThatItsGoalIsOn()
    {
        var bank = Profile.FromSegments(Flat(1.5), Ramp(0.2, 0.1), Flat(2));
        var scenario = Sent(bank, default, new(1.55, 0)) with { Robot = Humanoid, Gait = new() };

        Assert.InRange(scenario.Briefing().Waypoints[^1].X, 1.3, 1.42);
        Assert.Null(RouteTrial.Failure(scenario));
    }

    [Fact]
    public void AWalkerThatIsBlownBehindAWallReturnsToItsPath()
    {
        var ground = Grid(121, 81, 0.05, (x, y) => x is > 3 and < 3.5 && y > 1.45 ? 1 : 0);
        var scenario = Sent(ground, new(0.5, 1), new(5, 1)) with
        {
            Goal = null,
            Waypoints = [new(5, 1)],
            Pushes = [.. Enumerable.Range(2, 6).Select(i => new Push { Time = 0.5 * i, Force = new(0, 160, 0) })],
        };

        Assert.True(new Walk(scenario with { Duration = 7 }).Run().SafeStop);
        Assert.Null(RouteTrial.Failure(scenario));
    }

    [Fact]
    public void RandomWalksOfARobotOverTerracesArrive()
    {
        var ground = Grid(21, 21, 0.2, (x, y) => 0.08 * Math.Round(1.5 * Math.Sin(x) * Math.Cos(0.8 * y)));
        var scenario = new Scenario { Robot = Humanoid, Terrain = new() { Surface = ground } };
        var walks = Enumerable.Range(1, 10).Select(seed => RouteTrial.Draw(scenario, seed)).OfType<Scenario>().ToList();

        Assert.InRange(walks.Count, 8, 10);
        var failures = walks.Select(RouteTrial.Failure).OfType<string>().ToList();
        Assert.True(failures.Count <= 1, string.Join("\n", failures));
    }

    [Fact]
    public void RandomWalksAmongBoxesArrive()
    {
        var ground = Grid(161, 161, 0.05, (x, y) => x % 2.5 > 1.8 && (y + (int)(x / 2.5)) % 3 > 1.6 ? 0.8 : 0);
        var scenario = new Scenario { Gait = Wide, Terrain = new() { Surface = ground } };
        var walks = Enumerable.Range(1, 24).Select(seed => RouteTrial.Draw(scenario, seed)).OfType<Scenario>().ToList();

        Assert.InRange(walks.Count, 8, 24);
        Assert.All(walks, walk => Assert.Null(RouteTrial.Failure(walk)));
    }

    [Theory]
    [InlineData(Sideways + Wall, "has no route from x = 0 m, y = 0 m: every way there crosses")]
    [InlineData(Sideways + Wall + "\nstart.x = 1.9", "the start is on or too near a wall")]
    [InlineData(Sideways + Cliff, "the goal is on or too near a wall")]
    [InlineData(Sideways + "path.waypoints = [[1, 1]]", "cannot stand beside path.waypoints")]
    [InlineData(Sideways + "start.x = 556000", "within 10 km")]
    [InlineData("\n", "needs gait.step_width")]
    public void AGoalThatCannotBeUsedIsRefusedAtItsLine(string rest, string cause)
    {
        var error = Assert.Throws<InputException>(() => ScenarioFile.Parse($"path.goal = [5, 0]\n{rest}"));

        Assert.Equal(1, error.Line);
        Assert.Contains(cause, error.Message);
    }

    [Fact]
    public void AFarGoalOffTheGridIsNamedAsSuchWithTheTilesThatWereSearched()
    {
        var pen = Grid(61, 61, 0.1, (x, y) => double.Hypot(x - 3, y - 3) is > 1.5 and < 2.5 ? 1 : 0);

        var error = Assert.Throws<SettingException>(Sent(pen, new(3, 3), new(30, 3)).Validate);

        Assert.Matches(@"^lies outside the grid, and has no route .* the 0\.\d+ m tiles", error.Cause);
    }

    [Fact]
    public void AGoalFromTheCommandLineReplacesTheFilesWaypoints()
    {
        var scenario = ScenarioFile.Parse(Sideways + "path.waypoints = [[1, 1]]", overrides: ["path.goal=[2, 3]"]);

        Assert.Equal([new(2, 3)], scenario.Briefing().Waypoints);
    }

    [Fact]
    public void ACommandStartsANewPathWithoutAllocating()
    {
        var scenario = ScenarioFile.Parse(Sideways + """
            duration = 22
            path.waypoints = [[9, 0]]
            command = [{ time = 2, waypoints = [[1, 2], [0, 2]] }]
            """);
        var walk = new Walk(scenario).Run();

        Assert.True(walk is { Clean: true, Arrived: true }, walk.ToString());
        Assert.InRange((walk.End - new Vec3(0, 2, 0)).Horizontal.Length, 0, 0.1);
        Assert.Equal(0, Allocation.OfRemainingTicks(new(scenario)));
    }

    [Fact]
    public void APathAndATurnExcludeEachOther()
    {
        Steering both = new() { Waypoints = [new(1, 1)], TurnRateDeg = 10 };
        var error = Assert.Throws<SettingException>(new Scenario { Gait = Wide, Commands = [both] }.Validate);

        Assert.Equal("command.0.waypoints", error.Key);
    }

    private static Scenario Sent(Surface ground, Waypoint start, Waypoint goal) => new()
    {
        Duration = 60,
        Gait = Wide,
        Terrain = new() { Surface = ground },
        Start = new() { X = start.X, Y = start.Y },
        Goal = goal,
    };
}
