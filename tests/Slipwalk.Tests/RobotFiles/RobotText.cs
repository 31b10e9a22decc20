using System.Collections;
using System.Reflection;
using Slipwalk.Files;

namespace Slipwalk.Tests;

/// <summary>Small robots' files with room for what a test is about, and checks on what is made of them.</summary>
internal static class RobotText
{
    public const string Inertial = """<inertial pos="0 0 0" mass="1" diaginertia="1 1 1"/>""";

    public const string LinkInertial =
        """<inertial><mass value="1"/><inertia ixx="1" iyy="1" izz="1" ixy="0" ixz="0" iyz="0"/></inertial>""";

    public static string Model(string name) => Path.Combine(AppContext.BaseDirectory, "RobotFiles", "Models", name);

    /// <summary>A trunk and a leg. What is given for the leg stands on line 6, and the sections on line 10.</summary>
    public static string Mjcf(string leg = "", string sections = "", string motor = """ctrlrange="-5 5" """) => $"""
        <mujoco>
          <worldbody>
            <body name="trunk"><freejoint/>{Inertial}
              <body name="leg" pos="0 0 -1">
                <joint name="hip"/>{Inertial}
                {leg}
              </body></body>
          </worldbody>
          <actuator><motor joint="hip" {motor}/></actuator>
          {sections}
        </mujoco>
        """;

    /// <summary>Likewise, with what is given for the leg on line 4, for its joint on 7, and the rest on 9.</summary>
    public static string Urdf(string leg = "", string hip = """<limit effort="5"/>""", string rest = "") => $"""
        <robot name="small">
          <link name="trunk">{LinkInertial}</link>
          <link name="leg">{LinkInertial}
            {leg}
          </link>
          <joint name="hip" type="continuous"><parent link="trunk"/><child link="leg"/><origin xyz="0 0 -1"/>
            {hip}
          </joint>
          {rest}
        </robot>
        """;

    /// <summary>A further link of a URDF, on a joint of the same name.</summary>
    public static string Limb(string name, string parent, string type, string joint = "", string link = LinkInertial) =>
        $"""<link name="{name}">{link}</link><joint name="{name}" type="{type}">"""
        + $"""<parent link="{parent}"/><child link="{name}"/>{joint}</joint>""";

    public static RobotParts Parts(string text) => RobotFile.Parse(text).Model.Parts;

    public static void AssertRefused(string text, int? line, string cause)
    {
        var error = Assert.Throws<InputException>(() => RobotFile.Parse(text));
        Assert.Contains(cause, error.Cause);
        Assert.Equal(("robot.xml", line), (error.File, error.Line));
    }

    public static void AssertNear(Vec3 expected, Vec3 actual, double tolerance = 1e-12) =>
        Assert.True((expected - actual).Length <= tolerance, $"{actual} is not {expected}.");

    /// <summary>
    /// Every field of a model, with the bits of each number. Where its parts were declared is left out.
    /// </summary>
    public static IEnumerable<string> Bits(object? value, string name = "") => value switch
    {
        double number => [$"{name} {BitConverter.DoubleToInt64Bits(number):X} {number}"],
        null or string or int or bool or Enum => [$"{name} {value}"],
        IEnumerable items => items.Cast<object>().SelectMany((item, i) => Bits(item, $"{name}[{i}]")),
        _ => value.GetType().GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
            .Where(field => !field.Name.StartsWith("<Source>", StringComparison.Ordinal))
            .SelectMany(field => Bits(field.GetValue(value), $"{name}.{field.Name.Split('>')[0].TrimStart('<')}")),
    };
}
