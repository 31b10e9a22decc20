using Slipwalk.Files;

namespace Slipwalk.Native;

/// <summary>A whole walk, kept as the columns of trajectory.csv and steps.csv.</summary>
internal sealed class StoredWalk : IWalkObserver, IDisposable
{
    private const int RowsMax = 10_000_000;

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
            throw new RefusedException(Result.BadInput, $"the trajectory would have {rows} rows, and at most {RowsMax} are kept in memory; raise record_every");
        }

        (Trajectory, Steps) = (new(Columns.Trajectory, (int)rows), new(Columns.Steps, 64));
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
        if (_tick++ % _recordEvery == 0)
        {
            Columns.Fill(tick, _tickRow);
            Trajectory.Add(_tickRow);
        }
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
