using static Slipwalk.Tests.Courses;
using static Slipwalk.Tests.OnboardRobots;

namespace Slipwalk.Tests;

public class OnboardControllerTests
{
    private delegate JointCommand Tapping(OnboardController controller, scoped in Reading reading);

    [Theory]
    [MemberData(nameof(Names), MemberType = typeof(OnboardRobots))]
    public void EveryKindOfRobotWalksCleanlyThoughItIsNotAsItsFileSays(string robot)
    {
        var plant = new PlantSettings { Strength = 0.9, JointFriction = 0.005, Payload = 0.05 * Named(robot).Mass };

        var walk = new Walk(Walking(robot, 10) with { Plant = plant with { ComShift = new(0.01, 0.01, 0) } }).Run();

        Assert.True(walk is { Clean: true, Outcome: Outcome.Completed }, walk.ToString());
        Assert.Equal(0.4, walk.MeanSpeed!.Value, 0.03);
        Assert.InRange(walk.Estimate!.VelocityRms, 0.003, 0.04);
        Assert.InRange(walk.Estimate.Drift!.Value, 0.0005, 0.025);
    }

    [Theory]
    [InlineData(400)]
    [InlineData(2000)]
    public void ItWalksAtAnyRateWithJitterAndDroppedReadings(double rate)
    {
        var (random, dropped) = (new Random(1), 0);
        var last = new double[5][];
        var scenario = Walking("humanoid", 6) with { ControlRate = rate };
        var walk = Run(scenario, (OnboardController controller, scoped in Reading reading) =>
        {
            // A reading that never comes leaves the drives with their last command.
            if (reading.Time > 0 && random.NextDouble() < 0.1)
            {
                dropped++;
            }
            else
            {
                var own = controller.Update(reading with { Time = reading.Time + random.Between(-0.25, 0.25) / rate });
                last = [[.. own.Position], [.. own.Velocity], [.. own.Kp], [.. own.Kd], [.. own.Torque]];
            }

            return new() { Position = last[0], Velocity = last[1], Kp = last[2], Kd = last[3], Torque = last[4] };
        });

        Assert.True(walk.Clean, walk.ToString());
        Assert.Equal(0.4, walk.MeanSpeed!.Value, 0.04);
        Assert.Equal(0.6 * rate, dropped, 0.1 * rate);
    }

    [Theory]
    [InlineData("a stamp that is 1 s too high", ControlStatus.BadClock)]
    [InlineData("a clock that steps back", ControlStatus.BadClock)]
    [InlineData("a clock that stands still", ControlStatus.BadClock)]
    [InlineData("an encoder's wrap", ControlStatus.BadObservation)]
    [InlineData("a position that is a turn off", ControlStatus.BadObservation)]
    [InlineData("a gyro that is not finite", ControlStatus.BadObservation)]
    public void OneFaultIsFlaggedAndTheWalkGoesOn(string fault, ControlStatus flag)
    {
        var flagged = 0;
        var walk = Run(Walking("humanoid", 4), (OnboardController controller, scoped in Reading reading) =>
        {
            var (isNow, velocity) = (Math.Abs(reading.Time - 2) < 1e-6, reading.Velocity.ToArray());
            velocity[3] += isNow && fault == "an encoder's wrap" ? 6283 : 0;
            var position = reading.Position.ToArray();
            position[3] += isNow && fault == "a position that is a turn off" ? Math.Tau : 0;
            var gyro = isNow && fault == "a gyro that is not finite" ? double.NaN * reading.Gyro : reading.Gyro;
            var time = ClockFaults.Stamp(fault, reading.Time);
            var command = controller.Update(
                reading with { Time = time, Gyro = gyro, Position = position, Velocity = velocity });
            Assert.True(reading.Time > 1.99 || !command.Status.HasFlag(flag));
            flagged += command.Status.HasFlag(flag) ? 1 : 0;
            return command;
        });

        Assert.True(walk is { Clean: true, Distance: > 1.2 }, walk.ToString());
        Assert.NotEqual(0, flagged);
    }

    [Theory]
    [InlineData("humanoid")]
    [InlineData("strider")]
    public void AnyReadingGetsACommandThatIsFiniteAndWithinTheLimits(string robot)
    {
        var (model, random) = (Named(robot), new Random(1));
        using var simulation = new Simulation(Walking(robot, 1) with { Map = new() { Surface = Staircase } });
        var controller = OnboardController.Create(simulation.Briefing);
        var drives = new Drives(model, strength: 1);
        var sound = simulation.Reading;
        HashSet<ControlMode> modes = [];
        for (var tick = 0; tick < 3000; tick++)
        {
            // A controller that damps would pass anything, so it begins anew now and then.
            var (age, size) = (tick % 100, tick % 700 == 0 ? double.NaN : Math.Pow(10, random.Between(-4, 2)));
            if (age == 0)
            {
                controller.Reset();
            }

            var command = controller.Update(new()
            {
                Time = 0.002 * (age + random.Between(-0.7, 0.7)),
                Orientation = Shaken(sound.Orientation, 0.1),
                Gyro = Vec3.Read(Shaken([0, 0, 0], 10)),
                Accel = sound.Accel + Vec3.Read(Shaken([0, 0, 0], 100)),
                Position = Shaken(sound.Position, 0.2),
                Velocity = Shaken(sound.Velocity, 20),
                Torque = Shaken(sound.Torque, 50),
            });

            modes.Add(command.Mode);
            Assert.Null(drives.Fault(command));
            foreach (var (i, motor) in model.Parts.Motors.Index())
            {
                Assert.InRange(command.Torque[i], motor.Min, motor.Max);
                var joint = model.Parts.Joints[motor.Joint];
                Assert.InRange(command.Position[i], joint.Min, joint.Max);
            }

            double[] Shaken(ReadOnlySpan<double> numbers, double scale) =>
                [.. numbers.ToArray().Select(number => number + scale * size * random.Between(-1, 1))];
        }

        Assert.Superset(new HashSet<ControlMode> { ControlMode.Rising, ControlMode.Walking }, modes);
    }

    [Fact]
    public void ItIsSteeredFromAnotherThreadToTurnAndThenToStand()
    {
        var walk = Run(Walking("humanoid", 10), (OnboardController controller, scoped in Reading reading) =>
        {
            var change = Math.Round(reading.Time, 6) switch
            {
                1 => new Steering { TurnRateDeg = 30 },
                4 => new() { TurnRateDeg = 0 },
                6 => new() { Stand = true },
                _ => null,
            };
            if (change is not null)
            {
                var helm = new Thread(() => controller.Steer(change));
                helm.Start();
                helm.Join();
            }

            return controller.Update(reading);
        });

        Assert.True(walk is { Clean: true, Standing: true }, walk.ToString());
        Assert.True(walk.End is { X: > 0.6 and < 1.3, Y: > 1.3 and < 2 }, walk.End.ToString());
    }

    [Theory]
    [InlineData(0.08, 0, false)]
    [InlineData(0.7, 0, true)]
    [InlineData(-1, 0, true)]
    [InlineData(0, 0.6, true)]
    [InlineData(0, -0.6, true)]
    public void AStandingRobotStepsOnlyIfAShoveNeedsItAndThenStandsAgain(double forward, double left, bool steps)
    {
        var shove = new Push { Time = 2, Force = 10 * Named("humanoid").Mass * new Vec3(forward, left, 0) };
        var scenario = Walking("humanoid", 8) with { Commands = [new() { Stand = true }], Pushes = [shove] };

        var walk = new Walk(scenario with { OnViolation = ViolationPolicy.Continue }).Run();

        Assert.True(walk.Standing && walk.Steps > 0 == steps, walk.ToString());
    }

    [Theory]
    [InlineData("Tiles")]
    [InlineData("Step up")]
    [InlineData("Step down")]
    [InlineData("Hill")]
    [InlineData("Mapped stairs")]
    [InlineData("Mapped slope")]
    public void ItGetsAcrossRoughGround(string kind)
    {
        var walks = Enumerable.Range(1, 3)
            .Select(seed => OnboardTrial.Kinds[kind](new(Named("humanoid"), seed)).Run(new()));

        Assert.InRange(walks.Count(walk => walk.Passed), 2, 3);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void ItStopsBeforeAWallOrAPitThatALiveMapShows(double rise)
    {
        var ground = new Terrain { Surface = new Profile([0, 2, 2, 4], [0, 0, rise, rise]) };
        var scenario = Walking("humanoid", 9) with { Terrain = ground };

        var walk = new Walk(scenario with { Sensors = scenario.Sensors with { MapRange = 1.5 } }).Run();

        Assert.True(walk is { Clean: true, SafeStop: true, End.X: > 1.2 and < 1.85 }, $"{walk} {walk.End}");
    }

    [Theory]
    [InlineData(MapOutside.Unknown)]
    [InlineData(MapOutside.Level)]
    public void AtTheEndOfItsMapItStopsOrSaysThatItIsOffIt(MapOutside outside)
    {
        var map = new Map { Surface = new Profile([-1, 1.5], [0, 0]), Outside = outside };

        var walk = new Walk(Walking("humanoid", 8) with { Map = map }).Run();

        var stops = outside == MapOutside.Unknown;
        Assert.Equal((true, stops, stops, !stops), (walk.Clean, walk.SafeStop, walk.UnknownAhead, walk.OffMap));
    }

    [Fact]
    public void ItFollowsWaypointsInItsOwnEstimatesFrame()
    {
        var walk = new Walk(Walking("humanoid", 14) with { Waypoints = [new(1.5, 0), new(1.5, 1.5)] }).Run();

        Assert.True(walk is { Clean: true, Arrived: true }, walk.ToString());
        Assert.InRange((walk.End - new Vec3(1.5, 1.5, walk.End.Z)).Length, 0, 0.3);
    }

    [Fact]
    public void AGivenTimeOfTheStepIsKept()
    {
        var gait = new Gait { Speed = 0, SingleSupportDuration = 0.36, DoubleSupportDuration = 0.04 };

        Assert.InRange(new Walk(Walking("humanoid", 8) with { Gait = gait }).Run().Steps, 18, 21);
    }

    [Theory]
    [InlineData("humanoid")]
    [InlineData("strider")]
    public void AWalkOverStairsAllocatesNothing(string robot)
    {
        var stairs = new Terrain { Surface = Profile.FromSegments(Flat(0.8), Stairs(3, 0.06, 0.32)) };
        var scenario = Walking(robot, 5) with { Terrain = stairs, OnViolation = ViolationPolicy.Continue };
        Assert.InRange(new Walk(scenario).Run().Distance, 1.2, 3);

        Assert.Equal(0, Allocation.OfRemainingTicks(new(scenario)));
    }

    [Fact]
    public void EveryTunedNumberLiesInItsRange()
    {
        var numbers = Numbers(new RobotTuning()).ToList();

        Assert.InRange(numbers.Count, 50, 200);
        Assert.All(numbers, number => Assert.InRange(number.Value, number.Range!.Least, number.Range.Most));

        static IEnumerable<(double Value, TunedAttribute? Range)> Numbers(object record) =>
            record.GetType().GetProperties().Where(property => !property.GetMethod!.IsStatic).SelectMany(property =>
                property.GetValue(record) is double value
                    ? [(value, (TunedAttribute?)Attribute.GetCustomAttribute(property, typeof(TunedAttribute)))]
                    : Numbers(property.GetValue(record)!));
    }

    private static WalkSummary Run(Scenario scenario, Tapping tap) =>
        Walk.OfRobot(scenario, null, briefing => new Tap(OnboardController.Create(briefing), tap)).Run();

    private sealed class Tap(OnboardController controller, Tapping tap) : IJointController
    {
        public JointCommand Update(scoped in Reading reading) => tap(controller, reading);
    }
}
