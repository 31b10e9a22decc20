using System.Collections.Immutable;
using System.Text;

namespace Slipwalk.Play;

/// <summary>The input that a walk has taken, which is never more than a scenario's file can hold.</summary>
/// <param name="Commands">In the order of their times.</param>
/// <param name="Pushes">In the order in which their forces are added up.</param>
/// <param name="Duration">The time of the last tick, s.</param>
internal sealed record Tape(ImmutableList<Steering> Commands, ImmutableList<Push> Pushes, double Duration = 0)
{
    /// <summary>The waypoints of all commands. With the other lists full, they still fit a scenario's file.</summary>
    public const int WaypointsMax = 20_000;

    private const string Heading = "# A walk as it was played. \"slipwalk run\" on this file repeats it exactly.\n";
    private const string Advice = "which is all that a scenario can hold. Save it, and restart.";

    private int Waypoints { get; init; }

    /// <exception cref="RefusalException">There is no room for it.</exception>
    public void RequireRoom(Steering change)
    {
        RequireRoom(Commands.Count + 1, Require.EntriesMax, "command");
        RequireRoom(Waypoints + (change.Waypoints?.Count ?? 0), WaypointsMax, "waypoint");
    }

    /// <exception cref="RefusalException">There is no room for another push.</exception>
    public void RequireRoomForPush() => RequireRoom(Pushes.Count + 1, Require.EntriesMax, "shove");

    public Tape With(Steering change) =>
        this with { Commands = Commands.Add(change), Waypoints = Waypoints + (change.Waypoints?.Count ?? 0) };

    public Tape With(Push push) => this with { Pushes = Pushes.Add(push) };

    /// <summary>A scenario that repeats the walk, beside copies of the files that it read.</summary>
    public string Toml(ResolvedScenario played)
    {
        var text = new StringBuilder(Heading + played.TomlForInput(Duration));
        Pushes.ForEach(push => TomlWriter.WritePush(text, push));
        Commands.ForEach(change => TomlWriter.WriteTable(text, "[[command]]", Keys(change)));
        return text.ToString();
    }

    private static void RequireRoom(int count, int most, string noun)
    {
        if (count > most)
        {
            throw new RefusalException($"This walk has had {Verdict.Count(most, noun)}, {Advice}");
        }
    }

    private static OrderedDictionary<string, object?> Keys(Steering change) => new()
    {
        ["time"] = change.Time,
        ["speed"] = change.Speed,
        ["lateral_speed"] = change.LateralSpeed,
        ["turn_rate_deg"] = change.TurnRateDeg,
        ["stand"] = change.Stand,
        ["waypoints"] = change.Waypoints?.Select(place => new[] { place.X, place.Y }).ToList(),
    };
}
