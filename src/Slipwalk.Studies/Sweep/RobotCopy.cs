using System.Security.Cryptography;
using System.Text;

namespace Slipwalk.Studies;

/// <summary>A robot that a sweep's folder holds as one MJCF text.</summary>
/// <param name="File">Its name there.</param>
/// <param name="Source">The file that it was read from.</param>
/// <param name="Digest">Of the text.</param>
internal sealed record RobotCopy(string File, string Source, string Digest)
{
    /// <summary>robot.xml for a single robot, and else robot-1.xml, robot-2.xml and so on.</summary>
    public static RobotCopy[] Of(IReadOnlyList<ModelFile> robots, Func<ModelFile, string> text) =>
        [.. robots.Select((robot, i) => new RobotCopy(Name(i, robots.Count), robot.Path, DigestOf(text(robot))))];

    /// <summary>Whether a stored list has the names that <see cref="Of"/> gives, and so none of another file.</summary>
    public static bool AreSound(IReadOnlyList<RobotCopy> copies) =>
        copies.Index().All(copy => copy.Item?.File == Name(copy.Index, copies.Count));

    /// <summary>The text from a sweep's folder, or null if it is missing there or has changed.</summary>
    public string? ReadFrom(string folder)
    {
        var path = Path.Combine(folder, File);
        var text = System.IO.File.Exists(path) ? System.IO.File.ReadAllText(path) : null;
        return text is not null && DigestOf(text) == Digest ? text : null;
    }

    /// <summary>Whether the file that it was read from still holds this robot. Only that has its meshes.</summary>
    public bool MatchesSource()
    {
        try
        {
            return System.IO.File.Exists(Source) && DigestOf(new ModelFile(Source).Mjcf) == Digest;
        }
        catch (Exception error) when (Fault.IsBadInput(error))
        {
            return false;
        }
    }

    private static string Name(int index, int count) =>
        count == 1 ? ModelFile.CopyName : Invariant($"robot-{index + 1}.xml");

    private static string DigestOf(string text) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));
}
