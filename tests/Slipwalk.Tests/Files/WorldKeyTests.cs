using Slipwalk.Files;
using Slipwalk.Mujoco;

namespace Slipwalk.Tests;

public sealed class WorldKeyTests : IDisposable
{
    private const string Every = """
        stop_on = ["trip", "body_collision"]
        on_fall = "continue"
        [robot]
        file = "humanoid.xml"
        imu = "torso"
        [sensors]
        kind = "onboard"
        noise = 0.5
        [plant]
        strength = 0.9
        joint_friction = 0.01
        com_shift = [0.02, 0.0, 0.0]
        payload_link = "torso"
        payload_at = [0.0, 0.0, 0.1]
        step = 0.0005
        contact = "hard"
        [[motor]]
        joints = "*_knee"
        torque_max = 111
        corner_speed = 14.5
        speed_max = 22.7
        """;

    private readonly Scratch _scratch = new();

    public WorldKeyTests() => _scratch.WriteRobots();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("robot.file = 'humanoid.xml'", SensorKind.Onboard)]
    [InlineData("", SensorKind.Exact)]
    public void AutomaticSensorsAreARobotsOwnAndAreStoredAsWhatTheyWere(string robot, SensorKind kind)
    {
        var scenario = ScenarioFile.Load(_scratch.Write("auto.toml", $"{robot}\nsensors.kind = 'auto'"));
        var stored = ResolvedScenario.Of(scenario)!.Toml;

        Assert.Equal(kind, scenario.Sensors.Kind);
        Assert.Equal(kind == SensorKind.Onboard, stored.Contains("onboard", StringComparison.Ordinal));
        Assert.DoesNotContain("auto", stored, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void EveryKeyFillsItsSettingAndIsStored(bool isStored)
    {
        var stored = new ScenarioDocument(Every, "a.toml", _scratch.Root).Resolve([]).Toml;
        File.Copy(_scratch["humanoid.xml"], _scratch["robot.xml"]);

        var scenario = ScenarioFile.Parse(isStored ? stored : Every, _scratch.Root);

        Assert.Equal([ViolationKind.Trip, ViolationKind.BodyCollision], scenario.StopOn);
        Assert.Equal((ViolationPolicy.Continue, "torso"), (scenario.OnFall, scenario.Robot.Imu));
        Assert.Equal(new() { Kind = SensorKind.Onboard, Noise = 0.5 }, scenario.Sensors);
        Assert.Equal(
            new() { Joints = "*_knee", TorqueMax = 111, CornerSpeed = 14.5, SpeedMax = 22.7 },
            Assert.Single(scenario.Robot.Motors));
        var plant =
            new PlantSettings { Strength = 0.9, JointFriction = 0.01, ComShift = new(0.02, 0, 0), Step = 0.0005 };
        Assert.Equal(
            plant with { PayloadLink = "torso", PayloadAt = new(0, 0, 0.1), Contact = ContactModel.Hard },
            scenario.Plant);
    }

    [Theory]
    [InlineData("\"body_collision\"]", "\"spinn\"]", 1, "stop_on.1 must be one of")]
    [InlineData("imu = \"torso\"", "imu = \"head\"", 5, "robot.imu names no site, body or link")]
    [InlineData("noise = 0.5", "noise = -1", 8, "sensors.noise must be between 0 and 100")]
    [InlineData("noise = 0.5", "velocity_noise = 0.1", 8, "sensors.velocity_noise is an error of the base's state")]
    [InlineData("payload_link = \"torso\"", "payload_link = \"back\"", 13, "plant.payload_link names no body")]
    [InlineData("step = 0.0005", "step = 0.002", 15, "plant.step is longer than a tick")]
    [InlineData("*_knee", "*_knees", 18, "motor.0.joints names no joint that has a motor")]
    [InlineData("speed_max = 22.7", "speed_max = 10", 20, "motor.0.corner_speed needs a speed_max")]
    [InlineData("speed_max = 22.7", "", 20, "motor.0.corner_speed needs a speed_max")]
    [InlineData("joints = \"*_knee\"", "", 17, "motor.0 needs joints")]
    [InlineData("file = \"humanoid.xml\"", "", 1, "stop_on needs robot.file")]
    public void AnErrorNamesItsLineAndCause(string good, string bad, int line, string cause)
    {
        var error = Assert.Throws<InputException>(() => ScenarioFile.Parse(Every.Replace(good, bad), _scratch.Root));

        Assert.Equal(line, error.Line);
        Assert.Contains(cause, error.Message);
    }

    [Fact]
    public void AnEmptyImuIsTheBasesOrigin()
    {
        var scenario = ScenarioFile.Parse("", null, [$"robot.file={HardRobots.PathOf("clog.xml")}", "robot.imu="]);

        Assert.Equal(0, new WalkSetup(scenario).Robot!.Imu.Body);
    }

    [Theory]
    [InlineData("clog.xml")]
    [InlineData("tiptoe.urdf")]
    public void AStoredRobotKeepsItsSitesSettingsAndLacks(string file)
    {
        var model = RobotFile.Read(HardRobots.PathOf(file));
        var parts = model.Parts with { Exclusions = [(1, 4)], Solver = "impratio=10", IsFrictionRound = true };

        var again = RobotFile.Parse(MjcfWriter.Write(new(parts))).Model.Parts;

        Assert.Equal(parts.Sites, again.Sites);
        Assert.Equal(parts.Exclusions, again.Exclusions);
        Assert.Equal((parts.TimeStep, parts.Solver, true), (again.TimeStep, again.Solver, again.IsFrictionRound));
        Assert.Equal(parts.Shapes.Select(shape => shape.Solver), again.Shapes.Select(shape => shape.Solver));
        Assert.Equal(parts.Bodies.Select(body => body.LacksMesh), again.Bodies.Select(body => body.LacksMesh));
        Assert.True(again.Sites is [{ IsImu: true }] || again.Bodies.Any(body => body.LacksMesh));
    }

    [Fact]
    public void ASlipInAContactSettingIsARemark()
    {
        var reading = RobotFile.Parse(File.ReadAllText(HardRobots.PathOf("clog.xml")).Replace("0.008 1", "0,008 1"));

        Assert.All(reading.Model.Parts.Shapes, shape => Assert.Equal("", shape.Solver));
        Assert.Contains(reading.Remarks, remark => remark.Contains("comma") && remark.Contains("its default"));
    }

    [Theory]
    [InlineData(ContactModel.File, "0.008 1", null)]
    [InlineData(ContactModel.Hard, null, "50")]
    public void MujocoGetsTheHullsAndTheFilesContactUnlessItIsHardened(
        ContactModel contact, string? solref, string? ratio)
    {
        var setup = Mechanisms.InTheSky(HardRobots.Clog) with { Contact = contact, Friction = 0.4 };

        var file = new MujocoDocument(setup, isLegacy: false).Write(MujocoDocument.PartsOf(setup).Shapes, []);

        var foot = file.Descendants("body").Single(body => (string?)body.Attribute("name") == "body3").Element("geom")!;
        Assert.Equal(("mesh", "0.4", solref), (Text(foot, "type"), Text(foot, "friction"), Text(foot, "solref")));
        Assert.Equal(ratio, Text(file.Element("option")!, "impratio"));
        Assert.Equal(ratio is not null, file.Element("default")!.Element("geom")!.Attribute("solimp") is not null);

        static string? Text(System.Xml.Linq.XElement element, string name) => (string?)element.Attribute(name);
    }
}
