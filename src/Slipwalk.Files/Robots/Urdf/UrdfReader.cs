namespace Slipwalk.Files;

/// <summary>
/// Reads a URDF, with its parts in the order that MuJoCo gives them: depth first, and the children of a link in the
/// order of their joints. A link on a fixed joint stays a body, so that it can be named as a foot.
/// </summary>
internal sealed class UrdfReader
{
    public const string ExpandFirst = "expand the file first, with: xacro robot.xacro > robot.urdf";

    private const string LimitAdvice = "give each moving <joint> a <limit> with an effort above zero";

    private readonly RobotBuilder _robot;
    private readonly UrdfTree _tree;
    private readonly UrdfLinks _links;
    private readonly UrdfJoints _joints;
    private readonly UrdfVisuals _visuals;
    private readonly List<Outfit> _outfits;

    private UrdfReader(Tag root, RobotInput input, Compiler compiler)
    {
        _robot = new(input);
        _tree = new(root);
        _links = new(input, compiler, _robot);
        _joints = new(input, _robot);
        _visuals = new(root, _links);
        _outfits = input.Outfits;
    }

    public static RobotModel Read(Tag root, RobotInput input)
    {
        RefuseUnsupported(root);
        var compiler = ReadCompiler(root, input);
        var reader = new UrdfReader(root, input, compiler);
        reader.AddBase(input);
        reader._joints.AddMimics();
        UrdfExtras.RemarkOn(root, input);
        reader._robot.ScaleMass(compiler.TotalMass);
        return reader._robot.Build(root["name"], LimitAdvice);
    }

    /// <summary>The frame that an element's &lt;origin&gt; gives.</summary>
    public static Pose OriginOf(Tag tag)
    {
        if (tag.Child("origin") is not { } origin)
        {
            return Pose.Identity;
        }

        return origin.Has("quat_xyzw")
            ? throw origin.Unsupported("quat_xyzw")
            : new(origin.Vector("xyz"), Rotations.Euler(origin.Vector("rpy"), "XYZ"));
    }

    private static void RefuseUnsupported(Tag root)
    {
        var parts = root.Children.Where(tag => tag.Name is "link" or "joint").SelectMany(tag => tag.Descendants());
        if (root.Children.Concat(parts).FirstOrDefault(IsMacro) is { } macro)
        {
            throw macro.Error($"{macro} is xacro, not URDF; {ExpandFirst}");
        }

        // A URDF is a tree. These are the ways in which simulators let it close a loop.
        var extra = root.All("gazebo").SelectMany(tag => tag.All("joint")).Where(joint => joint["type"] != "fixed");
        var loops = root.Children.Where(tag => tag.Name is "loop_joint" or "constraint" or "drake:ball_constraint"
            or "drake:linear_bushing_rpy" or "drake:linear_spring_damper" or "drake:joint");
        if (extra.Concat(loops).FirstOrDefault() is { } loop)
        {
            throw loop.Error($"{loop} closes a loop, which is not supported in URDF; use MJCF with <connect>");
        }
    }

    /// <summary>A property or an argument does nothing by itself, and exporters leave them behind.</summary>
    private static bool IsMacro(Tag tag) =>
        tag.Name.StartsWith("xacro:", StringComparison.Ordinal) && tag.Name is not ("xacro:property" or "xacro:arg");

    private static Compiler ReadCompiler(Tag root, RobotInput input)
    {
        var sections = root.All("mujoco").SelectMany(tag => tag.Children).ToLookup(tag => tag.Name == "compiler");
        foreach (var section in sections[false].Where(tag => tag.Name is not ("option" or "size")))
        {
            input.Remark(section, $"{section} has no meaning in a URDF, to MuJoCo either, and was left out");
        }

        // By URDF's rules a link without <inertial> has no mass, and nothing checks the moments of one with it.
        var usual = new Tag("compiler", input.Path, 1);
        usual.Set("inertiafromgeom", "false");
        usual.Set("balanceinertia", "true");
        return new([usual, .. sections[true]], input);
    }

    private void AddBase(RobotInput input)
    {
        var (link, mounts) = _tree.Base(_links.HasMass);
        _robot.AddBody(link, parent: -1, mounts.Aggregate(Pose.Identity, (pose, mount) => pose * OriginOf(mount)));
        var moving = mounts.FindAll(mount => mount["type"] != "fixed");
        _robot.FreeBase(mounts.LastOrDefault() ?? link, moving is [var floating] ? floating.Label : "");
        if (moving is [var first, _, ..])
        {
            input.Remark(first, $"{link} was given a free joint in place of the joints that lead to it");
        }

        Fill(link, body: 0);
    }

    private void Fill(Tag link, int body)
    {
        _links.Read(link, body);
        _outfits.Add(_visuals.Of(body, link));
        foreach (var (joint, child) in _tree.Children(link))
        {
            var next = _robot.AddBody(child, body, UrdfJoints.PoseOf(joint));
            _joints.Add(joint, next, carriesMass: _tree.Below(child).Exists(_links.HasMass));
            Fill(child, next);
        }
    }
}
