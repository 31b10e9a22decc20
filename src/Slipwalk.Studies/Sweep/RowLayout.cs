namespace Slipwalk.Studies;

/// <summary>
/// The numbers that a sweep keeps of each walk. A robot that has a model has one more kind of violation than the
/// spring-mass model, and so one more column in results.csv and in walks.bin.
/// </summary>
internal sealed class RowLayout
{
    /// <summary>The outcome and the cause of a walk whose simulation broke down.</summary>
    public const string Unstable = "unstable";

    private static readonly RowLayout SpringMass = new(hasModel: false);
    private static readonly RowLayout Robot = new(hasModel: true);

    private RowLayout(bool hasModel)
    {
        Kinds = ViolationKinds.Listed(hasModel);
        Columns = ["outcome", .. Figures.All.Select(figure => figure.Name), .. Kinds.Select(Spelling.Of), "cause"];
        string[] others = hasModel ? ["fell", Unstable] : ["fell"];
        Causes = [.. Kinds.Select(Spelling.Of), .. others];
        Index = Columns.Index().ToDictionary(column => column.Item, column => column.Index);
    }

    public IReadOnlyList<ViolationKind> Kinds { get; }

    /// <summary>The columns of results.csv that follow the varied keys.</summary>
    public IReadOnlyList<string> Columns { get; }

    /// <summary>What can go wrong first.</summary>
    public IReadOnlyList<string> Causes { get; }

    /// <summary>Each column's place.</summary>
    public IReadOnlyDictionary<string, int> Index { get; }

    public static RowLayout Of(bool hasModel) => hasModel ? Robot : SpringMass;
}
