using Slipwalk.Cli;
using Slipwalk.Files;
using Slipwalk.Pages;

namespace Slipwalk.Tests;

public class ThinningTests
{
    [Fact]
    public void ABallStaysRoundAndClosed()
    {
        var ball = Thinning.Of(Cube(20, point => point.Unit()), 600);

        Assert.InRange(ball.Corners.Length / 3, 598, 600);
        Assert.All(ball.Vertices, point => Assert.InRange(point.Length, 0.98, 1.0001));
        Assert.All(Triangles(ball), t => Assert.InRange((t[1] - t[0]).Cross(t[2] - t[0]).Unit().Dot(t[0]), 0.9, 1));
        Assert.Equal(ball.Corners.Length / 6 + 2, ball.Vertices.Length);
    }

    [Fact]
    public void ABoxKeepsItsEdgesAndCorners()
    {
        var box = Thinning.Of(Cube(16, point => point), 40);

        Assert.InRange(box.Corners.Length / 3, 12, 40);
        Assert.Equal(24, box.Area, 1e-9);
        Assert.Equal(8, box.Weigh(MeshInertia.Exact).Mass, 1e-9);
    }

    [Fact]
    public void AnOpenSheetKeepsItsOutline()
    {
        var cube = Cube(16, point => point);
        var sheet = Thinning.Of(cube with { Corners = cube.Corners[..(cube.Corners.Length / 6)] }, 20);

        Assert.InRange(sheet.Corners.Length / 3, 2, 20);
        Assert.Equal(4, sheet.Area, 1e-9);
    }

    [Fact]
    public void AMeshWithinItsShareKeepsEveryTriangle()
    {
        var ball = Cube(4, point => point.Unit());

        Assert.Equal(Triangles(ball), Triangles(Thinning.Of(ball, 1000)));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(50)]
    public void AnyTangleEndsWithinItsShare(int share)
    {
        var random = new Random(share);
        Vec3[] points = [.. new Vec3[200].Select(_ => new Vec3(random.Next(9), random.Next(9), random.Next(3)))];
        var tangle = new Mesh(points, [.. Enumerable.Range(0, 3000).Select(_ => random.Next(points.Length))]);

        Assert.InRange(Thinning.Of(tangle, share).Corners.Length / 3, 0, share);
    }

    [Fact]
    public void ARobotsMeshesShareOneBudgetAndAreKeptOnce()
    {
        var tree = new Tree(RobotFile.Parse(Examples.Text("robots/humanoid.xml")).Model);
        var shape = new Shape(Body: 0, ShapeKind.Hull, Pose.Identity, default);
        var (fine, plain) = (Cube(20, point => point.Unit()), Cube(1, point => point));
        Visual[] visuals = [.. Enumerable.Repeat(new Visual(shape, fine, null), 100), new(shape, plain, null)];

        var skins = new Skins(tree, visuals);

        var counts = skins.Meshes.Select(mesh => mesh.Corners.Count / 3).ToList();
        Assert.Equal((2, 12), (counts.Count, counts[1]));
        var drawn = skins.Pieces.Sum(piece => counts[piece.Mesh!.Value]);
        Assert.InRange(drawn, 0.99 * Skins.TrianglesMax, Skins.TrianglesMax);
    }

    private static IEnumerable<Vec3[]> Triangles(Mesh mesh) => mesh.Corners.Select(i => mesh.Vertices[i]).Chunk(3);

    /// <summary>A cube from -1 to 1 with its points moved, whose triangles share none of them.</summary>
    private static Mesh Cube(int cells, Func<Vec3, Vec3> move)
    {
        (int U, int V)[] square = [(0, 0), (1, 0), (1, 1), (0, 0), (1, 1), (0, 1)];
        Vec3[] points =
        [
            .. from axis in Enumerable.Range(0, 3)
               from side in (int[])[1, -1]
               from cell in Enumerable.Range(0, cells * cells)
               from corner in square
               let u = side * (2 * (cell % cells + corner.U) - cells) / (double)cells
               let v = (2 * (cell / cells + corner.V) - cells) / (double)cells
               select move(axis == 0 ? new(side, u, v) : axis == 1 ? new(v, side, u) : new(u, v, side)),
        ];
        return new(points, [.. Enumerable.Range(0, points.Length)]);
    }
}
