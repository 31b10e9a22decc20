namespace Slipwalk.Unitree;

/// <summary>
/// A DDS type of plain numbers as a padded C struct. It is built field by field, and each call gives its field's
/// offset. The wire pads otherwise than C does, so Cyclone is told of every number.
/// </summary>
/// <param name="name">As its IDL has it.</param>
internal sealed class MessageType(string name)
{
    public const int WordSize = 4;

    private readonly List<(int Offset, int Size)> _numbers = [];

    public string Name => name;

    /// <summary>Bytes.</summary>
    public int Size { get; private set; }

    /// <summary>Each number's offset and size, in bytes.</summary>
    public IReadOnlyList<(int Offset, int Size)> Numbers => _numbers;

    public int Bytes(int count) => Add(1, count);

    public int Shorts(int count) => Add(2, count);

    /// <summary>Floats, or integers of their size.</summary>
    public int Words(int count) => Add(WordSize, count);

    /// <summary>A struct that has a word, and so begins and ends at one.</summary>
    public int Struct(Action fields)
    {
        var offset = Words(0);
        fields();
        Words(0);
        return offset;
    }

    /// <summary>An array of such structs. Returns the offset of each.</summary>
    public int[] Structs(int count, Action fields) => [.. Enumerable.Range(0, count).Select(_ => Struct(fields))];

    private int Add(int size, int count)
    {
        var offset = (Size + size - 1) / size * size;
        _numbers.AddRange(Enumerable.Range(0, count).Select(index => (offset + index * size, size)));
        Size = offset + count * size;
        return offset;
    }
}
