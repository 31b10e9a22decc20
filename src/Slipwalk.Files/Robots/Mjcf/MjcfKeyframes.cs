namespace Slipwalk.Files;

/// <summary>Reads the robot's part of each keyframe's positions.</summary>
internal sealed class MjcfKeyframes(MjcfFile file, MjcfScene scene, List<Joint> baseJoints, RobotBuilder robot)
{
    /// <summary>A free joint's positions: a place and a quaternion.</summary>
    private const int BasePositions = 7;

    public void Read()
    {
        var keys = file.Entries("keyframe").Where(key => key.Words("qpos").Length > 0).ToList();
        if (keys.Count == 0)
        {
            return;
        }

        if (scene.OtherPositions() is not var (before, after))
        {
            file.Input.Remark(keys[0], "the keyframes were left out, since the scene generates joints of its own");
            return;
        }

        var model = robot.AtRest().Kinematics.Tree.Model;
        var ofBase = baseJoints.Sum(joint => joint.PositionCount);
        var ofLimbs = model.PositionCount - BasePositions;
        foreach (var key in keys)
        {
            MjcfSchema.Check(key, "key");
            var given = key.Numbers("qpos");
            var total = before + ofBase + ofLimbs + after;
            var first = before;
            if (before > 0 && given.Length == ofBase + ofLimbs)
            {
                // It was written for the robot's own file, which a scene has included after a body that moves.
                first = 0;
                var shift = Invariant($"MuJoCo shifts it by the {before} positions that come before the robot's");
                file.Input.Remark(key, $"{key} was read as the robot's alone, whose length it has; {shift}");
            }

            if (given.Length > total || given.Length < first + ofBase)
            {
                throw key.Error("qpos", Invariant($"has {given.Length} numbers, but the model has {total} positions"));
            }

            // As in MuJoCo, the joints that a short keyframe leaves out are at their references.
            double[] q = [.. BasePose(given.AsSpan(first, ofBase)), .. given.Skip(first + ofBase).Take(ofLimbs)];
            q = [.. q, .. model.ReferencePose().Skip(q.Length)];
            MendQuaternions(q, model);
            robot.AddKeyframe(key, q);
        }
    }

    /// <summary>MuJoCo takes a quaternion of zeros for no rotation.</summary>
    private static void MendQuaternions(Span<double> q, RobotModel model)
    {
        foreach (var (index, joint) in model.Parts.Joints.Index().Where(entry => !entry.Item.IsScalar))
        {
            var quaternion = q[(model.PositionOf(index) + joint.PositionCount - 4)..];
            ReadRotation(quaternion).Write(quaternion);
        }
    }

    private static Quat ReadRotation(ReadOnlySpan<double> q) =>
        Quat.Read(q).Length > Vec3.Tiny ? Quat.Read(q) : Quat.Identity;

    /// <summary>The free joint's positions, from those of the joints that the file gives the base.</summary>
    private double[] BasePose(ReadOnlySpan<double> q)
    {
        if (baseJoints is [{ Kind: JointKind.Free }])
        {
            return q.ToArray();
        }

        var pose = robot.WorldPose(0);
        foreach (var joint in baseJoints)
        {
            var travel = q[0] - joint.Reference;
            var turn = joint.Kind == JointKind.Ball ? ReadRotation(q).ToMatrix() : Mat3.About(joint.Axis, travel);
            pose *= joint.Kind == JointKind.Slide
                ? new Pose(travel * joint.Axis, Mat3.Identity)
                : new Pose(joint.Anchor - turn * joint.Anchor, turn);
            q = q[joint.PositionCount..];
        }

        var (place, rotation) = (pose.Position, Quat.From(pose.Rotation));
        return [place.X, place.Y, place.Z, rotation.W, rotation.X, rotation.Y, rotation.Z];
    }
}
