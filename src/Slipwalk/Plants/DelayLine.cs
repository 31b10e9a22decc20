namespace Slipwalk;

/// <summary>The truth behind one reading.</summary>
internal sealed class Sample(RobotModel model)
{
    public double Time { get; set; }

    public double[] Positions { get; } = new double[model.PositionCount];

    public double[] Velocities { get; } = new double[model.VelocityCount];

    /// <summary>What each drive asked of its motor in the step before.</summary>
    public double[] Torques { get; } = new double[model.MotorNames.Count];

    public bool LeftContact { get; set; }

    public bool RightContact { get; set; }

    /// <summary>The IMU's axes in the world.</summary>
    public Mat3 ImuAxes { get; set; }

    /// <summary>Its angular velocity and its own velocity, in the world's axes.</summary>
    public Spatial ImuMotion { get; set; }
}

/// <summary>
/// Holds the samples that are on their way to the controller. Each tick's is taken the delay before that tick, or at
/// the start.
/// </summary>
internal sealed class DelayLine
{
    private readonly PlantClock _clock;
    private readonly int _delaySteps;
    private readonly Sample[] _samples;
    private long _taken;
    private long _given;

    public DelayLine(RobotModel model, PlantClock clock, double delay)
    {
        _clock = clock;
        _delaySteps = clock.StepsIn(delay);

        // It holds those of the ticks within the delay, and the one that is being read.
        var ticks = Enumerable.Range(0, _delaySteps + 1).Count(tick => clock.StepsAt(tick) <= _delaySteps);
        _samples = [.. Enumerable.Range(0, ticks + 2).Select(_ => new Sample(model))];
    }

    /// <summary>The place for a sample that is due after a number of steps; null if no more is.</summary>
    public Sample? Due(long steps) =>
        _clock.StepsAt(_taken) - _delaySteps <= steps ? _samples[_taken++ % _samples.Length] : null;

    /// <summary>The next tick's sample, which the caller may change.</summary>
    public Sample Next() => _samples[_given++ % _samples.Length];
}
