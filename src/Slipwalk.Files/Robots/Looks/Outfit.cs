namespace Slipwalk.Files;

/// <summary>A <see cref="Visual"/> whose mesh is not loaded yet.</summary>
internal sealed record VisualSource(Shape Shape, MeshSource? Mesh, Vec3? Colour);

/// <summary>
/// How to find what a body looks like. Nothing of that is read until it is asked for, so a walk neither pays for it nor
/// fails by it.
/// </summary>
/// <param name="Body">The body.</param>
/// <param name="Seen">Gives the parts that are meant to be seen.</param>
/// <param name="Colliding">Gives those that collide, whose meshes are the next best.</param>
internal sealed record Outfit(int Body, Func<IEnumerable<VisualSource>> Seen, Func<IEnumerable<VisualSource>> Colliding)
{
    /// <summary>The colour of an element's rgba, or null if it has no such thing.</summary>
    public static Vec3? ColourOf(Tag? tag) => Rgba(tag) is [var red, var green, var blue, ..]
        ? new(Math.Clamp(red, 0, 1), Math.Clamp(green, 0, 1), Math.Clamp(blue, 0, 1))
        : null;

    /// <summary>Whether an element's rgba is wholly transparent.</summary>
    public static bool IsClear(Tag? tag) => Rgba(tag) is [_, _, _, 0];

    private static double[] Rgba(Tag? tag)
    {
        try
        {
            return tag?.Numbers("rgba") ?? [];
        }
        catch (InputException)
        {
            // A slip in a colour is no reason to lose the shape.
            return [];
        }
    }
}
