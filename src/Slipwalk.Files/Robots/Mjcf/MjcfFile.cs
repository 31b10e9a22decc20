namespace Slipwalk.Files;

/// <summary>An element of a body, with what the frames and classes around it give it.</summary>
/// <param name="Tag">The element.</param>
/// <param name="Frame">The frame that it is given in, within the body's.</param>
/// <param name="Class">The class that it inherits.</param>
internal sealed record Member(Tag Tag, Pose Frame, string Class);

/// <summary>An MJCF file with its includes in place, and the settings that hold for all of it.</summary>
internal sealed class MjcfFile
{
    public MjcfFile(Tag root, RobotInput input)
    {
        new MjcfIncludes(input).Expand(root);
        MjcfSchema.CheckSections(root);
        Root = root;
        Input = input;
        Compiler = new(root.All("compiler"), input);
        Defaults = new(root);
    }

    public Tag Root { get; }

    public RobotInput Input { get; }

    public Compiler Compiler { get; }

    public MjcfDefaults Defaults { get; }

    /// <summary>The entries of a section, which may stand any number of times.</summary>
    public IEnumerable<Tag> Entries(string section) => Root.All(section).SelectMany(tag => tag.Children);

    /// <summary>The entries of &lt;custom&gt; whose names begin in some way.</summary>
    public IEnumerable<Tag> Custom(string prefix) =>
        Entries("custom").Where(entry => entry.Label.StartsWith(prefix, StringComparison.Ordinal));

    /// <summary>A body's or the world's own elements in their order, with those that stand in frames.</summary>
    public List<Member> Members(Tag body, string inherited)
    {
        var members = new List<Member>();
        Gather(body, Pose.Identity, inherited, members);
        return members;
    }

    /// <summary>A member's element with its defaults.</summary>
    public Tag Resolve(Member member) => Defaults.Apply(member.Tag, member.Tag.Name, member.Class);

    private void Gather(Tag outer, in Pose frame, string inherited, List<Member> members)
    {
        var handedDown = Defaults.ChildClass(outer, inherited);
        foreach (var tag in outer.Children)
        {
            if (tag.Name == "frame")
            {
                MjcfSchema.Check(tag);
                Gather(tag, frame * Compiler.PoseOf(tag), handedDown, members);
            }
            else
            {
                members.Add(new(tag, frame, handedDown));
            }
        }
    }
}
