namespace Slipwalk.Files;

/// <summary>
/// The attributes that MuJoCo 2 and 3 know on the elements that bear on a robot's physics. Any other is a slip or a
/// newer feature, and either would give the wrong robot if it were passed over.
/// </summary>
internal static class MjcfSchema
{
    private const string Placement = "pos quat axisangle xyaxes zaxis euler";
    private const string Equality = "name class active solref solimp";

    private static readonly Dictionary<string, string[]> Known = new()
    {
        ["compiler"] = Split("""
            autolimits boundmass boundinertia settotalmass balanceinertia strippath coordinate angle fitaabb eulerseq
            meshdir texturedir assetdir discardvisual usethread fusestatic inertiafromgeom inertiagrouprange
            saveinertial alignfree conflict convexhull exactmeshinertia
            """),
        ["body"] = Split($"name childclass {Placement} mocap gravcomp sleep simple user"),
        ["frame"] = Split($"name class childclass {Placement}"),
        ["inertial"] = Split($"{Placement} mass diaginertia fullinertia"),
        ["freejoint"] = Split("name group align"),
        ["joint"] = Split("""
            name class type group pos axis springdamper limited actuatorfrclimited solreflimit solimplimit
            solreffriction solimpfriction stiffness range actuatorfrcrange actuatorgravcomp margin ref springref
            armature damping frictionloss user
            """),
        ["geom"] = Split($"""
            name class type contype conaffinity condim group priority size material friction mass density shellinertia
            solmix solref solimp margin gap surfacevel adhesion fromto {Placement} hfield mesh fitscale rgba fluidshape
            fluidcoef user
            """),
        ["site"] = Split($"name class type group {Placement} material size fromto rgba user mesh"),
        ["mesh"] = Split("""
            name class content_type file vertex normal texcoord face refpos refquat scale smoothnormal maxhullvert
            inertia builtin params material
            """),
        ["actuator"] = Split("""
            name class group nsample interp delay ctrllimited forcelimited actlimited ctrlrange forcerange actrange
            lengthrange gear damping armature cranklength user joint jointinparent tendon slidersite cranksite site
            refsite body actdim input velrange ffrange posrange dyntype gaintype biastype dynprm gainprm biasprm
            actearly inheritrange kp kv ki imax slewmax dampratio timeconst area diameter bias resistance
            motorconst nominal inductance thermal saturation cogging lugre controller
            """),
        ["tendon"] = Split("""
            name class group limited actuatorfrclimited range actuatorfrcrange solreflimit solimplimit solreffriction
            solimpfriction frictionloss springlength width material margin stiffness damping armature rgba user
            """),
        ["equality"] = Split($"{Equality} body1 body2 anchor site1 site2 joint1 joint2 tendon1 tendon2 polycoef"),
        ["key"] = Split("name time qpos qvel act mpos mquat ctrl"),
    };

    private static readonly string[] Sections = Split("""
        compiler option size statistic visual default extension asset worldbody deformable contact tendon equality
        actuator sensor custom keyframe
        """);

    /// <summary>Whether elements of a kind bear on the physics.</summary>
    public static bool Knows(string kind) => Known.ContainsKey(kind);

    /// <summary>Refuses an unknown attribute, or two orientations.</summary>
    public static void Check(Tag tag, string? kind = null)
    {
        var known = Known[kind ?? tag.Name];
        if (tag.Keys.FirstOrDefault(key => !known.Contains(key)) is { } unknown)
        {
            throw tag.Error(unknown, $"is not known{Hint(unknown, known)}");
        }

        if (Compiler.Orientations.Where(tag.Has).ToList() is [var first, var second, ..])
        {
            throw tag.Error($"{tag} has two orientations: {first} and {second}");
        }
    }

    public static void CheckSections(Tag root)
    {
        if (root.Children.Find(section => !Sections.Contains(section.Name)) is { } unknown)
        {
            throw unknown.Error($"{unknown} is no section of MJCF{Hint(unknown.Name, Sections)}");
        }
    }

    private static string Hint(string word, string[] known) =>
        Spelling.Nearest(word, known) is { } nearest ? $"; did you mean {nearest}?" : "";

    private static string[] Split(string words) => words.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
}
