using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.Unicode;
using Slipwalk.Files;

namespace Slipwalk.Native;

/// <summary>
/// Turns an exception, which would abort the host if it left an export, into a code and the thread's last error.
/// </summary>
internal static unsafe class Failure
{
    /// <summary>The room for a message and its closing zero. A longer one is cut.</summary>
    private const int BytesMax = 4096;

    [ThreadStatic]
    private static byte[]? _message;

    /// <summary>The message, ending in a zero byte. It lies in pinned or constant memory.</summary>
    public static byte* Last => (byte*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(_message ?? "\0"u8));

    public static Result Of(Exception error)
    {
        try
        {
            _message ??= GC.AllocateArray<byte>(BytesMax, pinned: true);
            var message = error is RefusedException ? error.Message : Fault.Describe(error);
            Utf8.FromUtf16(message, _message.AsSpan(..^1), out _, out var length);
            _message[length] = 0;
        }
        catch (OutOfMemoryException)
        {
            return Result.Failed;
        }

        return error switch
        {
            RefusedException refusal => refusal.Result,
            _ when Fault.IsBadInput(error) => Result.BadInput,
            _ => Result.Failed,
        };
    }
}
