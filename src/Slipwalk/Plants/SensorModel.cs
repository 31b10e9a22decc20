namespace Slipwalk;

/// <summary>Delays observations and adds their noise and bias. A walk in the plane gets no noise across it.</summary>
internal sealed class SensorModel
{
    /// <summary>A delay within this share of a whole tick is that tick, and is not rounded up.</summary>
    private const double TickRounding = 1e-9;

    private readonly Sensors _sensors;
    private readonly Observation[] _queue;
    private readonly Frame _frame;
    private readonly double _across;
    private SeededRandom _random;
    private Observation _sensed;
    private int _oldest;

    public SensorModel(Scenario scenario, in Observation initial)
    {
        _sensors = scenario.Sensors;
        _random = new(scenario.Seed, RandomStream.Sensors);
        _frame = Frame.At(double.DegreesToRadians(scenario.Start.HeadingDeg));
        _across = scenario.Gait.IsPlanar ? 0 : 1;
        _queue = new Observation[(int)Math.Ceiling(_sensors.Delay * scenario.ControlRate - TickRounding) + 1];
        Array.Fill(_queue, initial);
    }

    public ref readonly Observation Sense(in Observation truth)
    {
        _queue[_oldest] = truth;
        _oldest = _oldest + 1 < _queue.Length ? _oldest + 1 : 0;
        ref readonly var late = ref _queue[_oldest];
        var (px, vx) = _random.Normals();
        var (py, vy) = _random.Normals();
        var (pz, vz) = _random.Normals();
        _sensed = late with
        {
            Time = truth.Time,
            Position = late.Position + _sensors.PositionNoise * (_frame.ToWorld(px, _across * py) with { Z = pz }),
            Velocity = late.Velocity + _sensors.VelocityNoise * (_frame.ToWorld(vx, _across * vy) with { Z = vz }),
        };
        if (_sensors.VelocityBias != default)
        {
            Bias(late.Time * _sensors.VelocityBias);
        }

        return ref _sensed;
    }

    private void Bias(Vec3 drift) => _sensed = _sensed with
    {
        Position = _sensed.Position + drift,
        Velocity = _sensed.Velocity + _sensors.VelocityBias,
        Left = _sensed.Left with { Foot = _sensed.Left.Foot + drift },
        Right = _sensed.Right with { Foot = _sensed.Right.Foot + drift },
    };
}
