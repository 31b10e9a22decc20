namespace Slipwalk.Files;

/// <summary>The keys that tell a robot more than a speed. The complete scenario file has only those given.</summary>
internal static class TaskKeys
{
    /// <summary>Their dotted names. They all need robot.file.</summary>
    public static readonly string[] Names =
    [
        "robot.posture", "robot.hold_still", "path.final_heading_deg",
        "command.goal", "command.final_heading_deg", "command.footsteps", "command.height",
        "command.posture", "command.hold_still", "command.payload", "command.payload_link", "command.payload_at",
    ];

    public static Robot Read(Section keys, Robot robot) =>
        robot with { Posture = keys.NamedNumbers("posture"), HoldStill = keys.Truth("hold_still") ?? false };

    public static Steering Read(Section keys, Steering change) => change with
    {
        Goal = keys.Numbers("goal", "x, y") is [var x, var y] ? new(x, y) : null,
        FinalHeadingDeg = keys.Optional("final_heading_deg"),
        Footsteps = Footsteps(keys),
        Height = keys.Optional("height"),
        Posture = keys.NamedNumbers("posture"),
        HoldStill = keys.Truth("hold_still"),
        Payload = keys.Optional("payload"),
        PayloadLink = keys.Text("payload_link"),
        PayloadAt = keys.Numbers("payload_at", "x, y, z") is { } place ? Vec3.Read(place) : null,
    };

    private static List<Footstep>? Footsteps(Section keys)
    {
        var points = keys.Points("footsteps", "x, y, heading_deg");
        keys.OmitUnlessGiven("footsteps");
        return keys.Has("footsteps") ? points.ConvertAll(point => new Footstep(point[0], point[1], point[2])) : null;
    }
}
