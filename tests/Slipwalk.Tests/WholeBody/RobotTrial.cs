using static Slipwalk.Tests.Courses;

namespace Slipwalk.Tests;

/// <summary>What one robot is asked to do.</summary>
/// <param name="Rise">Of stairs, m.</param>
/// <param name="Speed">On the level, m/s.</param>
/// <param name="SlopeDeg">Of a ramp.</param>
/// <param name="Gap">The widest between stones, m.</param>
/// <param name="Size">Scales the other lengths, and with its root the other speeds.</param>
internal sealed record Feats(double Rise, double Speed, double SlopeDeg, double Gap, double Size = 1)
{
    /// <summary>Modest feats for a robot whose centre of mass walks at a height.</summary>
    public static Feats For(double height)
    {
        var size = height / 0.7;
        return new(0.12 * size, Math.Sqrt(size), 15, 0.15 * size, size);
    }
}

/// <summary>
/// One walk of a trial. It passes if it is clean until it is across, or to its end and then as asked.
/// </summary>
internal sealed record Attempt(
    Scenario Scenario, Func<WalkSummary, bool> AsAsked, double Across = double.PositiveInfinity)
{
    /// <summary>The time at the end of a walk in which it must have stayed put, s: several steps.</summary>
    private const double RestTime = 2;

    /// <summary>
    /// For a walk that must end in a halt: the span of x in which it must, and how far it may still move then.
    /// </summary>
    public (double From, double To, double Drift)? Halt { get; init; }

    /// <summary>The same walk with another model of contact.</summary>
    public Attempt With(ContactModel contact) =>
        this with { Scenario = Scenario with { Plant = Scenario.Plant with { Contact = contact } } };

    /// <summary>
    /// The same walk on the robot's own sensors, with a usual robot's noise and at least some delay, s. The map is
    /// live, and does not say how uncertain it is.
    /// </summary>
    public Attempt Onboard(double delay) => this with
    {
        Scenario = Scenario with
        {
            Sensors = new()
            {
                Kind = SensorKind.Onboard,
                Delay = Math.Max(Scenario.Sensors.Delay, delay),
                MapInterval = 0.1,
            },
            Map = Scenario.Map with { Uncertainty = null },
        },
    };

    /// <summary>Walks it. Returns what went wrong, or null.</summary>
    public string? Failure()
    {
        var finish = new Finish(Across, Scenario.Duration - RestTime);
        var walk = new Walk(Scenario, finish);
        while (walk.Step())
        {
            if (finish.IsCrossed)
            {
                return null;
            }
        }

        var summary = walk.Run();
        var hasHalted = Halt is not var (from, to, drift)
            || (summary.End.X > from && summary.End.X < to && (summary.End - finish.Earlier).Length < drift);
        return summary.Clean && AsAsked(summary) && hasHalted ? null : summary.ToString();
    }

    private sealed class Finish(double x, double restTime) : IWalkObserver
    {
        public bool IsCrossed { get; private set; }

        /// <summary>The centre of mass when the time of rest began.</summary>
        public Vec3 Earlier { get; private set; }

        public void OnTick(in TickRecord tick)
        {
            IsCrossed = tick.State.Position.X >= x;
            Earlier = tick.State.Time <= restTime ? tick.State.Position : Earlier;
        }
    }
}

/// <summary>
/// Draws a robot's walks from a seed: the first leg, the way to the obstacle, its lengths and a push's moment.
/// </summary>
internal sealed class RobotTrial
{
    private readonly Feats _feats;
    private readonly Random _random;
    private readonly Scenario _usual;
    private readonly double _size;
    private readonly double _pace;

    public RobotTrial(RobotModel model, Feats feats, int seed, Simulator? simulator = null)
    {
        _feats = feats;
        _random = new(seed);
        _size = feats.Size;
        _pace = Math.Sqrt(feats.Size);
        _usual = new()
        {
            Robot = new() { Model = model },
            Simulator = simulator,
            Seed = seed,
            Gait = new() { Speed = 0.5 * _pace },
            Start = new() { X = 0, Leg = _random.Next(2) == 0 ? Side.Left : Side.Right },
        };
    }

    /// <summary>The cases on level ground, each of a given duration.</summary>
    public static IReadOnlyDictionary<string, Func<RobotTrial, double, Attempt>> Level { get; } =
        new OrderedDictionary<string, Func<RobotTrial, double, Attempt>>
        {
            ["-0.3 m/s"] = (trial, time) => trial.Steady(-0.3, 0, time),
            ["0 m/s"] = (trial, time) => trial.Steady(0, 0, time),
            ["0.5 m/s"] = (trial, time) => trial.Steady(0.5, 0, time),
            ["0.9 m/s"] = (trial, time) => trial.Steady(0.9, 0, time),
            ["Sideways"] = (trial, time) => trial.Steady(0, 0.2, time),
            ["Turning"] = (trial, time) => trial.Turning(0.5, time),
            ["Turning on the spot"] = (trial, time) => trial.Turning(0, time),
            ["Standing"] = (trial, time) => trial.Standing(time),
        };

    public static IReadOnlyDictionary<string, Func<RobotTrial, Attempt>> Rough { get; } =
        new OrderedDictionary<string, Func<RobotTrial, Attempt>>
        {
            ["Stairs"] = trial => trial.Staircase(trial._usual, trial._feats.Rise),
            ["Speed"] = trial => trial.Fast(),
            ["Slope"] = trial => trial.Hill(),
            ["Stones"] = trial => trial.Stones(),
            ["Unmapped tiles"] = trial => trial.Tiles(),
            ["Untold drop"] = trial => trial.Drop(),
            ["Push forward"] = trial => trial.Pushed(new(0.8, 0, 0)),
            ["Push back"] = trial => trial.Pushed(new(-0.8, 0, 0)),
            ["Push aside"] = trial => trial.Pushed(new(0, 0.5 * trial.Sign(), 0)),
            ["Imperfect stairs"] = trial => trial.Imperfect(),
            ["A real robot's faults"] = trial => trial.Faulty(),
            ["Wall"] = trial => trial.Blocked(1),
            ["Pit"] = trial => trial.Blocked(-1),
        };

    private double Mass => _usual.Robot.Model!.Mass;

    private static bool IsNear(double? speed, double wanted, double share) =>
        Math.Abs((speed ?? double.NaN) - wanted) <= Math.Max(share * Math.Abs(wanted), 0.02);

    private double Between(double least, double most) => least + (most - least) * _random.NextDouble();

    private int Sign() => 2 * _random.Next(2) - 1;

    private Attempt Steady(double speed, double sideways, double duration)
    {
        var gait = new Gait { Speed = _pace * speed, LateralSpeed = _pace * sideways };
        return new(
            _usual with { Gait = gait, Duration = duration },
            walk =>
                IsNear(walk.MeanSpeed, _pace * speed, 0.03) && IsNear(walk.MeanLateralSpeed, gait.LateralSpeed, 0.03));
    }

    /// <summary>A trunk that falls behind the heading shows as a limit of reach.</summary>
    private Attempt Turning(double speed, double duration)
    {
        var steady = Steady(speed, 0, duration);
        return new(
            steady.Scenario with { Commands = [new() { TurnRateDeg = 30 / _pace }] },
            walk => steady.AsAsked(walk) && walk.SlowedBy == ControlStatus.None);
    }

    /// <summary>It walks, stands for the duration, and walks on. It has time for 25 steps or so.</summary>
    private Attempt Standing(double duration) => new(
        _usual with
        {
            Duration = duration + 8 * _pace,
            Commands = [new() { Time = 3 * _pace, Stand = true }, new() { Time = duration + 4 * _pace, Stand = false }],
        },
        walk => walk.Steps < 30 && walk.Distance > 2.2 * _size);

    private Attempt Fast() => new(
        _usual with
        {
            Duration = 30 * _pace,
            Gait = new() { Speed = _feats.Speed },
            Start = _usual.Start with { HeadingDeg = Between(-180, 180) },
        },
        walk => IsNear(walk.MeanSpeed, _feats.Speed, 0.05));

    private Attempt Course(Scenario scenario, params Segment[] segments) =>
        Cross(scenario, Profile.FromSegments([Flat(Between(1, 1.6) * _size), .. segments]));

    /// <summary>It has the time to get across at half its speed.</summary>
    private Attempt Cross(Scenario scenario, Profile ground)
    {
        var across = ground.Draw(scenario.Seed).Max.X + 0.5 * _size;
        var duration = 2 * across / scenario.Gait.MeanSpeed() + 3 * _pace;
        return new(scenario with { Terrain = new() { Surface = ground }, Duration = duration }, _ => false, across);
    }

    private Attempt Staircase(Scenario scenario, double rise) =>
        Course(scenario, Stairs(5, rise, 0.3 * _size), Flat(Between(0.6, 1.2) * _size), Stairs(5, -rise, 0.3 * _size));

    private Attempt Hill() => Course(
        _usual,
        new Segment.Ramp { Length = Between(2, 2.5) * _size, SlopeDeg = _feats.SlopeDeg },
        Flat(Between(0.8, 1.2) * _size),
        new Segment.Ramp { Length = Between(2, 2.5) * _size, SlopeDeg = -_feats.SlopeDeg });

    private Attempt Stones() => Course(
        _usual, new Segment.Stones { Count = 8, Length = 0.3 * _size, GapMin = 0.05 * _size, GapMax = _feats.Gap });

    private Attempt Tiles()
    {
        var most = 0.025 * _size;
        List<double> x = [0, Between(1, 1.4) * _size], z = [0, 0];
        for (var tile = 0; tile < 10; tile++)
        {
            var level = Between(-most, most);
            x.AddRange([x[^1], x[^1] + 0.4 * _size]);
            z.AddRange([level, level]);
        }

        return Cross(_usual with { Map = new() { Surface = Surface.Flat, Uncertainty = most } }, new([.. x], [.. z]));
    }

    private Attempt Drop() => Course(
        _usual with { Map = new() { Surface = Surface.Flat } },
        Stairs(1, -0.06 * _usual.Briefing().Gait.Height, 1.5 * _size));

    private Attempt Pushed(Vec3 change)
    {
        var push = new Push { Time = Between(2, 3) * _pace, Duration = 0.1, Force = Mass * _pace / 0.1 * change };
        return new(_usual with { Duration = 7 * _pace, Pushes = [push] }, _ => true);
    }

    private Attempt Imperfect() => Staircase(
        _usual with
        {
            Plant = new() { Payload = 0.15 * Mass },
            Sensors = new() { Delay = 0.004 * _pace, VelocityNoise = 0.02 * _pace },
            Map = new() { Offset = new(0.02 * _size * Sign(), 0, 0) },
        },
        2.0 / 3 * _feats.Rise);

    /// <summary>On the level, with the faults that every real robot has.</summary>
    private Attempt Faulty() => new(
        _usual with
        {
            Duration = 8 * _pace,
            Sensors = new() { Noise = 1, Delay = Between(0.004, 0.012) },
            Plant = new()
            {
                Strength = Between(0.85, 1.1),
                JointFriction = Between(0, 0.015),
                Payload = Between(0, 0.1) * Mass,
                ComShift = _size * new Vec3(Between(-0.02, 0.02), Between(-0.02, 0.02), Between(-0.02, 0.02)),
            },
        },
        walk => !walk.OffCommand);

    /// <summary>It must come at least halfway and halt before the edge, whatever its controller reports.</summary>
    private Attempt Blocked(double rise)
    {
        var edge = (Between(1, 1.6) + 1) * _size;
        var ground = new Profile([0, edge, edge, edge + 3], [0, 0, rise * _size, rise * _size]);
        return new(_usual with { Terrain = new() { Surface = ground }, Duration = 12 * _pace }, _ => true)
        {
            Halt = (0.5 * edge, edge, 0.1 * _size),
        };
    }
}
