using Slipwalk.Files;
using static Slipwalk.Tests.Mechanisms;

namespace Slipwalk.Tests;

public class SimulationTests
{
    private static readonly Scenario Stage = Puppet.Stage(Humanoid);

    private static readonly Scenario Real = Stage with
    {
        Robot = new() { Model = HardRobots.Clog, Motors = [new() { Joints = "*", CornerSpeed = 3, SpeedMax = 20 }] },
        Terrain = new() { Noise = 0.002 },
        Sensors = new() { Kind = SensorKind.Onboard, Delay = 0.008 },
        Plant = new() { Strength = 0.9, JointFriction = 0.01 },
        ControlRate = 300,
    };

    [Theory]
    [MemberData(nameof(HardRobots.Names), MemberType = typeof(HardRobots))]
    public void RobotsWithHardTraitsWalkCleanly(string name)
    {
        var scenario = new Scenario { Robot = new() { Model = HardRobots.Named(name) }, Duration = 6 };
        using var simulation = new Simulation(scenario with { Gait = new() { Speed = 0.4 } });

        var walk = Stepping.Walk(simulation);

        Assert.True(walk is { Clean: true, Outcome: Outcome.Completed }, walk.ToString());
        Assert.Equal(0.4, walk.MeanSpeed!.Value, 0.03);
        Assert.InRange(walk.CostOfTransport!.Value, 0.1, 2);
    }

    [Fact]
    public void ThePlantHasTheFilesShapesWhateverSoleTheControllerIsGiven()
    {
        var scenario = Stage with { Robot = new() { Model = HardRobots.Clog, Sole = (0.3, 0.2) } };

        Assert.Equal(HardRobots.Clog.Parts.Shapes, new WalkSetup(scenario).Robot!.Plant.Model.Parts.Shapes);
    }

    [Fact]
    public void TheSummarySaysWhatHasNoShapeToJudge()
    {
        var armless = Humanoid.Parts.Shapes.Where(shape => !Humanoid.BodyNames[shape.Body].Contains("forearm"));
        var footless = Humanoid.Parts.Shapes.Where(shape => !Humanoid.BodyNames[shape.Body].Contains("foot"));

        Assert.Empty(Unjudged(HardRobots.Clog));
        Assert.EndsWith("could not be read: left_shin, right_shin.", Assert.Single(Unjudged(HardRobots.Tiptoe)));
        Assert.EndsWith(
            "no shape: left_forearm, right_forearm.",
            Assert.Single(Unjudged(new(Humanoid.Parts with { Shapes = [.. armless] }))));
        Assert.Contains("guess", Assert.Single(Unjudged(new(Humanoid.Parts with { Shapes = [.. footless] }))));

        static IReadOnlyList<string> Unjudged(RobotModel model)
        {
            using var simulation = new Simulation(Puppet.Stage(model));
            return simulation.Summary.Unjudged;
        }
    }

    [Fact]
    public void MapsArriveAsTheSensorsRenewThem()
    {
        var wall = new Terrain { Surface = new Profile([0, 2, 2, 3], [0, 0, 1, 1]) };
        var scenario = Stage with { Duration = 8, Terrain = wall, Sensors = new() { MapRange = 1.5 } };
        using var simulation = new Simulation(scenario);

        Assert.Equal(0, simulation.Briefing.Map.Surface!.Max.Z);
        Assert.True(Stepping.Walk(simulation) is { Clean: true, SafeStop: true, End.X: > 1 and < 2 });
    }

    [Fact]
    public void AResetRepeatsAWalkAndASeedChangesIt()
    {
        using var simulation = new Simulation(Real with { Duration = 0.1 });
        var first = Last();

        simulation.Reset(seed: 7);
        simulation.Push(new(100, 0, 0));
        var other = Last();
        simulation.Reset();

        Assert.Equal((0, false), (simulation.Reading.Time, simulation.Done));
        Assert.Equal(first, Last());
        Assert.NotEqual(first, other);

        double[] Last()
        {
            Stepping.Hold(simulation);
            return [.. simulation.Truth.Positions, .. simulation.Reading.Velocity];
        }
    }

    [Theory]
    [InlineData("clog", 15)]
    [InlineData("strider", 10)]
    [InlineData("strider", 12)]
    public void AnotherPoseIsSetDownOnTheGroundWithItsLoopsClosed(string robot, int count)
    {
        var model = robot == "clog" ? HardRobots.Clog : Strider;
        var slope = new Terrain { Surface = new Profile([-5, 5], [99, 100]) };
        var scenario = Puppet.Stage(model) with { Terrain = slope, Start = new() { X = 1, Y = 2, HeadingDeg = 90 } };
        using var simulation = new Simulation(scenario);
        double[] joints = [.. simulation.Reading.Position[..count].ToArray().Select((at, i) => at + 0.1 * Math.Sin(i))];

        var reading = simulation.Reset(joints: joints);

        var kinematics = new Kinematics(new(model));
        var closures = new Closures(kinematics);
        kinematics.Place(simulation.Truth.Positions);
        closures.Place(simulation.Truth.Positions);
        var touches = new Collider(kinematics.Tree, scenario.Ground()).Find(kinematics, 0.1).ToArray();
        Assert.Equal(joints, reading.Position[..count].ToArray());
        Assert.Equal(0, touches.Min(touch => touch.Gap), 1e-6);
        Assert.All(closures.Errors, error => Assert.Equal(0, error, 1e-6));
        Assert.Equal(0, (kinematics.Poses[0].Rotation.X - Vec3.UnitY).Length, 1e-9);
        Assert.Equal(0, (simulation.Summary.End - new Vec3(1, 2, 0)).Horizontal.Length, 1e-9);
    }

    [Theory]
    [InlineData("short", "kp has 3 numbers, but must have one for each of the 17 motors")]
    [InlineData("nan", "position for the motor \"left_knee\" is not finite: it is NaN")]
    [InlineData("negative", "kd is negative")]
    [InlineData("height", "height reference is not finite")]
    [InlineData("joints", "joints needs 17 finite numbers, but has 2")]
    public void BadNumbersAreRefusedAndTheWalkGoesOnAsIfNothingHadHappened(string fault, string message)
    {
        using var clean = new Simulation(Stage with { Duration = 0.02 });
        using var disturbed = new Simulation(Stage with { Duration = 0.02 });
        var pose = new double[17];
        pose[3] = double.NaN;
        Stepping.Hold(clean);

        Stepping.Hold(disturbed, ticks: 19, after: () =>
            Assert.Contains(message, Assert.ThrowsAny<ArgumentException>(Misuse).Message));
        disturbed.Step(new() { Position = Stage.InitialPose().AsSpan(7), Kp = [300], Kd = [3] });

        Assert.Equal(clean.Truth.Positions.ToArray(), disturbed.Truth.Positions.ToArray());

        void Misuse() => _ = fault switch
        {
            "short" => disturbed.Step(new() { Torque = [5], Kp = [1, 2, 3] }).Time,
            "nan" => disturbed.Step(new() { Torque = [5], Position = pose }).Time,
            "negative" => disturbed.Step(new() { Torque = [5], Kd = [-1] }).Time,
            "height" => disturbed.Step(new() { Torque = [5], HeightReference = double.NaN }).Time,
            _ => disturbed.Reset(joints: [1, 2]).Time,
        };
    }

    [Fact]
    public void OneThatIsDoneOrHasBrokenDownTakesNoStepUntilItIsReset()
    {
        using var simulation = new Simulation(Stage with { Duration = 0.01 });
        Stepping.Hold(simulation);
        Assert.Contains("reset", Assert.ThrowsAny<InvalidOperationException>(Step).Message);

        simulation.Reset();
        Enumerable.Range(0, 100).ToList().ForEach(_ => simulation.Push(new(1e6, 0, 0)));
        Assert.Throws<SimulationException>(() => Stepping.Hold(simulation));
        Assert.Throws<SimulationException>(Step);
        Assert.Throws<SimulationException>(() => simulation.Summary);

        simulation.Reset();
        Step();
        Assert.Equal(
            (Outcome.Running, 0.001, true), (simulation.Summary.Outcome, simulation.Summary.Time, simulation.Summary.Clean));

        void Step() => simulation.Step(default);
    }

    [Fact]
    public void AFallGoesOnUntilTheRobotLiesAndKeepsItsSummary()
    {
        var scenario = Stage with { Robot = new() { Model = HardRobots.Clog }, Duration = 5 };
        using var frozen = Toppled(scenario with { OnFall = ViolationPolicy.Stop });
        using var lying = Toppled(scenario);

        Assert.Equal(Outcome.Fell, frozen.Summary.Outcome);
        Assert.Equal(
            ResultWriter.SummaryJson(scenario, frozen.Summary), ResultWriter.SummaryJson(scenario, lying.Summary));
        Assert.InRange(frozen.Truth.Positions[2], 0.25, 0.6);
        Assert.InRange(lying.Truth.Positions[2], 0.03, 0.15);
        Assert.InRange(Math.Abs(lying.Truth.Velocities[2]), 0, 0.05);
        Assert.InRange(lying.Truth.Time - lying.Summary.Time, 0.3, 2);

        static Simulation Toppled(Scenario scenario)
        {
            var simulation = new Simulation(scenario);
            simulation.Push(new(-200, 0, 0));
            Stepping.Hold(simulation);
            return simulation;
        }
    }

    [Fact]
    public void PosesAndMeshesDrawTheRobotOnTheGround()
    {
        var model = HardRobots.Clog;
        using var simulation = new Simulation(Puppet.Stage(model) with { Start = new() { X = 3, HeadingDeg = 40 } });
        var poses = new double[Simulation.PoseLength * model.BodyNames.Count];

        simulation.LinkPoses(poses);
        var meshes = model.Meshes();

        var frames = poses.Chunk(7)
            .Select(pose => new Pose(new(pose[0], pose[1], pose[2]), Quat.Read(pose.AsSpan(3)).ToMatrix())).ToList();
        Assert.Equal(simulation.Truth.Positions[..7].ToArray(), poses[..7], (a, b) => Math.Abs(a - b) < 1e-12);
        Assert.Equal(
            ["pelvis", "left_thigh", "left_shin"], model.BodyParents.Skip(1).Take(3).Select(parent => model.BodyNames[parent]));
        Assert.Equal(Enumerable.Range(0, frames.Count), meshes.Select(mesh => mesh.Body));
        Assert.Equal(0, meshes.Min(mesh => mesh.Vertices.Min(vertex => (frames[mesh.Body] * vertex).Z)), 1e-4);

        // The pelvis is a capsule, whose triangles face outwards and hold nearly its volume.
        var volume = meshes[0].Triangles.Select(index => meshes[0].Vertices[index]).Chunk(3)
            .Sum(t => t[0].Dot(t[1].Cross(t[2])) / 6);
        Assert.Equal(1, volume / (Math.PI * 0.06 * 0.06 * (0.1 + 4 * 0.06 / 3)), 0.05);
    }

    [Fact]
    public void AStepAllocatesNothing()
    {
        using var simulation = new Simulation(Real with { Duration = 4, Pushes = [new() { Force = new(-200, 0, 0) }] });
        var (pose, poses) = (simulation.Reading.Position.ToArray(), new double[7 * simulation.Model.BodyNames.Count]);
        double[] kp = [300], kd = [3];

        // It falls, which the first walk does too, and its commands fill the record's buffer.
        var bytes = Enumerable.Range(0, 2).Select(_ =>
        {
            simulation.Reset();
            var before = GC.GetAllocatedBytesForCurrentThread();
            while (simulation.Truth.Positions[2] > 0.45)
            {
                pose[0] = 1e-3 * simulation.Reading.Gyro.X;
                simulation.Step(new() { Position = pose, Velocity = pose, Torque = pose, Kp = kp, Kd = kd });
                simulation.LinkPoses(poses);
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        });

        Assert.Equal(0, bytes.ToList()[1]);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AWalkThatIsSteeredAndPushedIsThatOfAScenarioThatSaysSo(bool hasModel)
    {
        var scenario = hasModel ? Stage : new() { Duration = 1 };
        var walk = new Walk(scenario);
        while (walk.Time < 0.3)
        {
            walk.Step();
        }

        walk.Steer(new() { Speed = 0.2 });
        walk.Push(new() { Force = new(30, 0, 0) });

        Push push = new() { Time = 0.302, Force = new(30, 0, 0) };
        var told = scenario with { Commands = [new() { Time = 0.302, Speed = 0.2 }], Pushes = [push] };
        Assert.Equal(new Walk(told).Run().End, walk.Run().End);
        Assert.NotEqual(new Walk(scenario).Run().End, walk.Run().End);
    }

    [Fact]
    public void BatchesAndLimitSearchesTakeAControllerOfJoints()
    {
        var batch = new Batch { JointController = briefing => new Stiff(briefing) };
        var search = new LimitSearch { From = 0, To = 200, Resolution = 5, Seeds = 2, Batch = batch };
        var standing =
            Stage with { Duration = 1.5, Gait = new() { Speed = 0 }, Sensors = Real.Sensors, ControlRate = 50 };
        var token = TestContext.Current.CancellationToken;

        var limit = search.Run(force => standing with { Pushes = [new() { Force = new(force, 0, 0) }] }, token);

        Assert.InRange(limit.Value!.Value, 10, 100);
        var error = Assert.Throws<SettingException>(() => batch.Run([new Scenario()], null, token).ToList());
        Assert.Equal("robot.file", error.Key);
        Assert.Throws<InvalidOperationException>(
            () => Walk.OfRobot(standing, null, batch.JointController).Steer(new()));
    }

    /// <summary>Holds the standing pose.</summary>
    private sealed class Stiff(Briefing briefing) : IJointController
    {
        private readonly double[] _pose = new Scenario { Robot = briefing.Robot }.InitialPose()[7..];
        private readonly double[] _kp = [300], _kd = [3];

        public JointCommand Update(scoped in Reading reading) => new() { Position = _pose, Kp = _kp, Kd = _kd };
    }
}
