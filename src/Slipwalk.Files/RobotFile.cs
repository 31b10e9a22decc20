namespace Slipwalk.Files;

/// <summary>Reads a robot from an MJCF or a URDF file.</summary>
public static class RobotFile
{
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

    /// <summary>Reads a robot, and tells what was made of its file.</summary>
    internal static RobotReading Examine(string path)
    {
        var input = new RobotInput(path);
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
        return root.Name switch
        {
            "mujoco" or "mujocoinclude" => input.Result(RobotFormat.Mjcf, MjcfReader.Read(root, input)),
            "robot" => input.Result(RobotFormat.Urdf, UrdfReader.Read(root, input)),
            "sdf" => throw root.Error("SDF is not supported; give the robot as MJCF or URDF"),
            _ => throw root.Error($"begins with {root}, but MJCF begins with <mujoco> and URDF with <robot>"),
        };
    }
}
