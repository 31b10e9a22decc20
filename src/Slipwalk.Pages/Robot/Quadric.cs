namespace Slipwalk.Pages;

/// <summary>A point's weighted squared distances from some planes, summed: p·Ap + 2 b·p + c.</summary>
internal readonly record struct Quadric(Mat3 A, Vec3 B, double C)
{
    public static Quadric operator +(in Quadric left, in Quadric right) =>
        new(left.A + right.A, left.B + right.B, left.C + right.C);

    /// <summary>That of the plane through a point, whose normal's length is its weight.</summary>
    public static Quadric OfPlane(Vec3 point, Vec3 normal)
    {
        if (normal.Length == 0)
        {
            return default;
        }

        var unit = 1 / normal.Length * normal;
        var offset = -unit.Dot(point);
        var square = new Mat3(unit.X * normal, unit.Y * normal, unit.Z * normal);
        return new(square, offset * normal, -offset * normal.Dot(point));
    }

    public double At(Vec3 point) => point.Dot(A * point + 2 * B) + C;
}
