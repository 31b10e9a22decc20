namespace Slipwalk.Files;

/// <summary>
/// Remarks on those settings of &lt;option&gt; with which MuJoCo would move the robot in another way.
/// </summary>
internal static class MjcfOptions
{
    /// <summary>A gravity within this of the earth's is a rounding of it, m/s².</summary>
    private const double GravityRounding = 0.2;

    /// <summary>The flags that switch off a part of the physics.</summary>
    private static readonly string[] Flags =
    [
        "constraint", "equality", "frictionloss", "limit", "contact", "passive", "spring", "damper", "gravity",
        "clampctrl", "actuation",
    ];

    private static readonly string[] OfMedium = ["density", "viscosity"];

    public static void RemarkOn(MjcfFile file)
    {
        var earths = -Physics.Gravity * Vec3.UnitZ;
        foreach (var option in file.Root.All("option"))
        {
            if ((option.Vector("gravity", earths) - earths).Length > GravityRounding)
            {
                LeaveOut(option, "gravity");
            }

            Array.ForEach(Array.FindAll(OfMedium, key => option.Number(key) != 0), key => LeaveOut(option, key));
            foreach (var flag in option.All("flag"))
            {
                Array.ForEach(Array.FindAll(Flags, key => flag[key] == "disable"), key => LeaveOut(flag, key));
            }
        }

        void LeaveOut(Tag tag, string key) => file.Input.Remark(tag, tag.Error(key, "was left out").Cause);
    }
}
