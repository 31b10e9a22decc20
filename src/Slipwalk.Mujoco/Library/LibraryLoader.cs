using System.Runtime.InteropServices;
using System.Text;

namespace Slipwalk.Mujoco;

/// <summary>
/// Loads a native library, also one that needs a newer C++ runtime than the process has. conda's MuJoCo brings its own,
/// but .NET has loaded the system's by then, and a process has one library of each name in each of glibc's namespaces.
/// So such a library gets a new namespace, with its own copies of all that it needs.
/// </summary>
internal static unsafe class LibraryLoader
{
    // LM_ID_NEWLM and RTLD_NOW of glibc.
    private const nint NewNamespace = -1;
    private const int BindNow = 2;

    /// <summary>The loader's words for a library that is loaded, but lacks a version that another needs.</summary>
    private const string VersionWords = "version `";

    /// <summary>A loaded library, or the loader's reason and what would cure it.</summary>
    public static (LoadedLibrary? Library, string Cause) Load(string path)
    {
        try
        {
            return (new(NativeLibrary.Load(path), isApart: false), "");
        }
        catch (Exception error) when (error is DllNotFoundException or BadImageFormatException)
        {
            // On Unix, the loader's own words follow .NET's advice, on a line of their own.
            var cause = error.Message.Split('\n', StringSplitOptions.RemoveEmptyEntries)[^1].Trim().TrimEnd('.');
            if (!cause.Contains(VersionWords, StringComparison.Ordinal))
            {
                return (null, cause);
            }

            var runtime = Path.Combine(Path.GetDirectoryName(path) ?? "", "libstdc++.so.6");
            var cure = File.Exists(runtime) ? $"; start this program with LD_PRELOAD={runtime}" : "";
            return LoadApart(path) is not 0 and var handle ? (new(handle, isApart: true), "") : (null, cause + cure);
        }
    }

    /// <summary>Zero if it fails there too, or the system has no namespaces.</summary>
    private static nint LoadApart(string path)
    {
        if (!NativeLibrary.TryLoad("libdl.so.2", out var loader)
            || !NativeLibrary.TryGetExport(loader, "dlmopen", out var open))
        {
            return 0;
        }

        fixed (byte* name = Encoding.UTF8.GetBytes(path + '\0'))
        {
            return ((delegate* unmanaged<nint, byte*, int, nint>)open)(NewNamespace, name, BindNow);
        }
    }
}

/// <summary>A native library in this process.</summary>
/// <param name="handle">The loader's handle.</param>
/// <param name="isApart">Whether it is in a namespace of its own.</param>
internal sealed unsafe class LoadedLibrary(nint handle, bool isApart)
{
    /// <summary>LC_GLOBAL_LOCALE of glibc.</summary>
    private const nint GlobalLocale = -1;

    private readonly nint _useLocale = isApart ? NativeLibrary.GetExport(handle, "uselocale") : 0;

    public nint Handle => handle;

    /// <summary>
    /// Sets up this thread's locale in the C library of its namespace. glibc does that only for the thread that loaded
    /// it, and on any other, reading text would follow a null pointer.
    /// </summary>
    public void Introduce()
    {
        if (_useLocale != 0)
        {
            _ = ((delegate* unmanaged<nint, nint>)_useLocale)(GlobalLocale);
        }
    }
}
