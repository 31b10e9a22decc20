using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;

namespace Slipwalk.Pages;

/// <summary>Markup that is safe in a page. Text can only enter it escaped, so a user's text stays text.</summary>
internal readonly partial struct Html
{
    private readonly string? _markup;

    private Html(string markup) => _markup = markup;

    public static implicit operator Html(string text)
    {
        var printable = string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));
        return new(WebUtility.HtmlEncode(printable));
    }

    /// <summary>Markup from an interpolated string, whose holes are escaped unless they are markup too.</summary>
    public static Html Of(Builder markup) => new(markup.ToString());

    /// <summary>The parts, each on a line of its own.</summary>
    public static Html Join(IEnumerable<Html> parts) => new(string.Join('\n', parts));

    /// <summary>An embedded .html file with each <c>{{name}}</c> filled in.</summary>
    public static Html Template(string file, Dictionary<string, Html> slots) =>
        new(Slot().Replace(Assets.Read(file), slot => slots[slot.Groups[1].Value].ToString()));

    public override string ToString() => _markup ?? "";

    [GeneratedRegex(@"\{\{(\w+)\}\}")]
    private static partial Regex Slot();

    [InterpolatedStringHandler]
    internal readonly struct Builder(int literalLength, int formattedCount)
    {
        /// <summary>A guess at a hole's characters, to size the buffer.</summary>
        private const int HoleLength = 16;

        private readonly StringBuilder _markup = new(literalLength + HoleLength * formattedCount);

        public void AppendLiteral(string markup) => _markup.Append(markup);

        public void AppendFormatted(Html part) => _markup.Append(part.ToString());

        public void AppendFormatted(double number, string? format = null) =>
            _markup.Append(number.ToString(format, CultureInfo.InvariantCulture));

        public override string ToString() => _markup.ToString();
    }
}
