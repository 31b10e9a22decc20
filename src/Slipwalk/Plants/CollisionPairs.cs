namespace Slipwalk;

/// <summary>Two shapes that may not overlap.</summary>
/// <param name="First">A shape's index.</param>
/// <param name="Second">Another's.</param>
/// <param name="IsOfLegs">Whether there is one of each leg.</param>
/// <param name="Slack">How far they overlap when the robot stands, which does not count, m.</param>
internal readonly record struct CollisionPair(int First, int Second, bool IsOfLegs, double Slack);

/// <summary>Chooses the pairs of a robot's shapes that the referee keeps apart.</summary>
internal static class CollisionPairs
{
    /// <summary>
    /// Two links of one limb whose shapes come this near when the robot stands share a joint, such as a pelvis and a
    /// thigh, m. Real parts nest there, and their convex shapes cannot.
    /// </summary>
    private const double NestingGap = 0.01;

    /// <summary>
    /// All pairs with a shape in each leg, unless they overlap in the standing pose. And all others, unless their links
    /// are the same, share a joint or a loop, or the file excludes their bodies. The nearest come first.
    /// </summary>
    public static CollisionPair[] Of(Physique physique, double[] standing)
    {
        var (tree, parts) = (new Tree(physique.Model), physique.Model.Parts);
        var kinematics = new Kinematics(tree);
        kinematics.Place(standing);
        var solids = new PlacedSolids(kinematics);
        var near =
            (from first in Enumerable.Range(0, parts.Shapes.Count)
             from second in Enumerable.Range(first + 1, parts.Shapes.Count - first - 1)
             where solids.Link(first) != solids.Link(second)
             select (First: first, Second: second, Overlap: Overlap(first, second))).ToList();

        var loops = new Closures(kinematics).Dofs.ToList()
            .ConvertAll(dofs => Array.ConvertAll(dofs, dof => tree.DofJoint[dof]));
        var joined = near.Where(pair => pair.Overlap > -NestingGap)
            .Select(pair => Links(pair.First, pair.Second))
            .Where(links => tree.Carries(links.Inner, links.Outer))
            .ToHashSet();
        return
        [
            .. from pair in near
               let leg = physique.LegOfShape[pair.First]
               let isOfLegs = leg is not null && physique.LegOfShape[pair.Second] == leg.Value.Other()
               where isOfLegs ? pair.Overlap <= 0 : !IsExcused(pair.First, pair.Second)
               orderby pair.Overlap descending
               select new CollisionPair(pair.First, pair.Second, isOfLegs, Math.Max(pair.Overlap, 0)),
        ];

        double Overlap(int first, int second)
        {
            var direction = Vec3.UnitY;
            return solids.Overlap(first, second, enough: -NestingGap, ref direction);
        }

        (int Inner, int Outer) Links(int first, int second) =>
            (Math.Min(solids.Link(first), solids.Link(second)), Math.Max(solids.Link(first), solids.Link(second)));

        bool IsExcused(int first, int second)
        {
            var (inner, outer) = Links(first, second);
            var (a, b) = (parts.Shapes[first].Body, parts.Shapes[second].Body);
            return joined.Contains((inner, outer))
                || Carrier(outer) == inner
                || loops.Exists(loop => loop.Contains(outer) && loop.Contains(inner))
                || parts.Exclusions.Contains((a, b))
                || parts.Exclusions.Contains((b, a));
        }

        // The link of the parent of the body that a joint moves.
        int Carrier(int link) => tree.Bodies[parts.Bodies[parts.Joints[link].Body].Parent].Link;
    }
}
