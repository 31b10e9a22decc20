namespace Slipwalk.Files;

/// <summary>Reads a &lt;geom&gt; as a shape that collides, and as a mass.</summary>
internal sealed class MjcfGeoms(MjcfFile file, RobotBuilder robot)
{
    private static readonly string[] Types =
        ["sphere", "capsule", "cylinder", "box", "ellipsoid", "mesh", "sdf", "plane", "hfield"];

    private readonly HashSet<string?> _paired =
        [.. file.Entries("contact").SelectMany(pair => new[] { pair["geom1"], pair["geom2"] })];

    public MjcfMeshes Meshes { get; } = new(file);

    /// <summary>Adds the shapes of those of the robot's geoms that collide.</summary>
    public void AddShapes(IEnumerable<(int Body, Member Member)> members)
    {
        var geoms = members.Select(geom => (Tag: file.Resolve(geom.Member), geom.Member.Frame, geom.Body)).ToList();
        var colliding = geoms.FindAll(geom => Collides(geom.Tag));

        // Some robots leave it to a scene's pairs to say which geoms collide. Those are the plain ones.
        if (colliding.Count == 0 && geoms.FindAll(geom => !geom.Tag.Has("mesh")) is [var first, ..] plain)
        {
            file.Input.Remark(first.Tag, "no geom is set to collide, so all but the meshes count as shapes");
            colliding = plain;
        }

        colliding.ForEach(geom => AddShape(geom.Tag, geom.Frame, geom.Body));
    }

    /// <summary>Its mass, in its body's frame.</summary>
    public Lump Weigh(Member member)
    {
        var tag = file.Resolve(member);
        var amount = tag.Has("mass") ? tag.Amount("mass") : tag.Amount("density", Compiler.Density);
        if (amount == 0 || !file.Compiler.WeighsGroup(tag.Number("group")))
        {
            return default;
        }

        if (tag.Flag("shellinertia"))
        {
            throw tag.Unsupported("shellinertia");
        }

        var shape = Read(tag, member.Frame, body: 0);
        var solid = shape.Kind == ShapeKind.Hull ? Meshes.Solid(tag) : Lump.Solid(shape.Kind, shape.Size);
        return shape.Pose * ((tag.Has("mass") ? amount / solid.Mass : amount) * solid);
    }

    public bool Collides(Tag tag) =>
        tag.Number("contype", 1) != 0 || tag.Number("conaffinity", 1) != 0 || _paired.Contains(tag.Label);

    /// <summary>Its shape, which for a mesh has no points yet.</summary>
    public Shape Read(Tag tag, in Pose frame, int body)
    {
        var type = tag.Choice("type", Types);
        if (type is "plane" or "hfield")
        {
            throw tag.Unsupported("type");
        }

        if (type is "mesh" or "sdf" || tag.Has("mesh"))
        {
            return new(body, ShapeKind.Hull, frame * file.Compiler.PoseOf(tag), default);
        }

        var kind = Enum.Parse<ShapeKind>(type, ignoreCase: true);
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

    private void AddShape(Tag tag, in Pose frame, int body)
    {
        if (Array.Find(["adhesion", "surfacevel"], key => tag.Numbers(key).Any(number => number != 0)) is { } exotic)
        {
            throw tag.Unsupported(exotic);
        }

        var shape = Read(tag, frame, body) with { Solver = MjcfSolver.OfGeom(tag, file.Input) };
        if (shape.Kind != ShapeKind.Hull)
        {
            robot.AddShape(tag, shape);
        }
        else if (Meshes.TryLoad(tag) is { } mesh)
        {
            robot.AddShape(tag, HullPoints.Fill(shape, mesh, robot.WorldPose(body)));
        }
        else
        {
            robot.LackMesh(body);
        }
    }
}
