namespace Slipwalk.Files;

/// <summary>Reads ground from a file.</summary>
public static class TerrainFile
{
    private const long BytesMax = 2L << 30;

    /// <summary>Reads a profile.</summary>
    /// <exception cref="InputException">The file is missing, damaged, ambiguous or too large.</exception>
    public static Surface Load(string path)
    {
        using var stream = InputFile.Open(path, BytesMax);
        using var lines = new LineReader(stream, path);
        return ProfileReader.Read(new(lines));
    }
}
