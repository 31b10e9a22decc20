namespace Slipwalk;

/// <summary>
/// The rectangle of a sole in which the centre of pressure may lie, m. A line foot and a point foot are cases of it.
/// Its centre is the pendulum's pivot.
/// </summary>
/// <param name="Centre">How far that is ahead of the middle of the sole.</param>
/// <param name="HalfLength">Along the sole.</param>
/// <param name="HalfWidth">Across it.</param>
internal readonly record struct SupportPolygon(double Centre, double HalfLength, double HalfWidth)
{
    /// <summary>How far it reaches from its centre along a unit vector in the sole's frame, m.</summary>
    public double Extent(Vec3 direction) => Math.Abs(direction.X) * HalfLength + Math.Abs(direction.Y) * HalfWidth;

    /// <summary>The nearest point within a sole that points along a frame. Both count from the pivot.</summary>
    public Vec3 Clamp(Vec3 point, Frame sole)
    {
        var (along, across, _) = sole.ToLocal(point);
        return sole.ToWorld(Math.Clamp(along, -HalfLength, HalfLength), Math.Clamp(across, -HalfWidth, HalfWidth));
    }
}
