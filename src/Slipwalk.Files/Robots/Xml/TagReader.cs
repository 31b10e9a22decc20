using System.Text.RegularExpressions;
using System.Xml;

namespace Slipwalk.Files;

/// <summary>
/// Reads XML into tags. It forgives what MuJoCo's and ROS's parser forgives, since published files rely on that: dashes
/// in comments, text before the declaration, prefixes that are not declared, no space between attributes, a bare &amp;
/// or &lt; in a value, control characters, and anything after the root's end.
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

        var tidy = Tidy(text, path);
        using var reader = new XmlTextReader(new StringReader(tidy))
        {
            DtdProcessing = DtdProcessing.Prohibit,
            XmlResolver = null,
            Namespaces = false,
            Normalization = true,
            EntityHandling = EntityHandling.ExpandEntities,
        };
        try
        {
            var root = ReadTree(reader, path, input);
            RemarkOnRest(root, tidy, reader, input);
            return root;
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
        var hasEnded = false;
        while (!hasEnded && reader.Read())
        {
            hasEnded = reader.Depth == 0 && (reader.IsEmptyElement || reader.NodeType == XmlNodeType.EndElement);
            if (reader.NodeType == XmlNodeType.Text)
            {
                open[reader.Depth - 1].Content = reader.Value;
            }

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

    /// <summary>An end tag that has strayed into a file cuts off all that follows it, for MuJoCo too.</summary>
    private static void RemarkOnRest(Tag root, string text, XmlTextReader reader, RobotInput input)
    {
        var lines = text.ReplaceLineEndings("\n").Split('\n')[(reader.LineNumber - 1)..];
        lines[0] = lines[0][Math.Min(reader.LinePosition, lines[0].Length)..];
        if (Array.FindIndex(lines, ElementStart().IsMatch) is >= 0 and var later)
        {
            var at = new Tag(root.Name, root.File, reader.LineNumber + later);
            input.Remark(at, Invariant($"what follows the end of {root} in line {reader.LineNumber} was left out"));
        }
    }

    /// <summary>The text as strict XML, with every line where it was.</summary>
    private static string Tidy(string text, string path)
    {
        var bare = Aside().Replace(text, aside => aside.Groups["end"].Success
            ? LineEnds(aside.Value)
            : throw Error(text, aside.Index, "is not valid XML: what begins here is never closed"));
        bare = PlainDoctype().Replace(bare, doctype => LineEnds(doctype.Value));
        if (bare.IndexOf("<!DOCTYPE", StringComparison.OrdinalIgnoreCase) is >= 0 and var index)
        {
            throw Error(bare, index, "has a DTD (<!DOCTYPE>) with definitions, which is not allowed; remove it");
        }

        bare = BareAmpersand().Replace(Control().Replace(bare, " "), "&amp;");
        bare = StartTag().Replace(bare, tag => $"<{tag.Groups["inside"].Value.Replace("<", "&lt;")}>");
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

    private static string LineEnds(string text) => string.Concat(text.Where(c => c is '\r' or '\n'));

    /// <summary>A comment, a declaration or a block of plain text, none of which says anything of a robot.</summary>
    [GeneratedRegex(
        @"<!--.*?((?<end>-->)|\z)|<\?.*?((?<end>\?>)|\z)|<!\[CDATA\[.*?((?<end>]]>)|\z)", RegexOptions.Singleline)]
    private static partial Regex Aside();

    [GeneratedRegex("""=\s*("[^"<]*"|'[^'<]*')""")]
    private static partial Regex QuotedValue();

    /// <summary>A whole start tag. It has no more attributes than the limit, which bounds the search.</summary>
    [GeneratedRegex("""<[ \t]*(?<inside>(?>[\w:.-]+)(?>\s*[\w:.-]+\s*=\s*("[^"]*"|'[^']*')){0,100}(?>\s*)/?)>""")]
    private static partial Regex StartTag();

    [GeneratedRegex(@"<\w")]
    private static partial Regex ElementStart();

    /// <summary>A document type that defines nothing. Nothing that it names is opened.</summary>
    [GeneratedRegex(@"<!DOCTYPE[^<>\[]*>", RegexOptions.IgnoreCase)]
    private static partial Regex PlainDoctype();

    [GeneratedRegex(@"&(?!(amp|lt|gt|quot|apos|#[0-9]+|#x[0-9a-fA-F]+);)")]
    private static partial Regex BareAmpersand();

    [GeneratedRegex(@"[\x00-\x08\x0B\x0C\x0E-\x1F]")]
    private static partial Regex Control();

    [GeneratedRegex(@" Line \d+, position \d+\.$")]
    private static partial Regex Position();
}
