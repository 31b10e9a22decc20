using Slipwalk.Files;
using static Slipwalk.Tests.RobotText;

namespace Slipwalk.Tests;

/// <summary>
/// The shapes and masses that an MJCF's geoms give. The system tests compare random ones with MuJoCo.
/// </summary>
public class MjcfGeomTests
{
    /// <summary>The corners of a box of 6 by 2 by 4, around (10, 0, 0).</summary>
    private const string Corners = "7 -1 -2  7 -1 2  7 1 -2  7 1 2  13 -1 -2  13 -1 2  13 1 -2  13 1 2";

    private const string Floor = "<worldbody><geom name='floor' type='plane' size='0 0 1' {0}/></worldbody>";

    [Theory]
    [InlineData("box", false, 1, 2, 3)]
    [InlineData("box", true, 1, 2, 3)]
    [InlineData("sphere", false, 2, 2, 2)]
    [InlineData("sphere", true, 3, 3, 3)]
    [InlineData("capsule", false, 1.5, 1.5, 2.25)]
    [InlineData("capsule", true, 2, 2, 1)]
    [InlineData("cylinder", true, 2, 2, 3)]
    public void AShapeIsFittedToItsMesh(string type, bool toBounds, double x, double y, double z)
    {
        var geom = $"<geom type='{type}' mesh='slab' fitscale='0.5' pos='0 0 1'/>";
        var shape = Parts(Mjcf(geom, $"<compiler fitaabb='{toBounds}'/>{Slab("")}")).Shapes[0];

        Assert.Equal(type, Spelling.Of(shape.Kind));
        AssertNear(0.5 * new Vec3(x, y, z), shape.Size);
        AssertNear(new(10, 0, 1), shape.Pose.Position);
        Assert.Equal(1, Math.Abs(shape.Pose.Rotation.Z.X), 1e-12);
    }

    [Theory]
    [InlineData("", "type='mesh' mesh='slab'", 48, 80)]
    [InlineData("inertia='convex'", "type='mesh' mesh='slab'", 48, 80)]
    [InlineData("", "type='box' mesh='slab' fitscale='0.5'", 6, 2.5)]
    [InlineData("inertia='shell'", "type='mesh' mesh='slab'", 88, 728.0 / 3)]
    [InlineData("", "type='box' size='3 1 2' shellinertia='true'", 88, 728.0 / 3)]
    [InlineData("", "size='1' shellinertia='true'", 4 * Math.PI, 8 * Math.PI / 3)]
    [InlineData("", "type='cylinder' size='1 1' zaxis='1 0 0' shellinertia='true'", 6 * Math.PI, 5 * Math.PI)]
    public void AMassComesFromPointsFitsAndShells(string mesh, string geom, double mass, double aboutX)
    {
        var body = Parts(Mjcf($"<body><geom {geom} density='1'/></body>", Slab(mesh))).Bodies[2];

        Assert.Equal(mass, body.Mass, 1e-9);
        Assert.Equal(aboutX, body.Inertia.X.X, 1e-9);
    }

    [Theory]
    [InlineData("<body><freejoint/><geom size='1' mass='6'/></body>", "", 5)]
    [InlineData("<body><geom type='plane'/><body><geom size='1' mass='2'/></body></body>", "", 10)]
    [InlineData("<body><geom size='1' mass='2'/></body>", "fusestatic='true'", 20)]
    [InlineData("<geom size='1' mass='2'/>", "", 20)]
    public void TheTotalMassIsThatOfTheWholeScene(string world, string compiler, double mass)
    {
        var text = Mjcf(sections: $"<compiler settotalmass='20' {compiler}/><worldbody>{world}</worldbody>");

        Assert.Equal(mass, RobotFile.Parse(text).Model.Mass, 1e-12);
    }

    [Theory]
    [InlineData(null, 1)]
    [InlineData("", 1)]
    [InlineData("contype='2' conaffinity='0'", 2)]
    [InlineData("conaffinity='3'", 1, 2)]
    public void AGeomThatTheFloorPassesThroughIsNoSole(string? floor, params int[] kept)
    {
        const string Geoms = "<geom size='1'/><body><geom size='2' contype='2' conaffinity='2'/></body>";
        var reading = RobotFile.Parse(Mjcf(Geoms, floor is null ? "" : Floor.Replace("{0}", floor)));

        Assert.Equal(kept, reading.Model.Parts.Shapes.Select(shape => (int)shape.Size.X));
        Assert.Equal(2 - kept.Length, reading.Remarks.Count(remark => remark.Contains("meets no floor")));
    }

    [Theory]
    [InlineData(0.5, true, 2)]
    [InlineData(3, true, 1)]
    [InlineData(3, false, 2)]
    public void OnAnotherLinkItStaysUnlessItHangsBelowTheFilesFloor(double radius, bool hasFloor, int shapes)
    {
        var text = Mjcf("<geom size='1'/>", hasFloor ? Floor.Replace("{0}", "") : "")
            .Replace("<freejoint/>", $"<freejoint/><geom size='{radius}' contype='2' conaffinity='2'/>");

        Assert.Equal(shapes, Parts(text).Shapes.Count);
    }

    private static string Slab(string more) => $"<asset><mesh name='slab' vertex='{Corners}' {more}/></asset>";
}
