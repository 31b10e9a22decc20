using System.Runtime.InteropServices;
using System.Text;

namespace Slipwalk.Mujoco;

/// <summary>
/// The few calls that a walk needs of a loaded MuJoCo. Models and data are opaque pointers, because their structs
/// change with almost every release. A library stays loaded until the process ends.
/// </summary>
internal sealed unsafe class MujocoLibrary
{
    /// <summary>What <c>mj_version</c> gives for 2.2.2 and for 3.0.0.</summary>
    private const int Legacy = 222, FirstModern = 300;

    /// <summary>From 3.5 on, it gives a million for each major version.</summary>
    private const int FirstOfLongNumbers = 3_000_000, FirstUnknown = 4_000_000;

    /// <summary>The longest message of MuJoCo's compiler, in bytes.</summary>
    private const int MessageMax = 1000;

    /// <summary>MuJoCo keeps the last file that it read in a global.</summary>
    private static readonly Lock Compiling = new();

    private readonly LoadedLibrary _loaded;
    private readonly nint _handle;
    private readonly MujocoMessages _messages;

    public MujocoLibrary(LoadedLibrary loaded)
    {
        (_loaded, _handle) = (loaded, loaded.Handle);
        IsLegacy = NumberOf(_handle) == Legacy;
        Version = VersionOf(_handle);
        Step = Export("mj_step");
        _messages = new(Export("mju_user_warning"), Export("mju_user_error"));
    }

    public string Version { get; }

    /// <summary>Why a library that was found before this one is not used, if there is one.</summary>
    public string? PassedOver { get; init; }

    /// <summary>Whether it is 2.2.2, which has no calls to get and set a state.</summary>
    public bool IsLegacy { get; }

    /// <summary><c>mj_step</c>, of a model and its data.</summary>
    public nint Step { get; }

    /// <summary>What is wrong with a loaded library, worded to follow its name; null if nothing is.</summary>
    public static string? WhyUnusable(nint handle)
    {
        if (!NativeLibrary.TryGetExport(handle, "mj_versionString", out _))
        {
            return "is not MuJoCo";
        }

        var isKnown = NumberOf(handle) switch
        {
            Legacy => Environment.Is64BitProcess,
            >= FirstModern and < FirstModern + 100 => true,
            >= FirstOfLongNumbers and < FirstUnknown => true,
            _ => false,
        };
        if (!isKnown)
        {
            return $"is version {VersionOf(handle)}, and neither 2.2.2 nor 3.x";
        }

        var canBeSilenced = NativeLibrary.TryGetExport(handle, "mju_user_error", out _);
        return canBeSilenced ? null : $"is version {VersionOf(handle)}, which is too new for this Slipwalk";
    }

    public nint Export(string name) => NativeLibrary.GetExport(_handle, name);

    /// <summary>Readies this thread for calls, and takes their messages until the result is disposed.</summary>
    public MujocoMessages.Catching Enter()
    {
        _loaded.Introduce();
        return _messages.Catch();
    }

    /// <summary>Compiles an MJCF file into a model, which <see cref="Delete"/> frees.</summary>
    /// <exception cref="SimulationException">MuJoCo refuses it.</exception>
    public nint Compile(string path)
    {
        var message = stackalloc byte[MessageMax];
        message[0] = 0;
        nint model;
        using var call = Enter();
        lock (Compiling)
        {
            fixed (byte* name = Encoding.UTF8.GetBytes(path + '\0'))
            {
                var load = (delegate* unmanaged<byte*, nint, byte*, int, nint>)Export("mj_loadXML");
                model = load(name, 0, message, MessageMax);
            }

            Forget();
        }

        var cause = Marshal.PtrToStringUTF8((nint)message)!.ReplaceLineEndings(" ").Trim();
        return model != 0 ? model : throw new SimulationException($"MuJoCo {Version} refuses this robot: {cause}");
    }

    public nint MakeData(nint model)
    {
        using var call = Enter();
        return ((delegate* unmanaged<nint, nint>)Export("mj_makeData"))(model);
    }

    public void Delete(nint model, nint data)
    {
        ((delegate* unmanaged<nint, void>)Export("mj_deleteData"))(data);
        ((delegate* unmanaged<nint, void>)Export("mj_deleteModel"))(model);
    }

    private static int NumberOf(nint handle) =>
        ((delegate* unmanaged<int>)NativeLibrary.GetExport(handle, "mj_version"))();

    private static string VersionOf(nint handle) =>
        Marshal.PtrToStringUTF8(((delegate* unmanaged<nint>)NativeLibrary.GetExport(handle, "mj_versionString"))())!;

    /// <summary>Frees the last file's parse, and the height fields that later versions keep in a cache.</summary>
    private void Forget()
    {
        ((delegate* unmanaged<void>)Export("mj_freeLastXML"))();
        if (NativeLibrary.TryGetExport(_handle, "mj_clearCache", out var clear)
            && NativeLibrary.TryGetExport(_handle, "mj_getCache", out var cache))
        {
            ((delegate* unmanaged<nint, void>)clear)(((delegate* unmanaged<nint>)cache)());
        }
    }
}
