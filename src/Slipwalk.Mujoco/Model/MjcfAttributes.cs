using System.Globalization;
using System.Xml.Linq;

namespace Slipwalk.Mujoco;

/// <summary>Attributes of an MJCF file, with every digit of their numbers.</summary>
internal static class MjcfAttributes
{
    public static XAttribute Text(string name, string value) => new(name, value);

    public static XAttribute Numbers(string name, params IEnumerable<double> values) =>
        new(name, string.Join(' ', values.Select(value => value.ToString("R", CultureInfo.InvariantCulture))));

    public static XAttribute Vector(string name, Vec3 value) => Numbers(name, value.X, value.Y, value.Z);

    public static XAttribute Vectors(string name, params IEnumerable<Vec3> vectors) =>
        Numbers(name, vectors.SelectMany(v => new[] { v.X, v.Y, v.Z }));

    /// <summary>The attributes that the text of a <see cref="RobotParts.Solver"/> holds.</summary>
    public static IEnumerable<XAttribute> Settings(string solver) =>
        from setting in solver.Split(';', StringSplitOptions.RemoveEmptyEntries)
        let parts = setting.Split('=')
        select new XAttribute(parts[0], parts[1]);

    /// <summary>The type of a joint or a geom.</summary>
    public static XAttribute Kind(Enum kind) => Text("type", kind.ToString().ToLowerInvariant());

    public static XAttribute[] Placed(in Pose pose)
    {
        var (w, x, y, z) = Quat.From(pose.Rotation);
        return [Vector("pos", pose.Position), Numbers("quat", w, x, y, z)];
    }
}
