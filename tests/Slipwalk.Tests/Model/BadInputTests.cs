using static Slipwalk.Tests.Courses;

namespace Slipwalk.Tests;

public class BadInputTests
{
    private static readonly Dictionary<string, Func<object>> Bad = new()
    {
        ["robot.damping"] = () => Controller.Create(new() { Robot = new() { Damping = 0 } }),
        ["robot.mass"] = () => Controller.Create(new() { Robot = new() { Mass = double.NaN } }),
        ["robot.leg_max"] = () => Controller.Create(new() { Robot = new() { LegMax = 0.3 } }),
        ["gait.height"] = () => Controller.Create(new() { Gait = new() { Height = 2 } }),
        ["gait.preimpact_speed"] = () => new Hlip(new() { Speed = 1, PreimpactSpeed = 1 }),
        ["gait.lateral_speed"] = () => new Hlip(new() { LateralSpeed = 0.1 }),
        ["controller.kind"] = () => Controller.Create(new() { Controller = new() { Kind = (ControllerKind)9 } }),
        ["command.1.turn_rate_deg"] = () => Controller.Create(new() { Commands = [new(), new() { TurnRateDeg = 5 }] }),
        ["path.waypoints"] = () => Controller.Create(new() { Waypoints = [new(1, 1)] }),
        ["duration"] = () => new Walk(new() { Duration = double.PositiveInfinity }),
        ["plant.damping"] = () => new Walk(new() { Plant = new() { Damping = 0 } }),
        ["push.0.force.1"] = () => new Walk(new() { Pushes = [new() { Force = new(0, double.NaN, 0) }] }),
        ["terrain"] = () => new Walk(new() { Terrain = null! }),
        ["map"] = () => new Walk(new() { Terrain = new() { Surface = new Profile([0], [540]) }, Map = new() { Surface = Surface.Flat } }),
        ["start"] = () => new Walk(new() { Terrain = new() { Surface = new HeightGrid([0, 0, 0, double.NaN], 2, 1) } }),
        ["profile.2.x"] = () => new Profile([0, 2, 1], [0, 0, 0]),
        ["segments.1"] = () => Profile.FromSegments(Flat(1), new Segment.Ramp { Length = 1 }),
        ["segments"] = () => Profile.FromSegments(Wave(1e5, 100, 0.001)),
        ["grid.rows"] = () => new HeightGrid([0, 0], 2, 1),
    };

    public static TheoryData<string> Keys => [.. Bad.Keys];

    [Theory]
    [MemberData(nameof(Keys))]
    public void ABadSettingIsRefusedByName(string key) => Assert.Equal(key, Assert.Throws<SettingException>(Bad[key]).Key);

    [Theory]
    [MemberData(nameof(WalkTests.EveryKindOfWalk), MemberType = typeof(WalkTests))]
    public void ABadObservationGetsAStatusAndLeavesNoTrace(ControllerKind kind, double stepWidth)
    {
        var scenario = new Scenario { Duration = 1, Controller = new() { Kind = kind }, Gait = new() { StepWidth = stepWidth } };
        var controller = Controller.Create(scenario.Briefing());
        foreach (var tick in new Recording(scenario).Ticks)
        {
            var good = tick.State;
            Observation[] bad =
            [
                good with { Time = double.NaN },
                good with { Position = good.Position with { Y = double.NaN } },
                good with { Position = good.Left.Foot },
                good with { Velocity = new(double.PositiveInfinity, 0, 0) },
                good with { Right = good.Right with { RestRate = 1e300 } },
                default,
            ];

            Assert.All(bad, observation => Assert.Equal(new() { Status = ControlStatus.BadObservation }, controller.Update(observation)));
            Assert.Equal(tick.Command, controller.Update(good));
        }
    }

    [Theory]
    [MemberData(nameof(WalkTests.EveryKindOfWalk), MemberType = typeof(WalkTests))]
    public void NonsenseThatIsFiniteGetsAFiniteCommandWithinTheLimit(ControllerKind kind, double stepWidth)
    {
        var random = new Random(9);
        var controller = Controller.Create(new() { Controller = new() { Kind = kind }, Gait = new() { StepWidth = stepWidth }, Map = new() { Surface = Rough } });
        for (var i = 0; i < 5000; i++)
        {
            var command = controller.Update(new() { Time = 0.01 * i + Any(), Position = Point(), Velocity = Point(), Left = Leg(), Right = Leg() });

            Assert.All([command.Left, command.Right], leg => Assert.True(Math.Abs(leg.Input) <= 500 && double.IsFinite(leg.Aim.Size + leg.AimRate.Size)));
        }

        double Any() => random.Next(8) == 0 ? 0 : (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-3, 3));

        Vec3 Point() => new(Any(), Any(), Any());

        LegState Leg() => new() { Contact = random.Next(2) == 0, Foot = Point(), RestLength = Any(), RestRate = Any() };
    }
}
