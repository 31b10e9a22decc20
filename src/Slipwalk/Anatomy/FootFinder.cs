namespace Slipwalk;

/// <summary>Finds the two feet of a figure that stands along z.</summary>
internal static class FootFinder
{
    /// <summary>The fewest motors with which a leg can put its foot anywhere.</summary>
    public const int MotorsMin = 3;

    /// <summary>A leg with more motors than this has some for its toes.</summary>
    private const int MotorsMax = 6;

    /// <summary>What ends within this share of the centre of mass's height is on the floor.</summary>
    private const double FloorShare = 0.2;

    /// <summary>That height counts as at least this share of the figure's size, for one that lies or hangs.</summary>
    private const double HeightShareMin = 0.5;

    /// <summary>Shapes whose bottoms are within this share of the figure's size lie level with each other.</summary>
    private const double LevelShare = 0.002;

    private const string Hint = "set robot.feet to the two foot bodies if it is one";

    /// <summary>The bodies of the two feet. Named ones keep their order.</summary>
    /// <exception cref="SettingException">The figure is no biped, or the names are not those of feet.</exception>
    public static (int First, int Second) Find(FilePose figure, (string Left, string Right)? names)
    {
        var (left, right) = names is { } given ? Named(figure, given) : Lowest(figure);
        var (leftLink, rightLink) = (figure.Tree.Bodies[left].Link, figure.Tree.Bodies[right].Link);
        var key = names is null ? "robot.file" : "robot.feet";
        RequireMotors(figure, key, left, rightLink);
        RequireMotors(figure, key, right, leftLink);
        return (left, right);
    }

    private static (int Left, int Right) Named(FilePose figure, (string Left, string Right) names)
    {
        var all = figure.Parts.Bodies.Select(body => body.Name).ToList();
        return (Index(names.Left), Index(names.Right));

        int Index(string name) => all.IndexOf(name) is >= 0 and var index
            ? index
            : throw new SettingException(
                "robot.feet", $"names \"{name}\", but the model's bodies are {string.Join(", ", all)}");
    }

    private static (int First, int Second) Lowest(FilePose figure)
    {
        var bottoms = figure.Limbs.ToDictionary(link => link, figure.Lowest);
        var floor = bottoms.Values.Select(point => point.Z).DefaultIfEmpty().Min();
        var band = FloorShare * Math.Max(figure.Centre.Z - floor, HeightShareMin * figure.Size);
        var onTheFloor = figure.Limbs.Where(link => bottoms[link].Z < floor + band);

        // Links are on one limb unless each has several joints of its own.
        List<List<int>> limbs = [];
        foreach (var link in onTheFloor.OrderBy(link => bottoms[link].Z))
        {
            if (limbs.Find(limb => !AreApart(figure, limb[0], link, band)) is { } own)
            {
                own.Add(link);
            }
            else
            {
                limbs.Add([link]);
            }
        }

        // A waist between the base and the hips moves every foot, and is no part of a leg.
        var shared = limbs.Count < 2 ? 0 : figure.Drivetrain.MotorsMoving(figure.Fork(limbs[0][0], limbs[1][0])).Length;
        var feet = limbs.Select(limb => FootBody(figure, End(figure, limb, shared))).ToList();
        if (feet is not [var first, var second])
        {
            var found = feet.Count == 0 ? "" : $" ({string.Join(", ", feet.Select(body => Describe(figure, body)))})";
            var limbsReach = feet.Count == 1 ? "1 limb reaches" : $"{feet.Count} limbs reach";
            throw new SettingException(
                "robot.file", $"is no biped: as it is drawn, {limbsReach} the floor{found}; {Hint}");
        }

        return (first, second);
    }

    private static bool AreApart(FilePose figure, int a, int b, double band)
    {
        var fork = figure.Fork(a, b);
        var (first, second) = figure.Chains(a, b);
        var forkIsHigh = first.Concat(second).Any(link => figure.Anchor(link).Z - figure.Lowest(a).Z > 2 * band);
        var ownMotors = figure.Drivetrain.MotorsMoving(a).Except(figure.Drivetrain.MotorsMoving(b)).Count();
        return fork != a && fork != b && forkIsHigh && (fork == 0 || ownMotors >= MotorsMin);
    }

    /// <summary>The last link of a limb that is neither a rod of a loop nor a toe.</summary>
    private static int End(FilePose figure, List<int> limb, int sharedMotors)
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
            var motors = figure.Drivetrain.MotorsMoving(link).Length - sharedMotors;
            var isSpare = roles[link] == Role.Held || motors > MotorsMax;
            var isAhead = (figure.Anchor(link) - figure.Anchor(parent)).Horizontal.Length
                > Math.Abs(figure.Anchor(link).Z - figure.Anchor(parent).Z);
            return isSpare && isAhead && limb.Contains(parent) && figure.ShapesOf(parent).Any();
        }
    }

    /// <summary>
    /// The body of a link that has its lowest shapes. If it has none, or stands on several bodies, it is the one that
    /// has its joint.
    /// </summary>
    private static int FootBody(FilePose figure, int link)
    {
        var bottoms = figure.ShapesOf(link)
            .Select(shape => (figure.Parts.Shapes[shape].Body, Z: Outline.Bottom(figure.Beads(shape), Vec3.UnitZ)))
            .ToList();
        var level = bottoms.Min(shape => (double?)shape.Z) + LevelShare * figure.Size;
        var lowest = bottoms.Where(shape => shape.Z <= level).Select(shape => shape.Body).Distinct().ToList();
        return lowest is [var only] ? only : figure.Parts.Joints[link].Body;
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
}
