namespace Slipwalk;

/// <summary>
/// Puts a robot's loops, couplings, dry friction, stops and contacts to the solver as conditions on the velocities
/// after a step, and remembers their impulses as the next step's guesses.
/// </summary>
internal sealed class Constraints
{
    /// <summary>The share of a loop's gap, or of an overlap, that one step removes.</summary>
    private const double Recovery = 0.2;

    /// <summary>The fastest that an overlap is pushed out, m/s or rad/s, so that a deep one throws nothing.</summary>
    private const double RecoverySpeedMax = 0.5;

    /// <summary>What a body can travel in a step beyond what its speed predicts, m: 2,000 m/s² for 1 ms.</summary>
    public const double ContactMargin = 0.002;

    /// <summary>The same for a joint, rad or m.</summary>
    private const double StopMargin = 0.02;

    /// <summary>
    /// A contact that is deeper than this is soft, m. A body that starts in the ground may be pushed from opposite
    /// sides, which no rigid contacts could do without throwing it.
    /// </summary>
    private const double SoftDepth = 0.001;

    /// <summary>A contact within this of one in the last step is the same one, m.</summary>
    private const double SameContact = 0.005;

    private readonly Kinematics _kinematics;
    private readonly Tree _tree;
    private readonly TreeFactor _factor;
    private readonly Touch[] _contacts;
    private readonly double _step;
    private readonly Joint[] _joints;
    private readonly TendonLimit[] _tendons;
    private readonly Closures _closures;

    /// <summary>The dofs that have dry friction.</summary>
    private readonly int[] _rubbing;

    /// <summary>For each of those, the greatest impulse of its friction in a step.</summary>
    private readonly double[] _frictions;

    /// <summary>For each dof, the last impulses of its friction and its two stops; then two for each tendon.</summary>
    private readonly double[] _jointImpulses;

    /// <summary>For each of the solver's bounded rows, its place among those.</summary>
    private readonly int[] _slots;

    private readonly (int Shape, Vec3 Place, Vec3 Impulse)[] _lastContacts;
    private int _slotCount;
    private int _lastContactCount;

    public Constraints(Kinematics kinematics, TreeFactor factor, PlantSetup setup, int touchesMax)
    {
        _kinematics = kinematics;
        _tree = kinematics.Tree;
        _factor = factor;
        _step = setup.Step;
        _contacts = new Touch[touchesMax];
        _joints = [.. setup.Model.Parts.Joints];
        _tendons = [.. setup.Model.Parts.Tendons];
        _closures = new(kinematics);
        var dofs = Enumerable.Range(0, setup.Model.VelocityCount).Skip(Tree.BaseDofs);
        _rubbing = [.. dofs.Where(dof => _joints[_tree.DofJoint[dof]].Friction > 0)];
        _frictions = Array.ConvertAll(_rubbing, dof => _step * _joints[_tree.DofJoint[dof]].Friction);
        _jointImpulses = new double[3 * setup.Model.VelocityCount + 2 * _tendons.Length];
        _slots = new int[_jointImpulses.Length];
        _lastContacts = new (int, Vec3, Vec3)[touchesMax];
        Solver = new(setup.Model, new(setup.Friction, setup.IsFrictionRound), touchesMax);
    }

    public ImpulseSolver Solver { get; }

    /// <summary>Adds the constraints' impulses to the solver's change, for the state that the kinematics has.</summary>
    public void Enforce(ReadOnlySpan<double> q, ReadOnlySpan<double> v, ReadOnlySpan<Touch> touches)
    {
        var contacts = InReach(touches);
        Solver.Clear();
        _slotCount = 0;
        AddClosures(q, v);
        AddFriction(v);
        for (var joint = 1; joint < _joints.Length; joint++)
        {
            AddStops(joint, q, v);
        }

        for (var tendon = 0; tendon < _tendons.Length; tendon++)
        {
            var (slot, length) = (3 * v.Length + 2 * tendon, _tendons[tendon].Length(_tree.Model, q));
            AddTendonStop(slot, _tendons[tendon].Terms, 1, length - _tendons[tendon].Min, v);
            AddTendonStop(slot + 1, _tendons[tendon].Terms, -1, _tendons[tendon].Max - length, v);
        }

        AddContacts(contacts);
        Solver.Solve();
        Remember(contacts);
    }

    /// <summary>The touches whose gaps could close in this step.</summary>
    private ReadOnlySpan<Touch> InReach(ReadOnlySpan<Touch> touches)
    {
        var count = 0;
        foreach (ref readonly var touch in touches)
        {
            if (touch.Gap < ContactMargin + _step * _kinematics.Velocities[touch.Link].At(touch.Point).Size)
            {
                _contacts[count++] = touch;
            }
        }

        return _contacts.AsSpan(0, count);
    }

    /// <summary>The speed at which a gap may close in this step. An overlap must open instead.</summary>
    private double Allowance(double gap) => gap > 0 ? gap / _step : Math.Max(Recovery * gap / _step, -RecoverySpeedMax);

    private void AddClosures(ReadOnlySpan<double> q, ReadOnlySpan<double> v)
    {
        _closures.Place(q);
        _closures.Move(q, v);
        for (var i = 0; i < _closures.Count; i++)
        {
            var jacobian = _closures.Row(i);
            double rate = 0;
            foreach (var dof in _closures.Dofs[i])
            {
                rate += jacobian[dof] * v[dof];
            }

            // The anchors move on curves, which would part them by half their drift times the step's square.
            var curving = 0.5 * _step * _closures.Drifts[i];
            var row = Solver.AddEquality(rate + curving + Recovery / _step * _closures.Errors[i]);
            jacobian.CopyTo(row);
            _factor.Whiten(row);
        }
    }

    private void AddFriction(ReadOnlySpan<double> v)
    {
        for (var i = 0; i < _rubbing.Length; i++)
        {
            var dof = _rubbing[i];
            _ = AddBounded(3 * dof, dof, v[dof], -_frictions[i], _frictions[i]);
        }

        _factor.AddDofs(_rubbing, Solver.LastRows(_rubbing.Length));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddStops(int joint, ReadOnlySpan<double> q, ReadOnlySpan<double> v)
    {
        ref readonly var link = ref _tree.Links[joint];
        var (least, most) = (_joints[joint].Min, _joints[joint].Max);
        if (link.Kind != JointKind.Ball)
        {
            var (at, next) = (q[link.Position], q[link.Position] + _step * v[link.Dof]);
            if (next - least < StopMargin || most - next < StopMargin)
            {
                AddStop(3 * link.Dof + 1, link.Dof, [1], at - least, v);
                AddStop(3 * link.Dof + 2, link.Dof, [-1], most - at, v);
            }
        }
        else if (double.IsFinite(most))
        {
            var turn = Quat.Read(q[link.Position..]).ToTurn();
            var (x, y, z) = -turn.Unit();
            AddStop(3 * link.Dof + 1, link.Dof, [x, y, z], most - turn.Length, v);
        }
    }

    /// <summary>Adds a stop if it is near. Its gap opens along a direction in the dofs from a first one.</summary>
    private void AddStop(int slot, int first, ReadOnlySpan<double> direction, double gap, ReadOnlySpan<double> v)
    {
        double opening = 0;
        for (var i = 0; i < direction.Length; i++)
        {
            opening += direction[i] * v[first + i];
        }

        if (gap + _step * opening < StopMargin)
        {
            var last = first + direction.Length - 1;
            var row = AddBounded(slot, last, opening + Allowance(gap), 0, double.PositiveInfinity);
            for (var i = 0; i < direction.Length; i++)
            {
                _factor.AddDof(first + i, direction[i], row);
            }
        }
    }

    /// <summary>Adds an end of a tendon's range if it is near. Its gap opens with the length times a sense.</summary>
    private void AddTendonStop(int slot, IReadOnlyList<JointTerm> terms, int sense, double gap, ReadOnlySpan<double> v)
    {
        double opening = 0, margin = 0;
        for (var i = 0; i < terms.Count; i++)
        {
            opening += sense * terms[i].Gain * v[_tree.Links[terms[i].Joint].Dof];
            margin += Math.Abs(terms[i].Gain) * StopMargin;
        }

        if (gap + _step * opening < margin)
        {
            // Its joints may lie in any limbs.
            _slots[_slotCount++] = slot;
            var (reach, offset) = ((Tree.BaseDofs, v.Length - 1), opening + Allowance(gap));
            var row = Solver.AddBounded(reach, offset, 0, double.PositiveInfinity, _jointImpulses[slot]);
            for (var i = 0; i < terms.Count; i++)
            {
                _factor.AddDof(_tree.Links[terms[i].Joint].Dof, sense * terms[i].Gain, row);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> AddBounded(int slot, int dof, double offset, double least, double most)
    {
        _slots[_slotCount++] = slot;
        return Solver.AddBounded(_factor.Reach(dof), offset, least, most, _jointImpulses[slot]);
    }

    private void AddContacts(ReadOnlySpan<Touch> contacts)
    {
        foreach (ref readonly var contact in contacts)
        {
            var axes = Mat3.FromZ(contact.Normal);
            var velocity = axes.ToLocal(_kinematics.Velocities[contact.Link].At(contact.Point));
            var guess = axes.ToLocal(TakeLastImpulse(contact));
            var offset = velocity + Allowance(contact.Gap) * Vec3.UnitZ;
            var reach = _factor.Reach(_tree.LastDof(contact.Link));
            var rows = Solver.AddCone(reach, offset, guess.Z > 0 ? guess : default, isSoft: contact.Gap < -SoftDepth);
            _factor.AddPoint(contact.Link, contact.Point, axes, rows);
        }
    }

    private Vec3 TakeLastImpulse(in Touch contact)
    {
        var place = _kinematics.Origin + contact.Point;
        foreach (ref var last in _lastContacts.AsSpan(0, _lastContactCount))
        {
            if (last.Shape == contact.Shape && (last.Place - place).Size < SameContact)
            {
                last.Shape = -1;
                return last.Impulse;
            }
        }

        return default;
    }

    private void Remember(ReadOnlySpan<Touch> contacts)
    {
        _jointImpulses.AsSpan().Clear();
        for (var i = 0; i < _slotCount; i++)
        {
            _jointImpulses[_slots[i]] = Solver.BoundedImpulse(i);
        }

        _lastContactCount = 0;
        for (var i = 0; i < contacts.Length; i++)
        {
            if (Solver.ConeImpulse(i) is { Z: > 0 } impulse)
            {
                var (shape, _, point, normal, _) = contacts[i];
                _lastContacts[_lastContactCount++] = (shape, _kinematics.Origin + point, Mat3.FromZ(normal) * impulse);
            }
        }
    }
}
