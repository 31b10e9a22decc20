namespace Slipwalk;

/// <summary>
/// The actuated spring-loaded inverted pendulum (aSLIP) as the controller believes it to be: a point mass on two
/// massless legs. The default mass, stiffness and damping are those of Xiong and Ames (2021). With a
/// <see cref="Model"/> it is that robot instead.
/// </summary>
public sealed record Robot
{
    /// <summary>The cause for a setting that is given with a model, and has no meaning then.</summary>
    internal const string SpringMassOnly = "is for the spring-mass model, and has no meaning with robot.file";

    /// <summary>The cause for a setting that is given without one.</summary>
    internal const string ModelOnly = "needs robot.file";

    /// <summary>
    /// A robot of rigid bodies. Of the numbers below, only the foot speed then has a meaning.
    /// </summary>
    public RobotModel? Model { get; init; }

    /// <summary>The names of the model's two foot bodies. Default: those that the model suggests.</summary>
    public (string Left, string Right)? Feet { get; init; }

    /// <summary>The size of the model's sole, m; each 0 to 2. Default: that of the foot's shapes.</summary>
    public (double Length, double Width)? Sole { get; init; }

    /// <summary>
    /// The site or body of the model that holds the IMU. An empty name is the base's origin. Default: the one that the
    /// file marks, or else that origin.
    /// </summary>
    public string? Imu { get; init; }

    /// <summary>The curves of the model's motors, where they differ from its file. A later entry wins.</summary>
    public IReadOnlyList<MotorRating> Motors { get; init; } = [];

    /// <summary>
    /// Positions of the upper body's joints, rad or m, over the pose in the model's file. In a name, * stands for any
    /// letters and ? for one. A later entry wins.
    /// </summary>
    public IReadOnlyDictionary<string, double>? Posture { get; init; }

    /// <summary>Whether the arms and the waist keep their posture, and do not swing against the legs.</summary>
    public bool HoldStill { get; init; }

    /// <summary>m, kg. Default 33; 0.01 to 10,000.</summary>
    public double Mass { get; init; } = 33;

    /// <summary>K of each leg, N/m. Default 8,000; 1 to 10,000,000.</summary>
    public double Stiffness { get; init; } = 8000;

    /// <summary>
    /// D of each leg, N s/m. Default 100; 0.01 to 100,000. The input reaches the force only through it.
    /// </summary>
    public double Damping { get; init; } = 100;

    /// <summary>The shortest leg, m. Default 0.4; 0.01 to 10.</summary>
    public double LegMin { get; init; } = 0.4;

    /// <summary>The longest leg, m. Default 1.35; above <see cref="LegMin"/>, up to 20.</summary>
    public double LegMax { get; init; } = 1.35;

    /// <summary>The limit on τ, the rest length's acceleration, m/s². Default 500; 1 to 1,000,000.</summary>
    public double InputMax { get; init; } = 500;

    /// <summary>The swing foot's greatest speed relative to the mass, m/s. Default 8; 0.1 to 1,000.</summary>
    public double FootSpeedMax { get; init; } = 8;

    /// <summary>The error for asking the spring-mass model for what only a <see cref="Model"/> has.</summary>
    internal static SettingException LacksModel() =>
        new("robot.file", "is not given, and the spring-mass model has no joints");

    internal void Validate()
    {
        ValidateModel();
        ValidateBody("robot");
        Require.Within("robot.leg_min", LegMin, 0.01, 10);
        Require.Within("robot.leg_max", LegMax, 0.01, 20);
        Require.That(LegMax > LegMin, "robot.leg_max", "must be greater than robot.leg_min");
        Require.Within("robot.input_max", InputMax, 1, 1e6);
        Require.Within("robot.foot_speed_max", FootSpeedMax, 0.1, 1000);
    }

    internal void ValidateBody(string table)
    {
        Require.Within($"{table}.mass", Mass, 0.01, 1e4);
        Require.Within($"{table}.stiffness", Stiffness, 1, 1e7);
        Require.That(
            Damping != 0,
            $"{table}.damping",
            "must not be zero: the input reaches the leg force only through the damper");
        Require.Within($"{table}.damping", Damping, 0.01, 1e5);
        Require.That(Stiffness <= 1e6 * Mass, $"{table}.stiffness", "must be at most 1,000,000 times the mass");
        Require.That(Damping <= 1e3 * Mass, $"{table}.damping", "must be at most 1,000 times the mass");
    }

    private void ValidateModel()
    {
        Require.Each("motor", Motors, (rating, key) => rating.Validate(key));
        if (Model is null)
        {
            Require.That(Imu is null, "robot.imu", ModelOnly);
            Require.That(Posture is null, "robot.posture", ModelOnly);
            Require.That(!HoldStill, "robot.hold_still", ModelOnly);
            Require.That(Motors.Count == 0, "motor", ModelOnly);
            Require.That(Feet is null, "robot.feet", ModelOnly);
            Require.That(Sole is null, "robot.sole", ModelOnly);
            return;
        }

        var usual = new Robot();
        Require.That(Mass == usual.Mass, "robot.mass", SpringMassOnly);
        Require.That(Stiffness == usual.Stiffness, "robot.stiffness", SpringMassOnly);
        Require.That(Damping == usual.Damping, "robot.damping", SpringMassOnly);
        Require.That(LegMin == usual.LegMin, "robot.leg_min", SpringMassOnly);
        Require.That(LegMax == usual.LegMax, "robot.leg_max", SpringMassOnly);
        Require.That(InputMax == usual.InputMax, "robot.input_max", SpringMassOnly);
        Require.Within("robot.sole.0", Sole?.Length, 0, 2);
        Require.Within("robot.sole.1", Sole?.Width, 0, 2);
    }
}
