namespace Slipwalk;

/// <summary>
/// Holds ξ midway between two feet: sideways by their shares of the weight, and otherwise by their ankles. Its offsets
/// count from the leading foot, and "across" runs from there to the other.
/// </summary>
internal sealed class StandingBalance(Ankles ankles, Gait gait)
{
    /// <summary>ξ returns at this many times the rate at which it would fall.</summary>
    private const double Gain = 1.5;

    /// <summary>
    /// The rate at which a steady error is learned, 1/s: that of a load or force that the model lacks.
    /// </summary>
    private const double LearningRate = 1;

    /// <summary>The largest such error, m. It is about half a sole.</summary>
    private const double BiasMax = 0.1;

    /// <summary>Each foot keeps this share of the weight, so that it stays flat.</summary>
    private const double ShareMin = 0.08;

    /// <summary>ξ this far beyond where the soles can press calls for a step, m. It is more than the noise.</summary>
    private const double Escape = 0.01;

    /// <summary>The feet are side by side if neither is further ahead than this, m.</summary>
    private const double StaggerMax = 0.08;

    /// <summary>They must also be no further apart than this many times the usual width.</summary>
    private const double SpreadMax = 1.3;

    private Vec3 _bias;

    /// <summary>The trailing foot's share of the weight.</summary>
    public double Share { get; private set; }

    /// <summary>Whether the feet are side by side, and can hold ξ.</summary>
    public bool CanBegin(Vec3 offset, Vec3 across)
    {
        var (stagger, spread, _) = ankles.Heading.ToLocal(across);
        return Math.Abs(stagger) < StaggerMax && Math.Abs(spread) < SpreadMax * gait.StepWidth && Holds(offset, across);
    }

    /// <summary>Whether the feet can hold ξ without a step.</summary>
    public bool Holds(Vec3 offset, Vec3 across)
    {
        var (share, pressure) = Nearest(offset + _bias, across);
        return (offset + _bias - share * across - pressure).Length < Escape;
    }

    /// <summary>Forgets the steady error. The next stand may face another way, or bear another load.</summary>
    public void End() => _bias = default;

    /// <summary>Sets the shares and the ankles for a tick.</summary>
    public void Advance(Vec3 offset, Vec3 across, double dt)
    {
        var error = offset - 0.5 * across;
        _bias = (_bias + LearningRate * dt * error).Limited(BiasMax);
        (Share, ankles.Pressure) = Nearest(offset + Gain * error + _bias, across);
    }

    /// <summary>The share and the offset in the soles that put the centre of pressure nearest to a place.</summary>
    private (double Share, Vec3 Pressure) Nearest(Vec3 place, Vec3 across)
    {
        var left = ankles.Heading.Left;
        var spread = left.Dot(across);
        var share = Math.Clamp(left.Dot(place) * spread / (spread * spread + Vec3.Tiny), ShareMin, 1 - ShareMin);
        return (share, ankles.Within(place - share * across));
    }
}
