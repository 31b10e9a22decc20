namespace Slipwalk.Tests;

/// <summary>What the tests of the gait planner's parts share.</summary>
internal static class Walkers
{
    public const double Tick = 0.002;

    /// <summary>A walker of 0.7 m with soles of 20 cm, whose shins do not stick out.</summary>
    public static WalkerLimits Usual { get; } = new()
    {
        Pendulum = new(0.7),
        Gait = new() { Height = 0.7, StepWidth = 0.2, SingleSupportDuration = 0.3, DoubleSupportDuration = 0.02 },
        WidthMin = 0.11,
        HipWidth = 0.16,
        PelvisHeight = 0.66,
        LegLength = 0.75,
        SoleLength = 0.2,
        SoleWidth = 0.08,
        Profile = new(0.1, [0.1, 0.1], [0.1, 0.1]),
        Support = new(0, 0.06, 0.02),
        Footprint = new(0, 0.06, 0.02),
        Swing = new(45, 60, 9),
    };

    /// <summary>A gait whose right foot has just lifted.</summary>
    public static GaitStateMachine Swinging()
    {
        var gait = new GaitStateMachine(Usual.Gait, Side.Left);
        gait.Unload();
        while (!gait.IsSwinging)
        {
            gait.Advance(Tick);
        }

        return gait;
    }

    /// <summary>The belief of a walker that stands at an x on a map.</summary>
    public static TerrainBelief On(Surface map, double x = 0)
    {
        var belief = new TerrainBelief(Usual, new(), new(new() { Surface = map }));
        belief.Map.StandOn(new(x, 0, map.Height(x, 0)), Frame.At(0), rise: null);
        return belief;
    }

    public static double Between(this Random random, double least, double most) =>
        least + (most - least) * random.NextDouble();
}
