namespace Slipwalk;

/// <summary>
/// Inverse kinematics by damped least squares: it moves the base and the legs within their ranges, and keeps the loops
/// closed.
/// </summary>
internal sealed class InverseKinematics
{
    /// <summary>The most steps towards one goal. A goal within reach takes about ten.</summary>
    private const int StepsMax = 60;

    /// <summary>
    /// The cost of a step's radians against the error's, in shares of the size. It tames a straight knee.
    /// </summary>
    private const double Damping = 1e-2;

    /// <summary>The greatest change of any joint in one step, rad, over which the Jacobian still holds.</summary>
    private const double StepMax = 0.25;

    /// <summary>It stops at a step smaller than this, rad.</summary>
    private const double StepMin = 1e-9;

    /// <summary>A loop's error counts this many times a foot's, so that loops close even out of reach.</summary>
    private const double ClosureWeight = 10;

    /// <summary>
    /// An angle's error counts this share of a length's, so that a leg that lacks a joint still reaches.
    /// </summary>
    private const double AngleWeight = 0.1;

    /// <summary>The share of each driven joint's range that is kept free at either end.</summary>
    private const double RangeMargin = 0.02;

    /// <summary>The same for the pitch of a sole that may droop, which only settles its ankle.</summary>
    private const double DroopWeight = 0.003;

    /// <summary>Lengths count in shares of a size: this many legs, about the height of a pelvis.</summary>
    private const double SizeShare = 1.15;

    /// <summary>The weight that holds a joint at the end of its range, far above any other.</summary>
    private const double Pin = 1e8;

    private readonly Skeleton _skeleton;
    private readonly Kinematics _kinematics;
    private readonly Closures _closures;
    private readonly double _size;
    private readonly int[] _moving;
    private readonly double[] _normal;
    private readonly double[] _step;
    private readonly double[] _row;

    public InverseKinematics(Skeleton skeleton)
    {
        _skeleton = skeleton;
        _kinematics = new(skeleton.Tree);
        Dynamics = new(_kinematics);
        _closures = new(_kinematics);
        _kinematics.Place(skeleton.Positions);
        var hips = 0.5 * (Hip(skeleton.Legs[0]) + Hip(skeleton.Legs[1]));
        _size = SizeShare * (skeleton.Legs[0].Foot(_kinematics) - hips).Length;
        var motors = skeleton.Legs.SelectMany(leg => leg.Motors).ToHashSet();
        _moving =
        [
            .. Enumerable.Range(0, Dynamics.Size).Where(dof =>
                skeleton.Drivetrain.RoleOfDof(dof) is Role.Floating or Role.Following
                || motors.Contains(skeleton.Tree.DofJoint[dof])),
        ];
        _normal = new double[_moving.Length * _moving.Length];
        _step = new double[_moving.Length];
        _row = new double[Dynamics.Size];

        Vec3 Hip(Leg leg) => _kinematics.Poses[leg.Chain[0]].Position;
    }

    /// <summary>Placed and weighed at the last pose that it reached.</summary>
    public Dynamics Dynamics { get; }

    /// <summary>
    /// Moves positions as near to a goal as it can. Returns the largest error that is left, with angles as the lengths
    /// that they make over a sole, m.
    /// </summary>
    public double Reach(double[] q, PoseGoal goal)
    {
        var v = new double[Dynamics.Size];
        for (var i = 0; i < StepsMax; i++)
        {
            Linearise(q, goal);
            SolveWithinRanges(q);
            var largest = _step.Max(Math.Abs);
            foreach (var (dof, change) in _moving.Zip(_step))
            {
                v[dof] = (dof < 3 ? _size : 1) * change;
            }

            _skeleton.Tree.Integrate(q, v, Math.Min(1, StepMax / largest));
            if (!(largest > StepMin))
            {
                break;
            }
        }

        return Linearise(q, goal);
    }

    /// <summary>The positions that are nearest to a goal, found from others.</summary>
    public double[] Nearest(double[] start, PoseGoal goal)
    {
        double[] q = [.. start];
        Reach(q, goal);
        return q;
    }

    /// <summary>Builds the normal equations. Returns the largest error of a place or a sole's pitch, m.</summary>
    private double Linearise(double[] q, PoseGoal goal)
    {
        _kinematics.Place(q);
        Dynamics.Weigh();
        _closures.Place(q);
        Array.Clear(_normal);
        Array.Clear(_step);

        var left = AddFoot(_skeleton.Legs[0], goal.Left, goal.LeftMayDroop);
        var worst = Math.Max(left, AddFoot(_skeleton.Legs[1], goal.Right, mayDroop: false));
        var centreError = goal.Centre - _kinematics.Origin - Dynamics.Centre;
        var turn = _kinematics.Poses[0].Rotation.TurnTo(Mat3.About(Vec3.UnitZ, goal.Heading) * _skeleton.Upright);
        foreach (var axis in (Vec3[])[Vec3.UnitX, Vec3.UnitY, Vec3.UnitZ])
        {
            AddLink(0, new(axis, default), axis.Dot(turn), 1);
            for (var dof = 0; dof < _row.Length; dof++)
            {
                var momentum = Dynamics.Composites[_skeleton.Tree.DofJoint[dof]] * _kinematics.Axes[dof];
                _row[dof] = axis.Dot(momentum.Linear) / _skeleton.Model.Mass;
            }

            Add(axis.Dot(centreError), 1 / _size);
        }

        for (var row = 0; row < _closures.Count; row++)
        {
            _closures.Row(row).CopyTo(_row);
            Add(-_closures.Errors[row], ClosureWeight / _size);
        }

        return Math.Max(Math.Max(worst, centreError.Length), _size * turn.Length);
    }

    private double AddFoot(Leg leg, in Pose goal, bool mayDroop)
    {
        var (link, sole) = (leg.Sole.Link, _kinematics.PoseOf(leg.Sole));
        var error = goal.Position + leg.Radius * goal.Rotation.Z - _kinematics.Origin - sole.Position;
        var turn = sole.Rotation.TurnTo(goal.Rotation);
        var (x, y, z) = goal.Rotation;
        foreach (var axis in (Vec3[])[x, y, z])
        {
            AddLink(link, Spatial.Force(sole.Position, axis), axis.Dot(error), 1 / _size);
        }

        var hasSole = _skeleton.SoleLength > 0;
        AddLink(link, new(x, default), x.Dot(turn), _skeleton.SoleWidth > 0 ? AngleWeight : 0);
        AddLink(link, new(y, default), y.Dot(turn), !hasSole ? 0 : mayDroop ? DroopWeight : AngleWeight);
        AddLink(link, new(z, default), z.Dot(turn), hasSole ? AngleWeight : 0);
        return Math.Max(error.Length, mayDroop ? 0 : _skeleton.SoleLength * Math.Abs(y.Dot(turn)));
    }

    private void AddLink(int link, in Spatial direction, double error, double weight)
    {
        Array.Clear(_row);
        _kinematics.AddTorques(link, direction, _row);
        Add(error, weight);
    }

    /// <summary>Adds the row that is in <see cref="_row"/>. The base's place counts in shares of the size.</summary>
    private void Add(double error, double weight)
    {
        var count = _moving.Length;
        Span<double> row = stackalloc double[count];
        for (var i = 0; i < count; i++)
        {
            row[i] = weight * (i < 3 ? _size : 1) * _row[_moving[i]];
            _step[i] += row[i] * weight * error;
            for (var j = 0; j <= i && row[i] != 0; j++)
            {
                _normal[i * count + j] += row[i] * row[j];
            }
        }
    }

    /// <summary>
    /// Solves for the step. A joint that it would take out of its range is pinned to the end, in turn.
    /// </summary>
    private void SolveWithinRanges(double[] q)
    {
        var count = _moving.Length;
        var (matrix, pull) = (new double[_normal.Length], _step.ToArray());
        var pinned = new bool[count];
        for (var i = 0; i < count; i++)
        {
            _normal[i * count + i] += Damping * Damping;
        }

        while (true)
        {
            _normal.CopyTo(matrix, 0);
            pull.CopyTo(_step, 0);
            Cholesky.Factor(matrix, count);
            Cholesky.Solve(matrix, _step);
            var scale = Math.Min(1, StepMax / _step.Max(Math.Abs));
            var beyond = Enumerable.Range(0, count)
                .FirstOrDefault(i => !pinned[i] && Allowed(i, scale) != scale * _step[i], -1);
            if (beyond < 0)
            {
                return;
            }

            pinned[beyond] = true;
            _normal[beyond * count + beyond] += Pin;
            pull[beyond] += Pin * Allowed(beyond, scale);
        }

        double Allowed(int i, double scale)
        {
            var index = _skeleton.Tree.DofJoint[_moving[i]];
            var joint = _skeleton.Model.Parts.Joints[index];
            if (!joint.IsScalar)
            {
                return scale * _step[i];
            }

            var position = q[_skeleton.Model.PositionOf(index)];
            var isDriven = _skeleton.Drivetrain.Roles[index] == Role.Driven;
            var margin = isDriven ? RangeMargin * Math.Min(joint.Max - joint.Min, Math.PI) : 0;
            return Math.Clamp(scale * _step[i], joint.Min + margin - position, joint.Max - margin - position);
        }
    }
}
