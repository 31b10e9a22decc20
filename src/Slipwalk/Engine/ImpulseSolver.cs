namespace Slipwalk;

/// <summary>
/// Finds the impulses of one step. A constraint is a whitened row y and an offset b: with w the whitened change of the
/// velocities, y·w + b is its speed after the step less the speed that it should have, and its impulse λ adds λ y to w.
/// Equalities are eliminated exactly. The rest is solved by projected Gauss-Seidel sweeps from the last step's
/// impulses.
/// </summary>
internal sealed class ImpulseSolver
{
    /// <summary>The most sweeps. What an impact leaves unsolved, the next step takes up.</summary>
    private const int SweepsMax = 60;

    /// <summary>It has converged when no impulse changes by as much as gives the whole robot this speed, m/s.</summary>
    private const double Tolerance = 3e-6;

    /// <summary>
    /// How far an equality yields to an impulse, as a share of how far the whole robot would. It tames the rows that
    /// say nothing, such as the one across a flat loop. Each has a place for it in w, after those of the dofs.
    /// </summary>
    private const double Yield = 1e-5;

    /// <summary>The same for a soft contact. It bounds its force to some twenty times the weight.</summary>
    private const double SoftYield = 2.5;

    private readonly int _size;
    private readonly int _stride;
    private readonly bool _hasEqualities;
    private readonly double _mass;
    private readonly FrictionCone _friction;
    private readonly double[] _rows;
    private readonly double[] _offsets;

    /// <summary>For each row, its tail as <see cref="LimbRows"/> has it.</summary>
    private readonly (int Start, int End)[] _tails;

    private readonly Bounded[] _bounded;
    private readonly Cone[] _cones;
    private int _equalityCount;
    private int _boundedCount;
    private int _coneCount;

    /// <summary>Makes room for a robot's constraints.</summary>
    public ImpulseSolver(RobotModel model, FrictionCone friction, int contacts)
    {
        var equalities = 3 * model.Parts.Loops.Count + model.Parts.Couplings.Count;
        _size = model.VelocityCount;
        _stride = Rows.Padded(_size + equalities);
        _hasEqualities = equalities > 0;
        _mass = model.Mass;
        _friction = friction;

        // A dof may have dry friction and two stops, and a tendon has two stops.
        _bounded = new Bounded[3 * model.VelocityCount + 2 * model.Parts.Tendons.Count];
        _cones = new Cone[contacts];
        _offsets = new double[equalities + _bounded.Length + 3 * contacts];
        _rows = new double[_offsets.Length * _stride];
        _tails = new (int, int)[_offsets.Length];
        Change = new double[_stride];
    }

    /// <summary>w, which is that of the free motion before <see cref="Solve"/>.</summary>
    public double[] Change { get; }

    private int RowCount => _equalityCount + _boundedCount + 3 * _coneCount;

    public void Clear()
    {
        _rows.AsSpan(0, RowCount * _stride).Clear();
        (_equalityCount, _boundedCount, _coneCount) = (0, 0, 0);
    }

    /// <summary>Adds an equality, and gives its row of zeros to be filled. These come first.</summary>
    public Span<double> AddEquality(double offset)
    {
        var row = NextRows(default, [offset]);
        row[_size + _equalityCount++] = Math.Sqrt(Yield / _mass);
        return row[.._size];
    }

    /// <summary>Adds a row that reaches some dofs, whose impulse lies in a range. These come second.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> AddBounded((int First, int Last) reach, double offset, double least, double most, double guess)
    {
        var row = NextRows(reach, [offset]);
        _bounded[_boundedCount++] = new() { Least = least, Most = most, Impulse = guess };
        return row;
    }

    /// <summary>Adds a contact's three rows, with the normal last. These come last.</summary>
    public Span<double> AddCone((int First, int Last) reach, Vec3 offset, Vec3 guess, bool isSoft)
    {
        var rows = NextRows(reach, [offset.X, offset.Y, offset.Z]);
        _cones[_coneCount].Softness = isSoft ? SoftYield / _mass : 0;
        _cones[_coneCount++].Impulse = guess;
        return rows;
    }

    /// <summary>The rows that were added last, end to end.</summary>
    public Span<double> LastRows(int count) => _rows.AsSpan((RowCount - count) * _stride, count * _stride);

    public double BoundedImpulse(int index) => _bounded[index].Impulse;

    public Vec3 ConeImpulse(int index) => _cones[index].Impulse;

    public void Solve()
    {
        Eliminate();
        Prepare();
        var enough = _mass * Tolerance * Tolerance;
        var largest = double.PositiveInfinity;
        for (var sweep = 0; sweep < SweepsMax && largest > enough; sweep++)
        {
            largest = Math.Max(SweepBounded(), SweepCones());
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> Row(int index) => _rows.AsSpan(index * _stride, _stride);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Speed(int row) => Dot(row, Change) + _offsets[row];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Dot(int row, ReadOnlySpan<double> other) => LimbRows.Dot(Row(row), other, _tails[row]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Apply(int row, double impulse) => LimbRows.Add(Change, impulse, Row(row), _tails[row]);

    /// <summary>Eliminating an equality fills every row, so a robot with loops has no short ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> NextRows((int First, int Last) reach, scoped ReadOnlySpan<double> offsets)
    {
        var tail = LimbRows.Tail(_hasEqualities ? (0, _stride - 1) : reach);
        var first = RowCount;
        for (var i = 0; i < offsets.Length; i++)
        {
            (_tails[first + i], _offsets[first + i]) = (tail, offsets[i]);
        }

        return _rows.AsSpan(first * _stride, offsets.Length * _stride);
    }

    /// <summary>Meets each equality, and takes its direction out of all later rows, by Gram-Schmidt.</summary>
    private void Eliminate()
    {
        var count = RowCount;
        for (var i = 0; i < _equalityCount; i++)
        {
            var row = Row(i);
            var inverse = 1 / Rows.Dot(row, row);
            Rows.Add(Change, -inverse * Speed(i), row);
            for (var later = i + 1; later < count; later++)
            {
                var share = inverse * Rows.Dot(row, Row(later));
                Rows.Add(Row(later), -share, row);
                _offsets[later] -= share * _offsets[i];
            }
        }
    }

    /// <summary>Works out how each row yields to its own impulse, and applies the guesses.</summary>
    private void Prepare()
    {
        var row = _equalityCount;
        foreach (ref var bounded in _bounded.AsSpan(0, _boundedCount))
        {
            bounded.Mobility = Dot(row, Row(row)) + Yield / _mass;
            bounded.Inertia = 1 / bounded.Mobility;
            Apply(row++, bounded.Impulse);
        }

        foreach (ref var cone in _cones.AsSpan(0, _coneCount))
        {
            ReadOnlySpan<double> x = Row(row), y = Row(row + 1), z = Row(row + 2);
            var (xy, xz, yz) = (Dot(row, y), Dot(row, z), Dot(row + 1, z));
            var (xx, yy, zz) = (Dot(row, x), Dot(row + 1, y), Dot(row + 2, z));
            cone.SetMobility(new(new(xx, xy, xz), new(xy, yy, yz), new(xz, yz, zz)), _friction.Coefficient);
            Apply(row, cone.Impulse);
            row += 3;
        }
    }

    /// <summary>Returns twice the largest kinetic energy of any correction.</summary>
    private double SweepBounded()
    {
        var (row, largest) = (_equalityCount, 0.0);
        foreach (ref var bounded in _bounded.AsSpan(0, _boundedCount))
        {
            var wanted = bounded.Impulse - bounded.Inertia * Speed(row);
            var impulse = double.MinNative(double.MaxNative(wanted, bounded.Least), bounded.Most);
            var change = impulse - bounded.Impulse;
            if (change != 0)
            {
                bounded.Impulse = impulse;
                Apply(row, change);
                largest = double.MaxNative(largest, change * change * bounded.Mobility);
            }

            row++;
        }

        return largest;
    }

    /// <inheritdoc cref="SweepBounded"/>
    private double SweepCones()
    {
        var (row, largest) = (_equalityCount + _boundedCount, 0.0);
        foreach (ref var cone in _cones.AsSpan(0, _coneCount))
        {
            var apart = Speed(row + 2);
            if (apart < 0 || cone.Impulse.Z > 0)
            {
                var impulse = cone.Improve(new(Speed(row), Speed(row + 1), apart), _friction);
                var change = impulse - cone.Impulse;
                cone.Impulse = impulse;
                Apply(row, change);
                largest = double.MaxNative(largest, change.Dot(cone.Mobility * change));
            }

            row += 3;
        }

        return largest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Apply(int row, Vec3 impulse)
    {
        Apply(row, impulse.X);
        Apply(row + 1, impulse.Y);
        Apply(row + 2, impulse.Z);
    }

    private struct Bounded
    {
        public double Least, Most, Impulse, Mobility, Inertia;
    }
}
