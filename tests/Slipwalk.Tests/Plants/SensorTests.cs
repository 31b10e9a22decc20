using static Slipwalk.Tests.Mechanisms;

namespace Slipwalk.Tests;

public class SensorTests
{
    private static readonly Scenario Onboard =
        Puppet.Stage(Humanoid) with { Sensors = new() { Kind = SensorKind.Onboard } };

    private static readonly Scenario Perfect = Onboard with { Sensors = Onboard.Sensors with { Noise = 0 } };

    [Theory]
    [InlineData("clog", null, "board")]
    [InlineData("tiptoe", null, "imu_link")]
    [InlineData("plodder", null, "")]
    [InlineData("clog", "", "")]
    [InlineData("clog", "left_shin", "left_shin")]
    public void TheImuIsWhereItIsNamedOrMarked(string robot, string? name, string found) =>
        Assert.Equal(found, ImuFinder.Find(new(HardRobots.Named(robot)), name).Name);

    [Theory]
    [InlineData("maximum", "")]
    [InlineData("torsoImu", "torsoImu")]
    [InlineData("IMU_2", "IMU_2")]
    public void OnlyTheWordMarksIt(string site, string found)
    {
        var model = new RobotModel(Humanoid.Parts with { Sites = [new(site, 9, Pose.Identity, IsImu: false)] });

        Assert.Equal(found, ImuFinder.Find(new(model), null).Name);
    }

    [Fact]
    public void AnImuInTheTorsoFeelsTheWaistInItsOwnAxes()
    {
        // It lies 4 cm behind the waist's axis and 2 cm to its left. Its x is the torso's y, and its y is up.
        var waist = 6 + HardRobots.Clog.JointNames.ToList().IndexOf("waist");
        var scenario = Perfect with { Robot = new() { Model = HardRobots.Clog }, Duration = 0.1 };
        using var simulation = new Simulation(scenario with { Simulator = new Puppet((_, _, v) => v[waist] = 5) });

        Stepping.Hold(simulation);

        var reading = simulation.Reading;
        var forward = Quat.Read(reading.Orientation).ToMatrix().Z;
        Assert.Equal(0, (reading.Gyro - new Vec3(0, 5, 0)).Length, 1e-6);
        Assert.Equal(0, (reading.Accel - new Vec3(-25 * 0.02, Physics.Gravity, 25 * 0.04)).Length, 0.005);
        Assert.Equal(0, (forward - Frame.At(0.5).Forward).Length, 1e-6);
    }

    [Fact]
    public void TheAccelerometerOfASlowControllerMissesNoImpact()
    {
        using var simulation = new Simulation(Perfect with { ControlRate = 50, Duration = 0.4 });
        var gained = default(Vec3);
        simulation.Push(new(0, 0, 900), 0.033);

        Stepping.Hold(simulation, after: () => gained += 0.02 * (
            Quat.Read(simulation.Reading.Orientation).ToMatrix() * simulation.Reading.Accel
            - Physics.Gravity * Vec3.UnitZ));

        var v = simulation.Truth.Velocities;
        Assert.Equal(0, (gained - new Vec3(v[0], v[1], v[2])).Length, 1e-9);
    }

    [Theory]
    [InlineData(1000, 8)]
    [InlineData(50, 8)]
    [InlineData(50, 47)]
    [InlineData(333, 7)]
    public void EveryPartOfAReadingIsLateByTheDelay(double rate, int milliseconds)
    {
        var late = Perfect with { ControlRate = rate, Sensors = Perfect.Sensors with { Delay = 0.001 * milliseconds } };

        var (truth, sensed) = (Readings(Perfect), Readings(late));

        // The accelerometer's mean is over other spans, so it is left out.
        Assert.All(sensed.Where(each => each.Time > 0.05), each => Assert.Equal(
            truth[(int)Math.Round(1000 * each.Time) - milliseconds].Numbers[3..], each.Numbers[3..]));
        Assert.NotEqual(truth[100].Numbers[3..], truth[101].Numbers[3..]);
    }

    [Theory]
    [InlineData(0, 0.2, 0.1)]
    [InlineData(4, 0.02, 0.01)]
    [InlineData(7, 0.0005, 0.005)]
    [InlineData(12, 0.0002, 0.005)]
    [InlineData(29, 0.05, 0)]
    [InlineData(50, 0.3, 0)]
    public void EachSensorHasItsNoiseAndItsBias(int number, double noise, double bias)
    {
        // Half of an angle's error shows in the quaternion.
        var still = Onboard with { Duration = 0.4, Sensors = Onboard.Sensors with { Noise = 2 } };
        var truth = Readings(Perfect with { Simulator = Puppet.Carried(_ => default) }, hold: false)[1].Numbers[number];

        var errors = Enumerable.Range(1, 12)
            .Select(seed => Readings(still with { Seed = seed, Simulator = Puppet.Carried(_ => default) }, hold: false))
            .Select(walk => walk.ConvertAll(reading => (reading.Numbers[number] - truth) / 2))
            .ToList();

        var spread =
            Math.Sqrt(errors.Average(walk => walk.Average(error => error * error) - Math.Pow(walk.Average(), 2)));
        Assert.Equal(1, spread / noise, 0.05);
        Assert.InRange(errors.Max(walk => Math.Abs(walk.Average())), 0.5 * bias, bias + 0.2 * noise);
    }

    [Fact]
    public void TheNoiseIsGaussianOutToItsTails()
    {
        var random = new SeededRandom(1, RandomStream.Onboard);
        var draws = new double[2_000_000];
        for (var i = 0; i < draws.Length; i++)
        {
            draws[i] = Ziggurat.Next(ref random);
        }

        Assert.All([-3.6, -2, -0.5, 0, 1, 3, 3.6], bound =>
        {
            var share = MathNet.Numerics.Distributions.Normal.CDF(0, 1, bound);
            var scatter = Math.Sqrt(share * (1 - share) / draws.Length);
            Assert.Equal(share, (double)draws.Count(draw => draw < bound) / draws.Length, 4 * scatter);
        });
    }

    [Fact]
    public void ADriveTakesWhatItAskedForToBeDelivered()
    {
        using var simulation = new Simulation(Perfect with { Plant = new() { Strength = 0.5 } });

        var reading = simulation.Step(new() { Torque = [20] });

        Assert.Equal([20, 20, 20, 20, 20, 12], reading.Torque[..6].ToArray());
        Assert.Equal(10, simulation.Summary.Motors[0].PeakTorque);
    }

    [Fact]
    public void EncodersAreOnTheMotorsAndThenTheSprings()
    {
        using var simulation = new Simulation(Perfect with { Robot = new() { Model = Strider } });

        var joints = Strider.EncoderJoints.Select(joint => Strider.Parts.Joints[joint + 1]).ToList();

        Assert.Equal(Strider.MotorJoints, Strider.EncoderJoints.Take(10));
        Assert.Equal([700, 700], joints[10..].Select(joint => joint.Stiffness));
        var spring = Strider.JointPositionIndices[Strider.EncoderJoints[11]];
        Assert.Equal(simulation.Truth.Positions[spring], simulation.Reading.Position[11]);
    }

    [Fact]
    public void OnboardSensorsTellNothingOfTheBaseTheFrictionOrTheNoise()
    {
        var rough = Onboard with { Terrain = new() { Friction = 0.3, Noise = 0.002 } };
        using var simulation = new Simulation(rough);

        var (blind, given) = (simulation.Briefing.Map, (rough with { Map = new() { Friction = 0.5 } }).Briefing().Map);

        Assert.True(simulation.Reading.State.Positions.IsEmpty);
        Assert.Equal((0.8, 0, 0.5), (blind.Friction, blind.Uncertainty, given.Friction));
        Assert.Equal(0.3, (rough with { Sensors = new() }).Briefing().Map.Friction);
        var told = Walk.OfRobot(rough, null, RobotController.Create);
        Assert.Equal("sensors.kind", Assert.Throws<SettingException>(told.Run).Key);
    }

    [Theory]
    [InlineData("a step")]
    [InlineData("friction")]
    public void NoCommandChangesWithTheTrueGroundBeforeAFootCanFeelIt(string change)
    {
        var known = Onboard with { Duration = 3, Gait = new() { Speed = 0.4 }, Map = new() { Surface = Surface.Flat } };
        known = known with { Start = new() { X = 0 }, Terrain = new() { Surface = new Profile([0, 0.6], [0, 0]) } };
        var other = known with
        {
            Terrain = change == "friction"
                ? known.Terrain with { Friction = 0.5 }
                : new() { Surface = new Profile([0, 0.6, 0.6], [0, 0, -0.02]) },
        };

        var (first, second) = (Commands(known), Commands(other));

        // Nothing parts before the physics does, and that only once a foot is at the step, or needs more friction.
        var parted =
            first.Zip(second).ToList().FindIndex(pair => !pair.First.Numbers.SequenceEqual(pair.Second.Numbers));
        var felt = first.Zip(second).ToList().FindIndex(pair => !pair.First.V.SequenceEqual(pair.Second.V));
        Assert.InRange(felt, change == "friction" ? 1 : 1200, parted);
    }

    /// <summary>Each reading, with the onboard controller's command.</summary>
    private static List<(double[] Numbers, double[] V)> Commands(Scenario scenario)
    {
        using var simulation = new Simulation(scenario);
        var controller = OnboardController.Create(simulation.Briefing);
        List<(double[], double[])> ticks = [];
        while (!simulation.Done)
        {
            var command = controller.Update(simulation.Reading);
            double[] numbers = [.. Numbers(simulation.Reading), .. command.Position, .. command.Torque];
            ticks.Add((numbers, simulation.Truth.Velocities.ToArray()));
            simulation.Step(command);
        }

        return ticks;
    }

    private static List<(double Time, double[] Numbers)> Readings(Scenario scenario, bool hold = true)
    {
        using var simulation = new Simulation(scenario with { Duration = Math.Min(scenario.Duration, 0.4) });
        List<(double, double[])> readings = [];
        var pose = simulation.Reading.Position.ToArray();
        while (!simulation.Done)
        {
            readings.Add((simulation.Reading.Time, Numbers(simulation.Reading)));
            simulation.Step(new() { Position = pose, Kp = [hold ? 100 : 0], Kd = [hold ? 1 : 0] });
        }

        return readings;
    }

    private static double[] Numbers(in Reading reading) =>
    [
        reading.Accel.X, reading.Accel.Y, reading.Accel.Z, reading.Gyro.X, reading.Gyro.Y, reading.Gyro.Z,
        .. reading.Orientation, .. reading.Position, .. reading.Velocity, .. reading.Torque,
    ];
}
