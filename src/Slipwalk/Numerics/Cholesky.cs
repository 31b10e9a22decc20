namespace Slipwalk;

/// <summary>Solves small symmetric positive definite systems, which are stored row by row.</summary>
internal static class Cholesky
{
    /// <summary>
    /// Replaces the lower triangle with L, where L Lᵀ is the matrix, but keeps the reciprocals on the diagonal.
    /// </summary>
    public static void Factor(Span<double> matrix, int size)
    {
        for (var i = 0; i < size; i++)
        {
            var row = matrix.Slice(i * size, i + 1);
            for (var j = 0; j <= i; j++)
            {
                var other = matrix.Slice(j * size, j + 1);
                var rest = row[j];
                for (var k = 0; k < j; k++)
                {
                    rest -= row[k] * other[k];
                }

                row[j] = j < i ? rest * other[j] : 1 / Math.Sqrt(rest);
            }
        }
    }

    /// <summary>Replaces a right-hand side with the solution, given what <see cref="Factor"/> left.</summary>
    public static void Solve(ReadOnlySpan<double> factor, Span<double> x)
    {
        var size = x.Length;
        for (var i = 0; i < size; i++)
        {
            var row = factor.Slice(i * size, i + 1);
            var rest = x[i];
            for (var k = 0; k < i; k++)
            {
                rest -= row[k] * x[k];
            }

            x[i] = rest * row[i];
        }

        for (var i = size - 1; i >= 0; i--)
        {
            var row = factor.Slice(i * size, i + 1);
            var solved = x[i] * row[i];
            x[i] = solved;
            for (var k = 0; k < i; k++)
            {
                x[k] -= row[k] * solved;
            }
        }
    }
}
