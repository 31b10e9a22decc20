namespace Slipwalk.Files;

/// <summary>
/// The forms in which a model keeps its numbers. A value in such a form passes through again unchanged, which is why a
/// robot that is written and read back is equal in every bit.
/// </summary>
internal static class Canonical
{
    /// <summary>How far from unit length or a right angle counts as there: some tens of rounding errors.</summary>
    private const double Rounding = 1e-14;

    /// <summary>Zero loses its sign, which sums do not keep.</summary>
    public static double Of(double number) => number == 0 ? 0 : number;

    public static Vec3 Of(Vec3 v) => new(Of(v.X), Of(v.Y), Of(v.Z));

    public static Mat3 Of(in Mat3 m) => new(Of(m.X), Of(m.Y), Of(m.Z));

    public static Pose Of(in Pose pose) => new(Of(pose.Position), Rotation(pose.Rotation.X, pose.Rotation.Y));

    public static Vec3 Unit(Vec3 v) => Of(Math.Abs(v.Length - 1) <= Rounding ? v : v.Unit());

    /// <summary>The rotation with its x along one vector, and its y towards another.</summary>
    public static Mat3 Rotation(Vec3 alongX, Vec3 towardsY)
    {
        var x = Unit(alongX);
        var y = Unit(towardsY);

        // A second pass removes what the first leaves of two vectors that are nearly parallel.
        for (var pass = 0; pass < 2 && Math.Abs(x.Dot(y)) > Rounding; pass++)
        {
            y = Unit(y - x.Dot(y) * x);
        }

        return new(x, y, Of(x.Cross(y)));
    }
}
