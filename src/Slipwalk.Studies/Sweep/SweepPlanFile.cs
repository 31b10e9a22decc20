using System.Text.Json;
using System.Text.Json.Serialization;

namespace Slipwalk.Studies;

/// <summary>sweep.json: a <see cref="SweepPlan"/> as it is stored.</summary>
internal static partial class SweepPlanFile
{
    /// <summary>The latest format, in which a robot's walks have their motors' figures.</summary>
    public const int Format = 2;

    /// <summary>The format before, which a sweep of the spring-mass model still has.</summary>
    public const int FirstFormat = 1;

    /// <summary>The largest file that is read. It has room for the longest axis and scenario.</summary>
    private const int BytesMax = 48 << 20;

    public static string ToJson(SweepPlan plan) => JsonSerializer.Serialize(plan, Schema.Default.SweepPlan) + "\n";

    public static SweepPlan Read(string path)
    {
        try
        {
            var json = JsonElement.Parse(InputFile.ReadAll(path, BytesMax));
            if (IsOfALaterFormat(json))
            {
                throw new InputException(path, null, "a later version of Slipwalk wrote this; update Slipwalk");
            }

            var plan = json.Deserialize(Schema.Default.SweepPlan);
            var isSound = plan is { IsWithinLimits: true } && RobotCopy.AreSound(plan.Robots ?? [])
                && (plan.Motors ?? []).All(name => name is not null)
                && plan.Input?.IsSound(plan.Robots ?? []) != false;
            return isSound ? plan! : throw Damaged(path);
        }
        catch (JsonException)
        {
            throw Damaged(path);
        }
    }

    private static bool IsOfALaterFormat(JsonElement json) =>
        json.ValueKind == JsonValueKind.Object
        && json.TryGetProperty("format", out var format)
        && format.ValueKind == JsonValueKind.Number
        && format.GetDouble() > Format;

    private static InputException Damaged(string path) =>
        new(path, null, "this is damaged, or slipwalk did not write it");

    [JsonSourceGenerationOptions(
        PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
        WriteIndented = true,
        NewLine = "\n",
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true)]
    [JsonSerializable(typeof(SweepPlan))]
    private sealed partial class Schema : JsonSerializerContext;
}
