namespace Slipwalk;

/// <summary>
/// A model's loops and couplings as equations e(q) = 0: three rows for each loop, in the world's axes, and then one for
/// each coupling. Their rate is J v, and their acceleration J a + drift. It allocates nothing once it is made.
/// </summary>
internal sealed class Closures
{
    private readonly Kinematics _kinematics;
    private readonly (int LinkA, Vec3 AnchorA, int LinkB, Vec3 AnchorB)[] _loops;
    private readonly Coupling[] _couplings;
    private readonly int _size;

    public Closures(Kinematics kinematics)
    {
        var tree = kinematics.Tree;
        _kinematics = kinematics;
        _size = tree.DofParent.Length;
        _loops =
        [
            .. from loop in tree.Model.Parts.Loops
               let a = tree.Bodies[loop.BodyA]
               let b = tree.Bodies[loop.BodyB]
               select (a.Link, a.Offset * loop.AnchorA, b.Link, b.Offset * loop.AnchorB),
        ];
        _couplings = [.. tree.Model.Parts.Couplings];
        Dofs =
        [
            .. _loops.SelectMany(loop => Enumerable.Repeat(Between(tree, loop.LinkA, loop.LinkB), 3)),
            .. _couplings.Select(coupling => DofsOf(tree, coupling)),
        ];
        Errors = new double[Count];
        Drifts = new double[Count];
        Jacobian = new double[Count * _size];
    }

    public int Count => Dofs.Length;

    /// <summary>For each row, the dofs that change it. Those that move a whole loop do not count.</summary>
    public int[][] Dofs { get; }

    public double[] Errors { get; }

    /// <summary>J, row by row.</summary>
    public double[] Jacobian { get; }

    public double[] Drifts { get; }

    public ReadOnlySpan<double> Row(int row) => Jacobian.AsSpan(row * _size, _size);

    /// <summary>Works out the errors and J, once the links are placed.</summary>
    public void Place(ReadOnlySpan<double> q)
    {
        var (tree, row) = (_kinematics.Tree, 0);
        foreach (var (linkA, anchorA, linkB, anchorB) in _loops)
        {
            var (a, b) = (_kinematics.Poses[linkA] * anchorA, _kinematics.Poses[linkB] * anchorB);
            (Errors[row], Errors[row + 1], Errors[row + 2]) = a - b;
            foreach (var dof in Dofs[row])
            {
                ref readonly var axis = ref _kinematics.Axes[dof];
                var at = row * _size + dof;
                var rate = tree.Carries(tree.DofJoint[dof], linkA) ? axis.At(a) : -axis.At(b);
                (Jacobian[at], Jacobian[at + _size], Jacobian[at + 2 * _size]) = rate;
            }

            row += 3;
        }

        foreach (var coupling in _couplings)
        {
            var (value, slope, _) = coupling.At(Travel(coupling.Leader, q));
            Errors[row] = Travel(coupling.Follower, q) - value;
            Jacobian[row * _size + Dofs[row][0]] = 1;
            if (coupling.Leader >= 0)
            {
                Jacobian[row * _size + Dofs[row][1]] = -slope;
            }

            for (var i = 0; i < coupling.Further.Count; i++)
            {
                var (joint, gain) = coupling.Further[i];
                Errors[row] -= gain * Travel(joint, q);
                Jacobian[row * _size + tree.Links[joint].Dof] = -gain;
            }

            row++;
        }
    }

    /// <summary>Works out the drifts, once the links are moved.</summary>
    public void Move(ReadOnlySpan<double> q, ReadOnlySpan<double> v)
    {
        var row = 0;
        foreach (var (linkA, anchorA, linkB, anchorB) in _loops)
        {
            var a = _kinematics.DriftAt(linkA, _kinematics.Poses[linkA] * anchorA);
            var b = _kinematics.DriftAt(linkB, _kinematics.Poses[linkB] * anchorB);
            (Drifts[row], Drifts[row + 1], Drifts[row + 2]) = a - b;
            row += 3;
        }

        foreach (var coupling in _couplings)
        {
            var speed = coupling.Leader >= 0 ? v[Dofs[row][1]] : 0;
            Drifts[row++] = -coupling.At(Travel(coupling.Leader, q)).Bend * speed * speed;
        }
    }

    /// <summary>The dofs that move one of two links and not the other.</summary>
    private static int[] Between(Tree tree, int a, int b) =>
    [
        .. Enumerable.Range(0, tree.DofJoint.Length)
            .Where(dof => tree.Carries(tree.DofJoint[dof], a) != tree.Carries(tree.DofJoint[dof], b)),
    ];

    private static int[] DofsOf(Tree tree, Coupling coupling)
    {
        int[] joints = [coupling.Follower, coupling.Leader, .. coupling.Further.Select(term => term.Joint)];
        return [.. joints.Where(joint => joint >= 0).Select(joint => tree.Links[joint].Dof)];
    }

    private double Travel(int joint, ReadOnlySpan<double> q) =>
        joint < 0 ? 0 : q[_kinematics.Tree.Links[joint].Position] - _kinematics.Tree.Links[joint].Reference;
}
