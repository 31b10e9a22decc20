namespace Slipwalk.Files;

/// <summary>A part of a robot as triangles, for drawing it.</summary>
public sealed class BodyMesh
{
    /// <summary>A round shape has this many points around its axis, and half as many from pole to pole.</summary>
    private const int Segments = 24;

    private BodyMesh(Shape shape, Mesh mesh, Vec3? colour)
    {
        Body = shape.Body;
        Vertices = Array.ConvertAll(mesh.Vertices, vertex => shape.Pose * vertex);
        Triangles = [.. mesh.Corners];
        Colour = colour;
    }

    /// <summary>The body that it is fixed to, as an index into <see cref="RobotModel.BodyNames"/>.</summary>
    public int Body { get; }

    /// <summary>Its points in that body's frame, m.</summary>
    public IReadOnlyList<Vec3> Vertices { get; }

    /// <summary>Three indices into <see cref="Vertices"/> for each triangle.</summary>
    public IReadOnlyList<int> Triangles { get; }

    /// <summary>Its red, green and blue from 0 to 1, if its file gives them.</summary>
    public Vec3? Colour { get; }

    internal static IEnumerable<BodyMesh> Of(RobotModel model, RobotLooks looks) => looks.WithStandIns(model)
        .Select(visual => new BodyMesh(visual.Shape, visual.Mesh ?? SurfaceOf(visual.Shape), visual.Colour));

    /// <summary>The hull of a shape's furthest points in some directions, none of them square to its axis.</summary>
    private static Mesh SurfaceOf(Shape shape)
    {
        var directions =
            from ring in Enumerable.Range(0, Segments / 2)
            from spoke in Enumerable.Range(0, Segments)
            let tilt = double.SinCosPi((ring + 0.5) / (Segments / 2))
            select tilt.SinPi * Frame.At(Math.Tau * (spoke + 0.5) / Segments).Forward + tilt.CosPi * Vec3.UnitZ;
        return Mesh.Around([.. directions.Select(new Solid(shape).Furthest).Distinct()]);
    }
}
