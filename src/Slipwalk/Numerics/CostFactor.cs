using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Slipwalk;

/// <summary>
/// The cost of a <see cref="QuadraticProgram"/> as ½ |U x - y|², with U upper triangular. In the coordinates U x, the
/// program asks for the allowed point that is nearest to y.
/// </summary>
internal sealed class CostFactor(int sizeMax)
{
    // U has zeros on its diagonal here, and the reciprocals of the true ones are kept apart.
    private readonly double[] _upper = new double[Rows.Padded(sizeMax) * Rows.Padded(sizeMax)];
    private readonly double[] _reciprocals = new double[sizeMax];
    private readonly double[] _goal = new double[Rows.Padded(sizeMax)];
    private int _size;
    private int _width;

    /// <summary>y.</summary>
    public ReadOnlySpan<double> Goal => _goal.AsSpan(0, _width);

    public void Factor(QuadraticProgram program)
    {
        _size = program.Size;
        _width = program.Width;
        var costs = program.Costs;
        Square(costs);

        var goal = _goal.AsSpan(0, _width);
        goal.Clear();
        for (var i = 0; i < _size; i++)
        {
            _upper[i * _width + i] += program.Stiffness[i];
            goal[i] = program.Stiffness[i] * program.Rest[i];
        }

        for (var row = 0; row < program.CostCount; row++)
        {
            Rows.Add(goal, program.Targets[row], costs.Slice(row * _width, _width));
        }

        Decompose();
        SolveTransposed(goal);
    }

    /// <summary>Replaces a row with U⁻ᵀ times it, which is that row in the new coordinates.</summary>
    public void SolveTransposed(Span<double> row)
    {
        for (var i = 0; i < _size; i++)
        {
            var solved = row[i] * _reciprocals[i];
            if (solved != 0)
            {
                var first = i & -Rows.Lanes;
                Rows.Add(row[first..], -solved, _upper.AsSpan(i * _width + first, _width - first));
                row[i] = solved;
            }
        }
    }

    /// <summary>Replaces a point in the new coordinates with U⁻¹ times it, which is x.</summary>
    public void Solve(Span<double> point)
    {
        for (var i = _size - 1; i >= 0; i--)
        {
            // The entries that were just solved are added last, so that the rest need not wait for them.
            var row = _upper.AsSpan(i * _width, _size);
            var rest = point[i];
            for (var j = row.Length - 1; j > i; j--)
            {
                rest -= row[j] * point[j];
            }

            point[i] = rest * _reciprocals[i];
        }
    }

    /// <summary>Writes the upper tiles of AᵀA, each 4 × 4 and summed in registers.</summary>
    private void Square(ReadOnlySpan<double> costs)
    {
        var blocks = _width / Rows.Lanes;
        var result = Rows.Vectors(_upper.AsSpan());
        ref var first = ref MemoryMarshal.GetReference(costs);
        for (var i = 0; i < _width; i += Rows.Lanes)
        {
            for (var j = i; j < _width; j += Rows.Lanes)
            {
                Vector256<double> a = default, b = default, c = default, d = default;
                for (nint at = 0; at < costs.Length; at += _width)
                {
                    var across = Vector256.LoadUnsafe(ref first, (nuint)(at + j));
                    ref var down = ref Unsafe.Add(ref first, at + i);
                    a += down * across;
                    b += Unsafe.Add(ref down, 1) * across;
                    c += Unsafe.Add(ref down, 2) * across;
                    d += Unsafe.Add(ref down, 3) * across;
                }

                var tile = i * blocks + j / Rows.Lanes;
                result[tile] = a;
                result[tile + blocks] = b;
                result[tile + 2 * blocks] = c;
                result[tile + 3 * blocks] = d;
            }
        }
    }

    /// <summary>Cholesky's method, row by row.</summary>
    private void Decompose()
    {
        ref var first = ref MemoryMarshal.GetArrayDataReference(_upper);
        for (var i = 0; i < _size; i++)
        {
            var start = i & -Rows.Lanes;
            var row = _upper.AsSpan(i * _width + start, _width - start);
            var vectors = Rows.Vectors(row);
            for (var block = 0; block < vectors.Length; block++)
            {
                var rest = vectors[block];
                var column = start + block * Rows.Lanes;
                for (nint at = 0; at < i * _width; at += _width)
                {
                    rest -= Unsafe.Add(ref first, at + i) * Vector256.LoadUnsafe(ref first, (nuint)(at + column));
                }

                vectors[block] = rest;
            }

            _reciprocals[i] = 1 / Math.Sqrt(row[i - start]);
            Rows.Scale(row, _reciprocals[i]);
            vectors[0] &= Vector256.GreaterThan(Vector256<double>.Indices, Vector256.Create((double)(i - start)));
        }
    }
}
