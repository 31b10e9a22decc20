using System.Globalization;

namespace Slipwalk.Cli;

/// <summary>What a sweep keeps of one walk, as numbers in the order that walks.bin stores them. A missing figure is NaN.</summary>
internal sealed class WalkRow(double[] values)
{
    private const int Fell = -2;
    private const int Nothing = -1;

    private static readonly ViolationKind[] Kinds = Enum.GetValues<ViolationKind>();

    /// <summary>The columns of results.csv that follow the varied keys.</summary>
    public static IReadOnlyList<string> Columns { get; } = ["outcome", .. Figures.All.Select(figure => figure.Name), .. Kinds.Select(Spelling.Of), "cause"];

    /// <summary>What can go wrong first.</summary>
    public static IReadOnlyList<string> Causes { get; } = [.. Kinds.Select(Spelling.Of), "fell"];

    private static Dictionary<string, int> Index { get; } = Columns.Index().ToDictionary(column => column.Item, column => column.Index);

    public double[] Values => values;

    public Outcome Outcome => (Outcome)values[0];

    public bool Clean => this["clean"] == 1;

    /// <summary>The first violation, or the fall if there was none, as an index into <see cref="Causes"/>; null for a clean walk.</summary>
    public int? Cause => values[^1] switch { Nothing => null, Fell => Kinds.Length, var kind => (int)kind };

    public double Violations => Kinds.Sum(kind => this[Causes[(int)kind]]);

    public double this[string column] => values[Index[column]];

    public static WalkRow Of(WalkSummary walk) => new(
    [
        (int)walk.Outcome,
        .. Figures.All.Select(figure => figure.Value(walk) is { } value ? Convert.ToDouble(value, CultureInfo.InvariantCulture) : double.NaN),
        .. Kinds.Select(kind => (double)walk.Violations(kind)),
        (int?)walk.FirstViolation?.Kind ?? (walk.Outcome == Outcome.Fell ? Fell : Nothing),
    ]);

    public IEnumerable<string> Cells() =>
        [Spelling.Of(Outcome), .. values[1..^1].Select(value => double.IsFinite(value) ? (value + 0.0).ToString(CultureInfo.InvariantCulture) : ""), Cause is { } cause ? Causes[cause] : ""];
}
