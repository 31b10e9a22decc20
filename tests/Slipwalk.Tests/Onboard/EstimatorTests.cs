using static Slipwalk.Tests.OnboardRobots;

namespace Slipwalk.Tests;

public class EstimatorTests
{
    private const double Tick = 0.002;

    [Fact]
    public void TheFilterFindsTheVelocityAndTheAccelerometersBias()
    {
        var filter = new ContactKalmanFilter(new(0.7), new());
        var (axes, bias) = (Mat3.About(new Vec3(1, 2, 3).Unit(), 0.8), new Vec3(0.1, -0.2, 0.15));
        var random = new Random(1);
        Vec3 velocity = default;
        for (var tick = 1; tick <= 10_000; tick++)
        {
            var next = new Vec3(0.5 + 0.1 * Math.Sin(9 * tick * Tick), 0.2 * Math.Cos(5 * tick * Tick), 0);
            var felt = axes.ToLocal((tick > 1 ? 1 / Tick * (next - velocity) : default) + Physics.Gravity * Vec3.UnitZ);
            velocity = next;
            filter.Predict(axes, felt + bias + Noise(0.3), Tick);
            filter.Correct(axes, Noise(0.05) - velocity, trust: tick % 200 < 170 ? 1 : 0, Tick);
        }

        Assert.InRange((filter.Velocity - velocity).Length, 0, 0.015);
        Assert.InRange((filter.Bias - bias).Length, 0, 0.04);

        Vec3 Noise(double size) => size * new Vec3(Draw(), Draw(), Draw());

        double Draw() => 2 * random.NextDouble() - 1;
    }

    [Fact]
    public void AFootThatSlipsPullsNoHarderForSlippingFaster()
    {
        Assert.Equal(Pulled(1), Pulled(10), 0.01);
        Assert.InRange(Pulled(1), 0.01, 0.3);

        static double Pulled(double slip)
        {
            var filter = new ContactKalmanFilter(new(0.7), new());
            for (var tick = 0; tick < 25; tick++)
            {
                filter.Predict(Mat3.Identity, Physics.Gravity * Vec3.UnitZ, Tick);
                filter.Correct(Mat3.Identity, -slip * Vec3.UnitX, trust: 1, Tick);
            }

            return filter.Velocity.X;
        }
    }

    [Fact]
    public void TheGyrosBiasIsWhatItReadsBeyondTheOrientationsTurning()
    {
        var (found, bias, orientation) = (default(GyroBias), new Vec3(0.01, -0.02, 0.005), Quat.Identity);
        found.Update(orientation, bias, 0);
        for (var tick = 1; tick <= 5000; tick++)
        {
            orientation *= Quat.Turn(Tick * Spin(tick - 0.5));

            // Both signs of a quaternion are the same orientation.
            var given = orientation * new Quat(tick % 2 == 0 ? 1 : -1, 0, 0, 0);
            found.Update(given, Spin(tick) + bias, Tick);
        }

        Assert.InRange((found.Value - bias).Length, 0, 0.0015);

        static Vec3 Spin(double tick) => new(Math.Sin(7 * tick * Tick), Math.Sin(3 * tick * Tick), 0.002 * tick * Tick);
    }

    [Theory]
    [MemberData(nameof(Names), MemberType = typeof(OnboardRobots))]
    public void OnAnotherControllersLogItFindsTheBaseAndTheLoads(string robot)
    {
        var start = new Start { X = 3, Y = -2, HeadingDeg = 70 };
        var told = Walking(robot, 6) with { Sensors = new() { Noise = 1 }, Start = start, StopOn = [] };
        var forces = new Loads();
        using var simulation = new Simulation(told, forces, record: false);
        var controller = RobotController.Create(simulation.Briefing);
        var estimator = StateEstimator.Create(simulation.Briefing);
        List<double> speedErrors = [], loadErrors = [], jointErrors = [];
        var weight = Named(robot).Mass * Physics.Gravity;
        while (!simulation.Done)
        {
            Assert.Equal(ControlStatus.None, estimator.Update(simulation.Reading));
            var estimate = estimator.Estimate;
            speedErrors.Add((Vec3.Read(estimate.Velocities) - Vec3.Read(simulation.Truth.Velocities)).Length);
            jointErrors.Add(HingeError(Named(robot), estimate.Positions, simulation.Truth.Positions));
            simulation.Step(JointCommand.Of(controller.Update(simulation.Truth)));
            var (left, right) = (estimate.LeftLoad - forces.Left, estimate.RightLoad - forces.Right);
            loadErrors.Add((Math.Abs(left) + Math.Abs(right)) / weight);
        }

        var drift = Vec3.Read(estimator.Estimate.Positions) - Vec3.Read(simulation.Truth.Positions);
        Assert.Equal(Outcome.Completed, simulation.Summary.Outcome);
        Assert.InRange(Math.Sqrt(speedErrors.Average(error => error * error)), 0, 0.03);
        Assert.InRange(drift.Length, 0, 0.025 * simulation.Summary.Distance);
        Assert.InRange(loadErrors.Order().ElementAt(loadErrors.Count / 2), 0, 0.12);
        Assert.InRange(jointErrors.Max(), 0, 0.03);
    }

    [Fact]
    public void WhereTheImuWasSwitchedOnAndHowItIsMountedDoNotMatter()
    {
        var still = Walking("clog", 1) with { Sensors = new() { Kind = SensorKind.Onboard, Noise = 0 } };
        var atBase = still with { Robot = still.Robot with { Imu = "" } };

        var (usual, turned, moved) = (End(still, yaw: 0), End(still, yaw: 2), End(atBase, yaw: 0));

        Assert.NotEqual(0, ImuFinder.Find(new(Named("clog")), null).Body);
        Assert.All(usual.Zip(turned), pair => Assert.Equal(pair.First, pair.Second, 1e-6));
        Assert.All(usual.Zip(moved), pair => Assert.Equal(pair.First, pair.Second, 0.01));

        static double[] End(Scenario scenario, double yaw)
        {
            using var simulation = new Simulation(scenario, record: false);
            var controller = RobotController.Create(simulation.Briefing);
            var estimator = StateEstimator.Create(simulation.Briefing);
            var orientation = new double[4];
            while (!simulation.Done)
            {
                (Quat.Turn(yaw * Vec3.UnitZ) * Quat.Read(simulation.Reading.Orientation)).Write(orientation);
                estimator.Update(simulation.Reading with { Orientation = orientation });
                simulation.Step(JointCommand.Of(controller.Update(simulation.Truth)));
            }

            return [.. estimator.Estimate.Positions, .. estimator.Estimate.Velocities[..3]];
        }
    }

    [Fact]
    public void AReadingOfAnotherLengthIsRefusedByName()
    {
        using var simulation = new Simulation(Walking("humanoid", 1), record: false);
        var estimator = StateEstimator.Create(simulation.Briefing);

        var error = Assert.Throws<ArgumentException>(
            () => estimator.Update(simulation.Reading with { Velocity = new double[3] }));

        Assert.Contains("velocity has 3 numbers, but must have 17", error.Message, StringComparison.Ordinal);
    }

    /// <summary>The largest error of a hinge, with or without an encoder.</summary>
    private static double HingeError(RobotModel model, ReadOnlySpan<double> estimated, ReadOnlySpan<double> real)
    {
        var largest = 0.0;
        foreach (var (index, joint) in model.Parts.Joints.Index())
        {
            var at = model.PositionOf(index);
            largest = joint.IsScalar ? Math.Max(largest, Math.Abs(estimated[at] - real[at])) : largest;
        }

        return largest;
    }

    private sealed class Loads : IWalkObserver
    {
        public double Left { get; private set; }

        public double Right { get; private set; }

        public void OnTick(in TickRecord tick) => (Left, Right) = (tick.LeftForce, tick.RightForce);
    }
}
