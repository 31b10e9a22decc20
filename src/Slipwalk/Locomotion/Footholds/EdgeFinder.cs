namespace Slipwalk;

/// <summary>
/// Finds the direction that the edges around a place have in common, from the structure tensor Σ ∇z ∇zᵀ of a patch of
/// the map (Bigün and Granlund, 1987). Its main axis is their normal, and its coherence is 1 if they are parallel.
/// </summary>
internal sealed class EdgeFinder(Pendulum pendulum)
{
    /// <summary>The patch is about three steps across: so many samples, this share of the height apart.</summary>
    private const int Size = 23;

    /// <inheritdoc cref="Size"/>
    private const double SpacingShare = 0.06;

    /// <summary>Edges of less coherence than this have no common direction.</summary>
    private const double CoherenceMin = 0.7;

    /// <summary>A sum below this comes of a gentle slope, or of the very end of an edge.</summary>
    private const double Faint = 1;

    private readonly double _spacing = SpacingShare * pendulum.Height;
    private readonly double[,] _heights = new double[Size, Size];

    /// <summary>The angle from a way to their normal, within a quarter turn, rad. It is 0 if they have none.</summary>
    public double Obliquity(RegisteredMap map, Vec3 centre, Frame way)
    {
        for (var i = 0; i < Size; i++)
        {
            for (var j = 0; j < Size; j++)
            {
                _heights[i, j] = map.Height(centre + _spacing * way.ToWorld(i - Size / 2, j - Size / 2));
            }
        }

        // Twice each gradient's angle makes a rise and a drop agree. The limit keeps a wall from outweighing stairs.
        var (cosines, sines, sum) = (0.0, 0.0, 0.0);
        for (var i = 1; i < Size - 1; i++)
        {
            for (var j = 1; j < Size - 1; j++)
            {
                var (x, y, _) = Gradient(i, j).Limited(1);
                (cosines, sines, sum) = (cosines + x * x - y * y, sines + 2 * x * y, sum + x * x + y * y);
            }
        }

        return double.Hypot(cosines, sines) > CoherenceMin * sum + Faint ? 0.5 * Math.Atan2(sines, cosines) : 0;
    }

    /// <summary>By Sobel's operator.</summary>
    private Vec3 Gradient(int i, int j)
    {
        var z = _heights;
        var (diagonal, other) = (z[i + 1, j + 1] - z[i - 1, j - 1], z[i + 1, j - 1] - z[i - 1, j + 1]);
        var (along, across) = (z[i + 1, j] - z[i - 1, j], z[i, j + 1] - z[i, j - 1]);
        return 1 / (8 * _spacing) * new Vec3(2 * along + diagonal + other, 2 * across + diagonal - other, 0);
    }
}
