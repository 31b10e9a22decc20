using System.Globalization;

namespace Slipwalk.Studies;

/// <summary>
/// What a sweep keeps of one walk, as numbers in the order that walks.bin stores them. A missing figure is NaN.
/// </summary>
internal sealed class WalkRow(RowLayout layout, double[] values)
{
    // The cause is the first violation's kind, or one of these.
    private const int NoRoute = -4;
    private const int Unstable = -3;
    private const int Fell = -2;
    private const int Nothing = -1;

    public RowLayout Layout => layout;

    public double[] Values => values;

    public Outcome Outcome => (Outcome)values[0];

    /// <summary>Whether its simulation broke down. It then has no figures but its time.</summary>
    public bool BrokeDown => this["cause"] == Unstable;

    /// <summary>Whether its goal has no route. It then has no figures either.</summary>
    public bool HasNoRoute => this["cause"] == NoRoute;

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
    public int? Cause => this["cause"] switch
    {
        Nothing => null,
        Fell => layout.Kinds.Count,
        NoRoute => layout.Kinds.Count + 1,
        Unstable => layout.Kinds.Count + 2,
        var kind => (int)kind,
    };

    private double this[string column] => values[layout.Index[column]];

    public static WalkRow Of(RowLayout layout, WalkSummary walk)
    {
        var values = new double[layout.Columns.Count];
        Array.Fill(values, double.NaN);
        values[0] = (int)walk.Outcome;
        foreach (var (column, value) in Named(layout, walk))
        {
            values[layout.Index[column]] = value;
        }

        // A motor that this walk's robot lacks keeps empty cells.
        var at = values.Length - Figures.OfMotors.Count * (layout.Motors?.Count ?? 0);
        var motors = walk.Motors.ToLookup(motor => motor.Name);
        foreach (var motor in (layout.Motors ?? []).Select(name => motors[name].FirstOrDefault()))
        {
            foreach (var figure in Figures.OfMotors)
            {
                values[at++] = motor is null ? double.NaN : figure.Value(motor);
            }
        }

        return new(layout, values);
    }

    public IEnumerable<string> Cells()
    {
        var cells = Array.ConvertAll(values, Cell);
        cells[0] = BrokeDown ? RowLayout.Unstable : HasNoRoute ? RowLayout.NoRoute : Spelling.Of(Outcome);
        cells[layout.Index["cause"]] = Cause is { } index ? layout.Causes[index] : "";
        return cells;
    }

    private static IEnumerable<(string Column, double Value)> Named(RowLayout layout, WalkSummary walk)
    {
        if (walk.BrokeDown || walk.HasNoRoute)
        {
            return [("clean", 0), ("time", walk.Time), ("cause", walk.BrokeDown ? Unstable : NoRoute)];
        }

        var cause = walk switch
        {
            { FirstViolation: { } first } => (int)first.Kind,
            { Outcome: Outcome.Fell } => Fell,
            _ => Nothing,
        };
        (string, double)[] cost = [(Figures.CostOfTransport, AsNumber(walk.CostOfTransport))];
        return
        [
            .. Figures.All.Select(figure => (figure.Name, AsNumber(figure.Value(walk)))),
            .. layout.Kinds.Select(kind => (Spelling.Of(kind), (double)walk.Violations(kind))),
            ("cause", cause),
            .. layout.Motors is null ? [] : cost,
        ];
    }

    private static double AsNumber(object? figure) =>
        figure is null ? double.NaN : Convert.ToDouble(figure, CultureInfo.InvariantCulture);

    // Adding zero turns -0 into 0.
    private static string Cell(double value) =>
        double.IsFinite(value) ? (value + 0.0).ToString(CultureInfo.InvariantCulture) : "";
}
