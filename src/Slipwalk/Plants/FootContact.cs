namespace Slipwalk;

/// <summary>How one foot meets the ground at one tick, summed over the touches of its shapes.</summary>
internal struct FootContact()
{
    /// <summary>A face is steeper than this cosine, 60°. No sole holds there, even with a friction of 1.7.</summary>
    private const double FaceCosine = 0.5;

    /// <summary>A point that nears a face more slowly only rests on it, or rolls over its edge, m/s.</summary>
    private const double HitSpeedMin = 0.02;

    /// <summary>The least gap of any of its shapes, m; infinite once it is well clear.</summary>
    public double Gap = double.PositiveInfinity;

    /// <summary>The number of points that touch.</summary>
    public int Count;

    /// <summary>The sum of their normals.</summary>
    public Vec3 Normal;

    /// <summary>The sum of how far they have slid since the last tick, m.</summary>
    public Vec3 Slide;

    /// <summary>The greatest speed along the ground with which any of them arrived, m/s.</summary>
    public double Speed;

    /// <summary>The greatest speed at which any runs into a riser's face, m/s; null if none does.</summary>
    public double? FaceSpeed;

    /// <summary>Adds a point that touches.</summary>
    /// <param name="normal">The ground's.</param>
    /// <param name="way">How far the foot's point has moved since the last tick, m.</param>
    /// <param name="velocity">Its velocity at the last tick, before any impact since, m/s.</param>
    public void Add(Vec3 normal, Vec3 way, Vec3 velocity)
    {
        Count++;
        Normal += normal;
        Slide += way - way.Dot(normal) * normal;
        Speed = Math.Max(Speed, velocity.Cross(normal).Length);
        if (normal.Z < FaceCosine && -velocity.Dot(normal.Horizontal.Unit()) is > HitSpeedMin and var approach)
        {
            FaceSpeed = Math.Max(FaceSpeed ?? 0, approach);
        }
    }
}
