namespace Slipwalk.Unitree;

/// <summary>One of Unitree's humanoids, with the slot of each of a model's motors.</summary>
internal sealed class UnitreeRobot
{
    /// <summary>The most slots that either robot of the hg family fills.</summary>
    private const int HgSlots = 29;

    private static readonly string[] Arm = ["shoulder_pitch", "shoulder_roll", "shoulder_yaw", "elbow"];
    private static readonly string[] ArmWithWrist = [.. Arm, "wrist_roll", "wrist_pitch", "wrist_yaw"];
    private static readonly string[] Shank = ["knee", "ankle_pitch", "ankle_roll"];

    private static readonly Kind G1 = new(
        "G1",
        Family.Hg,
        [
            .. Both(["hip_pitch", "hip_roll", "hip_yaw", .. Shank]),
            "waist_yaw", "waist_roll", "waist_pitch", .. Both(ArmWithWrist),
        ],
        IsImuInTorso: false);

    private static readonly Kind H1Two = new(
        "H1-2",
        Family.Hg,
        [.. Both(["hip_yaw", "hip_pitch", "hip_roll", .. Shank]), "waist_yaw", .. Both(ArmWithWrist)],
        IsImuInTorso: true);

    private static readonly Kind H1 = new(
        "H1",
        Family.Go,
        [
            "right_hip_roll", "right_hip_pitch", "right_knee", "left_hip_roll", "left_hip_pitch", "left_knee",
            "waist_yaw", "left_hip_yaw", "right_hip_yaw", null, "left_ankle", "right_ankle",
            .. Arm.Select(joint => $"right_{joint}"), .. Arm.Select(joint => $"left_{joint}"),
        ],
        IsImuInTorso: true);

    private readonly Kind _kind;

    /// <summary>Finds which robot a model is of, by the names and the order of its leg's joints.</summary>
    /// <exception cref="SettingException">It is none of them.</exception>
    public UnitreeRobot(Robot robot, Gait gait)
    {
        Require.That(robot.Model is not null, "robot.file", "must name a model of a G1, H1 or H1-2");
        var skeleton = Biped.Of(robot, gait).Skeleton;
        var (joints, motors) = (skeleton.Model.Parts.Joints, skeleton.Model.Parts.Motors);
        string[] leg = [.. skeleton.Legs[0].Motors.Order().Select(joint => Plain(joints[joint].Name))];
        _kind = leg.Contains("left_ankle") ? H1 : leg[0] == "left_hip_yaw" ? H1Two : G1;
        Slots = [.. motors.Select(motor => Array.IndexOf(_kind.Joints, Plain(joints[motor.Joint].Name)))];

        var strangers = motors.Where((_, i) => Slots[i] < 0 || Slots.IndexOf(Slots[i]) < i);
        if (strangers.Select(motor => joints[motor.Joint]).FirstOrDefault() is { } joint)
        {
            var cause = $"the {Name} has no motor for the joint \"{joint.Name}\" at {joint.Source}";
            throw new SettingException("robot.file", $"is no G1, H1 or H1-2: {cause}");
        }

        Require.That(
            skeleton.Model.EncoderJoints.Count == motors.Count, "robot.file", $"has springs, which the {Name} lacks");
        var waist = motors.FirstOrDefault(motor => Plain(joints[motor.Joint].Name) == "waist_yaw");
        RequireImu(skeleton.Tree, robot.Imu, waist);
    }

    /// <summary>"G1", "H1" or "H1-2".</summary>
    public string Name => _kind.Name;

    public Family Family => _kind.Family;

    /// <summary>For each of the model's motors.</summary>
    public int[] Slots { get; }

    /// <summary>Sentences on the motors that only the model has, or only a robot whose live slots are known.</summary>
    public IEnumerable<string> Misfits(IReadOnlyList<bool> isLive)
    {
        // A slot that is unused on this robot but not on its sibling gives the sibling away.
        var telling = Enumerable.Range(0, Family == Family.Hg ? HgSlots : _kind.Joints.Length)
            .Where(slot => slot >= _kind.Joints.Length || _kind.Joints[slot] is not null);
        var dead = List(Slots.Where(slot => !isLive[slot]));
        var extra = List(telling.Except(Slots).Where(slot => isLive[slot]));
        if (dead != "")
        {
            yield return $"The model has motors that the robot does not report: {dead}.";
        }

        if (extra != "")
        {
            yield return $"The robot has motors that the model lacks: {extra}.";
        }

        string List(IEnumerable<int> slots) => string.Join(
            ", ", slots.Select(slot => _kind.Joints.ElementAtOrDefault(slot) ?? Invariant($"slot {slot}")));
    }

    private static IEnumerable<string> Both(string[] joints) =>
        joints.Select(joint => $"left_{joint}").Concat(joints.Select(joint => $"right_{joint}"));

    /// <summary>A joint's name without its ending, and with the maker's older words replaced by the newer.</summary>
    private static string Plain(string name) => (name.EndsWith("_joint", StringComparison.Ordinal) ? name[..^6] : name)
        .Replace("torso", "waist_yaw", StringComparison.Ordinal)
        .Replace("elbow_pitch", "elbow", StringComparison.Ordinal)
        .Replace("elbow_roll", "wrist_roll", StringComparison.Ordinal);

    /// <summary>An IMU on the wrong side of the waist would tilt and turn the estimate with it.</summary>
    private void RequireImu(Tree tree, string? name, Motor? waist)
    {
        var link = tree.Bodies[ImuFinder.Find(tree, name).Body].Link;
        var wanted = _kind.IsImuInTorso ? waist?.Joint ?? 0 : 0;
        var place = _kind.IsImuInTorso ? "torso" : "pelvis";
        Require.That(link == wanted, "robot.imu", $"must name a site or link in the {place}, as on the {Name}");
    }

    /// <summary>A robot with the joint in each of its slots, as the maker's examples number them.</summary>
    private sealed record Kind(string Name, Family Family, string?[] Joints, bool IsImuInTorso);
}
