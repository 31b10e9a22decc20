namespace Slipwalk;

/// <summary>How one foot meets the ground at one step, summed over the touches of its shapes.</summary>
internal struct FootContact()
{
    /// <summary>A face is steeper than this cosine, 60°. No sole holds there, even with a friction of 1.7.</summary>
    private const double FaceCosine = 0.5;

    /// <summary>A point that nears a face more slowly only rests on it, or rolls over its edge, m/s.</summary>
    private const double HitSpeedMin = 0.02;

    /// <summary>Points that are all nearer to the first than this are a pivot, on which a foot may turn, m.</summary>
    private const double PivotSize = 0.02;

    private Vec3 _first;

    /// <summary>The least gap of any of its shapes, m; infinite once it is well clear.</summary>
    public double Gap = double.PositiveInfinity;

    /// <summary>The number of points that touch.</summary>
    public int Count;

    /// <summary>The sum of their normals.</summary>
    public Vec3 Normal;

    /// <summary>The sum of how far they have slid since the last step, m.</summary>
    public Vec3 Slide;

    /// <summary>The sum of how far their links have turned about those normals since then, rad.</summary>
    public double Twist;

    /// <summary>Whether they lie far enough apart to resist that turn.</summary>
    public bool IsSpread;

    /// <summary>The greatest speed at which any of them came down, m/s.</summary>
    public double Descent;

    /// <summary>The greatest speed along the ground with which any of them arrived, m/s.</summary>
    public double Speed;

    /// <summary>The greatest speed at which any runs into a riser's face, m/s; null if none does.</summary>
    public double? FaceSpeed;

    /// <summary>Adds a point that touches.</summary>
    /// <param name="touch">Where, and the ground's normal there.</param>
    /// <param name="way">How far the foot's point has moved since the last step, m.</param>
    /// <param name="velocity">Its velocity at the last step, before any impact since, m/s.</param>
    /// <param name="turn">The rotation vector by which its link has turned since the last step, rad.</param>
    public void Add(in Touch touch, Vec3 way, Vec3 velocity, Vec3 turn)
    {
        var normal = touch.Normal;
        _first = Count++ == 0 ? touch.Point : _first;
        IsSpread |= (touch.Point - _first).Length > PivotSize;
        Twist += turn.Dot(normal);
        Descent = normal.Z < FaceCosine ? Descent : Math.Max(Descent, -velocity.Dot(normal));
        Normal += normal;
        Slide += way - way.Dot(normal) * normal;
        Speed = Math.Max(Speed, velocity.Cross(normal).Length);
        if (normal.Z < FaceCosine && -velocity.Dot(normal.Horizontal.Unit()) is > HitSpeedMin and var approach)
        {
            FaceSpeed = Math.Max(FaceSpeed ?? 0, approach);
        }
    }
}
