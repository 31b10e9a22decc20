using System.Text;
using Slipwalk.Files;
using static Slipwalk.Tests.RobotText;

namespace Slipwalk.Tests;

public sealed class MeshTests : IDisposable
{
    private static readonly Vec3[] Corners = [default, new(1, 0, 0), new(0, 2, 0), new(0, 0, 3)];
    private static readonly int[][] Faces = [[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]];

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("binary", "foot.stl")]
    [InlineData("text", "foot.STL")]
    [InlineData("obj", "foot.obj")]
    public void EachFormatGivesAHullAndAMass(string format, string name)
    {
        _scratch.Write(name, Tetrahedron(format));
        var parts = Read($"file='{name}' scale='1 -1 2' refpos='1 0 0'", needsMass: true).Model.Parts;

        HashSet<Vec3> points = [new(-1, 0, 0), new(0, 0, 0), new(-1, -2, 0), new(-1, 0, 6)];
        Assert.Equal(points, [.. parts.Shapes[0].Points]);
        Assert.Equal(new(1, 2, 6), parts.Shapes[0].Size);
        Assert.Equal(2000, parts.Bodies[2].Mass, 1e-9);
        AssertNear(new(-0.75, -0.5, 1.5), parts.Bodies[2].Centre);
        Assert.Equal(2000 * 3.0 / 80 * (1 + 4), parts.Bodies[2].Inertia.Z.Z, 1e-9);
    }

    [Theory]
    [InlineData("other.stl", "", "is missing")]
    [InlineData("foot.stl", "", "is empty")]
    [InlineData("foot.dae", "<COLLADA/>", "is neither STL nor OBJ")]
    [InlineData("foot.stl", "version https://git-lfs.github.com/spec/v1", "is only a pointer of Git LFS")]
    [InlineData("foot.stl", "solid\nvertex 0 0 0\n", "is damaged")]
    [InlineData("foot.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 2 5", "is damaged")]
    [InlineData("foot.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 NaN", "is damaged")]
    [InlineData("foot.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 1 1 0", "has no thickness")]
    public void AMeshThatCannotBeHadStopsOnlyAMass(string name, string content, string cause)
    {
        _scratch.Write(name, content);
        var mesh = $"file='foot{Path.GetExtension(name)}'";
        var reading = Read(mesh);

        Assert.Empty(reading.Model.Parts.Shapes);
        Assert.Matches($"robot.xml:10: the mesh \"foot....\" {cause}, so", Assert.Single(reading.Remarks));
        var error = Assert.Throws<InputException>(() => Read(mesh, needsMass: true));
        Assert.EndsWith($"which {cause}; give its body an <inertial>", error.Cause);
        Assert.Equal(6, error.Line);
    }

    [Fact]
    public void ABinaryStlThatIsCutShortIsDamaged()
    {
        _scratch.Write("foot.stl", Tetrahedron("binary")[..^10]);

        Assert.Contains("is damaged", Assert.Single(Read("file='foot.stl'").Remarks));
    }

    [Theory]
    [InlineData("package://biped/meshes/left/foot.stl")]
    [InlineData("package://renamed/meshes/left/foot.stl")]
    [InlineData("model://biped/meshes/left/foot.stl")]
    [InlineData("file://$(find biped)/meshes/left/foot.stl")]
    [InlineData("$(find-pkg-share biped)/meshes/left/foot.stl")]
    [InlineData("package://biped/meshes/l%65ft/foot.stl")]
    [InlineData(@"..\Meshes\LEFT\Foot.STL")]
    [InlineData("file://../meshes/left/foot.stl")]
    public void AUrdfFindsItsMeshes(string name)
    {
        _scratch.Write("biped/meshes/left/foot.stl", Tetrahedron("binary"));
        var text = Urdf($"""
            <visual><geometry><mesh filename="gone.stl"/></geometry></visual>
            <collision><geometry><mesh filename="{name}"/></geometry></collision>
            """);
        var reading = RobotFile.Examine(_scratch.Write("biped/urdf/robot.urdf", text));

        Assert.Equal(4, Assert.Single(reading.Model.Parts.Shapes).Points.Count);
        Assert.Equal((2, 0), (reading.Files.Count, reading.Remarks.Count));
    }

    [Theory]
    [InlineData("package://renamed/robots/biped/meshes/left/foot.stl", "meshes/left/foot.stl")]
    [InlineData("package://biped/meshes/collision/foot.stl", "meshes/foot.stl")]
    [InlineData("package://other/meshes/foot.stl", "meshes/foot.stl")]
    [InlineData("/home/maker/foot.stl", "meshes/foot.stl")]
    public void ANamesakeIsNamedWhenItIsTaken(string name, string there)
    {
        _scratch.Write($"biped/{there}", Tetrahedron("binary"));
        _scratch.Write("biped/package.xml", "<package><name>biped</name></package>");
        var reading = RobotFile.Examine(_scratch.Write("biped/robot.urdf", Urdf(Collision(name))));

        Assert.Single(reading.Model.Parts.Shapes);
        Assert.EndsWith($"so \"{there}\" was taken", Assert.Single(reading.Remarks).Replace('\\', '/'));
    }

    [Theory]
    [InlineData("robot.urdf")]
    [InlineData("robot.xml")]
    public void MeshdirComesBeforeANamesakeBesideTheFile(string file)
    {
        const string Compiler = "<compiler meshdir='hulls'/>";
        var text = file == "robot.urdf"
            ? Urdf(Collision("foot.stl"), rest: $"<mujoco>{Compiler}</mujoco>")
            : Mjcf("<geom type='mesh' mesh='foot'/>", $"{Compiler}<asset><mesh file='foot.stl'/></asset>");
        _scratch.Write("foot.stl", Tetrahedron("binary"));
        Assert.Single(RobotFile.Examine(_scratch.Write(file, text)).Model.Parts.Shapes);

        _scratch.Write("hulls/foot.stl", Tetrahedron("binary"));
        var reading = RobotFile.Examine(_scratch[file]);

        Assert.Equal(("hulls", 0), (new FileInfo(reading.Files[1]).Directory!.Name, reading.Remarks.Count));
    }

    [Fact]
    public void AnObjMayContinueALine()
    {
        const string Triangles = "f 1 3 2\nf 1 2 \\\n4\nf 1 4 3\nf 2 3 4\\";
        _scratch.Write("foot.obj", "v 0 0 0\nv 1 \\\r\n0 0\nv 0 2 0\nv 0\\\n0 3\n" + Triangles);

        Assert.Equal(1000, Read("file='foot.obj'", needsMass: true).Model.Parts.Bodies[2].Mass, 1e-9);
    }

    [Fact]
    public void AHullKeepsTheExtentsAndTheSole()
    {
        // Half an egg on an oval sole, in a frame whose x points down.
        var random = new Random(1);
        Vec3[] vertices =
            [.. Enumerable.Range(0, 5000).Select(i => OnEgg(7 * random.NextDouble(), i % 2 * random.NextDouble()))];
        var frame = new Pose(default, Mat3.About(Vec3.UnitY, Math.PI / 2));

        var points = HullPoints.Fill(new(0, ShapeKind.Hull, frame, default), new(vertices, []), Pose.Identity).Points;

        Assert.Equal(HullPoints.CountMax, points.Distinct().Count());
        Assert.All([Vec3.UnitX, Vec3.UnitY, Vec3.UnitZ, -Vec3.UnitX], axis => Assert.Equal(0, Gap(points, axis)));
        for (var angle = 0.0; angle < 7; angle += 0.1)
        {
            var (sin, cos) = Math.SinCos(angle);
            Assert.InRange(Gap(points.Where(point => point.X > -1e-3), new(0, sin, cos)), 0, 0.003);
            Assert.InRange(Gap(points, new Vec3(-1, sin, cos).Unit()), 0, 0.003);
        }

        double Gap(IEnumerable<Vec3> kept, Vec3 direction) => vertices.Max(direction.Dot) - kept.Max(direction.Dot);

        static Vec3 OnEgg(double around, double up) =>
            Math.Sqrt(1 - up * up) * new Vec3(0, 0.04 * Math.Sin(around), 0.1 * Math.Cos(around))
            - 0.06 * up * Vec3.UnitX;
    }

    private static string Collision(string mesh) =>
        $"<collision><geometry><mesh filename='{mesh}'/></geometry></collision>";

    private static byte[] Tetrahedron(string format)
    {
        var corners = Faces.SelectMany(face => face).Select(index => Corners[index]).ToList();
        if (format == "binary")
        {
            var header = Encoding.ASCII.GetBytes("solid, as some exporters begin".PadRight(80));
            return [.. header, 4, 0, 0, 0, .. corners.Chunk(3).SelectMany(Triangle)];
        }

        string[] lines = format == "text"
            ? ["solid foot", .. corners.Select(v => $"  vertex {v.X} {v.Y} {v.Z}"), "endsolid foot"]
            : [.. Corners.Select(v => $"v {v.X} {v.Y} {v.Z}"), .. Faces.Select(Face)];
        return Encoding.ASCII.GetBytes(string.Join("\r\n", lines));

        static string Face(int[] face) => $"f {face[0] + 1}/1 {face[1] - 4} {face[2] + 1}//2";

        static byte[] Triangle(Vec3[] three) => [.. new byte[12], .. three.SelectMany(Singles), 0, 0];

        static IEnumerable<byte> Singles(Vec3 v) =>
            new[] { v.X, v.Y, v.Z }.SelectMany(x => BitConverter.GetBytes((float)x));
    }

    private RobotReading Read(string mesh, bool needsMass = false)
    {
        var body = $"<body>{(needsMass ? "" : Inertial)}<geom type='mesh' mesh='foot'/></body>";
        return RobotFile.Examine(_scratch.Write("robot.xml", Mjcf(body, $"<asset><mesh {mesh}/></asset>")));
    }
}
