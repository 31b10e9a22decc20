using System.Globalization;
using System.Text.Json;
using Microsoft.Playwright;

namespace Slipwalk.SystemTests;

/// <summary>A saved video or still, as FFmpeg decodes it.</summary>
internal sealed record Video(JsonElement Stream, byte[][] Frames)
{
    private const int PixelBytes = 3;

    public int Width => Stream.GetProperty("width").GetInt32();

    public int Height => Stream.GetProperty("height").GetInt32();

    public double Duration => double.Parse(this["duration"], CultureInfo.InvariantCulture);

    public string this[string name] => Stream.GetProperty(name).GetString()!;

    /// <summary>Any fault in the file fails the test.</summary>
    public static async Task<Video> Read(IDownload download)
    {
        using var place = new Workplace();
        var file = place[download.SuggestedFilename];
        await download.SaveAsAsync(file);
        var probe = await place.Run("ffprobe", "-v", "error", "-show_streams", "-of", "json", file);
        await place.Run("ffmpeg", "-xerror", "-i", file, "-f", "rawvideo", "-pix_fmt", "rgb24", "frames");
        var video = new Video(Assert.Single(JsonElement.Parse(probe).GetProperty("streams").EnumerateArray()), []);
        var bytes = await File.ReadAllBytesAsync(place["frames"]);
        return video with { Frames = [.. bytes.Chunk(PixelBytes * video.Width * video.Height)] };
    }

    /// <summary>The mean difference of two pictures' colours, out of 255.</summary>
    public static double Difference(byte[] one, byte[] other) => one.Zip(other, (a, b) => Math.Abs(a - b)).Average();

    /// <summary>The rows in which a frame has a pixel whose red, green and blue meet a condition.</summary>
    public int[] Rows(byte[] frame, Func<int, int, int, bool> holds) =>
    [
        .. Enumerable.Range(0, Width * Height)
            .Where(i => holds(frame[PixelBytes * i], frame[PixelBytes * i + 1], frame[PixelBytes * i + 2]))
            .Select(i => i / Width)
            .Distinct(),
    ];
}
