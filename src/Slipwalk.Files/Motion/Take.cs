namespace Slipwalk.Files;

/// <summary>A robot's state at one time.</summary>
/// <param name="Time">s.</param>
/// <param name="Positions">q.</param>
/// <param name="Velocities">v.</param>
/// <param name="Left">Whether that foot touches the ground.</param>
/// <param name="Right">The same for the other.</param>
internal sealed record Still(double Time, double[] Positions, double[] Velocities, bool Left, bool Right);

/// <summary>A robot's walk as it was recorded, in memory.</summary>
/// <param name="source">What errors call it.</param>
/// <param name="model">The robot.</param>
/// <param name="ground">The true ground, if it is known.</param>
internal sealed class Take(string source, RobotModel model, Ground? ground) : IWalkObserver
{
    /// <summary>The most stills, here and in a clip: about 300 MB for a humanoid.</summary>
    public const int StillsMax = 500_000;

    private readonly List<Still> _stills = [];
    private int _every = 1;
    private long _ticks;

    public string Source => source;

    public RobotModel Model => model;

    public Ground? Ground => ground;

    /// <summary>In the order of their times.</summary>
    public IReadOnlyList<Still> Stills => _stills;

    /// <summary>Simulates a scenario, and keeps the ticks that its results would.</summary>
    /// <exception cref="SettingException">It has no model, or is too long.</exception>
    public static (Take Take, WalkSummary Summary) Of(Scenario scenario, CancellationToken cancellation)
    {
        var ground = Require.Present("scenario", scenario).Ground();
        var model = scenario.Robot.Model ?? throw Robot.LacksModel();
        Require.That(
            scenario.Duration * scenario.ControlRate / scenario.RecordEvery < StillsMax,
            "duration",
            Invariant($"gives over {StillsMax:N0} rows, too many to export; shorten it, or raise record_every"));
        var take = new Take("the walk", model, ground) { _every = scenario.RecordEvery };
        return (take, new Walk(scenario, take).Finish(cancellation));
    }

    public void Add(Still still) => _stills.Add(still);

    public void OnTick(in TickRecord tick)
    {
        if (_ticks++ % _every == 0)
        {
            var (state, joints) = (tick.State, tick.Joints!);
            var (left, right) = (state.Left.Contact, state.Right.Contact);
            Add(new(state.Time, [.. joints.Positions], [.. joints.Velocities], left, right));
        }
    }

    /// <summary>The state at a time, between the two nearest stills. The contacts are the nearer one's.</summary>
    public Still At(double time)
    {
        var found = _stills.BinarySearch(_stills[0] with { Time = time }, ByTime);
        if (found >= 0 || ~found == 0 || ~found == _stills.Count)
        {
            var same = _stills[found >= 0 ? found : Math.Max(~found - 1, 0)];
            return same with { Positions = [.. same.Positions], Velocities = [.. same.Velocities] };
        }

        var (before, after) = (_stills[~found - 1], _stills[~found]);
        var share = (time - before.Time) / (after.Time - before.Time);
        var q = Blend(before.Positions, after.Positions);
        foreach (var at in Rotations(model))
        {
            var (from, to) = (Quat.Read(before.Positions.AsSpan(at)), Quat.Read(after.Positions.AsSpan(at)));
            (from * Quat.Turn(share * (from.Inverse * to).ToTurn())).Write(q.AsSpan(at));
        }

        var nearer = share < 0.5 ? before : after;
        return new(time, q, Blend(before.Velocities, after.Velocities), nearer.Left, nearer.Right);

        double[] Blend(double[] first, double[] second) => [.. first.Zip(second, (a, b) => Lattice.Lerp(a, b, share))];
    }

    /// <summary>Where each quaternion begins in q: the base's, and then the ball joints'.</summary>
    public static IEnumerable<int> Rotations(RobotModel model) => model.Parts.Joints.Index()
        .Where(joint => !joint.Item.IsScalar)
        .Select(joint => model.PositionOf(joint.Index) + joint.Item.PositionCount - 4);

    private static Comparer<Still> ByTime { get; } = Comparer<Still>.Create((a, b) => a.Time.CompareTo(b.Time));
}
