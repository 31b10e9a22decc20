using System.IO.Enumeration;

namespace Slipwalk;

/// <summary>A name in which * stands for any letters, and ? for one.</summary>
internal static class NamePattern
{
    public static bool Matches(string pattern, string name) =>
        FileSystemName.MatchesSimpleExpression(pattern, name, ignoreCase: false);
}
