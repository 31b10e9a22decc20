namespace Slipwalk.Pages;

/// <summary>Writes the results of one walk into a folder, all of them or none.</summary>
internal sealed class WalkFolder : IDisposable
{
    public const string ScenarioName = "scenario.toml";

    private const string SummaryName = "summary.json";
    private const string ReportName = "report.html";

    private const string Heading =
        "# Every setting of the walk in this folder. \"slipwalk run scenario.toml\" repeats it exactly";

    private readonly OutputFolder _folder;
    private readonly Scenario _scenario;
    private readonly bool _withReport;

    /// <summary>Claims a folder for the walk of a scenario.</summary>
    /// <exception cref="InputException">It cannot be written, or holds someone else's files of these names.</exception>
    public WalkFolder(string path, Scenario scenario, bool withReport)
    {
        _scenario = scenario.WithFullGait();
        _withReport = withReport;
        _folder = new(path, "run", withReport ? [SummaryName, ReportName] : [SummaryName]);
    }

    public string ReportPath => _folder[ReportName];

    /// <summary>Gives it all that it takes to repeat the walk, as far as that came from files.</summary>
    public void StoreInput(ResolvedScenario? resolved)
    {
        var condition = _scenario.Robot.Model is null ? "" : ",\n# if the built-in controller walked it";
        PutInput(resolved, $"{Heading}{condition}.\n", _folder.Write, _folder.Copy);
    }

    /// <summary>Writes the same at once and for good, with another heading. No later results replace it.</summary>
    public void KeepInput(ResolvedScenario resolved, string heading) =>
        PutInput(resolved, heading, _folder.Keep, _folder.KeepCopy);

    /// <summary>Writes the results of a walk, and replaces the folder's earlier ones.</summary>
    /// <param name="walk">Shows the walk to an observer, and sums it up.</param>
    /// <param name="cancellation">Leaves the earlier results as they were.</param>
    public WalkSummary Store(Func<IWalkObserver, WalkSummary> walk, CancellationToken cancellation = default)
    {
        var report = _withReport ? new WalkReport(_scenario) : null;
        var summary = WriteTables(writer => walk(new Observers(writer, report)));
        if (report is not null)
        {
            using var page = _folder.CreateText(ReportName);
            report.Write(page, summary, _scenario.Robot.Model is { } model ? RobotFile.LooksOf(model) : null);
        }

        _folder.Write(SummaryName, ResultWriter.SummaryJson(_scenario, summary));
        cancellation.ThrowIfCancellationRequested();
        _folder.Commit();
        return summary;
    }

    public void Dispose() => _folder.Dispose();

    private void PutInput(
        ResolvedScenario? resolved, string heading, Action<string, string> write, Action<string, string> copy)
    {
        if (resolved is not null)
        {
            write(ScenarioName, heading + resolved.TomlOf(_scenario));
        }

        if (_scenario.Robot.Model is { } model)
        {
            write(ModelFile.CopyName, resolved?.Robot?.Mjcf ?? MjcfWriter.Write(model));
        }

        foreach (var (source, copyName) in resolved?.Files.SelectMany(file => file.Parts) ?? [])
        {
            copy(source, copyName);
        }
    }

    private WalkSummary WriteTables(Func<ResultWriter, WalkSummary> walk)
    {
        using var trajectory = _folder.Create("trajectory.csv");
        using var steps = _folder.Create("steps.csv");
        using var joints = _scenario.Robot.Model is null ? null : _folder.Create("joints.csv");
        return walk(joints is null ? new(_scenario, trajectory, steps) : new(_scenario, trajectory, steps, joints));
    }
}
