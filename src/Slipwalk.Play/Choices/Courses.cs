namespace Slipwalk.Play;

/// <summary>
/// The example courses, as keys of a scenario. Their lengths are written in heights of the walker, so that each suits
/// any robot. Where there is something to cross, a path leads the walker over it until it is steered.
/// </summary>
/// <param name="height">The walker's, m.</param>
/// <param name="store">Keeps the grids.</param>
internal sealed class Courses(double height, ExampleStore store)
{
    public static IReadOnlyList<string> Names { get; } = ["stairs", "stones", "slopes", "yard", "hillside", "level"];

    /// <summary>A course's assignments, as --set takes them.</summary>
    public string[] Keys(string name) => name switch
    {
        "stairs" => Crossing(8.5, Flat(1.5), Stairs(0.15), Flat(1), Stairs(-0.15)),
        "stones" => Crossing(8.5, Flat(1.5), Stones()),
        "slopes" => Crossing(14, Flat(1), Ramp(0.6), Flat(1), Ramp(-0.6), Waves()),
        "yard" =>
        [
            Grid(store.Keep("yard.asc", Yard.EsriText(height))),
            $"start={{x={Metres(Yard.Start.X)},y={Metres(Yard.Start.Y)}}}",
            $"path.goal=[{Metres(Yard.Goal.X)},{Metres(Yard.Goal.Y)}]",
        ],
        "hillside" => [Grid(store.Keep("hillside.asc")), "start={x=1,y=1}", "path.goal=[8,5]"],
        _ => ["command.0.speed=0"],
    };

    private static string Grid(string path) => $"terrain.file={TomlWriter.Quote(path)}";

    private string[] Crossing(double goal, params string[] segments) =>
        [$"terrain.segments=[{string.Join(',', segments)}]", $"path.waypoints=[[{Metres(goal)},0]]"];

    private string Flat(double length) => $"{{type='flat',length={Metres(length)}}}";

    private string Stairs(double rise) => $"{{type='stairs',count=5,rise={Metres(rise)},run={Metres(0.45)}}}";

    private string Ramp(double rise) => $"{{type='ramp',length={Metres(2.5)},rise={Metres(rise)}}}";

    private string Waves() => $"{{type='wave',length={Metres(6)},height={Metres(0.2)},wavelength={Metres(3)}}}";

    private string Stones() => $"{{type='stones',count=9,length={Metres(0.48)},depth={Metres(0.4)},"
        + $"gap_min={Metres(0.08)},gap_max={Metres(0.18)}}}";

    private string Metres(double heights) => Invariant($"{heights * height:0.0##}");
}
