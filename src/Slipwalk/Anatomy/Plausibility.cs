using static System.FormattableString;

namespace Slipwalk;

/// <summary>
/// Checks that what was made of a model is a likely robot. A file with a slip in it often still gives a biped, but not
/// the one that was meant.
/// </summary>
internal sealed class Plausibility(Biped biped)
{
    /// <summary>
    /// Soles are from this share of the leg's length long up to this, and no more times as wide as long.
    /// </summary>
    private const double SoleShareMin = 0.1, SoleShareMax = 0.9, SoleAspectMax = 1.25;

    /// <summary>
    /// A joint without a motor or a spring is loose if it has more range than a gear's backlash, rad.
    /// </summary>
    private const double BacklashMax = 0.1;

    /// <summary>The greatest load on one leg in an easy walk, over the weight.</summary>
    private const double StepLoad = 1.2;

    private readonly Skeleton _skeleton = biped.Skeleton;
    private readonly RobotParts _parts = biped.Skeleton.Model.Parts;

    /// <summary>Each warning as "file:line: what is odd", with the likeliest causes first.</summary>
    public IEnumerable<string> Warnings()
    {
        string?[] own = [WeakMotor(), Sole(), ShortRange(), LooseJoint(), TautTendon()];
        return
        [
            .. ModelChecks.Of(_skeleton.Physique.Model),
            .. _skeleton.Doubts.Select(doubt => $"{_parts.Bodies[0].Source}: {doubt}"),
            .. own.OfType<string>(),
            .. new LegComparison(biped).Differences(),
        ];
    }

    private string? WeakMotor() =>
        Overload("stand", [.. _skeleton.Legs])
        ?? Overload("walk", _skeleton.Legs[0])
        ?? Overload("walk", _skeleton.Legs[1]);

    /// <summary>
    /// Names the motor that is furthest beyond its limit when some legs share the weight in the standing pose. One leg
    /// presses towards the centre of mass, as in a walk. An ankle may let the centre of pressure move, and is spared.
    /// </summary>
    private string? Overload(string task, params Leg[] legs)
    {
        var dynamics = new Dynamics(new(_skeleton.Tree));
        dynamics.Update(biped.StandingPose, new double[dynamics.Size]);
        double[] torques = [.. dynamics.Bias];
        foreach (var leg in legs)
        {
            var foot = leg.Foot(dynamics.Kinematics);
            var way = legs.Length == 1 ? dynamics.Centre - foot : Vec3.UnitZ;
            var force = _skeleton.Model.Mass * Physics.Gravity / (legs.Length * way.Z) * way;
            dynamics.Kinematics.AddTorques(leg.Sole.Link, Spatial.Force(foot, -force), torques);
        }

        var gearing = new LoopClosureJacobian(_skeleton, dynamics.Kinematics);
        var drives = new double[gearing.DriveDofs.Length];
        gearing.Place(biped.StandingPose);
        gearing.Gather(torques, drives);
        var bearing = legs.SelectMany(leg => leg.Motors).Except(biped.Legs.AnkleJoints).ToList();
        var (motor, torque) = _parts.Motors
            .Where(own => bearing.Contains(own.Joint))
            .Select(own => (Motor: own, Torque: Needed(own.Joint)))
            .DefaultIfEmpty()
            .MaxBy(entry => entry.Motor?.Load(entry.Torque));
        if (motor?.Load(torque) is not > 1)
        {
            return null;
        }

        var (joint, limit) = (_parts.Joints[motor.Joint], Math.Abs(torque < 0 ? motor.Min : motor.Max));
        return $"{joint.Source}: its motors are too weak to {task}: \"{joint.Name}\" needs "
            + Invariant($"{Math.Abs(torque):0.##} {joint.EffortUnit} and has {limit:0.##}")
            + Invariant($", under a mass of {_skeleton.Model.Mass:0.##} kg");

        // A narrower step spares a hip that rolls, but nothing spares a knee the peak of a step.
        double Needed(int index)
        {
            var pitches = Math.Abs(dynamics.Kinematics.Poses[index].Rotation.Z.Y) > Math.Sqrt(0.5);
            return (legs.Length == 1 && pitches ? StepLoad : 1) * drives[gearing.DriveOf(index)] + SpringTorque(index);
        }
    }

    /// <summary>The torque that holds a joint against its own spring.</summary>
    private double SpringTorque(int index) =>
        _parts.Joints[index].Stiffness * (Position(index) - _parts.Joints[index].Rest);

    private double Position(int joint) => biped.StandingPose[_skeleton.Model.PositionOf(joint)];

    private string? Sole()
    {
        var (length, width, leg) = (_skeleton.SoleLength, _skeleton.SoleWidth, biped.Legs.LegLength);
        var isPoint = length == 0 && width == 0 && biped.Legs.AnkleJoints.Length == 0;
        var isLikely = length > SoleShareMin * leg && length < SoleShareMax * leg && width < SoleAspectMax * length;
        var (source, level) = (_parts.Bodies[_skeleton.Legs[0].Body].Source, _skeleton.Legs[0].LevelLength);
        if (isPoint)
        {
            return level < SoleShareMin * leg ? null
                : Invariant($"{source}: its feet are {level:0.###} m long, but count as points, for lack of an ankle");
        }

        return isLikely ? null : Invariant($"{source}: a sole of {length:0.###} by {width:0.###} m is out of ")
            + Invariant($"proportion to a leg of {leg:0.###} m; check the foot's collision shapes, or set robot.sole");
    }

    private string? ShortRange() => biped.CrouchStop is { } index && _parts.Joints[index] is var joint
        ? Invariant($"{joint.Source}: the range of \"{joint.Name}\", {joint.Min:0.##} to {joint.Max:0.##} {joint.Unit}")
            + ", keeps it from bending its knees as far as usual, so its steps are short and hard"
        : null;

    private string? LooseJoint() => _skeleton.Legs.SelectMany(leg => leg.Chain)
        .Where(link => _skeleton.Drivetrain.Roles[link] == Role.Held)
        .Select(link => _parts.Joints[link])
        .Where(joint => joint.Stiffness == 0 && joint.Max - (joint.IsScalar ? joint.Min : 0) > BacklashMax)
        .Select(joint => $"{joint.Source}: \"{joint.Name}\" is in a leg, but no motor, spring or loop holds it")
        .FirstOrDefault();

    private string? TautTendon() => _parts.Tendons
        .Where(tendon => tendon.Excess(_skeleton.Model, biped.StandingPose) > 0)
        .Select(tendon => _parts.Joints[tendon.Terms[0].Joint])
        .Select(joint => $"{joint.Source}: its standing pose is beyond the range of a tendon on \"{joint.Name}\"")
        .FirstOrDefault();
}
