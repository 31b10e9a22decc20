namespace Slipwalk.Drive;

/// <summary>
/// Gives a log's readings to a new controller, holds its commands against the log's, and shows the walk.
/// </summary>
internal sealed class DriveReplay
{
    private readonly string _path;
    private readonly DriveSetup _setup;
    private readonly string _version;
    private double _fellAt = double.PositiveInfinity;
    private LoggedRig? _rig;

    /// <param name="folder">The drive's.</param>
    /// <param name="given">Its scenario, if that is at hand with the robot's meshes; else the stored one.</param>
    /// <exception cref="InputException">The folder holds no drive that can be read.</exception>
    public DriveReplay(string folder, Scenario? given = null)
    {
        _path = Path.Combine(folder, DriveFolder.LogName);
        given ??= ScenarioDocument.Load(Path.Combine(folder, WalkFolder.ScenarioName)).Resolve([]).Scenario;
        var model = given.Robot.Model ?? throw new InputException(folder, null, "its scenario has no robot.file");
        using var log = new DriveLogReader(_path, model);
        (_setup, _version) = (new(given, log.Header.Rate, log.Header.Patience), log.Header.Version);

        var commands = Scan(log);
        var duration = Math.Clamp(log.Time, Require.DurationMin, Require.TimeMax);
        Scenario = (_setup.Scenario with { Commands = commands, Duration = duration }).WithFullGait();
        if (Ticks == 0)
        {
            throw new InputException(_path, null, "this log ends before its first reading");
        }
    }

    /// <summary>The drive's, with its duration and its pilot's commands.</summary>
    public Scenario Scenario { get; }

    /// <summary>The number of logged commands.</summary>
    public long Ticks { get; private set; }

    /// <summary>Whether <see cref="Run"/> gave every logged command again, to the bit.</summary>
    public bool IsFaithful => _rig is { Differences: 0 };

    /// <summary>A sentence on that.</summary>
    public string Comparison => IsFaithful
        ? $"Replayed, the controller gave the same {Verdict.Count(Ticks, "command")} as the log has."
        : Invariant($"Replayed, {_rig?.Differences:N0} of {Ticks:N0} commands differ from the log's, ")
            + Invariant($"the first at {_rig?.FirstDifference:0.000} s. The log is from Slipwalk {_version}, and this ")
            + $"is {DriveLogHeader.PresentVersion}. Another kind of machine or a changed file also does that.";

    public WalkSummary Run(IWalkObserver observer)
    {
        using var log = new DriveLogReader(_path, _setup.Model);
        var setup = new WalkSetup(Scenario);
        _rig = new(log, _setup.NewController(), setup, _fellAt);
        var loop = new WalkLoop(Scenario, setup, _rig, observer, isWatched: true);
        while (loop.Step())
        {
        }

        _rig.ReplayUntil(double.PositiveInfinity);
        return loop.Summary();
    }

    /// <summary>Finds the changes of pace, and a fall that no reset followed.</summary>
    private List<Steering> Scan(DriveLogReader log)
    {
        List<Steering> commands = [];
        for (Pace? last = null; log.Next(); Ticks++)
        {
            _fellAt = log.Tick.StopCause == StopCause.Fall ? Math.Min(_fellAt, log.Time) : double.PositiveInfinity;
            if (log.Tick.Pace is var pace && pace != last)
            {
                last = pace;
                commands.Add(new()
                {
                    Time = Math.Min(log.Time, Require.TimeMax),
                    Speed = pace.Speed,
                    LateralSpeed = pace.LateralSpeed,
                    TurnRateDeg = double.RadiansToDegrees(pace.TurnRate),
                    Stand = pace.Stands,
                });
            }
        }

        // They only draw the commanded speed, so a very long drive can spare some.
        return [.. commands.Chunk(commands.Count / Require.EntriesMax + 1).Select(chunk => chunk[^1])];
    }
}
