namespace Slipwalk;

/// <summary>
/// The limits of the whole-body QP. Those on torques and friction are hard, and can always be met together, by a limp
/// robot. Those on the joints' ranges and speeds and on the feet's loads give way if they must.
/// </summary>
internal sealed class QpLimits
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
    private readonly (int Dof, int Position, Joint Joint)[] _ranged;
    private readonly double[] _torqueOffsets;
    private readonly int _firstJointKey;
    private readonly double _rate;
    private readonly double _far;
    private readonly double _torqueUnit;

    public QpLimits(
        Biped biped, double controlRate, LegDynamics legs, Formulation formulation, QuadraticProgram program)
    {
        var (tree, lambda) = (biped.Skeleton.Tree, Physics.Lambda(biped.Height));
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
               select (dof, tree.Links[tree.DofJoint[dof]].Position, joint),
        ];
        _torqueOffsets = new double[legs.Gearing.LegDrives];
        _firstJointKey = _torqueOffsets.Length + 2 * (SoleContact.ConeRows + 1);
        _rate = Gains.RateOf(RangeRate, biped, controlRate);
        _far = FarAcceleration * lambda * lambda;
        _torqueUnit = tree.Model.Mass * biped.Height;
    }

    /// <summary>The most rows that a robot's limits add.</summary>
    public static int RowsMax(LegDynamics legs) =>
        legs.Gearing.LegDrives + 2 * (SoleContact.ConeRows + 1) + legs.LegDofs.Length;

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

    /// <summary>
    /// Adds a row for each leg drive's torque. These come first, so that <see cref="Torque"/> finds them.
    /// </summary>
    public void AddTorques(ReadOnlySpan<double> friction, ReadOnlySpan<double> v)
    {
        var perUnit = 1 / _torqueUnit;
        for (var drive = 0; drive < _torqueOffsets.Length; drive++)
        {
            var offset = _formulation.WriteTorque(_program.NextLimit, drive) + friction[drive];
            _torqueOffsets[drive] = offset;
            Rows.Scale(_program.NextLimit, perUnit);
            var (least, most) = _motors[drive].RangeAt(v[_legs.Gearing.DriveDofs[drive]]);
            _program.AddLimit(drive, perUnit * (least - offset), perUnit * (most - offset));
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
    }

    /// <summary>Keeps the first contact in its cone, and loaded.</summary>
    public void AddLeadingContact() => AddContact(0, LoadShareMin * Physics.Gravity, double.PositiveInfinity);

    /// <summary>
    /// Keeps the legs' joints within their ranges and speeds, by a barrier on each one's acceleration.
    /// </summary>
    public void AddJoints(ReadOnlySpan<double> q)
    {
        var key = _firstJointKey;
        foreach (var (dof, position, joint) in _ranged)
        {
            // The speed that is allowed falls to zero at each end of the range.
            var (speed, most) = (_legs.Rates[dof], SpeedShare * joint.SpeedMax);
            var up = double.MinNative(0.5 * _rate * (joint.Max - q[position]), most);
            var down = double.MinNative(double.MaxNative(0.5 * _rate * (joint.Min - q[position]), -most), up);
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
