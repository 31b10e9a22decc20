namespace Slipwalk;

/// <summary>Finds the face on which a foot's shapes rest, though a file's pose may tilt it.</summary>
/// <param name="beads">The outline of those shapes.</param>
/// <param name="flatness">Points within this of the lowest one bear weight, m.</param>
internal sealed class Underside(List<Bead> beads, double flatness)
{
    /// <summary>The most that a file's pose is taken to pitch and roll a sole, rad.</summary>
    private const double PitchMax = 1.2, RollMax = 0.3;

    /// <summary>A tilted face is the sole only if it is this many times as long as the level one.</summary>
    private const double TiltGain = 1.3;

    /// <summary>The least turn from one face to the next, rad, which bounds the search.</summary>
    private const double TurnMin = 0.002;

    /// <summary>A face that lies level to within this share of the flatness is left as it lies.</summary>
    private const double LevelShare = 0.05;

    /// <summary>The beads that bear weight on ground of a normal.</summary>
    public List<Bead> Bearing(Vec3 up)
    {
        var bottom = Outline.Bottom(beads, up);
        return beads.FindAll(bead => -bead.Reach(-up) <= bottom + flatness);
    }

    /// <summary>
    /// The face's axes. On a splayed leg it is sought from the leg's plane and from the level, and lies along that
    /// plane or along the figure, whichever fits it more closely.
    /// </summary>
    /// <param name="plane">The axes in which the foot swings.</param>
    public Mat3 Face(Mat3 plane)
    {
        var level = RestFrom(Mat3.Identity);
        if (plane == Mat3.Identity)
        {
            return level;
        }

        Mat3[] faces = [Along(level.Z), Along(RestFrom(plane).Z)];
        return faces.Where(axes => TiltGain * Area(axes) >= faces.Max(Area)).MinBy(axes => Unevenness(axes.Z));

        Mat3 Along(Vec3 normal) => new[] { Mat3.FromZ(normal, plane.X), Mat3.FromZ(normal, Vec3.UnitX) }.MinBy(Area);
    }

    private Mat3 RestFrom(Mat3 start)
    {
        var pitched = Mat3.FromZ(Rest(start.X, start.Z, PitchMax), start.X);
        return Mat3.FromZ(Levelled(Rest(pitched.Y, pitched.Z, RollMax)), pitched.X);
    }

    /// <summary>That of the rectangle around the bearing beads, in which a line has a little width, m².</summary>
    private double Area(Mat3 axes)
    {
        var bearing = Bearing(axes.Z);
        var (along, across) = (Outline.Span(bearing, axes.X), Outline.Span(bearing, axes.Y));
        return (along.Most - along.Least) * (across.Most - across.Least + flatness);
    }

    /// <summary>How far the highest of the bearing beads is off the ground, m.</summary>
    private double Unevenness(Vec3 up) => Bearing(up).Max(bead => -bead.Reach(-up)) - Outline.Bottom(beads, up);

    /// <summary>The exact normal of a plane face that is tilted by too little for <see cref="Rest"/> to see.</summary>
    private Vec3 Levelled(Vec3 up)
    {
        var points = Bearing(up).ConvertAll(bead => bead.Centre - bead.Radius * up);
        var along = points.Select(point => point - points[0]).MaxBy(way => way.Length);
        var spanned = points.Select(point => along.Cross(point - points[0])).MaxBy(product => product.Length);
        var normal = Math.CopySign(1, spanned.Dot(up)) * spanned.Unit();
        var isFace = normal.Dot(up) > Math.Cos(RollMax) && Bearing(normal).Count == points.Count;
        var level = LevelShare * flatness;
        return isFace && Unevenness(up) > level && Unevenness(normal) < level ? normal : up;
    }

    /// <summary>The upward normal of the longest face on which beads can rest, when tilted along one axis.</summary>
    private Vec3 Rest(Vec3 along, Vec3 up, double tiltMax)
    {
        // Each turn of the line under the beads about its last point of contact finds the next face.
        var best = (Up: up, Score: TiltGain * Extent(up) + flatness);
        foreach (var sense in (int[])[-1, 1])
        {
            var angle = 0.0;
            while ((angle += NextFace(Normal(sense * angle), sense)) < tiltMax)
            {
                var score = Extent(Normal(sense * angle)) * Math.Cos(angle);
                best = score > best.Score ? (Normal(sense * angle), score) : best;
            }
        }

        return best.Up;

        Vec3 Normal(double angle) => Math.Cos(angle) * up - Math.Sin(angle) * along;

        Vec3 Tangent(Vec3 normal) => normal.Dot(up) * along - normal.Dot(along) * up;

        double Extent(Vec3 normal)
        {
            var (least, most) = Outline.Span(Bearing(normal), Tangent(normal));
            return most - least;
        }

        double NextFace(Vec3 normal, int sense)
        {
            var onwards = sense * Tangent(normal);
            var bottom = Outline.Bottom(beads, normal);
            var pivot = beads.Where(bead => Lift(bead) < Vec3.Tiny).Max(bead => bead.Centre.Dot(onwards));
            var ahead = beads.Where(bead => bead.Centre.Dot(onwards) > pivot + Vec3.Tiny);
            var turns = ahead.Select(bead => Math.Atan2(Lift(bead), bead.Centre.Dot(onwards) - pivot));
            return Math.Max(turns.DefaultIfEmpty(tiltMax).Min(), TurnMin);

            double Lift(Bead bead) => -bead.Reach(-normal) - bottom;
        }
    }
}
