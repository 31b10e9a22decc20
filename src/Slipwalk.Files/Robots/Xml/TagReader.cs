using System.Text.RegularExpressions;
using System.Xml;

namespace Slipwalk.Files;

/// <summary>
/// Reads XML into tags. It forgives what MuJoCo's and ROS's parser forgives, since published files rely on that: dashes
/// in comments, text before the declaration, prefixes that are not declared, and no space between attributes.
/// </summary>
internal static partial class TagReader
{
    /// <summary>The most characters of the parser's own message, which quotes names at any length.</summary>
    private const int CauseMax = 200;

    public static bool Recognises(string text) => text.AsSpan().TrimStart() is ['<', ..];

    public static Tag Read(string text, string path, RobotInput input)
    {
        if (!Recognises(text))
        {
            var cause = string.IsNullOrWhiteSpace(text) ? "is empty" : "is not XML, so it is neither MJCF nor URDF";
            throw new InputException(path, null, cause);
        }

        using var reader = new XmlTextReader(new StringReader(Tidy(text, path)))
        {
            DtdProcessing = DtdProcessing.Prohibit,
            XmlResolver = null,
            Namespaces = false,
            Normalization = true,
            EntityHandling = EntityHandling.ExpandEntities,
        };
        try
        {
            return ReadTree(reader, path, input);
        }
        catch (XmlException error)
        {
            var cause = string.Concat(Position().Replace(error.Message, "").Take(CauseMax));
            int? line = error.LineNumber > 0 ? error.LineNumber : null;
            throw new InputException(path, line, $"is not valid XML: {cause}");
        }
    }

    public static void CheckNesting(int depth, Tag tag) =>
        RobotLimits.Check(depth, RobotLimits.Nesting, "levels of elements within each other", tag);

    private static Tag ReadTree(XmlTextReader reader, string path, RobotInput input)
    {
        var open = new List<Tag>();
        while (reader.Read())
        {
            if (reader.NodeType != XmlNodeType.Element)
            {
                continue;
            }

            var (tag, depth) = (new Tag(reader.Name, path, reader.LineNumber), reader.Depth);
            CheckNesting(depth + 1, tag);
            input.Count(tag);
            while (reader.MoveToNextAttribute())
            {
                tag.Set(reader.Name, new TagValue(reader.Value, path, reader.LineNumber));
            }

            open.RemoveRange(depth, open.Count - depth);
            open.LastOrDefault()?.Children.Add(tag);
            open.Add(tag);
        }

        return open[0];
    }

    /// <summary>The text as strict XML, with every line where it was.</summary>
    private static string Tidy(string text, string path)
    {
        var bare = Aside().Replace(text, aside => aside.Groups["end"].Success
            ? string.Concat(aside.Value.Where(c => c is '\r' or '\n'))
            : throw Error(text, aside.Index, "is not valid XML: what begins here is never closed"));
        if (bare.IndexOf("<!DOCTYPE", StringComparison.OrdinalIgnoreCase) is >= 0 and var index)
        {
            throw Error(bare, index, "has a DTD (<!DOCTYPE>), which is not allowed; remove it");
        }

        foreach (var element in bare.AsSpan().Split('<'))
        {
            if (QuotedValue().Count(bare.AsSpan(element)) > RobotLimits.Attributes)
            {
                var cause = Invariant($"an element has more than the limit of {RobotLimits.Attributes} attributes");
                throw Error(bare, element.Start.Value, cause);
            }
        }

        return QuotedValue().Replace(bare, "$0 ");

        InputException Error(string within, int at, string cause) =>
            new(path, 1 + within.AsSpan(0, at).Count('\n'), cause);
    }

    /// <summary>A comment, a declaration or a block of plain text, none of which says anything of a robot.</summary>
    [GeneratedRegex(
        @"<!--.*?((?<end>-->)|\z)|<\?.*?((?<end>\?>)|\z)|<!\[CDATA\[.*?((?<end>]]>)|\z)", RegexOptions.Singleline)]
    private static partial Regex Aside();

    [GeneratedRegex("""=\s*("[^"<]*"|'[^'<]*')""")]
    private static partial Regex QuotedValue();

    [GeneratedRegex(@" Line \d+, position \d+\.$")]
    private static partial Regex Position();
}
