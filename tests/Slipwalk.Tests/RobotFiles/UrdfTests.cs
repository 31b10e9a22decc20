using Slipwalk.Files;
using static Slipwalk.Tests.RobotText;

namespace Slipwalk.Tests;

public class UrdfTests
{
    private const string Ball = "<collision><geometry><sphere radius='0.1'/></geometry></collision>";

    [Fact]
    public void LinksComeDepthFirstInTheOrderOfTheirJoints()
    {
        var reading = RobotFile.Examine(Model("links.urdf"));
        var parts = reading.Model.Parts;

        Assert.Equal(
            ["trunk", "right_leg", "right_foot", "head", "camera", "left_leg", "left_foot"],
            parts.Bodies.Select(body => body.Name));
        Assert.Equal(
            [JointKind.Free, JointKind.Hinge, JointKind.Slide, JointKind.Ball, JointKind.Hinge],
            parts.Joints.Select(joint => joint.Kind));
        Assert.Equal(
            [new("right_hip", 1, -60, 60), new("right_knee", 2, -500, 500), new("left_hip", 4, -80, 80)], parts.Motors);
        Assert.Equal(
            [ShapeKind.Hull, ShapeKind.Capsule, ShapeKind.Sphere, ShapeKind.Cylinder, ShapeKind.Box],
            parts.Shapes.Select(shape => shape.Kind));
        Assert.Equal([new(0.04, 0.04, 0.3), new(0.1, 0.05, 0.01)], parts.Shapes.Skip(3).Select(shape => shape.Size));
        Assert.Equal(RobotFormat.Urdf, reading.Format);
        Assert.Empty(reading.Remarks);

        var hip = parts.Joints[4];
        Assert.Equal((-1, 1.5, 20, 0.2, 0.3), (hip.Min, hip.Max, hip.SpeedMax, hip.Damping, hip.Friction));
        Assert.EndsWith("links.urdf:46", hip.Source);
        Assert.Equal((Vec3.UnitX, double.PositiveInfinity), (parts.Joints[1].Axis, parts.Joints[1].Max));
    }

    [Fact]
    public void AnInertialsOriginTurnsItsTensorAboutFixedAxes()
    {
        const string Turned = """
            <inertial>
              <origin xyz="1 2 3" rpy="1.5707963267948966 0 1.5707963267948966"/>
              <mass value="1"/><inertia ixx="2" iyy="3" izz="4"/>
            </inertial>
            """;
        var foot = Parts(Urdf(rest: Limb("foot", "leg", "fixed", link: Turned))).Bodies[2];

        Assert.Equal(new(1, 2, 3), foot.Centre);
        AssertNear(new(4, 2, 3), foot.Inertia * new Vec3(1, 1, 1));
    }

    [Theory]
    [InlineData("world", "fixed")]
    [InlineData("world", "floating")]
    [InlineData("odom", "floating")]
    public void ALinkThatStandsForTheWorldIsNoBody(string name, string type)
    {
        var parts = Parts(Urdf(rest: $"""
            <link name="{name}"/>
            <joint name="mount" type="{type}"><parent link="{name}"/><child link="trunk"/><origin xyz="0 0 1"/></joint>
            """));

        Assert.Equal(["trunk", "leg"], parts.Bodies.Select(body => body.Name));
        Assert.Equal((Vec3.UnitZ, JointKind.Free), (parts.Bodies[0].Pose.Position, parts.Joints[0].Kind));
    }

    [Theory]
    [InlineData("prismatic prismatic prismatic continuous revolute continuous")]
    [InlineData("planar prismatic fixed continuous continuous")]
    [InlineData("prismatic prismatic prismatic spherical")]
    public void JointsForAllSixMotionsAreAFreeBase(string types)
    {
        var reading = RobotFile.Parse(OnJoints(types.Split(' ')));

        Assert.Equal(["hip"], reading.Model.MotorNames);
        Assert.Equal(["trunk", "leg"], reading.Model.BodyNames);
        Assert.Contains("was given a free joint", Assert.Single(reading.Remarks));
    }

    [Fact]
    public void ABaseOnRailsIsRefused() =>
        AssertRefused(OnJoints(["prismatic", "prismatic", "continuous"]), 9, "ties the base to the world");

    [Theory]
    [InlineData("upper='2.4' effort='5'", 0, 2.4, 5)]
    [InlineData("lower='-1' effort='-7'", -1, 0, 7)]
    [InlineData("effort='5'", double.NegativeInfinity, double.PositiveInfinity, 5)]
    public void AnOmittedEndIsZeroAndAnEffortHasNoSign(string limit, double least, double most, double torque)
    {
        var parts = Parts(Urdf(hip: $"<limit {limit}/>").Replace("continuous", "revolute"));

        Assert.Equal((least, most, torque), (parts.Joints[1].Min, parts.Joints[1].Max, parts.Motors[0].Max));
    }

    [Fact]
    public void AJointWithEqualLimitsIsLockedThere()
    {
        var locked = Limb("ankle", "leg", "revolute", "<axis xyz='0 0 1'/><limit lower='0.5' upper='0.5' effort='1'/>");
        var mimic = Limb("toe", "ankle", "continuous", "<mimic joint='ankle' multiplier='2' offset='0.25'/>");
        var reading = RobotFile.Parse(Urdf(rest: locked + mimic));

        Assert.Equal(["hip", "toe"], reading.Model.JointNames);
        AssertNear(new(Math.Cos(0.5), Math.Sin(0.5), 0), reading.Model.Parts.Bodies[2].Pose.Rotation.X);
        Assert.Equal(1.25, reading.Model.Parts.Couplings[0].At(0).Value);
        Assert.EndsWith("so it is locked at 0.5", Assert.Single(reading.Remarks));
    }

    [Theory]
    [InlineData("", "<gazebo reference='hip'><springStiffness>200</springStiffness></gazebo>", "<springStiffness> was")]
    [InlineData("", "<gazebo reference='hip'><springStiffness>0.0</springStiffness></gazebo>", null)]
    [InlineData("<safety_controller soft_upper_limit='0.9'/>", "", "the soft limits")]
    [InlineData("<safety_controller soft_lower_limit='-1' soft_upper_limit='1'/>", "", null)]
    [InlineData("<dynamics damping='1' rotor_inertia='0.01'/>", "", "rotor_inertia=\"0.01\" of <dynamics> was left")]
    public void WhatOnlySomeSimulatorReadsIsRemarkedOn(string hip, string rest, string? remark)
    {
        var reading = RobotFile.Parse(Urdf(hip: $"<limit lower='-1' upper='1' effort='5'/>{hip}", rest: rest));

        Assert.Equal(remark is null ? 0 : 1, reading.Remarks.Count);
        Assert.All(reading.Remarks, said => Assert.Contains(remark!, said));
    }

    [Fact]
    public void AMimicIsACouplingAndHasNoMotor()
    {
        const string Mimic = "<limit effort='9'/><mimic joint='hip' multiplier='-2' offset='0.5'/>";
        var parts = Parts(Urdf(rest: Limb("toe", "leg", "continuous", Mimic)));

        Assert.Equal("hip", Assert.Single(parts.Motors).Name);
        Assert.Equal((2, 1), (parts.Couplings[0].Follower, parts.Couplings[0].Leader));
        Assert.Equal([0.5, -2], parts.Couplings[0].Coefficients);
    }

    [Fact]
    public void ALinkWithoutAnInertialHasNoMassUnlessTheCompilerSaysSo()
    {
        var finger = Limb("finger", "leg", "continuous", "<limit effort='1'/>", link: Ball);
        var plain = RobotFile.Parse(Urdf(rest: finger));
        var weighed = RobotFile.Parse(Urdf(rest: finger + "<mujoco><compiler inertiafromgeom='auto'/></mujoco>"));

        Assert.Equal((2, 7), (plain.Model.Mass, plain.Model.VelocityCount));
        Assert.Contains("robot.xml:9: <joint> \"finger\" moves no mass, so it was taken as fixed", plain.Remarks);
        Assert.Equal(2 + 4 * Math.PI / 3, weighed.Model.Mass, 1e-12);
        Assert.Equal(8, weighed.Model.VelocityCount);
    }

    [Theory]
    [InlineData("ixx='1' iyy='1' izz='4'", 2, 1)]
    [InlineData("ixx='0' iyy='0' izz='0' ixz='1e-20'", 0, 0)]
    public void AnImpossibleInertiaIsMended(string moments, double mended, int remarks)
    {
        var link = $"<inertial><mass value='1'/><inertia {moments}/></inertial>";
        var reading = RobotFile.Parse(Urdf(rest: Limb("foot", "leg", "fixed", link: link)));

        Assert.Equal(mended * Mat3.Identity, reading.Model.Parts.Bodies[2].Inertia);
        Assert.Equal(remarks, reading.Remarks.Count);
    }

    [Theory]
    [InlineData("<xacro:include filename='leg.xacro'/>", "is xacro, not URDF; expand the file first")]
    [InlineData("<link name='leg'/>", "a second link is named \"leg\"")]
    [InlineData("<joint><parent link='leg'/><child link='lag'/></joint>", "names no link; did you mean \"leg\"?")]
    [InlineData("<joint><parent link='trunk'/><child link='leg'/></joint>", "cannot close a loop")]
    [InlineData("<link name='a'/><joint><parent link='a'/><child link='a'/></joint>", "a ring of joints")]
    [InlineData("<link name='a'/><link name='b'/><joint><parent link='a'/><child link='b'/></joint>", "one tree")]
    [InlineData("<joint><parent link='leg'/></joint>", "needs <child>")]
    [InlineData("<loop_joint name='rod'/>", "closes a loop")]
    [InlineData("<gazebo><joint name='rod' type='ball'/></gazebo>", "closes a loop")]
    public void AFaultOfTheTreeIsRefused(string rest, string cause) => AssertRefused(Urdf(rest: rest), 9, cause);

    [Theory]
    [InlineData("planar", "", "type=\"planar\" of <joint> \"foot\" is not supported")]
    [InlineData("floating", "", "is not supported within a robot")]
    [InlineData("revolute", "<limit effort='0'/>", "\"foot\" has no torque limit; give each moving <joint> a <limit>")]
    [InlineData("revolute", "<origin xyz='0 0 ${shin}'/>", "is a formula; expand the file first")]
    [InlineData("revolute", "<limit effort='1,5'/>", "write decimals with a point")]
    [InlineData("revolute", "<origin/><origin/>", "has a second <origin>")]
    [InlineData("revolute", "<mimic joint='knee'/>", "names no joint")]
    public void AFaultOfAJointIsRefused(string type, string joint, string cause) =>
        AssertRefused(Urdf(rest: Limb("foot", "leg", type, joint)), 9, cause);

    [Fact]
    public void ARobotNeedsEfforts() => AssertRefused(Urdf(hip: ""), 6, "the robot has no torque limits");

    /// <summary>The small robot at the end of a chain of joints between massless links.</summary>
    private static string OnJoints(string[] types)
    {
        var chain = types.Select((type, i) => $"<link name='v{i}'/><joint name='base{i}' type='{type}'>"
            + $"<parent link='v{i}'/><child link='{(i + 1 < types.Length ? $"v{i + 1}" : "trunk")}'/></joint>");
        return Urdf(rest: string.Concat(chain));
    }
}
