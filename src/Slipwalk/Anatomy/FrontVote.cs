namespace Slipwalk;

/// <summary>
/// What speaks for a figure's facing along x, with its first foot on the left. Each sign is 1 if it does, -1 if it
/// speaks for the opposite, and 0 if it does not tell.
/// </summary>
/// <param name="Names">The names of the legs' joints and bodies.</param>
/// <param name="Toes">Soles reach further ahead of the ankles than behind them.</param>
/// <param name="Knees">Knees over soles point forwards, though a bird's do not.</param>
/// <param name="File">Most files face along their own x.</param>
internal sealed record FrontVote(int Names, int Toes, int Knees, int File)
{
    /// <summary>
    /// Toes outweigh knees, and names yield only to the two together, unless the file sides with them.
    /// </summary>
    private const double NameWeight = 1.9, ToeWeight = 1.25, KneeWeight = 0.75, FileWeight = 0.25;

    /// <summary>A sole has toes if its middle is this share of its length from under the ankle.</summary>
    private const double ToeShare = 0.06;

    /// <summary>A knee has a way if it has this much more range on one side of straight, rad.</summary>
    private const double KneeBias = 0.5;

    public bool IsInFavour => NameWeight * Names + ToeWeight * Toes + KneeWeight * Knees + FileWeight * File >= 0;

    /// <param name="stance">The figure, with its legs apart along y.</param>
    /// <param name="forward">Its x among the file's axes.</param>
    public static FrontVote Of(StandingFigure stance, Vec3 forward)
    {
        var (figure, (a, b)) = (stance.Figure, stance.Chains);
        var hasSoles = stance.Soles[0].Length > 0;
        var toes = stance.Soles.Zip([a, b], (sole, chain) => sole.Pose.Position.X - AnkleOf(figure, chain).X).Average();

        // A sole that is guessed lies under its foot's mass, which tells nothing of toes.
        var hasToes = hasSoles && figure.ShapesOf(a[^1]).Any() && Math.Abs(toes) > ToeShare * stance.Soles[0].Length;

        // A figure that lies across the file's x is taken to face along its y.
        var file = Math.Abs(forward.X) >= Math.Abs(forward.Y) ? forward.X : forward.Y;
        return new(
            Math.Sign(NamesOf(figure, a).Zip(NamesOf(figure, b), Compare).Sum()),
            hasToes ? Math.Sign(toes) : 0,
            hasSoles ? KneeWay(figure, a) : 0,
            Math.Sign(file));
    }

    private static IEnumerable<int> Pitching(FilePose figure, int[] chain) => chain.Where(
        link => figure.Parts.Joints[link].Kind == JointKind.Hinge && Math.Abs(figure.Axis(link).Y) > Math.Sqrt(0.5));

    private static Vec3 AnkleOf(FilePose figure, int[] chain) =>
        figure.Anchor(Pitching(figure, chain).LastOrDefault(chain[^1]));

    /// <summary>1 if the knee folds further with the shin going backwards than forwards.</summary>
    private static int KneeWay(FilePose figure, int[] chain)
    {
        var (hip, ankle) = (figure.Anchor(chain[0]), AnkleOf(figure, chain));
        var knee = Pitching(figure, chain).DefaultIfEmpty(chain[0])
            .MinBy(link => (figure.Anchor(link) - 0.5 * (hip + ankle)).Length);
        var (thigh, shin) = (figure.Anchor(knee) - hip, ankle - figure.Anchor(knee));
        var (joint, position) = (figure.Parts.Joints[knee], figure.Positions[figure.Tree.Links[knee].Position]);
        var toMiddle = Math.Clamp(joint.Max - position, 0, Math.PI) - Math.Clamp(position - joint.Min, 0, Math.PI);
        var bias = 2 * Math.Atan2(thigh.Cross(shin).Y, thigh.Dot(shin)) + figure.Axis(knee).Y * toMiddle;
        return Math.Abs(bias) > KneeBias ? Math.Sign(bias) : 0;
    }

    /// <summary>The names of a leg's joints and their bodies, from the foot up.</summary>
    private static IEnumerable<string> NamesOf(FilePose figure, int[] chain) =>
        from link in Enumerable.Reverse(chain)
        let joint = figure.Parts.Joints[link]
        from name in new[] { joint.Name, figure.Parts.Bodies[joint.Body].Name }
        select name.ToUpperInvariant();

    /// <summary>
    /// 1 if a name says left and its twin right, and -1 for the opposite: by those words, or by an L for each R that
    /// they differ in.
    /// </summary>
    private static int Compare(string name, string twin)
    {
        var differences = name.Zip(twin).Where(letters => letters.First != letters.Second).Distinct().ToList();
        return name.Length == twin.Length && differences is [('L', 'R') or ('R', 'L')]
            ? differences[0].First == 'L' ? 1 : -1
            : Math.Sign(Word(name) - Word(twin));

        static int Word(string text) =>
            (text.Contains("LEFT", StringComparison.Ordinal) ? 1 : 0)
            - (text.Contains("RIGHT", StringComparison.Ordinal) ? 1 : 0);
    }
}
