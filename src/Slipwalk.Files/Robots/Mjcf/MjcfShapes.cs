namespace Slipwalk.Files;

/// <summary>
/// Picks the geoms that become a robot's shapes. Every shape meets the ground, so a geom that the file's floor passes
/// through is left out wherever it might bear the robot. Elsewhere it stays, for the referee to judge strikes with.
/// </summary>
internal sealed class MjcfShapes(MjcfFile file, MjcfGeoms geoms, MjcfFloor floor, RobotBuilder robot)
{
    public void Add(IEnumerable<(int Body, Member Member)> members)
    {
        var all = members.Select(geom => new Geom(file.Resolve(geom.Member), geom.Member.Frame, geom.Body)).ToList();
        var colliding = all.FindAll(geom => floor.Collides(geom.Tag));

        // Some robots leave it to a scene's pairs to say which geoms collide. Those are the plain ones.
        if (colliding.Count == 0 && all.FindAll(geom => !geom.Tag.Has("mesh")) is [var first, ..] plain)
        {
            file.Input.Remark(first.Tag, "no geom is set to collide, so all but the meshes count as shapes");
            colliding = plain;
        }

        var last = colliding.LastOrDefault()?.Tag ?? file.Root;
        RobotLimits.Check(colliding.Count, RobotLimits.Shapes, "collision shapes", last);
        var shapes = colliding.ConvertAll(geom => (Geom: geom, Shape: ShapeOf(geom), IsMet: floor.Meets(geom.Tag)));
        var met = shapes.FindAll(entry => entry.IsMet);
        var metLinks = met.Select(entry => robot.LinkOf(entry.Geom.Body)).ToHashSet();
        var sole = floor.IsInFile ? met.Min(entry => Bottom(entry.Shape)) : null;
        foreach (var (geom, shape, isMet) in shapes)
        {
            if (!isMet && (metLinks.Contains(robot.LinkOf(geom.Body)) || Bottom(shape) <= sole))
            {
                file.Input.Remark(geom.Tag, $"by its masks and pairs {geom.Tag} meets no floor, and was left out");
            }
            else if (shape is null)
            {
                robot.LackMesh(geom.Body);
            }
            else
            {
                robot.AddShape(geom.Tag, shape);
            }
        }
    }

    private Shape? ShapeOf(Geom geom) => geoms.Collider(geom.Tag, geom.Frame, geom.Body, robot.WorldPose(geom.Body));

    private double? Bottom(Shape? shape) =>
        shape is null ? null : Outline.Bottom(Outline.Of(shape, robot.WorldPose(shape.Body)), Vec3.UnitZ);

    private sealed record Geom(Tag Tag, Pose Frame, int Body);
}
