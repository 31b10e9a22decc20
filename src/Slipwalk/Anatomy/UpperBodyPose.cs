using static System.FormattableString;

namespace Slipwalk;

/// <summary>Reads a <see cref="Robot.Posture"/> for a robot.</summary>
internal static class UpperBodyPose
{
    /// <summary>Each joint that a posture names with its position, in the posture's order.</summary>
    /// <exception cref="SettingException">A name fits no such joint, or a position is out of range.</exception>
    public static (int Joint, double Position)[] Resolve(
        Skeleton skeleton, string key, IEnumerable<KeyValuePair<string, double>> posture)
    {
        var joints = skeleton.Model.Parts.Joints;
        var posable = Enumerable.Range(0, joints.Count)
            .Where(joint => skeleton.Drivetrain.Roles[joint] == Role.Driven && !skeleton.IsLegMotor(joint))
            .ToList();
        return [.. posture.SelectMany(entry => Named(entry.Key), (entry, joint) => Checked(joint, entry))];

        List<int> Named(string pattern)
        {
            var named = posable.FindAll(joint => NamePattern.Matches(pattern, joints[joint].Name));
            var known = string.Join(", ", posable.Select(joint => joints[joint].Name).DefaultIfEmpty("none"));
            Require.That(
                named.Count > 0, $"{key}.{pattern}", $"names no joint of the upper body with a motor; it has {known}");
            return named;
        }

        (int, double) Checked(int index, KeyValuePair<string, double> entry)
        {
            var (joint, position) = (joints[index], entry.Value);
            var range = Invariant($"{joint.Min:0.####} to {joint.Max:0.####} {joint.Unit}");
            Require.That(
                double.IsFinite(position) && position >= joint.Min && position <= joint.Max,
                $"{key}.{entry.Key}",
                Invariant($"must be within the range of \"{joint.Name}\", {range}, but is {position}"));
            return (index, position);
        }
    }
}
