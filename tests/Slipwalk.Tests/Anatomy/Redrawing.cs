namespace Slipwalk.Tests;

/// <summary>Draws a robot in another way, as another maker or exporter might.</summary>
internal static class Redrawing
{
    /// <summary>
    /// The same robot with any origin and axes for each body, any order of each body's children, and each shape tilted
    /// by up to 1e-5 rad.
    /// </summary>
    /// <param name="model">A robot without keyframes, sites or tendons.</param>
    /// <param name="turn">How the whole of it is turned in its file.</param>
    /// <param name="random">The source of all the rest.</param>
    public static RobotModel Of(RobotModel model, Mat3 turn, Random random)
    {
        const double TiltMax = 1e-5;
        var parts = model.Parts;
        var order = Below(0).ToList();
        var jointOrder = order.SelectMany(body => Indices(parts.Joints.Count).Where(i => parts.Joints[i].Body == body))
            .ToList();

        // For each body, its old frame in its new one.
        Pose[] old = [.. parts.Bodies.Select(_ => new Pose(Vector(random), Rotation(random)))];
        return new(parts with
        {
            Bodies = [.. order.Select(index => Redrawn(parts.Bodies[index], index))],
            Joints = [.. jointOrder.Select(index => parts.Joints[index]).Select(joint => joint with
            {
                Body = order.IndexOf(joint.Body),
                Anchor = joint.Kind == JointKind.Free ? default : old[joint.Body] * joint.Anchor,
                Axis = old[joint.Body].Rotation * joint.Axis,
            })],
            Motors = [.. parts.Motors.Select(motor => motor with { Joint = jointOrder.IndexOf(motor.Joint) })],
            Shapes = [.. parts.Shapes.Shuffled(random).Select(shape => shape with
            {
                Body = order.IndexOf(shape.Body),
                Pose = old[shape.Body] * shape.Pose * new Pose(default, Mat3.About(Vector(random).Unit(), TiltMax)),
            })],
            Loops = [.. parts.Loops.Select(loop => new Loop(
                order.IndexOf(loop.BodyA),
                old[loop.BodyA] * loop.AnchorA,
                order.IndexOf(loop.BodyB),
                old[loop.BodyB] * loop.AnchorB))],
        });

        IEnumerable<int> Below(int body) => Indices(parts.Bodies.Count)
            .Where(child => parts.Bodies[child].Parent == body)
            .Shuffled(random)
            .SelectMany(Below)
            .Prepend(body);

        Body Redrawn(Body body, int index) => body with
        {
            Parent = order.IndexOf(body.Parent),
            Pose = (index == 0 ? new(default, turn) : old[body.Parent]) * body.Pose * old[index].Inverse,
            Centre = old[index] * body.Centre,
            Inertia = old[index].Rotation * body.Inertia * old[index].Rotation.Transposed,
        };
    }

    public static Mat3 Rotation(Random random) => Mat3.About(Vector(random).Unit(), Math.PI * random.NextDouble());

    private static IEnumerable<int> Indices(int count) => Enumerable.Range(0, count);

    private static List<T> Shuffled<T>(this IEnumerable<T> items, Random random) =>
        [.. items.OrderBy(_ => random.Next())];

    private static Vec3 Vector(Random random) =>
        new(2 * random.NextDouble() - 1, 2 * random.NextDouble() - 1, 2 * random.NextDouble() - 1);
}
