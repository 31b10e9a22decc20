using System.Numerics;

namespace Slipwalk;

/// <summary>The latest few of a series of values. Those from before the first are the default.</summary>
internal sealed class History<T>(int length)
    where T : struct
{
    private readonly T[] _values = new T[BitOperations.RoundUpToPowerOf2((uint)length)];
    private int _newest;

    /// <summary>The value that was added this many before the last.</summary>
    public ref readonly T this[int age] => ref _values[(_newest - age) & (_values.Length - 1)];

    public void Add(in T value)
    {
        _newest = (_newest + 1) & (_values.Length - 1);
        _values[_newest] = value;
    }
}
