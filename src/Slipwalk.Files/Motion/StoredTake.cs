using System.Globalization;

namespace Slipwalk.Files;

/// <summary>Reads a robot's walk back from its folder of results.</summary>
internal static class StoredTake
{
    private const string JointsName = "joints.csv", TrajectoryName = "trajectory.csv", ScenarioName = "scenario.toml";

    private static readonly string[] Results =
        [JointsName, TrajectoryName, ScenarioName, ModelFile.CopyName, "steps.csv", "summary.json", "report.html"];

    /// <exception cref="InputException">It is no such folder, or a file in it is damaged.</exception>
    public static Take Read(string folder)
    {
        var (joints, trajectory) = (Path.Combine(folder, JointsName), Path.Combine(folder, TrajectoryName));
        if (!File.Exists(joints))
        {
            var cause = File.Exists(trajectory) ? "this walk is of the spring-mass model, which has no joints"
                : Directory.Exists(folder) ? $"this is no folder of a robot's results: it has no {JointsName}"
                : "there is no such folder; give one that \"slipwalk run\" or \"slipwalk sweep\" has written";
            throw new InputException(folder, null, cause);
        }

        // The walk is not simulated again, so its own simulator need not be installed.
        var stored = Path.Combine(folder, ScenarioName);
        var scenario = File.Exists(stored) ? ScenarioFile.Load(stored, "simulator=builtin") : null;
        var model = scenario?.Robot.Model ?? RobotFile.Read(Path.Combine(folder, ModelFile.CopyName));
        var take = new Take(folder, model, scenario?.Ground());

        var (positions, states) = (1 + model.PositionCount, 1 + model.PositionCount + model.VelocityCount);
        using var contacts = Rows(trajectory, ["t", "left_contact", "right_contact"]).GetEnumerator();
        foreach (var (line, row) in Rows(joints, [.. JointColumns.Of(model).Take(states)]))
        {
            if (!contacts.MoveNext() || contacts.Current.Row is not [var time, var left, var right] || time != row[0])
            {
                throw new InputException(joints, line, $"{TrajectoryName} has no row for this time in the same place");
            }

            if (take.Stills is [.., var last] && time <= last.Time)
            {
                throw new InputException(joints, line, "the time must rise from row to row");
            }

            take.Add(new(time, row[1..positions], row[positions..], left != 0, right != 0));
        }

        return take.Stills.Count > 0 ? take : throw new InputException(joints, null, "this has no rows");
    }

    /// <summary>Refuses a path that is one of a folder's results.</summary>
    public static void RequireNoResult(string folder, string path)
    {
        if (path != "" && Results.Any(name => Path.GetFullPath(Path.Combine(folder, name)) == Path.GetFullPath(path)))
        {
            throw new InputException(path, null, "this is one of the walk's own results; choose another name");
        }
    }

    /// <summary>The numbers of some columns, row by row.</summary>
    private static IEnumerable<(int Line, double[] Row)> Rows(string path, string[] columns)
    {
        using var reader = new StreamReader(InputFile.Open(path, long.MaxValue));
        var header = (reader.ReadLine() ?? "").Split(',').Select(name => name.Trim('"', ' ')).ToList();
        var places = Array.ConvertAll(columns, name => header.IndexOf(name) is >= 0 and var place
            ? place
            : throw new InputException(path, 1, $"there is no column {InputException.Quote(name)} between commas"));
        for (var line = 2; reader.ReadLine() is { } text; line++)
        {
            if (line > 1 + Take.StillsMax)
            {
                var cause = Invariant($"has more than the limit of {Take.StillsMax:N0} rows; raise record_every");
                throw new InputException(path, null, cause);
            }

            if (!string.IsNullOrWhiteSpace(text))
            {
                yield return (line, Parse(text.Split(','), line));
            }
        }

        double[] Parse(string[] cells, int line) => cells.Length == header.Count
            ? Array.ConvertAll(places, place => Number(cells[place], line))
            : throw new InputException(path, line, Invariant($"this row has {cells.Length} of {header.Count} cells"));

        double Number(string cell, int line) =>
            double.TryParse(cell.Trim('"'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && double.IsFinite(number)
                ? number
                : throw new InputException(path, line, $"{InputException.Quote(cell)} is no finite number");
    }
}
