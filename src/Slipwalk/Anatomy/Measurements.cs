namespace Slipwalk;

/// <summary>Poses a skeleton to find how it stands, how far it reaches, and how hard it can swing a foot.</summary>
internal sealed class Measurements
{
    /// <summary>A pose is reached if no error is above this share of the leg's length.</summary>
    private const double Tolerance = 0.002;

    /// <summary>A limit is felt for in steps of this share of the leg's length, and then halved in on.</summary>
    private const double Stride = 0.04;

    /// <summary>Those halvings, which find it to within the tolerance.</summary>
    private const int Halvings = 4;

    /// <summary>
    /// The first pose is this share of the file's height, at which any knee is bent and none is folded.
    /// </summary>
    private const double FirstCrouch = 0.92;

    /// <summary>
    /// A leg is straight if its knee is within this share of its length from the line of hip and foot.
    /// </summary>
    private const double StraightShare = 0.1;

    /// <summary>A straight knee is first bent by this, rad, so that it goes on bending the right way.</summary>
    private const double FirstBend = 0.5;

    /// <summary>The share of a motor's torque that swings may use. The rest is for gravity and feedback.</summary>
    private const double TorqueShare = 0.7;

    /// <summary>The share of a motor's torque that its joint's damping may take at full speed.</summary>
    private const double DampingShare = 0.6;

    private readonly Skeleton _skeleton;
    private readonly Poser _poser;
    private readonly Kinematics _kinematics;
    private readonly double _length;
    private readonly double[] _first;
    private readonly double _firstHeight;

    /// <exception cref="SettingException">It cannot stand.</exception>
    public Measurements(Skeleton skeleton)
    {
        _skeleton = skeleton;
        _poser = new(skeleton);
        _kinematics = _poser.Dynamics.Kinematics;
        _first = [.. skeleton.Positions];
        Quat.From(skeleton.Upright).Write(_first.AsSpan(3));
        _kinematics.Place(_first);
        _poser.Dynamics.Weigh();

        var (left, right) = (skeleton.Legs[0].Foot(_kinematics), skeleton.Legs[1].Foot(_kinematics));
        _length = (_kinematics.Poses[skeleton.Legs[0].Chain[0]].Position - left).Length;
        FileWidth = left.Y - right.Y;
        _firstHeight = FirstCrouch * (_poser.Dynamics.Centre.Z - left.Z);
        (_first[0], _first[1], _first[2]) = -0.5 * (left + right);
        foreach (var leg in skeleton.Legs)
        {
            BendKnee(leg);
        }

        var error = _poser.Reach(_first, Standing(_firstHeight, FileWidth));
        Require.That(
            error < Tolerance * _length,
            "robot.file",
            "has no standing pose: its joints' ranges do not let both soles lie flat under its centre of mass");
        HeightMax = _firstHeight + Farthest(_first, rise => Standing(_firstHeight + rise, FileWidth));
        HeightMin = _firstHeight - Farthest(_first, drop => Standing(_firstHeight - drop, FileWidth));
    }

    /// <summary>The distance between the soles as the file poses them, m.</summary>
    public double FileWidth { get; }

    /// <summary>The greatest height of the centre of mass above flat soles, m.</summary>
    public double HeightMax { get; }

    /// <summary>The least such height, m.</summary>
    public double HeightMin { get; }

    /// <summary>Standing on level ground at the origin and facing along x.</summary>
    public static PoseGoal Standing(double height, double width) => new(
        Pose.Identity with { Position = new(0, 0.5 * width, 0) },
        Pose.Identity with { Position = new(0, -0.5 * width, 0) },
        new(0, 0, height));

    /// <summary>The positions of <see cref="Standing"/>; null if they are out of reach.</summary>
    public double[]? Stand(double height, double width)
    {
        double[] q = [.. _first];
        return _poser.Reach(q, Standing(height, width)) < Tolerance * _length ? q : null;
    }

    /// <summary>How far from under the centre of mass both feet can be in a step, flat on the ground, m.</summary>
    public double HalfStep(double[] standing, double height, double width)
    {
        var goal = Standing(height, width);
        return Farthest(standing, way => goal with
        {
            Left = Moved(goal.Left, way * Vec3.UnitX),
            Right = Moved(goal.Right, -way * Vec3.UnitX),
        });
    }

    /// <summary>How high one foot can be lifted, level or not, m.</summary>
    public double FootLift(double[] standing, double height, double width)
    {
        // The foot comes forwards as it rises, as it does on stairs, which spares its ankle.
        var goal = Standing(height, width);
        return Farthest(standing, way => goal with { Left = Moved(goal.Left, new(0.5 * way, 0, way)) });
    }

    /// <summary>The greatest acceleration and speed of a foot along a direction, by its motors' limits.</summary>
    public (double Acceleration, double Speed) Agility(double[] standing, double height, double width, Vec3 direction)
    {
        var (model, dynamics) = (_skeleton.Model, _poser.Dynamics);
        var (goal, way) = (Standing(height, width), Stride * _length);
        double[] moved = [.. standing];
        _poser.Reach(moved, goal with { Left = Moved(goal.Left, way * direction) });
        _kinematics.Place(standing);
        dynamics.Weigh();
        dynamics.FindMassMatrix();

        // The motors' speeds for a unit speed of the foot, and the torques for a unit acceleration.
        var motors = model.Parts.Motors.Where(motor => _skeleton.Legs[0].Motors.Contains(motor.Joint)).ToList();
        var (acceleration, speed) = (double.PositiveInfinity, double.PositiveInfinity);
        foreach (var motor in motors)
        {
            var row = model.VelocityOf(motor.Joint) * dynamics.Size;
            var torque = motors.Sum(other => dynamics.MassMatrix[row + model.VelocityOf(other.Joint)] * Rate(other));
            var (joint, most) = (model.Parts.Joints[motor.Joint], Math.Min(-motor.Min, motor.Max));
            acceleration = Math.Min(acceleration, TorqueShare * most / Math.Abs(torque));
            var fastest = Math.Min(joint.SpeedMax, DampingShare * most / joint.Damping);
            speed = Math.Min(speed, fastest / Math.Abs(Rate(motor)));
        }

        return (acceleration, speed);

        double Rate(Motor motor) =>
            (moved[model.PositionOf(motor.Joint)] - standing[model.PositionOf(motor.Joint)]) / way;
    }

    /// <summary>The distance between the soles at which the legs' shapes would meet, m.</summary>
    public double TouchingWidth(double[] standing, double width)
    {
        _kinematics.Place(standing);
        var (leg, parts) = (_skeleton.Legs[0], _skeleton.Model.Parts);
        var (hip, foot) = (_kinematics.Poses[leg.Chain[0]].Position, leg.Foot(_kinematics));
        var middle = foot.Y - 0.5 * width;

        // As a foot moves inwards, each part of its leg follows by its share of the way from the hip.
        var room =
            from index in leg.Shapes
            let shape = parts.Shapes[index]
            from bead in Outline.Of(shape, _kinematics.PoseOf(_skeleton.Tree.Bodies[shape.Body]))
            let share = (hip.Z - bead.Centre.Z) / (hip.Z - foot.Z)
            let gap = bead.Centre.Y - bead.Radius - middle
            where share > StraightShare && gap > 0
            select gap / share;
        return width - 2 * room.DefaultIfEmpty(0).Min();
    }

    private static Pose Moved(in Pose pose, Vec3 way) => pose with { Position = pose.Position + way };

    /// <summary>The greatest distance at which a goal is still reached, from positions that reach it at 0, m.</summary>
    private double Farthest(double[] start, Func<double, PoseGoal> goal)
    {
        var (reached, stride, halvings) = (0.0, Stride * _length, 0);
        while (halvings <= Halvings && reached < _length)
        {
            double[] q = [.. start];
            var reaches = _poser.Reach(q, goal(reached + stride)) < Tolerance * _length;
            if (reaches)
            {
                start = q;
                reached += stride;
            }

            if (!reaches || halvings > 0)
            {
                stride /= 2;
                halvings++;
            }
        }

        return reached;
    }

    /// <summary>Bends a straight knee the way in which it has more range, or else forwards.</summary>
    private void BendKnee(Leg leg)
    {
        var (poses, joints) = (_kinematics.Poses, _skeleton.Model.Parts.Joints);
        var (hip, foot) = (poses[leg.Chain[0]].Position, leg.Foot(_kinematics));
        var pitching = leg.Chain.Where(link =>
            joints[link].Kind == JointKind.Hinge && Math.Abs(poses[link].Rotation.Z.Y) > Math.Sqrt(0.5)).ToList();
        var isBent = pitching.Any(link => Math.Abs(poses[link].Position.X - hip.X) > 2 * StraightShare * _length);
        if (pitching.Count == 0 || isBent)
        {
            return;
        }

        var knee = pitching.MinBy(link => (poses[link].Position - 0.5 * (hip + foot)).Length);
        ref var angle = ref _first[_skeleton.Model.PositionOf(knee)];
        var (above, below) = (joints[knee].Max - angle, angle - joints[knee].Min);
        var hasAWay = Math.Abs(above - below) > FirstBend;
        angle += Math.CopySign(FirstBend, hasAWay ? above - below : poses[knee].Rotation.Z.Y);
    }
}
