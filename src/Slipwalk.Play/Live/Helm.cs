namespace Slipwalk.Play;

/// <summary>
/// Turns the player's input into commands and pushes that suit the walker. Each speed here is that of a walker 1 m
/// high, and scales with the root of the height. The player's input is a share of it, from -1 to 1.
/// </summary>
internal sealed class Helm(Scenario scenario)
{
    /// <summary>The speed along a route, m/s.</summary>
    private const double Cruise = 0.6;

    /// <summary>What the hardest shove adds to the velocity, m/s. It is meant to be enough to fell a robot.</summary>
    private const double Shove = 2;

    /// <summary>A shove's duration, s.</summary>
    private const double ShoveTime = 0.1;

    /// <summary>A stick's settings to each side, so that a trembling thumb gives no stream of commands.</summary>
    private const int Notches = 10;

    /// <summary>Decimals of the numbers that a saved scenario shows.</summary>
    private const int Decimals = 3;

    private readonly double _scale = Math.Sqrt(scenario.Gait.Height);
    private readonly StickRange _range = new(scenario.Gait.Height);
    private readonly Briefing _wholeMap = (scenario with { Sensors = new(), Goal = null }).Briefing();

    /// <summary>kg.</summary>
    public double Mass => scenario.Robot.Model?.Mass ?? scenario.Robot.Mass;

    /// <summary>m/s.</summary>
    public double ForwardMax => _range.Forward;

    /// <summary>m/s, as a positive number.</summary>
    public double BackwardMax => _range.Backward;

    /// <summary>What the hardest shove adds to the velocity, m/s.</summary>
    public double ShoveMax => Shove * _scale;

    public bool IsPlanar => scenario.Gait.IsPlanar;

    public bool CanStand => scenario.Robot.Model is not null && Biped.Of(scenario.Robot, scenario.Gait).CanStand;

    /// <summary>A command that takes over from any route. In the plane it has a forward speed alone.</summary>
    public Steering Steer(double forward, double left, double turn) => new()
    {
        Speed = Notched(forward, forward > 0 ? ForwardMax : BackwardMax),
        LateralSpeed = IsPlanar ? null : Notched(left, _range.Sideways),
        TurnRateDeg = IsPlanar ? null : Notched(turn, _range.TurnDeg),
    };

    /// <summary>Stands on both feet if the walker can, and else steps in place.</summary>
    public Steering Stop() => Steer(0, 0, 0) with { Stand = CanStand ? true : null };

    /// <summary>A shove along the world's x and y. In the plane, only its part along the heading counts.</summary>
    public Push Push(double x, double y)
    {
        var share = new Vec3(Math.Clamp(x, -1, 1), Math.Clamp(y, -1, 1), 0).Limited(1);
        if (IsPlanar)
        {
            var ahead = Frame.At(double.DegreesToRadians(scenario.Start.HeadingDeg)).Forward;
            share = share.Dot(ahead) * ahead;
        }

        var force = Mass * ShoveMax / ShoveTime * share;
        return new() { Duration = ShoveTime, Force = new(Round(force.X), Round(force.Y), 0) };
    }

    /// <summary>A command with a way to a goal. The search takes a while, so it is not for the walk's thread.</summary>
    /// <exception cref="RefusalException">There is none.</exception>
    public Steering Go(Vec3 from, double x, double y)
    {
        if (IsPlanar)
        {
            throw new RefusalException("This walk keeps to a plane. To send it somewhere, give it a gait.step_width.");
        }

        var (here, goal) = (new Waypoint(from.X, from.Y), new Waypoint(Round(x), Round(y)));
        if (!Routes.IsInRange(here, goal))
        {
            throw new RefusalException("That is too far. Choose a nearer place.");
        }

        var answer = Routes.Search(_wholeMap, here, goal);
        var route = answer.Waypoints ?? throw new RefusalException($"There is no route: {answer.Hindrance}.");
        return new() { Speed = Round(Cruise * _scale), Waypoints = route };
    }

    private static double Notched(double share, double most) =>
        Round(most * Math.Round(Notches * Math.Clamp(share, -1, 1)) / Notches);

    // Adding zero turns -0 into 0.
    private static double Round(double value) => Math.Round(value, Decimals) + 0.0;
}
