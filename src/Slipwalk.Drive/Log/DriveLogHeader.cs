using System.Text;
using System.Text.Json;

namespace Slipwalk.Drive;

/// <summary>The first line of a drive's log, in JSON. The ticks follow it, each of the same size.</summary>
/// <param name="Format">Of the log.</param>
/// <param name="Version">Of Slipwalk, whose controller gave the commands.</param>
/// <param name="Rate">Of the states, Hz.</param>
/// <param name="Patience">s.</param>
/// <param name="Motors">Their names, in the order of a tick's numbers.</param>
internal sealed record DriveLogHeader(int Format, string Version, double Rate, double Patience, string[] Motors)
{
    private const int PresentFormat = 1;

    /// <summary>A longer first line is none of ours, bytes.</summary>
    private const int LengthMax = 1 << 16;

    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    public static string PresentVersion { get; } = typeof(Scenario).Assembly.GetName().Version!.ToString(3);

    public static DriveLogHeader Of(DriveSetup setup) =>
        new(PresentFormat, PresentVersion, setup.Rate, setup.Patience, [.. setup.Model.MotorNames]);

    /// <summary>Reads it from the start of a log, and leaves the stream at the first tick.</summary>
    /// <exception cref="InputException">The file is no log that this version reads.</exception>
    public static DriveLogHeader Read(FileStream log)
    {
        var bytes = new byte[LengthMax];
        var length = bytes.AsSpan(0, log.ReadAtLeast(bytes, LengthMax, throwOnEndOfStream: false)).IndexOf((byte)'\n');
        var header = Parse(bytes.AsSpan(0, Math.Max(length, 0)))
            ?? throw new InputException(log.Name, 1, "this is not the first line of a drive's log");
        log.Position = length + 1;
        return header.Format == PresentFormat
            ? header
            : throw new InputException(log.Name, 1, $"this log needs Slipwalk {header.Version}, or a later one");
    }

    public void Write(Stream log) => log.Write(Encoding.UTF8.GetBytes(JsonSerializer.Serialize(this, Options) + "\n"));

    private static DriveLogHeader? Parse(ReadOnlySpan<byte> line)
    {
        try
        {
            return JsonSerializer.Deserialize<DriveLogHeader>(line, Options) is { Rate: > 0, Patience: > 0 } header
                ? header
                : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
