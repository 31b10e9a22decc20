namespace Slipwalk.Files;

internal enum RobotFormat
{
    Mjcf,
    Urdf,
}

/// <summary>What was understood of a robot's file.</summary>
/// <param name="Model">Its robot.</param>
/// <param name="Format">Its format.</param>
/// <param name="Files">All that were read: itself, then its includes and meshes.</param>
/// <param name="Remarks">What was left out or mended, each as "file:line: remark".</param>
/// <param name="Outfits">How to find what its bodies look like.</param>
internal sealed record RobotReading(
    RobotModel Model,
    RobotFormat Format,
    IReadOnlyList<string> Files,
    IReadOnlyList<string> Remarks,
    IReadOnlyList<Outfit> Outfits)
{
    /// <summary>Those of the remarks that may well be why it cannot walk.</summary>
    public IReadOnlyList<string> Suspects { get; init; } = [];

    /// <summary>The joints whose torque limits the file lacks, and ratings have supplied.</summary>
    public IReadOnlyList<string> RatedJoints { get; init; } = [];

    /// <summary>Reads the meshes that are only seen. That can take seconds, so only a page asks for it.</summary>
    public RobotLooks LoadLooks() => new LooksLoader(Files is [var own, ..] ? own : "").Load(Outfits);
}
