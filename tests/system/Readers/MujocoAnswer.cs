using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Text.Json;

namespace Slipwalk.SystemTests;

/// <summary>A robot's positions and velocities.</summary>
internal sealed record RandomState(double[] Q, double[] V);

/// <summary>What MuJoCo finds in one state. A pose is a place and then a rotation matrix, row by row.</summary>
internal sealed record MujocoState(
    double[][] Poses, double[][] Shapes, double[] MassMatrix, double[] Bias, double[] Passive, double[] Anchors);

/// <summary>What MuJoCo 3 makes of a robot's file, as mujoco-reference.js finds it with the npm package.</summary>
internal sealed record MujocoAnswer(
    string Version,
    bool HasActuators,
    string[] Bodies,
    string[] Joints,
    double[][] Inertias,
    double[][] Ranges,
    double[][] Torques,
    double[] Friction,
    double[][] Couplings,
    double[][] Gears,
    double[][] Tendons,
    bool[] MeetsFloor,
    double[][] Keyframes,
    MujocoState[] States)
{
    private static readonly string Folder = Path.GetDirectoryName(ThisFile())!;

    private static readonly Lazy<bool> Installed = new(() =>
        Directory.Exists(Path.Combine(Folder, "../../../node_modules/mujoco-js"))
        || Run("npm", "install", "--no-audit", "--no-fund"));

    /// <summary>Null if MuJoCo does not open the file, or does not give its base a free joint.</summary>
    public static MujocoAnswer? Ask(string file, string baseBody, RandomState[] states)
    {
        if (!Installed.Value)
        {
            throw new InvalidOperationException("npm could not install mujoco-js.");
        }

        var scratch = Directory.CreateTempSubdirectory("slipwalk-");
        try
        {
            var (asked, answer) = (Path.Combine(scratch.FullName, "asked"), Path.Combine(scratch.FullName, "answer"));
            var question = new { file = Path.GetFullPath(file), @base = baseBody, states, answer };
            File.WriteAllText(asked, JsonSerializer.Serialize(question, JsonSerializerOptions.Web));
            return Run("node", "mujoco-reference.js", asked)
                ? JsonSerializer.Deserialize<MujocoAnswer>(File.ReadAllText(answer), JsonSerializerOptions.Web)
                : throw new InvalidOperationException($"mujoco-reference.js failed on {file}.");
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static bool Run(string program, params string[] args)
    {
        using var process = Process.Start(new ProcessStartInfo(program, args) { WorkingDirectory = Folder })!;
        process.WaitForExit();
        return process.ExitCode == 0;
    }

    private static string ThisFile([CallerFilePath] string path = "") => path;
}
