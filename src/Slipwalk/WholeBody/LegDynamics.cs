namespace Slipwalk;

/// <summary>
/// The robot's equations of motion in the few unknowns that matter: the base's acceleration A, the leg drives' a, and
/// the ground's force F. The rest of the body holds its posture, and only adds to the biases.
/// <code>
/// F = I A + Σ P_j a_j + bias force
/// τ_k = P_k · A + Σ M_kj a_j + bias_k - Σ_feet S_k · F_foot
/// </code>
/// </summary>
internal sealed class LegDynamics
{
    /// <summary>The rate at which the upper body returns to its posture, 1/s. It is critically damped.</summary>
    private readonly double _postureRate;

    private readonly Skeleton _skeleton;
    private readonly Tree _tree;
    private readonly Joint[] _joints;
    private readonly int[] _legDofs;
    private readonly int[] _sideOfDof;
    private readonly int[][] _drivesOfSide;
    private readonly bool[][] _moves;
    private readonly int[] _carryingLinks;
    private readonly double[] _rates;
    private readonly double[] _accelerations;
    private readonly double[] _torques;
    private readonly double[] _drives;
    private readonly Spatial[] _extra;

    public LegDynamics(Biped biped, double postureRate, double directShare = 1, bool holdsStill = false)
    {
        _postureRate = postureRate;
        _skeleton = biped.Skeleton;
        _tree = _skeleton.Tree;
        HeldPose = biped.StandingPose;
        _joints = Array.ConvertAll(_tree.DofJoint, joint => _tree.Model.Parts.Joints[joint]);
        Kinematics = new(_tree);
        Dynamics = new(Kinematics);
        Gearing = new(_skeleton, Kinematics);

        Feet = [new(biped, Side.Left, Kinematics), new(biped, Side.Right, Kinematics)];
        UpperBody = new(biped, Kinematics, Gearing, holdsStill);
        Speeds = new(biped, Gearing.LegDrives, directShare);

        var (size, legs) = (Dynamics.Size, Gearing.LegDrives);
        _legDofs = [.. Enumerable.Range(0, size).Where(dof => Gearing.Gears[dof].Any(gear => gear.Drive < legs))];
        _sideOfDof = Array.ConvertAll(_tree.DofJoint, link => Carries(link, Side.Left) | Carries(link, Side.Right));
        _drivesOfSide = [DrivesMoving(Side.Left), DrivesMoving(Side.Right)];
        _moves = Array.ConvertAll(_drivesOfSide, own => Enumerable.Range(0, legs).Select(own.Contains).ToArray());
        var upper = Enumerable.Range(0, size).Where(dof => Gearing.Gears[dof].Any(gear => gear.Drive >= legs)).ToList();
        _carryingLinks =
        [
            .. Enumerable.Range(1, _tree.Links.Length - 1)
                .Where(link => upper.Any(dof => _tree.Carries(link, _tree.DofJoint[dof]))),
        ];
        _rates = new double[size];
        _accelerations = new double[size];
        _torques = new double[size];
        _drives = new double[Gearing.DriveDofs.Length];
        _extra = new Spatial[_tree.Links.Length];
        Momenta = new Spatial[legs];
        FootAxes = [new Spatial[legs], new Spatial[legs]];
        MassMatrix = new double[legs * legs];
        Bias = new double[_drives.Length];
        Posture = new (double, double)[_drives.Length];

        int[] DrivesMoving(Side side) =>
        [
            .. _legDofs.Where(dof => (_sideOfDof[dof] & (1 << (int)side)) != 0)
                .SelectMany(dof => Gearing.Gears[dof], (_, gear) => gear.Drive)
                .Where(drive => drive < legs)
                .Distinct(),
        ];

        int Carries(int link, Side side) =>
            _tree.Carries(link, _skeleton.Legs[(int)side].Sole.Link) ? 1 << (int)side : 0;
    }

    public Kinematics Kinematics { get; }

    public Dynamics Dynamics { get; }

    public LoopClosureJacobian Gearing { get; }

    public SpeedObserver Speeds { get; }

    public PostureReference UpperBody { get; }

    /// <summary>The left foot and the right.</summary>
    public TrackedFoot[] Feet { get; }

    /// <summary>The centre of mass, from the kinematics' origin.</summary>
    public Vec3 Centre { get; private set; }

    /// <summary>The planned acceleration of the left foot ahead of the right, which the arms answer, m/s².</summary>
    public double LeadAcceleration { get; set; }

    /// <summary>The q whose upper body is held. It is the standing pose, unless that is still being risen to.</summary>
    public double[] HeldPose { get; set; }

    /// <summary>Where each drive is held if it is not a leg's own: in that pose, with any command and swing.</summary>
    public (double Position, double Velocity)[] Posture { get; }

    /// <summary>The dofs that the leg drives move.</summary>
    public ReadOnlySpan<int> LegDofs => _legDofs;

    /// <summary>The velocities as the motors make them, with the springs still.</summary>
    public ReadOnlySpan<double> Rates => _rates;

    /// <summary>Each dof's acceleration while the leg drives have none.</summary>
    public ReadOnlySpan<double> Accelerations => _accelerations;

    /// <summary>P: the momentum of each leg drive at unit speed.</summary>
    public Spatial[] Momenta { get; }

    /// <summary>S: for the left foot and the right, its motion at each leg drive's unit speed.</summary>
    public Spatial[][] FootAxes { get; }

    /// <summary>M over the leg drives, row by row.</summary>
    public double[] MassMatrix { get; }

    /// <summary>Each drive's torque against gravity, motion, posture, damping and springs.</summary>
    public double[] Bias { get; }

    /// <summary>The whole robot's true momentum, with the springs' motion.</summary>
    public Spatial Momentum { get; private set; }

    /// <summary>The leg drives that move the foot of a side.</summary>
    public ReadOnlySpan<int> DrivesOf(int side) => _drivesOfSide[side];

    /// <summary>Whether a leg drive is one of those.</summary>
    public bool Moves(int drive, int side) => _moves[side][drive];

    public void Update(ReadOnlySpan<double> q, ReadOnlySpan<double> v)
    {
        Kinematics.Place(q);
        Dynamics.Weigh();
        Centre = Dynamics.Centre;
        Feet[0].Place();
        Feet[1].Place();
        Gearing.Place(q);
        Move(q, v);
        Dynamics.FindBias();
        FindBias(q, v);
        FindLegTerms();
    }

    /// <summary>The true velocity of a link's point, with the springs' motion.</summary>
    public Vec3 TrueVelocity(int link, Vec3 point, ReadOnlySpan<double> v)
    {
        var velocity = Kinematics.Velocities[link];
        for (var dof = _tree.LastDof(link); dof >= Tree.BaseDofs; dof = _tree.DofParent[dof])
        {
            velocity += (v[dof] - _rates[dof]) * Kinematics.Axes[dof];
        }

        return velocity.At(point);
    }

    /// <summary>
    /// Adds to the drives' torques what the upper body's need to be carried along by the base's and legs' acceleration.
    /// </summary>
    public void AddCarrying(in Spatial baseAcceleration, ReadOnlySpan<double> legAccelerations, Span<double> torques)
    {
        var (links, axes) = (_tree.Links, Kinematics.Axes);
        _extra[0] = baseAcceleration;
        foreach (var i in _carryingLinks)
        {
            _extra[i] = _extra[links[i].Parent];
            for (var dof = links[i].Dof; dof <= _tree.LastDof(i); dof++)
            {
                foreach (var gear in Gearing.Gears[dof])
                {
                    if (gear.Drive < legAccelerations.Length)
                    {
                        _extra[i] += gear.Ratio * legAccelerations[gear.Drive] * axes[dof];
                    }
                    else
                    {
                        torques[gear.Drive] += gear.Ratio * axes[dof].Dot(Dynamics.Composites[i] * _extra[i]);
                    }
                }
            }
        }
    }

    /// <summary>Moves the links as the motors do, and accelerates them as the upper body's posture asks.</summary>
    private void Move(ReadOnlySpan<double> q, ReadOnlySpan<double> v)
    {
        var dofs = Gearing.DriveDofs;
        for (var drive = 0; drive < dofs.Length; drive++)
        {
            _drives[drive] = v[dofs[drive]];
        }

        Speeds.Smooth(_drives);
        v[..Tree.BaseDofs].CopyTo(_rates);
        Gearing.Spread(_drives, _rates);
        Kinematics.Move(_rates);

        var (lead, leadRate) = UpperBody.Swing.Measure(Feet[0], Feet[1]);
        for (var drive = 0; drive < dofs.Length; drive++)
        {
            var at = _tree.Links[_tree.DofJoint[dofs[drive]]].Position;
            var (offset, offsetRate, turn) = UpperBody[drive];
            Posture[drive] = (HeldPose[at] + offset + turn * lead, offsetRate + turn * leadRate);
            var (error, errorRate) = (Posture[drive].Position - q[at], Posture[drive].Velocity - _drives[drive]);
            var pull = turn * LeadAcceleration + _postureRate * (_postureRate * error + 2 * errorRate);
            _drives[drive] = drive < Gearing.LegDrives ? 0 : pull;
        }

        Gearing.Spread(_drives, _accelerations);
        Gearing.AddDrift(q, _rates, _accelerations);
        Kinematics.Accelerate(_accelerations);
    }

    private void FindBias(ReadOnlySpan<double> q, ReadOnlySpan<double> v)
    {
        var momentum = Dynamics.Momentum;
        for (var dof = Tree.BaseDofs; dof < _rates.Length; dof++)
        {
            var (joint, link) = (_joints[dof], _tree.DofJoint[dof]);
            var spring = joint.IsScalar ? joint.Stiffness * (q[_tree.Links[link].Position] - joint.Rest) : 0;
            _torques[dof] = Dynamics.Bias[dof] + joint.Armature * _accelerations[dof] + spring
                + joint.Damping * _rates[dof];
            if (v[dof] != _rates[dof])
            {
                momentum += Dynamics.Composites[link] * ((v[dof] - _rates[dof]) * Kinematics.Axes[dof]);
            }
        }

        Momentum = momentum;
        Gearing.Gather(_torques, Bias);
    }

    private void FindLegTerms()
    {
        var (axes, gears) = (Kinematics.Axes, Gearing.Gears);
        Array.Clear(Momenta);
        Array.Clear(FootAxes[0]);
        Array.Clear(FootAxes[1]);
        Array.Clear(MassMatrix);
        foreach (var dof in _legDofs)
        {
            var momentum = Dynamics.Composites[_tree.DofJoint[dof]] * axes[dof];
            foreach (var gear in gears[dof])
            {
                AddMotion(dof, gear, momentum);
            }

            // The matrix is built by halves, and then added to its transpose.
            AddMass(gears[dof], gears[dof], 0.5 * (axes[dof].Dot(momentum) + _tree.Armature[dof]));
            for (var other = _tree.DofParent[dof]; other >= Tree.BaseDofs; other = _tree.DofParent[other])
            {
                AddMass(gears[dof], gears[other], axes[other].Dot(momentum));
            }
        }

        var count = Momenta.Length;
        for (var i = 0; i < count; i++)
        {
            for (var j = 0; j <= i; j++)
            {
                var sum = MassMatrix[i * count + j] + MassMatrix[j * count + i];
                MassMatrix[i * count + j] = sum;
                MassMatrix[j * count + i] = sum;
            }
        }
    }

    private void AddMotion(int dof, Gear gear, in Spatial momentum)
    {
        if (gear.Drive >= Momenta.Length)
        {
            return;
        }

        Momenta[gear.Drive] += gear.Ratio * momentum;
        for (var side = 0; side < 2; side++)
        {
            if ((_sideOfDof[dof] & (1 << side)) != 0)
            {
                FootAxes[side][gear.Drive] += gear.Ratio * Kinematics.Axes[dof];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddMass(Gear[] rows, Gear[] columns, double entry)
    {
        var count = Momenta.Length;
        foreach (var row in rows)
        {
            foreach (var column in columns)
            {
                if (row.Drive < count && column.Drive < count)
                {
                    MassMatrix[row.Drive * count + column.Drive] += row.Ratio * column.Ratio * entry;
                }
            }
        }
    }
}
