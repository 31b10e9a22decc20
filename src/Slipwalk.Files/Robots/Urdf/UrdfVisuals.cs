namespace Slipwalk.Files;

/// <summary>Reads what shows a URDF's link, and its colours.</summary>
internal sealed class UrdfVisuals(Tag robot, UrdfLinks links)
{
    /// <summary>A material's colour may be given at the top, or in any one link that uses it.</summary>
    private readonly Lazy<ILookup<string, Tag>> _colours = new(() => robot.Descendants()
        .Where(tag => tag.Name == "material" && tag.Label != "")
        .SelectMany(material => material.All("color"), (material, colour) => (material.Label, Colour: colour))
        .ToLookup(entry => entry.Label, entry => entry.Colour));

    public Outfit Of(int body, Tag link) => new(
        body,
        () => Sources(body, link.All("visual").Where(visual => !Outfit.IsClear(Paint(visual))), Paint),
        () => Sources(body, link.All("collision"), _ => link.All("visual").Select(Paint).FirstOrDefault()));

    private IEnumerable<VisualSource> Sources(int body, IEnumerable<Tag> elements, Func<Tag, Tag?> paint) =>
        from element in elements
        let part = UrdfLinks.ShapeOf(element, body)
        let mesh = part.Shape.Kind == ShapeKind.Hull ? links.Source(part.Geometry) : null
        where mesh is not null || RobotBuilder.IsSolid(part.Shape.Size)
        select new VisualSource(part.Shape, mesh, Outfit.ColourOf(paint(element)));

    /// <summary>The &lt;color&gt; of a &lt;visual&gt;.</summary>
    private Tag? Paint(Tag visual) => visual.All("material")
        .SelectMany(material => material.All("color").Concat(_colours.Value[material.Label]))
        .FirstOrDefault();
}
