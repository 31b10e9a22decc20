namespace Slipwalk;

/// <summary>
/// The factors of M = Lᵀ D L for a tree, in which L has no more entries than M (Featherstone, 2008, 6.5). With
/// W = D^(-1/2) L⁻ᵀ, the inverse is Wᵀ W. So an impulse p changes the velocities by Wᵀ (W p), and between the two
/// products the mass matrix is the identity: such vectors are called whitened here.
/// </summary>
internal sealed class TreeFactor
{
    /// <summary>
    /// For each dof, those from the base down to itself. An ancestor's chain begins every such chain.
    /// </summary>
    private readonly int[][] _chains;

    /// <summary>For each dof, its row of L along that chain.</summary>
    private readonly double[][] _rows;

    /// <summary>D^(-1/2).</summary>
    private readonly double[] _scales;

    private readonly double[] _scalars;
    private readonly Vec3[] _vectors;

    public TreeFactor(Tree tree)
    {
        var size = tree.DofParent.Length;
        _chains = new int[size][];
        for (var dof = 0; dof < size; dof++)
        {
            _chains[dof] = tree.DofParent[dof] < 0 ? [dof] : [.. _chains[tree.DofParent[dof]], dof];
        }

        _rows = [.. _chains.Select(chain => new double[chain.Length])];
        _scales = new double[size];
        _scalars = new double[size];
        _vectors = new Vec3[size];
    }

    /// <summary>Factors a mass matrix plus a diagonal.</summary>
    public void Factor(ReadOnlySpan<double> matrix, ReadOnlySpan<double> diagonal)
    {
        var rows = _rows;
        for (var dof = 0; dof < rows.Length; dof++)
        {
            var (chain, row) = (_chains[dof], rows[dof]);
            var source = matrix.Slice(dof * rows.Length, rows.Length);
            for (var k = 0; k < chain.Length; k++)
            {
                row[k] = source[chain[k]];
            }

            row[^1] += diagonal[dof];
        }

        for (var dof = rows.Length - 1; dof >= 0; dof--)
        {
            var (chain, row) = (_chains[dof], rows[dof]);
            var inverse = 1 / row[^1];
            _scales[dof] = Math.Sqrt(inverse);
            for (var k = row.Length - 2; k >= 0; k--)
            {
                var share = row[k] * inverse;
                Rows.AddUnpadded(rows[chain[k]], -share, row);
                row[k] = share;
            }
        }
    }

    /// <summary>Turns an impulse p into W p.</summary>
    public void Whiten(Span<double> impulse)
    {
        for (var dof = _rows.Length - 1; dof >= 0; dof--)
        {
            var (chain, row, own) = (_chains[dof], _rows[dof], impulse[dof]);
            for (var k = 0; own != 0 && k < chain.Length - 1; k++)
            {
                impulse[chain[k]] -= own * row[k];
            }

            impulse[dof] = own * _scales[dof];
        }
    }

    /// <summary>Turns a whitened w into the velocities Wᵀ w.</summary>
    public void Unwhiten(Span<double> whitened)
    {
        for (var dof = 0; dof < _rows.Length; dof++)
        {
            var (chain, row) = (_chains[dof], _rows[dof]);
            var own = whitened[dof] * _scales[dof];
            for (var k = 0; k < chain.Length - 1; k++)
            {
                own -= row[k] * whitened[chain[k]];
            }

            whitened[dof] = own;
        }
    }

    /// <summary>Adds the whitened form of an impulse on one dof to a row.</summary>
    public void AddDof(int dof, double impulse, Span<double> row)
    {
        var chain = _chains[dof];
        var values = _scalars.AsSpan(0, chain.Length);
        values.Clear();
        values[^1] = impulse;
        for (var k = chain.Length - 1; k >= 0; k--)
        {
            Rows.AddUnpadded(values[..k], -values[k], _rows[chain[k]]);
            row[chain[k]] += values[k] * _scales[chain[k]];
        }
    }

    /// <summary>Adds the whitened Jacobian of a link's point along three directions to three rows.</summary>
    public void AddPoint(Kinematics kinematics, int link, Vec3 point, in Mat3 directions, Span<double> rows)
    {
        var chain = _chains[kinematics.Tree.LastDof(link)];
        var values = _vectors.AsSpan(0, chain.Length);
        for (var k = 0; k < values.Length; k++)
        {
            values[k] = kinematics.Axes[chain[k]].At(point);
        }

        var stride = rows.Length / 3;
        for (var k = values.Length - 1; k >= 0; k--)
        {
            var (dof, own) = (chain[k], values[k]);
            var row = _rows[dof];
            for (var j = 0; j < k; j++)
            {
                values[j] -= row[j] * own;
            }

            var whitened = _scales[dof] * directions.ToLocal(own);
            rows[dof] += whitened.X;
            rows[stride + dof] += whitened.Y;
            rows[2 * stride + dof] += whitened.Z;
        }
    }
}
