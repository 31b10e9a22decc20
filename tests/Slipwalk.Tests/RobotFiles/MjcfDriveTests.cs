using Slipwalk.Files;
using static Slipwalk.Tests.RobotText;

namespace Slipwalk.Tests;

/// <summary>An MJCF's actuators, tendons and ranges.</summary>
public class MjcfDriveTests
{
    private const string TwoMore =
        "<joint name='a' axis='1 0 0' range='-90 90'/><joint name='b' type='slide' ref='1'/>";

    [Theory]
    [InlineData("general biastype='affine' ctrlrange='-40 40' forcerange='-60 60'", -40, 40)]
    [InlineData("general biastype='affine' biasprm='3' gainprm='2' ctrlrange='-4 4' gear='-1'", -11, 5)]
    [InlineData("general biastype='affine' biasprm='0 -9' gainprm='9' ctrlrange='-1 1' forcerange='-60 60'", -60, 60)]
    [InlineData("general gaintype='affine' gainprm='3 0 0' ctrlrange='-1 2'", -3, 6)]
    [InlineData("general dyntype='filter' ctrlrange='-6 6' actrange='-9 2'", -6, 2)]
    [InlineData("general dyntype='integrator' ctrlrange='-1 1' actrange='-9 2'", -9, 2)]
    [InlineData("position kp='0' forcerange='-3 3'", -3, 3)]
    [InlineData("velocity kv='4' ctrlrange='-2 2'", -8, 8)]
    [InlineData("cylinder area='3' bias='1 0 0' ctrlrange='-2 2'", -5, 7)]
    [InlineData("dcmotor motorconst='2' resistance='4' ctrlrange='-12 12'", -6, 6)]
    [InlineData("dcmotor nominal='12 6 3' saturation='0 1' ctrlrange='-12 12'", -4, 4)]
    public void EachKindOfActuatorGivesItsTorque(string actuator, double least, double most)
    {
        var motor = Read(actuator).Model.Parts.Motors[0];

        Assert.Equal((least, most), (motor.Min, motor.Max));
    }

    [Fact]
    public void ATorqueThatFallsWithSpeedKeepsItsCurve()
    {
        var model = Read("dcmotor nominal='12 6 30' saturation='4' ctrlrange='-12 12' gear='10'").Model;

        Assert.Equal(1, model.Parts.Motors[0].CornerSpeed, 1e-12);
        Assert.Equal(3, model.Parts.Motors[0].SpeedMax, 1e-12);
        Assert.Equal(Bits(model.Parts), Bits(Parts(MjcfWriter.Write(model))));
    }

    [Theory]
    [InlineData("", "<actuator><general joint='a' dyntype='filter' ctrlrange='-1 1'/></actuator>", "the lag of")]
    [InlineData("", "<actuator><motor joint='a' delay='0.01' ctrlrange='-1 1'/></actuator>", "the delay of")]
    [InlineData("", "<actuator><damper joint='a' ctrlrange='0 1'/></actuator>", "can only brake")]
    [InlineData("<joint range='1 1'/>", "", "does not rise, so as in MuJoCo it is no limit")]
    [InlineData("", "<option gravity='0 -9.81 0'/>", "gravity=\"0 -9.81 0\" of <option> was left out")]
    [InlineData("", "<option><flag limit='disable' energy='enable'/></option>", "limit=\"disable\" of <flag> was left")]
    public void WhatIsLeftOutIsRemarkedOn(string leg, string sections, string remark) =>
        Assert.Contains(remark, Assert.Single(RobotFile.Parse(Mjcf(TwoMore + leg, sections)).Remarks));

    [Fact]
    public void AMotorWithoutALimitTakesThatOfItsJointsClass()
    {
        const string Class = "<default><default class='servo'><motor ctrlrange='-7 7'/></default></default>";
        var text = Mjcf(sections: Class, motor: "").Replace("name=\"leg\"", "childclass='servo'");
        var reading = RobotFile.Parse(text);

        Assert.Equal((-7, 7), reading.Model.TorqueLimits[0]);
        Assert.EndsWith("that of its joint's class \"servo\"", Assert.Single(reading.Remarks));
    }

    [Fact]
    public void ATendonOnOneJointIsItsRangeAndItsGear()
    {
        var parts = Parts(Mjcf(TwoMore, """
            <tendon><fixed name="t" range="-1 9"><joint joint="a" coef="-2"/></fixed></tendon>
            <actuator><motor tendon="t" gear="3" ctrlrange="-1 2"/></actuator>
            """));

        Assert.Equal((-Math.PI / 2, 0.5), (parts.Joints[2].Min, parts.Joints[2].Max));
        Assert.Equal(new("a", 2, -12, 6), parts.Motors[1]);
        Assert.Empty(parts.Tendons);
    }

    [Fact]
    public void TendonsOnSeveralJointsAreLimitsAndGearsThatReadBack()
    {
        var model = RobotFile.Parse(Mjcf(TwoMore, """
            <tendon>
              <fixed name="t" range="-1 9"><joint joint="hip" coef="3"/><joint joint="a" coef="-2"/></fixed>
              <fixed name="u"><joint joint="b" coef="1"/></fixed>
            </tendon>
            <equality><tendon tendon1="t" tendon2="u" polycoef="0.5 4"/></equality>
            """)).Model;
        var closures = new Closures(new(new(model)));

        closures.Place([0, 0, 0, 1, 0, 0, 0, 0.1, 0.2, 1.3]);

        // The joint that follows is the first without a motor, whose coef is -2.
        Assert.Equal((3 * 0.1 - 2 * 0.2 - 0.5 - 4 * 0.3) / -2, closures.Errors[0], 1e-12);
        Assert.Equal([-1.5, 1, 2], closures.Jacobian[6..]);
        Assert.Equal([new(1, 3), new(2, -2)], Assert.Single(model.Parts.Tendons).Terms);
        Assert.Equal(Bits(model.Parts), Bits(Parts(MjcfWriter.Write(model))));
    }

    [Fact]
    public void AMotorOnATendonOverSeveralJointsIsRefused()
    {
        const string Tendon = "<fixed name='t'><joint joint='a' coef='1'/><joint joint='b' coef='1'/></fixed>";

        AssertRefused(
            Mjcf(TwoMore, $"<tendon>{Tendon}</tendon><actuator><motor tendon='t'/></actuator>"), 10, "drive one joint");
    }

    [Fact]
    public void AKeyframeOfTheRobotsOwnLengthIsNotShiftedByABodyBeforeIt()
    {
        var reading = RobotFile.Parse(Mjcf(sections: "<keyframe><key qpos='0 0 1 1 0 0 0 0.5'/></keyframe>")
            .Replace("<worldbody>", $"<worldbody><body><freejoint/>{Inertial}</body>"));

        Assert.Equal([0, 0, 1, 1, 0, 0, 0, 0.5], reading.Model.Parts.Keyframes[0].Positions);
        Assert.Contains(reading.Remarks, remark => remark.Contains("MuJoCo shifts it by the 7 positions"));
    }

    private static RobotReading Read(string actuator) =>
        RobotFile.Parse(Mjcf(motor: "").Replace("<motor", $"<{actuator}"));
}
