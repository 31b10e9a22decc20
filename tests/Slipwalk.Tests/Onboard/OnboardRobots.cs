namespace Slipwalk.Tests;

/// <summary>The robots of the onboard tests. The controller was tuned on the first two, and not the others.</summary>
internal static class OnboardRobots
{
    public static TheoryData<string> Names => ["humanoid", "strider", "clog", "plodder", "tiptoe", "stilts"];

    public static RobotModel Named(string name) => name switch
    {
        "humanoid" => Mechanisms.Humanoid,
        "strider" => Mechanisms.Strider,
        "stilts" => Variants.PointFooted,
        _ => HardRobots.Named(name),
    };

    /// <summary>A walk at 0.4 m/s on level ground, with a usual robot's noise and delay.</summary>
    public static Scenario Walking(string name, double duration) => new()
    {
        Robot = new() { Model = Named(name) },
        Duration = duration,
        ControlRate = 500,
        Gait = new() { Speed = 0.4 },
        Start = new() { X = 0 },
        Sensors = new() { Kind = SensorKind.Onboard, Delay = 0.006 },
    };
}
