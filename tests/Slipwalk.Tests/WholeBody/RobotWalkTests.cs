using static Slipwalk.Tests.Mechanisms;
using static Slipwalk.Tests.Variants;

namespace Slipwalk.Tests;

/// <summary>The example robots in the built-in simulator, on one draw of each of the benchmarks' trials.</summary>
public class RobotWalkTests
{
    /// <summary>
    /// The controller plans for Coulomb's round cone, which this gives. A walk that needs most of it slips on the
    /// default pyramid.
    /// </summary>
    private const ContactModel RoundCone = ContactModel.Hard;

    /// <summary>Cases in which a foot may come down on an edge that no map shows, and slide off it.</summary>
    private static readonly string[] Unseen = ["Unmapped tiles", "Untold drop"];

    public static MatrixTheoryData<string, string> LevelCases => new(["humanoid", "strider"], RobotTrial.Level.Keys);

    public static MatrixTheoryData<string, string> RoughCases =>
        new(["humanoid", "strider"], RobotTrial.Rough.Keys.Except(Unseen));

    public static MatrixTheoryData<string, string> UnseenCases => new(["humanoid", "strider"], Unseen);

    [Theory]
    [MemberData(nameof(LevelCases))]
    public void AnExampleWalksOnTheLevel(string robot, string name) =>
        Assert.Null(RobotTrial.Level[name](Trial(Named(robot)), name == "Standing" ? 3 : 9).Failure());

    [Theory]
    [MemberData(nameof(RoughCases))]
    public void AnExampleWalksOnRoughGround(string robot, string name) =>
        Assert.Null(RobotTrial.Rough[name](Trial(Named(robot))).With(RoundCone).Failure());

    [Theory]
    [MemberData(nameof(UnseenCases))]
    public void AnExampleGetsAcrossGroundThatItCannotSee(string robot, string name)
    {
        var attempt = RobotTrial.Rough[name](Trial(Named(robot)));
        var scenario = attempt.Scenario with { OnViolation = ViolationPolicy.Continue };

        Assert.Null((attempt with { Scenario = scenario }).Failure());
    }

    [Theory]
    [InlineData("humanoid", 0, -90)]
    [InlineData("humanoid", 0.5, 120)]
    [InlineData("strider", 0, 90)]
    [InlineData("strider", 0.5, -30)]
    public void ItSetsOffInATurnOnAHillside(string robot, double speed, double headingDeg)
    {
        var scenario = Walking(Named(robot), 6) with
        {
            Terrain = new() { Surface = new Profile([-10, 10], [-2.7, 2.7]) },
            Start = new() { X = 0, HeadingDeg = headingDeg },
            Gait = new() { Speed = speed },
            Commands = [new() { TurnRateDeg = 45 }],
        };

        var walk = new Walk(scenario).Run();

        Assert.True(walk.Clean, walk.ToString());
        Assert.Equal(ControlStatus.SlowedBySlope, walk.SlowedBy);
    }

    [Fact]
    public void ShortAnklesClimbASlopeThatTheyCouldNotStandOn()
    {
        var model = WithJoints(Humanoid, "ankle_pitch", joint => joint with { Min = -0.8 });
        var feats = Feats.For(0.55) with { SlopeDeg = 20 };

        Assert.InRange(Biped.Of(new() { Model = model }, new()).AnkleRoom, 0.1, double.DegreesToRadians(20));
        Assert.Null(RobotTrial.Rough["Slope"](new(model, feats, seed: 1)).With(RoundCone).Failure());
    }

    [Theory]
    [InlineData("humanoid", 0.56, 3)]
    [InlineData("strider", 1.775, 95)]
    public void TheSameGainsWalkRobotsOfAnySize(string robot, double size, double mass)
    {
        var model = Scaled(Named(robot), size);

        Assert.Equal(mass, model.Mass, 0.1);
        Assert.Null(RobotTrial.Rough["Stairs"](Trial(model)).Failure());
    }

    [Theory]
    [InlineData("0.5 m/s")]
    [InlineData("Sideways")]
    [InlineData("Turning")]
    public void PointFeetWithoutHipsToTurnThemWalkAndTurn(string name) =>
        Assert.Null(RobotTrial.Level[name](Trial(PointFooted), 9).Failure());

    [Theory]
    [InlineData(SensorKind.Exact)]
    [InlineData(SensorKind.Onboard)]
    public void HipsThatCouldTurnAPointFootDoNotWindUp(SensorKind sensors)
    {
        var model = Files.RobotFile.Parse($"""
            <mujoco>
              <compiler angle="radian"/>
              <default><joint armature="0.02" damping="0.05"/></default>
              <worldbody><body pos="0 0 0.7">
                <freejoint/><geom type="box" size="0.12 0.12 0.08" mass="9"/>{Leg("one", 0.1)}{Leg("other", -0.1)}
              </body></worldbody>
              <actuator>{Motors("one")}{Motors("other")}</actuator>
            </mujoco>
            """).Model;
        var scenario = Walking(model, 5) with { Gait = new() { Speed = 0.3 }, Sensors = new() { Kind = sensors } };
        var placing = Biped.Of(scenario.Robot, scenario.Gait).Legs.PlacingJoints.SelectMany(joints => joints);
        var hips = model.Parts.Motors.Select(motor => motor.Joint).Except(placing).ToList();
        var widest = new WidestAngle([.. hips.Select(model.PositionOf)]);

        var walk = new Walk(scenario, widest).Run();

        Assert.True(walk.Clean, walk.ToString());
        Assert.Equal(["one_yaw", "other_yaw"], hips.Select(joint => model.Parts.Joints[joint].Name));
        Assert.InRange(widest.Value, 0, 0.15);

        static string Leg(string name, double y) => Stilt(name, y).Replace(
            $"<joint name=\"{name}_roll\"",
            $"<joint name=\"{name}_yaw\" axis=\"0 0 1\" range=\"-0.8 0.8\"/><joint name=\"{name}_roll\"",
            StringComparison.Ordinal);

        static string Motors(string name) => $"<motor joint='{name}_yaw' ctrlrange='-30 30'/>{StiltMotors(name)}";
    }

    [Fact]
    public void BallsThatRollOnASlopeAreNotTakenForADriftOfTheOdometry()
    {
        var feats = Feats.For(0.55) with { SlopeDeg = 20 };
        var scenario = RobotTrial.Rough["Slope"](new(PointFooted, feats, seed: 1)).Scenario with { Duration = 15 };
        var walk = new Recording(scenario);
        var (start, end) = (walk.Ticks[0], walk.Ticks[^1]);

        Assert.True(walk.Summary.Clean, walk.Summary.ToString());
        Assert.Equal(start.HeightReference - start.State.Position.Z, end.HeightReference - end.State.Position.Z, 0.005);
    }

    [Fact]
    public void AShinThatLeansBackIsKeptOffTheStepsOnTheWayDown()
    {
        var biped = Biped.Of(new() { Model = Strider }, new());
        var (rise, run) = (0.16, 0.21);
        var stairs = Profile.FromSegments(Courses.Flat(1), Courses.Stairs(4, -rise, run));
        var walk = new Walk(Walking(Strider, 8) with { Terrain = new() { Surface = stairs } }).Run();

        // There is no room for both the whole sole and the shin, with their margins.
        Assert.InRange(run - biped.Profile.At(biped.Profile.Back, rise) - 0.5 * biped.Skeleton.SoleLength, 0, 0.04);
        Assert.True(walk is { Clean: true, End.X: > 2.2 }, walk.ToString());
    }

    [Fact]
    public void ItStopsBeforeASlopeAcrossWhichItsAnklesCannotRoll()
    {
        var stiff = WithJoints(Humanoid, "ankle_roll", joint => joint with { Min = -0.1, Max = 0.1 });
        var hill = Profile.FromSegments(Courses.Flat(1), new Segment.Ramp { Length = 5, SlopeDeg = 22 });
        var askew = Walking(stiff, 9) with { Terrain = new() { Surface = hill }, Start = new() { HeadingDeg = 60 } };
        var walk = new Walk(askew).Run();

        Assert.True(walk is { Clean: true, SafeStop: true }, walk.ToString());
        Assert.False(new Walk(askew with { Robot = new() { Model = Humanoid } }).Run().SafeStop);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void ASoleOnABumpIsNotSpunRound(int seed)
    {
        var walk = new Walk(Walking(Humanoid, 10) with { Terrain = new() { Noise = 0.01 }, Seed = seed }).Run();

        Assert.True(walk.Clean, walk.ToString());
    }

    [Theory]
    [InlineData(0.14, 0.27, false)]
    [InlineData(0.15, 0.22, false)]
    [InlineData(0.15, 0.12, true)]
    public void ItClimbsNarrowStairsOrStopsWhereItsKneesWouldMeetThem(double rise, double run, bool stops)
    {
        var stairs = Profile.FromSegments(Courses.Flat(1), Courses.Stairs(4, rise, run));
        var walk = new Walk(Walking(Humanoid, 9) with { Terrain = new() { Surface = stairs } }).Run();

        Assert.True(walk.Clean, walk.ToString());
        Assert.Equal((stops, stops), (walk.SafeStop, walk.End.X < 2));
    }

    [Theory]
    [InlineData(0.085)]
    [InlineData(0.1)]
    public void AFootThatWouldStartOnACreaseIsSetBesideIt(double crease)
    {
        var bank = Profile.FromSegments(Courses.Flat(1), Courses.Ramp(0.2, -0.1));
        var start = new Start { X = 1 - crease, HeadingDeg = -90 };
        var walk = new Recording(
            Standing("humanoid") with { Duration = 2, Terrain = new() { Surface = bank }, Start = start });

        Assert.True(walk.Summary.Clean, walk.Summary.ToString());
        Assert.NotInRange(walk.Ticks[0].State.Left.Foot.X, 0.98, 1.02);
    }

    [Fact]
    public void WeakHipsCloseTheirFeetBetweenStones()
    {
        var feats = Feats.For(0.55) with { Gap = 0.24 };
        var attempt = RobotTrial.Rough["Stones"](new(WithMotors(Humanoid, 0.6), feats, seed: 1));
        var steps = new Recording(attempt.Scenario).Steps.Where(step => step.Foot.X > 1.5 && step.Foot.X < 3.5)
            .ToList();

        Assert.Null(attempt.Failure());
        Assert.Contains(steps, step => step.Forward.Step > 0.3);
        Assert.Contains(steps, step => step.Forward.Step < 0.08);
    }

    [Fact]
    public void PointFeetCannotStand()
    {
        var scenario = Walking(PointFooted, 1) with { Commands = [new() { Stand = true }] };

        Assert.Equal("command.0.stand", Assert.Throws<SettingException>(scenario.Validate).Key);
    }

    [Theory]
    [InlineData("humanoid")]
    [InlineData("strider")]
    public void ItStandsStillUnderALoadThatItIsNotToldOf(string robot)
    {
        var walk = new Recording(Standing(robot) with { Duration = 5, Plant = new() { Payload = 3 } });
        var last = walk.Ticks[^1];

        Assert.True(walk.Summary.Clean, walk.Summary.ToString());
        Assert.Empty(walk.Steps);
        Assert.InRange(last.State.Velocity.Length, 0, 0.005);
        Assert.Equal(walk.Ticks[0].State.Position.Z, last.State.Position.Z, 0.005);
        Assert.Equal(20 * Physics.Gravity, last.LeftForce + last.RightForce, 4.0);
    }

    [Theory]
    [InlineData("humanoid", 0.05, 0, false)]
    [InlineData("humanoid", 0.5, 0, true)]
    [InlineData("humanoid", 0, -0.55, true)]
    [InlineData("strider", -0.5, 0, true)]
    [InlineData("strider", 0, 0.55, true)]
    public void AShoveWhileItStandsIsTakenByTheAnklesOrByAStep(string robot, double forward, double left, bool steps)
    {
        var push = new Push { Time = 1, Force = 170 * new Vec3(forward, left, 0) };
        var walk = new Recording(Standing(robot) with { Duration = 6, Pushes = [push] });

        Assert.True(walk.Summary.Clean, walk.Summary.ToString());
        Assert.Equal(steps, walk.Steps.Count > 0);
        Assert.True(walk.Ticks[^1].Command.Status.HasFlag(ControlStatus.Standing));
    }

    [Fact]
    public void ItFollowsWaypoints()
    {
        var walk = new Walk(Walking(Humanoid, 16) with { Waypoints = [new(1.5, 0), new(1.5, 1.5)] }).Run();

        Assert.True(walk is { Clean: true, Arrived: true }, walk.ToString());
        Assert.InRange((walk.End - new Vec3(1.5, 1.5, 0)).Horizontal.Length, 0, 0.15);
    }

    [Fact]
    public void ATurnThatIsTooFastForItsHipsIsTakenMoreSlowly()
    {
        var walk = new Walk(Walking(Strider, 6) with { Commands = [new() { Speed = 0, TurnRateDeg = 300 }] }).Run();

        Assert.True(walk.Clean, walk.ToString());
        Assert.Equal(ControlStatus.SlowedByReach, walk.SlowedBy);
    }

    [Fact]
    public void ASpeedBeyondItsMotorsIsCut()
    {
        var walk = new Walk(Walking(Humanoid, 10) with { Gait = new() { Speed = 5 } }).Run();

        Assert.True(walk.Clean, walk.ToString());
        Assert.NotEqual(ControlStatus.None, walk.SlowedBy);
        Assert.InRange(walk.MeanSpeed!.Value, 0.8, 2);
    }

    /// <summary>Point feet at this speed fail about one staircase in six, so most of the walks must be clean.</summary>
    [Theory]
    [InlineData("Slope")]
    [InlineData("Stairs")]
    public void AFastWalkSlowsDownForSteepGroundAndSaysSo(string name)
    {
        var crossings = 0;
        for (var seed = 1; seed <= 7; seed++)
        {
            var attempt = RobotTrial.Rough[name](new(PointFooted, Feats.For(0.55) with { SlopeDeg = 20 }, seed));
            var fast = attempt.With(RoundCone).Scenario with { Gait = new() { Speed = 0.9 }, Duration = 15 };
            var walk = new Recording(fast);
            if (walk.Summary.Clean && walk.Summary.End.X > attempt.Across + 1)
            {
                crossings++;
                Assert.Equal(ControlStatus.SlowedBySlope, walk.Summary.SlowedBy);
                Assert.Equal(ControlStatus.None, walk.Ticks[^1].Command.Status & ControlStatus.SlowedBySlope);
            }
        }

        Assert.InRange(crossings, 5, 7);
    }

    [Fact]
    public void ItClimbsOnALiveMapInAFrameThatDrifts()
    {
        var attempt = RobotTrial.Rough["Stairs"](Trial(Humanoid));
        var sensors = new Sensors { VelocityBias = new(0.02, 0.01, 0), PositionNoise = 0.002, MapRange = 2 };

        Assert.Null((attempt with { Scenario = attempt.Scenario with { Sensors = sensors } }).Failure());
    }

    [Theory]
    [InlineData(250)]
    [InlineData(4000)]
    public void ItWalksAtOtherControlRates(double rate)
    {
        var walk = new Walk(Walking(Humanoid, 5) with { ControlRate = rate }).Run();

        Assert.True(walk.Clean, walk.ToString());
        Assert.Equal(0.5, walk.MeanSpeed!.Value, 0.04);
    }

    private static RobotModel Named(string robot) => robot == "humanoid" ? Humanoid : Strider;

    private static RobotTrial Trial(RobotModel model) =>
        new(model, Feats.For(Biped.Of(new() { Model = model }, new()).Height), seed: 1);

    private static Scenario Standing(string robot) =>
        new() { Robot = new() { Model = Named(robot) }, Commands = [new() { Stand = true }] };

    /// <summary>The greatest size of some entries of q.</summary>
    private sealed class WidestAngle(int[] positions) : IWalkObserver
    {
        public double Value { get; private set; }

        public void OnTick(in TickRecord tick)
        {
            foreach (var position in positions)
            {
                Value = Math.Max(Value, Math.Abs(tick.Joints!.Positions[position]));
            }
        }
    }
}
