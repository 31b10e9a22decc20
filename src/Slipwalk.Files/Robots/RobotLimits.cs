namespace Slipwalk.Files;

/// <summary>
/// How large a robot's file may be. Each is several times what a humanoid with hands needs, and together they keep a
/// robot that <see cref="MjcfWriter"/> has written within them too.
/// </summary>
internal static class RobotLimits
{
    /// <summary>Of the file with all that it includes.</summary>
    public const int TextBytes = 16 << 20;

    public const int Elements = 100_000;

    /// <summary>Of one element. The parser takes time with the square of their count.</summary>
    public const int Attributes = 100;

    public const int Includes = 200;

    /// <summary>Of elements within elements, through includes too.</summary>
    public const int Nesting = 128;

    /// <summary>Bodies from the base to the end of a limb.</summary>
    public const int Chain = 100;

    public const int Bodies = 1000;

    public const int Joints = 250;

    public const int Shapes = 2000;

    /// <summary>Loops, couplings and tendons together.</summary>
    public const int Constraints = 250;

    public const int Keyframes = 100;

    public const int NameLength = 200;

    /// <summary>Characters in a default's value, which is read again for each element that takes it.</summary>
    public const int DefaultLength = 1000;

    public const int MeshBytes = 64 << 20;

    /// <summary>Of all meshes, each counted as often as it is used.</summary>
    public const int AllMeshBytes = 512 << 20;

    /// <summary>The size of any number but a limit. Products of a few such numbers stay finite.</summary>
    public const double Magnitude = 1e12;

    /// <summary>Refuses the element that brings a count past its limit.</summary>
    public static void Check(int count, int limit, string things, Tag at)
    {
        if (count > limit)
        {
            throw at.Error(Invariant($"there are more than the limit of {limit} {things}"));
        }
    }
}
