using System.Text.RegularExpressions;
using Slipwalk.Cli;

namespace Slipwalk.Tests;

/// <summary>The example humanoid under the joints' names of Unitree's robots.</summary>
internal static class UnitreeModels
{
    /// <summary>Writes NAME.xml and NAME.toml for "G1", "H1" or "H1-2", and gives the scenario's path.</summary>
    public static string Write(string folder, string name)
    {
        var text = Examples.Text("robots/humanoid.xml")
            .Replace("\"waist\"", "\"torso_joint\"")
            .Replace("_shoulder\"", "_shoulder_pitch_joint\"");
        text = name switch
        {
            "G1" => Regex.Replace(text, "hip_(yaw|pitch)", hip => hip.Value == "hip_yaw" ? "hip_pitch" : "hip_yaw"),
            "H1" => Regex.Replace(text, "<(joint|motor) [^>]*ankle_roll[^>]*>", "").Replace("ankle_pitch", "ankle"),
            _ => text,
        };
        File.WriteAllText(Path.Combine(folder, $"{name}.xml"), Regex.Replace(text, "(?s)<keyframe>.*</keyframe>", ""));
        var path = Path.Combine(folder, $"{name}.toml");
        var imu = name == "G1" ? "pelvis" : "torso";
        File.WriteAllText(path, $"control_rate = 500\n[robot]\nfile = '{name}.xml'\nimu = '{imu}'\n");
        return path;
    }
}
