namespace Slipwalk.Files;

/// <summary>Picks the geoms that show a body, and their colours.</summary>
internal sealed class MjcfVisuals(MjcfFile file, MjcfGeoms geoms, MjcfFloor floor)
{
    /// <summary>
    /// MuJoCo's viewer shows the groups up to this one. Vendors put what only collides in a later one.
    /// </summary>
    private const int LastShownGroup = 2;

    private readonly Lazy<ILookup<string?, Tag>> _materials =
        new(() => file.Entries("asset").Where(tag => tag.Name == "material").ToLookup(tag => tag["name"]));

    public Outfit Of(int body, List<Member> members) =>
        new(body, () => Sources(body, Seen(members)), () => Sources(body, members.FindAll(Collides)));

    /// <summary>Where a body has a mesh that is only seen, the geoms that collide lie under it or repeat it.</summary>
    private List<Member> Seen(List<Member> members)
    {
        var shown = members.FindAll(IsShown);
        var onlySeen = shown.FindAll(member => !Collides(member));
        return onlySeen.Exists(member => file.Resolve(member).Has("mesh")) ? onlySeen : shown;
    }

    private bool Collides(Member member) => floor.Collides(file.Resolve(member));

    private bool IsShown(Member member)
    {
        var geom = file.Resolve(member);
        return geom.Number("group") <= LastShownGroup && !Outfit.IsClear(Paint(geom));
    }

    private IEnumerable<VisualSource> Sources(int body, List<Member> members) =>
        from member in members
        let geom = file.Resolve(member)
        let shape = geoms.Read(geom, member.Frame, body)
        let mesh = shape.Kind == ShapeKind.Hull || geom.Has("mesh") ? geoms.Meshes.Find(geom) : null
        let drawn = mesh is null ? shape : shape with { Kind = ShapeKind.Hull }
        select new VisualSource(drawn, mesh, Outfit.ColourOf(Paint(geom)));

    /// <summary>The element that gives a geom's rgba: itself, or else its material.</summary>
    private Tag? Paint(Tag geom) => geom.Has("rgba") ? geom : _materials.Value[geom["material"]].FirstOrDefault();
}
