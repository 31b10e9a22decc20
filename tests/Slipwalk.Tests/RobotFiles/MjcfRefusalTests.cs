using Slipwalk.Files;
using static Slipwalk.Tests.RobotText;

namespace Slipwalk.Tests;

public class MjcfRefusalTests
{
    private const string Rope = "<tendon><spatial name='rope'><site site='hook'/></spatial></tendon>";

    [Theory]
    [InlineData("<body gravcomp='1'/>", "gravcomp=\"1\" of <body> is not supported")]
    [InlineData("<composite type='cable'/>", "<composite> is not supported")]
    [InlineData("<replicate count='2'/>", "<replicate> is not supported")]
    [InlineData("<attach model='arm'/>", "<attach> is not supported")]
    [InlineData("<plugin plugin='cable'/>", "<plugin> is not supported")]
    [InlineData("<joint stiffness='1 2'/>", "stiffness=\"1 2\" of <joint> is not supported")]
    [InlineData("<geom size='1' adhesion='5'/>", "adhesion")]
    [InlineData("<geom type='plane'/>", "type=\"plane\"")]
    [InlineData("<body><freejoint/></body>", "only the base can be free")]
    [InlineData("<joint type='ball'/><joint/>", "can follow a ball joint")]
    [InlineData("<joint dampng='1'/>", "did you mean damping?")]
    [InlineData("<joint name='hip'/>", "a second joint is named \"hip\"; the first is at robot.xml:5")]
    [InlineData("<joint class='arm'/>", "names no default class")]
    [InlineData("<joint range='1 -1' limited='true'/>", "a lower limit and then a greater upper one")]
    [InlineData("<joint limited='true'/>", "is true, so a range must be given too")]
    [InlineData("<joint type='ball' range='5 10'/>", "must begin with 0")]
    [InlineData("<joint axis='0 0 0'/>", "gives no direction")]
    [InlineData("<joint armature='-1'/>", "cannot be negative")]
    [InlineData("<joint springdamper='1 0'/>", "two positive numbers")]
    [InlineData("<joint type='screw'/>", "must be one of hinge, slide, ball, free")]
    [InlineData("<body pos='0,5 0 0'/>", "write decimals with a point")]
    [InlineData("<body pos='0 0'/>", "must be 3 numbers")]
    [InlineData("<body pos='0 0 nan'/>", "\"nan\", which is not a number")]
    [InlineData("<body pos='0 0 1e999'/>", "larger than the limit of 1e12")]
    [InlineData("<body quat='0 0 0 0'/>", "gives no rotation")]
    [InlineData("<body xyaxes='1 0 0 2 0 0'/>", "gives no direction")]
    [InlineData("<body euler='0 0 0' quat='1 0 0 0'/>", "two orientations: euler and quat")]
    [InlineData("<geom type='box' size='1 1'/>", "each dimension of a box")]
    [InlineData("<geom mesh='skin'/>", "names no mesh")]
    [InlineData("<body name='toe'><joint/></body>", "<body> \"toe\" can move, but has no mass")]
    [InlineData("<body><inertial mass='1' diaginertia='1 1 3'/></body>", "set balanceinertia")]
    [InlineData("<body><inertial mass='1' fullinertia='1 1 1 2 0 0'/></body>", "no real body has the inertia")]
    [InlineData("<body><inertial mass='1' fullinertia='1 1 1 0 0 0' euler='9 0 0'/></body>", "no orientation")]
    [InlineData(Inertial, "a second <inertial>")]
    [InlineData("<include file='arm.xml'/>", "names no file")]
    [InlineData("<geom></joint>", "is not valid XML")]
    [InlineData("<!-- open", "never closed")]
    public void InABody(string leg, string cause) => AssertRefused(Mjcf(leg), 6, cause);

    [Theory]
    [InlineData("<equality><weld body1='trunk'/></equality>", "<weld> is not supported")]
    [InlineData("<equality><connect body1='leg' anchor='0 0 0'/></equality>", "ties the robot to the world")]
    [InlineData("<equality><connect body1='leg' body2='world' anchor='0 0 0'/></equality>", "to the world")]
    [InlineData("<equality><connect site1='a' site2='b'/></equality>", "names no site")]
    [InlineData("<equality><joint joint1='hip' joint2='hip'/></equality>", "one hinge or slide to another")]
    [InlineData("<tendon><spatial name='t' range='0 1'/></tendon>", "\"t\" bears a force")]
    [InlineData("<tendon><spatial range='0 1'/></tendon>", "remove its range, or the whole")]
    [InlineData("<tendon><fixed range='0 1'><joint joint='hip' coef='0'/></fixed></tendon>", "a coef other than zero")]
    [InlineData(Rope + "<equality><tendon tendon1='rope'/></equality>", "only a <fixed>")]
    [InlineData("<tendon><fixed stiffness='1'><joint joint='hip'/></fixed></tendon>", "by its stiffness")]
    [InlineData("<deformable><flex body='world leg'/></deformable>", "<flex> is not supported")]
    [InlineData("<actuator><muscle joint='hip'/></actuator>", "<muscle> is not supported")]
    [InlineData("<actuator><motor tendon='t'/></actuator>", "tendon=\"t\" of <motor> names no tendon")]
    [InlineData("<actuator><general joint='hip' dyntype='muscle'/></actuator>", "dyntype")]
    [InlineData("<actuator><general joint='hip' gaintype='affine' gainprm='1 2'/></actuator>", "gaintype")]
    [InlineData("<actuator><motor site='s'/></actuator>", "site=\"s\" of <motor> is not supported")]
    [InlineData("<compiler settotalmass='9'/><worldbody><body><composite/></body></worldbody>", "in settotalmass")]
    [InlineData("<actuator><motor joint='hip' gear='0'/></actuator>", "gives no torque")]
    [InlineData("<actuator><motor joint='hips'/></actuator>", "names no joint; did you mean \"hip\"?")]
    [InlineData("<keyframe><key qpos='0 0 0 1 0 0 0 0 0'/></keyframe>", "has 9 numbers, but the model has 8")]
    [InlineData("<compiler coordinate='global'/>", "coordinate")]
    [InlineData("<compiler eulerseq='xyw'/>", "three of the letters")]
    [InlineData("<default><joint damping='much'/></default>", "\"much\", which is not a number")]
    [InlineData("<default><default class='a'/><default class='a'/></default>", "defined twice")]
    [InlineData("<worldbody><body><freejoint/><body><joint/></body></body></worldbody>", "keep one robot")]
    [InlineData("<actuators/>", "did you mean actuator?")]
    public void InASection(string sections, string cause) => AssertRefused(Mjcf(sections: sections), 10, cause);

    [Fact]
    public void WhatActsOnlyOnTheSceneIsLeftAlone()
    {
        const string Scene = """
            <option gravity="0 0 -1"/>
            <worldbody><body name="door"><joint name="door"/><composite/></body></worldbody>
            <tendon><fixed name="chain" range="0 1"><joint joint="door"/></fixed></tendon>
            <equality><weld body1="door"/></equality>
            <actuator><muscle tendon="chain"/></actuator>
            """;

        Assert.Equal(Bits(Parts(Mjcf())), Bits(Parts(Mjcf(sections: Scene))));
    }

    [Fact]
    public void ARobotNeedsTorqueLimits()
    {
        AssertRefused(Mjcf(motor: ""), 9, "no torque limits; give each <motor> a ctrlrange");
        AssertRefused(Mjcf().Replace("<motor", "<position"), 9, "each servo a forcerange");
        AssertRefused(Mjcf().Replace("actuator", "sensor"), 3, "has no motors");
        AssertRefused(Mjcf(sections: "<option actuatorgroupdisable='0'/>"), 3, "has no motors");
        AssertRefused(Mjcf(sections: "<compiler autolimits='false'/>"), 9, "needs ctrllimited");
    }

    [Fact]
    public void ABaseOnRailsIsRefused() =>
        AssertRefused(Mjcf().Replace("<freejoint/>", "<joint type='slide'/>"), 3, "ties the base to the world");

    [Theory]
    [InlineData(" \n", null, "is empty")]
    [InlineData("solid foot", null, "neither MJCF nor URDF")]
    [InlineData("<sdf/>", 1, "SDF is not supported")]
    [InlineData("\n<html/>", 2, "begins with <html>")]
    [InlineData("<mujoco><worldbody/></mujoco>", 1, "has no robot")]
    [InlineData("<?xml version='1.0'?>\n<!DOCTYPE a [<!ENTITY b 'c'>]><mujoco model='&b;'/>", 2, "has a DTD")]
    public void AnotherKindOfFile(string text, int? line, string cause) => AssertRefused(text, line, cause);

    [Theory]
    [InlineData("<body/>", RobotLimits.Bodies - 2, "1000 bodies")]
    [InlineData("<joint/>", RobotLimits.Joints - 2, "250 joints")]
    [InlineData("<geom size='1'/>", RobotLimits.Shapes, "2000 collision shapes")]
    [InlineData("<light/>", RobotLimits.Elements - 10, "100000 elements")]
    public void ACountEndsAtItsLimit(string element, int most, string limit)
    {
        var full = string.Concat(Enumerable.Repeat(element, most));

        Assert.Equal("trunk", Parts(Mjcf(full)).Bodies[0].Name);
        var error = Assert.Throws<InputException>(() => Parts(Mjcf(full + element)));
        Assert.Contains($"more than the limit of {limit}", error.Cause);
    }

    [Theory]
    [InlineData("body", RobotLimits.Chain - 1, "100 bodies in one chain")]
    [InlineData("frame", 100_000, "128 levels")]
    public void NestingEndsAtItsLimit(string name, int depth, string limit)
    {
        string[] tags = [.. Enumerable.Repeat($"<{name}>", depth), .. Enumerable.Repeat($"</{name}>", depth)];

        AssertRefused(Mjcf(string.Concat(tags)), 6, limit);
    }

    [Fact]
    public void NamesDefaultsAndAttributesEndAtTheirLimits()
    {
        var attributes = string.Join(' ', Enumerable.Range(0, 101).Select(i => $"a{i}='1'"));

        AssertRefused(Mjcf($"<light {attributes}/>"), 6, "100 attributes");
        AssertRefused(Mjcf($"<body name='{new string('a', 201)}'/>"), 6, "200 characters in a name");
        AssertRefused(Mjcf(sections: $"<default><geom size='{new string('1', 1001)}'/></default>"), 10, "1000 char");
    }

    [Fact]
    public void IncludesEndAtACycleAndAtTheirLimits()
    {
        using var scratch = new Scratch();
        scratch.Write("a.xml", "<mujoco><include file='sub/b.xml'/></mujoco>");
        scratch.Write("sub/b.xml", "<mujoco>\n<include file='../a.xml'/></mujoco>");
        scratch.Write("small.xml", "<mujoco/>");
        scratch.Write("large.xml", "<mujoco/>" + new string(' ', 9 << 20));
        scratch.Write("huge.xml", new byte[RobotLimits.TextBytes + 1]);

        Assert.Matches(@"b\.xml:2: .* makes a cycle", Refusal("a.xml", 1));
        Assert.Contains("limit of 200 includes", Refusal("small.xml", 201));
        Assert.Contains("robot.xml: with its includes is larger than the limit of 16 MB", Refusal("large.xml", 2));
        Assert.Contains("huge.xml: is larger than the limit of 16 MB", Refusal("huge.xml", 1));

        string Refusal(string file, int times)
        {
            var text = Mjcf(string.Concat(Enumerable.Repeat($"<include file='{file}'/>", times)));
            return Assert.Throws<InputException>(() => RobotFile.Read(scratch.Write("robot.xml", text))).Message;
        }
    }
}
