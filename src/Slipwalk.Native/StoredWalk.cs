using Slipwalk.Files;

namespace Slipwalk.Native;

/// <summary>A whole walk, kept as the columns of trajectory.csv, steps.csv and joints.csv.</summary>
internal sealed class StoredWalk : IWalkObserver, ISummed, IDisposable
{
    /// <summary>The numbers that are kept: two gigabytes, or 10,000,000 rows of the spring-mass model.</summary>
    private const int NumbersMax = 240_000_000;

    /// <summary>The steps that there is room for at first: about half a minute's.</summary>
    private const int StepsExpected = 64;

    private readonly double[] _tickRow = new double[Columns.Trajectory.Count];
    private readonly double[] _stepRow = new double[Columns.Steps.Count];
    private readonly double[] _jointRow;
    private readonly int _recordEvery;
    private long _tick;

    public StoredWalk(Scenario scenario)
    {
        _recordEvery = scenario.RecordEvery;
        var jointColumns = scenario.Robot.Model is { } model ? JointColumns.Of(model) : [];
        _jointRow = new double[jointColumns.Count];
        var rowsMax = NumbersMax / (_tickRow.Length + _jointRow.Length);
        var rows = (long)Math.Round(scenario.Duration * scenario.ControlRate) / _recordEvery + 1;
        if (rows > rowsMax)
        {
            var cause = $"the trajectory would have {rows} rows, and at most {rowsMax} are kept in memory";
            throw new RefusedException(Result.BadInput, $"{cause}; raise record_every");
        }

        Trajectory = new(Columns.Trajectory, (int)rows);
        Steps = new(Columns.Steps, StepsExpected);
        Joints = new(jointColumns, (int)rows);
        try
        {
            Summary = (scenario, new Walk(scenario, this).Run());
            Trajectory.Finish();
            Steps.Finish();
            Joints.Finish();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public (Scenario Scenario, WalkSummary Walk) Summary { get; }

    public ColumnStore Trajectory { get; }

    public ColumnStore Steps { get; }

    /// <summary>It is empty for the spring-mass model.</summary>
    public ColumnStore Joints { get; }

    public void OnTick(in TickRecord tick)
    {
        if (_tick % _recordEvery == 0)
        {
            Columns.Fill(tick, _tickRow);
            Trajectory.Add(_tickRow);
            if (tick.Joints is not null)
            {
                JointColumns.Fill(tick.State.Time, tick.Joints, _jointRow);
                Joints.Add(_jointRow);
            }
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
        Joints.Dispose();
    }
}
