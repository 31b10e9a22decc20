namespace Slipwalk;

/// <summary>
/// Finds the errors of the measured place and velocity of the base, which has no encoder. Noise is smoothed on the
/// centre of mass, whose acceleration is known. A bias shows as a steady velocity of the foot that stands.
/// </summary>
internal sealed class BaseEstimator(double height)
{
    /// <summary>The time over which the standing foot's velocity is averaged, s: several steps.</summary>
    private const double BiasTime = 2;

    /// <summary>No bias is believed before it has been watched for this long, s.</summary>
    private const double WatchMin = 0.3;

    /// <summary>A slower foot may really be creeping, m/s for each metre of height, and is no sign of a bias.</summary>
    private const double CreepMax = 0.008;

    /// <summary>A faster one is landing, tipping or sliding, in the same unit. Biases are smaller.</summary>
    private const double SlideMin = 0.5;

    private VelocityFilter _velocity = new(height);
    private PositionFilter _position;
    private Vec3 _meanFootVelocity;
    private double _watched;

    /// <summary>How far the measurements' frame has drifted from the ground's, m.</summary>
    public Vec3 Drift { get; private set; }

    /// <summary>What to add to every measured place, m.</summary>
    public Vec3 PlaceCorrection { get; private set; }

    /// <summary>What to add to every measured velocity, m/s.</summary>
    public Vec3 VelocityCorrection { get; private set; }

    /// <summary>Takes the measured velocity of a point that should be still, for a tick.</summary>
    public void Watch(Vec3 footVelocity, double dt)
    {
        if ((footVelocity - _meanFootVelocity).Length < SlideMin * height && dt > 0)
        {
            _watched = double.MinNative(_watched + dt, BiasTime);
            _meanFootVelocity += dt / _watched * (footVelocity - _meanFootVelocity);
        }
    }

    /// <summary>
    /// Takes the measured centre of mass, with the acceleration that the last command was to give it.
    /// </summary>
    public void Update(in Motion centre, double dt)
    {
        var velocity = _velocity.Take(centre.Velocity) ? _velocity.Smooth(centre.Acceleration, dt) : centre.Velocity;
        var isBiased = _watched > WatchMin && _meanFootVelocity.Length > CreepMax * height;
        var bias = isBiased ? _meanFootVelocity : default;
        Drift += dt * bias;
        PlaceCorrection = _position.Update(centre.Position, velocity, dt) - Drift - centre.Position;
        VelocityCorrection = velocity - bias - centre.Velocity;
    }
}
