namespace Slipwalk;

/// <summary>
/// What the ends of a person's sticks command. The speeds of a walker 1 m high, which the example robots walk cleanly,
/// are scaled with the root of its height.
/// </summary>
/// <param name="Height">Of the centre of mass, m.</param>
internal readonly record struct StickRange(double Height)
{
    /// <summary>m/s.</summary>
    public double Forward => 0.9 * Math.Sqrt(Height);

    /// <summary>m/s, as a positive number.</summary>
    public double Backward => 0.35 * Math.Sqrt(Height);

    /// <summary>m/s.</summary>
    public double Sideways => 0.2 * Math.Sqrt(Height);

    /// <summary>Degrees a second.</summary>
    public double TurnDeg => 30 / Math.Sqrt(Height);
}
