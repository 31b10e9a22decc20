using System.Runtime.InteropServices;
using System.Text;
using System.Text.Unicode;

namespace Slipwalk.Native;

/// <summary>Checks and converts what a C caller passes.</summary>
internal static unsafe class Arguments
{
    public static T* Present<T>(T* pointer, string name)
        where T : unmanaged => pointer is not null ? pointer : throw new RefusedException(Result.BadArgument, $"{name} is null");

    /// <summary>Checks a struct that begins with its size. One from a later header is longer, and its tail is left alone.</summary>
    public static T* Sized<T>(T* pointer, string name)
        where T : unmanaged => *(uint*)Present(pointer, name) >= sizeof(T)
            ? pointer
            : throw new RefusedException(Result.BadArgument, $"{name}.size is {*(uint*)pointer}; set it to the struct's sizeof, {sizeof(T)}");

    /// <summary>Fills a struct that begins with its size, and keeps that size.</summary>
    public static void Fill<T>(T* pointer, string name, T value)
        where T : unmanaged
    {
        *(uint*)&value = *(uint*)Sized(pointer, name);
        *pointer = value;
    }

    public static string Text(byte* text, string name)
    {
        var bytes = MemoryMarshal.CreateReadOnlySpanFromNullTerminated(Present(text, name));
        return Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : throw new RefusedException(Result.BadArgument, $"{name} is not UTF-8");
    }

    /// <summary>A list that ends in a null pointer, or is one.</summary>
    public static List<string> Texts(byte** texts, string name)
    {
        List<string> list = [];
        for (; texts is not null && *texts is not null; texts++)
        {
            list.Add(Text(*texts, $"{name}[{list.Count}]"));
        }

        return list;
    }

    public static double? Optional(double* value) => value is null ? null : *value;
}
