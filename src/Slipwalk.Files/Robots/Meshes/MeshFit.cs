namespace Slipwalk.Files;

/// <summary>Fits a plain shape to a mesh by MuJoCo's rules, in the principal axes of the mesh's inertia.</summary>
internal static class MeshFit
{
    /// <summary>Moments that differ by less than this keep their order, as in MuJoCo, m⁵.</summary>
    private const double MomentTie = 1e-12;

    /// <summary>The shape's frame in the mesh's, and its size as <see cref="Shape"/> has it.</summary>
    /// <param name="kind">Its kind, which is no hull.</param>
    /// <param name="mesh">The mesh.</param>
    /// <param name="mass">The mesh's, at unit density.</param>
    /// <param name="toBounds">Whether it fills the mesh's bounding box, and not the box that has its inertia.</param>
    public static (Pose Pose, Vec3 Size) Of(ShapeKind kind, Mesh mesh, in Lump mass, bool toBounds)
    {
        var (moments, axes) = LongestLast(mass);
        var frame = new Pose(mass.Centre, axes);
        return toBounds ? ToBounds(kind, mesh, frame) : (frame, ToInertia(kind, 1 / mass.Mass * moments));
    }

    /// <summary>The principal moments in falling order, so that z lies along the mesh.</summary>
    private static (Vec3 Moments, Mat3 Axes) LongestLast(in Lump mass)
    {
        var ((a, b, c), (x, y, z)) = mass.Principal();

        // Each swap is a quarter turn, which keeps the axes right-handed.
        (a, b, x, y) = a + MomentTie < b ? (b, a, y, -x) : (a, b, x, y);
        (b, c, y, z) = b + MomentTie < c ? (c, b, z, -y) : (b, c, y, z);
        (a, b, x, y) = a + MomentTie < b ? (b, a, y, -x) : (a, b, x, y);
        return (new(a, b, c), new(x, y, z));
    }

    /// <summary>From the moments of a unit mass.</summary>
    private static Vec3 ToInertia(ShapeKind kind, Vec3 moments)
    {
        var half = new Vec3(Half(moments.X), Half(moments.Y), Half(moments.Z));
        var radius = 0.5 * (half.X + half.Y);
        return kind switch
        {
            ShapeKind.Sphere => (half.X + half.Y + half.Z) / 3 * new Vec3(1, 1, 1),
            ShapeKind.Capsule => new(radius, radius, half.Z - 0.5 * radius),
            ShapeKind.Cylinder => new(radius, radius, half.Z),
            _ => half,
        };

        double Half(double moment) => Math.Sqrt(1.5 * (moments.X + moments.Y + moments.Z - 2 * moment));
    }

    private static (Pose Pose, Vec3 Size) ToBounds(ShapeKind kind, Mesh mesh, Pose frame)
    {
        var points = Array.ConvertAll(mesh.Vertices, frame.ToLocal);
        var least = new Vec3(points.Min(p => p.X), points.Min(p => p.Y), points.Min(p => p.Z));
        var most = new Vec3(points.Max(p => p.X), points.Max(p => p.Y), points.Max(p => p.Z));
        var half = 0.5 * (most - least);
        var radius = Math.Max(half.X, half.Y);
        var size = kind switch
        {
            ShapeKind.Sphere => Math.Max(radius, half.Z) * new Vec3(1, 1, 1),
            ShapeKind.Capsule => new(radius, radius, half.Z - radius),
            ShapeKind.Cylinder => new(radius, radius, half.Z),
            _ => half,
        };
        return (frame with { Position = frame * (least + half) }, size);
    }
}
