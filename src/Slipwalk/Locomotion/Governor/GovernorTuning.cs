namespace Slipwalk;

/// <summary>The <see cref="VelocityGovernor"/>'s tuned numbers, in the units of <see cref="Pendulum"/>.</summary>
internal sealed record GovernorTuning
{
    /// <summary>The acceleration at which a new speed is taken up. A sudden one would take a step backwards.</summary>
    [Tuned(0.04, 0.2)]
    public double Acceleration { get; init; } = 0.084;

    /// <summary>The same near an edge, where the footholds cannot follow a quick change.</summary>
    [Tuned(0.02, 0.1)]
    public double CrampedAcceleration { get; init; } = 0.042;

    /// <summary>A fast walker slows while its trunk is further than this from its heading, rad.</summary>
    [Tuned(0.1, 0.4)]
    public double TwistMax { get; init; } = 0.2;

    /// <summary>The rate at which it does, for each radian more.</summary>
    [Tuned(0.3, 3)]
    public double Easing { get; init; } = 1;

    /// <summary>The speed on steep ground, where a long step cannot brake and a hurried one trips.</summary>
    [Tuned(0.1, 0.4)]
    public double SteepSpeed { get; init; } = 0.164;

    /// <summary>The grade from which ground that falls is steep.</summary>
    [Tuned(0.15, 1)]
    public double SteepFall { get; init; } = 0.264;

    /// <summary>The same for ground that rises.</summary>
    [Tuned(0.2, 1.5)]
    public double SteepRise { get; init; } = 0.538;

    /// <summary>The speed on ground with edges or gaps, which leave a step little choice.</summary>
    [Tuned(0.13, 0.4)]
    public double BrokenSpeed { get; init; } = 0.21;

    /// <summary>Steep ground within this distance slows a turn, and an edge forbids a sidestep.</summary>
    [Tuned(0.3, 0.9)]
    public double TurningRoom { get; init; } = 0.417;
}
