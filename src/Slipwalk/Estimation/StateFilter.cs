namespace Slipwalk;

/// <summary>
/// Estimates a biped's whole state from its own sensors. It knows nothing of the gait: a foot is down when its leg's
/// torques say so. A tick reads: pose the links, find the feet's forces, and filter the base.
/// </summary>
internal sealed class StateFilter
{
    private readonly Skeleton _skeleton;
    private readonly LegOdometry _odometry;
    private readonly FootForceObserver[] _observers;
    private readonly ContactKalmanFilter _filter;
    private readonly double[] _downFor;
    private readonly double _weight, _downLoad, _settleTime, _heading;
    private readonly Vec3 _start;
    private GyroBias _gyroBias;
    private Mat3? _alignment;

    public StateFilter(Biped biped, Briefing briefing, EstimatorTuning tuning)
    {
        var pendulum = new Pendulum(biped.Height);
        _skeleton = biped.Skeleton;
        _odometry = new(biped, ImuFinder.Find(_skeleton.Tree, briefing.Robot.Imu));
        _observers = [new(biped, Side.Left, _odometry, tuning), new(biped, Side.Right, _odometry, tuning)];
        _filter = new(pendulum, tuning);
        _weight = _skeleton.Model.Mass * Physics.Gravity;
        _downLoad = tuning.DownLoad;
        _settleTime = tuning.SettleTime / pendulum.Lambda;
        _downFor = [_settleTime, _settleTime];
        _heading = double.DegreesToRadians(briefing.HeadingDeg);
        _start = briefing.Start;
        Positions = [.. biped.StandingPose];
        Velocities = new double[_skeleton.Model.VelocityCount];
    }

    /// <summary>q.</summary>
    public double[] Positions { get; }

    /// <summary>v.</summary>
    public double[] Velocities { get; }

    /// <summary>The ground's force on the left foot and the right, in the world's axes, N.</summary>
    public Vec3[] Forces { get; } = new Vec3[2];

    /// <summary>The upward acceleration that the IMU feels, in g. It is 1 at rest and 0 in a free fall.</summary>
    public double Felt { get; private set; }

    /// <summary>Whether what its feet do not carry is taken to hang still. Else the velocity would run away.</summary>
    public bool MayHang { get; set; }

    /// <summary>Whether the next reading puts the robot at its start again, as the first does.</summary>
    public bool IsAtStart { get; set; }

    /// <summary>Takes a plausible reading, a tick after the last. The first tick is 0.</summary>
    public void Update(in Reading reading, double tick)
    {
        var measured = Quat.Read(reading.Orientation).Unit();
        _gyroBias.Update(measured, reading.Gyro, tick);
        _odometry.Update(reading.Position, reading.Velocity, reading.Gyro - _gyroBias.Value, tick);
        var (unaligned, mounted) = (measured.ToMatrix(), _odometry.Imu.Rotation);
        if (IsAtStart || _alignment is null)
        {
            _alignment = Begin(unaligned * mounted.Transposed);
        }

        var imuAxes = _alignment.Value * unaligned;
        var baseAxes = imuAxes * mounted.Transposed;

        _filter.Predict(imuAxes, reading.Accel, tick);
        var felt = mounted * (reading.Accel - _filter.Bias);
        for (var side = 0; side < 2; side++)
        {
            Forces[side] = baseAxes * _observers[side].Update(reading.Torque, felt, tick);
            var leg = _skeleton.Legs[side];
            var footVelocity = _odometry.Motions[leg.Sole.Link].At(Footprint(leg, baseAxes));
            _filter.Correct(imuAxes, baseAxes * footVelocity, Trust(side, tick), tick);
        }

        Felt = (baseAxes * felt).Z / Physics.Gravity;
        if (MayHang)
        {
            _filter.Correct(imuAxes, default, Ramps.Linear(Felt - (Forces[0].Z + Forces[1].Z) / _weight), tick);
        }

        Write(baseAxes);
    }

    /// <summary>
    /// Puts the robot at its start. Returns the turn about the vertical that gives the base the start's heading, since
    /// an IMU's own zero of yaw is wherever it was switched on.
    /// </summary>
    private Mat3 Begin(in Mat3 unalignedBase)
    {
        var alignment = Mat3.About(Vec3.UnitZ, _heading - _skeleton.HeadingOf(unalignedBase));
        var baseAxes = alignment * unalignedBase;
        var between = 0.5 * (Footprint(_skeleton.Legs[0], baseAxes) + Footprint(_skeleton.Legs[1], baseAxes));
        _filter.Position = _start + baseAxes * (_odometry.Imu.Position - between);
        return alignment;
    }

    /// <summary>The middle of a sole or the bottom of a ball, in the base's frame.</summary>
    private Vec3 Footprint(Leg leg, in Mat3 baseAxes) =>
        _odometry.Kinematics.Poses[leg.Sole.Link] * leg.Sole.Offset.Position
        - leg.Radius * baseAxes.ToLocal(Vec3.UnitZ);

    /// <summary>A foot is trusted to be still by its share of the weight, once its landing is over.</summary>
    private double Trust(int side, double tick)
    {
        var load = Forces[side].Z / _weight;
        _downFor[side] = load > _downLoad ? _downFor[side] + tick : 0;
        return Ramps.Linear(load) * Ramps.Smooth(_downFor[side] / _settleTime);
    }

    private void Write(in Mat3 baseAxes)
    {
        _odometry.Positions.AsSpan(Tree.BasePositions).CopyTo(Positions.AsSpan(Tree.BasePositions));
        _odometry.Velocities.AsSpan(Tree.BaseDofs).CopyTo(Velocities.AsSpan(Tree.BaseDofs));
        var (q, v, motion) = (Positions, Velocities, _odometry.Motions[0]);
        (q[0], q[1], q[2]) = _filter.Position - baseAxes * _odometry.Imu.Position;
        Quat.From(baseAxes).Write(q.AsSpan(3));
        (v[0], v[1], v[2]) = _filter.Velocity + baseAxes * motion.Linear;
        (v[3], v[4], v[5]) = motion.Angular;
    }
}
