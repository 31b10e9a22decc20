using System.Diagnostics;
using System.Globalization;
using Slipwalk.Files;

namespace Slipwalk.Benchmarks;

/// <summary>How often a planned route is walked cleanly, and how long planning takes beside reading the map.</summary>
internal static class RouteBenchmarks
{
    /// <summary>The first seed. The costs were tuned on seeds below 100,000.</summary>
    private const int FirstSeed = 7_000_001;

    /// <summary>The most draws for each walk that is wanted, so that a map without routes ends the search.</summary>
    private const int DrawsMax = 50;

    private const int Side = 1024;
    private const int Repeats = 9;

    /// <summary>Walks between random places of a scenario's terrain, until a number have had a route.</summary>
    public static int PrintTrials(string path, int walks)
    {
        var scenario = ScenarioFile.Load(path);
        var drawn = Enumerable.Range(FirstSeed, DrawsMax * walks)
            .Select(seed => (Seed: seed, Walk: RouteTrial.Draw(scenario, seed)))
            .Where(draw => draw.Walk is not null)
            .Take(walks)
            .ToList();
        var failures = drawn.AsParallel().AsOrdered()
            .Select(draw => RouteTrial.Failure(draw.Walk!) is { } why ? $"Seed {draw.Seed}: {why}" : null)
            .OfType<string>()
            .ToList();
        var draws = drawn.Count == walks ? drawn[^1].Seed - FirstSeed + 1 : DrawsMax * walks;
        Console.WriteLine(
            $"Of {draws} draws {drawn.Count} had a route, and {drawn.Count - failures.Count} arrived cleanly.");
        failures.ForEach(Console.WriteLine);
        return drawn.Count == 0 ? 2 : 0;
    }

    /// <summary>Plans from corner to corner over hills with boxes, and towards a goal that is walled in.</summary>
    public static int PrintTimes()
    {
        Console.WriteLine("| Cell, m | Reading, ms | A route, over that | Finding that there is none, over that |");
        Console.WriteLine("| --- | --- | --- | --- |");
        var path = Path.Combine(Directory.CreateTempSubdirectory().FullName, "grid.asc");
        foreach (var cell in (double[])[0.02, 0.1, 1])
        {
            File.WriteAllLines(path, EsriLines(cell));
            var briefing = new Briefing
            {
                Gait = new() { StepWidth = 0.25 },
                Map = new() { Surface = TerrainFile.Load(path) },
            };
            var (start, goal, walledIn) = (Place(32, cell), Place(992, cell), Place(512, cell));
            if (briefing.FindRoute(start, goal) is null || briefing.FindRoute(start, walledIn) is not null)
            {
                Console.Error.WriteLine("The routes are not those that the grid was made to have.");
                return 1;
            }

            var reading = Fastest(() => TerrainFile.Load(path));
            var found = Fastest(() => briefing.FindRoute(start, goal)) / reading;
            var none = Fastest(() => briefing.FindRoute(start, walledIn)) / reading;
            Console.WriteLine($"| {cell} | {reading:0} | {found:0.00} | {none:0.00} |");
        }

        Directory.Delete(Path.GetDirectoryName(path)!, recursive: true);
        return 0;
    }

    private static Waypoint Place(int sample, double cell) => new(sample * cell, sample * cell);

    private static double Fastest(Func<object?> work) => Enumerable.Range(0, Repeats).Min(_ =>
    {
        var start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    });

    /// <summary>Hills of about 10%, with boxes in rows and a square wall around the middle.</summary>
    private static IEnumerable<string> EsriLines(double cell)
    {
        yield return FormattableString.Invariant(
            $"ncols {Side}\nnrows {Side}\nxllcenter 0\nyllcenter 0\ncellsize {cell}");
        for (var row = Side - 1; row >= 0; row--)
        {
            var heights = Enumerable.Range(0, Side).Select(column => Height(column, row));
            yield return string.Join(' ', heights.Select(z => z.ToString("0.000", CultureInfo.InvariantCulture)));
        }

        double Height(int column, int row)
        {
            var isBox = column % 128 is > 70 and < 100 && row % 128 is > 60 and < 90 && column < 900;
            var isWall = Math.Max(Math.Abs(column - 512), Math.Abs(row - 512)) is > 40 and < 70;
            return 5 * cell * Math.Sin(column / 50.0) * Math.Cos(row / 70.0) + (isBox || isWall ? 1 + 5 * cell : 0);
        }
    }
}
