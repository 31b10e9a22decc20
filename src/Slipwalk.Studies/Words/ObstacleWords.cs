namespace Slipwalk.Studies;

/// <summary>Says what on the map a robot with a model has stopped before, and what it could have taken.</summary>
internal sealed class ObstacleWords
{
    /// <summary>The way is looked along for this many heights, in samples this share of one apart.</summary>
    private const double Sight = 4, SpacingShare = 0.005;

    /// <summary>An edge rises or drops by this share of the height within a sample: at over 63 degrees.</summary>
    private const double EdgeShare = 0.01;

    /// <summary>A slope is measured over this many samples: about a sole.</summary>
    private const int SlopeSamples = 50;

    private readonly Surface _map;
    private readonly double _height, _width, _sole, _spacing;
    private readonly (double Rise, double Gap, double Slope) _most;

    public ObstacleWords(Scenario scenario)
    {
        var setup = new WalkSetup(scenario);
        (_map, _most) = (setup.MapSurface, Routes.Abilities(setup.Briefing));
        (_height, _width) = (setup.Briefing.Gait.Height, setup.Briefing.Gait.StepWidth);
        (_sole, _spacing) = (setup.Robot!.Biped.Skeleton.SoleLength, SpacingShare * _height);
    }

    /// <summary>A sentence on the nearest obstacle before either leg, or else on all that the robot takes.</summary>
    public string Before(WalkSummary walk)
    {
        Vec3[] starts = [walk.End + 0.5 * _width * walk.Heading.Left, walk.End - 0.5 * _width * walk.Heading.Left];
        var found = starts.SelectMany(start => Along(start, walk.Way)).OrderBy(each => (each.IsGuess, each.Distance));
        if (found.FirstOrDefault() is { } nearest)
        {
            var (x, y, _) = walk.End + nearest.Distance * walk.Way.Forward;
            return Invariant($"At x = {x:0.00} m, y = {Math.Round(y, 2) + 0.0:0.00} m is {nearest.Words}.");
        }

        return Invariant($"This robot takes steps of up to {_most.Rise:0.00} m, gaps of about {_most.Gap:0.00} m and ")
            + Invariant($"slopes of {Degrees(_most.Slope):0} degrees. A tread must hold its sole of {_sole:0.00} m, ")
            + "with room for its shin.";
    }

    private static double Degrees(double slope) => double.RadiansToDegrees(Math.Atan(Math.Abs(slope)));

    private IEnumerable<Obstacle> Along(Vec3 start, Frame way)
    {
        double[] heights =
        [
            .. from index in Enumerable.Range(0, (int)(Sight / SpacingShare))
               let place = start + index * _spacing * way.Forward
               select _map.Height(place.X, place.Y),
        ];
        var edges = Edges(heights);
        return edges.Select((_, index) => AtEdge(edges, index)).Append(Slope(heights, edges)).OfType<Obstacle>();
    }

    /// <summary>Each run of samples that rises or drops as an edge does.</summary>
    private List<Edge> Edges(double[] heights)
    {
        List<Edge> edges = [];
        for (var at = 1; at < heights.Length; at++)
        {
            var rise = heights[at] - heights[at - 1];
            if (Math.Abs(rise) < EdgeShare * _height)
            {
                continue;
            }

            if (edges is [.., var last] && last.To == at - 1 && last.Rise * rise > 0)
            {
                edges[^1] = last with { To = at, Rise = last.Rise + rise };
            }
            else
            {
                edges.Add(new(at - 1, at, rise));
            }
        }

        return edges;
    }

    /// <summary>A gap's far side is no obstacle of its own.</summary>
    private Obstacle? AtEdge(List<Edge> edges, int index)
    {
        var edge = edges[index];
        var (before, next) = (edges.ElementAtOrDefault(index - 1), edges.ElementAtOrDefault(index + 1));
        var (distance, size) = ((edge.From + 0.5) * _spacing, Math.Abs(edge.Rise));
        var length = ((next?.From ?? double.PositiveInfinity) - edge.From) * _spacing;
        if (IsGap(edge, next))
        {
            var words = Invariant($"a gap of {length:0.00} m, and this robot crosses about {_most.Gap:0.00} m");
            return new(distance, words, IsGuess: length < _most.Gap);
        }

        if (size > _most.Rise && !IsGap(before, edge))
        {
            var step = Invariant($"a {(edge.Rise > 0 ? "rise" : "drop")} of {size:0.00#} m");
            return new(distance, Invariant($"{step}, and this robot takes {_most.Rise:0.000} m at most"));
        }

        var tread = Invariant($"a tread of {length:0.00} m after a step of {size:0.00} m, ")
            + Invariant($"which leaves no room for its sole of {_sole:0.00} m and its shin");
        return length < 2 * _sole ? new(distance, tread, IsGuess: true) : null;
    }

    private bool IsGap(Edge? near, Edge? far) =>
        near is not null && far is not null && near.Rise < -_most.Rise && Math.Abs(near.Rise + far.Rise) < _most.Rise;

    private Obstacle? Slope(double[] heights, List<Edge> edges)
    {
        var run = SlopeSamples * _spacing;
        var steep = Enumerable.Range(0, heights.Length - SlopeSamples)
            .Where(at => !edges.Exists(edge => edge.To > at && edge.From < at + SlopeSamples))
            .Select(at => (At: at, Slope: Math.Abs(heights[at + SlopeSamples] - heights[at]) / run))
            .Where(stretch => stretch.Slope > _most.Slope)
            .ToList();
        return steep is [] ? null : new(
            (steep[0].At + 0.5 * SlopeSamples) * _spacing,
            Invariant($"a slope of {Degrees(steep.Max(stretch => stretch.Slope)):0} degrees, ")
                + Invariant($"and this robot stands on {Degrees(_most.Slope):0} at this friction"));
    }

    private sealed record Edge(int From, int To, double Rise);

    /// <summary>One that is within the robot's stated limits is named only if no other is found.</summary>
    private sealed record Obstacle(double Distance, string Words, bool IsGuess = false);
}
