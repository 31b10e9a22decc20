namespace Slipwalk;

/// <summary>The limits by which a route is planned, in <see cref="Units"/>.</summary>
/// <param name="Rise">The tallest step.</param>
/// <param name="Gap">About the widest gap.</param>
/// <param name="Slope">The steepest ground that is stood on.</param>
/// <param name="StepWidth">The sideways distance between the feet.</param>
internal sealed record RouteLimits(double Rise, double Gap, double Slope, double StepWidth)
{
    /// <summary>It is 0 for a point foot.</summary>
    public double SoleLength { get; init; }

    /// <summary>How far the whole body sticks out, from the ground upwards.</summary>
    public Bulge[] Bulges { get; init; } = [];

    /// <summary>How many times as much it pays for uneven ground as massless legs do.</summary>
    public double Care { get; init; } = 1;

    /// <summary>The cost for each square of a slope across the way, which puts the feet at different heights.</summary>
    public required double AcrossCost { get; init; }
}

/// <summary>What a walker's own planner says of a map. Places are in <see cref="Units"/>.</summary>
internal interface ITraversability
{
    RouteLimits Limits { get; }

    /// <summary>What a step in place costs, in the unit of <see cref="RestingPlace"/>.</summary>
    double RestCost(Vec3 place, Frame heading);

    /// <summary>How far the walker gets from a place on the ground along a line; null if it gets to its end.</summary>
    double? Stop(Vec3 from, Frame way, double length);
}
