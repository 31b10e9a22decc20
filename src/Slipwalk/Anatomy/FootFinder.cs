using System.Text.RegularExpressions;

namespace Slipwalk;

/// <summary>Finds a figure's two feet, and which way it faces.</summary>
internal static partial class FootFinder
{
    /// <summary>The fewest motors with which a leg can put its foot anywhere.</summary>
    private const int MotorsMin = 3;

    /// <summary>A leg with more motors than this has some for its toes.</summary>
    private const int MotorsMax = 6;

    /// <summary>Whatever ends within this share of the legs' length from the lowest point is on the floor.</summary>
    private const double FloorShare = 0.2;

    private const string Hint = "set robot.feet to the two foot bodies if it is one";

    /// <summary>The bodies of the left and the right foot.</summary>
    /// <exception cref="SettingException">The figure is no biped, or the names are not those of feet.</exception>
    public static (int Left, int Right) Find(FilePose figure, (string Left, string Right)? names)
    {
        var (left, right) = names is { } given ? Named(figure, given) : Lowest(figure);
        var (leftLink, rightLink) = (figure.Tree.Bodies[left].Link, figure.Tree.Bodies[right].Link);
        var key = names is null ? "robot.file" : "robot.feet";
        RequireMotors(figure, key, left, rightLink);
        RequireMotors(figure, key, right, leftLink);
        return (left, right);
    }

    /// <summary>
    /// The level frame in which the left foot is to the left. It is the file's, or a quarter turn on.
    /// </summary>
    public static Frame Facing(Vec3 left, Vec3 right)
    {
        var across = left - right;
        return IsAlongY(across) ? new(Math.CopySign(1, across.Y), 0) : new(0, -Math.Sign(across.X));
    }

    private static bool IsAlongY(Vec3 way) => Math.Abs(way.Y) >= Math.Abs(way.X);

    private static (int Left, int Right) Named(FilePose figure, (string Left, string Right) names)
    {
        var all = figure.Parts.Bodies.Select(body => body.Name).ToList();
        return (Index(names.Left), Index(names.Right));

        int Index(string name) => all.IndexOf(name) is >= 0 and var index
            ? index
            : throw new SettingException(
                "robot.feet", $"names \"{name}\", but the model's bodies are {string.Join(", ", all)}");
    }

    private static (int Left, int Right) Lowest(FilePose figure)
    {
        var bottoms = figure.Links.Select(figure.Lowest).ToArray();
        var floor = bottoms.Min(point => point.Z);
        var onTheFloor = figure.Links.Where(link => bottoms[link].Z < floor + FloorShare * Math.Abs(floor));

        // Links are on one limb unless each has several joints of its own.
        List<List<int>> limbs = [];
        foreach (var link in onTheFloor.Where(link => link > 0).OrderBy(link => bottoms[link].Z))
        {
            if (limbs.Find(limb => !AreApart(figure, limb[0], link)) is { } own)
            {
                own.Add(link);
            }
            else
            {
                limbs.Add([link]);
            }
        }

        var feet = limbs.Select(limb => FootBody(figure, End(figure, limb))).ToList();
        if (feet is not [var first, var second])
        {
            var found = feet.Count == 0 ? "" : $" ({string.Join(", ", feet.Select(body => Describe(figure, body)))})";
            var limbsReach = feet.Count == 1 ? "1 limb reaches" : $"{feet.Count} limbs reach";
            throw new SettingException(
                "robot.file", $"is no biped: with z up, {limbsReach} the floor{found}; {Hint}");
        }

        return IsLeft(figure, first, second) ? (first, second) : (second, first);
    }

    private static bool AreApart(FilePose figure, int a, int b)
    {
        var fork = figure.Fork(a, b);
        var size = Math.Abs(figure.Lowest(a).Z);
        var forkIsHigh = figure.Anchor(fork).Z - figure.Lowest(a).Z > 2 * FloorShare * size;
        var ownMotors = figure.Drivetrain.MotorsMoving(a).Except(figure.Drivetrain.MotorsMoving(b)).Count();
        return fork != a && fork != b && forkIsHigh && (fork == 0 || ownMotors >= MotorsMin);
    }

    /// <summary>The last link of a limb that is neither a rod of a loop nor a toe.</summary>
    private static int End(FilePose figure, List<int> limb)
    {
        var roles = figure.Drivetrain.Roles;
        var end = limb.MaxBy(link => (IsRod(link) ? 0 : figure.Drivetrain.MotorsMoving(link).Length, link));
        while (IsToe(end))
        {
            end = figure.Tree.Links[end].Parent;
        }

        return end;

        bool IsRod(int link) => roles[link] == Role.Following && !figure.ShapesOf(link).Any();

        bool IsToe(int link)
        {
            var parent = figure.Tree.Links[link].Parent;
            var isSpare = roles[link] == Role.Held || figure.Drivetrain.MotorsMoving(link).Length > MotorsMax;
            var isAhead = (figure.Anchor(link) - figure.Anchor(parent)).Horizontal.Length
                > Math.Abs(figure.Anchor(link).Z - figure.Anchor(parent).Z);
            return isSpare && isAhead && limb.Contains(parent) && figure.ShapesOf(parent).Any();
        }
    }

    /// <summary>The body of a link that has its lowest shape, or else the one that has its joint.</summary>
    private static int FootBody(FilePose figure, int link) => figure.ShapesOf(link)
        .OrderBy(shape => Outline.Bottom(figure.Beads(shape), Vec3.UnitZ))
        .Select(shape => figure.Parts.Shapes[shape].Body)
        .FirstOrDefault(figure.Parts.Joints[link].Body);

    /// <summary>Whether one foot is the left: by the feet's names if they say, or else for a robot facing x.</summary>
    private static bool IsLeft(FilePose figure, int foot, int other)
    {
        var saysLeft = LeftName().IsMatch(figure.Parts.Bodies[foot].Name);
        var otherSaysLeft = LeftName().IsMatch(figure.Parts.Bodies[other].Name);
        var across = figure.BodyPose(foot).Position - figure.BodyPose(other).Position;
        var liesLeft = IsAlongY(across) ? across.Y > 0 : across.X < 0;
        return saysLeft != otherSaysLeft ? saysLeft : liesLeft;
    }

    private static void RequireMotors(FilePose figure, string key, int body, int otherFoot)
    {
        var drivetrain = figure.Drivetrain;
        var motors = drivetrain.MotorsMoving(figure.Tree.Bodies[body].Link);
        var count = motors.Except(drivetrain.MotorsMoving(otherFoot)).Count();
        Require.That(
            count >= MotorsMin,
            key,
            $"gives no biped: the foot {Describe(figure, body)} has {count} motors of its own, and needs {MotorsMin}");
    }

    private static string Describe(FilePose figure, int body) =>
        $"\"{figure.Parts.Bodies[body].Name}\" at {figure.Parts.Bodies[body].Source}";

    /// <summary>The word "left", or an L that stands alone.</summary>
    [GeneratedRegex("left|(^|[^a-z])l($|[^a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex LeftName();
}
