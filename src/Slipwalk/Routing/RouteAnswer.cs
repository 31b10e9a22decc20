namespace Slipwalk;

/// <summary>A route, or why there is none.</summary>
/// <param name="Waypoints">Those after the start; null if there is no route.</param>
/// <param name="Hindrance">Then the cause, as a clause.</param>
internal sealed record RouteAnswer(IReadOnlyList<Waypoint>? Waypoints, string Hindrance = "")
{
    /// <summary>One end has no room, on tiles of a side that is given if it is larger than the finest, m.</summary>
    public static RouteAnswer Cramped(string end, double? coarseTile) =>
        None($"the {end} is on or too near a wall, a drop, a steep slope or unknown ground", coarseTile);

    /// <summary>Nothing joins the ends, on such tiles.</summary>
    public static RouteAnswer CutOff(double? coarseTile) =>
        None("every way there crosses ground that this walker cannot", coarseTile);

    private static RouteAnswer None(string cause, double? coarseTile) => new(
        null,
        coarseTile is { } side
            ? FormattableString.Invariant($"{cause}, as far as the {side:0.##} m tiles of so wide a search show")
            : cause);
}
