namespace Slipwalk;

/// <summary>The route to a goal. A map keeps its last one, which the walks of a sweep then share.</summary>
internal static class GoalRoute
{
    private static readonly ConditionalWeakTable<Surface, Known> Last = [];

    /// <exception cref="SettingException">The goal cannot be used, or no route leads there.</exception>
    public static IReadOnlyList<Waypoint> Of(string key, Briefing briefing, Vec3 start, Waypoint goal)
    {
        var from = new Waypoint(start.X, start.Y);
        Routes.RequireGoal(key, from, goal);
        Require.That(!briefing.Gait.IsPlanar, key, "leaves the plane, so it needs gait.step_width above zero");

        var question = new Question(briefing.Robot, briefing.Gait, briefing.Map, from, goal);
        var surface = briefing.Map.Placed;
        if (!Last.TryGetValue(surface, out var known) || known.Question != question)
        {
            known = new(question, Routes.Search(briefing, from, goal));
            Last.AddOrUpdate(surface, known);
        }

        var isOutside = surface is HeightGrid
            && !new Box(surface.Min.X, surface.Min.Y, surface.Max.X, surface.Max.Y).Contains(new(goal.X, goal.Y, 0));
        var where = isOutside ? "lies outside the grid, and " : "";
        var cause = $"{where}has no route from {from.Words}: {known.Answer.Hindrance}";
        return known.Answer.Waypoints ?? throw new SettingException(key, cause) { IsLackOfRoute = true };
    }

    private sealed record Question(Robot Robot, Gait Gait, Map Map, Waypoint From, Waypoint Goal);

    private sealed record Known(Question Question, RouteAnswer Answer);
}
