namespace Slipwalk.Files;

/// <summary>Tells which of a robot's geoms collide at all, and which of them the floor of its scene meets.</summary>
internal sealed class MjcfFloor
{
    private readonly HashSet<string> _paired = [];
    private readonly HashSet<string> _pairedWithScene = [];
    private readonly (int Type, int Affinity) _masks;

    public MjcfFloor(MjcfFile file, MjcfScene scene)
    {
        var own = scene.Robot.Tag.Descendants().Where(tag => tag.Name == "geom").Select(tag => tag.Label).ToHashSet();
        foreach (var pair in file.Entries("contact").Where(tag => tag.Name == "pair"))
        {
            string[] ends = [.. new[] { pair["geom1"], pair["geom2"] }.OfType<string>().Where(name => name != "")];
            _paired.UnionWith(ends);
            _pairedWithScene.UnionWith(ends.All(own.Contains) ? [] : ends);
        }

        // A scene that has a plane or a height field stands on that, and any other on all that is fixed in it.
        var fixtures = scene.FixedGeoms().Select(geom => geom.Tag.Over(file.Defaults.Of(geom.Tag, "geom", geom.Class)))
            .Where(Collides)
            .ToList();
        var floors = fixtures.FindAll(tag => tag["type"] is "plane" or "hfield") is [_, ..] wide ? wide : fixtures;
        IsInFile = floors.Count > 0;
        var masks = floors.Select(Masks);
        _masks = IsInFile ? masks.Aggregate((a, b) => (a.Type | b.Type, a.Affinity | b.Affinity)) : (1, 1);
    }

    /// <summary>False if the file has no floor. One with MuJoCo's default masks stands in for it.</summary>
    public bool IsInFile { get; }

    public bool Collides(Tag geom) => Masks(geom) != (0, 0) || _paired.Contains(geom.Label);

    public bool Meets(Tag geom)
    {
        var (type, affinity) = Masks(geom);
        return ((type & _masks.Affinity) | (affinity & _masks.Type)) != 0 || _pairedWithScene.Contains(geom.Label);
    }

    private static (int Type, int Affinity) Masks(Tag geom) =>
        ((int)geom.Number("contype", 1), (int)geom.Number("conaffinity", 1));
}
