namespace Slipwalk;

/// <summary>Two shapes that may not overlap.</summary>
/// <param name="First">A shape's index.</param>
/// <param name="Second">Another's.</param>
/// <param name="IsOfLegs">Whether there is one of each leg.</param>
/// <param name="Slack">How far they overlap when the robot stands, which does not count, m.</param>
internal readonly record struct CollisionPair(int First, int Second, bool IsOfLegs, double Slack);

/// <summary>Chooses the pairs of a robot's shapes that the referee keeps apart.</summary>
internal sealed class CollisionPairs
{
    /// <summary>
    /// Joints this near to each other are one, and so are two links of a limb whose shapes come this near, such as a
    /// pelvis and a thigh, m. Real parts nest there, and their convex shapes cannot.
    /// </summary>
    private const double NestingGap = 0.01;

    private readonly Tree _tree;
    private readonly Kinematics _standing;
    private readonly PlacedSolids _solids;

    /// <summary>Pairs of links that are joined, the one nearer to the base first.</summary>
    private readonly HashSet<(int, int)> _joined = [];

    private CollisionPairs(RobotModel model, double[] standing)
    {
        _tree = new(model);
        _standing = new(_tree);
        _standing.Place(standing);
        _solids = new(_standing);
    }

    private RobotParts Parts => _tree.Model.Parts;

    /// <summary>
    /// All pairs with a shape in each leg, unless they overlap in the standing pose. And all others, unless their links
    /// are the same, share a joint or a loop, or the file excludes their bodies. The nearest come first.
    /// </summary>
    public static CollisionPair[] Of(CollisionModel physique, double[] standing) =>
        [.. new CollisionPairs(physique.Model, standing).Choose(physique.LegOfShape)];

    private IEnumerable<CollisionPair> Choose(Side?[] legOfShape)
    {
        var all =
            (from first in Enumerable.Range(0, Parts.Shapes.Count)
             from second in Enumerable.Range(first + 1, Parts.Shapes.Count - first - 1)
             where _solids.Link(first) != _solids.Link(second)
             select (First: first, Second: second, Overlap: Overlap(first, second))).ToList();

        var near = all.Where(pair => pair.Overlap > -NestingGap).Select(pair => Links(pair.First, pair.Second));
        _joined.UnionWith(near.Where(links => _tree.Carries(links.Inner, links.Outer)));
        JoinAcrossJoints();
        JoinLoops();
        return
            from pair in all
            let isOfLegs = legOfShape[pair.First] is { } leg && legOfShape[pair.Second] == leg.Other()
            where isOfLegs ? pair.Overlap <= 0 : !IsExcused(pair.First, pair.Second)
            orderby pair.Overlap descending
            select new CollisionPair(pair.First, pair.Second, isOfLegs, Math.Max(pair.Overlap, 0));
    }

    private double Overlap(int first, int second)
    {
        var direction = Vec3.UnitY;
        return _solids.Overlap(first, second, enough: -NestingGap, ref direction);
    }

    private (int Inner, int Outer) Links(int first, int second) =>
        (Math.Min(_solids.Link(first), _solids.Link(second)), Math.Max(_solids.Link(first), _solids.Link(second)));

    private bool IsExcused(int first, int second)
    {
        var (a, b) = (Parts.Shapes[first].Body, Parts.Shapes[second].Body);
        return _joined.Contains(Links(first, second))
            || Parts.Exclusions.Contains((a, b))
            || Parts.Exclusions.Contains((b, a));
    }

    /// <summary>
    /// Joins each link to those above it, as far as the joints between are of one body or in one place.
    /// </summary>
    private void JoinAcrossJoints()
    {
        for (var outer = 1; outer < _tree.Links.Length; outer++)
        {
            for (var link = outer; link > 0 && AreOneJoint(link, outer); link = _tree.Links[link].Parent)
            {
                _joined.Add((_tree.Links[link].Parent, outer));
            }
        }
    }

    private bool AreOneJoint(int a, int b) => Parts.Joints[a].Body == Parts.Joints[b].Body
        || (_standing.Poses[a].Position - _standing.Poses[b].Position).Length < NestingGap;

    /// <summary>Joins the links of each loop with each other, and with the one from which the loop hangs.</summary>
    private void JoinLoops()
    {
        foreach (var loop in Parts.Loops)
        {
            var (a, b) = (_tree.Bodies[loop.BodyA].Link, _tree.Bodies[loop.BodyB].Link);
            var all = Enumerable.Range(0, _tree.Links.Length).ToList();
            var fork = all.Last(link => _tree.Carries(link, a) && _tree.Carries(link, b));
            var links = all.FindAll(link => link == fork || _tree.Carries(link, a) != _tree.Carries(link, b));
            _joined.UnionWith(from inner in links from outer in links select (inner, outer));
        }
    }
}
