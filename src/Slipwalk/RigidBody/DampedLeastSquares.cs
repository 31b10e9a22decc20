namespace Slipwalk;

/// <summary>The damped least squares of a leg's Jacobian J, whose columns are spatial vectors.</summary>
internal static class DampedLeastSquares
{
    /// <summary>Writes the factor of Jᵀ J + ε, for <see cref="Cholesky.Solve"/>.</summary>
    public static void Factor(ReadOnlySpan<Spatial> columns, double damping, Span<double> factor)
    {
        var size = columns.Length;
        for (var i = 0; i < size; i++)
        {
            for (var j = 0; j <= i; j++)
            {
                factor[i * size + j] = columns[i].Dot(columns[j]);
            }

            factor[i * size + i] += damping;
        }

        Cholesky.Factor(factor, size);
    }
}
