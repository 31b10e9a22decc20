namespace Slipwalk;

/// <summary>
/// Finds which way is up and which is across in a figure, from its legs. A file may draw its robot along any axes. Its
/// own count where they nearly fit, since a maker's numbers are not quite symmetric.
/// </summary>
internal static class DrawnAxes
{
    /// <summary>A direction within this of one of the file's axes lies along it, rad: half a degree.</summary>
    private const double Snap = 0.009;

    /// <summary>A figure stands along an axis only if its hips are level to this, rad.</summary>
    private const double RollMax = 0.05;

    /// <summary>
    /// Its legs may lean by this from z, as bent ones do in a file's pose, and less from another, rad.
    /// </summary>
    private const double LeanFromZ = 0.87, LeanFromOthers = 0.35;

    /// <summary>The cosine above which a hinge's axis lies across the figure: about 35°.</summary>
    private const double AcrossCosine = 0.82;

    /// <summary>A leg with an ankle has this many parallel joints: at the hip, at the knee and there.</summary>
    private const int PitchingWithAnkle = 3;

    /// <summary>The lowest limbs are no legs if another pair has this many times their <see cref="Heft"/>.</summary>
    private const double HeftRatioMax = 2;

    private static readonly Vec3[] Axes = [Vec3.UnitZ, Vec3.UnitY, Vec3.UnitX, -Vec3.UnitZ, -Vec3.UnitY, -Vec3.UnitX];

    /// <summary>
    /// The ends of the two limbs that are most like legs whichever way they point: long, heavy and alike. Null if no
    /// two limbs have the motors of legs.
    /// </summary>
    public static (int A, int B)? Heaviest(FilePose figure)
    {
        var parents = figure.Tree.Links.Select(link => link.Parent).ToHashSet();
        var ends = figure.Limbs.Where(link => !parents.Contains(link)).ToList();
        var motors = ends.ToDictionary(link => link, figure.Drivetrain.MotorsMoving);
        var pairs =
            from a in ends
            from b in ends
            where a < b && HasOwnMotors(a, b) && HasOwnMotors(b, a)
            orderby Heft(figure, (a, b)) descending
            select ((int, int)?)(a, b);
        return pairs.FirstOrDefault();

        bool HasOwnMotors(int end, int other) => motors[end].Except(motors[other]).Count() >= FootFinder.MotorsMin;
    }

    /// <summary>Whether two limbs are too slight to be the legs, beside the heaviest two.</summary>
    public static bool AreSlight(FilePose figure, (int A, int B) limbs, (int A, int B) heaviest) =>
        HeftRatioMax * Heft(figure, limbs) < Heft(figure, heaviest);

    /// <summary>Whether a figure stands along z on the limbs that end in two links.</summary>
    public static bool StandsOn(FilePose figure, (int A, int B) feet) => Fits(figure, feet, Vec3.UnitZ, LeanFromZ);

    /// <summary>The direction from its feet to its hips.</summary>
    public static Vec3 AlongLegs(FilePose figure, (int A, int B) feet)
    {
        var (a, b) = figure.Chains(feet.A, feet.B);
        return (figure.Anchor(a[0]) + figure.Anchor(b[0]) - EndOf(figure, a) - EndOf(figure, b)).Unit();
    }

    /// <summary>The way up, if it is not z: another of the file's axes, or else along the legs.</summary>
    public static Vec3 Up(FilePose figure, (int A, int B) feet) =>
        Axes.FirstOrDefault(axis => Fits(figure, feet, axis, LeanFromOthers), AlongLegs(figure, feet));

    /// <summary>The axes with z up and y from the second foot's side to the first's.</summary>
    public static Mat3 Of(FilePose figure, (int A, int B) feet, Vec3 up)
    {
        Vec3[] estimates = [ByHinges(figure, feet), ByAnchors(figure, feet)];
        var across = Axes.FirstOrDefault(
            axis => estimates.Any(estimate => (estimate - axis).Length < Snap), estimates[0]);

        // An axis of the file is exact, and else the way across is better known than the way up.
        var forward = across.Cross(up).Unit();
        return forward == default ? Mat3.Identity
            : Axes.Contains(up) ? new(forward, up.Cross(forward), up)
            : new(forward, across, forward.Cross(across));
    }

    private static bool Fits(FilePose figure, (int A, int B) feet, Vec3 up, double leanMax) =>
        Math.Min(Math.Abs(ByHinges(figure, feet).Dot(up)), Math.Abs(ByAnchors(figure, feet).Dot(up))) < RollMax
        && AlongLegs(figure, feet).Dot(up) > Math.Cos(leanMax);

    /// <summary>
    /// The lesser of two limbs' masses times their lengths, and less again as far as they differ, kg m.
    /// </summary>
    private static double Heft(FilePose figure, (int A, int B) ends)
    {
        var (a, b) = figure.Chains(ends.A, ends.B);
        var (first, second) = (Of(a), Of(b));
        return Math.Pow(Math.Min(first, second), 2) / Math.Max(Math.Max(first, second), Vec3.Tiny);

        double Of(int[] chain) =>
            chain.Sum(link => figure.Tree.Links[link].Mass) * (EndOf(figure, chain) - figure.Anchor(chain[0])).Length;
    }

    /// <summary>
    /// A leg's ankle, which is its last joint if it has one. Else it is the far end of its shapes, or of an even shin.
    /// </summary>
    private static Vec3 EndOf(FilePose figure, int[] chain)
    {
        var (link, last) = (chain[^1], figure.Anchor(chain[^1]));
        var pitching = chain.Max(one => chain.Count(
            other => Math.Abs(figure.Axis(one).Dot(figure.Axis(other))) > AcrossCosine));
        if (pitching >= PitchingWithAnkle)
        {
            return last;
        }

        var rodEnd = last + 2 * (figure.Kinematics.Poses[link] * figure.Tree.Links[link].Centre - last);
        return figure.ShapesOf(link).SelectMany(figure.Beads).Select(bead => bead.Centre)
            .DefaultIfEmpty(rodEnd)
            .MaxBy(point => (point - last).Length);
    }

    private static Vec3 ByAnchors(FilePose figure, (int A, int B) feet)
    {
        var (a, b) = figure.Chains(feet.A, feet.B);
        return (figure.Anchor(a[0]) + figure.Anchor(a[^1]) - figure.Anchor(b[0]) - figure.Anchor(b[^1])).Unit();
    }

    /// <summary>
    /// The mean axis of the joints that pitch. What one leg is splayed by, the other is the opposite way.
    /// </summary>
    private static Vec3 ByHinges(FilePose figure, (int A, int B) feet)
    {
        var (rough, (a, b)) = (ByAnchors(figure, feet), figure.Chains(feet.A, feet.B));
        var sum = Mean(a) + Mean(b);
        return sum == default ? rough : sum.Unit();

        Vec3 Mean(int[] chain) => chain.Where(link => figure.Parts.Joints[link].Kind == JointKind.Hinge)
            .Select(figure.Axis)
            .Where(axis => Math.Abs(axis.Dot(rough)) > AcrossCosine)
            .Aggregate(default(Vec3), (total, axis) => total + Math.Sign(axis.Dot(rough)) * axis)
            .Unit();
    }
}
