namespace Slipwalk;

/// <summary>Says what the referee cannot judge of a robot, for lack of shapes.</summary>
internal static class BlindSpots
{
    /// <summary>
    /// A link without shapes is covered by others' if its centre of mass is within this share of the height from one,
    /// as the small links inside a hip are.
    /// </summary>
    private const double CoverShare = 0.05;

    /// <summary>The most bodies that a sentence names.</summary>
    private const int NamedMax = 8;

    private static readonly ConditionalWeakTable<Biped, string[]> Known = [];

    /// <summary>A sentence for each kind of lack.</summary>
    public static IReadOnlyList<string> Of(Biped biped) => Known.GetValue(biped, static own => [.. Find(own)]);

    private static IEnumerable<string> Find(Biped biped)
    {
        var parts = biped.Skeleton.Physique.Model.Parts;
        if (parts.Bodies.Where(body => body.LacksMesh).ToList() is [_, ..] lacking)
        {
            yield return $"Strikes and collisions are not judged where a mesh could not be read: {Names(lacking)}.";
        }

        if (Bare(biped).Where(body => !body.LacksMesh).ToList() is [_, ..] bare)
        {
            yield return $"Strikes and collisions are not judged where the file gives no shape: {Names(bare)}.";
        }

        if (biped.Skeleton.SoleIsGuessed)
        {
            yield return "The feet have no collision shapes, so their soles are a guess, and so are their trips.";
        }
    }

    private static IEnumerable<Body> Bare(Biped biped)
    {
        var model = biped.Skeleton.Physique.Model;
        var kinematics = new Kinematics(new(model));
        kinematics.Place(biped.StandingPose);
        var solids = new PlacedSolids(kinematics);
        var shapes = Enumerable.Range(0, model.Parts.Shapes.Count).ToList();
        return
            from link in kinematics.Tree.Links.Index()
            let centre = kinematics.Poses[link.Index] * link.Item.Centre
            where link.Item.Mass > 0 && !shapes.Exists(shape => solids.Link(shape) == link.Index)
            where !shapes.Exists(shape => solids.IsNear(shape, centre, CoverShare * biped.Stature))
            select model.Parts.Bodies[model.Parts.Joints[link.Index].Body];
    }

    private static string Names(List<Body> bodies) =>
        string.Join(", ", bodies.Take(NamedMax).Select(body => body.Name))
        + (bodies.Count > NamedMax ? $" and {bodies.Count - NamedMax} more" : "");
}
