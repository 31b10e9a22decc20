namespace Slipwalk;

/// <summary>
/// Finds the faults of a robot's readings that last: ones that are stale, frozen or unusable, and a joint far past its
/// range. Each must outlast the patience, so a single bad reading is none.
/// </summary>
internal sealed class ReadingWatchdog
{
    /// <summary>The patience, s. With the fade to damping, a fault is answered within 50 ms.</summary>
    public const double UsualPatience = 0.025;

    /// <summary>At a slow control rate the patience is this many ticks.</summary>
    private const double TicksMin = 2.5;

    /// <summary>A gap between two readings of over this many patiences leaves a walker beyond help.</summary>
    private const double GapMax = 2;

    /// <summary>The time for which sensors with a long delay may repeat their very first reading, s.</summary>
    private const double StartTime = 0.25;

    /// <summary>A joint is far past its range at this distance, rad or m. A soft stop yields by half of it.</summary>
    private const double ExcessMax = 0.25;

    /// <summary>A speed below this, rad/s, is a perfect sensor's at rest. A real one's noise is far greater.</summary>
    private const double RestSpeed = 1e-9;

    /// <summary>At this speed, rad/s, even a coarse encoder counts on within the patience.</summary>
    private const double CountingSpeed = 0.3;

    private readonly Channel[] _channels;
    private readonly double _patience;
    private (Quat Orientation, Vec3 Gyro, Vec3 Accel) _imu;
    private double _stamp = double.NaN;
    private double _unusableFor, _repeatedFor, _encodersFrozenFor, _age;
    private double _orientationFrozenFor, _gyroFrozenFor, _accelFrozenFor;
    private bool _wasOnTime, _hasLeapt, _hasChanged;

    /// <param name="biped">The robot.</param>
    /// <param name="period">The usual tick, s.</param>
    /// <param name="patience">s.</param>
    public ReadingWatchdog(Biped biped, double period, double patience)
    {
        var model = biped.Skeleton.Model;
        _channels =
        [
            .. from index in model.EncoderJoints
               let isOfLeg = biped.Skeleton.IsLegMotor(index + 1)
               select new Channel { Index = index, Joint = model.Parts.Joints[index + 1], IsOfLeg = isOfLeg },
        ];
        (Tick, _patience) = (period, Math.Max(patience, TicksMin * period));
    }

    /// <summary>
    /// The time since the reading before, s. Where the timestamps fail, it is the last that they gave.
    /// </summary>
    public double Tick { get; private set; }

    /// <summary>Takes every reading, and tells of a fault that has lasted.</summary>
    /// <param name="reading">Of the right lengths.</param>
    /// <param name="isUsable">Whether the estimator took it.</param>
    /// <param name="isStepping">Whether the legs must be moving.</param>
    public Halt Check(in Reading reading, bool isUsable, bool isStepping)
    {
        var followsAGap = _hasLeapt;
        var isOnTime = KeepTime(reading.Time);
        _unusableFor = Tally(_unusableFor, !isUsable);
        if (isUsable)
        {
            CompareWithTheLast(reading, isOnTime, isStepping);
        }

        var ofJoints = CheckJoints(reading.Position);
        var hasBegun = _hasChanged || _age > StartTime;
        var imuFrozenFor = Math.Max(_orientationFrozenFor, Math.Max(_gyroFrozenFor, _accelFrozenFor));
        return (followsAGap && isOnTime) || _repeatedFor > _patience ? new(StopCause.Stale)
            : hasBegun && Math.Max(imuFrozenFor, _encodersFrozenFor) > _patience ? new(StopCause.Frozen)
            : ofJoints.Cause != StopCause.None ? ofJoints
            : new(_unusableFor > _patience ? StopCause.BadReadings : StopCause.None);
    }

    /// <summary>
    /// Returns whether a stamp follows the last in good time. A leap may be one wrong stamp, so it counts as a gap
    /// only between two that do.
    /// </summary>
    private bool KeepTime(double stamp)
    {
        var step = stamp - _stamp;
        var isOnTime = step > 0 && step <= GapMax * _patience;
        _hasLeapt = _wasOnTime && step > GapMax * _patience;
        (_stamp, _wasOnTime) = (stamp, isOnTime);

        // One late reading must not use up the whole patience.
        Tick = isOnTime ? Math.Min(step, _patience / TicksMin) : Tick;
        _age += Tick;
        return isOnTime;
    }

    /// <summary>Good readings wear the time of bad ones off, so that a fault which comes and goes adds up.</summary>
    private double Tally(double time, bool isBad) => isBad ? time + Tick : Math.Max(time - 0.5 * Tick, 0);

    private double Lasting(double time, bool holds) => holds ? time + Tick : 0;

    /// <summary>A sensor that repeats itself to the bit is frozen, if it claims to move or must do so.</summary>
    private void CompareWithTheLast(in Reading reading, bool isOnTime, bool isStepping)
    {
        var (areSame, speed) = (true, 0.0);
        for (var i = 0; i < _channels.Length; i++)
        {
            ref var channel = ref _channels[i];
            var (position, velocity) = (reading.Position[i], reading.Velocity[i]);
            var torque = i < reading.Torque.Length ? reading.Torque[i] : 0;
            var isSame = (position, velocity, torque) == channel.Last;
            var isStuck = position == channel.Last.Position && Math.Abs(velocity) > CountingSpeed;
            var isFrozen = _hasChanged && (isStuck || (isSame && isStepping && channel.IsOfLeg));
            channel.FrozenFor = Lasting(channel.FrozenFor, isFrozen);
            channel.Last = (position, velocity, torque);
            areSame &= isSame;
            speed += Math.Abs(velocity);
        }

        var isFirst = _imu == default;
        var isImuSame = CompareImu(reading, isStepping);
        _hasChanged |= !isFirst && !(isImuSame && areSame);
        _encodersFrozenFor = Lasting(_encodersFrozenFor, areSame && (isStepping || speed > RestSpeed));
        _repeatedFor = Lasting(_repeatedFor, isImuSame && areSame && !isOnTime);
    }

    /// <summary>Each of its three parts may freeze alone. Returns whether all are as they were.</summary>
    private bool CompareImu(in Reading reading, bool isStepping)
    {
        var (last, rate) = (_imu, reading.Gyro.Length);
        _imu = (Quat.Read(reading.Orientation), reading.Gyro, reading.Accel);
        var mustTurn = isStepping || rate > CountingSpeed;
        _orientationFrozenFor = Lasting(_orientationFrozenFor, _imu.Orientation == last.Orientation && mustTurn);
        _gyroFrozenFor = Lasting(_gyroFrozenFor, _imu.Gyro == last.Gyro && (isStepping || rate > RestSpeed));
        _accelFrozenFor = Lasting(_accelFrozenFor, _imu.Accel == last.Accel && mustTurn);
        return _imu == last;
    }

    private Halt CheckJoints(ReadOnlySpan<double> positions)
    {
        Halt halt = default;
        for (var i = 0; i < _channels.Length; i++)
        {
            ref var channel = ref _channels[i];
            var isOutside = channel.Joint.Excess(positions[i..]) is > ExcessMax and < double.PositiveInfinity;
            channel.OutsideFor = Tally(channel.OutsideFor, isOutside);
            halt = channel.OutsideFor > _patience ? new(StopCause.JointRange, channel.Index)
                : channel.FrozenFor > _patience ? new(StopCause.Frozen, channel.Index)
                : halt;
        }

        return halt;
    }

    /// <summary>A joint that has an encoder, with the times for which it has been at fault, s.</summary>
    private struct Channel
    {
        public int Index;
        public Joint Joint;
        public bool IsOfLeg;
        public (double Position, double Velocity, double Torque) Last;
        public double FrozenFor, OutsideFor;
    }
}
