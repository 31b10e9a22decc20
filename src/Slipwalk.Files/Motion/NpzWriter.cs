using System.IO.Compression;
using System.Text;

namespace Slipwalk.Files;

/// <summary>Writes NumPy's npz, a zip of npy files, without pickle. The same arrays give the same bytes.</summary>
internal sealed class NpzWriter(Stream stream) : IDisposable
{
    /// <summary>An npy's data begin at a multiple of this, bytes, and this many precede its header's text.</summary>
    private const int Alignment = 64, Preamble = 10;

    /// <summary>The earliest date that a zip can hold.</summary>
    private static readonly DateTimeOffset Undated = new(1980, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private readonly ZipArchive _zip = new(stream, ZipArchiveMode.Create, leaveOpen: true);

    /// <summary>Adds numbers row by row. Without a shape it is a single one.</summary>
    public void Add(string name, IEnumerable<double> numbers, params int[] shape) =>
        Add(name, "<f8", shape, numbers, (writer, number) => writer.Write(number));

    public void Add(string name, IEnumerable<bool> flags, params int[] shape) =>
        Add(name, "|b1", shape, flags, (writer, flag) => writer.Write(flag));

    public void Add(string name, IReadOnlyList<string> texts)
    {
        var encoded = texts.Select(Encoding.UTF32.GetBytes).ToList();
        var width = encoded.Select(text => text.Length).Append(sizeof(int)).Max();
        Add(name, Invariant($"<U{width / sizeof(int)}"), [texts.Count], encoded, (writer, text) =>
            writer.Write([.. text, .. new byte[width - text.Length]]));
    }

    public void Dispose() => _zip.Dispose();

    private void Add<T>(string name, string type, int[] shape, IEnumerable<T> items, Action<BinaryWriter, T> write)
    {
        var entry = _zip.CreateEntry($"{name}.npy", CompressionLevel.Fastest);
        entry.LastWriteTime = Undated;
        using var writer = new BinaryWriter(new BufferedStream(entry.Open()));

        var sizes = string.Concat(shape.Select(size => Invariant($"{size},")));
        var header = $"{{'descr': '{type}', 'fortran_order': False, 'shape': ({sizes})}}";
        var length = (Preamble + header.Length + Alignment) / Alignment * Alignment - Preamble;
        writer.Write([0x93, .. "NUMPY"u8, 1, 0]);
        writer.Write((ushort)length);
        writer.Write(Encoding.ASCII.GetBytes(header.PadRight(length - 1) + '\n'));
        foreach (var item in items)
        {
            write(writer, item);
        }
    }
}
