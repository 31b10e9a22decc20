namespace Slipwalk.Benchmarks;

/// <summary>
/// One tick's whole-body QP as the textbooks pose it. The unknowns are every acceleration, a force at each corner of a
/// standing sole, and the loops' forces. The unactuated rows of the dynamics are equalities, the torque limits and the
/// friction pyramids are inequalities, and the contacts, the loops and the tasks are costs.
/// </summary>
internal sealed class TextbookQp
{
    private const double Friction = 0.7 * Biped.DefaultFriction;

    /// <summary>The weight on each unknown, which makes the Hessian positive definite.</summary>
    private const double Regularity = 1e-5;

    private readonly Biped _biped;
    private readonly Dynamics _dynamics;
    private readonly Kinematics _kinematics;
    private readonly Closures _closures;
    private readonly double[] _q;
    private readonly double[] _v;
    private readonly List<(Side Side, Vec3 Point)> _corners;

    public TextbookQp(Biped biped, double[] q, double[] v, in MotionPlan plan)
    {
        (_biped, _q, _v) = (biped, q, v);
        _kinematics = new(biped.Skeleton.Tree);
        _dynamics = new(_kinematics);
        _closures = new(_kinematics);
        _dynamics.Update(q, v);
        _closures.Place(q);
        _closures.Move(q, v);

        _corners = [.. Corners(plan.Stance), .. plan.IsSwinging ? [] : Corners(plan.Stance.Other())];
        Size = FirstLoop + _closures.Count;
        Hessian = new double[Size * Size];
        Gradient = new double[Size];
        for (var i = 0; i < Size; i++)
        {
            Hessian[i * Size + i] = Regularity;
        }

        AddDynamics();
        AddContacts(plan);
        AddTasks(plan);
    }

    public int Size { get; }

    public double[] Hessian { get; }

    public double[] Gradient { get; }

    public List<(double[] Row, double Lower, double Upper)> Limits { get; } = [];

    private RobotModel Model => _biped.Skeleton.Model;

    private int FirstLoop => _v.Length + 3 * _corners.Count;

    private static Vec3[] Axes => [Vec3.UnitX, Vec3.UnitY, Vec3.UnitZ];

    private Leg LegOf(Side side) => _biped.Skeleton.Legs[(int)side];

    private IEnumerable<(Side, Vec3)> Corners(Side side)
    {
        var (sole, skeleton) = (_kinematics.PoseOf(LegOf(side).Sole), _biped.Skeleton);
        return from along in new[] { -0.5 * skeleton.SoleLength, 0.5 * skeleton.SoleLength }.Distinct()
               from across in new[] { -0.5 * skeleton.SoleWidth, 0.5 * skeleton.SoleWidth }.Distinct()
               select (side, sole * new Vec3(along, across, 0) - LegOf(side).Radius * Vec3.UnitZ);
    }

    private double[] RowOf(int link, in Spatial direction)
    {
        var row = new double[Size];
        _kinematics.AddTorques(link, direction, row);
        return row;
    }

    private double[] OfForces(Func<Side, Vec3, Vec3> coefficients)
    {
        var row = new double[Size];
        foreach (var (index, (side, point)) in _corners.Index())
        {
            var at = _v.Length + 3 * index;
            (row[at], row[at + 1], row[at + 2]) = coefficients(side, point);
        }

        return row;
    }

    private void AddCost(double[] row, double target, double weight)
    {
        for (var i = 0; i < Size; i++)
        {
            Gradient[i] -= weight * target * row[i];
            for (var j = 0; j < Size && row[i] != 0; j++)
            {
                Hessian[i * Size + j] += weight * row[i] * row[j];
            }
        }
    }

    /// <summary>M a - Jᵀ f - Cᵀ λ + c is within a motor's limits, or zero. A spring is rigid.</summary>
    private void AddDynamics()
    {
        var tree = _kinematics.Tree;
        for (var dof = 0; dof < _v.Length; dof++)
        {
            var axis = _kinematics.Axes[dof];
            var row = OfForces(
                (side, point) => tree.Carries(tree.DofJoint[dof], LegOf(side).Sole.Link) ? -axis.At(point) : default);
            _dynamics.MassMatrix.AsSpan(dof * _v.Length, _v.Length).CopyTo(row);
            for (var closure = 0; closure < _closures.Count; closure++)
            {
                row[FirstLoop + closure] = -_closures.Row(closure)[dof];
            }

            var motor = Model.Parts.Motors.FirstOrDefault(motor => motor.Joint == tree.DofJoint[dof]);
            var isRigid = _biped.Skeleton.Drivetrain.RoleOfDof(dof) == Role.Held;
            var bias = _dynamics.Bias[dof];
            Limits.Add(isRigid ? (Unit(dof), 0, 0) : (row, (motor?.Min ?? 0) - bias, (motor?.Max ?? 0) - bias));
        }

        for (var closure = 0; closure < _closures.Count; closure++)
        {
            AddCost([.. _closures.Row(closure), .. new double[Size - _v.Length]], -_closures.Drifts[closure], 1e4);
        }
    }

    private void AddContacts(in MotionPlan plan)
    {
        foreach (var (index, (side, point)) in _corners.Index())
        {
            MovePoint(LegOf(side).Sole.Link, point, new(point, default, default), (0, 20), 100);
            foreach (var (across, sign) in ((int, int)[])[(0, -1), (0, 1), (1, -1), (1, 1)])
            {
                var row = new double[Size];
                row[_v.Length + 3 * index + across] = sign;
                row[_v.Length + 3 * index + 2] = -Friction;
                Limits.Add((row, double.NegativeInfinity, 0));
            }
        }

        var (lead, share) = (plan.Stance, plan.TrailingShare);
        var between = (1 - share) * LegOf(lead).Foot(_kinematics) + share * LegOf(lead.Other()).Foot(_kinematics);
        var (pressure, perWeight) = (between + plan.Cop, 1 / Model.Mass);
        foreach (var axis in Axes[..2])
        {
            AddCost(OfForces((_, point) => perWeight / _biped.Height * axis.Cross(point - pressure)), 0, 300);
        }

        AddCost(OfForces((side, _) => perWeight * (side == lead ? -share : 1 - share) * Vec3.UnitZ), 0, 30);
    }

    private void AddTasks(in MotionPlan plan)
    {
        var (stance, rate) = (LegOf(plan.Stance).Foot(_kinematics), _dynamics.Momentum.Linear.Z / Model.Mass);
        var error = plan.Pelvis.Position - (_kinematics.Poses[0] * _biped.Legs.Pelvis - stance);
        var lift = plan.Pelvis.Acceleration.Z + 100 * error.Z + 15 * (plan.Pelvis.Velocity.Z - rate);
        AddCost(OfForces((_, _) => 1 / Model.Mass * Vec3.UnitZ), Physics.Gravity + lift, 10);
        var heading = _biped.Skeleton.HeadingOf(_kinematics.Poses[0].Rotation) + plan.HeadingError;
        var facing = Mat3.About(Vec3.UnitZ, heading);
        TurnLink(0, _kinematics.Poses[0].Rotation.TurnTo(facing * _biped.Skeleton.Upright), (150, 20), 0.5);
        if (plan.IsSwinging)
        {
            var leg = LegOf(plan.Stance.Other());
            var path = plan.Swing with { Position = plan.Swing.Position + stance };
            MovePoint(leg.Sole.Link, leg.Foot(_kinematics), path, (600, 45), 2);
            TurnLink(leg.Sole.Link, _kinematics.PoseOf(leg.Sole).Rotation.TurnTo(facing), (400, 40), 0.05);
        }

        var ofLegs = _biped.Skeleton.Legs.SelectMany(leg => leg.Motors);
        foreach (var joint in Model.Parts.Motors.Select(motor => motor.Joint).Except(ofLegs))
        {
            var (at, dof) = (Model.PositionOf(joint), Model.VelocityOf(joint));
            AddCost(Unit(dof), 100 * (_biped.StandingPose[at] - _q[at]) - 20 * _v[dof], 0.05);
        }
    }

    private double[] Unit(int index) => [.. Enumerable.Range(0, Size).Select(i => i == index ? 1.0 : 0)];

    private void MovePoint(int link, Vec3 point, Motion path, (double P, double D) gains, double weight)
    {
        var slip = path.Velocity - _kinematics.Velocities[link].At(point);
        var wanted =
            path.Acceleration + gains.P * (path.Position - point) + gains.D * slip - _kinematics.DriftAt(link, point);
        Array.ForEach(Axes, axis => AddCost(RowOf(link, Spatial.Force(point, axis)), axis.Dot(wanted), weight));
    }

    private void TurnLink(int link, Vec3 error, (double P, double D) gains, double weight)
    {
        var wanted =
            gains.P * error - gains.D * _kinematics.Velocities[link].Angular - _kinematics.Drifts[link].Angular;
        Array.ForEach(Axes, axis => AddCost(RowOf(link, new(axis, default)), axis.Dot(wanted), weight));
    }
}
