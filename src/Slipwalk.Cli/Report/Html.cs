using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;

namespace Slipwalk.Cli;

/// <summary>Markup that is safe to put in a page. Text can only enter it escaped, so a user's text stays text.</summary>
internal readonly partial struct Html
{
    private readonly string? _markup;

    private Html(string markup) => _markup = markup;

    public static implicit operator Html(string text) =>
        new(WebUtility.HtmlEncode(string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter))));

    /// <summary>Markup from an interpolated string, whose holes are escaped unless they are <see cref="Html"/>.</summary>
    public static Html Of(Builder markup) => new(markup.ToString());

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
        private readonly StringBuilder _markup = new(literalLength + 16 * formattedCount);

        public void AppendLiteral(string markup) => _markup.Append(markup);

        public void AppendFormatted(Html part) => _markup.Append(part.ToString());

        public void AppendFormatted(double number, string? format = null) => _markup.Append(number.ToString(format, CultureInfo.InvariantCulture));

        public override string ToString() => _markup.ToString();
    }
}
