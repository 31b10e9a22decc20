namespace Slipwalk;

/// <summary>
/// Solves a <see cref="QuadraticProgram"/> by a dual active-set method: its multipliers are a non-negative
/// least-squares problem (Lawson and Hanson, 1974). It starts from the limits that bound the last solution, so that
/// most solutions take one iteration. Its work is bounded, and it allocates nothing once it is made.
/// </summary>
internal sealed class ActiveSetSolver
{
    /// <summary>A limit is passed by no more than this at a solution, in its own unit.</summary>
    public const double Tolerance = 1e-6;

    /// <summary>
    /// Hard limits give by this share of their own compliance. That keeps apart those that meet in a cone's tip.
    /// </summary>
    private const double HardGive = 1e-11;

    private readonly CostFactor _cost;
    private readonly int _iterationsMax;
    private readonly Active[] _active;
    private readonly int[] _indexOfKey;
    private readonly double[] _normals;
    private readonly double[] _gram;
    private readonly double[] _factor;
    private readonly double[] _wanted;
    private readonly double[] _x;
    private int _count;
    private int _width;

    /// <summary>Makes room for a program, and sets the most changes of the active set in one solution.</summary>
    public ActiveSetSolver(QuadraticProgram program, int iterationsMax)
    {
        // Soft limits may be active beside a whole vertex of hard ones.
        var (width, capacity) = (Rows.Padded(program.SizeMax), 2 * program.SizeMax);
        _cost = new(program.SizeMax);
        _iterationsMax = iterationsMax;
        _active = new Active[capacity];
        _indexOfKey = new int[program.LimitsMax];
        _normals = new double[capacity * width];
        _gram = new double[capacity * capacity];
        _factor = new double[capacity * capacity];
        _wanted = new double[capacity];
        _x = new double[width];
    }

    /// <summary>x, padded like a row. Unless the last program was solved, it may pass limits.</summary>
    public ReadOnlySpan<double> Solution => _x.AsSpan(0, _width);

    /// <summary>The limits that bind it.</summary>
    public ReadOnlySpan<Active> Binding => _active.AsSpan(0, _count);

    /// <summary>The iterations that the last solution took.</summary>
    public int Iterations { get; private set; }

    /// <summary>Returns whether it found the solution.</summary>
    public bool Solve(QuadraticProgram program)
    {
        _width = program.Width;
        _cost.Factor(program);
        Resume(program);
        for (Iterations = 1; Iterations <= _iterationsMax; Iterations++)
        {
            if (!MoveMultipliers())
            {
                continue;
            }

            FindSolution();
            var (index, sign) = MostViolated(program);
            if (index < 0 || _count == _active.Length)
            {
                return index < 0 && double.IsFinite(Rows.Dot(Solution, Solution));
            }

            Add(program, index, sign, 0);
        }

        FindSolution();
        return false;
    }

    /// <summary>Makes active those of the last solution's limits that this program has too.</summary>
    private void Resume(QuadraticProgram program)
    {
        var before = _count;
        _count = 0;
        if (before == 0)
        {
            return;
        }

        _indexOfKey.AsSpan().Fill(-1);
        for (var i = 0; i < program.LimitCount; i++)
        {
            _indexOfKey[program.Bounds[i].Key] = i;
        }

        for (var i = 0; i < before; i++)
        {
            var (index, sign) = (_indexOfKey[_active[i].Key], _active[i].Sign);
            if (index >= 0 && double.IsFinite(_active[i].Multiplier + Bound(program.Bounds[index], sign)))
            {
                Add(program, index, sign, _active[i].Multiplier);
            }
        }
    }

    private static double Bound(in Bounds bounds, int sign) => sign > 0 ? bounds.Upper : -bounds.Lower;

    private Span<double> Normal(int slot) => _normals.AsSpan(slot * _width, _width);

    private void Add(QuadraticProgram program, int index, int sign, double multiplier)
    {
        var (slot, bounds) = (_count++, program.Bounds[index]);
        var normal = Normal(slot);
        program.Limit(index).CopyTo(normal);
        Rows.Scale(normal, sign);
        _cost.SolveTransposed(normal);
        var excess = Rows.Dot(normal, _cost.Goal) - Bound(bounds, sign);
        _active[slot] = new(index, bounds.Key, sign, excess) { Multiplier = multiplier };

        for (var other = 0; other <= slot; other++)
        {
            var product = Rows.Dot(normal, Normal(other));
            _gram[slot * _active.Length + other] = product;
            _gram[other * _active.Length + slot] = product;
        }

        ref var own = ref _gram[slot * _active.Length + slot];
        own += HardGive * own + bounds.Give;
    }

    /// <summary>Takes a limit out, and puts the last one in its slot.</summary>
    private void Drop(int slot)
    {
        var (last, stride) = (--_count, _active.Length);
        _active[slot] = _active[last];
        Normal(last).CopyTo(Normal(slot));
        _gram.AsSpan(last * stride, last + 1).CopyTo(_gram.AsSpan(slot * stride));
        for (var other = 0; other < last; other++)
        {
            _gram[other * stride + slot] = _gram[other * stride + last];
        }
    }

    /// <summary>
    /// Moves the multipliers to where every active limit is just met. Returns false if one reached zero on the way, and
    /// its limit was dropped.
    /// </summary>
    private bool MoveMultipliers()
    {
        var wanted = _wanted.AsSpan(0, _count);
        for (var i = 0; i < wanted.Length; i++)
        {
            _gram.AsSpan(i * _active.Length, i + 1).CopyTo(_factor.AsSpan(i * _count));
            wanted[i] = _active[i].Excess;
        }

        Cholesky.Factor(_factor, _count);
        Cholesky.Solve(_factor, wanted);

        var (share, blocking) = (1.0, -1);
        for (var i = 0; i < wanted.Length; i++)
        {
            var now = _active[i].Multiplier;
            if (wanted[i] < 0 && now < share * (now - wanted[i]))
            {
                (share, blocking) = (now / (now - wanted[i]), i);
            }
        }

        for (var i = 0; i < wanted.Length; i++)
        {
            _active[i].Multiplier += share * (wanted[i] - _active[i].Multiplier);
        }

        if (blocking >= 0)
        {
            Drop(blocking);
        }

        return blocking < 0;
    }

    private void FindSolution()
    {
        var x = _x.AsSpan(0, _width);
        _cost.Goal.CopyTo(x);
        for (var i = 0; i < _count; i++)
        {
            Rows.Add(x, -_active[i].Multiplier, Normal(i));
        }

        _cost.Solve(x);
    }

    private (int Index, int Sign) MostViolated(QuadraticProgram program)
    {
        var (worst, found) = (Tolerance, (Index: -1, Sign: 0));
        for (var i = 0; i < program.LimitCount; i++)
        {
            ref readonly var bounds = ref program.Bounds[i];
            var value = Rows.Dot(program.Limit(i), Solution);
            var excess = double.MaxNative(value - bounds.Upper, bounds.Lower - value);
            if (excess > worst && !IsActive(i))
            {
                worst = excess;
                found = (i, value > bounds.Upper ? 1 : -1);
            }
        }

        return found;
    }

    private bool IsActive(int index)
    {
        foreach (ref readonly var active in Binding)
        {
            if (active.Index == index)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>A limit that binds.</summary>
    /// <param name="Index">Its row in the program.</param>
    /// <param name="Key">Its key there.</param>
    /// <param name="Sign">+1 at its upper bound, and -1 at its lower.</param>
    /// <param name="Excess">How far the solution without limits would pass it.</param>
    internal record struct Active(int Index, int Key, int Sign, double Excess)
    {
        public double Multiplier { get; set; }
    }
}
