namespace Slipwalk;

/// <summary>
/// Finds the ground's force on one foot from its leg's torques, by a generalised momentum observer (De Luca and
/// Mattone, 2003). A joint with the axis S carries links whose momentum is H, so its own is p = S · H, and
/// <code>
/// S · F = p' - S' · H - S · W - τ
/// </code>
/// for a wrench F on the foot. W is those links' weight under the gravity that the accelerometer feels, so the base's
/// velocity is not needed. F is the least wrench that explains the leg's drives, after two low-pass filters.
/// </summary>
internal sealed class FootForceObserver
{
    /// <summary>
    /// Damps the least squares, as a share of the height. A straight knee says nothing of the force along the leg.
    /// </summary>
    private const double DampingShare = 0.015;

    /// <summary>The joints' dry friction counts in full above this speed, in λ.</summary>
    private const double SlidingSpeed = 0.05;

    private readonly LegOdometry _odometry;
    private readonly Tree _tree;
    private readonly Leg _leg;
    private readonly int[] _links;
    private readonly Joint[] _joints;
    private readonly (int Drive, int Motor)[] _drives;
    private readonly double _rate, _lever, _damping, _slidingSpeed;
    private readonly Spatial[] _momenta, _weights, _motions, _axes;
    private readonly double[] _jointMomenta, _residuals, _driveResiduals, _gram, _solution;
    private readonly (double Once, double Twice)[] _filtered;

    public FootForceObserver(Biped biped, Side side, LegOdometry odometry, EstimatorTuning tuning)
    {
        var (pendulum, gearing) = (new Pendulum(biped.Height), odometry.Gearing);
        _odometry = odometry;
        _tree = biped.Skeleton.Tree;
        _leg = biped.Skeleton.Legs[(int)side];
        _joints = [.. _tree.Model.Parts.Joints];
        var motors = _tree.Model.Parts.Motors.Select(motor => motor.Joint).ToList();
        _drives = [.. _leg.Motors.Select(joint => (gearing.DriveOf(joint), motors.IndexOf(joint)))];

        // A linkage may hang from the pelvis beside the leg, and still be moved by its drives.
        var moved = Enumerable.Range(0, _tree.DofJoint.Length)
            .Where(dof => gearing.Gears[dof].Any(gear => _drives.Any(own => own.Drive == gear.Drive)))
            .Select(dof => _tree.DofJoint[dof])
            .ToList();
        _links = [.. Enumerable.Range(1, _joints.Length - 1).Where(link => moved.Any(by => _tree.Carries(by, link)))];
        Array.Reverse(_links);

        _rate = tuning.ForceRate * pendulum.Lambda;
        _lever = 0.5 * biped.Skeleton.SoleLength;
        _damping = Math.Pow(DampingShare * pendulum.Height, 2);
        _slidingSpeed = SlidingSpeed * pendulum.Lambda;
        (_momenta, _weights) = (new Spatial[_joints.Length], new Spatial[_joints.Length]);
        (_jointMomenta, _residuals) = (new double[_tree.DofJoint.Length], new double[_tree.DofJoint.Length]);
        _driveResiduals = new double[gearing.DriveDofs.Length];
        (_motions, _axes) = (new Spatial[gearing.DriveDofs.Length], new Spatial[_drives.Length]);
        (_gram, _solution) = (new double[_drives.Length * _drives.Length], new double[_drives.Length]);
        _filtered = new (double, double)[_drives.Length];
    }

    /// <summary>The force in the base's axes, N.</summary>
    /// <param name="torque">Each drive's own estimate.</param>
    /// <param name="felt">What the accelerometer feels, in the base's axes, m/s².</param>
    /// <param name="tick">The time since the last call, s, or 0 at the first.</param>
    public Vec3 Update(ReadOnlySpan<double> torque, Vec3 felt, double tick)
    {
        FindResiduals(felt, tick > 0 ? 1 / tick : 0);
        _odometry.Gearing.Gather(_residuals, _driveResiduals);
        var share = tick > 0 ? Ramps.LowPass(_rate, tick) : 1;
        for (var i = 0; i < _drives.Length; i++)
        {
            ref var filtered = ref _filtered[i];
            filtered.Once += share * (_driveResiduals[_drives[i].Drive] - torque[_drives[i].Motor] - filtered.Once);
            filtered.Twice += share * (filtered.Once - filtered.Twice);
            _solution[i] = filtered.Twice;
        }

        return LeastForce();
    }

    /// <summary>Works out S · F + τ for each dof, from the foot upwards.</summary>
    private void FindResiduals(Vec3 felt, double perTick)
    {
        var (kinematics, q, v) = (_odometry.Kinematics, _odometry.Positions, _odometry.Velocities);
        foreach (var index in _links)
        {
            ref readonly var link = ref _tree.Links[index];
            ref readonly var pose = ref kinematics.Poses[index];
            ref readonly var motion = ref _odometry.Motions[index];
            var (joint, centre) = (_joints[index], pose * link.Centre);
            var spin = pose.Rotation * (link.Inertia * pose.Rotation.ToLocal(motion.Angular));
            var linear = link.Mass * motion.At(centre);
            var momentum = _momenta[index] + new Spatial(spin + centre.Cross(linear), linear);
            var weight = _weights[index] + Spatial.Force(centre, -link.Mass * felt);

            // The sums begin anew at the next tick. The pelvis's is never read.
            (_momenta[index], _weights[index]) = (default, default);
            _momenta[link.Parent] += momentum;
            _weights[link.Parent] += weight;

            // S' · H is -S · (V ×* H).
            var unexplained = motion.CrossForce(momentum) - weight;
            var spring = joint.IsScalar ? joint.Stiffness * (q[link.Position] - joint.Rest) : 0;
            for (var dof = link.Dof; dof < link.Dof + link.DofCount; dof++)
            {
                ref readonly var axis = ref kinematics.Axes[dof];
                var own = axis.Dot(momentum) + joint.Armature * v[dof];
                var friction = joint.Damping * v[dof] + joint.Friction * Math.Clamp(v[dof] / _slidingSpeed, -1, 1);
                _residuals[dof] = perTick * (own - _jointMomenta[dof]) + axis.Dot(unexplained) + spring + friction;
                _jointMomenta[dof] = own;
            }
        }
    }

    /// <summary>F = J (Jᵀ J + ε)⁻¹ e, where a moment counts as a force at the end of the sole.</summary>
    private Vec3 LeastForce()
    {
        var (sole, size) = (_odometry.Kinematics.PoseOf(_leg.Sole).Position, _drives.Length);
        _odometry.Gearing.FindMotions(_leg.Sole.Link, _motions);
        for (var i = 0; i < size; i++)
        {
            ref readonly var motion = ref _motions[_drives[i].Drive];
            _axes[i] = new(_lever * motion.Angular, motion.At(sole));
        }

        DampedLeastSquares.Factor(_axes, _damping, _gram);
        Cholesky.Solve(_gram, _solution);
        Vec3 force = default;
        for (var i = 0; i < size; i++)
        {
            force += _solution[i] * _axes[i].Linear;
        }

        return force;
    }
}
