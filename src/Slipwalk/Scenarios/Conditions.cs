namespace Slipwalk;

/// <summary>The true robot, where it differs from the controller's. Ranges are those of <see cref="Robot"/>.</summary>
public sealed record PlantSettings
{
    /// <summary>The true mass, kg.</summary>
    public double? Mass { get; init; }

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

    internal void Validate()
    {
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
        Require.Within($"{key}.force.0", Force.X, -1e6, 1e6);
        Require.Within($"{key}.force.1", Force.Y, -1e6, 1e6);
        Require.Within($"{key}.force.2", Force.Z, -1e6, 1e6);
    }
}
