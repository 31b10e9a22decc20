using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using static System.FormattableString;

namespace Slipwalk.Cli;

/// <summary>
/// Which walks a sweep has, and in which order: every combination of values, the first key changing slowest, and
/// every seed at each. Shard I of N has runs I, I + N, I + 2N and so on. It is stored as sweep.json.
/// </summary>
internal sealed record SweepPlan
{
    public const int PointsMax = 100_000;
    public const int RunsMax = 100_000_000;
    public const int ShardsMax = 100_000;

    private const int CurrentFormat = 1;
    private const int BytesMax = 16 << 20;

    public required int Format { get; init; }

    /// <summary>The release that walked it. Another may walk differently.</summary>
    public required string Version { get; init; }

    public required string Name { get; init; }

    /// <summary>The scenario's path and the --set arguments as they were typed, for replaying a walk.</summary>
    public required string Scenario { get; init; }

    public required IReadOnlyList<string> Set { get; init; }

    public required IReadOnlyList<Axis> Vary { get; init; }

    public required long FirstSeed { get; init; }

    public required int Seeds { get; init; }

    /// <summary>A digest of every point's settings, with the defaults filled in.</summary>
    public required string Settings { get; init; }

    /// <summary>A digest of the terrain files.</summary>
    public required string Terrain { get; init; }

    public required int Shard { get; init; }

    public required int Shards { get; init; }

    internal int Points => Vary.Aggregate(1, (points, axis) => points * axis.Values.Count);

    /// <summary>The walks of this shard.</summary>
    internal int Count => (Points * Seeds - Shard + Shards - 1) / Shards;

    private bool IsWithinLimits => Vary.Aggregate(1.0, (points, axis) => points * (axis?.Values.Count ?? 0)) is >= 1 and <= PointsMax and var points
        && Seeds >= 1 && points * Seeds <= RunsMax && Shard >= 0 && Shard < Shards && Shards <= ShardsMax;

    /// <summary>Plans a whole sweep, and checks the scenario at each of its points.</summary>
    public static SweepPlan Create(ScenarioDocument document, string path, IReadOnlyList<Override> set, IReadOnlyList<Axis> vary, int seeds)
    {
        var plan = new SweepPlan
        {
            Format = CurrentFormat,
            Version = typeof(Walk).Assembly.GetName().Version!.ToString(3),
            Name = "",
            Scenario = path,
            Set = [.. set.Select(change => $"{change.Key}={change.Value}")],
            Vary = vary,
            FirstSeed = 0,
            Seeds = seeds,
            Settings = "",
            Terrain = "",
            Shard = 0,
            Shards = 1,
        };
        if (!plan.IsWithinLimits)
        {
            throw new InputException("--vary", null, Invariant($"a sweep may have at most {PointsMax:N0} combinations of values and {RunsMax:N0} walks"));
        }

        if (vary.CountBy(axis => axis.Key).FirstOrDefault(count => count.Value > 1).Key is { } twice)
        {
            throw new InputException($"--vary {twice}", null, "this key is varied twice");
        }

        using IncrementalHash settings = IncrementalHash.CreateHash(HashAlgorithmName.SHA256), terrain = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        HashSet<string> read = [];
        for (var point = 0; point < plan.Points; point++)
        {
            var resolved = plan.Resolve(document, point);
            plan = point == 0 ? plan with { Name = resolved.Scenario.Name, FirstSeed = resolved.Scenario.Seed } : plan;
            settings.AppendData(Encoding.UTF8.GetBytes(resolved.Toml));
            foreach (var file in resolved.Files.Where(file => read.Add(file.Path)))
            {
                using var stream = new FileStream(file.Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
                terrain.AppendData(SHA256.HashData(stream));
            }
        }

        return plan with { Settings = Convert.ToHexStringLower(settings.GetCurrentHash()), Terrain = Convert.ToHexStringLower(terrain.GetCurrentHash()) };
    }

    public static SweepPlan Read(string path)
    {
        try
        {
            var json = JsonElement.Parse(InputFile.ReadAll(path, BytesMax));
            if (json.ValueKind == JsonValueKind.Object && json.TryGetProperty("format", out var format) && format.ValueKind == JsonValueKind.Number && format.GetDouble() > CurrentFormat)
            {
                throw new InputException(path, null, "a later version of Slipwalk wrote this; update Slipwalk");
            }

            return json.Deserialize(SweepJson.Default.SweepPlan) is { IsWithinLimits: true } plan ? plan : throw new JsonException();
        }
        catch (JsonException)
        {
            throw new InputException(path, null, "this is damaged, or slipwalk did not write it");
        }
    }

    public string ToJson() => JsonSerializer.Serialize(this, SweepJson.Default.SweepPlan) + "\n";

    /// <summary>How another sweep differs from this one, leaving aside which shard each is; null if it does not.</summary>
    public string? Difference(SweepPlan other) =>
        other.Terrain != Terrain && other.Scenario == Scenario && SameAxes(other) ? "a terrain file has changed"
        : other.Seeds != Seeds ? $"it has {Verdict.Count(other.Seeds, "seed")}, not {Seeds.ToString("N0", CultureInfo.InvariantCulture)}"
        : !SameAxes(other) ? "it varies other keys or values"
        : other.Terrain != Terrain ? "it has other terrain files"
        : other.Version != Version ? $"Slipwalk {other.Version} ran it, not {Version}"
        : other.Settings != Settings ? "its scenario has other settings"
        : null;

    /// <summary>The run that is this shard's walk number <paramref name="slot"/>.</summary>
    public int Run(int slot) => slot * Shards + Shard;

    public long Seed(int run) => FirstSeed + run % Seeds;

    public int Point(int run) => run / Seeds;

    /// <summary>Which value each key has at a point.</summary>
    public int[] Indices(int point)
    {
        var indices = new int[Vary.Count];
        for (var i = Vary.Count - 1; i >= 0; i--)
        {
            (point, indices[i]) = Math.DivRem(point, Vary[i].Values.Count);
        }

        return indices;
    }

    public string[] Values(int point) => [.. Indices(point).Select((index, i) => Vary[i].Values[index])];

    public ResolvedScenario Resolve(ScenarioDocument document, int point) =>
        document.Resolve(Set.Select(change => Override.Parse(change, "--set ")).Concat(Assignments(point).Select(change => Override.Parse(change, "--vary "))));

    /// <summary>The command that repeats one walk, quoted for a POSIX shell.</summary>
    public string Replay(int run)
    {
        var changes = Set.Where(change => !change.StartsWith("seed=", StringComparison.Ordinal)).Concat(Assignments(Point(run))).Append(Invariant($"seed={Seed(run)}"));
        return string.Join(' ', ["slipwalk", "run", Shell.Path(Scenario), .. changes.Select(change => $"--set {Shell.Quote(change)}")]);
    }

    private bool SameAxes(SweepPlan other) => Vary.Count == other.Vary.Count && Vary.Zip(other.Vary).All(pair => pair.First.Key == pair.Second.Key && pair.First.Values.SequenceEqual(pair.Second.Values));

    private IEnumerable<string> Assignments(int point) => Values(point).Select((value, i) => $"{Vary[i].Key}={value}");
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower, WriteIndented = true, NewLine = "\n", RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(SweepPlan))]
internal sealed partial class SweepJson : JsonSerializerContext;
