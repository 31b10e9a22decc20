namespace Slipwalk.Files;

/// <summary>Builds the surface of one table of a scenario, and keeps the last one for as long as it suits.</summary>
/// <param name="table">"terrain" or "map".</param>
/// <param name="finder">Finds its file.</param>
internal sealed class SurfaceBuilder(string table, FileFinder finder)
{
    private Built? _last;

    /// <summary>The surface. If a file holds it, that is added to <paramref name="files"/>.</summary>
    public Surface Build(SurfaceSource source, Node root, List<SurfaceFile> files)
    {
        var path = source.File is null ? null : finder.Find(source.Keys);
        if (path is null && source.Grid != new GridOptions())
        {
            var key = SurfaceKeys.OfGrid.First(source.Keys.Has);
            throw source.Keys.Error(key, $"describes a terrain file, so it needs {table}.file");
        }

        if (_last is null || !_last.Suits(path, source))
        {
            // The last surface goes first, so that two large grids need not fit at once.
            _last = null;
            var reading = path is null ? null : Read(path, source);
            _last = new(path, source, reading?.Surface ?? Lay(source, root), reading);
        }

        if (path is not null && _last.Reading is not null)
        {
            var file = new SurfaceFile(table, path, _last.Reading);
            files.Add(file);
            source.Keys.Used["file"] = file.CopyName;
            source.Keys.Used["first_row"] = _last.Surface is HeightGrid ? Spelling.Of(source.Grid.FirstRow) : null;
        }

        return _last.Surface;
    }

    private Profile Lay(SurfaceSource source, Node root)
    {
        try
        {
            return Profile.FromSegments(source.Segments);
        }
        catch (SettingException error)
        {
            throw Blame.Locate(root, $"{table}.{error.Key}", error.Cause);
        }
    }

    private TerrainReading Read(string path, SurfaceSource source)
    {
        try
        {
            return TerrainFile.Read(path, source.Grid);
        }
        catch (GridOptionException error)
        {
            var blamed = source.Keys.Has(error.Key) ? error.Key : "file";
            throw source.Keys.OriginOf(blamed).Error($"{table}.{error.Key} {error.Message}");
        }
    }

    private sealed record Built(string? Path, SurfaceSource Source, Surface Surface, TerrainReading? Reading)
    {
        public bool Suits(string? path, SurfaceSource source) =>
            path == Path && source.Grid == Source.Grid && source.Segments.SequenceEqual(Source.Segments);
    }
}
