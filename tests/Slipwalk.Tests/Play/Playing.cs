using Slipwalk.Cli;
using Slipwalk.Files;
using Slipwalk.Play;

namespace Slipwalk.Tests;

internal static class Playing
{
    /// <summary>The menu of "slipwalk play" for a scenario's text, if there is one, and some --set.</summary>
    public static Menu Menu(this Scratch scratch, string? scenario, params string[] sets) => new(
        scenario is null ? null : ScenarioDocument.Load(scratch.Write("mine.toml", scenario)),
        [.. sets.Select(set => Override.Parse(set))],
        new(scratch["store"], Examples.Text));

    public static LiveWalk Start(this Menu menu, Choice? choice = null) => new(new(menu, choice ?? menu.First));

    /// <summary>Walks on for a time, without a clock.</summary>
    public static Glimpse For(this LiveWalk walk, double seconds)
    {
        var end = walk.Time + seconds;
        while (walk.Time < end && walk.Ending is null)
        {
            walk.Step();
        }

        return walk.Glimpse();
    }
}
