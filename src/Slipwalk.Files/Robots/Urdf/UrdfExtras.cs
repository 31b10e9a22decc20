namespace Slipwalk.Files;

/// <summary>Remarks on what a URDF tells only some simulator or controller of a joint, and that is left out.</summary>
internal static class UrdfExtras
{
    /// <summary>Gazebo's and Drake's elements that change how a joint or a link moves, unless they are zero.</summary>
    private static readonly string[] Forces = ["springStiffness", "spring_stiffness", "drake:rotor_inertia"];

    private static readonly string[] SoftLimits = ["soft_lower_limit", "soft_upper_limit"];

    public static void RemarkOn(Tag robot, RobotInput input)
    {
        foreach (var tag in robot.Descendants().Where(tag => Forces.Contains(tag.Name) && !IsZero(tag.Content)))
        {
            input.Remark(tag, $"{tag} was left out; for a spring or a rotor on a joint, use MJCF");
        }

        foreach (var joint in robot.All("joint").Where(joint => joint["type"] != "fixed"))
        {
            if (joint.All("safety_controller").FirstOrDefault(safety => Narrows(safety, joint)) is { } safety)
            {
                input.Remark(safety, $"the soft limits in the {safety} of {joint} were left out, and <limit> holds");
            }

            foreach (var dynamics in joint.All("dynamics"))
            {
                var others = dynamics.Keys.Where(key => key is not ("damping" or "friction") && !IsZero(dynamics[key]));
                others.ToList().ForEach(key => input.Remark(dynamics, dynamics.Error(key, "was left out").Cause));
            }
        }
    }

    private static bool Narrows(Tag safety, Tag joint)
    {
        var limit = joint.All("limit").FirstOrDefault();
        return SoftLimits.Any(safety.Has)
            && (Number(safety[SoftLimits[0]]) > Number(limit?["lower"])
                || Number(safety[SoftLimits[1]]) < Number(limit?["upper"]));
    }

    private static bool IsZero(string? text) => Number(text) == 0;

    /// <summary>A slip in what is left out is no reason to refuse a robot.</summary>
    private static double Number(string? text) =>
        double.TryParse(text, System.Globalization.CultureInfo.InvariantCulture, out var number) ? number : double.NaN;
}
