namespace Slipwalk.Files;

/// <summary>Replaces each &lt;include&gt; with the content of its file.</summary>
internal sealed class MjcfIncludes(RobotInput input)
{
    private readonly List<string> _open = [Path.GetFullPath(input.Path)];
    private int _count;

    public void Expand(Tag tag, int depth = 1)
    {
        TagReader.CheckNesting(depth, tag);
        Tag[] children = [.. tag.Children];
        tag.Children.Clear();
        foreach (var child in children)
        {
            if (child.Name == "include")
            {
                tag.Children.AddRange(Content(child, depth));
            }
            else
            {
                Expand(child, depth + 1);
                tag.Children.Add(child);
            }
        }
    }

    private List<Tag> Content(Tag include, int depth)
    {
        RobotLimits.Check(++_count, RobotLimits.Includes, "includes", include);
        var path = Locate(include);
        if (_open.Contains(Path.GetFullPath(path)))
        {
            throw include.Error("file", "makes a cycle: that file is already being included");
        }

        _open.Add(Path.GetFullPath(path));
        var root = TagReader.Read(input.ReadText(path), path, input);
        Expand(root, depth);
        _open.RemoveAt(_open.Count - 1);
        return root.Children;
    }

    /// <summary>As in MuJoCo, a path counts from the main file, or failing that from the one that has it.</summary>
    private string Locate(Tag include)
    {
        var name = include.Required("file");
        var beside = Path.Combine(Path.GetDirectoryName(include.File) ?? "", name);
        var path = NamedFile.Find(Path.Combine(input.Folder, name), beside)
            ?? throw include.Error("file", "names no file that is there");
        return NamedFile.Length(path) == 0 ? throw include.Error("file", "names an empty file") : path;
    }
}
