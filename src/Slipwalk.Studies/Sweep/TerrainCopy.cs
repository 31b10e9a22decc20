using System.Security.Cryptography;
using System.Text.RegularExpressions;

namespace Slipwalk.Studies;

/// <summary>A terrain file, or one that describes it, as a sweep's folder holds it.</summary>
/// <param name="File">Its name there.</param>
/// <param name="Digest">Of its bytes.</param>
internal sealed partial record TerrainCopy(string File, string Digest)
{
    /// <summary>Whether a stored name is one that <see cref="Stem"/> begins, and so that of no other file.</summary>
    internal bool IsSound => Name().IsMatch(File);

    /// <summary>The name without its extension, for the terrain file of an index.</summary>
    public static string Stem(int index) => Invariant($"sweep-terrain-{index + 1}");

    public static string DigestOf(string path)
    {
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        return Convert.ToHexStringLower(SHA256.HashData(stream));
    }

    /// <summary>Its path in a sweep's folder, or null if it is missing there or has changed.</summary>
    public string? FindIn(string folder)
    {
        var path = Path.Combine(folder, File);
        return System.IO.File.Exists(path) && DigestOf(path) == Digest ? path : null;
    }

    [GeneratedRegex(@"\Asweep-terrain-[0-9]+(\.[a-z0-9]+)+\z")]
    private static partial Regex Name();
}
