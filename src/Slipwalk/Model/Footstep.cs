namespace Slipwalk;

/// <summary>Where to put a foot.</summary>
/// <param name="X">The x of the middle of its sole, m.</param>
/// <param name="Y">Its y, m.</param>
/// <param name="HeadingDeg">Where the toe points, in degrees from x towards y; -360 to 360.</param>
public readonly record struct Footstep(double X, double Y, double HeadingDeg)
{
    /// <summary>A foot that lands within this distance has hit it, m.</summary>
    internal const double HitWithin = 0.02;

    internal Vec3 Place => new(X, Y, 0);

    /// <summary>rad.</summary>
    internal double Heading => double.DegreesToRadians(HeadingDeg);

    internal static Footstep At(Vec3 place, double heading) => new(place.X, place.Y, double.RadiansToDegrees(heading));

    /// <summary>The leg on whose side of a place it lies.</summary>
    internal Side SideFrom(Vec3 place) => Frame.At(Heading).ToLocal(Place - place).Y > 0 ? Side.Left : Side.Right;

    /// <summary>The same, moved ahead and to its left, m.</summary>
    internal Footstep Moved(double ahead, double left)
    {
        var (x, y, _) = Place + Frame.At(Heading).ToWorld(ahead, left);
        return this with { X = x, Y = y };
    }

    internal void Validate(string key)
    {
        new Waypoint(X, Y).Validate(key);
        Require.Within($"{key}.2", HeadingDeg, -360, 360);
    }
}
