namespace Slipwalk.Files;

/// <summary>Reads the robot of an MJCF file, with its parts in the order that MuJoCo gives them.</summary>
internal static class MjcfReader
{
    /// <summary>
    /// A &lt;numeric&gt; of this name and a joint's holds its speed limit, for which MJCF has no place.
    /// </summary>
    public const string SpeedPrefix = "speed_max:";

    /// <summary>One of this name and a joint's holds its motor's <see cref="SpeedCurve"/>.</summary>
    public const string CurvePrefix = "speed_curve:";

    /// <summary>One of this name and a body's says that the body had a mesh that could not be read.</summary>
    public const string LackPrefix = "lacks_mesh:";

    public static RobotModel Read(Tag root, RobotInput input)
    {
        var file = new MjcfFile(root, input);
        var scene = new MjcfScene(file);
        var robot = new RobotBuilder(input);
        var bodies = new MjcfBodies(file, robot);
        bodies.Read(scene);

        var parts = new MjcfParts(file, scene, bodies, robot);
        var tendons = new MjcfTendons(file, parts, robot);
        new MjcfActuators(file, parts, tendons, robot).Read();
        new MjcfConstraints(file, parts, tendons, robot).Read();
        MjcfSprings.Tune(robot);
        new MjcfKeyframes(file, scene, bodies.BaseJoints, robot).Read();
        ReadSpeedLimits(file, robot);
        ReadLacks(file, robot);
        MjcfOptions.RemarkOn(file);

        return new(MjcfSolver.WithOptions(robot.Build(root["model"], MjcfActuators.LimitAdvice).Parts, file) with
        {
            Sites = MjcfMarks.Sites(file, bodies),
            Exclusions = MjcfMarks.Exclusions(file, robot),
        });
    }

    private static void ReadLacks(MjcfFile file, RobotBuilder robot)
    {
        foreach (var tag in file.Custom(LackPrefix))
        {
            var body = robot.BodyNames.Find(tag.Label[LackPrefix.Length..]);
            robot.LackMesh(body ?? throw tag.Error("name", "names no body"));
        }
    }

    private static void ReadSpeedLimits(MjcfFile file, RobotBuilder robot)
    {
        foreach (var tag in file.Custom(SpeedPrefix))
        {
            var name = tag.Label[SpeedPrefix.Length..];
            var joint = robot.JointNames.Find(name) ?? throw tag.Error("name", "names no joint");
            robot.Joints[joint] = tag.Limits("data", 1) is [> 0 and var speed]
                ? robot.Joints[joint] with { SpeedMax = speed }
                : throw tag.Error("data", "must be a speed above zero");
        }
    }
}
