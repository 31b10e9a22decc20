namespace Slipwalk;

/// <summary>Sets a robot down upright with given joints, so that its lowest point is on the true ground.</summary>
internal sealed class SetDown : IStart
{
    /// <summary>Halvings of the height at which it first touches. They leave under a nanometre of 10 m.</summary>
    private const int Halvings = 34;

    /// <summary>
    /// Rounds in which the joints that follow a loop close it. Each leaves about the square of the gap.
    /// </summary>
    private const int Closings = 40;

    /// <summary>The most that one round moves a joint, rad or m, over which the Jacobian still holds.</summary>
    private const double ClosingMax = 0.25;

    /// <summary>A loop that is open by more than this cannot be closed, m.</summary>
    private const double GapMax = 0.005;

    /// <summary>Tames the rows that say nothing, such as the one across a flat loop, m².</summary>
    private const double Ridge = 1e-8;

    private readonly Skeleton _skeleton;
    private readonly Kinematics _kinematics;

    /// <param name="biped">The robot.</param>
    /// <param name="ground">The true ground.</param>
    /// <param name="place">The x and y of its centre of mass.</param>
    /// <param name="heading">rad.</param>
    /// <param name="joints">The encoders' positions, or the motors' alone, or all of q after the base's.</param>
    /// <exception cref="ArgumentException">They have another length, or are no pose of this robot.</exception>
    public SetDown(Biped biped, Ground ground, Vec3 place, double heading, double[] joints)
    {
        _skeleton = biped.Skeleton;
        _kinematics = new(new(_skeleton.Physique.Model));
        Positions = [.. biped.StandingPose];
        Quat.From(Mat3.About(Vec3.UnitZ, heading) * _skeleton.Upright).Write(Positions.AsSpan(3));
        Take(joints);
        if (!CloseLoops())
        {
            throw new MisfitException("With these joints the robot's loops cannot close.");
        }

        var dynamics = new Dynamics(_kinematics);
        dynamics.Weigh();
        (Positions[0], Positions[1], _) = place - dynamics.Centre;
        Lower(ground, place);
        Centre = _kinematics.Origin + dynamics.Centre;
    }

    public double[] Positions { get; }

    public Vec3 Centre { get; }

    private Tree Tree => _kinematics.Tree;

    public Vec3 Foot(Side side) => _kinematics.Origin + _skeleton.Legs[(int)side].Foot(_kinematics);

    private void Take(double[] joints)
    {
        var model = Tree.Model;
        var first = model.Parts.Joints[0].PositionCount;
        int[] lengths = [model.EncoderJoints.Count, model.MotorNames.Count, model.PositionCount - first];
        if (!lengths.Contains(joints.Length) || !joints.All(double.IsFinite))
        {
            var wanted = string.Join(" or ", lengths.Distinct());
            var given = lengths.Contains(joints.Length) ? "one is not finite" : $"has {joints.Length}";
            throw new MisfitException($"joints needs {wanted} finite numbers, but {given}.");
        }

        var isOfEncoders = joints.Length <= model.EncoderJoints.Count;
        for (var i = 0; i < joints.Length; i++)
        {
            Positions[isOfEncoders ? model.JointPositionIndices[model.EncoderJoints[i]] : first + i] = joints[i];
        }

        foreach (var (index, joint) in model.Parts.Joints.Index().Where(joint => joint.Item.Kind == JointKind.Ball))
        {
            var rotation = Positions.AsSpan(model.PositionOf(index));
            if (Quat.Read(rotation).Length < Vec3.Tiny)
            {
                throw new MisfitException($"The quaternion of \"{joint.Name}\" is zero.");
            }

            Quat.Read(rotation).Unit().Write(rotation);
        }
    }

    /// <summary>Moves the joints that follow loops and couplings, by Gauss-Newton steps of least length.</summary>
    private bool CloseLoops()
    {
        var closures = new Closures(_kinematics);
        var (count, step) = (closures.Count, new double[Tree.Model.VelocityCount]);
        var following = Enumerable.Range(0, step.Length)
            .Where(dof => _skeleton.Drivetrain.RoleOfDof(dof) == Role.Following).ToArray();
        for (var round = 0; ; round++)
        {
            _kinematics.Place(Positions);
            closures.Place(Positions);
            if (round == Closings || following.Length == 0)
            {
                return closures.Errors.All(error => Math.Abs(error) < GapMax);
            }

            double[] normal =
            [
                .. from i in Enumerable.Range(0, count)
                   from j in Enumerable.Range(0, count)
                   select following.Sum(dof => closures.Row(i)[dof] * closures.Row(j)[dof]) + (i == j ? Ridge : 0),
            ];
            double[] pull = [.. closures.Errors];
            Cholesky.Factor(normal, count);
            Cholesky.Solve(normal, pull);
            foreach (var dof in following)
            {
                step[dof] = -pull.Index().Sum(row => row.Item * closures.Row(row.Index)[dof]);
            }

            Tree.Integrate(Positions, step, Math.Min(1, ClosingMax / step.Max(Math.Abs)));
        }
    }

    /// <summary>Finds the greatest height of the base at which a shape touches.</summary>
    private void Lower(Ground ground, Vec3 place)
    {
        var collider = new Collider(Tree, ground);
        var radius = Tree.Model.Parts.Shapes.Max(Reach);
        var corner = new Vec3(2 * radius, 2 * radius, 0);
        var clear = ground.Survey(place - corner, place + corner, alongX: false).Ceiling + 2 * radius;
        var drop = clear - ground.Height(place.X, place.Y) + radius;
        for (var i = 0; i < Halvings; i++)
        {
            drop /= 2;
            clear -= Touches(clear - drop) ? 0 : drop;
        }

        _ = Touches(clear);

        double Reach(Shape shape)
        {
            var solid = new Solid(shape);
            return _kinematics.PoseOf(solid.MountOn(Tree.Bodies[shape.Body])).Position.Length + solid.Bound;
        }

        bool Touches(double height)
        {
            Positions[2] = height;
            _kinematics.Place(Positions);
            return !collider.Find(_kinematics, margin: 0).IsEmpty;
        }
    }
}
