namespace Slipwalk.Files;

/// <summary>Opens input, with the reasons why it cannot be opened in plain words.</summary>
internal static class InputFile
{
    /// <summary>Bytes read at a time: enough to make the system's calls cheap.</summary>
    public const int BufferBytes = 1 << 16;

    public static FileStream Open(string path, long bytesMax)
    {
        FileStream stream;
        try
        {
            // A spreadsheet may still hold the file open for writing.
            stream = new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, BufferBytes);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(path == "" ? "\"\"" : path, null, WhyNot(path, error));
        }

        if (stream.CanSeek && stream.Length > bytesMax)
        {
            stream.Dispose();
            throw TooLarge(path, bytesMax);
        }

        return stream;
    }

    /// <summary>
    /// Whether a file may be opened for a look. A named pipe has no length, and its next opening would wait for ever.
    /// </summary>
    public static bool HasContent(string path) => File.Exists(path) && new FileInfo(path).Length > 0;

    /// <summary>The first bytes of a file, which tell its format.</summary>
    public static ReadOnlySpan<byte> Start(Stream stream)
    {
        var start = new byte[BufferBytes];
        stream.Position = 0;
        return start.AsSpan(0, stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false));
    }

    /// <summary>A whole small file, which may be a pipe.</summary>
    public static ReadOnlySpan<byte> ReadAll(string path, int bytesMax)
    {
        using var stream = Open(path, bytesMax);

        // A pipe does not know its length, and a device says that it is zero.
        var expected = stream.CanSeek && stream.Length > 0 ? (int)stream.Length : bytesMax;
        var bytes = GC.AllocateUninitializedArray<byte>(expected + 1);
        var length = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        return length <= bytesMax ? bytes.AsSpan(0, length) : throw TooLarge(path, bytesMax);
    }

    public static InputException TooLarge(string path, long bytesMax) =>
        new(path, null, Invariant($"is larger than the limit of {bytesMax >> 20} MB"));

    private static string WhyNot(string path, Exception error)
    {
        if (Directory.Exists(path))
        {
            return "is a folder, not a file";
        }

        return File.Exists(path) ? Fault.FileCause(error) ?? "cannot be opened" : "there is no such file";
    }
}
