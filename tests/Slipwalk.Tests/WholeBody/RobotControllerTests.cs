using static Slipwalk.Tests.Mechanisms;
using static Slipwalk.Tests.Variants;

namespace Slipwalk.Tests;

public class RobotControllerTests
{
    private delegate RobotCommand Tapping(RobotController controller, scoped in RobotState state);

    public static TheoryData<string> Robots => ["humanoid", "strider"];

    [Theory]
    [MemberData(nameof(Robots))]
    public void EveryTicksQpIsSolvedToItsOptimum(string robot)
    {
        var (tick, binding, worst) = (0, 0, 0.0);
        Run(Shoved(robot), (RobotController controller, scoped in RobotState state) =>
        {
            var command = controller.Update(state);
            var (program, solver) = (controller.Chain.Dynamics.Qp.Program, controller.Chain.Dynamics.Qp.Solver);
            if (tick++ % 5 == 0)
            {
                worst = Math.Max(worst, Optimality.Error(program, solver.Solution, solver.Binding));
                binding += solver.Binding.Length;
            }

            return command;
        });

        Assert.InRange(worst, 0, 1e-5);
        Assert.True(binding > 50, $"{binding}");
    }

    [Theory]
    [MemberData(nameof(Robots))]
    public void TheGroundPushesAsTheQpExpects(string robot)
    {
        // The simulator knows nothing of the QP's reduced equations, so this checks them.
        List<double> expected = [];
        var scenario = new Scenario { Robot = new() { Model = Named(robot) }, Duration = 3 };
        var walk = new Forces();
        Run(scenario, (RobotController controller, scoped in RobotState state) =>
        {
            var command = controller.Update(state);
            var qp = controller.Chain.Dynamics.Qp;
            var lifts = qp.Formulation.Forces.ToArray().Select(force => force.Linear.Z);
            expected.Add(Named(robot).Mass * lifts.Zip(qp.Solver.Solution.ToArray(), (lift, x) => lift * x).Sum());
            return command;
        }, walk);
        var misses = expected.Zip(walk.Totals, (wanted, real) => Math.Abs(real / wanted - 1)).Order().ToList();

        Assert.InRange(misses[misses.Count / 2], 0, robot == "humanoid" ? 0.01 : 0.08);
    }

    [Theory]
    [MemberData(nameof(Robots))]
    public void TheTrailingFootUnloadsInsideTheTube(string robot)
    {
        // The usual double support is too brief for the referee, who smooths the forces over 5 ms.
        var walk = new Recording(Walking(Named(robot), 4) with { Gait = new() { DoubleSupportDuration = 0.06 } });
        var unloading = (
            from tick in walk.Ticks
            let landed = walk.Steps.FindLast(step => step.Time <= tick.State.Time)
            where landed.Number > 0 && tick.Command.TubeHigh > 0
            select (tick.Command, Force: landed.Leg == Side.Left ? tick.RightForce : tick.LeftForce)).ToList();
        var inside = unloading.Count(tick => tick.Force >= tick.Command.TubeLow && tick.Force <= tick.Command.TubeHigh);

        Assert.True(unloading.Count > 400, $"{unloading.Count}");
        Assert.True(inside > 0.97 * unloading.Count, $"{inside} of {unloading.Count}");
    }

    [Fact]
    public void MotorsTooWeakToStandGiveAllTheyHaveAndSaySo()
    {
        var weak = Variants.WithMotors(Humanoid, 0.08);
        var status = ControlStatus.None;
        var scenario = Walking(weak, 3) with { OnViolation = ViolationPolicy.Continue };
        var summary = Run(scenario, (RobotController controller, scoped in RobotState state) =>
        {
            var command = controller.Update(state);
            status |= command.Status;
            AssertUsable(weak, command);
            return command;
        });

        Assert.Equal(Outcome.Fell, summary.Outcome);
        Assert.True(status.HasFlag(ControlStatus.InputLimited | ControlStatus.Degraded), $"{status}");
    }

    [Theory]
    [MemberData(nameof(Robots))]
    public void AnyStateGetsAUsableCommand(string robot)
    {
        var (model, random) = (Named(robot), new Random(1));
        var controller = RobotController.Create(new() { Robot = new() { Model = model } });
        for (var tick = 0; tick < 2000; tick++)
        {
            var size = Math.Pow(10, random.Next(-2, 7));
            var q = Enumerable.Range(0, model.PositionCount)
                .Select(_ => Math.Max(size, 1) * (random.NextDouble() - 0.5)).ToArray();
            var v = Enumerable.Range(0, model.VelocityCount).Select(_ => size * (random.NextDouble() - 0.5)).ToArray();
            var time = 0.001 * (tick + random.Next(-3, 3));

            AssertUsable(model, controller.Update(
                new() { Time = time, Positions = q, Velocities = v, LeftContact = tick % 3 == 0 }));
        }
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void AStateThatIsNotFiniteRepeatsTheLastCommandAndTheWalkGoesOn(double bad)
    {
        double[] last = [];
        var refused = 0;
        var summary = Run(Walking(Humanoid, 3), (RobotController controller, scoped in RobotState state) =>
        {
            var isSpoiled = state.Time is > 1 and < 1.005;
            var velocities = state.Velocities.ToArray();
            velocities[0] = isSpoiled ? bad : velocities[0];
            var command = controller.Update(state with { Velocities = velocities });
            Assert.Equal(isSpoiled, command.Status.HasFlag(ControlStatus.BadObservation));
            refused += isSpoiled && command.Torques.SequenceEqual(last) ? 1 : 0;
            last = command.Torques.ToArray();
            return command;
        });

        Assert.Equal(4, refused);
        Assert.True(summary.Clean, summary.ToString());
    }

    [Theory]
    [MemberData(nameof(ClockFaults.Names), MemberType = typeof(ClockFaults))]
    [InlineData("an encoder's wrap")]
    public void AFaultOfTheClockOrAnEncoderIsFlaggedAndTheWalkGoesOn(string fault)
    {
        var status = ControlStatus.None;
        var wraps = fault == "an encoder's wrap";
        var summary = Run(Walking(Humanoid, 4), (RobotController controller, scoped in RobotState state) =>
        {
            var velocities = state.Velocities.ToArray();
            velocities[9] += wraps && state.Time == 2 ? 6283 : 0;
            var time = ClockFaults.Stamp(fault, state.Time);
            var command = controller.Update(state with { Time = time, Velocities = velocities });
            status |= command.Status;
            return command;
        });

        Assert.True(summary is { Clean: true, Distance: > 1.4 }, summary.ToString());
        Assert.True(status.HasFlag(wraps ? ControlStatus.BadObservation : ControlStatus.BadClock));
    }

    [Fact]
    public void AMapWithoutFrictionIsPlannedForAsRubberOnConcrete()
    {
        var scenario = Walking(Humanoid, 4) with { Gait = new() { Speed = 0.6 }, StopOn = [] };
        var steep = Profile.FromSegments(Courses.Flat(0.5), new Segment.Ramp { Length = 3, SlopeDeg = 25 });

        Assert.Equal(End(Biped.DefaultFriction), End(null));
        Assert.NotEqual(End(100), End(null));

        Vec3 End(double? friction) => Walk.OfRobot(
            scenario with { Terrain = new() { Surface = steep } },
            observer: null,
            told => RobotController.Create(told with { Map = told.Map with { Friction = friction } })).Run().End;
    }

    [Theory]
    [InlineData(0.0, 2.5, true)]
    [InlineData(1.0, 0.5, true)]
    [InlineData(0.0, 0.5, false)]
    public void AJointIsBrakedAtItsSpeedLimitAndAtTheEndOfItsRange(double toTheEnd, double speed, bool isBraked)
    {
        var slow = WithJoints(Humanoid, "knee", joint => joint with { SpeedMax = 2 });
        var biped = Biped.Of(new() { Model = slow }, new());
        var (model, legs) = (biped.Skeleton.Model, new LegDynamics(biped, postureRate: 1));
        var knee = model.JointNames.ToList().IndexOf("left_knee") + 1;
        var (q, v) = ((double[])[.. biped.StandingPose], new double[model.VelocityCount]);
        q[model.PositionOf(knee)] += toTheEnd * (biped.Joints[knee].Max - q[model.PositionOf(knee)]);
        v[model.VelocityOf(knee)] = speed;
        legs.Update(q, v);
        var dynamics = new InverseDynamics(biped, new(), legs, RobotTuning.Default.TorqueOnly);

        dynamics.Solve(new() { Plan = new() { Stance = Side.Right, IsSwinging = true } }, q, v, tick: 0);

        var drive = Array.IndexOf(legs.Gearing.DriveDofs, model.VelocityOf(knee));
        Assert.Equal(isBraked, dynamics.Qp.Accelerations[drive] < -25);
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(0.001, true)]
    public void AnArmThatIsTooWeakIsReported(double strength, bool isLimited)
    {
        var motors = Humanoid.Parts.Motors.Select(motor => motor.Name.Contains("elbow")
            ? motor with { Min = strength * motor.Min, Max = strength * motor.Max }
            : motor);
        var scenario = Walking(new(Humanoid.Parts with { Motors = [.. motors] }), 1);
        var controller = RobotController.Create(scenario.Briefing());

        var command = controller.Update(
            new() { Positions = scenario.InitialPose(), Velocities = new double[Humanoid.VelocityCount] });

        Assert.Equal(isLimited, command.Status.HasFlag(ControlStatus.InputLimited));
    }

    [Fact]
    public void AFirstStateThatIsNotFiniteGetsTheTorquesOfStanding()
    {
        var controller = RobotController.Create(new() { Robot = new() { Model = Humanoid } });
        var q = new double[Humanoid.PositionCount];
        var command = controller.Update(
            new() { Time = double.NaN, Positions = q, Velocities = new double[Humanoid.VelocityCount] });
        var knee = Humanoid.MotorNames.ToList().IndexOf("left_knee");

        // Half the weight acts about 0.13 m behind the knee.
        Assert.Equal(ControlStatus.BadObservation, command.Status);
        Assert.InRange(-command.Torques[knee], 6, 12);
    }

    [Fact]
    public void AStateOfAnotherLengthIsRefused()
    {
        var controller = RobotController.Create(new() { Robot = new() { Model = Humanoid } });
        var error = Assert.Throws<ArgumentException>(() => { controller.Update(new() { Positions = new double[3] }); });

        Assert.Contains(
            "24 positions and 23 velocities, but the state has 3 and 0", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void DrivesThatAlsoServoOnTheWantedMotionStillWalk()
    {
        var torques = new double[Humanoid.MotorNames.Count];
        var largest = 0.0;
        var summary = Run(Walking(Humanoid, 5), (RobotController controller, scoped in RobotState state) =>
        {
            var command = controller.Update(state);
            foreach (var (i, motor) in Humanoid.Parts.Motors.Index())
            {
                var error = command.Positions[i] - state.Positions[Humanoid.PositionOf(motor.Joint)];
                var errorRate = command.Velocities[i] - state.Velocities[Humanoid.VelocityOf(motor.Joint)];
                torques[i] = command.Torques[i] + 60 * error + 1.5 * errorRate;
                largest = Math.Max(largest, Math.Abs(error));
            }

            return command with { Torques = torques };
        });

        Assert.True(summary.Clean, summary.ToString());
        Assert.Equal(0.5, summary.MeanSpeed!.Value, 0.04);
        Assert.InRange(largest, 0.002, 0.05);
    }

    [Theory]
    [MemberData(nameof(Robots))]
    public void AWalkOverStairsAllocatesNothing(string robot)
    {
        var trial = RobotTrial.Rough["Imperfect stairs"](new(Named(robot), Feats.For(0.6), seed: 1));
        var scenario = trial.Scenario with { Duration = 6 };
        new Walk(scenario).Run();

        Assert.Equal(0, Allocation.OfRemainingTicks(new(scenario)));
    }

    [Fact]
    public void WalksAreTheSameOnAnyNumberOfThreads()
    {
        var scenarios = Enumerable.Range(1, 4)
            .Select(seed => Shoved("strider") with { Seed = seed, Sensors = new() { VelocityNoise = 0.02 } }).ToList();
        var alone = scenarios.ConvertAll(scenario => new Walk(scenario).Run().End);

        Assert.Equal(alone, scenarios.AsParallel().AsOrdered().WithDegreeOfParallelism(4).Select(
            scenario => new Walk(scenario).Run().End));
        Assert.Equal(4, alone.Distinct().Count());
    }

    private static RobotModel Named(string robot) => robot == "humanoid" ? Humanoid : Strider;

    private static Scenario Shoved(string robot) =>
        Walking(Named(robot), 3) with { Pushes = [new() { Time = 1.5, Force = new(130, 60, 0) }] };

    private static void AssertUsable(RobotModel model, in RobotCommand command)
    {
        var torques = command.Torques.ToArray();
        Assert.All(
            model.Parts.Motors.Zip(torques), pair => Assert.InRange(pair.Second, pair.First.Min, pair.First.Max));
        Assert.Contains(torques, torque => torque != 0);
        Assert.True(double.IsFinite(command.Positions.ToArray().Sum() + command.Velocities.ToArray().Sum()));
    }

    private static WalkSummary Run(Scenario scenario, Tapping tap, IWalkObserver? observer = null) =>
        Walk.OfRobot(scenario, observer, briefing => new Tap(RobotController.Create(briefing), tap)).Run();

    private sealed class Tap(RobotController controller, Tapping tap) : IJointController
    {
        public JointCommand Update(scoped in Reading reading) => JointCommand.Of(tap(controller, reading.State));

        public void UpdateMap(Map map) => controller.UpdateMap(map);
    }

    private sealed class Forces : IWalkObserver
    {
        public List<double> Totals { get; } = [];

        public void OnTick(in TickRecord tick) => Totals.Add(tick.LeftForce + tick.RightForce);
    }
}
