using static Slipwalk.Tests.Courses;
using static Slipwalk.Tests.OnboardRobots;

namespace Slipwalk.Tests;

/// <summary>What a robot does when it is told more than a speed.</summary>
public class TaskTests
{
    private static readonly Profile Wall = Profile.FromSegments(Flat(1.5), Stairs(1, 1, 9));

    public static MatrixTheoryData<string, string> Cases => new(["humanoid", "strider"], TaskTrial.Kinds.Keys);

    [Theory]
    [MemberData(nameof(Cases))]
    public void EveryKindOfTaskIsDoneDespiteARealRobotsFaults(string robot, string kind)
    {
        var result = TaskTrial.Kinds[kind](new(Named(robot), seed: 101));

        Assert.True(result is { IsDone: true }, $"{result?.Error}: {result?.Summary}");
    }

    [Fact]
    public void WaypointsWithAStandAreWalkedAndItStaysAtTheLast()
    {
        Steering path = new() { Waypoints = [new(0.6, 0), new(1, 0.4)], FinalHeadingDeg = -45, Stand = true };

        var walk = new Recording(Commanded(14, path));

        var arrival = walk.Ticks.FindIndex(tick => tick.Command.Status.HasFlag(ControlStatus.Arrived));
        Assert.True(walk.Summary is { Clean: true, Arrived: true, Standing: true, OffCommand: false });
        Assert.InRange(walk.Ticks[arrival].State.Time, walk.Steps[^1].Time, 12);
        Assert.All(walk.Ticks.Skip(arrival), tick => Assert.True(tick.Command.Status.HasFlag(ControlStatus.Arrived)));
        Assert.Equal(-45, walk.Ticks[^1].HeadingDeg, 2.0);
    }

    [Fact]
    public void AGoalSetsItOffAfterASpeedOfZero() =>
        Assert.True(new Walk(Commanded(8, new() { Speed = 0 }, new() { Time = 1, Goal = new(0.8, 0) })).Run().Arrived);

    [Fact]
    public void FootstepsClimbStairs()
    {
        Footstep[] footsteps = [.. Straight(0.15, 0.3, 0.55, 0.8, 1.05, 1.05)];
        var stairs = Profile.FromSegments(Flat(0.44), Stairs(3, 0.06, 0.25), Flat(2));

        var walk = new Recording(Commanded(6, new Steering { Footsteps = footsteps }) with
        {
            Terrain = new() { Surface = stairs },
        });

        Assert.True(walk.Summary is { Clean: true, Arrived: true }, walk.Summary.ToString());
        Assert.Equal(footsteps.Length, walk.Steps.Count);
        Assert.All(
            footsteps.Zip(walk.Steps),
            pair => Assert.InRange((pair.Second.Foot - pair.First.Place).Horizontal.Length, 0, 0.02));
    }

    [Fact]
    public void AShoveMakesItMissAFootstepAndSaySoRatherThanFall()
    {
        var scenario = Commanded(9, new Steering { Footsteps = [.. Straight(0.15, 0.3, 0.45, 0.6, 0.75, 0.9)] });

        var walk = new Recording(scenario with
        {
            OnViolation = ViolationPolicy.Continue,
            Pushes = [new() { Time = 1.2, Duration = 0.1, Force = new(90, 0, 0) }],
        });

        Assert.Equal((Outcome.Completed, 6), (walk.Summary.Outcome, walk.Summary.Figures!.Footsteps.Taken));
        Assert.True(walk.Ticks[^1].Command.Status.HasFlag(ControlStatus.MissedFootstep));
    }

    [Theory]
    [InlineData(0.9, -0.085, 0, "is 0.700 m ahead of the other foot")]
    [InlineData(-0.1, -0.085, 0, "is 0.300 m behind the other foot")]
    [InlineData(0.3, -0.4, 0, "is 0.485 m out from the other foot")]
    [InlineData(0.3, 0.06, 0, "the legs would meet")]
    [InlineData(0.3, -0.12, -40, "turns by 40 degrees")]
    [InlineData(0.44, -0.085, 0, "needs a step of 1.00 m up")]
    public void AFootstepThatCannotBeTakenIsRefusedByNumber(double x, double y, double heading, string reason)
    {
        var scenario = Commanded(1, new Steering { Footsteps = [new(0.2, 0.085, 0), new(x, y, heading)] });
        var ground = Profile.FromSegments(Flat(0.42), Stairs(1, 1, 9));

        var error = Assert.Throws<SettingException>((scenario with { Terrain = new() { Surface = ground } }).Validate);

        Assert.Equal("command.0.footsteps.1", error.Key);
        Assert.StartsWith("(number 2, the right foot)", error.Cause);
        Assert.Contains(reason, error.Cause);
    }

    [Fact]
    public void ALiveGoalIsPlannedOnTheLatestMapAndARefusalChangesNothing()
    {
        using var simulation = new Simulation(Walking("humanoid", 10));
        var controller = OnboardController.Create(simulation.Briefing);
        controller.Steer(new() { Goal = new(0.8, 0.3), FinalHeadingDeg = 30 });
        controller.UpdateMap(new() { Surface = Wall });

        var error = Assert.Throws<SettingException>(() => controller.Steer(new() { Goal = new(3, 0) }));
        for (var reading = simulation.Reset(); !simulation.Done;)
        {
            reading = simulation.Step(controller.Update(reading));
        }

        Assert.Equal(("command.goal", true), (error.Key, error.IsLackOfRoute));
        Assert.True(simulation.Summary.Arrived);
        Assert.InRange((simulation.Summary.End - new Vec3(0.8, 0.3, 0)).Horizontal.Length, 0, 0.07);
    }

    [Theory]
    [InlineData(true, 0, 0.02)]
    [InlineData(false, 0.1, 1)]
    public void APostureIsTakenAndHeldStillIfAsked(bool isStill, double leastSwing, double mostSwing)
    {
        Dictionary<string, double> atFirst = new() { ["*_elbow"] = 0.5 }, later = new() { ["left_elbow"] = -0.8 };
        var scenario = Commanded(5, new Steering { Time = 1, Posture = later, HoldStill = isStill });
        var joints = new JointLog();

        var walk = new Walk(scenario with { Robot = scenario.Robot with { Posture = atFirst } }, joints).Run();

        Assert.True(walk.Clean, walk.ToString());
        Assert.Equal(0.5, joints.Of("left_elbow").First(), 1e-9);
        Assert.Equal(-0.8, joints.Of("left_elbow").TakeLast(800).Average(), 0.05);
        Assert.Equal(0.5, joints.Of("right_elbow").TakeLast(800).Average(), 0.05);
        var shoulder = joints.Of("left_shoulder").TakeLast(800).ToList();
        Assert.InRange(shoulder.Max() - shoulder.Min(), leastSwing, mostSwing);
    }

    [Fact]
    public void AnArmThatIsToldOfItsPayloadDoesNotSag()
    {
        Assert.InRange(Sag(told: 1.5), 0, 0.01);
        Assert.InRange(Sag(told: 0), 0.04, 1);

        static double Sag(double told)
        {
            var (hand, joints) = (new Vec3(0.13, 0, -0.08), new JointLog());
            var carry = new Steering { Stand = true, Payload = told, PayloadLink = "left_forearm", PayloadAt = hand };
            var plant = new PlantSettings { Payload = 1.5, PayloadLink = carry.PayloadLink, PayloadAt = hand };
            new Walk(Commanded(2, carry) with { Plant = plant }, joints).Run();
            return Math.Abs(joints.Of("left_elbow").Last() - joints.Of("left_elbow").First());
        }
    }

    [Theory]
    [InlineData(0.03)]
    [InlineData(0.09)]
    public void TheSwingIsAsHighAsAsked(double height)
    {
        var walk = new Recording(Walking("humanoid", 3) with { Gait = new() { Speed = 0.4, SwingHeight = height } });

        Assert.Equal(height, walk.Ticks.Skip(750).Max(tick => tick.State.Left.Foot.Z), 0.008);
    }

    [Fact]
    public void TheDefaultSwingHeightMayBeSetForAnyRobot() =>
        Assert.Equal(new Gait(), new Gait { SwingHeight = new Gait().SwingHeight });

    [Fact]
    public void ASidestepBeforeAWallDoesNotSetItWeaving()
    {
        Steering[] nudge = [new() { Time = 6, LateralSpeed = 0.05 }, new() { Time = 7, LateralSpeed = 0 }];

        var walk = new Recording(Commanded(11, nudge) with { Terrain = new() { Surface = Wall } });

        var late = walk.Steps.FindAll(step => step is { Leg: Side.Left, Time: > 8.5 });
        Assert.True(walk.Summary.SafeStop);
        Assert.InRange(late.Max(step => (step.Foot - late[0].Foot).Length), 0, 0.02);
    }

    [Fact]
    public void NoTaskAllocatesInATick()
    {
        var walk = new Walk(Commanded(
            9,
            new() { Time = 1.5, Height = 0.52, Posture = new Dictionary<string, double> { ["waist"] = 0.2 } },
            new() { Time = 2, Payload = 0.2, HoldStill = true, Footsteps = [.. Straight(0.9, 1.05, 1.2)] },
            new() { Time = 6, Goal = new(1.4, 0.1), FinalHeadingDeg = 20 }));
        while (walk.Time < 1.4 && walk.Step())
        {
        }

        Assert.Equal(0, Allocation.OfRemainingTicks(walk));
        Assert.True(walk.Run() is { Outcome: Outcome.Completed, Distance: > 1.2 });
    }

    private static Scenario Commanded(double duration, params Steering[] commands) =>
        Walking("humanoid", duration) with { Commands = commands };

    /// <summary>Footsteps along x, beginning with the left foot.</summary>
    private static IEnumerable<Footstep> Straight(params double[] places) =>
        places.Select((x, index) => new Footstep(x, index % 2 == 0 ? 0.085 : -0.085, 0));

    private sealed class JointLog : IWalkObserver
    {
        private readonly List<double[]> _poses = [];

        public void OnTick(in TickRecord tick) => _poses.Add([.. tick.Joints!.Positions]);

        public IEnumerable<double> Of(string joint)
        {
            var model = Mechanisms.Humanoid;
            var at = model.PositionOf(model.Parts.Joints.Index().First(each => each.Item.Name == joint).Index);
            return _poses.Select(pose => pose[at]);
        }
    }
}
