namespace Slipwalk.Files;

/// <summary>A motor has its whole torque up to a corner speed, and from there ever less, to none at no load.</summary>
internal sealed record SpeedCurve(double Corner, double NoLoad);

/// <summary>A robot's actuators as its file gives them, which become one motor with a limit for each joint.</summary>
internal sealed class MotorList(RobotInput input)
{
    /// <summary>
    /// A joint may be in a leg if it carries another within this share of the height from the lowest joint to the
    /// centre of mass. Knees lie there, and hanging hands do not.
    /// </summary>
    private const double LegShare = 0.5;

    private readonly List<Actuator> _actuators = [];

    /// <param name="at">The element whose name the motor takes.</param>
    /// <param name="joint">The joint's index.</param>
    /// <param name="torque">The limits at the joint, which are infinite if the file gives none.</param>
    /// <param name="curve">How the torque falls with the joint's speed, if it does.</param>
    public void Add(Tag at, int joint, Bounds torque, SpeedCurve? curve = null) =>
        _actuators.Add(new(at, joint, torque, curve));

    public bool Drives(int joint) => _actuators.Exists(actuator => actuator.Joint == joint);

    public Motor[] Complete(Joint[] joints, Dynamics rest, Tag baseBody, string advice)
    {
        advice += ", or give the scenario a [[motor]] with joints and torque_max";
        List<Actuator> actuators = [.. _actuators.GroupBy(actuator => actuator.Joint).Select(Strongest)];
        if (actuators.Count == 0)
        {
            Motor[] rated =
            [
                .. from joint in joints.Index()
                   where joint.Item.IsScalar
                   let torque = input.RatedTorque(joint.Item.Name)
                   where torque.IsFinite
                   select new Motor(joint.Item.Name, joint.Index, torque.Min, torque.Max),
            ];
            return rated is not []
                ? rated
                : throw baseBody.Error($"the robot has no motors, and so no torque limits; {advice}");
        }

        var weakest = actuators.Where(actuator => actuator.Torque.IsFinite).MinBy(actuator => actuator.Torque.Width);
        actuators = actuators.ConvertAll(Rated);
        if (!actuators.Exists(actuator => actuator.Torque.IsFinite))
        {
            throw actuators[0].At.Error($"the robot has no torque limits; {advice}");
        }

        var names = new PartNames("motor");
        actuators.ForEach(actuator => names.Add(actuator.At.Label, actuator.At));
        return [.. actuators.Select(ToMotor)];

        Actuator Rated(Actuator actuator) => actuator.Torque.IsFinite
            ? actuator
            : actuator with { Torque = input.RatedTorque(joints[actuator.Joint].Name) };

        Motor ToMotor(Actuator actuator, int index)
        {
            var (at, joint, torque, curve) = actuator;
            var name = names.Complete(index, at.Label, wish: joints[joint].Name);
            if (!torque.IsFinite)
            {
                var fault = $"the motor of joint {InputException.Quote(joints[joint].Name)} has no torque limit";
                torque = weakest is null || MayBeInLeg(joint, rest)
                    ? throw at.Error($"{fault}; {advice}")
                    : weakest.Torque;
                input.Remark(at, $"{fault}; it is in no leg, so it was given that of the weakest motor");
            }

            var motor = new Motor(name, joint, Canonical.Of(torque.Min), Canonical.Of(torque.Max));
            return curve is null ? motor : motor with { CornerSpeed = curve.Corner, SpeedMax = curve.NoLoad };
        }
    }

    private static bool MayBeInLeg(int joint, Dynamics rest)
    {
        // The base's origin is no joint, and may be anywhere.
        var heights = rest.Kinematics.Poses.Select(pose => pose.Position.Z - rest.Centre.Z).Index().Skip(1).ToList();
        var kneeHeight = (1 - LegShare) * heights.Min(link => link.Item);
        return heights.Exists(link => rest.Kinematics.Tree.Carries(joint, link.Index) && link.Item <= kneeHeight);
    }

    /// <summary>Several actuators on a joint are ways to command one motor, so their torques do not add up.</summary>
    private Actuator Strongest(IEnumerable<Actuator> onOneJoint)
    {
        var strongest = onOneJoint.MaxBy(actuator => actuator.Torque.IsFinite ? actuator.Torque.Width : -1)!;
        if (onOneJoint.Skip(1).Any())
        {
            input.Remark(strongest.At, $"of the actuators on one joint only {strongest.At} counts, as the strongest");
        }

        return strongest;
    }

    private sealed record Actuator(Tag At, int Joint, Bounds Torque, SpeedCurve? Curve);
}
