namespace Slipwalk.Files;

/// <summary>A mass, its centre, and its inertia about that centre.</summary>
internal readonly record struct Lump(double Mass, Vec3 Centre, Mat3 Inertia)
{
    /// <summary>Jacobi's method doubles its digits with each sweep, so this many leave only rounding.</summary>
    private const int Sweeps = 8;

    /// <summary>The same mass, seen from an outer frame.</summary>
    public static Lump operator *(in Pose pose, in Lump lump) =>
        new(lump.Mass, pose * lump.Centre, Slipwalk.Inertia.Of(0, default, pose.Rotation, lump.Inertia).Central);

    public static Lump operator *(double scale, in Lump lump) =>
        new(scale * lump.Mass, lump.Centre, scale * lump.Inertia);

    public static Lump Sum(IEnumerable<Lump> lumps)
    {
        Inertia sum = default;
        foreach (var lump in lumps)
        {
            sum += Slipwalk.Inertia.Of(lump.Mass, lump.Centre, Mat3.Identity, lump.Inertia);
        }

        return new(sum.Mass, sum.Centre, sum.Central);
    }

    public static Mat3 Tensor(double xx, double yy, double zz, double xy, double xz, double yz) =>
        new(new(xx, xy, xz), new(xy, yy, yz), new(xz, yz, zz));

    /// <summary>A solid of unit density, in its own frame, with a size as <see cref="Shape"/> has it.</summary>
    public static Lump Solid(ShapeKind kind, Vec3 size)
    {
        var (xx, yy, zz) = (size.X * size.X, size.Y * size.Y, size.Z * size.Z);
        var product = size.X * size.Y * size.Z;
        return kind switch
        {
            ShapeKind.Box => Spread(8 * product, xx / 3, yy / 3, zz / 3),
            ShapeKind.Cylinder => Spread(2 * Math.PI * product, xx / 4, yy / 4, zz / 3),
            ShapeKind.Capsule => Sum([Solid(ShapeKind.Cylinder, size), Caps(size.X, size.Z)]),
            _ => Spread(4 * Math.PI / 3 * product, xx / 5, yy / 5, zz / 5),
        };
    }

    /// <summary>The principal moments and their axes.</summary>
    public (Vec3 Moments, Mat3 Axes) Principal()
    {
        var (m, axes) = (Inertia, Mat3.Identity);
        for (var sweep = 0; sweep < Sweeps; sweep++)
        {
            Turn(Vec3.UnitZ, m.X.Y, m.X.X - m.Y.Y);
            Turn(Vec3.UnitX, m.Y.Z, m.Y.Y - m.Z.Z);
            Turn(Vec3.UnitY, m.Z.X, m.Z.Z - m.X.X);
        }

        return (new(m.X.X, m.Y.Y, m.Z.Z), axes);

        void Turn(Vec3 axis, double product, double difference)
        {
            var turn = Mat3.About(axis, product == 0 ? 0 : 0.5 * Math.Atan(2 * product / difference));
            m = turn.Transposed * m * turn;
            axes *= turn;
        }
    }

    /// <summary>Two half balls whose flat faces lie at ±z. Each has its centre 3/8 of the radius beyond.</summary>
    private static Lump Caps(double radius, double z)
    {
        var across = radius * radius / 5;
        return Spread(4 * Math.PI / 3 * Math.Pow(radius, 3), across, across, across + z * z + 0.75 * radius * z);
    }

    /// <summary>From the means of x², y² and z² over a symmetric solid.</summary>
    private static Lump Spread(double mass, double xx, double yy, double zz) =>
        new(mass, default, mass * Mat3.Diagonal(new(yy + zz, xx + zz, xx + yy)));
}
