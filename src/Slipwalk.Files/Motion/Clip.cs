namespace Slipwalk.Files;

/// <summary>A robot's motion in evenly spaced frames.</summary>
/// <param name="Take">What it was cut from.</param>
/// <param name="Fps">Frames a second.</param>
/// <param name="Frames">At least one. Each has its time in the take.</param>
internal sealed record Clip(Take Take, double Fps, Still[] Frames)
{
    /// <summary>Keeps a last frame that only a rounding error puts beyond the take's end.</summary>
    private const double Rounding = 1e-6;

    /// <summary>The hinges and slides, as indices of the model's joints. Neither format has ball joints.</summary>
    public int[] Joints { get; } =
        [.. Take.Model.Parts.Joints.Index().Where(joint => joint.Item.IsScalar).Select(joint => joint.Index)];

    public static Clip Whole(Take take, double fps)
    {
        var (start, end) = (take.Stills[0].Time, take.Stills[^1].Time);
        return Sample(take, fps, start, 1 / fps, Math.Floor((end - start) * fps + Rounding) + 1);
    }

    /// <summary>A number of frames, from a time on and an interval apart in the take, s.</summary>
    /// <exception cref="InputException">They are too many.</exception>
    public static Clip Sample(Take take, double fps, double start, double interval, double count) =>
        count <= Take.StillsMax
            ? new(take, fps, [.. Enumerable.Range(0, (int)count).Select(frame => take.At(start + frame * interval))])
            : throw new InputException(
                take.Source, null, Invariant($"would have over {Take.StillsMax:N0} frames; lower the frame rate"));
}
