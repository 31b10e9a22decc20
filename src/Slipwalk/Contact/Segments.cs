namespace Slipwalk;

/// <summary>Geometry of straight lines between two points.</summary>
internal static class Segments
{
    /// <summary>Lines whose angle has a smaller square than this are parallel.</summary>
    private const double Parallel = 1e-12;

    /// <summary>The shares of the way along two segments at which they are nearest (Ericson, 2005, 5.1.9).</summary>
    public static (double First, double Second) Nearest(Vec3 from, Vec3 along, Vec3 otherFrom, Vec3 otherAlong)
    {
        var offset = from - otherFrom;
        var (a, b, e) = (along.Dot(along), along.Dot(otherAlong), otherAlong.Dot(otherAlong));
        var (c, f) = (along.Dot(offset), otherAlong.Dot(offset));
        var determinant = a * e - b * b;
        var first = determinant > Parallel * a * e ? Share(b * f - c * e, determinant) : 0;
        var second = Share(b * first + f, e);
        return (second is > 0 and < 1 ? first : Share(b * second - c, a), second);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Share(double part, double whole) => part <= 0 ? 0 : part >= whole ? 1 : part / whole;
}
