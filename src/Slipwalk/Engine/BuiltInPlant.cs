namespace Slipwalk;

/// <summary>
/// The built-in simulator of a robot. A step of length h solves (M + h D + h² K / 4) Δv = h f + Jᵀ λ, and moves the
/// positions on by the new velocities. The dampers' and springs' terms on the left keep it stable however stiff they
/// are, and the springs' adds no damping. It allocates nothing once it is made.
/// </summary>
internal sealed class BuiltInPlant : IRobotPlant
{
    private readonly Dynamics _dynamics;
    private readonly TreeFactor _factor;
    private readonly JointForces _forces;
    private readonly Constraints _constraints;
    private readonly double[] _positions;
    private readonly double[] _velocities;

    /// <summary>
    /// The velocities are half a step older than the positions. These are carried on by that half, for the Coriolis
    /// forces, which would otherwise add energy.
    /// </summary>
    private readonly double[] _present;

    private readonly double[] _diagonal;
    private readonly double _step;
    private long _stepsTaken;

    public BuiltInPlant(PlantSetup setup)
    {
        Situation = new(setup.Model, setup.Ground, Math.Max(setup.Margin, Constraints.ContactMargin), setup.Step);
        var tree = Situation.Kinematics.Tree;
        _step = setup.Step;
        _dynamics = Situation.Dynamics;
        _factor = new(_dynamics);
        _forces = new(tree);
        _constraints = new(_dynamics.Kinematics, _factor, setup, Situation.TouchesMax);
        _positions = [.. setup.Pose];
        _velocities = new double[setup.Model.VelocityCount];
        _present = new double[_velocities.Length];
        _diagonal =
        [
            .. from index in tree.DofJoint
               let joint = setup.Model.Parts.Joints[index]
               select _step * joint.Damping + _step * _step * joint.Stiffness / 4,
        ];
        Situation.Update(_positions, _velocities);
    }

    public ReadOnlySpan<double> Positions => _positions;

    public ReadOnlySpan<double> Velocities => _velocities;

    public Situation Situation { get; }

    public void Advance(ReadOnlySpan<double> torques, Vec3 push, Vec3 moment = default)
    {
        _factor.Factor(_diagonal);

        // The change that the forces alone would make, and then the constraints' part.
        _constraints.Solver.Change.AsSpan().Clear();
        var change = _constraints.Solver.Change.AsSpan(0, _velocities.Length);
        _forces.Add(_dynamics.Kinematics, _positions, _velocities, torques, new(moment, push), change);
        for (var dof = 0; dof < change.Length; dof++)
        {
            change[dof] = _step * (change[dof] - _dynamics.Bias[dof]);
        }

        _factor.Whiten(change);
        _constraints.Enforce(_positions, _velocities, Situation.Touches);
        _factor.Unwhiten(change);

        _stepsTaken++;
        for (var dof = 0; dof < change.Length; dof++)
        {
            _velocities[dof] += change[dof];
            _present[dof] = _velocities[dof] + 0.5 * change[dof];
            if (!(Math.Abs(_velocities[dof]) < IRobotPlant.SpeedMax))
            {
                throw SimulationException.Unstable("The built-in simulator", _stepsTaken * _step);
            }
        }

        _dynamics.Kinematics.Tree.Integrate(_positions, _velocities, _step);
        Situation.Update(_positions, _velocities, _present);
    }

    public void Dispose()
    {
    }
}
