namespace Slipwalk.Files;

/// <summary>Loads the looks of one robot. A body gets all of its parts or none, and no fault is an error.</summary>
internal sealed class LooksLoader(string path)
{
    private readonly MeshLoader _loader = new(new(path));
    private readonly Dictionary<(object Origin, Vec3 Scale, Pose Reference), Mesh> _meshes = [];
    private readonly List<Visual> _visuals = [];
    private readonly List<int> _bareBodies = [];
    private readonly List<string> _faults = [];

    public RobotLooks Load(IEnumerable<Outfit> outfits)
    {
        foreach (var outfit in outfits)
        {
            Dress(outfit);
        }

        return new(_visuals.Exists(HasMesh) ? _visuals : [], _bareBodies, [.. _faults.Distinct()]);
    }

    private static bool HasMesh(Visual visual) => visual.Mesh is not null;

    private void Dress(Outfit outfit)
    {
        var seen = TryLoad(outfit.Seen);
        if (seen is [_, ..])
        {
            _visuals.AddRange(seen);
        }
        else if (TryLoad(outfit.Colliding) is { } colliding && colliding.Exists(HasMesh))
        {
            _visuals.AddRange(colliding);
        }
        else if (seen is null)
        {
            _bareBodies.Add(outfit.Body);
        }
    }

    private List<Visual>? TryLoad(Func<IEnumerable<VisualSource>> sources)
    {
        try
        {
            return [.. sources().Select(Load)];
        }
        catch (Exception error) when (error is InputException or InvalidDataException)
        {
            _faults.Add(error is InputException input ? input.Cause : error.Message);
            return null;
        }
    }

    private Visual Load(VisualSource source, int index)
    {
        if (_visuals.Count + index >= RobotLimits.Shapes)
        {
            throw new InvalidDataException(Invariant($"more than the limit of {RobotLimits.Shapes} parts are seen"));
        }

        return new(source.Shape, source.Mesh is { } mesh ? Shared(mesh) : null, source.Colour);
    }

    private Mesh Shared(MeshSource source)
    {
        object origin = source.Name is null ? source.At.Label : (source.Name, source.At.File);
        var key = (origin, source.Scale, source.Reference);
        return _meshes.TryGetValue(key, out var mesh) ? mesh : _meshes[key] = _loader.Surface(source);
    }
}
