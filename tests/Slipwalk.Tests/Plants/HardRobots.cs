using Slipwalk.Files;

namespace Slipwalk.Tests;

/// <summary>Small robots with the traits that make public ones hard. Each file says which.</summary>
internal static class HardRobots
{
    public static RobotModel Clog { get; } = RobotFile.Read(PathOf("clog.xml"));

    public static RobotModel Plodder { get; } = RobotFile.Read(PathOf("plodder.xml"));

    public static RobotModel Tiptoe { get; } = RobotFile.Read(PathOf("tiptoe.urdf"));

    public static TheoryData<string> Names => ["clog", "plodder", "tiptoe"];

    public static RobotModel Named(string name) => new[] { Clog, Plodder, Tiptoe }.Single(robot => robot.Name == name);

    public static string PathOf(string file) => Path.Combine(AppContext.BaseDirectory, "Plants", "Robots", file);
}
