using Slipwalk.Files;
using static Slipwalk.Tests.RobotText;

namespace Slipwalk.Tests;

/// <summary>What is read from MJCF. The system tests compare the same features with MuJoCo.</summary>
public class MjcfTests
{
    private const double Degree = Math.PI / 180;

    [Fact]
    public void TheRobotIsTakenFromItsSceneInMujocosOrder()
    {
        var reading = RobotFile.Examine(Model("joints.xml"));
        var (model, parts) = (reading.Model, reading.Model.Parts);

        Assert.Equal(
            ["trunk", "head", "left_thigh", "left_shin", "left_foot", "right_thigh", "right_shin", "body7", "rod"],
            parts.Bodies.Select(body => body.Name));
        Assert.Equal(["neck", "left_roll", "left_pitch", "left_knee", "right_hip"], model.JointNames.Take(5));
        Assert.Equal(["geared", "left_pitch", "left_knee"], model.MotorNames.Take(3));
        Assert.Equal((23, 20, "joints"), (model.PositionCount, model.VelocityCount, model.Name));
        Assert.EndsWith("shin.xml:2", parts.Bodies[6].Source);
        Assert.EndsWith("joints.xml:23", parts.Joints[2].Source);
        Assert.Equal(["joints.xml", "classes.xml", "leg.xml", "shin.xml"], reading.Files.Select(Path.GetFileName));
        Assert.Equal(2, reading.Remarks.Count(remark => remark.Contains("no part of the robot")));
        Assert.Equal([0, 0, 0.8, 1, 0, 0, 0], parts.Keyframes[0].Positions.Take(7));
        Assert.Equal([("crouch", 23), ("keyframe1", 23)], parts.Keyframes.Select(k => (k.Name, k.Positions.Count)));
    }

    [Fact]
    public void ClassesHandDownTheirValuesAndAnglesAreInDegrees()
    {
        var joints = RobotFile.Read(Model("joints.xml")).Parts.Joints.ToDictionary(joint => joint.Name);
        var (pitch, knee) = (joints["left_pitch"], joints["left_knee"]);

        Assert.Equal((0.01, 0.2, 0.3, 50), (pitch.Armature, pitch.Damping, pitch.Friction, pitch.Stiffness));
        Assert.Equal([-60 * Degree, 90 * Degree], [pitch.Min, pitch.Max]);
        Assert.Equal([15 * Degree, -20 * Degree], [pitch.Reference, pitch.Rest]);
        Assert.Equal((-0.1, 0.2, 0.05, 0.1), (knee.Min, knee.Max, knee.Reference, knee.Rest));
        Assert.Equal((double.NegativeInfinity, 40 * Degree), (joints["neck"].Min, joints["neck"].Max));
        Assert.Equal(double.PositiveInfinity, joints["right_hip"].Max);
    }

    [Fact]
    public void TorqueLimitsStandAtTheJoint() => Assert.Equal(
        [(-60, 40), (-5, 40), (-600, 800), (-24, 40), (-35, 45), (-12, 15)],
        RobotFile.Read(Model("joints.xml")).Parts.Motors.Select(motor => (motor.Min, motor.Max)));

    [Theory]
    [InlineData("quat='2 0 0 2'")]
    [InlineData("axisangle='0 0 3 90'")]
    [InlineData("euler='0 0 90'")]
    [InlineData("euler='180 180 -90'")]
    [InlineData("xyaxes='0 2 0 -1 1 0'")]
    public void EveryOrientationTurnsAlike(string orientation)
    {
        var pose = Parts(Mjcf($"<frame {orientation}><geom size='1' pos='1 2 3'/></frame>")).Shapes[0].Pose;

        AssertNear(new(-2, 1, 3), pose.Position);
        AssertNear(Vec3.UnitY, pose.Rotation.X);
    }

    [Fact]
    public void LoopsAndCouplingsAreReadUnlessTheyAreInactive()
    {
        var parts = Parts(Mjcf(
            $"<body name='rod' pos='1 0 0'><joint name='pin' ref='30'/>{Inertial}</body>",
            """
            <default><default class="off"><equality active="false"/></default></default>
            <equality>
              <connect body1="rod" body2="trunk" anchor="0 2 0"/><joint joint1="pin" joint2="hip"/>
              <weld body1="trunk" class="off"/>
            </equality>
            """));

        Assert.Equal([new(2, new(0, 2, 0), 0, new(1, 2, -1))], parts.Loops);
        Assert.Equal((2, 1), (parts.Couplings[0].Follower, parts.Couplings[0].Leader));
        Assert.Equal([0, 1], parts.Couplings[0].Coefficients);
    }

    [Fact]
    public void AnActuatorsRotorCountsWithTheSquareOfItsGear()
    {
        var hip = Parts(Mjcf(motor: "ctrlrange='-1 1' gear='-4' armature='0.5' damping='0.25 0 0'")).Joints[1];

        Assert.Equal((8, 4), (hip.Armature, hip.Damping));
    }

    [Fact]
    public void OfSeveralActuatorsOnAJointTheStrongestCounts()
    {
        var others = "<actuator><position joint='hip'/><velocity name='b' joint='hip' forcerange='-7 7'/></actuator>";

        Assert.Equal([new("b", 1, -7, 7)], Parts(Mjcf(sections: others)).Motors);
    }

    [Fact]
    public void AMotorWithoutALimitGetsTheWeakestIfItIsInNoLeg()
    {
        var text = Mjcf(sections: "<actuator><motor joint='neck'/></actuator>")
            .Replace("<freejoint/>", $"<freejoint/><body pos='0 0 1'><joint name='neck'/>{Inertial}</body>");
        var reading = RobotFile.Parse(text);

        Assert.Equal(new("neck", 1, -5, 5), reading.Model.Parts.Motors[1]);
        Assert.Contains("robot.xml:10: the motor of joint \"neck\" has no torque", Assert.Single(reading.Remarks));
        AssertRefused(text.Replace("0 0 1'", "0 0 -0.9'"), 10, "\"neck\" has no torque limit; give each <motor>");
    }

    [Theory]
    [InlineData("", "0.5", 0)]
    [InlineData("<joint type='slide' axis='1 0 0'/><joint type='slide' axis='0 1 0'/><joint type='slide' ref='1'/>"
        + "<joint type='ball'/>", "0 0 3 1 0 0 0 0.5", 2)]
    [InlineData("<freejoint/>", "0 0 2 0 0 0 0 0.5", 2)]
    public void TheBaseIsAlwaysFree(string joints, string positions, double height)
    {
        var keyframe = $"<keyframe><key qpos='{positions}'/></keyframe>";
        var parts = Parts(Mjcf(sections: keyframe).Replace("<freejoint/>", joints));

        Assert.Equal([JointKind.Free, JointKind.Hinge], parts.Joints.Select(joint => joint.Kind));
        Assert.Equal([0, 0, height, 1, 0, 0, 0, 0.5], parts.Keyframes[0].Positions);
    }

    [Fact]
    public void AShortKeyframeLeavesTheRestAtTheirReferences()
    {
        var text = Mjcf("<joint type='slide' ref='3'/>", "<keyframe><key qpos='0 0 1 1 0 0 0 2'/><key/></keyframe>");

        Assert.Equal([0, 0, 1, 1, 0, 0, 0, 2, 3], Assert.Single(Parts(text).Keyframes).Positions);
    }

    [Fact]
    public void GeomsCollideByTheirBitsOrByPairsAndElseAllDo()
    {
        const string Off = "<default><geom contype='0' conaffinity='0'/></default>";
        const string Geoms = "<geom size='1'/><geom size='2' name='paired'/>";
        const string Pair = "<contact><pair geom1='floor' geom2='paired'/></contact>";

        Assert.Equal([2, 3], Sizes(Mjcf(Geoms + "<geom size='3' conaffinity='5'/>", Off + Pair)));
        Assert.Equal([1, 2], Sizes(Mjcf(Geoms + "<geom type='mesh' mesh='skin'/>", Off)));

        static IEnumerable<double> Sizes(string text) => Parts(text).Shapes.Select(shape => shape.Size.X);
    }

    [Theory]
    [InlineData("type='sphere' size='1'", 4 * Math.PI / 3, 0.4, 0.4)]
    [InlineData("type='box' size='1 1 2'", 16, 5.0 / 3, 2.0 / 3)]
    [InlineData("type='cylinder' size='1' fromto='0 0 -2 0 0 2'", 4 * Math.PI, 19.0 / 12, 0.5)]
    [InlineData("type='ellipsoid' size='1 1 2'", 8 * Math.PI / 3, 1, 0.4)]
    [InlineData("type='capsule' size='1 1'", 10 * Math.PI / 3, 1.21, 0.46)]
    public void ABodyWithoutAnInertialWeighsWhatItsGeomsDo(string geom, double volume, double across, double along)
    {
        var body = Parts(Mjcf($"<body><geom {geom} density='2'/></body>")).Bodies[2];

        Assert.Equal(2 * volume, body.Mass, 1e-12);
        AssertNear(body.Mass * new Vec3(across, across, along), body.Inertia * new Vec3(1, 1, 1));
    }

    [Fact]
    public void TheCompilerBoundsBalancesAndScalesMasses()
    {
        var model = RobotFile.Read(Model("masses.xml"));
        var bodies = model.Parts.Bodies.ToDictionary(body => body.Name);
        var scale = bodies["impossible"].Mass;

        Assert.Equal(30, model.Mass, 1e-12);
        Assert.Equal(0.05 * scale, bodies["empty"].Mass, 1e-12);
        AssertNear(scale * 1e-4 * Vec3.UnitZ, bodies["empty"].Inertia.Z);
        AssertNear(scale * 0.07 / 3 * Vec3.UnitZ, bodies["impossible"].Inertia.Z);
    }

    [Fact]
    public void SpringdamperGivesTheTimeAndRatioThatItNames()
    {
        // Two free bodies of unit inertia turn against each other with half of it.
        var hip = Parts(Mjcf().Replace("name=\"hip\"", "name='hip' springdamper='0.1 0.5'")).Joints[1];

        Assert.Equal(200, hip.Stiffness, 1e-9);
        Assert.Equal(10, hip.Damping, 1e-9);
    }

    [Fact]
    public void ANameThatIsMadeUpAvoidsThoseOfTheFile()
    {
        var parts = Parts(Mjcf("<body/><body name='body2'/>"));

        Assert.Equal(["trunk", "leg", "body2_2", "body2"], parts.Bodies.Select(body => body.Name));
    }
}
