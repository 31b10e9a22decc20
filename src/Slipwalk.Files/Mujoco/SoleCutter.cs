namespace Slipwalk.Files;

/// <summary>
/// Cuts a robot's soles into pieces for a height field. MuJoCo gives a shape one contact for each triangle under it,
/// and stops at the fiftieth, which would leave one end of a large sole without support.
/// </summary>
internal sealed class SoleCutter
{
    /// <summary>The longest side of a piece, in cells. Turned by any angle, it covers under 50 triangles.</summary>
    private const double CellsMax = 3.5;

    /// <summary>A shape is part of a sole if it starts this near to the ground, m.</summary>
    private const double SoleGap = 0.01;

    /// <summary>The most pieces along one side. It bounds the contacts that need room.</summary>
    private const int PiecesMax = 6;

    private readonly IReadOnlyList<Shape> _shapes;
    private readonly HashSet<int> _soles;

    public SoleCutter(PlantSetup setup)
    {
        var kinematics = new Kinematics(new(setup.Model));
        kinematics.Place(setup.Pose);
        var touches = new Collider(kinematics.Tree, setup.Ground).Find(kinematics, SoleGap);
        _shapes = setup.Model.Parts.Shapes;
        _soles = [.. touches.ToArray().Select(touch => touch.Shape)];
    }

    /// <summary>Shapes that fill the same space as the robot's, for cells of a size that may be infinite.</summary>
    public IEnumerable<Shape> Shapes(double cell) =>
        _shapes.SelectMany((shape, index) => _soles.Contains(index) ? Pieces(shape, CellsMax * cell) : [shape]);

    private static IEnumerable<Shape> Pieces(Shape shape, double longest)
    {
        var isBox = shape.Kind == ShapeKind.Box;
        var isRod = shape.Kind is ShapeKind.Capsule or ShapeKind.Cylinder;
        return
            from x in Parts(shape.Size.X, isBox)
            from y in Parts(shape.Size.Y, isBox)
            from z in Parts(shape.Size.Z, isBox || isRod)
            select shape with
            {
                Pose = shape.Pose with { Position = shape.Pose * new Vec3(x.Middle, y.Middle, z.Middle) },
                Size = new(x.Half, y.Half, z.Half),
            };

        IEnumerable<(double Middle, double Half)> Parts(double half, bool canBeCut)
        {
            var count = canBeCut ? (int)Math.Clamp(Math.Ceiling(2 * half / longest), 1, PiecesMax) : 1;
            return Enumerable.Range(0, count).Select(i => ((2 * i + 1) * half / count - half, half / count));
        }
    }
}
