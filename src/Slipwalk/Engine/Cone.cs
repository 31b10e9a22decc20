namespace Slipwalk;

/// <summary>
/// One contact with dry friction, in axes whose z is the normal: it parts without an impulse, or sticks with one inside
/// the friction cone, or slides with the one on that cone that opposes the sliding most.
/// </summary>
internal struct Cone
{
    public Vec3 Impulse;

    /// <summary>The speed at which the ground gives way to each unit of impulse.</summary>
    public double Softness;

    /// <summary>The point's change of velocity for each unit of impulse, with that softness.</summary>
    public Mat3 Mobility;

    private Mat3 _inertia;
    private double _normalInertia;
    private double _slidingInertia;

    public void SetMobility(in Mat3 mobility, double friction)
    {
        Mobility = mobility + Softness * Mat3.Identity;
        var (x, y, z) = Mobility;
        _inertia = 1 / x.Dot(y.Cross(z)) * new Mat3(y.Cross(z), z.Cross(x), x.Cross(y));

        // The friction that comes with a normal impulse may lift the point too, and without this term they overshoot.
        _normalInertia = 1 / (z.Z + friction * z.Horizontal.Length);

        // One number for both directions keeps the friction opposite to the sliding. This one never overshoots.
        _slidingInertia = 1 / (Math.Max(x.X, y.Y) + Math.Abs(x.Y));
    }

    /// <summary>A better impulse, given the point's velocity with the present one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vec3 Improve(Vec3 velocity, FrictionCone friction)
    {
        velocity += Softness * Impulse;
        var sticking = Impulse - _inertia * velocity;
        if (friction.Holds(sticking))
        {
            return sticking;
        }

        var normal = Impulse.Z - _normalInertia * velocity.Z;
        if (normal <= 0)
        {
            return default;
        }

        var sliding = velocity + (normal - Impulse.Z) * Mobility.Z;
        return friction.Nearest(Impulse - _slidingInertia * sliding, normal);
    }
}
