namespace Slipwalk;

/// <summary>Turns commands' goals into routes, and checks their footsteps, before a robot's tick sees them.</summary>
internal static class Itinerary
{
    /// <summary>The step of the dead reckoning, s.</summary>
    private const double Tick = 0.05;

    /// <summary>
    /// A checked briefing with its commands prepared. A route begins where the commands before it would have brought
    /// a walker that nothing slows.
    /// </summary>
    /// <exception cref="SettingException">A goal has no route, or a footstep cannot be taken.</exception>
    public static Briefing Prepare(Briefing briefing)
    {
        if (briefing.Commands == briefing.PreparedCommands
            || briefing.Commands.All(change => change is { Goal: null, Footsteps: null }))
        {
            return briefing;
        }

        Steering[] commands = [.. briefing.Commands];
        var ideal = new Navigator(briefing with { Commands = [] });
        var (time, place) = (0.0, briefing.Start.Horizontal);
        foreach (var (index, change) in briefing.Commands.Index().OrderBy(change => change.Item.Time))
        {
            for (; time < change.Time; time += Tick)
            {
                ideal.Advance(time, place);
                place += Tick * ideal.Frame.ToWorld(ideal.Speed, ideal.LateralSpeed);
            }

            commands[index] = Prepare(change, $"command.{index}", briefing, place, isAtStart: change.Time == 0);
            ideal.Steer(commands[index]);
        }

        return briefing with { Commands = commands, PreparedCommands = commands };
    }

    /// <summary>The same for one checked command to a robot at a place, on the briefing's map.</summary>
    /// <exception cref="SettingException">Its goal has no route, or a footstep cannot be taken.</exception>
    public static Steering Prepare(Steering change, string key, Briefing briefing, Vec3 place, bool isAtStart = false)
    {
        if (change.Footsteps is { } footsteps)
        {
            new FootstepCheck(briefing).Check($"{key}.footsteps", footsteps, place, isAtStart);
        }

        return change.Goal is { } goal
            ? change with { Goal = null, Waypoints = GoalRoute.Of($"{key}.goal", briefing, place, goal) }
            : change;
    }
}
