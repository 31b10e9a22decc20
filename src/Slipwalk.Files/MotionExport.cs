namespace Slipwalk.Files;

/// <summary>The formats of motion clips.</summary>
public enum MotionFormat
{
    /// <summary>The npz of Isaac Lab's AMP motions: every body's pose, w first, and its velocity.</summary>
    Amp,

    /// <summary>The CSV of Unitree's retargeted LAFAN1 set: the base's pose, w last, and the joints.</summary>
    Lafan,
}

/// <summary>
/// Writes a robot's walk as a motion clip, with its feet's contacts and the ground around it. A CSV has no room for
/// those, so they go beside it, into NAME.extras.npz. Files of those names are replaced, once the new ones are whole.
/// </summary>
public sealed record MotionExport
{
    /// <summary>Default: AMP.</summary>
    public MotionFormat Format { get; init; }

    /// <summary>Frames a second. Default 30; 1 to 10,000.</summary>
    public double Fps { get; init; } = 30;

    /// <summary>
    /// Whether to cut out the steadiest stride and close it to a loop. Its last frame is then its first, a stride on.
    /// </summary>
    public bool Cycle { get; init; }

    /// <summary>Simulates a scenario, and writes its walk however that ends.</summary>
    /// <exception cref="SettingException">A setting is out of range, or the robot has no model.</exception>
    /// <exception cref="InputException">The file cannot be written, or the walk has no stride to cut out.</exception>
    public WalkSummary Write(Scenario scenario, string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        Validate();
        var (take, summary) = Take.Of(scenario, CancellationToken.None);
        ClipFiles.Save(ClipOf(take), Format, path);
        return summary;
    }

    /// <summary>Writes the walk that a folder of results holds.</summary>
    /// <exception cref="SettingException">A setting is out of range.</exception>
    /// <exception cref="InputException">A path cannot be used, or the walk has no stride to cut out.</exception>
    public void Write(string folder, string path)
    {
        ArgumentNullException.ThrowIfNull(folder);
        ArgumentNullException.ThrowIfNull(path);
        WriteStored(folder, path);
    }

    /// <summary>The same. Returns the clip.</summary>
    internal Clip WriteStored(string folder, string path)
    {
        Validate();
        StoredTake.RequireNoResult(folder, path);
        var clip = ClipOf(StoredTake.Read(folder));
        ClipFiles.Save(clip, Format, path);
        return clip;
    }

    internal Clip ClipOf(Take take) => Cycle ? Stride.Loop(take, Fps) : Clip.Whole(take, Fps);

    internal void Validate()
    {
        Require.Defined("format", Format);
        Require.Within("fps", Fps, 1, 10_000);
    }
}
