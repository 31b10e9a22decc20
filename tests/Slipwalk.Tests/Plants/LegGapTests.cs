namespace Slipwalk.Tests;

public class LegGapTests
{
    /// <summary>
    /// The truth is the least overlap of the two shapes' shadows in 20,000 directions, which is a bound.
    /// </summary>
    [Fact]
    public void TheOverlapIsTheShortestMoveThatPartsAnyTwoShapes()
    {
        const int Directions = 20_000;
        var directions = Enumerable.Range(0, Directions)
            .Select(i => (Z: (i + 0.5) / Directions, Around: Frame.At(i * Math.PI * (3 - Math.Sqrt(5)))))
            .Select(at => Math.Sqrt(1 - at.Z * at.Z) * at.Around.Forward + at.Z * Vec3.UnitZ)
            .ToArray();
        var random = new Random(1);
        var overlapping = 0;

        for (var trial = 0; trial < 150; trial++)
        {
            Shape[] shapes = [Draw(trial % 5, body: 0), Draw(trial / 5 % 5, body: 1)];
            var apart = shapes[1].Pose.Position - shapes[0].Pose.Position;
            var bound = directions.Min(direction =>
                shapes.Sum(shape => shape.Reach(shape.Pose.Rotation.ToLocal(direction)))
                - Math.Abs(direction.Dot(apart)));

            var found = Overlap(shapes);

            overlapping += found > 0 ? 1 : 0;
            Assert.InRange(found, bound > LegGap.OverlapMax + 0.002 ? bound - 0.002 : 0, Math.Max(1.1 * bound, 0));
        }

        Assert.InRange(overlapping, 30, 120);

        Shape Draw(int kind, int body) =>
            new(body, (ShapeKind)kind, new(Vector(0.06), Quat.Turn(Vector(3)).ToMatrix()), new(0.03, 0.02, 0.08));

        Vec3 Vector(double range) => range * new Vec3(Share(), Share(), Share());

        double Share() => 2 * random.NextDouble() - 1;
    }

    /// <summary>Puts the second shape on a slide, on which it stands far from the first.</summary>
    private static double Overlap(Shape[] shapes)
    {
        var slider = Mechanisms.OnAnvil(Mechanisms.Wheel("name='drive' type='slide'"));
        var kinematics = new Kinematics(new(new(slider.Parts with { Shapes = shapes })));
        var leg = Biped.Of(new() { Model = Mechanisms.Humanoid }, new()).Skeleton.Legs[0];
        Leg[] legs = [leg with { Shapes = [0] }, leg with { Shapes = [1] }];
        var gap = new LegGap(kinematics.Tree, legs, [0, 0, 0, 1, 0, 0, 0, 5]);
        kinematics.Place([0, 0, 0, 1, 0, 0, 0, 0]);
        return gap.Deepest(kinematics);
    }
}
