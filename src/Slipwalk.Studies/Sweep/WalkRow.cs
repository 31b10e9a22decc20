using System.Globalization;

namespace Slipwalk.Studies;

/// <summary>
/// What a sweep keeps of one walk, as numbers in the order that walks.bin stores them. A missing figure is NaN.
/// </summary>
internal sealed class WalkRow(RowLayout layout, double[] values)
{
    // The last number is the first violation's kind, or one of these.
    private const int Unstable = -3;
    private const int Fell = -2;
    private const int Nothing = -1;

    public RowLayout Layout => layout;

    public double[] Values => values;

    public Outcome Outcome => (Outcome)values[0];

    /// <summary>Whether its simulation broke down. It then has no figures but its time.</summary>
    public bool BrokeDown => values[^1] == Unstable;

    public bool Clean => this["clean"] == 1;

    public bool SafeStop => this["safe_stop"] == 1;

    public bool Arrived => this["arrived"] == 1;

    public double Time => this["time"];

    public double Distance => this["distance"];

    public double ForceMax => this["force_max"];

    public double Violations => layout.Kinds.Sum(kind => this[layout.Causes[(int)kind]]);

    /// <summary>
    /// The first violation, or the fall if there was none, as an index into <see cref="RowLayout.Causes"/>; null if
    /// clean.
    /// </summary>
    public int? Cause => values[^1] switch
    {
        Nothing => null,
        Fell => layout.Kinds.Count,
        Unstable => layout.Kinds.Count + 1,
        var kind => (int)kind,
    };

    private double this[string column] => values[layout.Index[column]];

    public static WalkRow Of(RowLayout layout, WalkSummary walk)
    {
        if (walk.BrokeDown)
        {
            var known = new Dictionary<string, double> { ["clean"] = 0, ["time"] = walk.Time, ["cause"] = Unstable };
            var rest = layout.Columns.Skip(1).Select(column => known.GetValueOrDefault(column, double.NaN));
            return new(layout, [(int)walk.Outcome, .. rest]);
        }

        var figures = Figures.All.Select(figure => AsNumber(figure.Value(walk)));
        var violations = layout.Kinds.Select(kind => (double)walk.Violations(kind));
        var cause = walk switch
        {
            { FirstViolation: { } first } => (int)first.Kind,
            { Outcome: Outcome.Fell } => Fell,
            _ => Nothing,
        };
        return new(layout, [(int)walk.Outcome, .. figures, .. violations, cause]);
    }

    public IEnumerable<string> Cells()
    {
        var cause = Cause is { } index ? layout.Causes[index] : "";
        return [BrokeDown ? RowLayout.Unstable : Spelling.Of(Outcome), .. values[1..^1].Select(Cell), cause];
    }

    private static double AsNumber(object? figure) =>
        figure is null ? double.NaN : Convert.ToDouble(figure, CultureInfo.InvariantCulture);

    // Adding zero turns -0 into 0.
    private static string Cell(double value) =>
        double.IsFinite(value) ? (value + 0.0).ToString(CultureInfo.InvariantCulture) : "";
}
