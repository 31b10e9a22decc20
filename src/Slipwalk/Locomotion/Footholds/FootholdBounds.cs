namespace Slipwalk;

/// <summary>The rectangle in which a foot may land, from the stance foot, m.</summary>
/// <param name="Frame">Its axes.</param>
/// <param name="Least">One corner in them.</param>
/// <param name="Most">The opposite one.</param>
internal readonly record struct FootholdBounds(Frame Frame, Vec3 Least, Vec3 Most)
{
    public static FootholdBounds None { get; } = Before(Frame.At(0), double.PositiveInfinity);

    /// <summary>Bounds that end at an obstacle, so far along a way.</summary>
    public static FootholdBounds Before(Frame way, double most) =>
        new(way, new(double.NegativeInfinity, double.NegativeInfinity, 0), new(most, double.PositiveInfinity, 0));

    /// <summary>Bounds that allow just one place.</summary>
    public static FootholdBounds At(Vec3 place) => new(Frame.At(0), place, place);

    /// <summary>The nearest place within them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 Clamp(Vec3 place)
    {
        var (along, across, _) = Frame.ToLocal(place);
        return Frame.ToWorld(
            double.MinNative(double.MaxNative(along, Least.X), Most.X),
            double.MinNative(double.MaxNative(across, Least.Y), Most.Y));
    }
}
