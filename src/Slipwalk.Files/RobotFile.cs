using System.Runtime.CompilerServices;

namespace Slipwalk.Files;

/// <summary>Reads a robot from an MJCF or a URDF file.</summary>
public static class RobotFile
{
    /// <summary>Each living model's reading, which knows where its meshes are.</summary>
    private static readonly ConditionalWeakTable<RobotModel, RobotReading> Readings = [];

    /// <summary>
    /// Reads a robot, with the files that it includes and those of its collision meshes that are there. The content
    /// decides the format, and the file's name does not.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <exception cref="InputException">
    /// The file is missing, damaged or too large, lacks torque limits, or holds physics that is not supported.
    /// </exception>
    public static RobotModel Read(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Examine(path).Model;
    }

    /// <summary>The same for a file that may lack torque limits, or all its actuators.</summary>
    /// <param name="path">The file.</param>
    /// <param name="motors">They supply only what it lacks. Give them as <see cref="Robot.Motors"/> too.</param>
    /// <exception cref="InputException">The file cannot be used, or a leg's motor is still without a limit.</exception>
    /// <exception cref="SettingException">A rating is out of range.</exception>
    public static RobotModel Read(string path, IReadOnlyList<MotorRating> motors)
    {
        ArgumentNullException.ThrowIfNull(path);
        Require.Each("motor", motors, (rating, key) => rating.Validate(key));
        return Examine(path, motors).Model;
    }

    /// <summary>
    /// What a robot looks like, for drawing it: the meshes and shapes that its file shows, and its collision shapes
    /// where there are none. The meshes are read now, which can take seconds.
    /// </summary>
    /// <param name="model">The robot.</param>
    public static IReadOnlyList<BodyMesh> Meshes(this RobotModel model)
    {
        ArgumentNullException.ThrowIfNull(model);
        return [.. BodyMesh.Of(model, LooksOf(model))];
    }

    /// <summary>Reads the looks that a model's file gives it.</summary>
    internal static RobotLooks LooksOf(RobotModel model) =>
        Readings.TryGetValue(model, out var reading) ? reading.LoadLooks() : RobotLooks.None;

    /// <summary>Reads a robot, and tells what was made of its file.</summary>
    internal static RobotReading Examine(string path, IReadOnlyList<MotorRating>? ratings = null)
    {
        var input = new RobotInput(path, ratings);
        return Read(input, input.ReadText(path));
    }

    /// <summary>Reads a robot from the text that a file at a path would hold.</summary>
    internal static RobotReading Parse(string text, string path = "robot.xml") => Read(new(path), text);

    /// <summary>Whether a file is meant as a robot's: it begins as XML does, and no terrain file does that.</summary>
    internal static bool Recognises(string path)
    {
        using var stream = InputFile.Open(path, long.MaxValue);
        return stream.CanSeek && TagReader.Recognises(TextEncoding.Decode(InputFile.Start(stream)));
    }

    private static RobotReading Read(RobotInput input, string text)
    {
        var root = TagReader.Read(text, input.Path, input);
        var reading = root.Name switch
        {
            "mujoco" or "mujocoinclude" => input.Result(RobotFormat.Mjcf, MjcfReader.Read(root, input)),
            "robot" => input.Result(RobotFormat.Urdf, UrdfReader.Read(root, input)),
            "sdf" => throw root.Error("SDF is not supported; give the robot as MJCF or URDF"),
            _ => throw root.Error($"begins with {root}, but MJCF begins with <mujoco> and URDF with <robot>"),
        };
        Readings.Add(reading.Model, reading);
        return reading;
    }
}
