namespace Slipwalk;

/// <summary>
/// Works out the ground's force on each foot over the last step, from the robot's motion alone, so that it serves any
/// simulator. What M a + c - τ leaves over is the work of the ground, the loops and the stops. The base's rows of that
/// are the total wrench, and least squares on the legs' rows divide it between the feet.
/// </summary>
internal sealed class ForceMeter
{
    /// <summary>The unknowns of a wrench: a force, and a moment about the foot.</summary>
    private const int WrenchSize = 6;

    /// <summary>
    /// The weight of a foot's moment beside a joint's torque. It settles what a short leg leaves open.
    /// </summary>
    private const double MomentWeight = 1e-2;

    /// <summary>The same for every unknown, so that the equations have one solution whatever the legs are.</summary>
    private const double Ridge = 1e-9;

    /// <summary>A joint nearer than this to a stop may rest on it, rad or m.</summary>
    private const double StopGap = 1e-3;

    /// <summary>Dry friction has a known direction above this speed, rad/s or m/s.</summary>
    private const double SlidingSpeed = 0.01;

    private readonly Dynamics _dynamics;
    private readonly Tree _tree;
    private readonly Leg[] _legs;
    private readonly JointForces _applied;
    private readonly Closures _closures;
    private readonly (int Dof, Joint Joint, bool MovesLeft, bool MovesRight)[] _rows;
    private readonly TendonLimit[][] _tendonsOfDof;
    private readonly double _step;
    private readonly double[] _lastVelocities;
    private readonly double[] _accelerations;
    private readonly double[] _inertial;
    private readonly double[] _known;
    private readonly double[] _row;
    private readonly double[] _normal;
    private readonly double[] _solution;

    public ForceMeter(Dynamics dynamics, Leg[] legs, double step)
    {
        _dynamics = dynamics;
        _tree = dynamics.Kinematics.Tree;
        _legs = legs;
        _step = step;
        _applied = new(_tree);
        _closures = new(dynamics.Kinematics);
        _rows =
        [
            .. from dof in Enumerable.Range(WrenchSize, dynamics.Size - WrenchSize)
               let link = _tree.DofJoint[dof]
               let left = _tree.Carries(link, legs[0].Sole.Link)
               let right = _tree.Carries(link, legs[1].Sole.Link)
               where left || right || _closures.Dofs.Any(dofs => dofs.Contains(dof))
               select (dof, _tree.Model.Parts.Joints[link], left, right),
        ];
        _tendonsOfDof = Array.ConvertAll<int, TendonLimit[]>(_tree.DofJoint, joint =>
            [.. _tree.Model.Parts.Tendons.Where(tendon => tendon.Terms.Any(term => term.Joint == joint))]);
        _lastVelocities = new double[dynamics.Size];
        _accelerations = new double[dynamics.Size];
        _inertial = new double[dynamics.Size];
        _known = new double[dynamics.Size];
        _row = new double[WrenchSize + _closures.Count];
        _solution = new double[_row.Length];
        _normal = new double[_row.Length * _row.Length];
    }

    /// <summary>The two forces, N, once the dynamics has the state.</summary>
    /// <param name="state">Its contacts say which feet are near enough to the ground to have a force.</param>
    /// <param name="torques">The motors' torques over the last step.</param>
    /// <param name="push">The push over that step.</param>
    public (Vec3 Left, Vec3 Right) Measure(in RobotState state, ReadOnlySpan<double> torques, Vec3 push)
    {
        for (var dof = 0; dof < _accelerations.Length; dof++)
        {
            _accelerations[dof] = (state.Velocities[dof] - _lastVelocities[dof]) / _step;
        }

        state.Velocities.CopyTo(_lastVelocities);
        _dynamics.MultiplyByMass(_accelerations, _inertial);
        _known.AsSpan().Clear();
        _applied.Add(_dynamics.Kinematics, state.Positions, state.Velocities, torques, new(default, push), _known);
        var total = new Vec3(Unexplained(0), Unexplained(1), Unexplained(2));
        if (!state.LeftContact || !state.RightContact)
        {
            return (state.LeftContact ? total : default, state.RightContact ? total : default);
        }

        var moment = _dynamics.Kinematics.Poses[0].Rotation * new Vec3(Unexplained(3), Unexplained(4), Unexplained(5));
        var left = LeftShare(new(moment, total), state);
        return (left, total - left);
    }

    private double Unexplained(int dof) => _inertial[dof] + _dynamics.Bias[dof] - _known[dof];

    private Vec3 LeftShare(in Spatial total, in RobotState state)
    {
        var kinematics = _dynamics.Kinematics;
        var (left, right) = (_legs[0].Foot(kinematics), _legs[1].Foot(kinematics));
        _closures.Place(state.Positions);
        _normal.AsSpan().Clear();
        _solution.AsSpan().Clear();

        // The right foot has what the left one leaves of the total.
        foreach (var (dof, joint, movesLeft, movesRight) in _rows)
        {
            if (IsFree(dof, joint, state.Positions))
            {
                ref readonly var axis = ref kinematics.Axes[dof];
                var friction = joint.Friction * Math.Clamp(state.Velocities[dof] / SlidingSpeed, -1, 1);
                SetRow(((movesLeft ? 1 : 0) - (movesRight ? 1 : 0)) * axis, left);
                for (var i = 0; i < _closures.Count; i++)
                {
                    _row[WrenchSize + i] = _closures.Row(i)[dof];
                }

                Accumulate(Unexplained(dof) + friction - (movesRight ? axis.Dot(total) : 0));
            }
        }

        _row.AsSpan().Clear();
        foreach (var direction in (ReadOnlySpan<Vec3>)[Vec3.UnitX, Vec3.UnitY, Vec3.UnitZ])
        {
            SetRow(MomentWeight * Spatial.Turning(left, direction), left);
            Accumulate(0);
            SetRow(MomentWeight * Spatial.Turning(right, direction), left);
            Accumulate(MomentWeight * direction.Dot(total.About(right)));
        }

        for (var i = 0; i < _row.Length; i++)
        {
            _normal[i * _row.Length + i] += Ridge;
        }

        Cholesky.Factor(_normal, _row.Length);
        Cholesky.Solve(_normal, _solution);
        return new(_solution[0], _solution[1], _solution[2]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsFree(int dof, Joint joint, ReadOnlySpan<double> q) =>
        joint.Excess(q[_tree.Links[_tree.DofJoint[dof]].Position..]) < -StopGap && !IsPulled(dof, q);

    /// <summary>Whether a tendon that is at an end of its range acts on a dof.</summary>
    private bool IsPulled(int dof, ReadOnlySpan<double> q)
    {
        foreach (var tendon in _tendonsOfDof[dof])
        {
            if (tendon.Excess(_tree.Model, q) >= -StopGap)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Begins a row with the power of a wrench at a foot on a motion.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetRow(in Spatial motion, Vec3 foot)
    {
        (_row[0], _row[1], _row[2]) = motion.At(foot);
        (_row[3], _row[4], _row[5]) = motion.Angular;
    }

    /// <summary>Adds the equation row · x = value to the lower triangle of the normal equations.</summary>
    private void Accumulate(double value)
    {
        var row = _row;
        for (var i = 0; i < row.Length; i++)
        {
            if (row[i] is not 0 and var entry)
            {
                _solution[i] += entry * value;
                var line = _normal.AsSpan(i * row.Length, row.Length);
                for (var j = 0; j <= i; j++)
                {
                    line[j] += entry * row[j];
                }
            }
        }
    }
}
