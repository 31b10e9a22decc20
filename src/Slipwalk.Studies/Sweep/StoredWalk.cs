namespace Slipwalk.Studies;

/// <summary>One walk of a sweep's folder: the scenario that repeats it, and what the sweep found.</summary>
internal sealed class StoredWalk
{
    private readonly string _folder;
    private readonly SweepPlan _plan;
    private readonly WalkRow? _row;

    /// <param name="folder">A sweep's or a shard's. It is only read.</param>
    /// <param name="run">The walk's number in results.csv.</param>
    /// <exception cref="InputException">It has no such walk, or no longer what it takes to repeat it.</exception>
    public StoredWalk(string folder, int run)
    {
        var planPath = Path.Combine(folder, SweepFolder.PlanName);
        if (!File.Exists(planPath))
        {
            throw new InputException(folder, null, $"this is no sweep's folder: it has no {SweepFolder.PlanName}");
        }

        _folder = folder;
        _plan = SweepPlanFile.Read(planPath);
        var runs = _plan.Points * _plan.Seeds;
        if (run < 0 || run >= runs)
        {
            var cause = Invariant($"this sweep has no run {run}; its runs are 0 to {runs - 1}");
            throw new InputException(folder, null, cause);
        }

        var document = _plan.Input is { } input ? FromCopies(input, planPath) : FromOriginals();
        Resolved = _plan.Resolve(document, _plan.Point(run), Override.Parse(Invariant($"seed={_plan.Seed(run)}")));
        Resolved.Scenario.Validate();
        Description = Invariant($"Run {run} of the sweep: {string.Join(", ", _plan.Particulars(run))}.");
        _row = ReadRow(run);
    }

    public ResolvedScenario Resolved { get; }

    /// <summary>A sentence on which walk it is.</summary>
    public string Description { get; }

    /// <summary>The folder, inside the sweep's, that a run's replay gets unless it is given another.</summary>
    public static string FolderName(int run) => Invariant($"run-{run}");

    /// <summary>The command that repeats a walk, quoted for this system's shell.</summary>
    public static string Command(string folder, int run) => Invariant($"slipwalk replay {Shell.Path(folder)} {run}");

    /// <summary>A sentence if a walk differs in any figure from the one that the sweep stored; else null.</summary>
    public string? Difference(WalkSummary walk)
    {
        if (_row is null || _row.Values.SequenceEqual(WalkRow.Of(_plan.Layout, walk).Values))
        {
            return null;
        }

        var why = SweepWords.OtherVersion(_plan) ?? "Another kind of machine or version of MuJoCo may have made that.";
        return $"This walk differs from the sweep's ({SweepWords.WhatHappened(_plan.Layout, new(0, _row))}). {why}";
    }

    private ScenarioDocument FromCopies(SweepInput input, string planPath)
    {
        var robots = (_plan.Robots ?? []).ToDictionary(robot => robot.File, PathOf);
        var terrains = input.Terrains.ToDictionary(copy => copy.File, copy => copy.FindIn(_folder) ?? Lost(copy.File));
        var paths = robots.Concat(terrains).ToDictionary();
        var standIns = input.Files.ToDictionary(named => named.Key, named => paths[named.Value]);
        return new(input.Text, $"{_plan.Scenario} as {planPath} holds it", new FileFinder(_folder, standIns));

        string PathOf(RobotCopy robot) =>
            robot.MatchesSource() ? robot.Source
            : robot.ReadFrom(_folder) is null ? Lost(robot.File)
            : Path.Combine(_folder, robot.File);

        string Lost(string file) => throw new InputException(
            Path.Combine(_folder, file), null, "this is missing or has changed, so the walk cannot be repeated");
    }

    /// <summary>An earlier release kept only digests of its input, which tell whether the files still serve.</summary>
    private ScenarioDocument FromOriginals()
    {
        if (!File.Exists(_plan.Scenario))
        {
            throw Refusal($"there is no {_plan.Scenario} here; run this in the folder where the sweep was started");
        }

        var document = ScenarioDocument.Load(_plan.Scenario);
        var set = _plan.Set.Select(change => Override.Parse(change, "--set ")).ToList();
        var present = SweepPlan.Create(document, _plan.Scenario, set, _plan.Vary, _plan.Seeds).AsMadeBy(_plan);
        return present.Difference(_plan) is { } difference
            ? throw Refusal($"{_plan.Scenario} no longer gives this sweep: {difference}")
            : document;

        InputException Refusal(string cause) => new(_folder, null, $"this keeps no copy of its scenario, and {cause}");
    }

    /// <summary>Null if the walk is still to do, or is another shard's.</summary>
    private WalkRow? ReadRow(int run)
    {
        var path = Path.Combine(_folder, SweepFolder.JournalName);
        if (run % _plan.Shards != _plan.Shard || !File.Exists(path))
        {
            return null;
        }

        using var journal = new Journal(path, FileAccess.Read, _plan.Layout);
        return journal.Read(run / _plan.Shards, CancellationToken.None);
    }
}
