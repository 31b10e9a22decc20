namespace Slipwalk;

/// <summary>The sensors' errors, for any body. A walk in the plane gets no noise across it.</summary>
internal sealed class SensorNoise(Scenario scenario, Gait gait)
{
    /// <summary>A delay within this share of a whole tick is that tick, and is not rounded up.</summary>
    private const double TickRounding = 1e-9;

    private readonly Sensors _sensors = scenario.Sensors;
    private readonly Frame _frame = Frame.At(double.DegreesToRadians(scenario.Start.HeadingDeg));
    private readonly double _across = gait.IsPlanar ? 0 : 1;
    private SeededRandom _random = new(scenario.Seed, RandomStream.Sensors);

    /// <summary>
    /// The number of states that the delay keeps: this tick's, and one for each tick that they are late.
    /// </summary>
    public int QueueLength { get; } =
        (int)Math.Ceiling(scenario.Sensors.Delay * scenario.ControlRate - TickRounding) + 1;

    /// <summary>The next tick's noise.</summary>
    public (Vec3 Position, Vec3 Velocity) Draw()
    {
        var (px, vx) = _random.Normals();
        var (py, vy) = _random.Normals();
        var (pz, vz) = _random.Normals();
        return (
            _sensors.PositionNoise * (_frame.ToWorld(px, _across * py) with { Z = pz }),
            _sensors.VelocityNoise * (_frame.ToWorld(vx, _across * vy) with { Z = vz }));
    }
}
