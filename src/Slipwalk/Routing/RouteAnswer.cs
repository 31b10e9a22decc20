namespace Slipwalk;

/// <summary>A route, or why there is none.</summary>
/// <param name="Waypoints">Those after the start; null if there is no route.</param>
/// <param name="Hindrance">Then the cause, as a clause.</param>
internal sealed record RouteAnswer(IReadOnlyList<Waypoint>? Waypoints, string Hindrance = "")
{
    private const string Cramped = "is on or too near a wall, a drop, a steep slope or unknown ground";

    public static RouteAnswer CrampedStart { get; } = new(null, $"the start {Cramped}");

    public static RouteAnswer CrampedGoal { get; } = new(null, $"the goal {Cramped}");

    public static RouteAnswer CutOff { get; } = new(null, "every way there crosses ground that this walker cannot");
}
