namespace Slipwalk.Files;

/// <summary>A scenario, a terrain, a robot or an override cannot be used. Its message is "file:line: cause".</summary>
public sealed class InputException : Exception
{
    /// <summary>The most characters of a user's text in a message: half a line, enough to find it by.</summary>
    private const int QuoteMax = 60;

    internal InputException(string file, int? line, string cause)
        : base(line is null ? $"{file}: {cause}" : Invariant($"{file}:{line}: {cause}"))
    {
        File = file;
        Line = line;
        Cause = cause;
    }

    /// <summary>The file's path, or the override that is at fault.</summary>
    public string File { get; }

    /// <summary>The line, counted from 1, if the fault lies on one.</summary>
    public int? Line { get; }

    /// <summary>What is wrong.</summary>
    public string Cause { get; }

    /// <summary>A user's text in quotes, cut to a length that suits a message.</summary>
    internal static string Quote(ReadOnlySpan<char> text) =>
        text.Length > QuoteMax ? $"\"{text[..(QuoteMax - 3)]}...\"" : $"\"{text}\"";
}
