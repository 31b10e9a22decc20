namespace Slipwalk;

/// <summary>The stretch ahead that a walker must look at before it takes a stride.</summary>
internal readonly record struct Outlook
{
    public Vec3 Centre { get; init; }

    public Frame Heading { get; init; }

    /// <summary>In the heading's frame.</summary>
    public Vec3 Stride { get; init; }

    public Frame Direction { get; init; }

    /// <summary>Where the feet's lines begin, if they do not step aside.</summary>
    public Lanes Usual { get; init; }

    /// <summary>How far the way must be open, m.</summary>
    public double Needed { get; init; }

    /// <summary>
    /// A way that is open this far leads to the next waypoint, and is taken slowly if it then ends, m.
    /// </summary>
    public double Enough { get; init; }

    /// <summary>How far it is followed, m.</summary>
    public double Sight { get; init; }

    public bool MayStepAside { get; init; }

    /// <summary>The left foot's way, if that has been followed already.</summary>
    public Way? Left { get; init; }
}
