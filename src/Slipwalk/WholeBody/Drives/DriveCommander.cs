namespace Slipwalk;

/// <summary>
/// Makes the five numbers for each drive: the QP's torque, and a position and a velocity by inverse kinematics, with
/// their gains. A standing leg moves the hips to where they should be. A swinging leg aims from where they are, so the
/// trunk's errors do not misplace its foot. The numbers are always finite and within the limits.
/// </summary>
internal sealed class DriveCommander
{
    /// <summary>
    /// No position is further than this from its joint, rad, so that a wild error gives a bounded torque.
    /// </summary>
    private const double ChangeMax = 0.5;

    /// <summary>The same for a velocity, rad/s.</summary>
    private const double RateChangeMax = 30;

    /// <summary>The drives see no more of the heading's error than this, rad.</summary>
    private const double YawMax = 0.03;

    /// <summary>
    /// A leg's joint that is beyond its usable range is asked to return at this rate at least, in λ. Past straight, a
    /// knee would else be driven on into its stop, since that too shortens the leg.
    /// </summary>
    private const double RangeRate = 5;

    private readonly LegDynamics _legs;
    private readonly DriveTuning _tuning;
    private readonly DriveGains _gains;
    private readonly LegInverseKinematics[] _kinematics;
    private readonly StanceKeeper _keeper;
    private readonly Outlet[] _outlets;
    private readonly double _yawGrip, _rangeRate;
    private readonly double[] _changes, _rateChanges, _solution;
    private readonly double[] _position, _velocity, _kp, _kd, _torque;

    public DriveCommander(Biped biped, LegDynamics legs, DriveTuning tuning)
    {
        var (model, drives) = (biped.Skeleton.Model, legs.Gearing.DriveDofs);
        (_legs, _tuning, _gains) = (legs, tuning, new(biped, tuning));
        _kinematics = [new(biped, legs, Side.Left), new(biped, legs, Side.Right)];
        _keeper = new(legs.Feet);
        _yawGrip = biped.Skeleton.SoleFreedoms.Z;
        _rangeRate = RangeRate * Physics.Lambda(biped.Height);
        _outlets =
        [
            .. from motor in model.Parts.Motors
               let dof = model.VelocityOf(motor.Joint)
               let side = Array.FindIndex(biped.Legs.PlacingJoints, joints => joints.Contains(motor.Joint))
               select new Outlet(
                   motor,
                   biped.Joints[motor.Joint],
                   legs.Gearing.DriveOf(motor.Joint),
                   model.PositionOf(motor.Joint),
                   dof,
                   side < 0 ? null : (Side)side),
        ];
        (_changes, _rateChanges, _solution) = (Zeros(drives.Length), Zeros(drives.Length), Zeros(drives.Length));
        (_position, _velocity, _torque) = (Zeros(_outlets.Length), Zeros(_outlets.Length), Zeros(_outlets.Length));
        (_kp, _kd) = (Zeros(_outlets.Length), Zeros(_outlets.Length));

        static double[] Zeros(int count) => new double[count];
    }

    /// <summary>The last command, without a status.</summary>
    public JointCommand Command =>
        new() { Position = _position, Velocity = _velocity, Kp = _kp, Kd = _kd, Torque = _torque };

    /// <summary>Forgets how the feet stood.</summary>
    public void Restart() => _keeper.Release();

    /// <summary>Takes a tick's errors and the drives' torques. If any is not finite, the last command stays.</summary>
    public ControlStatus Take(
        in TrackingErrors errors, ReadOnlySpan<double> torques, ReadOnlySpan<double> q, ReadOnlySpan<double> v)
    {
        SolveLeg(Side.Left, errors);
        SolveLeg(Side.Right, errors);
        var sum = 0.0;
        for (var drive = 0; drive < torques.Length; drive++)
        {
            sum += torques[drive] + _changes[drive] + _rateChanges[drive];
        }

        if (!double.IsFinite(sum))
        {
            return ControlStatus.Degraded;
        }

        for (var i = 0; i < _outlets.Length; i++)
        {
            // A motor on a joint that a coupling ties to another motor's just goes along.
            var (motor, joint, drive, at, dof, side) = _outlets[i];
            var (position, velocity) = drive < 0 ? (q[at], v[dof])
                : side is null ? _legs.Posture[drive]
                : (q[at] + Cut(_changes[drive], -ChangeMax, ChangeMax), LegVelocity(_outlets[i], q, v));
            _position[i] = Cut(position, joint.Min, joint.Max);
            _velocity[i] = Cut(velocity, -joint.SpeedMax, joint.SpeedMax);
            (_kp[i], _kd[i]) = drive < 0 ? default : GainsOf(i, side, errors.Plan);
            _torque[i] = drive < 0 ? 0 : Cut(torques[drive], motor.Min, motor.Max);
        }

        return ControlStatus.None;
    }

    /// <summary>
    /// How far each motor moves for both legs to turn by a radian about an axis through a point, as they are now.
    /// </summary>
    public double[] TurnOfLegs(Vec3 point, Vec3 axis)
    {
        var changes = new double[_changes.Length];
        foreach (var (leg, foot) in _kinematics.Zip(_legs.Feet))
        {
            leg.Place();
            Solve(leg, new(axis, axis.Cross(foot.Sole.Position - point)), changes);
        }

        return [.. _outlets.Select(outlet => outlet.Drive < 0 ? 0 : changes[outlet.Drive])];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Cut(double value, double least, double most) =>
        double.MinNative(double.MaxNative(value, least), most);

    private double LegVelocity(in Outlet outlet, ReadOnlySpan<double> q, ReadOnlySpan<double> v)
    {
        var (joint, position) = (outlet.Joint, q[outlet.Position]);
        var wanted = v[outlet.Dof] + Cut(_rateChanges[outlet.Drive], -RateChangeMax, RateChangeMax);
        var back = _rangeRate * (Cut(position, joint.Min, joint.Max) - position);
        return back > 0 ? Math.Max(wanted, back) : back < 0 ? Math.Min(wanted, back) : wanted;
    }

    private Impedance GainsOf(int motor, Side? side, in MotionPlan plan) =>
        side is null || (plan.IsSwinging && side != plan.Stance) ? _gains.Free[motor] : _gains.Loaded[motor];

    /// <summary>Works out the changes of a leg's positions and velocities.</summary>
    private void SolveLeg(Side side, in TrackingErrors errors)
    {
        var (foot, leg) = (_legs.Feet[(int)side], _kinematics[(int)side]);
        var (pelvis, point) = (errors.Pelvis, foot.Sole.Position);
        var (error, rate) = (pelvis.Error, pelvis.Rate);
        var yaw = _yawGrip * Math.Clamp(_tuning.YawShare * error.Angular.Z, -YawMax, YawMax);
        var yawRate = _yawGrip * _tuning.YawRateShare * rate.Angular.Z;
        var shift = Carried(error with { Angular = error.Angular with { Z = yaw } }, point - pelvis.Point);
        var drift = Carried(rate with { Angular = rate.Angular with { Z = yawRate } }, point - pelvis.Point);

        leg.Place();
        if (errors.Plan.IsSwinging && side != errors.Plan.Stance)
        {
            _keeper.Release();
            Solve(leg, errors.Swing.Error, _changes);
            Solve(leg, errors.Swing.Rate - (1 - _tuning.SwingIsolation) * drift, _rateChanges);
        }
        else
        {
            // The drives damp a standing sole, so that one on an edge tips slowly.
            ref readonly var motion = ref _legs.Kinematics.Velocities[foot.Link];
            var slide = new Spatial(motion.Angular, motion.At(foot.Middle));
            Solve(leg, (errors.Plan.IsSwinging ? default : _keeper.Error(side)) - shift, _changes);
            Solve(leg, -1 * (slide + drift), _rateChanges);
        }

        static Spatial Carried(in Spatial twist, Vec3 offset) => twist with { Linear = twist.At(offset) };
    }

    private void Solve(LegInverseKinematics leg, in Spatial twist, double[] changes)
    {
        leg.Solve(twist, _solution);
        for (var i = 0; i < leg.Drives.Length; i++)
        {
            changes[leg.Drives[i]] = _solution[i];
        }
    }

    /// <summary>
    /// A motor with its usable joint, its drive or -1, its indices in q and v, and the leg whose foot it places.
    /// </summary>
    private readonly record struct Outlet(Motor Motor, Joint Joint, int Drive, int Position, int Dof, Side? Side);
}
