using System.Text;
using System.Text.Unicode;

namespace Slipwalk.Files;

/// <summary>Tells a text file's encoding from its first bytes.</summary>
internal static class TextEncoding
{
    /// <summary>The greatest share of control characters in text. Random bytes have a tenth.</summary>
    private const double ControlShareMax = 0.02;

    /// <summary>The least share of ASCII in text: digits, spaces and line ends make up more in any script.</summary>
    private const double AsciiShareMin = 0.1;

    /// <summary>Western, three Cyrillic, simplified Chinese, Japanese, traditional Chinese and Korean.</summary>
    private static readonly int[] KnownPages = [1252, 1251, 866, 20866, 936, 932, 950, 949];

    /// <summary>
    /// Stands in for any code page: all agree on ASCII, and this one keeps every other byte for <see cref="Readings"/>.
    /// </summary>
    public static Encoding Legacy => CodePage(1252);

    /// <summary>The encoding, and the length of its byte-order mark.</summary>
    public static (Encoding Encoding, int Mark) Detect(ReadOnlySpan<byte> start) => start switch
    {
        [0xEF, 0xBB, 0xBF, ..] => (Encoding.UTF8, 3),
        [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
        [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: true), 4),
        [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
        [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
        _ => (Unmarked(start), 0),
    };

    /// <summary>Whether a file's first bytes are no text in any encoding.</summary>
    public static bool IsBinary(ReadOnlySpan<byte> start)
    {
        var text = Decode(start);
        var controls = text.Count(c => c < ' ' && !char.IsWhiteSpace(c) && c != '\u001A');

        // Almost any two bytes are a character in UTF-16, but hardly ever an ASCII one.
        var isWide = Detect(start).Encoding is UnicodeEncoding or UTF32Encoding;
        var lacksAscii = isWide && text.Count(char.IsAscii) < AsciiShareMin * text.Length;
        return text.Contains('\0') || controls > 1 + ControlShareMax * text.Length || lacksAscii;
    }

    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        var (encoding, mark) = Detect(bytes);
        return encoding.GetString(bytes[mark..]);
    }

    /// <summary>What text that was read as <see cref="Legacy"/> says in each of the known code pages.</summary>
    public static IEnumerable<string> Readings(string text)
    {
        var bytes = Legacy.GetBytes(text);
        return KnownPages.Select(page => CodePage(page).GetString(bytes));
    }

    private static Encoding Unmarked(ReadOnlySpan<byte> start)
    {
        // In UTF-16 a zero follows a line's end: its own second byte, or the next character's first.
        var lineEnd = start.IndexOf("\n\0"u8);
        if (lineEnd >= 0)
        {
            return lineEnd % 2 == 0 ? Encoding.Unicode : Encoding.BigEndianUnicode;
        }

        // The sample may end within a character, so it is judged up to its last ASCII one.
        var whole = start[..(start.LastIndexOfAnyInRange((byte)0, (byte)127) + 1)];
        return Utf8.IsValid(whole) ? Encoding.UTF8 : Legacy;
    }

    private static Encoding CodePage(int number) => CodePagesEncodingProvider.Instance.GetEncoding(number)!;
}
