using System.Text.RegularExpressions;

namespace Slipwalk.Files;

/// <summary>One KEYWORD[...] of a coordinate system's well-known text, in any of its dialects.</summary>
/// <param name="Keyword">In upper case.</param>
/// <param name="Values">Its texts, numbers and bare words, in order.</param>
/// <param name="Children">The nodes inside it.</param>
internal sealed partial record WktNode(string Keyword, List<string> Values, List<WktNode> Children)
{
    /// <summary>Real systems nest half as deep. It bounds the recursion of those who walk the tree.</summary>
    private const int DepthMax = 16;

    public string Name => Values.FirstOrDefault() ?? "";

    /// <summary>The number after its name, as in a unit or a parameter.</summary>
    public double? Number =>
        Values.Count > 1 && NumberText.TryParse(Values[1], '.', out var number) ? number : null;

    /// <summary>A node without a keyword that holds the text's nodes, or null if the brackets do not match.</summary>
    public static WktNode? Parse(string text)
    {
        var open = new Stack<WktNode>([new("", [], [])]);
        for (var token = Token().Match(text); token.Success; token = token.NextMatch())
        {
            if (token.Groups["keyword"].Success)
            {
                var node = new WktNode(token.Groups["keyword"].Value.ToUpperInvariant(), [], []);
                open.Peek().Children.Add(node);
                open.Push(node);
            }
            else if (token.Groups["value"].Success)
            {
                open.Peek().Values.Add(token.Groups["value"].Value);
            }
            else
            {
                open.Pop();
            }

            if (open.Count is 0 or > DepthMax)
            {
                return null;
            }
        }

        return open.Count == 1 ? open.Pop() : null;
    }

    /// <summary>The nodes directly inside it that have one of the keywords.</summary>
    public IEnumerable<WktNode> All(params string[] keywords) =>
        Children.Where(child => keywords.Contains(child.Keyword));

    /// <summary>The first node with one of the keywords, at any depth.</summary>
    public WktNode? Find(params string[] keywords) => Keyword != "" && keywords.Contains(Keyword)
        ? this
        : Children.Select(child => child.Find(keywords)).FirstOrDefault(found => found is not null);

    [GeneratedRegex(@"(?<keyword>(?>\w+))\s*[\[(]|""(?<value>(?>[^""]+|"""")*)""|(?<value>[^\s,""\[\]()]+)|[\])]")]
    private static partial Regex Token();
}
