namespace Slipwalk.Files;

/// <summary>The settings of MuJoCo's &lt;compiler&gt;, which a URDF may have too, and what they do to a file.</summary>
internal sealed class Compiler
{
    /// <summary>The density of a shape that gives none: that of water, kg/m³.</summary>
    public const double Density = 1000;

    /// <summary>A moment may miss what is possible by this share of the three, as a plate's does by rounding.</summary>
    private const double MomentRounding = 1e-12;

    /// <summary>Moments below this are what rounding has left of a point mass's, kg m².</summary>
    private const double MomentsMin = 1e-15;

    private static readonly string[] OtherOrientations = ["axisangle", "xyaxes", "zaxis", "euler"];

    private readonly Tag _tag;
    private readonly RobotInput _input;
    private readonly string _eulerSequence;

    /// <summary>Later tags override earlier ones.</summary>
    public Compiler(IEnumerable<Tag> tags, RobotInput input)
    {
        _input = input;
        _tag = new("compiler", input.Path, 1);
        foreach (var tag in tags)
        {
            MjcfSchema.Check(tag);
            _tag = tag.Over(_tag);
        }

        if (_tag.Choice("coordinate", "local", "global") == "global")
        {
            throw _tag.Unsupported("coordinate");
        }

        Radians = _tag.Choice("angle", "degree", "radian") == "degree" ? Math.PI / 180 : 1;
        _eulerSequence = _tag["eulerseq"] ?? "xyz";
        if (_eulerSequence.Length != 3 || !_eulerSequence.All("xyzXYZ".Contains))
        {
            throw _tag.Error("eulerseq", "must be three of the letters x, y, z, X, Y and Z");
        }
    }

    /// <summary>The radians in one unit of the file's angles.</summary>
    public double Radians { get; }

    public string MeshFolder => _tag["meshdir"] ?? _tag["assetdir"] ?? "";

    /// <summary>The robot's mass, if it is to be scaled to one.</summary>
    public double? TotalMass => _tag.Number("settotalmass") is > 0 and var mass ? mass : null;

    /// <summary>The least mass of a body.</summary>
    public double MassMin => _tag.Amount("boundmass");

    /// <summary>The rule for a mesh that has none of its own.</summary>
    public MeshInertia MeshInertia => _tag.Flag("exactmeshinertia") ? MeshInertia.Exact : MeshInertia.Legacy;

    /// <summary>Whether only the last part of a mesh's path counts.</summary>
    public bool StripsPaths => _tag.Flag("strippath");

    /// <summary>Whether a shape is fitted to a mesh's bounds, and not to its inertia.</summary>
    public bool FitsBounds => _tag.Flag("fitaabb");

    /// <summary>Whether a body that cannot move becomes a part of the world.</summary>
    public bool FusesStatic => _tag.Flag("fusestatic");

    /// <summary>Every attribute that gives an orientation.</summary>
    public static IEnumerable<string> Orientations => OtherOrientations.Append("quat");

    public bool WeighsGeoms(bool hasInertial) => _tag.Choice("inertiafromgeom", "auto", "true", "false") switch
    {
        "auto" => !hasInertial,
        var choice => choice == "true",
    };

    public bool WeighsGroup(double group)
    {
        var groups = _tag.Numbers("inertiagrouprange", 2) ?? [0, 5];
        return group >= groups[0] && group <= groups[1];
    }

    public Pose PoseOf(Tag tag) => new(tag.Vector("pos"), RotationOf(tag));

    /// <summary>A range, if its switch or the rule for ranges without one makes it a limit.</summary>
    public Bounds Limit(Tag tag, string key, string switchKey)
    {
        var range = tag.Limits(key, 2) ?? [0, 0];
        var limited = tag.Choice(switchKey, "auto", "true", "false");
        if (limited == "false" || (limited == "auto" && range is [0, 0]))
        {
            return Bounds.None;
        }

        if (range is [0, 0])
        {
            throw tag.Error(switchKey, $"is true, so a {key} must be given too");
        }

        if (limited == "auto" && !_tag.Flag("autolimits", absent: true))
        {
            throw tag.Error(key, $"needs {switchKey}=\"true\" or \"false\", since autolimits is off");
        }

        if (limited == "auto" && range[0] >= range[1])
        {
            _input.Remark(tag, $"the {key} of {tag} does not rise, so as in MuJoCo it is no limit");
            return Bounds.None;
        }

        return range[0] < range[1]
            ? new(range[0], range[1])
            : throw tag.Error(key, "must be a lower limit and then a greater upper one");
    }

    /// <summary>A body's mass within the bounds, and with moments that a real body can have.</summary>
    public Lump Settle(Lump lump, Tag at)
    {
        var (given, axes) = lump.Principal();
        var moments = given.Size < MomentsMin ? default : given;
        if (_tag.Amount("boundinertia") is > 0 and var least)
        {
            moments = new(Math.Max(moments.X, least), Math.Max(moments.Y, least), Math.Max(moments.Z, least));
        }

        var sum = moments.X + moments.Y + moments.Z;
        if (2 * Math.Max(moments.X, Math.Max(moments.Y, moments.Z)) > sum + MomentRounding * Math.Abs(sum))
        {
            moments = Balanced(sum, at);
        }

        var mended = new Pose(lump.Centre, axes) * new Lump(lump.Mass, default, Mat3.Diagonal(moments));
        return (moments == given ? lump : mended) with { Mass = Math.Max(lump.Mass, MassMin) };
    }

    private Vec3 Balanced(double sum, Tag at)
    {
        var fault = $"no real body has the inertia of {at}: one principal moment exceeds the other two together";
        if (sum <= 0 || !_tag.Flag("balanceinertia"))
        {
            throw at.Error(sum <= 0 ? fault : $"{fault}; mend it, or set balanceinertia=\"true\" in <compiler>");
        }

        _input.Remark(at, $"{fault}, so all three were set to their mean");
        return new(sum / 3, sum / 3, sum / 3);
    }

    /// <summary>As in MuJoCo, a default's orientation of another kind overrides an element's own quaternion.</summary>
    private Mat3 RotationOf(Tag tag)
    {
        if (tag.Numbers("axisangle", 4) is { } turn)
        {
            return Mat3.About(Rotations.Direction(tag, "axisangle", new(turn[0], turn[1], turn[2])), Radians * turn[3]);
        }

        if (tag.Numbers("xyaxes", 6) is { } axes)
        {
            var (x, y) = (new Vec3(axes[0], axes[1], axes[2]), new Vec3(axes[3], axes[4], axes[5]));
            Rotations.Direction(tag, "xyaxes", x.Unit().Cross(y.Unit()));
            return Canonical.Rotation(x, y);
        }

        if (tag.Has("zaxis"))
        {
            return Rotations.TakingZTo(Rotations.Direction(tag, "zaxis", tag.Vector("zaxis")));
        }

        return tag.Has("euler")
            ? Rotations.Euler(Radians * tag.Vector("euler"), _eulerSequence)
            : Rotations.Quaternion(tag, "quat");
    }
}
