using static System.FormattableString;

namespace Slipwalk.Cli;

/// <summary>The folder of one sweep or shard: its plan, its finished walks, and in the end its results.</summary>
internal sealed class SweepFolder : IDisposable
{
    public const string PlanName = "sweep.json";
    public const string JournalName = "walks.bin";

    private readonly OutputFolder _folder;
    private readonly SweepPlan _plan;
    private readonly bool _withReport;

    /// <summary>Begins a sweep, or takes up the same one where it stopped.</summary>
    public SweepFolder(string path, SweepPlan plan, bool withReport)
    {
        (_plan, _withReport) = (plan, withReport);
        _folder = new(path, "sweep", withReport ? ["results.csv", "report.html"] : ["results.csv"]);
        try
        {
            if (!File.Exists(_folder[PlanName]))
            {
                _folder.RequireFree(JournalName);
                _folder.Keep(PlanName, plan.ToJson());
            }

            var stored = SweepPlan.Read(_folder[PlanName]);
            var shard = (stored.Shard, stored.Shards) == (plan.Shard, plan.Shards) ? null
                : stored.Shards == 1 ? "it is not a shard" : Invariant($"it is shard {stored.Shard}/{stored.Shards}, and each shard needs a folder of its own");
            if ((plan.Difference(stored) ?? shard) is { } difference)
            {
                throw new InputException(path, null, $"this holds a different sweep: {difference}. Choose another --out, or delete the folder");
            }

            Journal = new(_folder[JournalName], FileAccess.ReadWrite);
        }
        catch
        {
            _folder.Dispose();
            throw;
        }
    }

    public Journal Journal { get; }

    /// <summary>Writes the results, once every walk is in the journal, and prints them.</summary>
    public void Finish(Terminal terminal, CancellationToken cancellation)
    {
        var tally = new Tally(_plan, Rows);
        using (var csv = _folder.CreateText("results.csv"))
        {
            csv.WriteLine(string.Join(',', ["run", "seed", .. _plan.Vary.Select(axis => Cell(axis.Key)), .. WalkRow.Columns]));
            foreach (var (run, row) in Rows())
            {
                csv.WriteLine(string.Join(',', [Invariant($"{run},{_plan.Seed(run)}"), .. _plan.Values(_plan.Point(run)).Select(Cell), .. row.Cells()]));
            }
        }

        if (_withReport)
        {
            using var page = _folder.CreateText("report.html");
            SweepReport.Write(page, _plan, tally);
        }

        _folder.Commit();
        SweepSummary.Print(_plan, tally, terminal);
        terminal.Say($"Results are in {_folder["results.csv"]}{(_withReport ? $" and {_folder["report.html"]}" : "")}");

        IEnumerable<(int Run, WalkRow Row)> Rows() => Enumerable.Range(0, _plan.Count).Select(slot =>
        {
            cancellation.ThrowIfCancellationRequested();
            return (_plan.Run(slot), Journal.Read(slot) ?? throw new IOException($"{_folder[JournalName]} has lost a walk; run the command again"));
        });
    }

    public void Dispose()
    {
        Journal.Dispose();
        _folder.Dispose();
    }

    // A spreadsheet would run text that begins like a formula.
    private static string Cell(string text)
    {
        text = text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] && Axis.Number(text) is null ? $"'{text}" : text;
        return text.Any(c => c is ',' or ';' or '"' || char.IsControl(c)) ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }
}
