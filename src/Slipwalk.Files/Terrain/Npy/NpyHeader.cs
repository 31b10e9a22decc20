using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Slipwalk.Files;

/// <summary>The header of a NumPy .npy file, versions 1 to 3: a Python dictionary in text.</summary>
/// <param name="Type">The type of its samples.</param>
/// <param name="IsSwapped">Whether their byte order is not this machine's.</param>
/// <param name="IsByColumns">Whether they are in Fortran's order, column by column.</param>
/// <param name="Shape">Its axes.</param>
/// <param name="Length">Where the samples begin, bytes.</param>
internal sealed partial record NpyHeader(SampleType Type, bool IsSwapped, bool IsByColumns, long[] Shape, int Length)
{
    /// <summary>The signature and the version, bytes. The dictionary's length follows.</summary>
    private const int LeadBytes = 8;

    private static ReadOnlySpan<byte> Signature => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    public static bool Recognises(ReadOnlySpan<byte> start) => start.StartsWith(Signature);

    public static InputException Damaged(TerrainInput input, string how) =>
        input.Error($"the NumPy array is damaged: {how}");

    public static NpyHeader Read(TerrainInput input)
    {
        var (text, length) = Dictionary(input);
        var (order, shape) = (OrderEntry().Match(text), ShapeEntry().Match(text));
        if (!order.Success || !shape.Success)
        {
            throw Damaged(input, "its header gives no order or no shape");
        }

        var descriptor = TypeEntry().Match(text);
        var isSwapped = descriptor.Groups["order"].Value == (BitConverter.IsLittleEndian ? ">" : "<");
        long[] axes = [.. shape.Groups["axis"].Captures.Select(axis => Whole(axis.Value))];
        return new(TypeOf(input, descriptor), isSwapped, order.Groups[1].Value == "True", axes, length);
    }

    private static (string Text, int Length) Dictionary(TerrainInput input)
    {
        var start = InputFile.Start(input.Stream);
        if (start.Length < LeadBytes + sizeof(uint))
        {
            throw Damaged(input, "it ends too early");
        }

        var version = start[Signature.Length];
        var (from, length) = version switch
        {
            1 => (LeadBytes + sizeof(ushort), BinaryPrimitives.ReadUInt16LittleEndian(start[LeadBytes..])),
            2 or 3 => (LeadBytes + sizeof(uint), BinaryPrimitives.ReadUInt32LittleEndian(start[LeadBytes..])),
            _ => throw input.Error(Invariant($"is in version {version} of NumPy's format, and only 1 to 3 are read")),
        };
        if (length > start.Length - from)
        {
            throw Damaged(input, "its header is too long");
        }

        return (Encoding.Latin1.GetString(start.Slice(from, (int)length)), from + (int)length);
    }

    private static SampleType TypeOf(TerrainInput input, Match descriptor)
    {
        var letter = descriptor.Groups["kind"].Value;
        var bits = descriptor.Groups["bytes"].Value == "" ? 0 : 8 * (int)Whole(descriptor.Groups["bytes"].Value);
        var kind = letter switch { "u" => SampleKind.Unsigned, "i" => SampleKind.Signed, _ => SampleKind.Real };
        var type = new SampleType(kind, bits);
        if (letter is "u" or "i" or "f" && type is { IsSupported: true, FillsWords: true })
        {
            return type;
        }

        var content = letter switch
        {
            "" => "records with named fields",
            "O" => "pickled Python objects",
            "b" => "truth values",
            "c" => "complex numbers",
            "U" or "S" => "text",
            _ => "samples of an unusual type",
        };
        throw input.Error($"is a NumPy array of {content}; save the heights as floats or integers of up to 64 bits");
    }

    private static long Whole(string digits) => long.Parse(digits, CultureInfo.InvariantCulture);

    [GeneratedRegex("""['"]descr['"]\s*:\s*['"](?<order>[<>|=]?)(?<kind>[A-Za-z])(?<bytes>[0-9]{0,4})""")]
    private static partial Regex TypeEntry();

    [GeneratedRegex("""['"]fortran_order['"]\s*:\s*(True|False)""")]
    private static partial Regex OrderEntry();

    // Python 2 wrote an L after each length.
    [GeneratedRegex("""['"]shape['"]\s*:\s*\((?>\s*(?<axis>[0-9]{1,18})(?![0-9])L?\s*,?){0,64}\s*\)""")]
    private static partial Regex ShapeEntry();
}
