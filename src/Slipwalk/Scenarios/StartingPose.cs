namespace Slipwalk;

/// <summary>
/// The spring-mass walker at rest at time 0. The stance foot is under the mass, with its spring deflected by m g / K.
/// The other foot rests without load on the ground a step's width away.
/// </summary>
internal static class StartingPose
{
    /// <summary>
    /// In 3D the stance foot is this share of the width to its own side, so that the mass tips to the first step.
    /// </summary>
    private const double TipShare = 0.2;

    /// <summary>
    /// The free foot stays level with the other where the ground differs by this share of the height.
    /// </summary>
    private const double ReachShare = 0.3;

    /// <summary>
    /// A map that is off by this share of the height at the start has another origin than the terrain.
    /// </summary>
    private const double MismatchShare = 0.5;

    /// <summary>The least height of the mass above its foot, m.</summary>
    private const double HeightMin = 0.01;

    /// <summary>Ground this far below the lowest sample is a pit of no data and no rounding, m.</summary>
    private const double Rounding = 1e-6;

    public static Observation Of(Scenario scenario, Robot robot, Ground ground, Surface map)
    {
        var start = scenario.Start;
        var gait = scenario.Gait;
        var place = new Vec3(start.X ?? ground.Surface.DefaultStart.X, start.Y ?? ground.Surface.DefaultStart.Y, 0);
        CheckPlace(place, gait, ground.Surface, map);

        var reference = scenario.Controller.Kind == ControllerKind.Paper
            ? map.Smooth(scenario.Controller.Smoothing).Under(place, default, default).Height
            : map.Height(place.X, place.Y);
        var position = place with { Z = reference + gait.Height };
        var width = start.Leg.Sign() * gait.StepWidth * Frame.At(double.DegreesToRadians(start.HeadingDeg)).Left;
        var foot = OnGround(place + TipShare * width, ground);
        Require.That(
            position.Z - foot.Z > HeightMin,
            "start",
            "puts the mass under the ground: move it away from edges, or lower terrain.noise");

        var level = foot - width;
        var resting = OnGround(level, ground);
        var beside = Math.Abs(resting.Z - foot.Z) < ReachShare * gait.Height ? resting : level;

        var deflection = robot.Mass * Physics.Gravity / robot.Stiffness;
        var stance = new LegState { Contact = true, Foot = foot, RestLength = (position - foot).Length + deflection };
        var swing = new LegState { Foot = beside, RestLength = (position - beside).Length };
        var (left, right) = start.Leg == Side.Left ? (stance, swing) : (swing, stance);
        return new() { Position = position, Left = left, Right = right };
    }

    private static Vec3 OnGround(Vec3 place, Ground ground) => place with { Z = ground.Height(place.X, place.Y) };

    private static void CheckPlace(Vec3 place, Gait gait, Surface terrain, Surface map)
    {
        var shape = terrain.Height(place.X, place.Y);
        var hasData = shape >= terrain.Min.Z - Rounding;
        Require.That(hasData, "start", "lies where the terrain has no data: set start.x and start.y");

        var mapped = map.Height(place.X, place.Y);
        if (Math.Abs(mapped - shape) > MismatchShare * gait.Height)
        {
            var heights = FormattableString.Invariant(
                $"has height {mapped:0.###} m at the start, where the terrain has {shape:0.###} m");
            throw new SettingException("map", $"{heights}: give both the same origin");
        }
    }
}
