using System.Globalization;

namespace Slipwalk.Studies;

/// <summary>
/// What a sweep keeps of one walk, as numbers in the order that walks.bin stores them. A missing figure is NaN.
/// </summary>
internal sealed class WalkRow(double[] values)
{
    // The last number is the first violation's kind, or one of these.
    private const int Fell = -2;
    private const int Nothing = -1;

    private static readonly ViolationKind[] Kinds = Enum.GetValues<ViolationKind>();

    /// <summary>The columns of results.csv that follow the varied keys.</summary>
    public static IReadOnlyList<string> Columns { get; } =
        ["outcome", .. Figures.All.Select(figure => figure.Name), .. Kinds.Select(Spelling.Of), "cause"];

    /// <summary>What can go wrong first.</summary>
    public static IReadOnlyList<string> Causes { get; } = [.. Kinds.Select(Spelling.Of), "fell"];

    private static Dictionary<string, int> Index { get; } =
        Columns.Index().ToDictionary(column => column.Item, column => column.Index);

    public double[] Values => values;

    public Outcome Outcome => (Outcome)values[0];

    public bool Clean => this["clean"] == 1;

    public bool SafeStop => this["safe_stop"] == 1;

    public double Time => this["time"];

    public double Distance => this["distance"];

    public double ForceMax => this["force_max"];

    public double Violations => Kinds.Sum(kind => this[Causes[(int)kind]]);

    /// <summary>
    /// The first violation, or the fall if there was none, as an index into <see cref="Causes"/>; null if clean.
    /// </summary>
    public int? Cause => values[^1] switch
    {
        Nothing => null,
        Fell => Kinds.Length,
        var kind => (int)kind,
    };

    private double this[string column] => values[Index[column]];

    public static WalkRow Of(WalkSummary walk)
    {
        var figures = Figures.All.Select(figure => AsNumber(figure.Value(walk)));
        var violations = Kinds.Select(kind => (double)walk.Violations(kind));
        var cause = walk switch
        {
            { FirstViolation: { } first } => (int)first.Kind,
            { Outcome: Outcome.Fell } => Fell,
            _ => Nothing,
        };
        return new([(int)walk.Outcome, .. figures, .. violations, cause]);
    }

    public IEnumerable<string> Cells()
    {
        var cause = Cause is { } index ? Causes[index] : "";
        return [Spelling.Of(Outcome), .. values[1..^1].Select(Cell), cause];
    }

    private static double AsNumber(object? figure) =>
        figure is null ? double.NaN : Convert.ToDouble(figure, CultureInfo.InvariantCulture);

    // Adding zero turns -0 into 0.
    private static string Cell(double value) =>
        double.IsFinite(value) ? (value + 0.0).ToString(CultureInfo.InvariantCulture) : "";
}
