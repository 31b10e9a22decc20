namespace Slipwalk.Mujoco;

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

    /// <summary>A piece of a hull that is thinner than this is left out, m, since MuJoCo needs a volume.</summary>
    private const double SliverMin = 1e-4;

    private readonly IReadOnlyList<Shape> _shapes;
    private readonly HashSet<int> _soles;

    public SoleCutter(PlantSetup setup)
    {
        var kinematics = new Kinematics(new(setup.Model));
        kinematics.Place(setup.Pose);
        var touches = new Collider(kinematics.Tree, setup.Ground).Find(kinematics, SoleGap);
        _shapes = MujocoDocument.PartsOf(setup).Shapes;
        _soles = [.. touches.ToArray().Select(touch => touch.Shape)];
    }

    /// <summary>Shapes that fill the same space as the robot's, for cells of a size that may be infinite.</summary>
    public IEnumerable<Shape> Shapes(double cell) =>
        _shapes.SelectMany((shape, index) => _soles.Contains(index) ? Pieces(shape, CellsMax * cell) : [shape]);

    private static IEnumerable<Shape> Pieces(Shape shape, double longest)
    {
        if (shape.Kind == ShapeKind.Hull)
        {
            IEnumerable<IReadOnlyList<Vec3>> whole = [shape.Points];
            return new[] { Vec3.UnitX, Vec3.UnitY, Vec3.UnitZ }
                .Aggregate(whole, (pieces, axis) => pieces.SelectMany(points => Slices(points, axis, longest)))
                .Select(points => shape with { Points = points });
        }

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
            var count = canBeCut ? Count(2 * half, longest) : 1;
            return Enumerable.Range(0, count).Select(i => ((2 * i + 1) * half / count - half, half / count));
        }
    }

    private static int Count(double length, double longest) =>
        (int)Math.Clamp(Math.Ceiling(length / longest), 1, PiecesMax);

    /// <summary>The corners of a hull's slices across an axis: its own, and where its edges meet the cuts.</summary>
    private static IEnumerable<IReadOnlyList<Vec3>> Slices(IReadOnlyList<Vec3> points, Vec3 axis, double longest)
    {
        var (least, most) = (points.Min(axis.Dot), points.Max(axis.Dot));
        var count = Count(most - least, longest);
        return count == 1 ? [points] : Enumerable.Range(0, count).Select(Slice).Where(IsSolid);

        Vec3[] Slice(int index)
        {
            var (low, high) = (Cut(index), Cut(index + 1));
            var inside = Hull.Of(points).Corners.Where(corner => axis.Dot(corner) >= low && axis.Dot(corner) <= high);
            return [.. inside.Concat(Section(low)).Concat(Section(high))];
        }

        double Cut(int index) => index == count ? most : least + (most - least) * index / count;

        IEnumerable<Vec3> Section(double at) =>
            from edge in Hull.Of(points).Edges
            let first = Hull.Of(points).Corners[edge.From]
            let along = Hull.Of(points).Corners[edge.To] - first
            let share = (at - axis.Dot(first)) / axis.Dot(along)
            where share is > 0 and < 1
            select first + share * along;
    }

    private static bool IsSolid(Vec3[] points) => points.Length > 0 && Hull.Of(points).Faces is [_, ..] faces
        && faces.All(face => face.Offset - points.Min(face.Normal.Dot) > SliverMin);
}
