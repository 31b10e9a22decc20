namespace Slipwalk;

/// <summary>
/// How contacts give way. The built-in simulator takes only its friction cone from this, and is rigid.
/// </summary>
public enum ContactModel
{
    /// <summary>As the robot's file says, and else as MuJoCo's defaults do.</summary>
    File,

    /// <summary>Nearly rigid, with a round friction cone that does not creep.</summary>
    Hard,
}

/// <summary>The true robot, where it differs from the controller's. Ranges are those of <see cref="Robot"/>.</summary>
public sealed record PlantSettings
{
    /// <summary>The true mass, kg. A <see cref="Robot.Model"/> has it spread over all its bodies.</summary>
    public double? Mass { get; init; }

    /// <summary>A point mass that a <see cref="Robot.Model"/> carries, kg. Default 0; up to 10,000.</summary>
    public double Payload { get; init; }

    /// <summary>The body that carries it. Default: the base.</summary>
    public string? PayloadLink { get; init; }

    /// <summary>Its place in that body's frame, m; each part within ±10. Default: the body's centre of mass.</summary>
    public Vec3? PayloadAt { get; init; }

    /// <summary>Moves the centre of mass of a model's base, in that body's frame, m; each part within ±1.</summary>
    public Vec3 ComShift { get; init; }

    /// <summary>The torque that a model's motors deliver, as a share of that asked for. Default 1; 0 to 10.</summary>
    public double Strength { get; init; } = 1;

    /// <summary>Dry friction beyond the file's, as a share of each motor's limit. Default 0; up to 1.</summary>
    public double JointFriction { get; init; }

    /// <summary>
    /// The time step of a model's simulator, s; 0.00001 to 0.01, and no longer than a tick. Default: 0.001, or the tick
    /// if that is shorter. MuJoCo takes a shorter one from the robot's file.
    /// </summary>
    public double? Step { get; init; }

    /// <summary>A model's contact with the ground. Default: its file's.</summary>
    public ContactModel Contact { get; init; }

    /// <summary>The true stiffness, N/m.</summary>
    public double? Stiffness { get; init; }

    /// <summary>The true damping, N s/m.</summary>
    public double? Damping { get; init; }

    /// <summary>Checks the settings that only a model has.</summary>
    internal void Validate(bool hasModel)
    {
        Require.Within("plant.payload", Payload, 0, 1e4);
        Require.Within("plant.payload_at", PayloadAt ?? default, 10);
        Require.Within("plant.com_shift", ComShift, 1);
        Require.Within("plant.strength", Strength, 0, 10);
        Require.Within("plant.joint_friction", JointFriction, 0, 1);
        Require.Within("plant.step", Step, PlantClock.StepMin, 0.01);
        Require.Defined("plant.contact", Contact);
        if (!hasModel)
        {
            Require.That(Payload == 0, "plant.payload", Robot.ModelOnly);
            Require.That(PayloadLink is null, "plant.payload_link", Robot.ModelOnly);
            Require.That(PayloadAt is null, "plant.payload_at", Robot.ModelOnly);
            Require.That(ComShift == default, "plant.com_shift", Robot.ModelOnly);
            Require.That(Strength == 1, "plant.strength", Robot.ModelOnly);
            Require.That(JointFriction == 0, "plant.joint_friction", Robot.ModelOnly);
            Require.That(Step is null, "plant.step", Robot.ModelOnly);
            Require.That(Contact == default, "plant.contact", Robot.ModelOnly);
        }
    }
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

/// <summary>What the controller of a <see cref="Robot.Model"/> is given.</summary>
public enum SensorKind
{
    /// <summary>The robot's own sensors, and also the state of its base and a switch on each foot.</summary>
    Exact,

    /// <summary>
    /// An IMU, encoders and the drives' torques alone. Its map says nothing of the true friction or the ground's noise.
    /// </summary>
    Onboard,
}

/// <summary>
/// How observations differ from the truth. The noise is Gaussian, and drawn anew for each tick and axis.
/// </summary>
public sealed record Sensors
{
    /// <summary>What a <see cref="Robot.Model"/>'s controller is given. Default: exact.</summary>
    public SensorKind Kind { get; init; }

    /// <summary>
    /// Scales the noise and biases of a model's IMU, encoders and drives. 1 is a usual robot's; 0 to 100. Default: 1
    /// with onboard sensors, and else 0.
    /// </summary>
    public double? Noise { get; init; }

    /// <summary>The standard deviation on the mass's position, m. Default 0; up to 0.1.</summary>
    public double PositionNoise { get; init; }

    /// <summary>The standard deviation on the mass's velocity, m/s. Default 0; up to 10.</summary>
    public double VelocityNoise { get; init; }

    /// <summary>
    /// The age of the whole observation, s, rounded up to whole ticks, or for a model to whole steps of its simulator.
    /// Default 0; up to 0.2. The controller is not told.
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

    /// <summary><see cref="Noise"/> with its default.</summary>
    internal double NoiseScale => Noise ?? (Kind == SensorKind.Onboard ? 1 : 0);

    internal bool RenewTheMap => MapRange is not null || MapInterval is not null;

    /// <summary>The part of the map that is seen from a place.</summary>
    internal Box MapWindow(Vec3 place) => Box.Around(place, MapRange ?? double.PositiveInfinity);

    internal void Validate(bool hasModel)
    {
        Require.Defined("sensors.kind", Kind);
        Require.Within("sensors.noise", Noise, 0, 100);
        Require.That(hasModel || Kind == default, "sensors.kind", Robot.ModelOnly);
        Require.That(hasModel || Noise is null, "sensors.noise", Robot.ModelOnly);
        if (Kind == SensorKind.Onboard)
        {
            const string Cause = "is an error of the base's state, which sensors.kind = \"onboard\" does not give";
            Require.That(PositionNoise == 0, "sensors.position_noise", Cause);
            Require.That(VelocityNoise == 0, "sensors.velocity_noise", Cause);
            Require.That(VelocityBias == default, "sensors.velocity_bias", Cause);
        }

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
