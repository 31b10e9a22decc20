using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Serialization;

namespace Slipwalk.Studies;

/// <summary>
/// Which walks a sweep has, and in which order: every combination of values, the first key changing slowest, and
/// every seed at each. Shard I of N has runs I, I + N, I + 2N and so on. Its public properties are stored.
/// </summary>
internal sealed record SweepPlan
{
    /// <summary>Combinations of values. Each is checked before the first walk, and has its counts in memory.</summary>
    public const int PointsMax = 100_000;

    /// <summary>Walks. Their numbers fit an int with room to spare.</summary>
    public const int RunsMax = 100_000_000;

    /// <summary>Shards. A merge holds the plan of each.</summary>
    public const int ShardsMax = 100_000;

    private RowLayout? _layout;

    public required int Format { get; init; }

    /// <summary>The release that walked it. Another may walk differently.</summary>
    public required string Version { get; init; }

    public required string Name { get; init; }

    /// <summary>The scenario's path and the --set arguments as they were typed.</summary>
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

    /// <summary>Its robots. It is null, and is not stored, for the spring-mass model.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<RobotCopy>? Robots { get; init; }

    /// <summary>The version of MuJoCo, if any walk uses it. Another may simulate differently.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? MujocoVersion { get; init; }

    /// <summary>The names of its robots' motors, each once. It is null without robots, and in format 1.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Motors
    {
        get;
        init
        {
            field = value;
            _layout = null;
        }
    }

    /// <summary>Null in a sweep of an earlier release.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public SweepInput? Input { get; init; }

    internal RowLayout Layout => _layout ??= RowLayout.Of(hasModel: Robots is not null, Motors);

    /// <summary>The digests that a sweep of robots had in format 1, if this one was planned and not read.</summary>
    private (string Settings, RobotCopy[] Robots)? FirstDigests { get; init; }

    /// <summary>The digests of its robots as one text.</summary>
    internal string RobotDigests => string.Concat((Robots ?? []).Select(robot => robot.Digest));

    /// <summary>The release that is running.</summary>
    internal static string ThisVersion { get; } = typeof(Walk).Assembly.GetName().Version!.ToString(3);

    /// <summary>Whether another release walked it, so that this one must add no walk to it.</summary>
    internal bool IsOfAnotherVersion => Version != ThisVersion;

    internal int Points => Vary.Aggregate(1, (points, axis) => points * axis.Values.Count);

    /// <summary>The walks of this shard.</summary>
    internal int Count => (Points * Seeds - Shard + Shards - 1) / Shards;

    internal bool IsWithinLimits
    {
        get
        {
            // A double cannot overflow here. A damaged file may have null for an axis.
            var points = Vary.Aggregate(1.0, (product, axis) => product * (axis?.Values.Count ?? 0));
            var sizeFits = points is >= 1 and <= PointsMax && Seeds >= 1 && points * Seeds <= RunsMax;
            var shardFits = Shard >= 0 && Shard < Shards && Shards <= ShardsMax;
            return sizeFits && shardFits;
        }
    }

    /// <summary>Plans a whole sweep, and checks the scenario at each of its points.</summary>
    public static SweepPlan Create(
        ScenarioDocument document, string path, IReadOnlyList<Override> set, IReadOnlyList<Axis> vary, int seeds)
    {
        var plan = new SweepPlan
        {
            Format = SweepPlanFile.FirstFormat,
            Version = ThisVersion,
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
            var limits = Invariant($"{PointsMax:N0} combinations of values and {RunsMax:N0} walks");
            throw new InputException("--vary", null, $"a sweep may have at most {limits}");
        }

        if (vary.CountBy(axis => axis.Key).FirstOrDefault(count => count.Value > 1).Key is { } twice)
        {
            throw new InputException($"--vary {twice}", null, "this key is varied twice");
        }

        var first = plan.Resolve(document, point: 0).Scenario;
        return plan.WithDigests(document) with { Name = first.Name, FirstSeed = first.Seed };
    }

    /// <summary>This plan as the release that stored another would have made it.</summary>
    public SweepPlan AsMadeBy(SweepPlan stored)
    {
        var plan = this with { Version = stored.Version };
        return stored.Format == SweepPlanFile.FirstFormat && FirstDigests is var (settings, robots)
            ? plan with { Format = stored.Format, Settings = settings, Robots = robots, Motors = null }
            : plan;
    }

    /// <summary>How another sweep differs from this one, leaving aside which shard each is; null if not.</summary>
    public string? Difference(SweepPlan other) => other switch
    {
        _ when other.Terrain != Terrain && other.Scenario == Scenario && SameAxes(other) =>
            "a terrain file has changed",
        _ when other.Seeds != Seeds => Invariant($"it has {Verdict.Count(other.Seeds, "seed")}, not {Seeds:N0}"),
        _ when !SameAxes(other) => "it varies other keys or values",
        _ when other.Terrain != Terrain => "it has other terrain files",
        _ when other.Version != Version => $"Slipwalk {other.Version} ran it, not {Version}",
        _ when other.RobotDigests != RobotDigests => "it has another robot, or a robot's file has changed",
        _ when !(other.Motors ?? []).SequenceEqual(Motors ?? []) => "it has other motors",
        _ when other.Settings != Settings => "its scenario has other settings",
        _ when other.MujocoVersion != MujocoVersion => $"MuJoCo {other.MujocoVersion} ran it, not {MujocoVersion}",
        _ => null,
    };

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
            indices[i] = point % Vary[i].Values.Count;
            point /= Vary[i].Values.Count;
        }

        return indices;
    }

    public string[] Values(int point) => [.. Indices(point).Select((index, i) => Vary[i].Values[index])];

    /// <summary>KEY=VALUE for each varied key at a point.</summary>
    public IEnumerable<string> Assignments(int point) => Values(point).Select((value, i) => $"{Vary[i].Key}={value}");

    /// <summary>The same for a run, and then its seed.</summary>
    public IEnumerable<string> Particulars(int run) => Assignments(Point(run)).Append(Invariant($"seed={Seed(run)}"));

    public ResolvedScenario Resolve(ScenarioDocument document, int point, params Override[] last)
    {
        var set = Set.Select(change => Override.Parse(change, "--set "));
        var varied = Assignments(point).Select(change => Override.Parse(change, "--vary "));
        try
        {
            return document.Resolve(set.Concat(varied).Concat(last), mayLackRoute: true);
        }
        catch (InputException error) when (!Assignments(point).All(change => error.File == $"--vary {change}"))
        {
            // The key that is blamed may be at fault only together with the others' values.
            var values = string.Join(", ", Assignments(point));
            throw new InputException(error.File, error.Line, $"{error.Cause} (at {values})");
        }
    }

    private SweepPlan WithDigests(ScenarioDocument document)
    {
        using var settings = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        using var firstSettings = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        using var terrain = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        Dictionary<string, string> digests = [];
        OrderedDictionary<string, (string Path, string CopyName)[]> terrains = [];
        string? mujocoVersion = null;
        for (var point = 0; point < Points; point++)
        {
            var resolved = Resolve(document, point);
            mujocoVersion ??= (resolved.Scenario.Simulator as MujocoSimulator)?.Version;
            settings.AppendData(Encoding.UTF8.GetBytes(resolved.Toml));
            firstSettings.AppendData(Encoding.UTF8.GetBytes(resolved.Robot is null ? "" : resolved.FirstFormatToml));
            foreach (var file in resolved.Files)
            {
                terrains.TryAdd(file.Path, [.. file.PartsAs(TerrainCopy.Stem(terrains.Count))]);
                foreach (var (path, _) in file.Parts.Where(part => !digests.ContainsKey(part.Path)))
                {
                    digests[path] = TerrainCopy.DigestOf(path);
                    terrain.AppendData(Convert.FromHexString(digests[path]));
                }
            }
        }

        var robots = document.Robots;
        var copies = RobotCopy.Of(robots, robot => robot.Mjcf);
        var plan = this with
        {
            Settings = Convert.ToHexStringLower(settings.GetCurrentHash()),
            Terrain = Convert.ToHexStringLower(terrain.GetCurrentHash()),
            MujocoVersion = mujocoVersion,
            Input = SweepInput.Of(document, terrains.Values, copies, digests),
        };
        return robots.Count == 0 ? plan : plan with
        {
            Format = SweepPlanFile.Format,
            Robots = copies,
            Motors = [.. robots.SelectMany(robot => robot.Reading.Model.MotorNames).Distinct()],
            FirstDigests = (
                Convert.ToHexStringLower(firstSettings.GetCurrentHash()),
                RobotCopy.Of(robots, robot => robot.FirstFormatMjcf)),
        };
    }

    private bool SameAxes(SweepPlan other) =>
        Vary.Count == other.Vary.Count
        && Vary.Zip(other.Vary, (a, b) => a.Key == b.Key && a.Values.SequenceEqual(b.Values)).All(same => same);
}
