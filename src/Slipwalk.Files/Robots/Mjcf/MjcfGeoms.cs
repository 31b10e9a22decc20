namespace Slipwalk.Files;

/// <summary>Reads a &lt;geom&gt; as a shape, and as a mass.</summary>
internal sealed class MjcfGeoms(MjcfFile file)
{
    private static readonly string[] Types =
        ["sphere", "capsule", "cylinder", "box", "ellipsoid", "mesh", "sdf", "plane", "hfield"];

    public MjcfMeshes Meshes { get; } = new(file);

    /// <summary>Its mass, in its body's frame.</summary>
    public Lump Weigh(Member member)
    {
        var tag = file.Resolve(member);
        var amount = tag.Has("mass") ? tag.Amount("mass") : tag.Amount("density", Compiler.Density);
        if (amount == 0 || !file.Compiler.WeighsGroup(tag.Number("group")) || tag["type"] == "plane")
        {
            return default;
        }

        var shape = Read(tag, member.Frame, body: 0);
        shape = IsFitted(tag, shape) ? Meshes.Fit(tag, shape) : shape;
        var unit = shape.Kind == ShapeKind.Hull ? Meshes.Weigh(tag)
            : tag.Flag("shellinertia") ? Lump.Shell(shape.Kind, shape.Size)
            : Lump.Solid(shape.Kind, shape.Size);
        return shape.Pose * ((tag.Has("mass") ? amount / unit.Mass : amount) * unit);
    }

    /// <summary>The shape with which it collides, or null with a remark if its mesh cannot be had.</summary>
    /// <param name="tag">The geom, with its defaults.</param>
    /// <param name="frame">The frame that it is given in.</param>
    /// <param name="body">Its body's index.</param>
    /// <param name="place">Its body's frame in the world.</param>
    public Shape? Collider(Tag tag, in Pose frame, int body, in Pose place)
    {
        if (Array.Find(["adhesion", "surfacevel"], key => tag.Numbers(key).Any(number => number != 0)) is { } exotic)
        {
            throw tag.Unsupported(exotic);
        }

        var shape = Read(tag, frame, body) with { Solver = MjcfSolver.OfGeom(tag, file.Input) };
        if (shape.Kind != ShapeKind.Hull)
        {
            return IsFitted(tag, shape) ? Meshes.TryFit(tag, shape) : shape;
        }

        if (tag["type"] == "sdf")
        {
            file.Input.Remark(tag, $"the distance field {tag} was taken as its mesh's convex hull");
        }

        return Meshes.TryLoad(tag) is { } mesh ? HullPoints.Fill(shape, mesh, place) : null;
    }

    /// <summary>Its shape. One that has a mesh has no points and no size yet.</summary>
    public Shape Read(Tag tag, in Pose frame, int body)
    {
        var type = tag.Choice("type", Types);
        if (type is "plane" or "hfield")
        {
            throw tag.Unsupported("type");
        }

        var kind = type is "mesh" or "sdf" ? ShapeKind.Hull : Enum.Parse<ShapeKind>(type, ignoreCase: true);
        if (kind == ShapeKind.Hull || tag.Has("mesh"))
        {
            return new(body, kind, frame * file.Compiler.PoseOf(tag), default);
        }

        if (tag.Numbers("fromto", 6) is not { } ends)
        {
            return new(body, kind, frame * file.Compiler.PoseOf(tag), SizeOf(tag, kind, null));
        }

        var (from, to) = (new Vec3(ends[0], ends[1], ends[2]), new Vec3(ends[3], ends[4], ends[5]));
        var pose = new Pose(0.5 * (from + to), Rotations.TakingZTo(Rotations.Direction(tag, "fromto", from - to)));
        return kind != ShapeKind.Sphere
            ? new(body, kind, frame * pose, SizeOf(tag, kind, 0.5 * (from - to).Length))
            : throw tag.Error("fromto", "needs a capsule, a cylinder, a box or an ellipsoid");
    }

    private static bool IsFitted(Tag tag, Shape shape) => shape.Kind != ShapeKind.Hull && tag.Has("mesh");

    private static Vec3 SizeOf(Tag tag, ShapeKind kind, double? halfLength)
    {
        double[] given = [.. tag.Numbers("size"), 0, 0, 0];
        Vec3 size = kind switch
        {
            ShapeKind.Sphere => new(given[0], given[0], given[0]),
            ShapeKind.Capsule or ShapeKind.Cylinder => new(given[0], given[0], halfLength ?? given[1]),
            _ => halfLength is { } half ? new(given[0], given[0], half) : new(given[0], given[1], given[2]),
        };
        return RobotBuilder.IsSolid(size)
            ? size
            : throw tag.Error("size", $"must give each dimension of a {Spelling.Of(kind)}, above zero");
    }
}
