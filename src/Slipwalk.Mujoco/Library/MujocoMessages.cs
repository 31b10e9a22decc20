using System.Runtime.InteropServices;

namespace Slipwalk.Mujoco;

/// <summary>
/// Takes the warnings and errors of Slipwalk's own calls into one MuJoCo, which would print them and write
/// MUJOCO_LOG.TXT. Its handlers are globals, which the program that hosts Slipwalk shares. So they are set only while
/// such a call runs, and a handler of the host's is left in place.
/// </summary>
/// <param name="onWarning">The address of <c>mju_user_warning</c>.</param>
/// <param name="onError">That of <c>mju_user_error</c>.</param>
internal sealed unsafe class MujocoMessages(nint onWarning, nint onError)
{
    /// <summary>EX_SOFTWARE of sysexits.h.</summary>
    private const int InternalError = 70;

    private static readonly nint Warning = (nint)(delegate* unmanaged<nint, void>)&Keep;
    private static readonly nint Error = (nint)(delegate* unmanaged<nint, void>)&End;

    [ThreadStatic]
    private static string? t_first;

    [ThreadStatic]
    private static bool t_isCalling;

    private readonly Lock _counting = new();
    private int _calls;

    /// <summary>The first warning on this thread since the last call, if there was one.</summary>
    public static string? Take()
    {
        var message = t_first;
        t_first = null;
        return message;
    }

    /// <summary>Takes this thread's messages until the result is disposed.</summary>
    public Catching Catch()
    {
        t_isCalling = true;
        lock (_counting)
        {
            if (_calls++ == 0)
            {
                Interlocked.CompareExchange(ref *(nint*)onWarning, Warning, 0);
                Interlocked.CompareExchange(ref *(nint*)onError, Error, 0);
            }
        }

        return new(this);
    }

    private void Release()
    {
        t_isCalling = false;
        lock (_counting)
        {
            if (--_calls == 0)
            {
                Interlocked.CompareExchange(ref *(nint*)onWarning, 0, Warning);
                Interlocked.CompareExchange(ref *(nint*)onError, 0, Error);
            }
        }
    }

    [UnmanagedCallersOnly]
    private static void Keep(nint message)
    {
        if (t_isCalling)
        {
            t_first ??= Marshal.PtrToStringUTF8(message);
            return;
        }

        // It is the host's, from another thread.
        Console.Error.WriteLine($"WARNING: {Marshal.PtrToStringUTF8(message)}");
    }

    /// <summary>
    /// MuJoCo cannot go on after an error, so its handler must not return, and no exception can pass through its
    /// frames. That leaves ending the process, as its own handler does.
    /// </summary>
    [UnmanagedCallersOnly]
    private static void End(nint message)
    {
        Console.Error.WriteLine($"error: MuJoCo cannot go on: {Marshal.PtrToStringUTF8(message)}");
        Environment.Exit(InternalError);
    }

    /// <summary>The time for which one thread's messages are taken.</summary>
    public readonly ref struct Catching(MujocoMessages messages)
    {
        public void Dispose() => messages.Release();
    }
}
