namespace Slipwalk;

/// <summary>
/// Estimates a biped's state from its IMU, its encoders and its drives' torques, on a robot or on a log. At the first
/// reading the robot is taken to stand still at the briefing's start, with its heading. It serves one thread, and
/// <see cref="Update"/> allocates nothing.
/// </summary>
public sealed class StateEstimator
{
    /// <summary>No robot's accelerometer reads more, m/s². Most end at 16 g or 32 g.</summary>
    private const double AccelMax = 200 * Physics.Gravity;

    /// <summary>No drive's torque is more than this many times the strongest motor's limit.</summary>
    private const double TorqueShareMax = 10;

    /// <summary>
    /// No joint is further than this beyond its range, rad or m. One whose encoder has wrapped, or is in degrees, is.
    /// </summary>
    private const double ExcessMax = 0.5;

    private readonly RobotModel _model;
    private readonly Joint[] _encoded;
    private readonly double _torqueMax;
    private readonly JumpGate _gate;
    private TickClock _clock;

    internal StateEstimator(Biped biped, Briefing briefing, EstimatorTuning tuning)
    {
        _model = biped.Skeleton.Model;
        _encoded = [.. _model.EncoderJoints.Select(joint => _model.Parts.Joints[joint + 1])];
        _torqueMax = TorqueShareMax * _model.Parts.Motors.Max(motor => motor.Strength);
        _clock = new(1 / briefing.ControlRate);
        _gate = new(_encoded.Length, 1 / briefing.ControlRate);
        Filter = new(biped, briefing, tuning);
    }

    /// <summary>The state at the last reading that could be used. Before the first it is the standing pose.</summary>
    public StateEstimate Estimate => new()
    {
        Positions = Filter.Positions,
        Velocities = Filter.Velocities,
        LeftLoad = Filter.Forces[0].Z,
        RightLoad = Filter.Forces[1].Z,
    };

    internal StateFilter Filter { get; }

    internal TickClock Clock => _clock;

    /// <summary>Makes the estimator for the robot that a briefing has a model of.</summary>
    /// <exception cref="SettingException">A setting is out of range, or the model is no biped.</exception>
    public static StateEstimator Create(Briefing briefing)
    {
        var biped = Biped.Of(briefing);
        return new(biped, biped.Prepare(briefing), new());
    }

    /// <summary>
    /// Takes one reading. One that is not finite or not physical is ignored, with
    /// <see cref="ControlStatus.BadObservation"/>. A doubtful timestamp gives <see cref="ControlStatus.BadClock"/>.
    /// </summary>
    /// <exception cref="ArgumentException">The reading has another length than the model's.</exception>
    public ControlStatus Update(scoped in Reading reading)
    {
        RequireLengths(reading);
        if (!_gate.Admits(reading, IsPlausible(reading)))
        {
            return ControlStatus.BadObservation;
        }

        var status = _clock.Advance(reading.Time);
        Filter.Update(reading, _clock.Tick);
        return status;
    }

    private void RequireLengths(in Reading reading)
    {
        var (encoders, motors) = (_model.EncoderJoints.Count, _model.MotorNames.Count);
        var (part, given, wanted) = reading.Orientation.Length != 4 ? ("orientation", reading.Orientation.Length, 4)
            : reading.Position.Length != encoders ? ("position", reading.Position.Length, encoders)
            : reading.Velocity.Length != encoders ? ("velocity", reading.Velocity.Length, encoders)
            : ("torque", reading.Torque.Length, motors);
        if (given != wanted)
        {
            throw new ArgumentException(
                $"The reading's {part} has {given} numbers, but must have {wanted}.", nameof(reading));
        }
    }

    private bool IsPlausible(in Reading reading)
    {
        var isPlausible = Math.Abs(reading.Time) < Plausible.SizeMax
            && Plausible.IsQuaternion(reading.Orientation)
            && Plausible.IsSpeed(reading.Gyro.Length)
            && reading.Accel.Length < AccelMax
            && Plausible.Size(reading.Position) < Plausible.SizeMax;
        for (var i = 0; i < _encoded.Length; i++)
        {
            isPlausible &= Plausible.IsSpeed(reading.Velocity[i]);
            isPlausible &= _encoded[i].Excess(reading.Position[i..]) < ExcessMax;
        }

        foreach (var torque in reading.Torque)
        {
            isPlausible &= Math.Abs(torque) < _torqueMax;
        }

        return isPlausible;
    }
}
