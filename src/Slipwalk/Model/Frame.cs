namespace Slipwalk;

/// <summary>The horizontal frame that turns with the heading: x along it, y to its left.</summary>
internal readonly record struct Frame(double Cos, double Sin)
{
    public Vec3 Forward => new(Cos, Sin, 0);

    public Vec3 Left => new(-Sin, Cos, 0);

    public static Frame At(double heading)
    {
        var (sin, cos) = Math.SinCos(heading);
        return new(cos, sin);
    }

    /// <summary>
    /// The frame whose x points along a vector's horizontal part, or along the world's x if it has none.
    /// </summary>
    public static Frame Along(Vec3 direction)
    {
        var length = direction.Horizontal.Length;
        return length > Vec3.Tiny ? new(direction.X / length, direction.Y / length) : new(1, 0);
    }

    /// <summary>The shortest turn from one heading to another, rad.</summary>
    public static double Turn(double from, double to) => Math.IEEERemainder(to - from, Math.Tau);

    public Vec3 ToLocal(Vec3 world) => new(Cos * world.X + Sin * world.Y, Cos * world.Y - Sin * world.X, 0);

    public Vec3 ToWorld(double forward, double left) =>
        new(Cos * forward - Sin * left, Sin * forward + Cos * left, 0);

    public Frame Turned(Frame by) => new(Cos * by.Cos - Sin * by.Sin, Sin * by.Cos + Cos * by.Sin);
}
