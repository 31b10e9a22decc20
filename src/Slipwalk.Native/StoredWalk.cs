using Slipwalk.Files;

namespace Slipwalk.Native;

/// <summary>A whole walk, kept as the columns of trajectory.csv and steps.csv.</summary>
internal sealed class StoredWalk : IWalkObserver, IDisposable
{
    /// <summary>The trajectory's rows: a few gigabytes, and nearly three hours at 1 kHz.</summary>
    private const int RowsMax = 10_000_000;

    /// <summary>The steps that there is room for at first: about half a minute's.</summary>
    private const int StepsExpected = 64;

    private readonly double[] _tickRow = new double[Columns.Trajectory.Count];
    private readonly double[] _stepRow = new double[Columns.Steps.Count];
    private readonly int _recordEvery;
    private long _tick;

    public StoredWalk(Scenario scenario)
    {
        _recordEvery = scenario.RecordEvery;
        var rows = (long)Math.Round(scenario.Duration * scenario.ControlRate) / _recordEvery + 1;
        if (rows > RowsMax)
        {
            var cause = $"the trajectory would have {rows} rows, and at most {RowsMax} are kept in memory";
            throw new RefusedException(Result.BadInput, $"{cause}; raise record_every");
        }

        Trajectory = new(Columns.Trajectory, (int)rows);
        Steps = new(Columns.Steps, StepsExpected);
        try
        {
            Summary = new Walk(scenario, this).Run();
            Trajectory.Finish();
            Steps.Finish();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public WalkSummary Summary { get; }

    public ColumnStore Trajectory { get; }

    public ColumnStore Steps { get; }

    public void OnTick(in TickRecord tick)
    {
        if (_tick % _recordEvery == 0)
        {
            Columns.Fill(tick, _tickRow);
            Trajectory.Add(_tickRow);
        }

        _tick++;
    }

    public void OnStep(in StepRecord record)
    {
        Columns.Fill(record, _stepRow);
        Steps.Add(_stepRow);
    }

    public void Dispose()
    {
        Trajectory.Dispose();
        Steps.Dispose();
    }
}
