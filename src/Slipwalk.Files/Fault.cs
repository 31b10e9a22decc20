using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace Slipwalk.Files;

/// <summary>
/// Any exception in words for a user of the tool or the C library. Only Slipwalk's own messages pass unchanged: those
/// of .NET and of other libraries speak of types and parameters that the user never met.
/// </summary>
internal static partial class Fault
{
    /// <summary>The variable that adds the details of a bug to its message.</summary>
    private const string DebugVariable = "SLIPWALK_DEBUG";

    // An error of the system has an HRESULT of WindowsError and its code on Windows, and of errno elsewhere.
    private const int WindowsError = unchecked((int)0x80070000);
    private const int ErrorCodeMask = 0xFFFF;

    /// <summary>Whether the input or a file is at fault.</summary>
    public static bool IsBadInput(Exception error) =>
        IsOurs(error) || FileCause(error) is not null;

    public static bool IsLackOfMemory(Exception error) => error.GetBaseException() is OutOfMemoryException;

    public static string Describe(Exception error)
    {
        if (IsOurs(error))
        {
            return error.Message;
        }

        if (FileCause(error) is { } cause)
        {
            return FilePath(error) is { } path ? $"{path}: {cause}" : cause;
        }

        if (IsLackOfMemory(error))
        {
            return "there is not enough memory";
        }

        return string.IsNullOrEmpty(Environment.GetEnvironmentVariable(DebugVariable))
            ? $"this is a bug in Slipwalk; to get the details for a report, set {DebugVariable}=1"
            : $"this is a bug in Slipwalk: {error}";
    }

    /// <summary>Why a file could not be read or written; null for any other kind of error.</summary>
    public static string? FileCause(Exception error) => error switch
    {
        UnauthorizedAccessException => "permission denied",
        FileNotFoundException => "no such file or folder",
        DirectoryNotFoundException => "a folder on this path is missing, or is a file",
        PathTooLongException => "the name is too long",
        IOException failure => SystemMessage(failure.HResult),

        // This is how .NET reports a file that outgrows its file system, or the limit that the user has set.
        ArgumentOutOfRangeException when error.Message.Contains("file system") => "a file would be too large",
        _ => null,
    };

    private static bool IsOurs(Exception error) =>
        error is InputException or SettingException or SimulationException or MisfitException or OutOfTurnException;

    /// <summary>The file that an error is about. .NET gives it only in the message, in quotes.</summary>
    private static string? FilePath(Exception error)
    {
        var match = QuotedPath().Match(error.Message);
        return match.Success && error is not ArgumentException ? match.Groups[1].Value : null;
    }

    private static string SystemMessage(int code)
    {
        var isFromSystem = OperatingSystem.IsWindows() ? (code & ~ErrorCodeMask) == WindowsError : code > 0;
        if (!isFromSystem)
        {
            return "a file could not be read or written";
        }

        var message = Marshal.GetPInvokeErrorMessage(code & ErrorCodeMask).TrimEnd('.');
        return char.ToLowerInvariant(message[0]) + message[1..];
    }

    [GeneratedRegex("'(.+)'", RegexOptions.Singleline)]
    private static partial Regex QuotedPath();
}
