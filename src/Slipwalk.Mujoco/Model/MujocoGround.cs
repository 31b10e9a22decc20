using System.Xml.Linq;
using static Slipwalk.Mujoco.MjcfAttributes;

namespace Slipwalk.Mujoco;

/// <summary>A square of the true ground as MuJoCo's shapes: a plane, boxes or a height field.</summary>
/// <param name="ground">The true ground.</param>
/// <param name="origin">The square's middle, which is the origin of MuJoCo's world.</param>
/// <param name="range">Half its side, m.</param>
internal sealed class MujocoGround(Ground ground, Vec3 origin, double range)
{
    /// <summary>How far the boxes may lie from a profile, m. It lets a finely sampled one have few.</summary>
    private const double Tolerance = 0.0002;

    /// <summary>A profile that needs more boxes than this is rough, and a height field is cheaper.</summary>
    private const int PiecesMax = 200;

    /// <summary>The most points that one box replaces. The check of a longer run would take too long.</summary>
    private const int RunMax = 1000;

    /// <summary>The thickest and the thinnest slab under a slope, m. Nothing passes through 4 mm in a step.</summary>
    private const double SlabMax = 0.128, SlabMin = 0.004;

    /// <summary>
    /// The sections of an MJCF file, and the size of a height field's cells, which is infinite without one. A field's
    /// samples go into a file of their own in a folder.
    /// </summary>
    public (XElement[] Sections, double Cell) Write(string folder)
    {
        var corner = new Vec3(range, range, 0);
        if (ground.Survey(origin - corner, origin + corner, alongX: false).Steepest == 0)
        {
            return Whole([new("geom", Text("type", "plane"), Numbers("size", 0, 0, 1))]);
        }

        var points = ground is { Surface: Profile profile, NoiseSpacing: null } ? Outline(profile) : null;
        if (points?.Count <= PiecesMax)
        {
            var bottom = points.Min(point => point.Z) - range;
            return Whole(points.Zip(points.Skip(1)).SelectMany(ends => Piece(ends.First, ends.Second, bottom)));
        }

        return new MujocoField(ground, origin, range).Write(folder);
    }

    private static (XElement[], double) Whole(IEnumerable<XElement> geoms) =>
        ([new("worldbody", geoms)], double.PositiveInfinity);

    /// <summary>Whether the line between two points passes near all those between them.</summary>
    private static bool IsStraight(ReadOnlySpan<Vec3> points)
    {
        var along = (points[^1] - points[0]).Unit();
        foreach (var point in points[1..^1])
        {
            var offset = point - points[0];
            var isBetween = offset.Dot(along) >= 0 && (points[^1] - point).Dot(along) >= 0;
            if (!isBetween || offset.Cross(along).Length > Tolerance)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The profile's corners within the square, from the origin.</summary>
    private List<Vec3> Outline(Profile profile)
    {
        var part = (Profile)profile.Cut(Box.Around(origin, range), -origin);
        Vec3[] points =
        [
            new(-range, 0, part.Z[0]),
            .. Enumerable.Range(0, part.X.Length).Select(i => new Vec3(part.X[i], 0, part.Z[i])),
            new(range, 0, part.Z[^1]),
        ];

        List<Vec3> corners = [points[0]];
        for (int first = 0, last = 2; last < points.Length; last++)
        {
            if (last - first > RunMax || !IsStraight(points.AsSpan(first..(last + 1))))
            {
                first = last - 1;
                corners.Add(points[first]);
            }
        }

        return [.. corners, points[^1]];
    }

    /// <summary>
    /// The ground under one straight piece. Its sides are upright, so it juts into no gap or lower step.
    /// </summary>
    private IEnumerable<XElement> Piece(Vec3 from, Vec3 to, double bottom)
    {
        if (to.X - from.X < Tolerance / 2)
        {
            yield break;
        }

        var (low, high) = from.Z < to.Z ? (from, to) : (to, from);
        if (high.Z - low.Z < Tolerance / 2)
        {
            yield return Block(from.X, to.X, 0.5 * (from.Z + to.Z), bottom);
            yield break;
        }

        yield return Slab(from, to);

        // Where the ground drops away from either end, a thin wall is the riser's face.
        var wall = Math.Min(SlabMin, to.X - from.X);
        var inward = wall / (to.X - from.X) * (to - from);
        foreach (var (end, inside) in new[] { (from, from + inward), (to, to - inward) })
        {
            var beyond = end - Math.CopySign(Tolerance, inside.X - end.X) * Vec3.UnitX;
            if (ground.Depth(origin + beyond) < -SlabMin)
            {
                yield return Block(end.X, inside.X, Math.Min(end.Z, inside.Z), bottom);
            }
        }
    }

    private XElement Block(double x1, double x2, double top, double bottom) => Brick(
        new(new(0.5 * (x1 + x2), 0, 0.5 * (top + bottom)), Mat3.Identity), Math.Abs(x2 - x1), top - bottom);

    /// <summary>The thickest slab under a slope whose lower corners stay in the ground.</summary>
    private XElement Slab(Vec3 from, Vec3 to)
    {
        var along = (to - from).Unit();
        var up = along.Cross(Vec3.UnitY);
        var thickness = SlabMax;
        while (thickness > SlabMin && ground.Depth(origin + from - thickness * up) is var first
            && Math.Min(first, ground.Depth(origin + to - thickness * up)) < 0)
        {
            thickness /= 2;
        }

        var pose = new Pose(0.5 * (from + to - thickness * up), new(along, Vec3.UnitY, up));
        return Brick(pose, (to - from).Length, thickness);
    }

    private XElement Brick(in Pose pose, double length, double height) =>
        new("geom", Text("type", "box"), Placed(pose), Numbers("size", length / 2, range, height / 2));
}
