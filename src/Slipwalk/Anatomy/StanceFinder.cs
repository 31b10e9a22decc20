namespace Slipwalk;

/// <summary>
/// Stands a model upright and turns it to face along x, however its file has drawn it. It tries the file's own way up
/// first, and says where it had to guess.
/// </summary>
internal sealed class StanceFinder
{
    /// <summary>
    /// A keyframe tips a foot onto an edge if its soles are below this share of the reference pose's.
    /// </summary>
    private const double SoleShareMin = 0.8;

    /// <summary>A whole robot is drawn leaning if its soles tilt by over this, rad, and its legs with them.</summary>
    private const double LeanMin = 0.03;

    /// <summary>Legs lean with the soles if they stand on them to within this share of the tilt.</summary>
    private const double LeanShare = 0.25;

    private readonly (string Left, string Right)? _names;
    private readonly List<string> _doubts = [];

    /// <exception cref="SettingException">The model is no biped, or the names are not those of feet.</exception>
    public StanceFinder(RobotModel model, (string Left, string Right)? names)
    {
        _names = names;
        var drawn = new FilePose(model);
        var stance = Stand(Upright(drawn));
        stance = Lean(stance) is { } up ? Stand(Righted(drawn.WithBaseOf(stance.Figure), FeetOf(stance), up)) : stance;

        var axes = drawn.Rotation * stance.Figure.Rotation.Transposed;
        Stance = Face(stance, axes.X);
        if (Math.Acos(Math.Min(axes.Z.Z, 1)) > LeanMin)
        {
            _doubts.Insert(0, $"it is not drawn with z up; by its legs, up is {Direction(axes.Z)}");
        }
    }

    /// <summary>The figure facing along x, with its left foot first.</summary>
    public StandingFigure Stance { get; }

    /// <summary>What was guessed, each as a clause about the robot.</summary>
    public IReadOnlyList<string> Doubts => _doubts;

    private static (int A, int B) FeetOf(StandingFigure stance) => (stance.Links[0], stance.Links[1]);

    private static (int A, int B) LinksOf(FilePose figure, (int First, int Second) bodies) =>
        (figure.Tree.Bodies[bodies.First].Link, figure.Tree.Bodies[bodies.Second].Link);

    private static FilePose Righted(FilePose figure, (int A, int B) feet, Vec3 up) =>
        figure.Along(DrawnAxes.Of(figure, feet, up));

    /// <summary>The way up of a robot whose legs and soles lean together; null for any other.</summary>
    private static Vec3? Lean(StandingFigure stance)
    {
        var normal = (stance.Finders[0].Normal + stance.Finders[1].Normal).Unit();
        var tilt = (normal - Vec3.UnitZ).Length;
        var legs = DrawnAxes.AlongLegs(stance.Figure, FeetOf(stance));
        return tilt > LeanMin && (normal - legs).Length < LeanShare * tilt ? normal : null;
    }

    private static string Direction(Vec3 way) =>
        FormattableString.Invariant($"({Round(way.X)}, {Round(way.Y)}, {Round(way.Z)})");

    // Adding zero turns -0 into 0.
    private static double Round(double number) => Math.Round(number, 2) + 0.0;

    /// <summary>The reference pose with its legs downwards, or as it is drawn if it has no legs to go by.</summary>
    private FilePose Upright(FilePose drawn)
    {
        var heaviest = _names is null ? DrawnAxes.Heaviest(drawn) : LinksOf(drawn, FootFinder.Find(drawn, _names));
        if (heaviest is not { } legs || Stands(drawn) || drawn.StandingKeyframes.Any(Stands))
        {
            return drawn;
        }

        return drawn.Keyframes.FirstOrDefault(Stands) is { } keyframe
            ? drawn.WithBaseOf(keyframe)
            : Righted(drawn, legs, DrawnAxes.Up(drawn, legs));

        bool Stands(FilePose figure) => DrawnAxes.StandsOn(figure, legs)
            || (TryFeet(figure) is { } bodies && LinksOf(figure, bodies) is var lowest
                && DrawnAxes.StandsOn(figure, lowest) && !DrawnAxes.AreSlight(figure, lowest, legs));
    }

    /// <summary>The first keyframe that stands flat on two feet, or else the reference pose.</summary>
    private StandingFigure Stand(FilePose reference)
    {
        var keyframe = reference.StandingKeyframes.Select(TryStand).FirstOrDefault(stance => stance is not null);
        if (keyframe is null)
        {
            return On(reference, FootFinder.Find(reference, _names));
        }

        return TryStand(reference) is { } plain && keyframe.SoleSize < SoleShareMin * plain.SoleSize ? plain : keyframe;

        StandingFigure? TryStand(FilePose figure) => TryFeet(figure) is { } feet ? On(figure, feet) : null;

        // A keyframe may have one foot ahead, so the way across is that of the reference pose.
        StandingFigure On(FilePose figure, (int First, int Second) feet)
        {
            var axes = DrawnAxes.Of(reference, LinksOf(reference, feet), Vec3.UnitZ);
            return axes.X.X >= 0 || _names is not null
                ? new(figure.Along(axes), [feet.First, feet.Second])
                : new(figure.Along(new(-axes.X, -axes.Y, axes.Z)), [feet.Second, feet.First]);
        }
    }

    private (int First, int Second)? TryFeet(FilePose figure)
    {
        try
        {
            return FootFinder.Find(figure, _names);
        }
        catch (SettingException)
        {
            // Another pose may show its feet. If none does, the reference pose's error is the one that is given.
            return null;
        }
    }

    /// <param name="stance">The figure, facing forwards or backwards.</param>
    /// <param name="forward">Its x among the file's axes.</param>
    private StandingFigure Face(StandingFigure stance, Vec3 forward)
    {
        const string Cure = "to say which is left, set robot.feet";
        var vote = FrontVote.Of(stance, forward);
        var sense = _names is not null || vote.IsInFavour ? 1 : -1;
        if (vote.Toes == -sense)
        {
            _doubts.Add($"its soles reach further behind its ankles than ahead, so it may walk heels first; {Cure}");
        }
        else if (_names is null && vote.Names == -sense)
        {
            _doubts.Add($"by its toes and knees, the leg that is named right is its left one; {Cure}");
        }
        else if (_names is null && vote is { Names: 0, Toes: 0 } && sense * forward.X < Math.Cos(LeanMin))
        {
            _doubts.Add($"no names or toes tell its front, which was taken to be {Direction(sense * forward)}; {Cure}");
        }

        return sense > 0 ? stance : stance.TurnedRound();
    }
}
