namespace Slipwalk.Files;

/// <summary>
/// Carries the attributes that tell MuJoCo how soft a robot's contacts, stops and loops are from its file to MuJoCo, as
/// the text of <see cref="RobotParts.Solver"/>. They are those that 2.2.2 knows too.
/// </summary>
internal static class MjcfSolver
{
    /// <summary>The most numbers that each has.</summary>
    private static readonly Dictionary<string, int> Counts = new()
    {
        ["impratio"] = 1,
        ["noslip_iterations"] = 1,
        ["condim"] = 1,
        ["friction"] = 3,
        ["margin"] = 1,
        ["gap"] = 1,
        ["solref"] = 2,
        ["solimp"] = 5,
        ["solreflimit"] = 2,
        ["solimplimit"] = 5,
        ["solreffriction"] = 2,
        ["solimpfriction"] = 5,
    };

    public static string OfGeom(Tag tag, RobotInput input) =>
        Read(tag, input, "condim", "friction", "margin", "gap", "solref", "solimp");

    public static string OfJoint(Tag tag, RobotInput input) =>
        Read(tag, input, "margin", "solreflimit", "solimplimit", "solreffriction", "solimpfriction");

    public static string OfTendon(Tag tag, RobotInput input) =>
        Read(tag, input, "margin", "solreflimit", "solimplimit");

    public static string OfEquality(Tag tag, RobotInput input) => Read(tag, input, "solref", "solimp");

    /// <summary>A robot with the settings of its file's &lt;option&gt; elements, of which a later one wins.</summary>
    public static RobotParts WithOptions(RobotParts parts, MjcfFile file) =>
        file.Root.All("option").Aggregate(default(Tag), (earlier, tag) => tag.Over(earlier)) is not { } options
            ? parts
            : parts with
            {
                IsFrictionRound = options["cone"]?.Trim() == "elliptic",
                Solver = Read(options, file.Input, "impratio", "noslip_iterations"),
                TimeStep = Numbers(options, "timestep", 1, file.Input) is [> 0 and var step] ? step : null,
            };

    private static string Read(Tag tag, RobotInput input, params string[] keys) => string.Join(
        ';',
        from key in keys
        let numbers = Numbers(tag, key, Counts[key], input)
        where numbers.Length > 0
        select $"{key}={MjcfAttributes.Numbers(key, numbers).Value}");

    /// <summary>A slip here is no reason to refuse a robot that the built-in simulator can walk.</summary>
    private static double[] Numbers(Tag tag, string key, int most, RobotInput input)
    {
        try
        {
            var numbers = tag.Numbers(key);
            return numbers.Length <= most ? numbers : throw tag.Error(key, Invariant($"has more than {most} numbers"));
        }
        catch (InputException error)
        {
            input.Remark(tag, $"{error.Cause}, so MuJoCo will use its default");
            return [];
        }
    }
}
