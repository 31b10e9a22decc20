namespace Slipwalk;

/// <summary>
/// One step of inverse kinematics for a leg: the change of its drives that moves its foot by a twist d against the
/// base, by damped least squares (Wampler, 1986). Turns that its sole does not have are left free.
/// <code>
/// Δq = (Jᵀ W² J + ε)⁻¹ Jᵀ W² d
/// </code>
/// </summary>
internal sealed class LegInverseKinematics
{
    /// <summary>The root of ε, as a share of the height. It calms a knee that is nearly straight.</summary>
    private const double DampingShare = 0.015;

    /// <summary>A turn counts as a shift at this share of the height.</summary>
    private const double Lever = 0.5;

    private readonly LegDynamics _legs;
    private readonly TrackedFoot _foot;
    private readonly Vec3 _levers;
    private readonly double _damping;
    private readonly Spatial[] _columns;
    private readonly double[] _factor;

    public LegInverseKinematics(Biped biped, LegDynamics legs, Side side)
    {
        (_legs, _foot) = (legs, legs.Feet[(int)side]);
        Drives = [.. biped.Legs.PlacingJoints[(int)side].Select(legs.Gearing.DriveOf)];
        _levers = Lever * biped.Height * biped.Skeleton.SoleFreedoms;
        _damping = Math.Pow(DampingShare * biped.Height, 2);
        (_columns, _factor) = (new Spatial[Drives.Length], new double[Drives.Length * Drives.Length]);
    }

    /// <summary>The leg's own drives, without the spare ones.</summary>
    public int[] Drives { get; }

    /// <summary>Takes the tick's pose from the legs' dynamics.</summary>
    public void Place()
    {
        for (var i = 0; i < Drives.Length; i++)
        {
            var axis = _legs.FootAxes[(int)_foot.Side][Drives[i]];
            _columns[i] = Weighed(axis with { Linear = axis.At(_foot.Sole.Position) });
        }

        DampedLeastSquares.Factor(_columns, _damping, _factor);
    }

    /// <summary>
    /// Writes the change of each of <see cref="Drives"/>, for a turn of the sole and a shift of its middle.
    /// </summary>
    public void Solve(in Spatial twist, Span<double> change)
    {
        var wanted = Weighed(twist);
        for (var i = 0; i < Drives.Length; i++)
        {
            change[i] = _columns[i].Dot(wanted);
        }

        Cholesky.Solve(_factor, change[..Drives.Length]);
    }

    private Spatial Weighed(in Spatial twist)
    {
        var turn = _foot.Sole.Rotation.ToLocal(twist.Angular);
        return twist with { Angular = new(_levers.X * turn.X, _levers.Y * turn.Y, _levers.Z * turn.Z) };
    }
}
