namespace Slipwalk;

/// <summary>A symmetric 6 × 6 matrix by its columns: the inertia of a body whose outer joints give way.</summary>
internal struct ArticulatedInertia
{
    private Six _0, _1, _2, _3, _4, _5;

    /// <summary>Adds that of a rigid body.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in Inertia rigid)
    {
        var (m, h, d, p) = rigid;
        _0 += new Six(d.X, p.Z, p.Y, 0, -h.Z, h.Y);
        _1 += new Six(p.Z, d.Y, p.X, h.Z, 0, -h.X);
        _2 += new Six(p.Y, p.X, d.Z, -h.Y, h.X, 0);
        _3 += new Six(0, h.Z, -h.Y, m, 0, 0);
        _4 += new Six(-h.Z, 0, h.X, 0, m, 0);
        _5 += new Six(h.Y, -h.X, 0, 0, 0, m);
    }

    /// <summary>The momentum of a motion.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Six Times(in Spatial motion) =>
        motion.Angular.X * _0 + motion.Angular.Y * _1 + motion.Angular.Z * _2
        + (motion.Linear.X * _3 + motion.Linear.Y * _4 + motion.Linear.Z * _5);

    /// <summary>Takes away the outer product of two vectors that are parallel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Release(in Six u, in Six w)
    {
        _0 -= u.A[0] * w;
        _1 -= u.A[1] * w;
        _2 -= u.B[0] * w;
        _3 -= u.B[1] * w;
        _4 -= u.C[0] * w;
        _5 -= u.C[1] * w;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in ArticulatedInertia other)
    {
        _0 += other._0;
        _1 += other._1;
        _2 += other._2;
        _3 += other._3;
        _4 += other._4;
        _5 += other._5;
    }
}
