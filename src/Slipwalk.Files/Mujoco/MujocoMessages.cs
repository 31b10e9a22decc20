using System.Runtime.InteropServices;

namespace Slipwalk.Files;

/// <summary>
/// Takes MuJoCo's warnings and errors. Left alone, it prints them, writes MUJOCO_LOG.TXT and, after an error, ends the
/// process.
/// </summary>
internal static unsafe class MujocoMessages
{
    [ThreadStatic]
    private static string? t_first;

    /// <summary>Sets a library's two handlers, unless the program that hosts Slipwalk has its own there.</summary>
    public static void Catch(nint* onWarning, nint* onError)
    {
        var handler = (nint)(delegate* unmanaged<nint, void>)&Keep;
        Interlocked.CompareExchange(ref *onWarning, handler, 0);
        Interlocked.CompareExchange(ref *onError, handler, 0);
    }

    /// <summary>The first message on this thread since the last call, if there was one.</summary>
    public static string? Take()
    {
        var message = t_first;
        t_first = null;
        return message;
    }

    [UnmanagedCallersOnly]
    private static void Keep(nint message) => t_first ??= Marshal.PtrToStringUTF8(message);
}
