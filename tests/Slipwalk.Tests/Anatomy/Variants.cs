namespace Slipwalk.Tests;

/// <summary>Bipeds beside the example robots, and ways to change any.</summary>
internal static class Variants
{
    /// <summary>A biped with balls on its shins for feet, and three motors in each leg.</summary>
    public static RobotModel PointFooted { get; } = Files.RobotFile.Parse($"""
        <mujoco>
          <compiler angle="radian"/>
          <default><joint armature="0.02" damping="0.05"/></default>
          <worldbody>
            <body name="trunk" pos="0 0 0.7">
              <freejoint/>
              <geom type="box" size="0.12 0.12 0.08" mass="9"/>
              {Stilt("one", 0.1)}
              {Stilt("other", -0.1)}
            </body>
          </worldbody>
          <actuator>{StiltMotors("one")}{StiltMotors("other")}</actuator>
        </mujoco>
        """).Model;

    /// <summary>A robot of another size, with the masses and torques at which it moves just as before.</summary>
    public static RobotModel Scaled(RobotModel model, double size)
    {
        var (parts, mass) = (model.Parts, Math.Pow(size, 3));
        var (torque, inertia) = (mass * size, mass * size * size);
        return new(parts with
        {
            Bodies = [.. parts.Bodies.Select(body => body with
            {
                Pose = Moved(body.Pose),
                Mass = mass * body.Mass,
                Centre = size * body.Centre,
                Inertia = inertia * body.Inertia,
            })],
            Joints = [.. parts.Joints.Select(joint => joint with
            {
                Anchor = size * joint.Anchor,
                Armature = inertia * joint.Armature,
                Damping = torque * Math.Sqrt(size) * joint.Damping,
                Friction = torque * joint.Friction,
                Stiffness = torque * joint.Stiffness,
            })],
            Motors = WithMotors(model, torque).Parts.Motors,
            Shapes =
                [.. parts.Shapes.Select(shape => shape with { Pose = Moved(shape.Pose), Size = size * shape.Size })],
            Loops = [.. parts.Loops.Select(
                loop => loop with { AnchorA = size * loop.AnchorA, AnchorB = size * loop.AnchorB })],
        });

        Pose Moved(Pose pose) => pose with { Position = size * pose.Position };
    }

    public static RobotModel WithMotors(RobotModel model, double strength) => new(model.Parts with
    {
        Motors = [.. model.Parts.Motors.Select(
            motor => motor with { Min = strength * motor.Min, Max = strength * motor.Max })],
    });

    public static Scenario Walking(RobotModel model, double duration) =>
        new() { Robot = new() { Model = model }, Duration = duration };

    public static RobotModel WithJoints(RobotModel model, string ending, Func<Joint, Joint> change)
    {
        var joints = model.Parts.Joints
            .Select(joint => joint.Name.EndsWith(ending, StringComparison.Ordinal) ? change(joint) : joint);
        return new(model.Parts with { Joints = [.. joints] });
    }

    /// <summary>A robot with each body whose name ends in some way changed.</summary>
    public static RobotModel WithBodies(RobotModel model, string ending, Func<Body, Body> change)
    {
        var bodies = model.Parts.Bodies
            .Select(body => body.Name.EndsWith(ending, StringComparison.Ordinal) ? change(body) : body);
        return new(model.Parts with { Bodies = [.. bodies] });
    }

    public static RobotModel WithShapes(RobotModel model, Func<Shape, Shape?> change) =>
        new(model.Parts with { Shapes = [.. model.Parts.Shapes.Select(change).OfType<Shape>()] });

    public static string Stilt(string name, double y, double x = 0) => FormattableString.Invariant($"""
        <body name="{name}_thigh" pos="{x} {y} -0.1">
          <joint name="{name}_roll" axis="1 0 0" range="-0.7 0.7"/>
          <joint name="{name}_pitch" axis="0 1 0" range="-1.4 1.4"/>
          <geom type="capsule" fromto="0 0 0 -0.15 0 -0.26" size="0.03" mass="2"/>
          <body name="{name}_shin" pos="-0.15 0 -0.26">
            <joint name="{name}_knee" axis="0 1 0" range="-1.4 0.9"/>
            <geom type="capsule" fromto="0 0 0 0.13 0 -0.225" size="0.012" mass="0.4"/>
            <geom type="sphere" pos="0.15 0 -0.26" size="0.03" mass="0.1"/>
          </body>
        </body>
        """);

    public static string StiltMotors(string name) =>
        string.Concat(
            from joint in (string[])["roll", "pitch", "knee"]
            select $"<motor joint='{name}_{joint}' ctrlrange='-70 70'/>");
}
