namespace Slipwalk;

/// <summary>The true robot, where it differs from the controller's. Ranges are those of <see cref="Robot"/>.</summary>
public sealed record PlantSettings
{
    /// <summary>The true mass, kg. A <see cref="Robot.Model"/> has it spread over all its bodies.</summary>
    public double? Mass { get; init; }

    /// <summary>A mass on the base of a <see cref="Robot.Model"/>, kg. Default 0; up to 10,000.</summary>
    public double Payload { get; init; }

    /// <summary>The true stiffness, N/m.</summary>
    public double? Stiffness { get; init; }

    /// <summary>The true damping, N s/m.</summary>
    public double? Damping { get; init; }
}

/// <summary>Where a walk begins. The default is a profile's first point or a grid's centre.</summary>
public sealed record Start
{
    /// <summary>The mass's x, m.</summary>
    public double? X { get; init; }

    /// <summary>The mass's y, m.</summary>
    public double? Y { get; init; }

    /// <summary>The heading, in degrees from x towards y. Default 0; -360 to 360.</summary>
    public double HeadingDeg { get; init; }

    /// <summary>The leg that stands first. Default: the left.</summary>
    public Side Leg { get; init; }
}

/// <summary>
/// How observations differ from the truth. The noise is Gaussian, and drawn anew for each tick and axis.
/// </summary>
public sealed record Sensors
{
    /// <summary>The standard deviation on the mass's position, m. Default 0; up to 0.1.</summary>
    public double PositionNoise { get; init; }

    /// <summary>The standard deviation on the mass's velocity, m/s. Default 0; up to 10.</summary>
    public double VelocityNoise { get; init; }

    /// <summary>
    /// The age of the whole observation, s, rounded up to whole ticks. Default 0; up to 0.2. The controller is not
    /// told.
    /// </summary>
    public double Delay { get; init; }

    /// <summary>
    /// A steady error of the velocity in the world's axes, m/s; each part within ±1. The positions of the mass and the
    /// feet drift with it, as a real robot's odometry does.
    /// </summary>
    public Vec3 VelocityBias { get; init; }

    /// <summary>
    /// How far the map reaches from the mass along x and y, m; 0.01 to 10,000. Default: the controller has all of it.
    /// </summary>
    public double? MapRange { get; init; }

    /// <summary>
    /// The time between maps, s; 0.001 to 86,400. Default: 0.1 with a <see cref="MapRange"/>, and else just one map.
    /// </summary>
    public double? MapInterval { get; init; }

    internal bool SeeTheTruth => PositionNoise == 0 && VelocityNoise == 0 && Delay == 0 && VelocityBias == default;

    internal bool RenewTheMap => MapRange is not null || MapInterval is not null;

    /// <summary>The part of the map that is seen from a place.</summary>
    internal Box MapWindow(Vec3 place) => Box.Around(place, MapRange ?? double.PositiveInfinity);

    internal void Validate()
    {
        Require.Within("sensors.velocity_bias", VelocityBias, 1);
        Require.Within("sensors.map_range", MapRange, 0.01, 1e4);
        Require.Within("sensors.map_interval", MapInterval, 0.001, Require.TimeMax);
        Require.Within("sensors.position_noise", PositionNoise, 0, 0.1);
        Require.Within("sensors.velocity_noise", VelocityNoise, 0, 10);
        Require.Within("sensors.delay", Delay, 0, 0.2);
    }
}

/// <summary>A constant force on the mass for a while.</summary>
public sealed record Push
{
    /// <summary>When it begins, s; 0 to 86,400.</summary>
    public double Time { get; init; }

    /// <summary>How long it lasts, s. Default 0.1; 0 to 86,400.</summary>
    public double Duration { get; init; } = 0.1;

    /// <summary>The force in the world's axes, N; each within ±1,000,000.</summary>
    public Vec3 Force { get; init; }

    internal void Validate(string key)
    {
        Require.Within($"{key}.time", Time, 0, Require.TimeMax);
        Require.Within($"{key}.duration", Duration, 0, Require.TimeMax);
        Require.Within($"{key}.force", Force, 1e6);
    }
}
