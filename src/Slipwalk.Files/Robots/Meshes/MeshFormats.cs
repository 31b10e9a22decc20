using System.Buffers.Binary;
using System.Globalization;

namespace Slipwalk.Files;

/// <summary>
/// Reads the points and triangles of STL and OBJ files. Damage is an <see cref="InvalidDataException"/>.
/// </summary>
internal static class MeshFormats
{
    // A binary STL has a header and a count, and then a normal, three corners and two spare bytes for each triangle.
    private const int HeaderBytes = 80;
    private const int FirstTriangle = HeaderBytes + sizeof(uint);
    private const int VectorBytes = 3 * sizeof(float);
    private const int TriangleBytes = 4 * VectorBytes + 2;

    public static Mesh ReadStl(ReadOnlySpan<byte> bytes)
    {
        // Many binary files begin with "solid" as text does. But text in the count's place makes it far too large.
        var count = bytes.Length >= FirstTriangle ? BinaryPrimitives.ReadUInt32LittleEndian(bytes[HeaderBytes..]) : 0;
        var isBinary = count > 0 && FirstTriangle + (long)count * TriangleBytes <= bytes.Length;
        var corners = isBinary ? BinaryCorners(bytes, (int)count) : TextCorners(TextEncoding.Decode(bytes));

        // Each point stands once for each of its triangles.
        var known = new Dictionary<Vec3, int>();
        var vertices = new List<Vec3>();
        var indices = new int[corners.Length];
        for (var i = 0; i < corners.Length; i++)
        {
            if (!known.TryGetValue(corners[i], out indices[i]))
            {
                indices[i] = known[corners[i]] = vertices.Count;
                vertices.Add(corners[i].Size < RobotLimits.Magnitude ? corners[i] : throw Damaged());
            }
        }

        return new([.. vertices], indices);
    }

    public static Mesh ReadObj(ReadOnlySpan<byte> bytes)
    {
        var (vertices, corners) = (new List<Vec3>(), new List<int>());
        foreach (var words in Lines(TextEncoding.Decode(bytes)))
        {
            if (words is ["v", ..])
            {
                vertices.Add(Vector(words));
            }
            else if (words is ["f", .. var polygon])
            {
                var face = Array.ConvertAll(polygon, corner => Index(corner, vertices.Count));
                for (var i = 2; i < face.Length; i++)
                {
                    corners.AddRange([face[0], face[i - 1], face[i]]);
                }
            }
        }

        return new([.. vertices], [.. corners]);
    }

    private static Vec3[] BinaryCorners(ReadOnlySpan<byte> bytes, int triangles)
    {
        var corners = new Vec3[3 * triangles];
        for (var i = 0; i < corners.Length; i++)
        {
            var vector = bytes[(FirstTriangle + i / 3 * TriangleBytes + (1 + i % 3) * VectorBytes)..];
            corners[i] = new(
                BinaryPrimitives.ReadSingleLittleEndian(vector),
                BinaryPrimitives.ReadSingleLittleEndian(vector[sizeof(float)..]),
                BinaryPrimitives.ReadSingleLittleEndian(vector[(2 * sizeof(float))..]));
        }

        return corners;
    }

    private static Vec3[] TextCorners(string text) => text.Contains("endsolid", StringComparison.OrdinalIgnoreCase)
        ? [.. Lines(text).Where(words => words is ["vertex" or "VERTEX", ..]).Select(Vector)]
        : throw Damaged();

    /// <summary>The words of each line, up to a comment. A line that ends in a backslash goes on in the next.</summary>
    private static IEnumerable<string[]> Lines(string text)
    {
        using var reader = new StringReader(text);
        List<string> words = [];
        while (reader.ReadLine() is { } line)
        {
            var content = line.Split('#')[0].TrimEnd();
            words.AddRange(content.TrimEnd('\\').Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
            if (!content.EndsWith('\\') || reader.Peek() < 0)
            {
                yield return [.. words];
                words.Clear();
            }
        }
    }

    private static Vec3 Vector(string[] words) =>
        words is [_, var x, var y, var z, ..] ? new(Number(x), Number(y), Number(z)) : throw Damaged();

    private static double Number(string word) =>
        double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? number
            : throw Damaged();

    /// <summary>The vertex of a corner such as "7/2/3". It counts from 1, or backwards from the last so far.</summary>
    private static int Index(string corner, int count) =>
        (int)Number(corner.Split('/')[0]) is var index && index < 0 ? count + index : index - 1;

    private static InvalidDataException Damaged() => new("is damaged");
}
