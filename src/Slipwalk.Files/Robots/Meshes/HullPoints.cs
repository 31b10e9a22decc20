namespace Slipwalk.Files;

/// <summary>Picks a few of a mesh's vertices whose convex hull is close to that of them all.</summary>
internal static class HullPoints
{
    public const int CountMax = 64;

    /// <summary>The directions in which the outline of the underside is kept: one each 22.5°.</summary>
    private const int OutlineDirections = 16;

    /// <summary>The underside is what lies this close to the lowest point, as a share of the longest extent.</summary>
    private const double UndersideShare = 0.005;

    /// <summary>The directions in which the two hulls are compared: one each 9° or so.</summary>
    private const int ProbeCount = 512;

    private static readonly Vec3[] Axes = [Vec3.UnitX, -Vec3.UnitX, Vec3.UnitY, -Vec3.UnitY, Vec3.UnitZ, -Vec3.UnitZ];
    private static readonly Vec3[] Probes = [.. Enumerable.Range(0, ProbeCount).Select(Spiral)];

    /// <summary>A hull with its points, and with their greatest distances along its axes as its size.</summary>
    /// <param name="hull">The shape so far.</param>
    /// <param name="mesh">Its mesh.</param>
    /// <param name="body">Its body's frame in the world, which tells where a sole would be.</param>
    public static Shape Fill(Shape hull, Mesh mesh, in Pose body)
    {
        var up = (body * hull.Pose).Rotation.ToLocal(Vec3.UnitZ);
        var points = mesh.Vertices.Length <= CountMax ? mesh.Vertices : Pick(mesh.Vertices, up);
        return hull with { Points = points, Size = new(Reach(Vec3.UnitX), Reach(Vec3.UnitY), Reach(Vec3.UnitZ)) };

        double Reach(Vec3 axis) => points.Max(point => Math.Abs(axis.Dot(point)));
    }

    private static Vec3[] Pick(Vec3[] vertices, Vec3 up)
    {
        Vec3[] extents = [.. Axes.Select(axis => Farthest(vertices, axis))];
        var length = extents.Chunk(2).Select((ends, i) => (ends[0] - ends[1]).Dot(Axes[2 * i])).Max();
        List<Vec3> picked = [.. extents.Concat(Underside(vertices, up, UndersideShare * length)).Distinct()];

        // Each further point is the one that lies farthest outside those so far.
        Vec3[] targets = [.. Probes.Select(probe => Farthest(vertices, probe))];
        double[] gaps = [.. Probes.Select((probe, i) => picked.Min(point => probe.Dot(targets[i] - point)))];
        while (picked.Count < CountMax && gaps.Max() is > 0 and var widest)
        {
            picked.Add(targets[Array.IndexOf(gaps, widest)]);
            for (var i = 0; i < gaps.Length; i++)
            {
                gaps[i] = Math.Min(gaps[i], Probes[i].Dot(targets[i] - picked[^1]));
            }
        }

        return [.. picked];
    }

    /// <summary>The lowest point, and the outline of those that are nearly as low.</summary>
    private static Vec3[] Underside(Vec3[] vertices, Vec3 up, double depth)
    {
        var lowest = Farthest(vertices, -up);
        var low = Array.FindAll(vertices, vertex => up.Dot(vertex - lowest) <= depth);
        var level = Mat3.FromZ(up);
        var angles = Enumerable.Range(0, OutlineDirections).Select(i => 2 * Math.PI * i / OutlineDirections);
        var directions = angles.Select(angle => level * new Vec3(Math.Cos(angle), Math.Sin(angle), 0));
        return [lowest, .. directions.Select(direction => Farthest(low, direction))];
    }

    private static Vec3 Farthest(Vec3[] points, Vec3 direction)
    {
        var (best, reach) = (0, double.NegativeInfinity);
        for (var i = 0; i < points.Length; i++)
        {
            var distance = direction.Dot(points[i]);
            if (distance > reach)
            {
                (best, reach) = (i, distance);
            }
        }

        return points[best];
    }

    /// <summary>A point of Fibonacci's spiral, which covers the sphere evenly.</summary>
    private static Vec3 Spiral(int index)
    {
        var z = 1 - (2 * index + 1.0) / ProbeCount;
        var (sin, cos) = Math.SinCos(index * Math.PI * (3 - Math.Sqrt(5)));
        var radius = Math.Sqrt(1 - z * z);
        return new(radius * cos, radius * sin, z);
    }
}
