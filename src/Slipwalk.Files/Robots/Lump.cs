namespace Slipwalk.Files;

/// <summary>A mass, its centre, and its inertia about that centre.</summary>
internal readonly record struct Lump(double Mass, Vec3 Centre, Mat3 Inertia)
{
    /// <summary>Jacobi's method doubles its digits with each sweep, so this many leave only rounding.</summary>
    private const int Sweeps = 8;

    /// <summary>The exponent with which Thomsen's formula gives any ellipsoid's area to within 1.1%.</summary>
    private const double ThomsenPower = 1.6075;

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

    /// <summary>The surface of such a solid, at a unit mass for each unit of area.</summary>
    public static Lump Shell(ShapeKind kind, Vec3 size)
    {
        var (x, y, z) = size;
        var tube = Spread(4 * Math.PI * x * z, x * x / 2, x * x / 2, z * z / 3);
        return kind switch
        {
            ShapeKind.Box => Sum(
            [
                Spread(8 * y * z, x * x, y * y / 3, z * z / 3),
                Spread(8 * z * x, x * x / 3, y * y, z * z / 3),
                Spread(8 * x * y, x * x / 3, y * y / 3, z * z),
            ]),
            ShapeKind.Cylinder => Sum([tube, Spread(2 * Math.PI * x * x, x * x / 4, x * x / 4, z * z)]),

            // Each half of a hollow ball has its centre at half the radius.
            ShapeKind.Capsule =>
                Sum([tube, Spread(4 * Math.PI * x * x, x * x / 3, x * x / 3, x * x / 3 + z * z + x * z)]),
            _ => EllipsoidShell(x, y, z),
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

    /// <summary>
    /// As MuJoCo has it: the area by Thomsen's formula, spread as the layer that a solid gains when each radius grows
    /// alike.
    /// </summary>
    private static Lump EllipsoidShell(double x, double y, double z)
    {
        var mean = new[] { x * y, y * z, z * x }.Average(product => Math.Pow(product, ThomsenPower));
        var growth = 1 / x + 1 / y + 1 / z;
        return Spread(4 * Math.PI * Math.Pow(mean, 1 / ThomsenPower), Square(x), Square(y), Square(z));

        double Square(double radius) => (radius * radius + 2 * radius / growth) / 5;
    }

    /// <summary>From the means of x², y² and z² over a symmetric solid.</summary>
    private static Lump Spread(double mass, double xx, double yy, double zz) =>
        new(mass, default, mass * Mat3.Diagonal(new(yy + zz, xx + zz, xx + yy)));
}
