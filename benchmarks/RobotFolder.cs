using Slipwalk.Files;

namespace Slipwalk.Benchmarks;

/// <summary>A folder of MJCF and URDF files that a benchmark is given.</summary>
internal static class RobotFolder
{
    /// <summary>
    /// The robots in it and below it, by file. It prints what is refused, and says so if there are none.
    /// </summary>
    public static SortedDictionary<string, RobotModel> Read(string folder)
    {
        var robots = new SortedDictionary<string, RobotModel>(StringComparer.Ordinal);
        var files = Directory.Exists(folder) ? Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories) : [];
        foreach (var file in files.Where(file => Path.GetExtension(file) is ".xml" or ".urdf"))
        {
            try
            {
                robots[file] = RobotFile.Read(file);
            }
            catch (InputException error)
            {
                Console.WriteLine($"Refused: {error.Message}");
            }
        }

        if (robots.Count == 0)
        {
            Console.Error.WriteLine($"{folder} is no folder with robots in it.");
        }

        return robots;
    }
}
