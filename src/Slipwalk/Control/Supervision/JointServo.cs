namespace Slipwalk;

/// <summary>
/// The commands of a robot that does not balance, which treat each joint alone: none, damping, or a rise along
/// q(t) = q_0 + s(t / T) (q_standing - q_0), with the smooth step s. A robot seldom hangs upright, so its legs then
/// turn against the trunk's tilt, which brings level soles under it.
/// </summary>
internal sealed class JointServo
{
    /// <summary>No joint rises faster than this, rad/s, so that a person can step away or stop it.</summary>
    private const double SpeedMax = 1;

    /// <summary>The shortest rise, s.</summary>
    private const double DurationMin = 1;

    /// <summary>The smooth step's steepest slope.</summary>
    private const double PeakSlope = 1.5;

    /// <summary>
    /// The legs are given this share of the torques that bear their present load. Their gains alone would let them sag,
    /// which tips the robot as it is let down. The whole would leave the load without a fixed point.
    /// </summary>
    private const double BearingShare = 0.8;

    /// <summary>The legs follow that tilt at this rate, 1/s, which is slow beside the swing of a rope.</summary>
    private const double PlumbRate = 1;

    /// <summary>They do so up to this angle, rad, and until they bear this share of the weight.</summary>
    private const double PlumbMax = 0.35, PlumbLoadMax = 0.15;

    /// <summary>A joint of the upper body is in its standing pose within this, rad.</summary>
    private const double PoseSlack = 0.3;

    private readonly (Motor Motor, Joint Joint, int At, bool IsOfLeg)[] _motors;
    private readonly DriveGains _gains;
    private readonly CommandBuffer _command;
    private readonly double[] _standing, _start, _bearing, _rolling, _pitching;
    private readonly Skeleton _skeleton;
    private Vec3 _plumb;
    private double _elapsed, _duration;

    /// <param name="chain">One that has seen only the standing pose.</param>
    /// <param name="tuning">Of the drives.</param>
    public JointServo(WalkingChain chain, DriveTuning tuning)
    {
        var (biped, model) = (chain.Biped, chain.Biped.Skeleton.Model);
        var standing = chain.Command(default).Torque.ToArray();
        (_skeleton, _rolling, _pitching) = (biped.Skeleton, chain.TurnOfLegs(Vec3.UnitX), chain.TurnOfLegs(Vec3.UnitY));
        _motors =
        [
            .. from motor in model.Parts.Motors
               let isOfLeg = biped.Skeleton.IsLegMotor(motor.Joint)
               select (motor, model.Parts.Joints[motor.Joint], model.PositionOf(motor.Joint), isOfLeg),
        ];
        (_gains, _command) = (new(biped, tuning), new(_motors.Length));
        _bearing = [.. standing.Zip(_motors, (torque, motor) => motor.IsOfLeg ? BearingShare * torque : 0)];
        (_standing, _start, Pose) = (biped.StandingPose, [.. biped.StandingPose], [.. biped.StandingPose]);
    }

    /// <summary>q, with the motors' joints where the rise has brought them.</summary>
    public double[] Pose { get; }

    public bool HasRisen => _elapsed >= _duration;

    /// <summary>Whether the upper body is about in its standing pose.</summary>
    public bool IsInPosture(ReadOnlySpan<double> q)
    {
        var isInPosture = true;
        foreach (var (_, _, at, isOfLeg) in _motors)
        {
            isInPosture &= isOfLeg || Math.Abs(q[at] - _standing[at]) < PoseSlack;
        }

        return isInPosture;
    }

    /// <summary>Begins to rise from a pose.</summary>
    public void Begin(ReadOnlySpan<double> q)
    {
        (_elapsed, _duration, _plumb) = (0, DurationMin, default);
        foreach (var (_, joint, at, _) in _motors)
        {
            Pose[at] = _start[at] = Math.Clamp(q[at], joint.Min, joint.Max);
            var time = PeakSlope * Math.Abs(_standing[at] - _start[at]) / Math.Min(SpeedMax, joint.SpeedMax);
            _duration = Math.Max(_duration, time);
        }
    }

    /// <summary>Moves the rise on by a tick.</summary>
    public void Advance(double tick)
    {
        if (HasRisen)
        {
            return;
        }

        _elapsed += tick;
        foreach (var (_, _, at, _) in _motors)
        {
            Pose[at] = Lattice.Lerp(_start[at], _standing[at], Ramps.Smooth(_elapsed / _duration));
        }
    }

    /// <summary>Follows the tilt of a robot that has risen for a tick, while its feet bear next to nothing.</summary>
    public void Plumb(ReadOnlySpan<double> q, double load, double tick)
    {
        if (HasRisen && load < PlumbLoadMax)
        {
            var baseAxes = Quat.Read(q[3..]).ToMatrix();
            var up = baseAxes * _skeleton.Upright.ToLocal(Vec3.UnitZ);
            var righting = Frame.At(_skeleton.HeadingOf(baseAxes)).ToLocal(up.Cross(Vec3.UnitZ)).Limited(PlumbMax);
            _plumb += Ramps.LowPass(PlumbRate, tick) * (righting - _plumb);
        }
    }

    /// <summary>The command of a mode that does not balance, for a pose and the feet's share of the weight.</summary>
    public JointCommand Command(ControlMode mode, ReadOnlySpan<double> q, double load)
    {
        for (var i = 0; i < _motors.Length; i++)
        {
            var (motor, joint, at, _) = _motors[i];
            var (kp, kd) = mode switch
            {
                ControlMode.Rising => _gains.Posed[i],
                ControlMode.Damping => _gains.Loaded[i] with { Kp = 0 },
                _ => default,
            };

            // A limb that is in someone's way is not asked for more than its motor has.
            var wanted = Pose[at] + _plumb.X * _rolling[i] + _plumb.Y * _pitching[i];
            var error = kp > 0 ? Math.Clamp(wanted - q[at], motor.Min / kp, motor.Max / kp) : 0;
            _command.Position[i] = Math.Clamp(q[at] + error, joint.Min, joint.Max);
            (_command.Kp[i], _command.Kd[i]) = (kp, kd);
            _command.Torque[i] = mode == ControlMode.Rising ? Ramps.Linear(load) * _bearing[i] : 0;
        }

        return _command.Command;
    }
}
