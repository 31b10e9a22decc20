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

    /// <summary>The same walk of a robot that is as its file says, with a true map and no delay.</summary>
    public OnboardWalk Faultless() => this with
    {
        Scenario = Scenario with
        {
            Plant = new(),
            Terrain = Scenario.Terrain with { Friction = null },
            Map = Scenario.Map with { Offset = default },
            Sensors = Scenario.Sensors with { Delay = 0 },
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
            Sensors = new() { Kind = SensorKind.Onboard, Delay = Between(0, 0.012) },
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
            ["Unmapped stairs"] = trial => trial.BlindStairs(trial.Between(0.08, 0.13), count: 3),
            ["Bumps"] = trial => trial.Bumps(),
            ["Hill"] = trial => trial.Hill(trial.Between(8, 14), isMapped: false),
            ["Shove"] = trial => trial.Pushed(trial.Between(0.4, 0.8)),
            ["Push"] = trial => trial.Pushed(trial.Between(0.7, 1.3)),
            ["Slippery"] = trial => trial.Slippery(),
            ["Load"] = trial => trial.Loaded(),
            ["Delay"] = trial => trial.Late(),
            ["Mapped stairs"] = trial => trial.Staircase(trial.Between(0.08, 0.13)),
            ["Steep mapped stairs"] = trial => trial.Staircase(trial.Between(0.13, 0.17)),
            ["Stairs off their map"] = trial => trial.Misplaced(trial.Staircase(trial.Between(0.1, 0.14))),
            ["Oblique stairs"] = trial => trial.Oblique(trial.Staircase(trial.Between(0.08, 0.12))),
            ["Mapped stones"] = trial => trial.Stones(),
            ["Shove on stones"] = trial => trial.Shoved(trial.Stones()),
            ["Mapped slope"] = trial => trial.Hill(trial.Between(14, 23), isMapped: true),
            ["On a hillside"] = trial => trial.Hillside(),
            ["Wall or pit"] = trial => trial.Blocked(),
            ["Steered"] = trial => trial.Steered(12),
        };

    /// <summary>Longer walks of a robot that is as its file says, with noisy sensors.</summary>
    public static IReadOnlyDictionary<string, Func<OnboardTrial, OnboardWalk>> Errands { get; } =
        new OrderedDictionary<string, Func<OnboardTrial, OnboardWalk>>
        {
            ["A building's stairs"] = trial => trial.Flights(isMapped: true, 5, 0.17, 0.28).Faultless(),
            ["Five unmapped stairs"] = trial => trial.BlindStairs(0.12, count: 5).Faultless(),
            ["Steered for a minute"] = trial => trial.Steered(60).Faultless(),
            ["3 cm of bumps"] = trial => trial.Bumps().Faultless(),
        };

    /// <summary>Its robot with those faults, on level ground.</summary>
    public Scenario Usual => _usual;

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
    private double Tread() => Between(0.28, 0.34) * Math.Max(_size / 1.25, 1);

    private OnboardWalk Staircase(double rise) => Flights(isMapped: true, 3, rise * _size, Tread());

    private OnboardWalk BlindStairs(double share, int count) =>
        Flights(isMapped: false, count, share * _biped.Height, Tread());

    private OnboardWalk Flights(bool isMapped, int count, double rise, double tread) =>
        Course(isMapped, Stairs(count, rise, tread), Flat(Between(0.3, 0.9) * _size), Stairs(count, -rise, tread));

    private OnboardWalk Bumps() => new(_usual with { Terrain = _usual.Terrain with { Noise = 0.03 * _size } });

    /// <summary>
    /// Over the live page's stairs, slopes and stones in a random order, with a new command every few seconds. Those
    /// are within what that page allows, and mostly forwards.
    /// </summary>
    private OnboardWalk Steered(double duration)
    {
        var (h, scale) = (_biped.Height, Math.Sqrt(_biped.Height));
        var stones = new Segment.Stones { Count = 9, Length = 0.48 * h, GapMin = 0.08 * h, GapMax = 0.18 * h };
        Segment[][] parts =
        [
            [Stairs(5, 0.15 * h, 0.45 * h), Flat(h), Stairs(5, -0.15 * h, 0.45 * h), Flat(h)],
            [Ramp(2.5 * h, 0.6 * h), Flat(h), Ramp(2.5 * h, -0.6 * h), Flat(h)],
            [stones with { Depth = 0.4 * h }],
        ];
        _random.Shuffle(parts);
        List<Steering> commands = [];
        for (var time = 3 * _pace; time < duration; time += Between(0.5, 4))
        {
            var speed = Math.Abs(Stick(0.85)) * (_random.NextDouble() < 0.2 ? -0.35 : 0.9);
            commands.Add(new()
            {
                Time = time,
                Speed = scale * speed,
                LateralSpeed = 0.2 * scale * Stick(0.3),
                TurnRateDeg = 30 / scale * Stick(0.5),
            });
        }

        var ground = Profile.FromSegments([Flat(Between(1, 1.5) * h), .. parts.SelectMany(part => part)]);
        var terrain = _usual.Terrain with { Surface = ground };
        return new(Mapped() with { Terrain = terrain, Commands = commands, Duration = duration });
    }

    /// <summary>A stick from -1 to 1, which is off its middle with some chance. Keys give only its ends.</summary>
    private double Stick(double chance) => _random.NextDouble() < chance ? Math.Clamp(Between(-2, 2), -1, 1) : 0;

    private OnboardWalk Misplaced(OnboardWalk walk)
    {
        var map = walk.Scenario.Map with { Offset = Between(-0.1, 0.1) * _size * Vec3.UnitX };
        return walk with { Scenario = walk.Scenario with { Map = map } };
    }

    /// <summary>The same course, met at an angle to either side.</summary>
    private OnboardWalk Oblique(OnboardWalk walk)
    {
        var (scenario, degrees) = (walk.Scenario, (2 * _random.Next(2) - 1) * Between(15, 50));
        var duration = scenario.Duration / Math.Cos(double.DegreesToRadians(degrees));
        var start = scenario.Start with { HeadingDeg = degrees };
        return walk with { Scenario = scenario with { Start = start, Duration = duration } };
    }

    /// <summary>It starts on a mapped slope, faces any way, and turns.</summary>
    private OnboardWalk Hillside()
    {
        var rise = 10 * Math.Tan(double.DegreesToRadians(Between(8, 15)));
        return new(Mapped() with
        {
            Terrain = _usual.Terrain with { Surface = new Profile([-10, 10], [-rise, rise]) },
            Start = _usual.Start with { HeadingDeg = Between(-180, 180) },
            Commands = [new() { Time = _pace, TurnRateDeg = Between(-45, 45) / _pace }],
        });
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
