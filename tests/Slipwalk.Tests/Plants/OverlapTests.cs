using static Slipwalk.Tests.Mechanisms;

namespace Slipwalk.Tests;

public class OverlapTests
{
    private static readonly Vec3[] Directions =
    [
        .. from i in Enumerable.Range(0, 20_000)
           let z = 2 * (i + 0.5) / 20_000 - 1
           select Math.Sqrt(1 - z * z) * Frame.At(i * Math.PI * (3 - Math.Sqrt(5))).Forward + z * Vec3.UnitZ,
    ];

    private readonly Random _random = new(1);

    /// <summary>
    /// The truth is the least overlap of the two shapes' shadows in many directions, which is a bound.
    /// </summary>
    [Fact]
    public void TheOverlapIsTheShortestMoveThatPartsAnyTwoShapes()
    {
        var (search, overlapping) = (new OverlapSearch(), 0);
        for (var trial = 0; trial < 180; trial++)
        {
            var (first, second) = (Draw(trial % 6), Draw(trial / 6 % 6));
            var bound = Directions.Min(direction => Shadow(first, direction) + Shadow(second, -direction));
            var direction = Vec3.UnitY;

            var found = search.Find((first, first.Pose), (second, second.Pose), enough: 0, ref direction);

            overlapping += found > 0 ? 1 : 0;
            Assert.InRange(found, bound - 0.002, Math.Max(bound + 0.0005, 0));
            Assert.Equal(found, Shadow(first, direction) + Shadow(second, -direction), 1e-12);
        }

        Assert.InRange(overlapping, 30, 150);
    }

    [Fact]
    public void AHullReachesAsFarAsItsPointsAndHoldsThemAll()
    {
        for (var trial = 0; trial < 40; trial++)
        {
            // Rounding puts many of the points into one plane or line, as a machined part has them.
            Vec3[] points = [.. Enumerable.Range(0, 64).Select(_ => trial % 2 == 0 ? Vector(0.1) : Rounded(Vector(2)))];
            var hull = Hull.Of(points);

            Assert.All(Directions[..^1].Chunk(200).Select(some => some[0]), direction =>
                Assert.Equal(points.Max(direction.Dot), direction.Dot(hull.Furthest(direction)), 1e-9));
            Assert.InRange(points.Max(point => hull.NearestFace(point).Distance), -1e-9, 1e-9);
            Assert.InRange(hull.Edges.Length, 1.5 * hull.Corners.Length - 3, 3 * hull.Corners.Length - 6);
        }

        static Vec3 Rounded(Vec3 point) =>
            0.05 * new Vec3(Math.Round(point.X), Math.Round(point.Y), Math.Round(point.Z));
    }

    [Fact]
    public void PassingOverDistantPairsMissesNoCollision()
    {
        var biped = Biped.Of(new() { Model = HardRobots.Clog }, new());
        var pairs = CollisionPairs.Of(biped.Skeleton.Physique, biped.StandingPose);
        var kinematics = new Kinematics(new(biped.Skeleton.Physique.Model));
        var (watcher, colliding) = (new CollisionReferee(kinematics, pairs), 0);

        for (var step = 0; step < 600; step++)
        {
            kinematics.Place(
                [.. biped.StandingPose.Select((at, i) => at + 0.9 * Math.Sin(0.003 * step * (i % 5 + 1)))]);
            var (kept, fresh) = (watcher.Find(), new CollisionReferee(kinematics, pairs).Find());

            Assert.Equal(fresh.OfLegs.Depth, kept.OfLegs.Depth, 5e-4);
            Assert.Equal(fresh.Other.Depth, kept.Other.Depth, 5e-4);
            colliding += fresh.OfLegs.Depth + fresh.Other.Depth > 0 ? 1 : 0;
        }

        Assert.InRange(colliding, 20, 580);
    }

    private static double Shadow(Solid solid, Vec3 direction) =>
        direction.Dot(solid.Pose.Position) + solid.Reach(solid.Pose.Rotation.ToLocal(direction));

    private Solid Draw(int kind)
    {
        var shape = Form((ShapeKind)kind, new(0.03, 0.02, 0.08), new(Vector(0.06), Quat.Turn(Vector(3)).ToMatrix()));
        var lopsided = Enumerable.Range(0, 30).Select(_ => Vector(0.04) + 0.02 * Vec3.UnitX);
        return new(shape.Kind == ShapeKind.Hull ? shape with { Points = [.. lopsided] } : shape);
    }

    private Vec3 Vector(double range) => range * new Vec3(Share(), Share(), Share());

    private double Share() => 2 * _random.NextDouble() - 1;
}
