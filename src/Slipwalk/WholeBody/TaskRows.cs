namespace Slipwalk;

/// <summary>
/// Writes tasks as rows of the QP's cost. Each row is an acceleration, m/s², or an angular one times a length of the
/// robot, and its scale is the root of its weight. A row whose scale is zero is left out.
/// </summary>
internal sealed class TaskRows
{
    /// <summary>The weight on the posture of a joint that is spare or moves both legs. It must not wander.</summary>
    private const double WaistWeight = 0.1;

    /// <summary>The weight on that of a leg's own joint, which only settles what no task does.</summary>
    private const double LegWeight = 1e-4;

    /// <summary>The same for the ground's forces. It keeps the feet from pushing against each other.</summary>
    private const double ForceWeight = 0.01;

    private readonly Biped _biped;
    private readonly LegDynamics _legs;
    private readonly Formulation _formulation;
    private readonly QuadraticProgram _program;
    private readonly double[] _postureWeights;

    public TaskRows(Biped biped, LegDynamics legs, Formulation formulation, QuadraticProgram program)
    {
        (_biped, _legs, _formulation, _program) = (biped, legs, formulation, program);
        var own = biped.Legs.PlacingJoints.SelectMany(joints => joints).ToHashSet();
        var height = biped.Height;
        _postureWeights =
        [
            .. legs.Gearing.DriveDofs.Take(legs.Gearing.LegDrives).Select(dof =>
                (own.Contains(biped.Skeleton.Tree.DofJoint[dof]) ? LegWeight : WaistWeight) * height * height),
        ];
    }

    /// <summary>The feet that are down, with the stance foot first.</summary>
    public ReadOnlySpan<SoleContact> Contacts => _formulation.Contacts;

    /// <summary>
    /// Asks for the acceleration of a point of the base or of a foot, beyond its drift, along three axes.
    /// </summary>
    public void Move(int side, Vec3 point, in Mat3 axes, Vec3 acceleration, Vec3 scales)
    {
        Accelerate(side, Spatial.Force(point, axes.X), axes.X.Dot(acceleration), scales.X);
        Accelerate(side, Spatial.Force(point, axes.Y), axes.Y.Dot(acceleration), scales.Y);
        Accelerate(side, Spatial.Force(point, axes.Z), axes.Z.Dot(acceleration), scales.Z);
    }

    /// <summary>The same for its angular acceleration.</summary>
    public void Turn(int side, in Mat3 axes, Vec3 acceleration, Vec3 scales)
    {
        Accelerate(side, new(axes.X, default), axes.X.Dot(acceleration), scales.X);
        Accelerate(side, new(axes.Y, default), axes.Y.Dot(acceleration), scales.Y);
        Accelerate(side, new(axes.Z, default), axes.Z.Dot(acceleration), scales.Z);
    }

    /// <summary>The same along one direction, which is the unit force or moment that would work on it.</summary>
    public void Accelerate(int side, in Spatial direction, double acceleration, double scale)
    {
        if (scale > 0)
        {
            var given = _formulation.WriteAcceleration(_program.NextCost, side, direction);
            _program.AddCost(acceleration - given, scale);
        }
    }

    /// <summary>Asks for the upward acceleration of the centre of mass, m/s².</summary>
    public void Lift(double acceleration, double scale)
    {
        AddLift(0, Contacts.Length, 1);
        _program.AddCost(Physics.Gravity + _formulation.Load + acceleration, scale);
    }

    /// <summary>Gives the second contact a share of the weight.</summary>
    public void ShareWeight(double share, double scale)
    {
        AddLift(0, 1, -share);
        AddLift(1, 2, 1 - share);
        _program.AddCost(0, scale);
    }

    /// <summary>Puts a contact's centre of pressure where it is wanted.</summary>
    public void Press(int index, double scale)
    {
        ref readonly var contact = ref Contacts[index];
        Press(index, SoleContact.Pitch, -contact.Pressure.X, contact.HalfLength, scale);
        Press(index, SoleContact.Roll, contact.Pressure.Y, contact.HalfWidth, scale);
    }

    /// <summary>
    /// Settles what the tasks leave open: each foot bears the force that is expected of it,
    /// and each joint keeps near its standing position.
    /// </summary>
    public void Settle(ReadOnlySpan<double> q, in Gains posture)
    {
        var contacts = Contacts;
        for (var i = 0; i < contacts.Length; i++)
        {
            var rest = _program.Rest.AsSpan(i * SoleContact.Size, SoleContact.Size);
            rest.Clear();
            (rest[SoleContact.Along], rest[SoleContact.Across], rest[SoleContact.Normal]) = contacts[i].Force;
            _program.Stiffness.AsSpan(i * SoleContact.Size, SoleContact.Size).Fill(ForceWeight);
        }

        var (tree, first) = (_legs.Kinematics.Tree, _formulation.FirstDrive);
        for (var drive = 0; drive < _postureWeights.Length; drive++)
        {
            var dof = _legs.Gearing.DriveDofs[drive];
            var at = tree.Links[tree.DofJoint[dof]].Position;
            _program.Rest[first + drive] = posture.Answer(_biped.StandingPose[at] - q[at], -_legs.Rates[dof]);
            _program.Stiffness[first + drive] = _postureWeights[drive];
        }
    }

    private void Press(int index, int moment, double lever, double leverMax, double scale)
    {
        if (leverMax > 0)
        {
            var row = _program.NextCost[(index * SoleContact.Size)..];
            row[moment] = leverMax;
            row[SoleContact.Normal] = -lever;
            _program.AddCost(0, scale / _biped.Height);
        }
    }

    /// <summary>Adds a multiple of some contacts' upward force to the next cost's row.</summary>
    private void AddLift(int firstContact, int endContact, double scale)
    {
        var row = _program.NextCost;
        for (var j = firstContact * SoleContact.Size; j < endContact * SoleContact.Size; j++)
        {
            row[j] += scale * _formulation.Forces[j].Linear.Z;
        }
    }
}
