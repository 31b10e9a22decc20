using static Slipwalk.Tests.Courses;

namespace Slipwalk.Tests;

/// <summary>How a task went.</summary>
/// <param name="Summary">The referee's.</param>
/// <param name="IsDone">Whether it stayed up and met the task's bounds.</param>
/// <param name="Error">The distance by which it missed, m.</param>
internal sealed record TaskResult(WalkSummary Summary, bool IsDone, double Error);

/// <summary>
/// Draws tasks from a seed, for a robot with the faults of an <see cref="OnboardTrial"/>. Places are the simulator's
/// true ones, moved by the drift of the controller's estimate.
/// </summary>
internal sealed class TaskTrial : IWalkObserver
{
    private readonly Random _random;
    private readonly Scenario _usual;
    private readonly Biped _biped;
    private readonly double _height;
    private readonly List<Vec3> _footprints = [];
    private TickRecord _tick;
    private Side? _landed;
    private double _landedAt, _heading;
    private Vec3 _drift;

    public TaskTrial(RobotModel model, int seed, Simulator? simulator = null)
    {
        (_random, _usual) = (new(~seed), new OnboardTrial(model, seed, simulator).Usual);
        _biped = Biped.Of(_usual.Robot, new());
        _height = _biped.Height;
    }

    /// <summary>Each gives null for a robot that refuses it.</summary>
    public static IReadOnlyDictionary<string, Func<TaskTrial, TaskResult?>> Kinds { get; } =
        new OrderedDictionary<string, Func<TaskTrial, TaskResult?>>
        {
            ["A goal with a heading"] = trial => trial.Goal(trial._usual),
            ["The same, shoved there"] = trial => trial.Goal(trial.Shoved()),
            ["Footsteps"] = trial => trial._biped.CanStand ? trial.Footsteps() : null,
            ["A new height"] = trial => trial.Height(),
            ["Its line up 20 stairs"] = trial => trial.Line(),
        };

    /// <summary>The time in which it has surely arrived, s.</summary>
    private double Patience => 24 * Math.Sqrt(_height);

    public void OnTick(in TickRecord tick)
    {
        _tick = tick;
        _drift = tick.Joints!.Estimate!.Value.Place - Vec3.Read(tick.Joints.Positions);
        _heading = _biped.Skeleton.HeadingOf(Quat.Read(tick.Joints.Positions[3..]).ToMatrix());

        // A foot is measured once it has settled.
        if (_landed is { } side && tick.State.Time > _landedAt + 0.1)
        {
            _footprints.Add((side == Side.Left ? tick.State.Left : tick.State.Right).Foot + _drift);
            _landed = null;
        }
    }

    public void OnStep(in StepRecord record) => (_landed, _landedAt) = (record.Leg, record.Time);

    private double Between(double least, double most) => least + (most - least) * _random.NextDouble();

    private WalkSummary Run(Scenario scenario) => new Walk(scenario, this).Run();

    private Scenario Shoved()
    {
        var impulse = _biped.Skeleton.Model.Mass * 0.5 * Math.Sqrt(_height);
        var force = impulse / 0.1 * Frame.At(Between(0, Math.Tau)).Forward;
        return _usual with { Pushes = [new() { Time = Patience, Duration = 0.1, Force = force }] };
    }

    private TaskResult Goal(Scenario scenario)
    {
        var (goal, heading) = (Between(0.1, 3) * _height * Frame.At(Between(0, Math.Tau)).Forward, Between(-180, 180));
        var walk = Run(scenario with
        {
            Duration = (1 + 0.5 * scenario.Pushes.Count) * Patience,
            Commands = [new() { Goal = new(goal.X, goal.Y), FinalHeadingDeg = heading }],
        });
        var distance = (walk.End + _drift - goal).Horizontal.Length;
        var turn = Math.Abs(Math.IEEERemainder(double.RadiansToDegrees(_heading) - heading, 360));
        return new(walk, walk.Arrived && (!_biped.CanStand || (distance < 0.05 && turn < 5)), distance);
    }

    /// <summary>Twelve uneven steps along a curve.</summary>
    private TaskResult Footsteps()
    {
        var side = _random.Next(2) == 0 ? Side.Left : Side.Right;
        var (last, curve) = (new Footstep(0, -0.5 * side.Sign() * _biped.Width, 0), Between(-10, 10));
        List<Footstep> footsteps = [];
        for (var mean = Between(0.15, 0.45); footsteps.Count < 12; side = side.Other())
        {
            var turn = curve + Between(-4, 4);
            var (ahead, wider) = (_height * (mean + Between(-0.1, 0.1)), _height * Between(-0.03, 0.05));
            var halfway = last with { HeadingDeg = last.HeadingDeg + 0.5 * turn };
            var moved = halfway.Moved(ahead, side.Sign() * (_biped.Width + wider));
            last = moved with { HeadingDeg = last.HeadingDeg + turn };
            footsteps.Add(last);
        }

        var walk = Run(_usual with { Duration = 0.5 * Patience, Commands = [new() { Footsteps = footsteps }] });
        var misses = footsteps.Zip(_footprints, (wanted, print) => (print - wanted.Place).Horizontal.Length);
        var miss = misses.Append(0).Max();
        return new(walk, walk.Arrived && _footprints.Count >= footsteps.Count && miss < 0.02, miss);
    }

    private TaskResult Height()
    {
        var height = _height * Between(0.88, 1.03);
        var lowest = Lattice.Lerp(_biped.HeightMin, _height, 0.3);
        var walk = Run(_usual with { Commands = [new() { Time = 1, Height = Math.Max(height, lowest) }] });
        var miss = Math.Abs(walk.HeightMiss ?? double.NaN);
        return new(walk, walk.Outcome == Outcome.Completed && miss < 0.02, miss);
    }

    private TaskResult Line()
    {
        var stairs = Profile.FromSegments(Flat(_height), Stairs(20, Between(0.1, 0.18) * _height, 0.3));
        var walk = new Walk(
            _usual with
            {
                Duration = 40,
                Terrain = _usual.Terrain with { Surface = stairs },
                Map = new(),
                Sensors = _usual.Sensors with { MapInterval = 0.1 },
            },
            this);
        while (walk.Step() && walk.Centre.X < stairs.Max.X)
        {
        }

        var summary = walk.Summary;
        walk.Abandon();
        var aside = Math.Abs(0.5 * (_tick.State.Left.Foot + _tick.State.Right.Foot).Y + _drift.Y);
        return new(summary, summary.End.X >= stairs.Max.X && aside < 0.1, aside);
    }
}
