namespace Slipwalk.Files;

/// <summary>The columns of joints.csv: the time, then all of q, all of v and all the torques.</summary>
internal static class JointColumns
{
    private static readonly string[] BasePose = ["x", "y", "z", "qw", "qx", "qy", "qz"];
    private static readonly string[] BaseVelocity = ["vx", "vy", "vz", "wx", "wy", "wz"];

    /// <summary>The names. None needs quotes, none begins like a formula, and no two are the same.</summary>
    public static IReadOnlyList<string> Of(RobotModel model)
    {
        var joints = model.Parts.Joints.Skip(1).ToList();
        string[] names =
        [
            "t",
            .. BasePose.Select(part => $"base_{part}"),
            .. joints.SelectMany(joint => Names("q", joint, ballParts: "wxyz")),
            .. BaseVelocity.Select(part => $"base_{part}"),
            .. joints.SelectMany(joint => Names("v", joint, ballParts: "xyz")),
            .. model.Parts.Motors.Select(motor => Name("torque", model.Parts.Joints[motor.Joint].Name)),
        ];
        return Distinct(names);
    }

    /// <summary>The column of a kind for a part of any name. It needs no quotes, and begins like no formula.</summary>
    public static string Name(string kind, string part) =>
        $"{kind}_{string.Concat(part.Select(c => char.IsLetterOrDigit(c) || c is '-' or '.' ? c : '_'))}";

    /// <summary>Numbers the names that repeat an earlier one.</summary>
    public static string[] Distinct(IEnumerable<string> names)
    {
        HashSet<string> taken = [];
        return [.. names.Select(name => Variants(name).First(taken.Add))];
    }

    /// <summary>Fills one row, without allocating.</summary>
    public static void Fill(double time, JointRecord joints, Span<double> row)
    {
        row[0] = time;
        joints.Positions.CopyTo(row[1..]);
        joints.Velocities.CopyTo(row[(1 + joints.Positions.Length)..]);
        joints.Torques.CopyTo(row[^joints.Torques.Length..]);
    }

    private static IEnumerable<string> Names(string kind, Joint joint, string ballParts) =>
        joint.IsScalar ? [Name(kind, joint.Name)] : ballParts.Select(part => $"{Name(kind, joint.Name)}_{part}");

    private static IEnumerable<string> Variants(string name) =>
        Enumerable.InfiniteSequence(2, 1).Select(number => Invariant($"{name}_{number}")).Prepend(name);
}
