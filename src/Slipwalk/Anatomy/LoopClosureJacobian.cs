namespace Slipwalk;

/// <summary>How much of a drive's motion a dof has.</summary>
internal struct Gear(int drive, double ratio)
{
    public readonly int Drive = drive;

    public double Ratio = ratio;
}

/// <summary>
/// Gives every joint's motion in terms of the motors': v = G u. Loops and couplings then need neither rows nor forces
/// in the QP. Springs count as rigid at their present deflection, so feedback sees only the motors' side of them, and
/// does not make them chatter. A drive is a driven joint; those that move the feet come first.
/// </summary>
internal sealed class LoopClosureJacobian
{
    /// <summary>
    /// Damps the following joints' least squares, as a share of its largest term. A rod between two balls can spin
    /// freely, and a planar loop has a row too many.
    /// </summary>
    private const double Damping = 1e-9;

    private readonly Kinematics _kinematics;
    private readonly Closures _closures;
    private readonly ClosureGroup[] _groups;
    private readonly double[][] _factors;
    private readonly double[] _column;
    private readonly double[] _openings;

    public LoopClosureJacobian(Skeleton skeleton, Kinematics kinematics)
    {
        var (tree, drivetrain) = (skeleton.Tree, skeleton.Drivetrain);
        _kinematics = kinematics;
        _closures = new(kinematics);
        _groups = drivetrain.Groups;
        _factors = [.. _groups.Select(group => new double[group.Following.Length * group.Following.Length])];
        _column = new double[tree.DofJoint.Length];
        _openings = new double[_groups.Length > 0 ? _closures.Count : 0];

        // A loop that one leg drive moves is moved by the QP as a whole.
        var dofs = Enumerable.Range(0, tree.DofJoint.Length).ToArray();
        var ofLegs = skeleton.Legs.SelectMany(leg => drivetrain.MotorsMoving(leg.Sole.Link)).ToHashSet();
        var driven = dofs.Where(dof => drivetrain.RoleOfDof(dof) == Role.Driven).ToList();
        DriveDofs = [.. driven.OrderBy(dof => !ofLegs.Contains(tree.DofJoint[dof]))];
        LegDrives = ofLegs.Count;
        Gears = Array.ConvertAll(dofs, GearsOf);

        Gear[] GearsOf(int dof) => drivetrain.RoleOfDof(dof) switch
        {
            Role.Driven => [new(Array.IndexOf(DriveDofs, dof), 1)],
            Role.Following =>
            [
                .. _groups.First(group => group.Following.Contains(dof)).Driven
                    .Select(driver => new Gear(Array.IndexOf(DriveDofs, driver), 0)),
            ],
            _ => [],
        };
    }

    /// <summary>Each drive's own dof.</summary>
    public int[] DriveDofs { get; }

    /// <summary>The number of drives that move a foot.</summary>
    public int LegDrives { get; }

    /// <summary>For each dof, its row of G. The base's rows and those of springs are empty.</summary>
    public Gear[][] Gears { get; }

    /// <summary>The drive of a joint, or -1 if it is not driven.</summary>
    public int DriveOf(int joint) => Array.IndexOf(DriveDofs, _kinematics.Tree.Links[joint].Dof);

    /// <summary>Works out G, once the links are placed.</summary>
    public void Place(ReadOnlySpan<double> q)
    {
        if (_groups.Length == 0)
        {
            return;
        }

        _closures.Place(q);
        for (var index = 0; index < _groups.Length; index++)
        {
            var group = _groups[index];
            Factor(group, _factors[index]);
            for (var k = 0; k < group.Driven.Length; k++)
            {
                var ratios = Follow(index, _closures.Jacobian.AsSpan(group.Driven[k]), _column.Length);
                for (var i = 0; i < ratios.Length; i++)
                {
                    Gears[group.Following[i]][k].Ratio = ratios[i];
                }
            }
        }
    }

    /// <summary>Writes a link's motion against the base at each drive's unit speed.</summary>
    public void FindMotions(int link, Span<Spatial> motions)
    {
        var tree = _kinematics.Tree;
        motions.Clear();
        for (var dof = tree.LastDof(link); dof >= Tree.BaseDofs; dof = tree.DofParent[dof])
        {
            foreach (var gear in Gears[dof])
            {
                motions[gear.Drive] += gear.Ratio * _kinematics.Axes[dof];
            }
        }
    }

    /// <summary>Writes G u for all dofs but the base's.</summary>
    public void Spread(ReadOnlySpan<double> drives, Span<double> dofs)
    {
        for (var dof = Tree.BaseDofs; dof < dofs.Length; dof++)
        {
            var sum = 0.0;
            foreach (var gear in Gears[dof])
            {
                sum += gear.Ratio * drives[gear.Drive];
            }

            dofs[dof] = sum;
        }
    }

    /// <summary>Writes Gᵀ τ: what each drive feels of torques on the dofs.</summary>
    public void Gather(ReadOnlySpan<double> dofs, Span<double> drives)
    {
        drives.Clear();
        for (var dof = Tree.BaseDofs; dof < dofs.Length; dof++)
        {
            foreach (var gear in Gears[dof])
            {
                drives[gear.Drive] += gear.Ratio * dofs[dof];
            }
        }
    }

    /// <summary>Adds G' u to accelerations, which keeps the loops closed, once the links are moved.</summary>
    public void AddDrift(ReadOnlySpan<double> q, ReadOnlySpan<double> v, Span<double> accelerations)
    {
        if (_groups.Length == 0)
        {
            return;
        }

        _closures.Move(q, v);
        for (var index = 0; index < _groups.Length; index++)
        {
            var drifts = Follow(index, _closures.Drifts, 1);
            for (var i = 0; i < drifts.Length; i++)
            {
                accelerations[_groups[index].Following[i]] += drifts[i];
            }
        }
    }

    /// <summary>
    /// Writes the following dofs' Gauss-Newton step towards closed loops, once G is worked out. Returns its size.
    /// </summary>
    public double WriteClosingStep(Span<double> step)
    {
        var size = 0.0;
        for (var index = 0; index < _groups.Length; index++)
        {
            var motion = Follow(index, _closures.Errors, 1);
            for (var i = 0; i < motion.Length; i++)
            {
                step[_groups[index].Following[i]] = motion[i];
                size += Math.Abs(motion[i]);
            }
        }

        return size;
    }

    /// <summary>Corrects the following dofs' velocities to keep the loops closed while the springs move too.</summary>
    public void CloseVelocities(Span<double> v)
    {
        for (var row = 0; row < _openings.Length; row++)
        {
            var jacobian = _closures.Row(row);
            _openings[row] = 0;
            foreach (var dof in _closures.Dofs[row])
            {
                _openings[row] += jacobian[dof] * v[dof];
            }
        }

        for (var index = 0; index < _groups.Length; index++)
        {
            var motion = Follow(index, _openings, 1);
            for (var i = 0; i < motion.Length; i++)
            {
                v[_groups[index].Following[i]] += motion[i];
            }
        }
    }

    /// <summary>Factors JᵀJ over a group's following dofs.</summary>
    private void Factor(ClosureGroup group, double[] factor)
    {
        var (following, size) = (group.Following, group.Following.Length);
        factor.AsSpan().Clear();
        foreach (var index in group.Rows)
        {
            var row = _closures.Row(index);
            for (var i = 0; i < size; i++)
            {
                var entry = row[following[i]];
                for (var j = 0; j <= i && entry != 0; j++)
                {
                    factor[i * size + j] += entry * row[following[j]];
                }
            }
        }

        var largest = Vec3.Tiny;
        for (var i = 0; i < size; i++)
        {
            largest = double.MaxNative(largest, factor[i * size + i]);
        }

        for (var i = 0; i < size; i++)
        {
            factor[i * size + i] += Damping * largest;
        }

        Cholesky.Factor(factor, size);
    }

    /// <summary>
    /// The following dofs' motion that undoes an opening of a group, which has a value every so often.
    /// </summary>
    private Span<double> Follow(int index, ReadOnlySpan<double> opening, int stride)
    {
        var group = _groups[index];
        var motion = _column.AsSpan(0, group.Following.Length);
        motion.Clear();
        foreach (var row in group.Rows)
        {
            var jacobian = _closures.Row(row);
            for (var i = 0; i < motion.Length; i++)
            {
                motion[i] -= jacobian[group.Following[i]] * opening[row * stride];
            }
        }

        Cholesky.Solve(_factors[index], motion);
        return motion;
    }
}
