using static Slipwalk.Tests.Courses;

namespace Slipwalk.Tests;

/// <summary>How a walk of a trial went.</summary>
/// <param name="Summary">The referee's.</param>
/// <param name="Progress">1 if it stayed up and got across or to its end; else the share of that which it did.</param>
/// <param name="SpeedError">Over the second half of a steady walk, m/s; else null.</param>
/// <param name="Harshness">As <see cref="LandingMeter"/> has it.</param>
internal sealed record OnboardResult(WalkSummary Summary, double Progress, double? SpeedError, double Harshness)
{
    public bool Passed => Progress == 1;

    public bool Clean => Passed && Summary.FirstViolation is null;
}

/// <summary>One walk of a trial, which ends early once the centre of mass is beyond an x.</summary>
internal sealed record OnboardWalk(Scenario Scenario, double Across = double.PositiveInfinity, bool IsSteady = false)
{
    /// <summary>
    /// The same walk with exact sensors, which are a third as late, for a controller of torques alone.
    /// </summary>
    public OnboardWalk Told() => this with
    {
        Scenario = Scenario with
        {
            Sensors = Scenario.Sensors with { Kind = SensorKind.Exact, Noise = 1, Delay = Scenario.Sensors.Delay / 3 },
        },
    };

    public OnboardResult Run(RobotTuning tuning)
    {
        var landings = new LandingMeter(Biped.Of(Scenario.Robot, Scenario.Gait).Stature);
        var walk = Walk.Tuned(Scenario, landings, tuning);
        var halfway = default(Vec3);
        while (walk.Step() && walk.Centre.X < Across)
        {
            halfway = walk.Time <= 0.5 * Scenario.Duration ? walk.Centre : halfway;
        }

        var (summary, end) = (walk.Summary, walk.Centre);
        walk.Abandon();
        var progress = double.IsFinite(Across) ? end.X / Across : summary.Time / Scenario.Duration;
        var isPassed = summary.Outcome != Outcome.Fell && (end.X >= Across || !double.IsFinite(Across));
        var velocity = 2 / Scenario.Duration * (end - halfway).Horizontal;
        var wanted = new Vec3(Scenario.Gait.MeanSpeed(), Scenario.Gait.LateralSpeed, 0);
        return new(
            summary,
            isPassed ? 1 : Math.Clamp(progress, 0, 0.99),
            isPassed && IsSteady ? (velocity - wanted).Length : null,
            landings.Harshness);
    }
}

/// <summary>
/// Draws walks on onboard sensors from a seed. The robot differs from its file as a real one does, and its controller
/// is told none of that. Lengths are for a robot of 0.7 m and scale with its height, and speeds and times with its
/// root.
/// </summary>
internal sealed class OnboardTrial
{
    private readonly Random _random;
    private readonly Scenario _usual;
    private readonly Biped _biped;
    private readonly double _size, _pace, _mass;

    public OnboardTrial(RobotModel model, int seed, Simulator? simulator = null)
    {
        _random = new(seed);
        _biped = Biped.Of(new() { Model = model }, new());
        (_size, _mass) = (_biped.Height / 0.7, model.Mass);
        _pace = Math.Sqrt(_size);
        _usual = new()
        {
            Robot = new() { Model = model },
            Simulator = simulator,
            Seed = seed,
            Duration = 7 * _pace,
            ControlRate = 500,
            OnViolation = ViolationPolicy.Continue,
            OnFall = ViolationPolicy.Stop,
            Gait = new() { Speed = Between(0.4, 0.6) * _pace },
            Start = new() { X = 0, Leg = _random.Next(2) == 0 ? Side.Left : Side.Right },
            Terrain = new() { Friction = Between(0.6, 1) },
            Map = new() { Surface = Surface.Flat },
            Sensors = new() { Kind = SensorKind.Onboard, Delay = Between(0.003, 0.012) },
            Plant = new()
            {
                Strength = Between(0.85, 1.1),
                JointFriction = Between(0, 0.015),
                Payload = Between(0, 0.1) * _mass,
                ComShift = _size * new Vec3(Between(-0.02, 0.02), Between(-0.02, 0.02), Between(-0.02, 0.02)),
            },
        };
    }

    public static IReadOnlyDictionary<string, Func<OnboardTrial, OnboardWalk>> Kinds { get; } =
        new OrderedDictionary<string, Func<OnboardTrial, OnboardWalk>>
        {
            ["Slow"] = trial => trial.Steady(trial.Between(-0.35, 0.6), trial.Between(-0.1, 0.1)),
            ["Fast"] = trial => trial.Steady(trial.Between(0.8, 1.1), 0),
            ["Fastest"] = trial => trial.Steady(trial.Between(1.1, 1.55), 0),
            ["Turning"] = trial => trial.Turning(),
            ["Stop and go"] = trial => trial.StopAndGo(),
            ["Tiles"] = trial => trial.Tiles(trial.Between(0.025, 0.05), isTold: false),
            ["Tiles within a bound"] = trial => trial.Tiles(trial.Between(0.01, 0.03), isTold: true),
            ["Step up"] = trial => trial.Step(trial.Between(0.04, 0.08)),
            ["High step up"] = trial => trial.Step(trial.Between(0.08, 0.12)),
            ["Step down"] = trial => trial.Step(trial.Between(-0.07, -0.03)),
            ["Deep step down"] = trial => trial.Step(trial.Between(-0.12, -0.07)),
            ["Hill"] = trial => trial.Hill(trial.Between(8, 14), isMapped: false),
            ["Shove"] = trial => trial.Pushed(trial.Between(0.4, 0.8)),
            ["Push"] = trial => trial.Pushed(trial.Between(0.7, 1.3)),
            ["Slippery"] = trial => trial.Slippery(),
            ["Load"] = trial => trial.Loaded(),
            ["Delay"] = trial => trial.Late(),
            ["Mapped stairs"] = trial => trial.Staircase(trial.Between(0.08, 0.13)),
            ["Steep mapped stairs"] = trial => trial.Staircase(trial.Between(0.13, 0.17)),
            ["Mapped stones"] = trial => trial.Stones(),
            ["Shove on stones"] = trial => trial.Shoved(trial.Stones()),
            ["Mapped slope"] = trial => trial.Hill(trial.Between(14, 23), isMapped: true),
            ["Wall or pit"] = trial => trial.Blocked(),
        };

    private double Between(double least, double most) => least + (most - least) * _random.NextDouble();

    private OnboardWalk Steady(double speed, double sideways) =>
        new(_usual with { Gait = new() { Speed = _pace * speed, LateralSpeed = _pace * sideways } }, IsSteady: true);

    private OnboardWalk Turning() => new(_usual with
    {
        Gait = new() { Speed = Between(0, 0.6) * _pace },
        Commands = [new() { Time = _pace, TurnRateDeg = (2 * _random.Next(2) - 1) * Between(20, 45) / _pace }],
    });

    /// <summary>A robot with point feet steps in place instead of standing.</summary>
    private OnboardWalk StopAndGo() => new(_usual with
    {
        Commands =
        [
            new() { Time = Between(1.5, 2) * _pace, Speed = 0, Stand = _biped.CanStand },
            new() { Time = 5 * _pace, Speed = _usual.Gait.Speed },
        ],
    });

    private OnboardWalk Tiles(double most, bool isTold)
    {
        List<double> x = [0, Between(0.6, 1) * _size], z = [0, 0];
        for (var tile = 0; tile < 6; tile++)
        {
            var level = Between(-most, most) * _size;
            x.AddRange([x[^1], x[^1] + Between(0.3, 0.5) * _size]);
            z.AddRange([level, level]);
        }

        var map = _usual.Map with { Uncertainty = isTold ? most * _size : null };
        return Cross(_usual with { Map = map }, new([.. x], [.. z]));
    }

    private OnboardWalk Hill(double degrees, bool isMapped) => Course(
        isMapped,
        new Segment.Ramp { Length = 1.2 * _size, SlopeDeg = degrees },
        Flat(0.6 * _size),
        new Segment.Ramp { Length = 1.2 * _size, SlopeDeg = -degrees });

    private OnboardWalk Step(double rise) => Course(isMapped: false, Stairs(1, rise * _size, 0.5 * _size));

    /// <summary>No tread is shorter than a building's, however small the robot.</summary>
    private OnboardWalk Staircase(double rise)
    {
        var tread = Between(0.28, 0.34) * Math.Max(_size / 1.25, 1);
        var (up, down) = (Stairs(3, rise * _size, tread), Stairs(3, -rise * _size, tread));
        return Course(isMapped: true, up, Flat(Between(0.3, 0.6) * _size), down);
    }

    private OnboardWalk Stones()
    {
        var length = 0.3 * Math.Max(_size / 1.25, 1);
        var stones = new Segment.Stones { Count = 4, Length = length, GapMin = 0.05 * _size, GapMax = 0.23 * _size };
        return Course(isMapped: true, stones);
    }

    private OnboardWalk Blocked()
    {
        var (edge, rise) = (Between(1.5, 2) * _size, (2 * _random.Next(2) - 1) * _size);
        var ground = new Profile([0, edge, edge, edge + 3], [0, 0, rise, rise]);
        return new(_usual with { Map = new(), Terrain = _usual.Terrain with { Surface = ground } });
    }

    private OnboardWalk Course(bool isMapped, params Segment[] segments) => Cross(
        isMapped ? Mapped() : _usual, Profile.FromSegments([Flat(Between(0.8, 1.3) * _size), .. segments]));

    /// <summary>With a live map, which is a little off.</summary>
    private Scenario Mapped() => _usual with
    {
        Map = new() { Offset = Between(-0.03, 0.03) * Vec3.UnitX },
        Sensors = _usual.Sensors with { MapInterval = 0.1 },
    };

    /// <summary>It has the time to get across at half its speed.</summary>
    private OnboardWalk Cross(Scenario scenario, Profile ground)
    {
        var across = ground.Draw(scenario.Seed).Max.X + 0.7 * _size;
        var duration = 2 * across / scenario.Gait.MeanSpeed() + 2 * _pace;
        return new(scenario with { Terrain = scenario.Terrain with { Surface = ground }, Duration = duration }, across);
    }

    private OnboardWalk Pushed(double change) =>
        new(_usual with { Duration = 5.5 * _pace, Pushes = [Push(2, change)] });

    private OnboardWalk Shoved(OnboardWalk walk) =>
        walk with { Scenario = walk.Scenario with { Pushes = [Push(3, Between(0.3, 0.6))] } };

    /// <summary>A push from any side, in the second after a time, that changes the velocity by so much.</summary>
    private Push Push(double time, double change)
    {
        var force = _mass * _pace * change / 0.1 * Frame.At(Between(0, Math.Tau)).Forward;
        return new() { Time = Between(time, time + 1) * _pace, Duration = 0.1, Force = force };
    }

    private OnboardWalk Slippery() => new(_usual with { Terrain = new() { Friction = Between(0.2, 0.3) } });

    private OnboardWalk Loaded()
    {
        var shift = _size * new Vec3(Between(-0.04, 0.04), 0, 0.05);
        var plant = _usual.Plant with { Payload = 0.25 * _mass, ComShift = shift };
        return new(_usual with { Plant = plant }, IsSteady: true);
    }

    private OnboardWalk Late() => new(_usual with { Sensors = _usual.Sensors with { Delay = 0.02 } }, IsSteady: true);
}
