namespace Slipwalk.Files;

/// <summary>A part of a robot as it is seen. It has no bearing on the physics.</summary>
/// <param name="Shape">Its body, place and size. For a mesh it is a hull without points.</param>
/// <param name="Mesh">Its surface, which all parts that use that mesh share, or null for a plain shape.</param>
/// <param name="Colour">Its red, green and blue from 0 to 1, if its file gives them.</param>
internal sealed record Visual(Shape Shape, Mesh? Mesh, Vec3? Colour);

/// <summary>What a robot looks like.</summary>
/// <param name="Visuals">Its parts. A robot without any mesh has none, since its collision shapes show it.</param>
/// <param name="BareBodies">The bodies that should have parts, but whose parts cannot be had.</param>
/// <param name="Faults">Why meshes or parts cannot be had.</param>
internal sealed record RobotLooks(
    IReadOnlyList<Visual> Visuals, IReadOnlyList<int> BareBodies, IReadOnlyList<string> Faults)
{
    public static RobotLooks None { get; } = new([], [], []);

    /// <summary>Its visuals, and a robot's collision shapes where it has none. A hull comes with its surface.</summary>
    public IEnumerable<Visual> WithStandIns(RobotModel model)
    {
        var tree = new Tree(model);
        var dressed = Visuals.Select(visual => tree.Bodies[visual.Shape.Body].Link).ToHashSet();
        return Visuals.Concat(
            from shape in model.Parts.Shapes
            where !dressed.Contains(tree.Bodies[shape.Body].Link) || BareBodies.Contains(shape.Body)
            select new Visual(shape, shape.Kind == ShapeKind.Hull ? Mesh.Around(shape.Points) : null, Colour: null));
    }
}
