namespace Slipwalk;

/// <summary>Delays the spring-mass model's observations and adds their noise and bias.</summary>
internal sealed class SensorModel
{
    private readonly Sensors _sensors;
    private readonly SensorNoise _noise;
    private readonly Observation[] _queue;
    private Observation _sensed;
    private int _oldest;

    public SensorModel(Scenario scenario, in Observation initial)
    {
        _sensors = scenario.Sensors;
        _noise = new(scenario, scenario.Gait);
        _queue = new Observation[_noise.QueueLength];
        Array.Fill(_queue, initial);
    }

    public ref readonly Observation Sense(in Observation truth)
    {
        _queue[_oldest] = truth;
        _oldest = _oldest + 1 < _queue.Length ? _oldest + 1 : 0;
        ref readonly var late = ref _queue[_oldest];
        var (position, velocity) = _noise.Draw();
        _sensed = late with
        {
            Time = truth.Time,
            Position = late.Position + position,
            Velocity = late.Velocity + velocity,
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
