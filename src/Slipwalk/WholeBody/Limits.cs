namespace Slipwalk;

/// <summary>
/// The limits of the whole-body QP. Those on torques and friction are hard, and can always be met together, by a limp
/// robot. Those on the joints' ranges and speeds and on the feet's loads give way if they must.
/// </summary>
internal sealed class Limits
{
    /// <summary>The rate at which a joint may near the end of its range, in multiples of λ.</summary>
    private const double RangeRate = 9.5;

    /// <summary>The share of a joint's speed limit that is used. The rest covers a landing's jolt.</summary>
    private const double SpeedShare = 0.85;

    /// <summary>
    /// A joint is too far from its limits to need a row while it may accelerate by this many λ², rad.
    /// </summary>
    private const double FarAcceleration = 40;

    /// <summary>
    /// How readily a joint's limit gives way. Passing it by 1 rad/s² costs as much as a foot by 2 m/s².
    /// </summary>
    private const double JointGive = 0.5;

    /// <summary>The same for a foot's load, which gives way to nothing but the hard limits.</summary>
    private const double LoadGive = 1e-3;

    /// <summary>The share of the weight that a foot which is to stay down always carries.</summary>
    private const double LoadShareMin = 0.05;

    /// <summary>A joint's limit is badly passed if the joint would end this far beyond it, rad.</summary>
    private const double PassedAngle = 0.05;

    /// <summary>A foot's load is badly passed by this much over the mass, m/s².</summary>
    private const double PassedLoad = 0.05 * Physics.Gravity;

    private readonly QuadraticProgram _program;
    private readonly Formulation _formulation;
    private readonly LegDynamics _legs;
    private readonly Motor[] _motors;
    private readonly (int Dof, int Position, Joint Joint, Side? Pitches)[] _ranged;
    private readonly (bool Down, bool Up)[] _isNearAnEnd;
    private readonly double[] _torqueOffsets;
    private readonly int _firstJointKey;
    private readonly int[] _ankleKeys;
    private readonly double _rate;
    private readonly double _far;
    private readonly double _torqueUnit;

    public Limits(Biped biped, double controlRate, LegDynamics legs, Formulation formulation, QuadraticProgram program)
    {
        var (tree, lambda) = (biped.Skeleton.Tree, Physics.Lambda(biped.Height));
        var standing = new Kinematics(tree);
        standing.Place(biped.StandingPose);
        _program = program;
        _formulation = formulation;
        _legs = legs;
        var motorOfJoint = tree.Model.Parts.Motors.ToDictionary(motor => motor.Joint);
        _motors = [.. legs.Gearing.DriveDofs.Select(dof => motorOfJoint[tree.DofJoint[dof]])];
        _ranged =
        [
            .. from dof in legs.LegDofs.ToArray()
               let joint = biped.Joints[tree.DofJoint[dof]]
               where joint.IsScalar
               select (dof, tree.Links[tree.DofJoint[dof]].Position, joint, LegPitchedBy(dof)),
        ];
        _isNearAnEnd = new (bool, bool)[_ranged.Length];
        _torqueOffsets = new double[legs.Gearing.LegDrives];
        _firstJointKey = _torqueOffsets.Length + 2 * (SoleContact.ConeRows + 1);
        _ankleKeys = [AnkleKey(Side.Left), AnkleKey(Side.Right)];
        _rate = Gains.RateOf(RangeRate, biped, controlRate);
        _far = FarAcceleration * lambda * lambda;
        _torqueUnit = tree.Model.Mass * biped.Height;

        int AnkleKey(Side side) => _firstJointKey + Array.FindLastIndex(_ranged, joint => joint.Pitches == side);

        Side? LegPitchedBy(int dof)
        {
            var side = Array.FindIndex(biped.Skeleton.Legs, leg => tree.Carries(leg.Chain[0], tree.DofJoint[dof]));
            var axis = standing.Axes[dof].Angular;
            return side >= 0 && axis.Y * axis.Y > axis.X * axis.X + axis.Z * axis.Z ? (Side)side : null;
        }
    }

    /// <summary>The most rows that a robot's limits add.</summary>
    public static int RowsMax(LegDynamics legs) =>
        legs.Gearing.LegDrives + 2 * (SoleContact.ConeRows + 2) + legs.LegDofs.Length;

    /// <summary>
    /// What the limits that bind have to report: a motor at its limit, or a soft one that is badly passed.
    /// </summary>
    public ControlStatus Report(ReadOnlySpan<ActiveSetSolver.Active> binding)
    {
        var status = ControlStatus.None;
        foreach (ref readonly var limit in binding)
        {
            var passedBy = limit.Multiplier * _program.Bounds[limit.Index].Give;
            var isJoint = limit.Key >= _firstJointKey;
            status |= limit.Key < _torqueOffsets.Length ? ControlStatus.InputLimited : ControlStatus.None;
            status |= passedBy > (isJoint ? _rate * _rate * PassedAngle : PassedLoad) ? ControlStatus.Degraded : 0;
        }

        return status;
    }

    /// <summary>
    /// Reports a drive of the upper body, which has no row, whose torque is beyond its motor's limits.
    /// </summary>
    public ControlStatus ReportUpperBody(ReadOnlySpan<double> torques)
    {
        for (var drive = _torqueOffsets.Length; drive < torques.Length; drive++)
        {
            if (torques[drive] < _motors[drive].Min || torques[drive] > _motors[drive].Max)
            {
                return ControlStatus.InputLimited;
            }
        }

        return ControlStatus.None;
    }

    /// <summary>Whether one of the joints that pitch a leg is held back by its range.</summary>
    public bool Strains(ReadOnlySpan<ActiveSetSolver.Active> binding, Side side)
    {
        foreach (ref readonly var limit in binding)
        {
            if (IsOfARange(limit) && _ranged[limit.Key - _firstJointKey].Pitches == side)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether the last joint that pitches a leg is held back by its range.</summary>
    public bool IsAnkleAtAStop(ReadOnlySpan<ActiveSetSolver.Active> binding, Side side)
    {
        foreach (ref readonly var limit in binding)
        {
            if (limit.Key == _ankleKeys[(int)side] && IsOfARange(limit))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Adds a row for each leg drive's torque. These come first, so that <see cref="Torque"/> finds them.
    /// </summary>
    public void AddTorques(ReadOnlySpan<double> friction, ReadOnlySpan<double> v)
    {
        for (var drive = 0; drive < _torqueOffsets.Length; drive++)
        {
            var offset = _formulation.WriteTorque(_program.NextLimit, drive) + friction[drive];
            _torqueOffsets[drive] = offset;
            Rows.Scale(_program.NextLimit, 1 / _torqueUnit);
            var (least, most) = _motors[drive].RangeAt(v[_legs.Gearing.DriveDofs[drive]]);
            _program.AddLimit(drive, (least - offset) / _torqueUnit, (most - offset) / _torqueUnit);
        }
    }

    /// <summary>A leg drive's torque for given unknowns.</summary>
    public double Torque(int drive, ReadOnlySpan<double> x) =>
        _torqueOffsets[drive] + _torqueUnit * Rows.Dot(_program.Limit(drive), x);

    /// <summary>Keeps a contact in its cone, and its normal force over the mass between two values, m/s².</summary>
    public void AddContact(int index, double least, double most)
    {
        ref readonly var contact = ref _formulation.Contacts[index];
        var key = _torqueOffsets.Length + (int)contact.Side * (SoleContact.ConeRows + 1);
        contact.AddCone(_program, index * SoleContact.Size, key);
        _program.NextLimit[index * SoleContact.Size + SoleContact.Normal] = 1;
        _program.AddLimit(key + SoleContact.ConeRows, least, most, LoadGive);
        if (contact.IsOnToe)
        {
            AddHeel(contact);
        }
    }

    /// <summary>Keeps the first contact in its cone, and loaded.</summary>
    public void AddLeadingContact() => AddContact(0, LoadShareMin * Physics.Gravity, double.PositiveInfinity);

    /// <summary>
    /// Whether a limit that binds is a joint's, and comes of its range and not of its greatest speed.
    /// </summary>
    private bool IsOfARange(in ActiveSetSolver.Active limit)
    {
        var index = limit.Key - _firstJointKey;
        var isOfAJoint = index >= 0 && index < _ranged.Length;
        return isOfAJoint && (limit.Sign > 0 ? _isNearAnEnd[index].Up : _isNearAnEnd[index].Down);
    }

    /// <summary>Keeps a heel that may rise from going below the ground.</summary>
    private void AddHeel(in SoleContact contact)
    {
        var (link, axis) = (_legs.Feet[(int)contact.Side].Link, contact.Pose.Rotation.Y);
        var given = _formulation.WriteAcceleration(_program.NextLimit, (int)contact.Side, new(axis, default))
            + axis.Dot(_legs.Kinematics.Drifts[link].Angular);
        var speed = axis.Dot(_legs.Kinematics.Velocities[link].Angular);
        var least = -_rate * (_rate * double.MaxNative(contact.HeelAngle, 0) + 2 * speed);
        var key = _firstJointKey + _ranged.Length + (int)contact.Side;
        _program.AddLimit(key, least - given, double.PositiveInfinity, JointGive);
    }

    /// <summary>
    /// Keeps the legs' joints within their ranges and speeds, by a barrier on each one's acceleration.
    /// </summary>
    public void AddJoints(ReadOnlySpan<double> q)
    {
        var key = _firstJointKey;
        foreach (var (dof, position, joint, _) in _ranged)
        {
            // The speed that is allowed falls to zero at each end of the range.
            var (speed, most) = (_legs.Rates[dof], SpeedShare * joint.SpeedMax);
            var up = double.MinNative(0.5 * _rate * (joint.Max - q[position]), most);
            var down = double.MinNative(double.MaxNative(0.5 * _rate * (joint.Min - q[position]), -most), up);
            _isNearAnEnd[key - _firstJointKey] = (down > -most, up < most);
            var upper = 2 * _rate * (up - speed) - _legs.Accelerations[dof];
            var lower = 2 * _rate * (down - speed) - _legs.Accelerations[dof];
            if (upper < _far || lower > -_far)
            {
                foreach (var gear in _legs.Gearing.Gears[dof])
                {
                    if (gear.Drive < _torqueOffsets.Length)
                    {
                        _program.NextLimit[_formulation.FirstDrive + gear.Drive] = gear.Ratio;
                    }
                }

                _program.AddLimit(key, lower, upper, JointGive);
            }

            key++;
        }
    }
}
