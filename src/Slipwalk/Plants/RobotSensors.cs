namespace Slipwalk;

/// <summary>Delays a robot's whole state, and adds noise and bias to its base's position and velocity.</summary>
internal sealed class RobotSensors
{
    private readonly SensorNoise _noise;
    private readonly Vec3 _bias;
    private readonly Reading[] _queue;
    private int _oldest;

    public RobotSensors(Scenario scenario, Gait gait, in RobotState initial)
    {
        _noise = new(scenario, gait);
        _bias = scenario.Sensors.VelocityBias;
        _queue = new Reading[_noise.QueueLength];
        for (var i = 0; i < _queue.Length; i++)
        {
            _queue[i] = new(new double[initial.Positions.Length], new double[initial.Velocities.Length]);
            _queue[i].Take(initial);
        }
    }

    /// <summary>What the controller is told. The next call overwrites it.</summary>
    public RobotState Sense(in RobotState truth)
    {
        _queue[_oldest].Take(truth);
        _oldest = (_oldest + 1) % _queue.Length;

        // This reading leaves the queue, so the errors can be added in place.
        var late = _queue[_oldest];
        var (position, velocity) = _noise.Draw();
        Shift(late.Positions, position + late.Time * _bias);
        Shift(late.Velocities, velocity + _bias);
        return new()
        {
            Time = truth.Time,
            Positions = late.Positions,
            Velocities = late.Velocities,
            LeftContact = late.LeftContact,
            RightContact = late.RightContact,
        };
    }

    private static void Shift(double[] values, Vec3 error) =>
        (values[0], values[1], values[2]) = new Vec3(values[0], values[1], values[2]) + error;

    private sealed record Reading(double[] Positions, double[] Velocities)
    {
        public double Time { get; private set; }

        public bool LeftContact { get; private set; }

        public bool RightContact { get; private set; }

        public void Take(in RobotState state)
        {
            state.Positions.CopyTo(Positions);
            state.Velocities.CopyTo(Velocities);
            Time = state.Time;
            LeftContact = state.LeftContact;
            RightContact = state.RightContact;
        }
    }
}
