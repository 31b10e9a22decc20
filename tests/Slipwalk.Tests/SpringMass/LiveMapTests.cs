using static Slipwalk.Tests.Courses;

namespace Slipwalk.Tests;

public class LiveMapTests
{
    private static readonly Profile Pit = Profile.FromSegments(Flat(3), new Segment.Gap { Length = 5, Depth = 2 });
    private static readonly Scenario Blind = new()
    {
        Duration = 12,
        Terrain = new() { Surface = Pit },
        Map = new() { Surface = Surface.Flat },
    };

    [Fact]
    public void AMapFromAnotherThreadStopsItBeforeAPitAndTheTickAllocatesNothing()
    {
        var controller = Controller.Create(Blind.Briefing());
        var walk = new Walk(Blind, controller: _ => controller);
        while (walk.Time < 2)
        {
            walk.Step();
        }

        // The first map is in before the walk goes on, and the rest arrive while it ticks.
        using var posted = new ManualResetEventSlim();
        using var done = new CancellationTokenSource();
        var mapper = new Thread(() =>
        {
            while (!done.IsCancellationRequested)
            {
                controller.UpdateMap(new() { Surface = Grid(120, 3, 0.05, Pit.Height) });
                posted.Set();
            }
        });
        mapper.Start();
        posted.Wait(TestContext.Current.CancellationToken);
        var allocated = Allocation.OfRemainingTicks(walk);
        done.Cancel();
        mapper.Join();

        Assert.Equal(0, allocated);
        Assert.True(walk.Run() is { Clean: true, SafeStop: true, UnknownAhead: false, End.X: > 2.4 and < 2.8 });
        Assert.False(new Walk(Blind).Run().Clean);
    }

    [Fact]
    public void ASimulatedLiveMapAllocatesNothing() =>
        Assert.Equal(
            0,
            Allocation.OfRemainingTicks(
                new(
                    new()
                    {
                        Terrain = new() { Surface = Rough },
                        Sensors = new() { MapRange = 2 },
                    })));

    [Fact]
    public void AnotherControllerIsHandedOnlyThePartAroundIt()
    {
        var scenario = new Scenario
        {
            Duration = 4,
            Terrain = new() { Surface = Rough },
            Sensors = new() { MapRange = 1.5, MapInterval = 0.25 },
        };
        var relay = new Relay(Controller.Create(scenario.Briefing()));
        var relayed = new Walk(scenario, controller: _ => relay).Run();

        Assert.Equal(1.5, scenario.Briefing().Map.Surface!.Max.X);
        Assert.Equal(17, relay.Maps.Count);
        Assert.Equal(relayed.End.X - 1.5, relay.Maps[^1].Min.X, 1e-9);
        Assert.Equal(relayed.End.X + 1.5, relay.Maps[^1].Max.X, 1e-9);
        Assert.Equal(new Walk(scenario).Run().End.X, relayed.End.X, 1e-6);
    }

    [Theory]
    [InlineData(2, true)]
    [InlineData(0.05, false)]
    public void ItSeesNoFurtherThanTheRange(double range, bool stops) => Assert.Equal(stops, new Walk(
                Blind with
                {
                    Map = new(),
                    Sensors = new() { MapRange = range },
                }).Run().Clean);

    [Fact]
    public void ThePapersControllerFollowsALiveMapToo()
    {
        var scenario = PaperWalk(Waves) with { Duration = 8 };
        var live = new Walk(scenario with { Sensors = new() { MapRange = 1.5 } }).Run();

        Assert.InRange((live.End - new Walk(scenario).Run().End).Length, 0, 0.02);
    }

    [Fact]
    public void ANewMapThatShowsADropAlreadyMetIsNotCorrectedTwice()
    {
        var kerb = Profile.FromSegments(Flat(1), Stairs(1, -0.12, 9));
        var scenario = Blind with
        {
            Duration = 6,
            Terrain = new() { Surface = kerb },
        };
        var controller = Controller.Create(scenario.Briefing());
        var walk = new Walk(scenario, controller: _ => controller);
        while (walk.Step())
        {
            if (walk.Time == 4)
            {
                controller.UpdateMap(new() { Surface = kerb });
            }
        }

        var summary = walk.Run();
        Assert.True(summary.Clean);
        Assert.Equal(1 - 0.12, summary.End.Z, 0.002);
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(2, true)]
    [InlineData(3, false)]
    public void BridgesHolesOfOneOrTwoSamplesAndStopsBeforeUnknownGround(int samples, bool crosses)
    {
        var map = Grid(25, 9, 0.5, (x, _) => x > 2.1 && x < 2.1 + 0.5 * samples ? double.NaN : 0, -2, -2);
        var summary = new Walk(
            new()
            {
                Duration = 12,
                Start = new() { X = 0 },
                Map = new() { Surface = map },
            }).Run();

        Assert.True(summary is { Clean: true, OffMap: false });
        Assert.Equal(crosses, summary.End.X > 5);
        Assert.Equal(!crosses, summary is { SafeStop: true, UnknownAhead: true });
    }

    [Fact]
    public void ATerrainsOwnHoleIsAPitAndIsNotBridged()
    {
        var holed = Grid(25, 9, 0.5, (x, _) => x == 2.5 ? double.NaN : 0, -2, -2);
        var summary = new Walk(
            new()
            {
                Start = new() { X = 0 },
                Terrain = new() { Surface = holed },
            }).Run();

        Assert.True(summary is { Clean: true, SafeStop: true, UnknownAhead: false });
    }

    [Fact]
    public void BridgesASlopeWithItsOwnHeights()
    {
        var coverage = Grid(9, 9, 0.1, (x, y) => x is > 0.25 and < 0.45 && y > 0.25 ? double.NaN : x + 2 * y).Coverage!;

        Assert.Equal(0.35 + 2 * 0.6, coverage.Filled.Height(0.35, 0.6), 1e-12);
        Assert.Equal(Knowledge.Bridged, coverage.At(0.35, 0.6));
        Assert.Equal(Knowledge.Measured, coverage.At(0.15, 0.6));
    }

    [Fact]
    public void StandsOnUnknownGroundWithoutFalling()
    {
        var map = Grid(61, 61, 0.1, (x, y) => double.Hypot(x, y) < 1.5 ? double.NaN : 0, -3, -3);
        var summary = new Walk(
            new()
            {
                Gait = new() { StepWidth = 0.25 },
                Map = new() { Surface = map },
            }).Run();

        Assert.True(summary is { Clean: true, OffMap: true, UnknownAhead: true, Distance: < 0.5 });
    }

    [Fact]
    public void TakesTheUnknownGroundUnderItToBeLevelWithItsFoot()
    {
        // The nearest data to most of the blind spot lie below a ledge.
        static double Ledge(double x, double y) => x > 0.4 ? -0.4 : 0;
        var blind = Grid(81, 81, 0.05, (x, y) => double.Hypot(x - 0.1, y) < 0.8 ? double.NaN : Ledge(x, y), -2, -2);
        var scenario = new Scenario
        {
            Gait = new() { Speed = 0, StepWidth = 0.25 },
            Terrain = new() { Surface = Grid(81, 81, 0.05, Ledge, -2, -2) },
            Map = new() { Surface = blind },
            Start = new() { X = 0.2 },
        };

        Assert.True(new Walk(scenario).Run() is { Clean: true, Distance: < 0.1 });
    }

    [Theory]
    [InlineData(0.3, 0, 0.01)]
    [InlineData(0.8, 0.2, 0.3)]
    [InlineData(1.1, 0.35, 0.45)]
    public void AShortRangeSlowsItAndNeverHurriesItOrDrivesItBack(double range, double least, double most)
    {
        var map = new Map { Outside = MapOutside.Unknown };
        var summary = new Walk(new() { Map = map, Sensors = new() { MapRange = range } }).Run();

        Assert.InRange(summary.End.X / summary.Time, least - 0.005, most);
        Assert.Equal(least == 0, summary.SafeStop);
        Assert.Equal(least == 0 ? ControlStatus.None : ControlStatus.UnknownAhead, summary.SlowedBy);
    }

    [Fact]
    public void AnUpdateThatLeavesOutWhatLiesOutsideKeepsIt()
    {
        var map = new Map { Surface = new Profile([0, 3], [0, 0]), Outside = MapOutside.Unknown };
        var scenario = new Scenario { Map = map };
        var controller = Controller.Create(scenario.Briefing());
        controller.UpdateMap(new() { Uncertainty = 0.01 });

        Assert.True(new Walk(scenario, controller: _ => controller).Run() is { UnknownAhead: true, End.X: < 3 });
    }

    [Theory]
    [InlineData(MapOutside.Level)]
    [InlineData(MapOutside.Unknown)]
    public void SaysWhenItLeavesItsMapOrStopsAtTheEdge(MapOutside outside)
    {
        var summary = new Walk(
            new()
            {
                Map = new() { Surface = new Profile([0, 3], [0, 0]), Outside = outside },
            }).Run();

        Assert.True(summary.Clean);
        Assert.Equal(outside == MapOutside.Level, summary is { OffMap: true, End.X: > 7 });
        Assert.Equal(
            outside == MapOutside.Unknown,
            summary is { OffMap: false, UnknownAhead: true, End.X: > 2.4 and < 2.8 });
    }

    [Fact]
    public void AnOffsetMovesTheMapAndIsNotTold()
    {
        var offset = new Vec3(0.03, -0.5, 0.02);
        var grid = Grid(9, 9, 0.5, (x, y) => 0.1 * x * y, -2, -2);
        Assert.All(
            new Surface[] { Staircase, grid },
            surface =>
            {
                var told = new Scenario
                {
                    Terrain = new() { Surface = surface },
                    Map = new() { Offset = offset },
                }
                    .Briefing()
                    .Map;

                Assert.Equal(default, told.Offset);
                Assert.Equal(surface.Height(0.74, 1) + 0.02, told.Surface!.Height(0.77, 0.5), 1e-12);
            });
    }

    [Fact]
    public void RefusesABadMapAndKeepsTheLast()
    {
        var scenario = Blind with { Map = new() };
        var controller = Controller.Create(scenario.Briefing());
        var error = Assert.Throws<SettingException>(() =>
            controller.UpdateMap(new() { Surface = Surface.Flat, Friction = 0 }));
        controller.UpdateMap(new() { Uncertainty = 0.01 });

        Assert.Equal("map.friction", error.Key);
        Assert.True(new Walk(scenario, controller: _ => controller).Run().SafeStop);
    }

    private sealed class Relay(Controller inner) : IController
    {
        public List<Surface> Maps { get; } = [];

        public Command Update(in Observation observation) => inner.Update(observation);

        public void UpdateMap(Map map)
        {
            Maps.Add(map.Surface!);
            inner.UpdateMap(map);
        }
    }
}
