namespace Slipwalk;

/// <summary>
/// The factors of M = Lᵀ D L for a tree, found by the articulated-body recursion without forming M (Featherstone, 2008,
/// 7.3). With W = D^(-1/2) L⁻ᵀ, the inverse is Wᵀ W. So an impulse p changes the velocities by Wᵀ (W p), and between
/// the two products the mass matrix is the identity: such vectors are called whitened here.
/// </summary>
internal sealed class TreeFactor
{
    private readonly Dynamics _dynamics;
    private readonly Tree _tree;

    /// <summary>For each link, whether it has a child that does not come next, and the inertia of all such.</summary>
    private readonly bool[] _isFork;

    /// <inheritdoc cref="_isFork"/>
    private readonly ArticulatedInertia[] _waiting;

    private readonly Dof[] _dofs;

    /// <summary>For each dof, a force on the way in or a motion on the way out.</summary>
    private readonly Six[] _carried;

    /// <summary>The base's six whitened shares of a unit force along each axis.</summary>
    private readonly Six[] _baseShares = new Six[Tree.BaseDofs];

    public TreeFactor(Dynamics dynamics)
    {
        _dynamics = dynamics;
        _tree = dynamics.Kinematics.Tree;
        _waiting = new ArticulatedInertia[_tree.Links.Length];
        _isFork = [.. _waiting.Select((_, link) => _tree.Links.Skip(link + 2).Any(other => other.Parent == link))];
        _dofs = new Dof[_tree.DofParent.Length];
        foreach (var (index, parent) in _tree.DofParent.Index())
        {
            _dofs[index] = new() { Parent = parent, Limb = parent < Tree.BaseDofs ? index : _dofs[parent].Limb };
            for (var above = index; above >= 0; above = _tree.DofParent[above])
            {
                _dofs[above].Last = index;
            }
        }

        _carried = new Six[_dofs.Length];
    }

    /// <summary>Factors the mass matrix plus a diagonal, once the links are placed and weighed.</summary>
    public void Factor(ReadOnlySpan<double> diagonal)
    {
        var (links, rigid, axes) = (_tree.Links, _dynamics.Inertias, _dynamics.Kinematics.Axes);

        // Links come depth first, so one inertia goes in along each limb, and waits only where limbs meet.
        ArticulatedInertia inertia = default;
        for (var i = links.Length - 1; i >= 0; i--)
        {
            inertia.Add(rigid[i]);
            if (_isFork[i])
            {
                inertia.Add(_waiting[i]);
                _waiting[i] = default;
            }

            for (var index = _tree.LastDof(i); index >= links[i].Dof; index--)
            {
                var (axis, momentum) = (Six.Of(axes[index]), inertia.Times(axes[index]));
                var inverse = 1 / (axis.Dot(momentum) + (_tree.Armature[index] + diagonal[index]));
                inertia.Release(momentum, inverse * momentum);

                ref var dof = ref _dofs[index];
                dof.Scale = Math.Sqrt(inverse);
                dof.Axis = dof.Scale * axis;
                dof.Momentum = dof.Scale * momentum;
            }

            if (links[i].Parent != i - 1)
            {
                _waiting[links[i].Parent].Add(inertia);
                inertia = default;
            }
        }

        FindBaseShares();
    }

    /// <summary>Turns an impulse p into W p.</summary>
    public void Whiten(Span<double> impulse)
    {
        var forces = _carried;
        Array.Clear(forces);
        for (var i = _dofs.Length - 1; i >= 0; i--)
        {
            ref readonly var dof = ref _dofs[i];
            impulse[i] = dof.Scale * impulse[i] + dof.Axis.Dot(forces[i]);
            if (dof.Parent >= 0)
            {
                forces[dof.Parent] += forces[i] - impulse[i] * dof.Momentum;
            }
        }
    }

    /// <summary>Turns a whitened w into the velocities Wᵀ w.</summary>
    public void Unwhiten(Span<double> whitened)
    {
        var motions = _carried;
        for (var i = 0; i < _dofs.Length; i++)
        {
            ref readonly var dof = ref _dofs[i];
            var carried = dof.Parent >= 0 ? motions[dof.Parent] : default;
            var own = whitened[i] - dof.Momentum.Dot(carried);
            motions[i] = carried + own * dof.Axis;
            whitened[i] = dof.Scale * own;
        }
    }

    /// <summary>Adds the whitened form of an impulse on one dof to a row.</summary>
    public void AddDof(int index, double impulse, Span<double> row)
    {
        var dofs = _dofs;
        var own = dofs[index].Scale * impulse;
        row[index] += own;
        var force = -own * dofs[index].Momentum;
        for (var i = dofs[index].Parent; i >= 0; i = dofs[i].Parent)
        {
            row[i] += dofs[i].Take(ref force);
        }
    }

    /// <summary>
    /// Writes the whitened forms of unit impulses on some joints' dofs, in rising order, into as many rows of zeros.
    /// They all go towards the base together, so that none waits for its own last product.
    /// </summary>
    public void AddDofs(ReadOnlySpan<int> indices, Span<double> rows)
    {
        var (dofs, forces, stride) = (_dofs, _carried, rows.Length / Math.Max(indices.Length, 1));
        var first = indices.Length;
        for (var i = dofs.Length - 1; i >= Tree.BaseDofs; i--)
        {
            var dof = dofs[i];
            for (var k = first; k < indices.Length && indices[k] <= dof.Last; k++)
            {
                rows[k * stride + i] = dof.Take(ref forces[k]);
            }

            if (first > 0 && indices[first - 1] == i)
            {
                first--;
                rows[first * stride + i] = dof.Scale;
                forces[first] = -dof.Scale * dof.Momentum;
            }
        }

        for (var k = 0; k < indices.Length; k++)
        {
            Finish(forces[k], rows[(k * stride)..]);
        }
    }

    /// <summary>The dofs besides the base's that a dof's whitened impulse can reach lie within these.</summary>
    public (int First, int Last) Reach(int dof) => (_dofs[dof].Limb, dof);

    /// <summary>
    /// Writes the whitened Jacobian of a link's point along three directions into three rows of zeros.
    /// </summary>
    public void AddPoint(int link, Vec3 point, in Mat3 directions, Span<double> rows)
    {
        var (dofs, stride) = (_dofs, rows.Length / 3);
        var x = Six.Of(Spatial.Force(point, directions.X));
        var y = Six.Of(Spatial.Force(point, directions.Y));
        var z = Six.Of(Spatial.Force(point, directions.Z));
        for (var i = _tree.LastDof(link); i >= Tree.BaseDofs; i = dofs[i].Parent)
        {
            ref readonly var dof = ref dofs[i];
            rows[i] = dof.Take(ref x);
            rows[stride + i] = dof.Take(ref y);
            rows[2 * stride + i] = dof.Take(ref z);
        }

        Finish(x, rows);
        Finish(y, rows[stride..]);
        Finish(z, rows[(2 * stride)..]);
    }

    /// <summary>Whitening is linear, so what the base does with any force follows from what it does with six.</summary>
    private void FindBaseShares()
    {
        Span<double> unit = stackalloc double[Tree.BaseDofs];
        Span<double> shares = stackalloc double[Tree.BaseDofs];
        for (var axis = 0; axis < Tree.BaseDofs; axis++)
        {
            unit.Clear();
            unit[axis] = 1;
            var force = Six.Read(unit);
            for (var i = Tree.BaseDofs - 1; i >= 0; i--)
            {
                shares[i] = _dofs[i].Take(ref force);
            }

            _baseShares[axis] = Six.Read(shares);
        }
    }

    /// <summary>Writes the base's shares of the force that reaches it at the start of a row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Finish(in Six force, Span<double> row)
    {
        var shares = _baseShares;
        var ofForce = force.C[1] * shares[5] + force.C[0] * shares[4] + force.B[1] * shares[3];
        (ofForce + (force.B[0] * shares[2] + force.A[1] * shares[1] + force.A[0] * shares[0])).Write(row);
    }

    private struct Dof
    {
        /// <summary>Its motion at unit speed, and the momentum of that, both times <see cref="Scale"/>.</summary>
        public Six Axis, Momentum;

        /// <summary>D^(-1/2).</summary>
        public double Scale;

        /// <summary>
        /// The next dof towards the base, the first after the base's, and the last that hangs from it.
        /// </summary>
        public int Parent, Limb, Last;

        /// <summary>Gives its whitened share of a force, and leaves what passes on towards the base.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly double Take(ref Six force)
        {
            var share = Axis.DotTwice(force);
            force -= share * Momentum;
            return share[0];
        }
    }
}
