using System.Globalization;
using System.Text;

namespace Slipwalk.Files;

/// <summary>
/// Streams a walk as trajectory.csv and steps.csv while it happens, without allocating. Numbers keep every bit. The
/// streams stay the caller's to flush and close.
/// </summary>
public sealed class ResultWriter : IWalkObserver
{
    /// <summary>Room for a cell, bytes: a double has at most 24 characters.</summary>
    private const int CellBytes = 32;

    private readonly Stream _trajectory;
    private readonly Stream _steps;
    private readonly int _recordEvery;
    private readonly double[] _tickRow = new double[Columns.Trajectory.Count];
    private readonly double[] _stepRow = new double[Columns.Steps.Count];
    private readonly byte[] _line = new byte[CellBytes * (Columns.Trajectory.Count + Columns.Steps.Count)];
    private long _tick;

    /// <summary>Writes both headers.</summary>
    /// <param name="scenario">The walk's scenario, for its <see cref="Scenario.RecordEvery"/>.</param>
    /// <param name="trajectory">Receives a row per recorded tick.</param>
    /// <param name="steps">Receives a row per touchdown.</param>
    public ResultWriter(Scenario scenario, Stream trajectory, Stream steps)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        ArgumentNullException.ThrowIfNull(trajectory);
        ArgumentNullException.ThrowIfNull(steps);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(scenario.RecordEvery);
        _trajectory = trajectory;
        _steps = steps;
        _recordEvery = scenario.RecordEvery;
        trajectory.Write(Encoding.UTF8.GetBytes(string.Join(',', Columns.Trajectory) + "\n"));
        steps.Write(Encoding.UTF8.GetBytes(string.Join(',', Columns.Steps) + "\n"));
    }

    /// <summary>The text of summary.json.</summary>
    public static string SummaryJson(Scenario scenario, WalkSummary summary)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        ArgumentNullException.ThrowIfNull(summary);
        return Json.Object(json =>
        {
            json.WriteNumber("format", Figures.Format);
            json.WriteString("name", scenario.Name);
            json.WriteString("outcome", Spelling.Of(summary.Outcome));
            foreach (var (name, value) in Figures.All)
            {
                json.WriteFigure(name, value(summary));
            }

            if (Concessions.KeyOf(summary.SlowedBy) is { } limit)
            {
                json.WriteString("slowed_by", limit);
            }

            foreach (var flag in Concessions.Flags(scenario, summary))
            {
                json.WriteBoolean(flag, true);
            }

            json.WriteStartObject("violations");
            foreach (var kind in ViolationKinds.Listed(scenario.Robot.Model is not null))
            {
                json.WriteNumber(Spelling.Of(kind), summary.Violations(kind));
            }

            json.WriteEndObject();
        });
    }

    /// <inheritdoc/>
    public void OnTick(in TickRecord tick)
    {
        if (_tick % _recordEvery == 0)
        {
            Columns.Fill(tick, _tickRow);
            Write(_trajectory, _tickRow, legColumn: -1);
        }

        _tick++;
    }

    /// <inheritdoc/>
    public void OnStep(in StepRecord record)
    {
        Columns.Fill(record, _stepRow);
        Write(_steps, _stepRow, Columns.StepLeg);
    }

    private static int WriteLeg(double side, Span<byte> cell)
    {
        var word = side == 0 ? "left"u8 : "right"u8;
        word.CopyTo(cell);
        return word.Length;
    }

    private static int WriteNumber(double value, Span<byte> cell)
    {
        // Adding zero turns -0 into 0.
        (value + 0.0).TryFormat(cell, out var written, default, CultureInfo.InvariantCulture);
        return written;
    }

    private void Write(Stream stream, double[] row, int legColumn)
    {
        var length = 0;
        for (var i = 0; i < row.Length; i++)
        {
            var cell = _line.AsSpan(length);
            length += i == legColumn ? WriteLeg(row[i], cell) : WriteNumber(row[i], cell);
            _line[length++] = (byte)(i + 1 < row.Length ? ',' : '\n');
        }

        stream.Write(_line, 0, length);
    }
}
