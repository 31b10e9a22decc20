using System.Text.Json.Serialization;

namespace Slipwalk.Pages;

/// <summary>
/// The data of a walk's page, as walk.js reads it. The C library writes it too, so it takes no reflection.
/// </summary>
internal sealed partial record WalkData(
    TraceData Trace,
    RobotData? Robot,
    WalkData.Portrait Forward,
    WalkData.Portrait? Lateral,
    IReadOnlyList<Waypoint> Waypoints,
    IEnumerable<Timeline.Moment> Moments,
    string? Causes,
    double? OpenAt)
{
    /// <summary>The same text as <see cref="Page.Json"/> would give.</summary>
    public string ToJson() => System.Text.Json.JsonSerializer.Serialize(this, Schema.Default.WalkData);

    /// <summary>What a phase portrait has besides the walk.</summary>
    internal sealed record Portrait(HlipFigure Hlip, InvariantSet? Sets);

    [JsonSourceGenerationOptions(
        PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals)]
    [JsonSerializable(typeof(WalkData))]
    private sealed partial class Schema : JsonSerializerContext;
}
