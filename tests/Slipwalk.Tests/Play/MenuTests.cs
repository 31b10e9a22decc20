using Slipwalk.Play;

namespace Slipwalk.Tests;

public sealed class MenuTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void EveryWalkerCanBeSetOnEveryCourse()
    {
        _scratch.WriteRobots();
        var menu = _scratch.Menu("""
            simulator = "builtin"
            robot.file = "humanoid.xml"
            plant.payload = 1.0
            terrain.segments = [{ type = "ramp", length = 1.0, rise = 0.1 }]
            command = [{ stand = true }]
            """);

        Assert.Equal((4, 7), (menu.Walkers.Count, menu.CourseNames.Count));
        foreach (var (walker, course) in menu.Walkers.SelectMany(walker => menu.CourseNames.Select(course => (walker, course))))
        {
            var scenario = menu.Resolve(new(walker, course, "builtin")).Scenario.WithFullGait();
            Assert.False(scenario.Gait.IsPlanar);
            Assert.Equal(walker == "spring-mass", scenario.Robot.Model is null);
            Assert.Equal(walker != "spring-mass", scenario.Sensors is { Kind: SensorKind.Onboard, RenewTheMap: true });
            Assert.Equal(walker == Menu.OwnWalker, scenario.Plant.Payload == 1);
            Assert.Equal(course == Menu.OwnCourse, scenario.Terrain.Surface?.Height(50, 0) == 0.1);
        }
    }

    [Theory]
    [InlineData("kind = 'exact'", "humanoid", SensorKind.Exact)]
    [InlineData("velocity_noise = 0.01", "humanoid", SensorKind.Exact)]
    [InlineData("delay = 0.005", "humanoid", SensorKind.Onboard)]
    [InlineData("kind = 'onboard', noise = 2", "spring-mass", SensorKind.Exact)]
    public void TheScenariosOwnSensorsStayWhereTheWalkerCanHaveThem(string sensors, string walker, SensorKind kind)
    {
        _scratch.WriteRobots();
        var menu = _scratch.Menu($"robot.file = 'strider.xml'\nsensors = {{ {sensors} }}");

        Assert.Equal(kind, menu.Resolve(new(walker, menu.CourseNames[1])).Scenario.Sensors.Kind);
    }

    [Theory]
    [InlineData("stairs")]
    [InlineData("stones")]
    [InlineData("slopes")]
    [InlineData("yard")]
    [InlineData("hillside")]
    public void LeftAloneItCrossesTheCourse(string course)
    {
        var end = _scratch.Menu(null).Start(new("spring-mass", course)).For(70);

        Assert.Equal((0, true), (end.ViolationCount, end.Tick.Command.Status.HasFlag(ControlStatus.Arrived)));
    }

    [Theory]
    [InlineData(Menu.OwnCourse, 0)]
    [InlineData("level", 0.25)]
    public void APlanarScenarioLeavesThePlaneOnlyOnAnExampleCourse(string course, double width) =>
        Assert.Equal(width, _scratch.Menu("").Resolve(new(Menu.OwnWalker, course, "mujoco")).Scenario.Gait.StepWidth);

    [Fact]
    public void WithoutAScenarioTheCommandLineCanNameARobot()
    {
        _scratch.WriteRobots();
        var menu = _scratch.Menu(null, $"robot.file={_scratch["strider.xml"]}", "terrain.noise=0.01", "seed=7", "path.goal=[0.5,1]");
        var (first, other) = (menu.Resolve(menu.First), menu.Resolve(new("spring-mass", "level")).Scenario);

        Assert.Equal(new("humanoid", "stairs"), _scratch.Menu(null).First);
        Assert.Equal((new Choice(Menu.OwnWalker, "stairs"), _scratch["strider.xml"]), (menu.First, first.Robot!.Path));
        Assert.Equal((0.01, 7), (first.Scenario.Terrain.Noise, first.Scenario.Seed));
        Assert.Equal(new(0.5, 1), first.Scenario.FirstPath[^1]);
        Assert.Equal((0, 7), (other.Terrain.Noise, other.Seed));
    }

    [Theory]
    [InlineData("../mine", "level")]
    [InlineData("humanoid", "../mine")]
    [InlineData(Menu.OwnWalker, "level")]
    public void OnlyWhatIsListedCanBeChosen(string walker, string course) =>
        Assert.Throws<RefusalException>(() => _scratch.Menu(null).Resolve(new(walker, course)));
}
