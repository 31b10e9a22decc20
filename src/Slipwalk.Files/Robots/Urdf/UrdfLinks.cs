namespace Slipwalk.Files;

/// <summary>Reads the mass and the collision shapes of a URDF's links.</summary>
internal sealed class UrdfLinks(RobotInput input, Compiler compiler, RobotBuilder robot)
{
    private readonly UrdfMeshes _places = new(input, compiler);
    private readonly MeshLoader _meshes = new(input);

    public bool HasMass(Tag link) =>
        compiler.MassMin > 0 || WeighsShapes(link) || (link.Child("inertial") is { } tag && Stated(tag).Mass > 0);

    public void Read(Tag link, int body)
    {
        robot.SetMass(body, compiler.Settle(Weigh(link), link));
        foreach (var collision in link.All("collision"))
        {
            var (geometry, shape) = ShapeOf(collision, body);
            if (shape.Kind != ShapeKind.Hull && !RobotBuilder.IsSolid(shape.Size))
            {
                input.Remark(geometry, $"{geometry} has no size, and was left out");
            }
            else if (shape.Kind != ShapeKind.Hull)
            {
                robot.AddShape(geometry, shape);
            }
            else if (_meshes.TryLoad(Source(geometry)) is { } mesh)
            {
                robot.AddShape(geometry, HullPoints.Fill(shape, mesh, robot.WorldPose(body)));
            }
            else
            {
                robot.LackMesh(body);
            }
        }
    }

    private static Lump Stated(Tag inertial)
    {
        var (mass, inertia) = (inertial.RequiredChild("mass"), inertial.RequiredChild("inertia"));
        mass.RequiredNumber("value");
        var tensor = Lump.Tensor(
            inertia.RequiredNumber("ixx"),
            inertia.RequiredNumber("iyy"),
            inertia.RequiredNumber("izz"),
            inertia.Number("ixy"),
            inertia.Number("ixz"),
            inertia.Number("iyz"));
        return UrdfReader.OriginOf(inertial) * new Lump(mass.Amount("value"), default, tensor);
    }

    /// <summary>The shape of a &lt;collision&gt; or a &lt;visual&gt;, and the element that gives its kind.</summary>
    public static (Tag Geometry, Shape Shape) ShapeOf(Tag element, int body)
    {
        var holder = element.RequiredChild("geometry");
        var tag = holder.Children.FirstOrDefault() ?? throw holder.Error($"{holder} is empty");
        var (kind, size) = tag.Name switch
        {
            "box" => (ShapeKind.Box, 0.5 * tag.Vector("size")),
            "sphere" => (ShapeKind.Sphere, tag.RequiredNumber("radius") * new Vec3(1, 1, 1)),
            "cylinder" => (ShapeKind.Cylinder, Rod(tag)),
            "capsule" or "drake:capsule" => (ShapeKind.Capsule, Rod(tag)),
            "mesh" => (ShapeKind.Hull, default),
            _ => throw tag.Unsupported(),
        };
        return (tag, new(body, kind, UrdfReader.OriginOf(element), size));
    }

    private static Vec3 Rod(Tag tag) =>
        new(tag.RequiredNumber("radius"), tag.RequiredNumber("radius"), 0.5 * tag.RequiredNumber("length"));

    private bool WeighsShapes(Tag link) =>
        link.All("collision").Any() && compiler.WeighsGeoms(hasInertial: link.Child("inertial") is not null);

    private Lump Weigh(Tag link)
    {
        if (WeighsShapes(link))
        {
            return Compiler.Density * Lump.Sum(link.All("collision").Select(Solid));
        }

        var inertial = link.Child("inertial");
        if (inertial is null && link.All("collision").Any())
        {
            input.Remark(link, $"{link} has no <inertial>, and so no mass");
        }

        return inertial is null ? default : Stated(inertial);
    }

    private Lump Solid(Tag collision)
    {
        var (geometry, shape) = ShapeOf(collision, body: 0);
        return shape.Pose * (shape.Kind == ShapeKind.Hull
            ? _meshes.Weigh(Source(geometry), geometry).Mass
            : RobotBuilder.IsSolid(shape.Size) ? Lump.Solid(shape.Kind, shape.Size) : default);
    }

    public MeshSource Source(Tag mesh) => _places.Source(mesh);
}
