namespace Slipwalk;

/// <summary>One limit of a <see cref="QuadraticProgram"/>: Lower ≤ row · x ≤ Upper.</summary>
/// <param name="Key">What it stands for, which is the same from one program to the next.</param>
/// <param name="Lower">It may be infinite.</param>
/// <param name="Upper">It may be infinite.</param>
/// <param name="Give">0 if it is hard. Else passing it by e costs e² / (2 Give).</param>
internal readonly record struct Bounds(int Key, double Lower, double Upper, double Give);

/// <summary>
/// A small dense program: minimise ½ |A x - b|² + ½ Σ d_i (x_i - r_i)² within limits on rows of C x. It is filled anew
/// for each solution, and allocates nothing once it is made.
/// </summary>
internal sealed class QuadraticProgram(int sizeMax, int costsMax, int limitsMax)
{
    private readonly double[] _costs = new double[costsMax * Rows.Padded(sizeMax)];
    private readonly double[] _limits = new double[limitsMax * Rows.Padded(sizeMax)];

    public int SizeMax => sizeMax;

    public int LimitsMax => limitsMax;

    /// <summary>The number of unknowns.</summary>
    public int Size { get; private set; }

    /// <summary>The length of a row, which is padded with zeros.</summary>
    public int Width { get; private set; }

    public int CostCount { get; private set; }

    public int LimitCount { get; private set; }

    /// <summary>A, row by row.</summary>
    public ReadOnlySpan<double> Costs => _costs.AsSpan(0, CostCount * Width);

    /// <summary>b.</summary>
    public double[] Targets { get; } = new double[costsMax];

    /// <summary>d. Each must be above zero, which makes the solution unique.</summary>
    public double[] Stiffness { get; } = new double[Rows.Padded(sizeMax)];

    /// <summary>r.</summary>
    public double[] Rest { get; } = new double[Rows.Padded(sizeMax)];

    public Bounds[] Bounds { get; } = new Bounds[limitsMax];

    /// <summary>The next row of A, to be filled before <see cref="AddCost"/>. It is zero until then.</summary>
    public Span<double> NextCost => _costs.AsSpan(CostCount * Width, Width);

    /// <summary>The next row of C, to be filled before <see cref="AddLimit"/>. It is zero until then.</summary>
    public Span<double> NextLimit => _limits.AsSpan(LimitCount * Width, Width);

    /// <summary>One row of C.</summary>
    public ReadOnlySpan<double> Limit(int index) => _limits.AsSpan(index * Width, Width);

    /// <summary>Empties it, for a number of unknowns.</summary>
    public void Begin(int size)
    {
        _costs.AsSpan(0, CostCount * Width).Clear();
        _limits.AsSpan(0, LimitCount * Width).Clear();
        Size = size;
        Width = Rows.Padded(size);
        CostCount = 0;
        LimitCount = 0;
    }

    /// <summary>Adds ½ scale² (row · x - target)².</summary>
    public void AddCost(double target, double scale)
    {
        Rows.Scale(NextCost, scale);
        Targets[CostCount++] = scale * target;
    }

    /// <summary>Adds a limit. Its key is below <see cref="LimitsMax"/>.</summary>
    public void AddLimit(int key, double lower, double upper, double give = 0) =>
        Bounds[LimitCount++] = new(key, lower, upper, give);
}
