namespace Slipwalk.Play;

/// <summary>A live walk at one tick. Nothing in it changes, so any thread may read it.</summary>
/// <param name="Stage">What is played.</param>
/// <param name="Tick">The tick, without its joints.</param>
/// <param name="Positions">q, for a robot.</param>
internal sealed record Glimpse(Stage Stage, TickRecord Tick, double[]? Positions)
{
    /// <inheritdoc cref="Speedometer"/>
    public Vec3 MeanVelocity { get; init; }

    public PlannedSteps? Planned { get; init; }

    /// <summary>The path that it follows, from where that began. It is the same list until the path changes.</summary>
    public IReadOnlyList<Waypoint> Route { get; init; } = [];

    /// <summary>The latest, with those that still go on.</summary>
    public IReadOnlyList<Violation> Violations { get; init; } = [];

    public int ViolationCount { get; init; }

    /// <inheritdoc cref="LiveWalk.Ending"/>
    public string? Ending { get; init; }

    /// <summary>Counts the walks of a session, so that a restart can be told.</summary>
    public int Number { get; init; }

    public bool IsPaused { get; init; }

    /// <summary>The seconds of the walk that should pass in a second.</summary>
    public double Rate { get; init; }

    /// <summary>Whether this machine cannot simulate that fast.</summary>
    public bool Lags { get; init; }
}
