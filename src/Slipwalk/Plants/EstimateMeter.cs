namespace Slipwalk;

/// <summary>Holds an estimator against the truth at every tick.</summary>
/// <param name="estimator">A controller's own, or one that is here only to be watched.</param>
/// <param name="isFed">Whether a controller gives it the readings.</param>
internal sealed class EstimateMeter(StateEstimator estimator, bool isFed)
{
    private double _squares;
    private long _ticks;

    /// <summary>The base's estimated place and velocity.</summary>
    public (Vec3 Place, Vec3 Velocity) Base =>
        (Vec3.Read(estimator.Estimate.Positions), Vec3.Read(estimator.Estimate.Velocities));

    /// <summary>From the base's true place to its estimated one, m.</summary>
    public Vec3 Drift { get; private set; }

    /// <summary>Takes a tick, once any controller has answered its reading.</summary>
    public void Add(in Reading reading, in RobotState truth)
    {
        if (!isFed)
        {
            estimator.Update(reading);
        }

        var error = Base.Velocity - Vec3.Read(truth.Velocities);
        _squares += error.Dot(error);
        _ticks++;
        Drift = Base.Place - Vec3.Read(truth.Positions);
    }

    /// <summary>The figures so far, after a way, m.</summary>
    public EstimateSummary Summary(double? way) => new(Math.Sqrt(_squares / Math.Max(_ticks, 1)), Drift.Length / way);
}
