namespace Slipwalk.Files;

/// <summary>The least and the greatest of a position or a torque. Either may be infinite.</summary>
internal readonly record struct Bounds(double Min, double Max)
{
    public static Bounds None => new(double.NegativeInfinity, double.PositiveInfinity);

    public bool IsFinite => double.IsFinite(Min) && double.IsFinite(Max);

    public double Width => Max - Min;

    /// <summary>Scaled by a factor that is not zero. A negative one swaps the ends.</summary>
    public Bounds Times(double factor) =>
        factor > 0 ? new(factor * Min, factor * Max) : new(factor * Max, factor * Min);

    public Bounds Plus(double offset) => new(Min + offset, Max + offset);

    /// <summary>What is left of these after they are cut to others.</summary>
    public Bounds Within(Bounds other) =>
        new(Math.Clamp(Min, other.Min, other.Max), Math.Clamp(Max, other.Min, other.Max));
}
