using static Slipwalk.Tests.Mechanisms;

namespace Slipwalk.Tests;

public class ColliderTests
{
    private static readonly Profile Stairs = new([-0.2, -0.2, 0, 0, 0.1, 0.3, 0.3], [0, 0.1, 0.1, 0.2, 0.2, 0.25, 0]);

    private static readonly double[] Rubble = [.. Enumerable.Range(0, 144).Select(i => 0.02 * Math.Sin(i * i))];

    private static readonly Dictionary<string, Terrain> Terrains = new()
    {
        ["stairs"] = new() { Surface = Stairs },
        ["noise"] = new() { Noise = 0.01 },
        ["noisy stairs"] = new() { Surface = Stairs, Noise = 0.004, NoiseSpacing = 0.1 },
        ["grid"] = new() { Surface = new HeightGrid(Rubble, 12, 0.08, -0.5, -0.4) },
    };

    public static MatrixTheoryData<string, string> Cases => new(
        [.. Terrains.Keys], ["Sphere", "Capsule", "Box", "Ellipsoid", "Cylinder"]);

    /// <summary>The truth is found by sampling the shape's underside against the ground's height.</summary>
    [Theory]
    [MemberData(nameof(Cases))]
    public void AShapeThatIsLoweredFirstTouchesWhereItMeetsTheGround(string terrain, string kind)
    {
        Vec3 size = kind switch
        {
            "Sphere" => new(0.03, 0.03, 0.03),
            "Box" or "Ellipsoid" => new(0.08, 0.04, 0.02),
            _ => new(0.02, 0.02, 0.07),
        };
        var model = Solid(Enum.Parse<ShapeKind>(kind), size);
        var ground = new Ground(Terrains[terrain], seed: 2);
        var kinematics = new Kinematics(new(model));
        var collider = new Collider(kinematics.Tree, ground);
        var skin = Skin(model.Parts.Shapes[0]);
        var random = new Random(1);

        for (var trial = 0; trial < 12; trial++)
        {
            var turn = Quat.Turn(new(Draw(2), Draw(2), Draw(2)));
            var pose = new Pose(new(Draw(0.3), Draw(0.3), 0), turn.ToMatrix());
            var resting = skin.Max(point => ground.Depth(pose * point));

            // A cylinder's eight sides are up to 8% of its radius short, and the samples up to 1 mm.
            Assert.InRange(Gap(resting), -0.001, kind == "Cylinder" ? 0.002 : 0.001);
            Assert.InRange(Gap(resting + 0.01), -0.001, 0.012);

            double Gap(double z)
            {
                kinematics.Place([pose.Position.X, pose.Position.Y, z, turn.W, turn.X, turn.Y, turn.Z]);
                return collider.Find(kinematics, margin: 0.02).ToArray().Min(touch => touch.Gap);
            }
        }

        double Draw(double range) => range * (2 * random.NextDouble() - 1);
    }

    [Theory]
    [InlineData(0.002, 0.15, -1, 0, -0.002)]
    [InlineData(0.05, 0.198, 0, 1, -0.002)]
    public void APointInTheGroundLeavesByTheNearestFace(double x, double z, double normalX, double normalZ, double gap)
    {
        var kinematics = new Kinematics(new(Solid(ShapeKind.Sphere, new(0.001, 0.001, 0.001))));
        kinematics.Place([x, 0, z, 1, 0, 0, 0]);

        var touches = new Collider(kinematics.Tree, new(Terrains["stairs"], seed: 1)).Find(kinematics, 0.001);

        var touch = Assert.Single(touches.ToArray());
        Assert.Equal(0, (touch.Normal - new Vec3(normalX, 0, normalZ)).Length, 1e-9);
        Assert.Equal(gap - 0.001, touch.Gap, 1e-9);
    }

    /// <summary>Points on a shape, up to 2 mm apart, from those of a grid on a cube.</summary>
    private static Vec3[] Skin(Shape shape)
    {
        const int Steps = 40;
        var size = shape.Size;
        var range = Enumerable.Range(-Steps, 2 * Steps + 1).Select(i => (double)i / Steps).ToArray();
        var cube =
            from a in range
            from b in range
            from side in new[] { -1.0, 1.0 }
            from point in new[] { new Vec3(a, b, side), new Vec3(a, side, b), new Vec3(side, a, b) }
            select point;
        return [.. cube.Select(point => shape.Kind switch
        {
            ShapeKind.Box => Mat3.Diagonal(size) * point,
            ShapeKind.Cylinder => Mat3.Diagonal(size) * ((Ring(point) * point.Horizontal.Unit()) with { Z = point.Z }),
            ShapeKind.Capsule => Capsule(point),
            _ => Mat3.Diagonal(size) * point.Unit(),
        })];

        static double Ring(Vec3 point) => Math.Max(Math.Abs(point.X), Math.Abs(point.Y));

        // The cube's top and bottom become the caps, and its sides the tube.
        Vec3 Capsule(Vec3 point)
        {
            var (sin, cos) = double.SinCosPi(0.5 * Ring(point));
            return size.X * sin * point.Horizontal.Unit() + point.Z * (size.Z + size.X * cos) * Vec3.UnitZ;
        }
    }
}
