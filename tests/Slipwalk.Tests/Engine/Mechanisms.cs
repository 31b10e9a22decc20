using Slipwalk.Files;

namespace Slipwalk.Tests;

/// <summary>Small machines whose motion is known, and the example robots.</summary>
internal static class Mechanisms
{
    /// <summary>
    /// So high that nothing reaches the ground. In free fall, the joints move as they would without gravity.
    /// </summary>
    public const double Sky = 1000;

    /// <summary>The mass of a <see cref="Solid"/>, kg.</summary>
    public const double Mass = 10;

    public static RobotModel Humanoid { get; } = Example("humanoid");

    public static RobotModel Strider { get; } = Example("strider");

    /// <summary>A flat box, which slides before it tips.</summary>
    public static RobotModel Block { get; } = Solid(ShapeKind.Box, new(0.12, 0.1, 0.02));

    /// <summary>One free body with one shape, and an inertia of 0.05 kg m² about every axis. A hull is a box.</summary>
    public static RobotModel Solid(ShapeKind kind, Vec3 size) => new(new()
    {
        Bodies = [new() { Name = "solid", Parent = -1, Mass = Mass, Inertia = 0.05 * Mat3.Identity }],
        Joints = [new() { Name = "free", Kind = JointKind.Free, Body = 0 }],
        Shapes = [Form(kind, size, Pose.Identity)],
    });

    /// <summary>A shape of the base. A hull has the corners of a box, and a point within it.</summary>
    public static Shape Form(ShapeKind kind, Vec3 size, Pose pose)
    {
        var corners = Outline.Of(new(0, ShapeKind.Box, Pose.Identity, size), Pose.Identity).Select(bead => bead.Centre);
        return new(0, kind, pose, size) { Points = kind == ShapeKind.Hull ? [0.5 * size, .. corners] : [] };
    }

    /// <summary>
    /// Bodies on a base that is too heavy to move, with a motor of -2 to 3 N m on the joint named "drive".
    /// </summary>
    public static RobotModel OnAnvil(string bodies, string equality = "", double anvil = 1e6) => RobotFile.Parse($"""
        <mujoco>
          <compiler angle="radian"/>
          <worldbody>
            <body>
              <freejoint/><inertial pos="0 0 0" mass="{anvil}" diaginertia="{anvil} {anvil} {anvil}"/>{bodies}
            </body>
          </worldbody>
          <equality>{equality}</equality>
          <actuator><motor joint="drive" ctrlrange="-2 3"/></actuator>
        </mujoco>
        """).Model;

    /// <summary>A body of 1 kg and 0.01 kg m² on a joint with some attributes, and what hangs from it.</summary>
    public static string Wheel(string joint, string inner = "") =>
        $"""<body><joint {joint}/><inertial pos="0 0 0" mass="1" diaginertia="0.01 0.01 0.01"/>{inner}</body>""";

    public static PlantSetup InTheSky(RobotModel model) => On(Surface.Flat, model, new(0, 0, Sky));

    public static PlantSetup On(
        Surface surface, RobotModel model, Vec3 place, Vec3 turn = default, double friction = 0.8)
    {
        var q = model.ReferencePose();
        (q[0], q[1], q[2]) = place;
        Quat.Turn(turn).Write(q.AsSpan(3));
        return new(model, new(new() { Surface = surface }, seed: 1), friction, q);
    }

    public static void Run(this IRobotPlant plant, int ticks, Vec3 push = default, params double[] torques)
    {
        for (var i = 0; i < ticks; i++)
        {
            plant.Advance(torques, push);
        }
    }

    public static Vec3 Place(this IRobotPlant plant) => new(plant.Positions[0], plant.Positions[1], plant.Positions[2]);

    public static Vec3 Velocity(this IRobotPlant plant) =>
        new(plant.Velocities[0], plant.Velocities[1], plant.Velocities[2]);

    private static RobotModel Example(string name) =>
        RobotFile.Read(Path.Combine(AppContext.BaseDirectory, "ExampleRobots", $"{name}.xml"));
}
