using System.Runtime.InteropServices;
using System.Text;
using System.Text.Unicode;

namespace Slipwalk.Native;

/// <summary>Checks and converts what a C caller passes.</summary>
internal static unsafe class Arguments
{
    public static T* Present<T>(T* pointer, string name)
        where T : unmanaged => pointer is not null ? pointer : throw Refusal($"{name} is null");

    /// <summary>
    /// Checks a struct that begins with its size. One from a later header is longer, and its tail is left alone. One
    /// from an earlier header may be shorter.
    /// </summary>
    public static T* Sized<T>(T* pointer, string name)
        where T : unmanaged
    {
        var size = *(uint*)Present(pointer, name);
        if (size < sizeof(T) && !IsShortForm<T>(size))
        {
            throw Refusal($"{name}.size is {size}; set it to the struct's sizeof, {sizeof(T)}");
        }

        return pointer;
    }

    /// <summary>Copies as much of a struct as its size says that the caller has. The rest is zero.</summary>
    public static T Copy<T>(T* pointer, string name)
        where T : unmanaged
    {
        T value = default;
        NativeMemory.Copy(pointer, &value, Math.Min(*(uint*)Sized(pointer, name), (uint)sizeof(T)));
        return value;
    }

    /// <summary>Fills as much of a struct as its size says that the caller has, and keeps that size.</summary>
    public static void Fill<T>(T* pointer, string name, T value)
        where T : unmanaged
    {
        var size = *(uint*)Sized(pointer, name);
        *(uint*)&value = size;
        NativeMemory.Copy(&value, pointer, Math.Min(size, (uint)sizeof(T)));
    }

    /// <summary>An array whose count, which is called after it, must be the robot's.</summary>
    public static Span<double> Counted(nint address, nuint count, int wanted, string name)
    {
        RequireCount(count, wanted, name);
        return new(Present((double*)address, name), wanted);
    }

    /// <summary>Checks the count that is called after some things.</summary>
    public static void RequireCount(nuint count, int wanted, string things)
    {
        if (count != (nuint)wanted)
        {
            throw Refusal($"{things}_count is {count}, but this robot needs {wanted}");
        }
    }

    /// <summary>A view of a caller's state.</summary>
    public static RobotState StateOf(scoped in CRobotState given, RobotModel model) => new()
    {
        Time = given.Time,
        Positions = Counted(given.Q, given.QCount, model.PositionCount, "state.q"),
        Velocities = Counted(given.V, given.VCount, model.VelocityCount, "state.v"),
        LeftContact = given.LeftContact != 0,
        RightContact = given.RightContact != 0,
    };

    public static string Text(byte* text, string name)
    {
        var bytes = MemoryMarshal.CreateReadOnlySpanFromNullTerminated(Present(text, name));
        return Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : throw Refusal($"{name} is not UTF-8");
    }

    public static string? OptionalText(byte* text, string name) => text is null ? null : Text(text, name);

    /// <summary>A list that ends in a null pointer, or is one.</summary>
    public static List<string> Texts(byte** texts, string name)
    {
        List<string> list = [];
        for (var i = 0; texts is not null && texts[i] is not null; i++)
        {
            list.Add(Text(texts[i], $"{name}[{i}]"));
        }

        return list;
    }

    public static double? Optional(double* value) => value is null ? null : *value;

    private static bool IsShortForm<T>(uint size) =>
        (typeof(T) == typeof(CSummary) && size is CSummary.FirstSize or CSummary.SecondSize or CSummary.ThirdSize)
        || (typeof(T) == typeof(CWorld) && size == CWorld.FirstSize)
        || (typeof(T) == typeof(CRobot) && size == CRobot.FirstSize)
        || (typeof(T) == typeof(CRobotCommand) && size == CRobotCommand.TorquesOnlySize);

    private static RefusedException Refusal(string message) => new(Result.BadArgument, message);
}
