using System.Collections.Concurrent;
using static System.FormattableString;

namespace Slipwalk;

/// <summary>
/// All that is worked out from a robot's model before it walks: its legs, the gait that suits it, its standing pose and
/// its build. It never changes, so the walks of a sweep share it.
/// </summary>
internal sealed class Biped
{
    /// <summary>The coefficient of friction unless one is given: rubber on dry concrete.</summary>
    public const double DefaultFriction = 0.8;

    /// <summary>
    /// The walking height over the straight-legged one. It leaves reach for steps of about that height.
    /// </summary>
    private const double HeightShare = 0.9;

    /// <summary>
    /// The share of its torque that a knee may need on one leg. With more it sinks as the other leg swings. With less,
    /// the reach that a crouch leaves for drops and pushes is worth more than the torque.
    /// </summary>
    private const double KneeBurdenMax = 0.75;

    /// <summary>A robot with weaker knees crouches less, but by at least this share of the usual.</summary>
    private const double CrouchShareMin = 0.6;

    /// <summary>
    /// The widest steps over the height. Wider ones sway more than a foot without a rolling ankle likes.
    /// </summary>
    public const double WidthShareMax = 0.32;

    /// <summary>
    /// The gap that is always kept between the legs, over the height. It covers their tracking error.
    /// </summary>
    private const double LegGap = 0.04;

    /// <summary>The room to step inwards that the usual width leaves, over the height.</summary>
    private const double InwardRoom = 0.1;

    /// <summary>The least thickness of a leg, over the height, for one whose shapes are missing.</summary>
    private const double LegThicknessMin = 0.1;

    /// <summary>A robot that must walk above this share of its straight-legged height is stiff-legged.</summary>
    private const double StiffShare = 0.95;

    /// <summary>The range of any gait's height, and its greatest width, m.</summary>
    private const double HeightLeast = 0.05, HeightMost = 20, WidthMost = 2;

    /// <summary>The results that are kept for one model: more than a sweep's threads usually work on.</summary>
    private const int Kept = 64;

    /// <summary>
    /// A swing is planned with no more than this many times the sideways acceleration, for steps aside.
    /// </summary>
    private const double SidewaysShare = 1.3;

    /// <summary>
    /// A part is clearly below the soles at this share of the height. Less may come of a mesh's plain stand-in.
    /// </summary>
    private const double BelowShare = 0.02;

    private static readonly ConditionalWeakTable<RobotModel, ConcurrentDictionary<Wish, Biped>> Known = [];

    private Biped(RobotModel model, Wish wish)
    {
        Skeleton = new(MotorRating.Apply(model, wish.Motors.All), wish.Feet, wish.Sole, wish.Posture.All);
        var stances = new StandingPoses(Skeleton);
        HeightMin = stances.HeightMin;
        HeightMax = stances.HeightMax;
        Stature = Math.Max(HeightShare * HeightMax, 0.5 * (HeightMin + HeightMax));
        Height = wish.Height ?? UsualHeight(stances);
        CrouchStop = Stature > StiffShare * HeightMax ? stances.CrouchStop() : null;
        var natural = (Height is >= HeightLeast and <= HeightMost ? stances.Stand(Height, stances.FileWidth) : null)
            ?? throw WrongHeight(wish);

        var touching = new LegEnvelope(Skeleton, stances.Poser, natural).TouchingWidth();
        WidthMin = Math.Max(touching, LegThicknessMin * Height) + LegGap * Height;
        var widest = WidthShareMax * Height + 2 * Skeleton.EdgeOffset.Y;
        Width = wish.Width ?? Math.Max(Math.Min(natural.Width, widest), WidthMin + InwardRoom * Height);
        Require.That(
            Width >= WidthMin,
            "gait.step_width",
            Invariant($"must be at least {WidthMin:0.###} m, or this robot's legs would meet"));
        var standing = (Width <= WidthMost ? stances.Stand(Height, Width) : null) ?? throw CannotStand(wish);
        RequireSolesLowest(stances.Poser.Dynamics.Kinematics, standing, wish);
        StandingPose = standing.Positions;
        Joints = stances.UsableJoints(standing);
        ReachMax = Math.Max(stances.StepReach(standing), Height);
        ReachMin = Height - stances.FootLift(standing);
        AnkleRoom = CanStand ? stances.Tilt(standing, -Vec3.UnitY) : double.PositiveInfinity;
        RollRoom = Skeleton.SoleWidth > 0
            ? Math.Min(stances.Tilt(standing, Vec3.UnitX), stances.Tilt(standing, -Vec3.UnitX))
            : double.PositiveInfinity;
        var girth = new LegEnvelope(Skeleton, stances.Poser, standing);
        Profile = girth.Profile();
        Bulges = girth.Bulges();

        var strength = new Strength(Skeleton, stances.Poser, standing);
        var (forwards, sideways) = (strength.Agility(Vec3.UnitX), strength.Agility(Vec3.UnitY).Acceleration);
        LiftMax = strength.Agility(Vec3.UnitZ).Acceleration.Value;
        (SweepMax, SweepMotor) = forwards.Acceleration.Or(sideways with { Value = SidewaysShare * sideways.Value });
        (SweepSpeedMax, SweepSpeedMotor) = forwards.Speed;
        KneeBurden = strength.KneeBurden();
        SwingTwist = strength.SwingTwist();
        Legs = new(Skeleton, StandingPose, stances.Tallest());
    }

    public Skeleton Skeleton { get; }

    /// <summary>
    /// The height of its centre of mass with the knees a little bent, m. It is the body's size, whatever its gait.
    /// </summary>
    public double Stature { get; }

    /// <summary>The height at which the centre of mass walks, m.</summary>
    public double Height { get; }

    /// <summary>The least and the greatest height at which it can stand, m.</summary>
    public double HeightMin { get; }

    /// <inheritdoc cref="HeightMin"/>
    public double HeightMax { get; }

    /// <summary>Those heights as they are shown. Joints alone may allow a crouch to below the soles.</summary>
    public (double Least, double Most) HeightRange => (Math.Max(HeightMin, 0), HeightMax);

    /// <summary>The joint whose range makes it walk higher than is usual, if one does.</summary>
    public int? CrouchStop { get; }

    /// <inheritdoc cref="Plausibility.Warnings"/>
    public IReadOnlyList<string> Warnings => field ??= [.. new Plausibility(this).Warnings()];

    /// <summary>The sideways distance between the soles, m.</summary>
    public double Width { get; }

    /// <summary>The least such distance that keeps the legs apart, m.</summary>
    public double WidthMin { get; }

    /// <summary>The positions at which it stands on level ground at the origin, facing along x.</summary>
    public double[] StandingPose { get; }

    /// <inheritdoc cref="StandingPoses.UsableJoints"/>
    public Joint[] Joints { get; }

    /// <summary>Where its hips and ankles are.</summary>
    public LegGeometry Legs { get; }

    /// <summary>How far a standing leg sticks out.</summary>
    public LegProfile Profile { get; }

    /// <summary>How far the whole robot sticks out, from the ground upwards.</summary>
    public Bulge[] Bulges { get; }

    /// <summary>The least and the greatest distance from the centre of mass to a sole, m.</summary>
    public double ReachMin { get; }

    /// <inheritdoc cref="ReachMin"/>
    public double ReachMax { get; }

    /// <summary>Those distances as they are shown. A foot may be lifted to above the centre of mass.</summary>
    public (double Least, double Most) ReachRange => (Math.Max(ReachMin, 0), ReachMax);

    /// <summary>The steepest slope that it can stand facing at its height, rad.</summary>
    public double AnkleRoom { get; }

    /// <summary>The steepest slope across which its soles lie flat, rad. Soles without a width have no limit.</summary>
    public double RollRoom { get; }

    /// <summary>A swinging foot's greatest vertical acceleration, m/s².</summary>
    public double LiftMax { get; }

    /// <summary>Its greatest horizontal acceleration, m/s².</summary>
    public double SweepMax { get; }

    /// <summary>Its greatest horizontal speed, which may be infinite, m/s.</summary>
    public double SweepSpeedMax { get; }

    /// <summary>The left leg's motors that set that acceleration and that speed.</summary>
    public Motor SweepMotor { get; }

    /// <inheritdoc cref="SweepMotor"/>
    public Motor SweepSpeedMotor { get; }

    /// <inheritdoc cref="Strength.KneeBurden"/>
    public double KneeBurden { get; }

    /// <inheritdoc cref="Strength.SwingTwist"/>
    public double SwingTwist { get; }

    /// <summary>Whether it can stand still, which takes soles.</summary>
    public bool CanStand => Skeleton.SoleLength > 0;

    private string HeightWords =>
        Invariant($"must be between {HeightRange.Least:0.###} and {HeightRange.Most:0.###} m for this robot");

    /// <summary>Works a robot out, at a gait's height and width where those are given.</summary>
    /// <exception cref="SettingException">The model is no biped, or cannot stand like that.</exception>
    public static Biped Of(Robot robot, Gait gait)
    {
        var model = Require.Present("robot.file", robot.Model);
        robot.Validate();
        Require.Within("gait.height", Require.Present("gait", gait).Given.Height, HeightLeast, HeightMost);
        Require.Within("gait.step_width", gait.Given.StepWidth, 0, WidthMost);
        var known = Known.GetOrCreateValue(model);
        if (known.Count > Kept)
        {
            known.Clear();
        }

        var (height, width) = (gait.Given.Height, gait.Given.StepWidth);
        var posture = robot.Posture?.ToArray() ?? [];
        var wish = new Wish(robot.Feet, robot.Sole, height, width, new([.. robot.Motors]), new(posture));
        try
        {
            return known.GetOrAdd(wish, _ => new(model, wish));
        }
        catch (SettingException error) when (ModelChecks.Of(model).FirstOrDefault() is { } slip)
        {
            throw new SettingException(error.Key, $"{error.Cause}. The likely cause is at {slip}");
        }
    }

    /// <summary>Works out the robot of a caller's briefing, which may still lack anything.</summary>
    /// <exception cref="SettingException">It has no model, or that is no biped.</exception>
    public static Biped Of(Briefing briefing) =>
        Of(Require.Present("robot", Require.Present("briefing", briefing).Robot), briefing.Gait);

    /// <summary>A gait with this robot's height and width.</summary>
    public Gait Complete(Gait gait) => gait with { Height = Height, StepWidth = Width };

    /// <summary>A briefing with its gait and its map's friction filled in, and checked.</summary>
    /// <exception cref="SettingException">A setting is out of range.</exception>
    public Briefing Prepare(Briefing briefing)
    {
        briefing = briefing with { Gait = Complete(briefing.Gait) };
        briefing.Validate();
        Require.Each("command", briefing.Commands, RequireAble);
        var lift = Height - ReachRange.Least;
        Require.That(
            !(briefing.Gait.GivenSwingHeight > lift),
            "gait.swing_height",
            Invariant($"must be at most {lift:0.###} m, which is as high as this robot can lift a foot"));
        return briefing with { Map = briefing.Map with { Friction = briefing.Map.Friction ?? DefaultFriction } };
    }

    /// <summary>The body of a name, which is the base if there is none.</summary>
    /// <exception cref="SettingException">No body has it.</exception>
    public int Carrier(string key, string? name)
    {
        var names = Skeleton.Model.BodyNames;
        var body = name is null ? 0 : names.ToList().IndexOf(name);
        Require.That(body >= 0, key, $"names no body or link, such as \"{names[0]}\"");
        return body;
    }

    /// <summary>A live command, if this robot can follow it in a briefing's walk.</summary>
    /// <exception cref="SettingException">It cannot.</exception>
    public Steering Checked(Steering change, Briefing briefing)
    {
        Require.Present("command", change).Validate("command", briefing.Gait, briefing.Robot);
        RequireAble(change, "command");
        return change;
    }

    /// <summary>Refuses a command that this robot's build cannot follow.</summary>
    private void RequireAble(Steering change, string key)
    {
        const string NeedsSoles = "needs soles, which point feet lack";
        Require.That(CanStand || change.Stand is not true, $"{key}.stand", NeedsSoles);
        Require.That(CanStand || change.Footsteps is null, $"{key}.footsteps", NeedsSoles);
        var isInRange = change.Height is not { } height || (height >= HeightRange.Least && height <= HeightRange.Most);
        Require.That(isInRange, $"{key}.height", HeightWords);
        UpperBodyPose.Resolve(Skeleton, $"{key}.posture", change.Posture?.ToArray() ?? []);
        Carrier($"{key}.payload_link", change.PayloadLink);
    }

    /// <summary>A knee's torque grows with the root of the crouch, so one that is overburdened bends less.</summary>
    private double UsualHeight(StandingPoses stances)
    {
        var posture = stances.Stand(Stature, stances.FileWidth);
        var burden = posture is null ? 0 : new Strength(Skeleton, stances.Poser, posture).KneeBurden();
        var crouchShare = Math.Max(Math.Pow(KneeBurdenMax / burden, 2), CrouchShareMin);
        return burden > KneeBurdenMax ? HeightMax - crouchShare * (HeightMax - Stature) : Stature;
    }

    private SettingException WrongHeight(Wish wish) => wish.Height is null
        ? new("robot.file", Invariant($"cannot walk with its centre of mass {Height:0.###} m high"))
        : new("gait.height", HeightWords);

    /// <summary>Blames a key only if it is given, and else the file.</summary>
    private SettingException CannotStand(Wish wish)
    {
        var apart = Invariant($"its soles {Width:0.###} m apart");
        var high = Invariant($"its centre of mass {Height:0.###} m high");
        return wish switch
        {
            { Width: not null } => new("gait.step_width", $"is not one at which this robot can stand with {high}"),
            { Height: not null } => new("gait.height", $"is not one at which this robot can stand with {apart}"),
            _ => new("robot.file", $"cannot stand with {high} and {apart}, which keeps its legs' shapes clear"),
        };
    }

    /// <summary>Refuses feet that are not what the robot would stand on, such as hands or knees.</summary>
    private void RequireSolesLowest(Kinematics kinematics, Posture standing, Wish wish)
    {
        kinematics.Place(standing.Positions);
        var (parts, legs) = (Skeleton.Model.Parts, Skeleton.Legs);
        var (body, bottom) = parts.Shapes
            .Where((_, index) => !legs.Any(leg => leg.FootShapes.Contains(index)))
            .Select(shape => (shape.Body, Bottom: Bottom(shape)))
            .DefaultIfEmpty()
            .MinBy(part => part.Bottom);
        if (bottom < -BelowShare * Height)
        {
            var part = $"the body \"{parts.Bodies[body].Name}\" at {parts.Bodies[body].Source}";
            var feet = string.Join(" and ", legs.Select(leg => $"\"{parts.Bodies[leg.Body].Name}\""));
            var depth = Invariant($"{-100 * bottom:0.0} cm");
            var orHeight = wish.Height is null ? "" : ", or raise gait.height";
            throw new SettingException(
                wish.Feet is null ? "robot.file" : "robot.feet",
                $"gives no biped that can stand on {feet}: {part} reaches {depth} below their soles; "
                    + $"set robot.feet to the two lowest bodies of its legs{orHeight}");
        }

        double Bottom(Shape shape) => kinematics.Origin.Z
            + Outline.Bottom(Outline.Of(shape, kinematics.PoseOf(kinematics.Tree.Bodies[shape.Body])), Vec3.UnitZ);
    }

    private readonly record struct Wish(
        (string Left, string Right)? Feet,
        (double Length, double Width)? Sole,
        double? Height,
        double? Width,
        Entries<MotorRating> Motors,
        Entries<KeyValuePair<string, double>> Posture);

    /// <summary>A list that equals another with the same entries.</summary>
    private readonly record struct Entries<T>(T[] All)
    {
        public bool Equals(Entries<T> other) => All.SequenceEqual(other.All);

        public override int GetHashCode() => All.Length;
    }
}
