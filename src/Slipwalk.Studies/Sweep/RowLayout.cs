namespace Slipwalk.Studies;

/// <summary>
/// The numbers that a sweep keeps of each walk, in results.csv and in walks.bin. A robot that has a model has more than
/// the spring-mass model, and those that format 1 lacked come after the cause.
/// </summary>
internal sealed class RowLayout
{
    /// <summary>The outcome and the cause of a walk whose simulation broke down.</summary>
    public const string Unstable = "unstable";

    /// <summary>The same for a walk whose goal has no route.</summary>
    public const string NoRoute = "no_route";

    private static readonly RowLayout SpringMass = new(ViolationKinds.OfSpringMass, motors: null);
    private static readonly RowLayout FirstOfRobots = new(ViolationKinds.OfFirstFormat, motors: null);

    private RowLayout(IReadOnlyList<ViolationKind> kinds, IReadOnlyList<string>? motors)
    {
        Kinds = kinds;
        Motors = motors;
        var early = kinds.Intersect(ViolationKinds.OfFirstFormat).ToList();
        var ofMotors =
            from motor in motors ?? []
            from figure in Figures.OfMotors
            select JointColumns.Name(figure.Name, motor);
        string[] later = motors is null
            ? []
            : [.. kinds.Except(early).Select(Spelling.Of), Figures.CostOfTransport, .. JointColumns.Distinct(ofMotors)];
        var figures = Figures.All.Select(figure => figure.Name);
        Columns = ["outcome", .. figures, .. early.Select(Spelling.Of), "cause", .. later];
        string[] others = kinds == ViolationKinds.OfSpringMass ? ["fell", NoRoute] : ["fell", NoRoute, Unstable];
        Causes = [.. Kinds.Select(Spelling.Of), .. others];
        Index = Columns.Index().ToDictionary(column => column.Item, column => column.Index);
    }

    public IReadOnlyList<ViolationKind> Kinds { get; }

    /// <summary>The motors whose figures are the last columns; null if it has neither those nor their cost.</summary>
    public IReadOnlyList<string>? Motors { get; }

    /// <summary>The columns of results.csv that follow the varied keys.</summary>
    public IReadOnlyList<string> Columns { get; }

    /// <summary>What can go wrong first.</summary>
    public IReadOnlyList<string> Causes { get; }

    /// <summary>Each column's place.</summary>
    public IReadOnlyDictionary<string, int> Index { get; }

    /// <param name="hasModel">Whether its robots have one.</param>
    /// <param name="motors">The names of all their motors; null in a sweep of format 1.</param>
    public static RowLayout Of(bool hasModel, IReadOnlyList<string>? motors) =>
        !hasModel ? SpringMass : motors is null ? FirstOfRobots : new(ViolationKinds.OfRobots, motors);
}
