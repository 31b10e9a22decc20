using System.Text.RegularExpressions;

namespace Slipwalk.Files;

/// <summary>The .prj file beside a grid, which may show that its numbers are not metres.</summary>
internal static partial class ProjectionFile
{
    /// <summary>A real one has a few hundred bytes.</summary>
    private const int BytesMax = 1 << 20;

    public static void RequireMetres(string gridPath)
    {
        var path = Path.ChangeExtension(gridPath, ".prj");
        if (new FileInfo(path) is not { Exists: true, Length: < BytesMax })
        {
            return;
        }

        var match = NotMetres().Match(File.ReadAllText(path));
        if (match.Success)
        {
            var unit = match.Groups["feet"].Success ? "feet" : "degrees";
            throw new InputException(gridPath, null, $"{path} says that it is in {unit}; reproject it to metres");
        }
    }

    [GeneratedRegex(
        @"^\s*(GEOGCS|GEOGCRS|Projection\s+GEOGRAPHIC)|(?<feet>UNIT\[""[^""]*(foot|feet)|Units\s+FEET)",
        RegexOptions.IgnoreCase)]
    private static partial Regex NotMetres();
}
