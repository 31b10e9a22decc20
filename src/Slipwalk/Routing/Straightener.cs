namespace Slipwalk;

/// <summary>Turns a way from tile to tile into a few straight lines that cost little more.</summary>
internal static class Straightener
{
    /// <summary>What a corner costs, in metres of level ground: the walker slows down and turns.</summary>
    private const double CornerCost = 1;

    /// <summary>A line may also cost this many times as much as the tiles that it replaces.</summary>
    private const double Slack = 1.03;

    /// <summary>The way's two ends, and the corners between them.</summary>
    public static List<Vec3> Corners(CostMap land, List<Vec3> way)
    {
        var costs = new double[way.Count];
        for (var i = 1; i < way.Count; i++)
        {
            var (step, tile) = (way[i] - way[i - 1], land.Tiles.At(way[i]));
            var direction = Frame.Along(step).Forward;
            costs[i] = costs[i - 1] + step.Length * land.Cost(tile, direction.X, direction.Y);
        }

        List<Vec3> corners = [way[0]];
        for (var from = 0; from < way.Count - 1;)
        {
            var to = way.Count - 1;
            while (to > from + 1 && !IsShortCut(from, to))
            {
                to--;
            }

            corners.Add(way[to]);
            from = to;
        }

        return corners;

        bool IsShortCut(int from, int to) =>
            Line(land, way[from], way[to]) <= Slack * (costs[to] - costs[from]) + CornerCost;
    }

    /// <summary>A line's cost. It is infinite if the walker has no room on it.</summary>
    private static double Line(CostMap land, Vec3 from, Vec3 to)
    {
        var (direction, length) = (Frame.Along(to - from).Forward, (to - from).Length);
        var parts = (int)(length / land.Tiles.Spacing) + 1;
        var sum = 0.0;
        for (var part = 1; part <= parts; part++)
        {
            var tile = land.Tiles.At(from + (double)part / parts * (to - from));
            if (!land.HasRoom(tile))
            {
                return double.PositiveInfinity;
            }

            sum += land.Cost(tile, direction.X, direction.Y);
        }

        return sum * length / parts;
    }
}
