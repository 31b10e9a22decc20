namespace Slipwalk.Studies;

/// <summary>Writes a clip of each clean walk of a sweep. A sweep keeps no motion, so each is simulated again.</summary>
internal sealed class SweepExport
{
    private readonly string _folder;
    private readonly MotionExport _export;
    private readonly List<int> _runs;
    private int _done;

    /// <exception cref="InputException">The folder has no clean walk of a robot with a model.</exception>
    public SweepExport(string folder, MotionExport export, CancellationToken cancellation)
    {
        (_folder, _export) = (folder, export);
        var plan = SweepPlanFile.Read(Path.Combine(folder, SweepFolder.PlanName));
        if (plan.Robots is null)
        {
            throw new InputException(folder, null, "this sweeps the spring-mass model, which has no joints to export");
        }

        using var journal = new Journal(Path.Combine(folder, SweepFolder.JournalName), FileAccess.Read, plan.Layout);
        var slots = Enumerable.Range(0, plan.Count).Where(slot => journal.Read(slot, cancellation) is { Clean: true });
        (_runs, Walks) = ([.. slots.Select(plan.Run)], plan.Count);
        if (_runs.Count == 0)
        {
            throw new InputException(folder, null, "this sweep has no clean walk to export");
        }
    }

    /// <summary>All that the sweep has, clean or not.</summary>
    public int Walks { get; }

    public double Progress => (double)_done / _runs.Count;

    /// <summary>
    /// Writes run-N into a folder for each, all of them or none. Returns how many, and why any clean one was left out.
    /// </summary>
    public (int Written, List<string> Omissions) Write(string path, CancellationToken cancellation)
    {
        using var output = new OutputFolder(path, "export");
        List<string> omissions = [];
        foreach (var run in _runs)
        {
            var name = StoredWalk.FolderName(run);
            var (clip, omission) = ClipOf(run, cancellation);
            if (clip is null)
            {
                omissions.Add($"{name} was left out: {omission}.");
            }
            else
            {
                ClipFiles.Write(clip, _export.Format, name + ClipFiles.Extension(_export.Format), output.Create);
            }

            _done++;
        }

        if (omissions.Count == _runs.Count)
        {
            throw new InputException(_folder, null, $"no walk could be exported. {omissions[0]}");
        }

        output.Commit();
        return (_runs.Count - omissions.Count, omissions);
    }

    private (Clip? Clip, string Omission) ClipOf(int run, CancellationToken cancellation)
    {
        var scenario = new StoredWalk(_folder, run).Resolved.Scenario;
        var (take, walk) = Take.Of(scenario, cancellation);
        try
        {
            return walk.Clean ? (_export.ClipOf(take), "") : (null, "it is not clean when this release walks it");
        }
        catch (InputException error)
        {
            return (null, $"it {error.Cause}");
        }
    }
}
