using static Slipwalk.Tests.Mechanisms;

namespace Slipwalk.Tests;

public class DriveTests
{
    private static readonly Scenario Stage = Puppet.Stage(Humanoid);
    private static readonly int Elbow = Humanoid.MotorNames.ToList().IndexOf("left_elbow");

    [Theory]
    [InlineData(1, 0, 1)]
    [InlineData(100, 0, 3)]
    [InlineData(-100, 0, -2)]
    [InlineData(100, 10, 3)]
    [InlineData(100, 15, 1.5)]
    [InlineData(1, 15, 1)]
    [InlineData(100, 25, 0)]
    [InlineData(-100, 25, -2)]
    [InlineData(-100, -17.5, -0.5)]
    public void ADriveKeepsWithinItsCurveAndDeliversItsShare(double asked, double speed, double given)
    {
        var wheel = OnAnvil(Wheel("name='drive'"));
        var drives = new Drives(
            MotorRating.Apply(wheel, [new() { Joints = "dr*", CornerSpeed = 10, SpeedMax = 20 }]), strength: 1.1);

        drives.Hold(new() { Torque = [asked] });
        drives.Apply(new double[8], [0, 0, 0, 0, 0, 0, speed]);

        Assert.Equal(
            (given, 1.1 * given, asked != given), (drives.Asked[0], drives.Delivered[0], drives.IsSaturated[0]));
    }

    [Fact]
    public void ADriveAddsItsTwoLoopsToTheTorque()
    {
        var drives = new Drives(OnAnvil(Wheel("name='drive'")), strength: 1);

        drives.Hold(new() { Position = [1], Velocity = [2], Kp = [2], Kd = [0.25], Torque = [0.5] });
        drives.Apply([0, 0, 0, 1, 0, 0, 0, 0.75], [0, 0, 0, 0, 0, 0, 3]);

        Assert.Equal(0.5 + 2 * 0.25 - 0.25, drives.Delivered[0]);
    }

    [Theory]
    [InlineData(50, 0)]
    [InlineData(250, 0.02)]
    [InlineData(700, 0.004)]
    public void TheLoopAndThePlantOweNothingToTheControllersRateOrTheDelay(double rate, double delay)
    {
        var (usual, other) =
            (Stand(Stage), Stand(Stage with { ControlRate = rate, Sensors = new() { Delay = delay } }));

        Assert.Equal(usual, other);

        static double[] Stand(Scenario scenario)
        {
            using var simulation = new Simulation(scenario with { Duration = 0.2 });
            Stepping.Hold(simulation);
            return [simulation.Truth.Time, .. simulation.Truth.Positions];
        }
    }

    [Theory]
    [InlineData(0.09, false)]
    [InlineData(0.13, true)]
    public void DryFrictionIsAShareOfTheLimit(double share, bool moves)
    {
        // The waist is upright, so only friction holds it: 0.05 N m of the file's, and a tenth of its 25 N m.
        var waist = Humanoid.MotorNames.ToList().IndexOf("waist");
        using var simulation = new Simulation(Stage with { Duration = 0.2, Plant = new() { JointFriction = 0.1 } });
        var (pose, gains, torque) = (simulation.Reading.Position.ToArray(), new double[17], new double[17]);
        Array.Fill(gains, 200);
        (gains[waist], torque[waist]) = (0, 25 * share);

        while (!simulation.Done)
        {
            simulation.Step(new() { Position = pose, Kp = gains, Kd = [0.5], Torque = torque });
        }

        Assert.Equal(moves, simulation.Reading.Position[waist] - pose[waist] > 0.001);
    }

    [Fact]
    public void ALaterRatingWinsAndTheControllerKeepsToIt()
    {
        MotorRating[] ratings =
        [
            new() { Joints = "*", TorqueMax = 40, CornerSpeed = 2, SpeedMax = 30 },
            new() { Joints = "*_elbow", TorqueMax = 0.125 },
        ];
        var scenario = Stage with { Robot = Stage.Robot with { Motors = ratings }, Duration = 0.1 };
        using var simulation = new Simulation(scenario);

        var command = RobotController.Create(scenario.Briefing()).Update(simulation.Truth);

        var motors = Biped.Of(scenario.Robot, scenario.Gait).Skeleton.Physique.Model.Parts.Motors;
        Assert.True(motors[Elbow] is { Min: -0.125, Max: 0.125, CornerSpeed: 2, SpeedMax: 30 });
        Assert.Equal(40, motors[0].Max);
        Assert.Equal(0.125, Math.Abs(command.Torques[Elbow]));
    }

    [Fact]
    public void APayloadAndAShiftMoveTheCentreOfMassAsTheyShould()
    {
        var plant = new PlantSettings
        {
            Payload = 2,
            PayloadLink = "left_forearm",
            PayloadAt = new(0.13, 0, -0.08),
            ComShift = new(0, 0.03, 0),
        };
        using var plain = new Simulation(Stage);
        using var loaded = new Simulation(Stage with { Plant = plant });
        var poses = new double[Simulation.PoseLength * Humanoid.BodyNames.Count];
        plain.LinkPoses(poses);

        var forearm = poses.AsSpan(Simulation.PoseLength * Humanoid.BodyNames.ToList().IndexOf("left_forearm"));
        var frame = new Pose(new(forearm[0], forearm[1], forearm[2]), Quat.Read(forearm[3..]).ToMatrix());
        var hand = frame * plant.PayloadAt.Value;
        var moment = Humanoid.Mass * plain.Summary.End + 2 * hand + Humanoid.Parts.Bodies[0].Mass * plant.ComShift;
        Assert.Equal(0, (loaded.Summary.End - 1 / (Humanoid.Mass + 2) * moment).Length, 1e-6);
    }

    [Fact]
    public void TheMotorsFiguresAndTheCostOfTransportFollowTheirDefinitions()
    {
        // The robot is carried 1.5 m along two sides of a square, and its elbow swings while the drive is at its limit.
        var dof = 6 + Humanoid.MotorJoints[Elbow];
        var puppet = new Puppet((time, _, v) => (v[time < 1 ? 0 : 1], v[dof]) = (0.75, time < 1 ? 0.5 : -1))
        {
            Torque = 8,
        };

        var walk = puppet.Play(Stage with { Duration = 2, Plant = new() { Strength = 0.5, Payload = 3 } });

        var (elbow, rms) = (walk.Motors[Elbow], Math.Sqrt((0.25 + 1) / 2));
        double[] found =
            [elbow.RmsTorque, elbow.PeakTorque, elbow.RmsSpeed, elbow.PeakSpeed, elbow.RmsPower, elbow.PeakPower];
        Assert.Equal([3, 3, rms, 1, 3 * rms, 3], found, (a, b) => Math.Abs(a - b) < 1e-9);
        Assert.Equal(("left_elbow", 1, 0), (elbow.Name, elbow.Saturated, walk.Motors[0].Saturated));
        Assert.Equal(3 * 1.5 / ((Humanoid.Mass + 3) * Physics.Gravity * 1.5), walk.CostOfTransport!.Value, 1e-4);
        Assert.Null(Puppet.Carried(_ => default).Play(Stage).CostOfTransport);
    }
}
