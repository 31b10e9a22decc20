namespace Slipwalk;

/// <summary>A spatial inertia about the origin.</summary>
/// <param name="Mass">kg.</param>
/// <param name="Moment">The mass times its centre, kg m.</param>
/// <param name="Diagonal">The rotational inertia's xx, yy and zz, kg m².</param>
/// <param name="Products">Its yz, xz and xy, kg m².</param>
internal readonly record struct Inertia(double Mass, Vec3 Moment, Vec3 Diagonal, Vec3 Products)
{
    public Vec3 Centre => Mass > 0 ? 1 / Mass * Moment : default;

    /// <summary>The rotational inertia about the centre of mass.</summary>
    public Mat3 Central
    {
        get
        {
            var point = Of(Mass, Centre, default, default);
            var (d, p) = (Diagonal - point.Diagonal, Products - point.Products);
            return new(new(d.X, p.Z, p.Y), new(p.Z, d.Y, p.X), new(p.Y, p.X, d.Z));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Inertia operator +(in Inertia a, in Inertia b) =>
        new(a.Mass + b.Mass, a.Moment + b.Moment, a.Diagonal + b.Diagonal, a.Products + b.Products);

    /// <summary>The momentum of a motion.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Spatial operator *(in Inertia i, in Spatial motion)
    {
        var (w, d, p) = (motion.Angular, i.Diagonal, i.Products);
        var spin = new Vec3(
            d.X * w.X + p.Z * w.Y + p.Y * w.Z,
            p.Z * w.X + d.Y * w.Y + p.X * w.Z,
            p.Y * w.X + p.X * w.Y + d.Z * w.Z);
        return new(spin + i.Moment.Cross(motion.Linear), i.Mass * motion.Linear + w.Cross(i.Moment));
    }

    /// <summary>Of a mass at a centre, whose inertia about that centre is given in turned axes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Inertia Of(double mass, Vec3 centre, in Mat3 axes, in Mat3 central)
    {
        // R I Rᵀ is the sum of the outer products of the columns of R I and R.
        var (a, b, c) = (axes * central.X, axes * central.Y, axes * central.Z);
        var h = mass * centre;
        var (xx, yy, zz) = (h.X * centre.X, h.Y * centre.Y, h.Z * centre.Z);
        var diagonal = new Vec3(
            a.X * axes.X.X + b.X * axes.Y.X + c.X * axes.Z.X + yy + zz,
            a.Y * axes.X.Y + b.Y * axes.Y.Y + c.Y * axes.Z.Y + xx + zz,
            a.Z * axes.X.Z + b.Z * axes.Y.Z + c.Z * axes.Z.Z + xx + yy);
        var products = new Vec3(
            a.Y * axes.X.Z + b.Y * axes.Y.Z + c.Y * axes.Z.Z - h.Y * centre.Z,
            a.X * axes.X.Z + b.X * axes.Y.Z + c.X * axes.Z.Z - h.X * centre.Z,
            a.X * axes.X.Y + b.X * axes.Y.Y + c.X * axes.Z.Y - h.X * centre.Y);
        return new(mass, h, diagonal, products);
    }
}
