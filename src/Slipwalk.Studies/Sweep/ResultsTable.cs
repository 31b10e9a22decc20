namespace Slipwalk.Studies;

/// <summary>A sweep's results.csv: a row for each walk.</summary>
internal static class ResultsTable
{
    public static void Write(TextWriter csv, SweepPlan plan, IEnumerable<(int Run, WalkRow Row)> rows)
    {
        var keys = plan.Vary.Select(axis => Cell(axis.Key));
        csv.WriteLine(string.Join(',', ["run", "seed", .. keys, .. plan.Layout.Columns]));
        foreach (var (run, row) in rows)
        {
            var values = plan.Values(plan.Point(run)).Select(Cell);
            csv.WriteLine(string.Join(',', [Invariant($"{run},{plan.Seed(run)}"), .. values, .. row.Cells()]));
        }
    }

    private static string Cell(string text)
    {
        // A spreadsheet would run text that begins like a formula.
        var looksLikeFormula = text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] && Axis.Number(text) is null;
        if (looksLikeFormula)
        {
            text = $"'{text}";
        }

        var needsQuotes = text.Any(c => c is ',' or ';' or '"' || char.IsControl(c));
        return needsQuotes ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }
}
