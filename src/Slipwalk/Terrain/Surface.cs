namespace Slipwalk;

/// <summary>
/// The shape of some ground, without noise: a <see cref="Profile"/> or a <see cref="HeightGrid"/>. It is level beyond
/// its edges, never changes, and may be shared between threads.
/// </summary>
public abstract class Surface
{
    private Tuple<Vec3, Surface>? _lastMoved;

    private protected Surface()
    {
    }

    /// <summary>Level ground at z = 0.</summary>
    public static Surface Flat { get; } = new Profile([0], [0]);

    /// <summary>The corner of the bounding box with the least x, y and z, m. A profile's y is 0.</summary>
    public Vec3 Min { get; private protected set; }

    /// <summary>The opposite corner, m.</summary>
    public Vec3 Max { get; private protected set; }

    /// <summary>Where a walk starts unless told otherwise.</summary>
    internal abstract Waypoint DefaultStart { get; }

    /// <summary>Where it has a shape of its own.</summary>
    internal abstract Box Extent { get; }

    /// <summary>The height at (x, y), m. Exactly on a riser it is that of the side with greater x.</summary>
    public abstract double Height(double x, double y);

    /// <summary>This surface with its random parts drawn from a seed.</summary>
    internal virtual Surface Draw(long seed) => this;

    /// <summary>A copy of the part that spans a box, moved by an offset; null if that part has no data.</summary>
    internal abstract Surface? Cut(Box box, Vec3 offset);

    /// <summary>This surface moved. The last result is kept, so that the walks of a sweep share it.</summary>
    internal Surface Moved(Vec3 offset)
    {
        if (offset == default)
        {
            return this;
        }

        var moved = _lastMoved;
        if (moved?.Item1 != offset)
        {
            moved = new(offset, Cut(Box.Everywhere, offset)!);
            _lastMoved = moved;
        }

        return moved.Item2;
    }

    /// <summary>The height's gradient (h_x, h_y, 0).</summary>
    internal abstract Vec3 Gradient(double x, double y);

    /// <summary>Upper bounds on height and slope over the box between two corners.</summary>
    internal abstract Relief Survey(Vec3 least, Vec3 most);

    /// <summary>The greatest height under the straight line between two points.</summary>
    internal abstract double Highest(Vec3 from, Vec3 to);

    /// <summary>The least t at which <c>from + t along</c> crosses a crease, or infinity.</summary>
    internal abstract double NextCrease(Vec3 from, Vec3 along);

    /// <summary>How far below a riser's top the line between two points runs into its face, or 0.</summary>
    internal virtual double RiserStrike(Vec3 from, Vec3 to) => 0;

    /// <summary>The surface after three passes of a moving average. The result serves one thread.</summary>
    internal abstract SmoothMap Smooth(double width);
}

/// <summary>Bounds on a patch of ground. The slope of a riser is infinite.</summary>
internal readonly record struct Relief(double Ceiling, double Steepest);
