namespace Slipwalk;

/// <summary>
/// The spring-mass walker at rest at time 0. The stance foot is under the mass, with its spring deflected by m g / K.
/// The other foot rests without load on the ground a step's width away. A foot is set down elsewhere only if its leg
/// would be inside the ground, or if it would slip.
/// </summary>
internal sealed class StartingPose
{
    /// <summary>
    /// In 3D the stance foot is this share of the width to its own side, so that the mass tips to the first step.
    /// </summary>
    private const double TipShare = 0.2;

    /// <summary>
    /// The free foot stays level with the other where the ground differs by this share of the height.
    /// </summary>
    private const double ReachShare = 0.3;

    /// <summary>The least height of the mass above its foot, m.</summary>
    private const double HeightMin = 0.01;

    /// <summary>The free foot is tried at this many places, from the step's width inwards.</summary>
    private const int FreePlaces = 8;

    /// <summary>The stance foot is tried at this many places to each side, along and across the heading.</summary>
    private const int StancePlaces = 3;

    /// <summary>
    /// The distance between those, as a share of the height. The first step catches a mass so far off.
    /// </summary>
    private const double StanceSpacing = 0.01;

    /// <summary>
    /// The lean that the stance leg gains in the first step, as a tangent, which friction must hold too.
    /// </summary>
    private const double FirstLean = 0.15;

    private readonly Scenario _scenario;
    private readonly Ground _ground;
    private readonly Vec3 _mass;
    private readonly Frame _heading;
    private readonly Vec3 _width;

    // Places are judged without the noise, so that every seed of a sweep starts alike.
    private readonly Ground _shape;

    private StartingPose(Scenario scenario, Ground ground, Map map)
    {
        _scenario = scenario;
        _ground = ground;
        _shape = new(new() { Surface = ground.Surface }, seed: 0);

        var start = scenario.Start;
        var (place, believed) = StartingPlace.Of(scenario, scenario.Gait.Height, ground.Surface, map);
        var reference = IsPaper
            ? believed.Smooth(scenario.Controller.Smoothing).Under(place, default, default).Height
            : believed.Height(place.X, place.Y);
        _mass = place with { Z = reference + scenario.Gait.Height };
        _heading = Frame.At(double.DegreesToRadians(start.HeadingDeg));
        _width = start.Leg.Sign() * scenario.Gait.StepWidth * _heading.Left;
    }

    private bool IsPaper => _scenario.Controller.Kind == ControllerKind.Paper;

    public static Observation Of(Scenario scenario, Robot robot, Ground ground, Map map)
    {
        var pose = new StartingPose(scenario, ground, map);
        var mass = pose._mass;
        var foot = pose.StanceFoot();
        Require.That(
            mass.Z - foot.Z > HeightMin,
            "start",
            "puts the mass under the ground: move it away from edges, or lower terrain.noise");

        var beside = pose.FreeFoot(foot);
        var deflection = robot.Mass * Physics.Gravity / robot.Stiffness;
        var stance = new LegState { Contact = true, Foot = foot, RestLength = (mass - foot).Length + deflection };
        var swing = new LegState { Foot = beside, RestLength = (mass - beside).Length };
        var (left, right) = scenario.Start.Leg == Side.Left ? (stance, swing) : (swing, stance);
        return new() { Position = mass, Left = left, Right = right };
    }

    private static Vec3 On(Ground ground, Vec3 place) => place with { Z = ground.Height(place.X, place.Y) };

    /// <summary>
    /// The nearest place to the usual one on which it can stand. The paper's controller has the usual one.
    /// </summary>
    private Vec3 StanceFoot()
    {
        var usual = _mass.Horizontal + TipShare * _width;
        if (IsPaper || CanStand(usual))
        {
            return On(_ground, usual);
        }

        // The places across the heading lie inwards first, so that a mirrored start is mirrored.
        var places = Enumerable.Range(-StancePlaces, 2 * StancePlaces + 1);
        var outwards = _scenario.Start.Leg.Sign();
        var spacing = StanceSpacing * _scenario.Gait.Height;
        var near =
            from along in places
            from across in _scenario.Gait.IsPlanar ? [0] : places
            orderby along * along + across * across
            select usual + spacing * _heading.ToWorld(along, outwards * across);
        return On(_ground, near.FirstOrDefault(CanStand, usual));
    }

    private bool CanStand(Vec3 place)
    {
        var foot = On(_shape, place);
        var leg = _mass - foot;
        var cosine = leg.Dot(_shape.Normal(foot)) / leg.Length;
        var holds = _scenario.Terrain.Friction is not { } friction
            || Math.Acos(Math.Min(cosine, 1)) <= Math.Max(Math.Atan(friction) - FirstLean, 0.5 * Math.Atan(friction));
        var reaches = leg.Z < (1 + ReachShare) * _scenario.Gait.Height;
        return holds && reaches && _shape.Depth(foot, _mass) <= Ground.StrikeDepth;
    }

    /// <summary>A step's width from the stance foot, or nearer where the ground there would bury the leg.</summary>
    private Vec3 FreeFoot(Vec3 stance)
    {
        for (var i = FreePlaces; i > 0; i--)
        {
            var level = stance - (double)i / FreePlaces * _width;
            var resting = On(_ground, level);
            var rests = Math.Abs(resting.Z - stance.Z) < ReachShare * _scenario.Gait.Height;
            var foot = rests ? resting : level;
            var legIsClear = _shape.Depth(rests ? On(_shape, level) : level, _mass) <= Ground.StrikeDepth;
            if (foot.Z >= resting.Z && legIsClear)
            {
                return foot;
            }
        }

        throw new SettingException("start", "leaves no room for the free foot: move it away from the wall beside it");
    }
}
