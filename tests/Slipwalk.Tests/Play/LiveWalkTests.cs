using System.IO.Compression;
using System.Text.Json;
using Slipwalk.Files;
using Slipwalk.Play;

namespace Slipwalk.Tests;

public sealed class LiveWalkTests : IDisposable
{
    private const string Imperfect = """
        gait.step_width = 0.25
        sensors = { delay = 0.004, velocity_noise = 0.005, map_range = 2.0 }
        terrain.file = "ground.csv"
        terrain.cell_size = 4.0
        command = [{ time = 9.0, speed = 0.9 }, { time = 0.2004, speed = 0.3 }]
        push = [{ time = 0.85, duration = 0.3, force = [3.3, 1.1, 0.0] }, { time = 50.0, force = [9.0, 0.0, 0.0] }]

        """;

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(Imperfect + "control_rate = 700")]
    [InlineData(Imperfect + "controller.kind = 'paper'")]
    [InlineData(Imperfect + "robot.file = 'humanoid.xml'")]
    [InlineData(null)]
    public void ASavedWalkRepeatsBitForBitFromAnotherFolder(string? scenario)
    {
        _scratch.WriteRobots();
        _scratch.Write("ground.csv", "0,0.02,0.01\n0.03,0,0.05\n0,0.04,0\n");
        var walk = _scratch.Menu(scenario).Start();
        var helm = walk.Stage.Helm;

        walk.For(0.5);
        walk.Steer(helm.Steer(0.43, -0.3, 0.77));
        for (var shove = 0; shove < 12; shove++)
        {
            walk.For(0.037);
            walk.Shove(helm.Push(0.011, -0.007));
        }

        walk.Steer(helm.Go(walk.For(0.3).Tick.State.Position, walk.Glimpse().Tick.State.Position.X + 0.5, 0.3));
        walk.For(0.7);
        walk.Steer(helm.Stop());
        var played = walk.For(0.3);
        using var elsewhere = new Scratch();
        var file = SavedWalk.Of(walk.Stage, walk.Tape);
        ZipFile.ExtractToDirectory(elsewhere.Write(file.Name, file.Bytes), elsewhere.Root);
        File.Delete(_scratch["ground.csv"]);
        var path = elsewhere[file.Runs.Split(' ')[^1]];
        var saved = ScenarioFile.Load(path);
        var last = new Recording(saved).Ticks[^1];

        Assert.Null(played.Ending);
        Assert.DoesNotContain(Path.GetFileName(_scratch.Root), File.ReadAllText(path));
        Assert.Equal(played.Tick.State, last.State);
        Assert.Equal((played.Tick.LeftForce, played.Tick.Push), (last.LeftForce, last.Push));
        Assert.Equal(played.Positions, last.Joints?.Positions.ToArray());
        Assert.Equal(scenario is null ? (3, 12) : (4, 13), (saved.Commands.Count, saved.Pushes.Count));
        Assert.Single(saved.Commands, change => change.Waypoints is { Count: > 0 });
    }

    [Fact]
    public void UntilItIsSteeredItWalksAsRunDoes()
    {
        const string Scenario = "duration = 2\ncommand = [{ time = 1.0, speed = 0.1 }, { time = 0.0, speed = 0.7 }]";
        var played = _scratch.Menu(Scenario).Start().For(2);

        Assert.Equal(new Recording(ScenarioFile.Load(_scratch["mine.toml"])).Ticks[^1], played.Tick);
        Assert.Null(played.Ending);
    }

    [Fact]
    public void ACommandThatWaitsForItsTickIsShownAtOnce()
    {
        var walk = _scratch.Menu("gait.speed = 0.5").Start();

        walk.Steer(walk.Stage.Helm.Stop());

        Assert.Equal(0, walk.Glimpse().Tick.TargetSpeed);
    }

    [Fact]
    public void TheReelKeepsOnlyTheLastMinute()
    {
        var walk = _scratch.Menu("").Start();
        walk.For(100);

        var trace = JsonSerializer.SerializeToElement(walk.CutReel()(), Slipwalk.Pages.Page.Json).GetProperty("trace");

        // A tick is kept every 10 or 11 ms, and a step takes 0.5 s.
        Assert.InRange(trace.GetProperty("ticks").GetProperty("t").GetProperty("count").GetInt32(), 5400, 6002);
        Assert.InRange(trace.GetProperty("steps").GetProperty("t").GetProperty("count").GetInt32(), 110, 130);
    }

    [Fact]
    public void AFallEndsItAndIsRepeated()
    {
        var walk = _scratch.Menu(null).Start(new("spring-mass", "level"));
        for (var shove = 0; shove < 8; shove++)
        {
            walk.Shove(walk.Stage.Helm.Push(1, 0));
        }

        var fallen = walk.For(5);
        var path = _scratch.Write("fall.toml", walk.Tape.Toml(walk.Stage.Resolved));
        var repeated = new Recording(ScenarioFile.Load(path));

        Assert.Matches("^It fell: .* What led to the fall: a push of", fallen.Ending);
        Assert.Equal((Outcome.Fell, fallen.Tick), (repeated.Summary.Outcome, repeated.Ticks[^1]));
        Assert.NotEmpty(fallen.Violations);
        Assert.Equal(repeated.Violations.Count, fallen.ViolationCount);
    }

    [Fact]
    public void ThePlannedFootholdIsWhereTheFootLandsAndTheSpeedIsTheCommanded()
    {
        var walk = _scratch.Menu("gait = { height = 0.9, step_width = 0.2, speed = 0.6 }\nstart.heading_deg = 70").Start();
        var swinging = walk.For(6);
        while (swinging.Tick.State is { Left.Contact: true } or { Right.Contact: false })
        {
            swinging = walk.For(0.1);
        }

        var planned = swinging.Planned!.Value;
        var landed = swinging;
        while (!landed.Tick.State.Left.Contact)
        {
            landed = walk.For(0.01);
        }

        Assert.Equal(Side.Left, planned.Leg);
        Assert.InRange((planned.Foot - landed.Tick.State.Left.Foot).Length, 0, 0.02);
        Assert.InRange((landed.MeanVelocity - new Vec3(0.6, 0, 0)).Length, 0, 0.02);
    }

    [Fact]
    public void ATremblingStickGivesFewCommands()
    {
        var walk = _scratch.Menu("gait.step_width = 0.25").Start();
        for (var tick = 0; tick < 1000; tick++)
        {
            walk.Steer(walk.Stage.Helm.Steer(0.5 + 0.04 * Math.Sin(tick), 0, 0));
            walk.Step();
        }

        Assert.Single(walk.Tape.Commands);
        for (var tick = 0; tick < 1000; tick++)
        {
            walk.Steer(walk.Stage.Helm.Steer(Math.Sin(tick), 0, 0));
            walk.Step();
        }

        Assert.InRange(walk.Tape.Commands.Count, 8, 11);
    }

    [Fact]
    public void AFullTapeRefusesMoreAndCanStillBeSaved()
    {
        var menu = _scratch.Menu("gait.step_width = 0.25");
        var tape = new Tape([], [], Duration: 1);
        const double Long = -1.0 / 3;
        var route = new Steering { Time = -Long, Speed = Long, Waypoints = [.. Enumerable.Repeat(new Waypoint(Long, Long), 200)] };
        var turn = new Steering { Time = -Long, Speed = Long, LateralSpeed = Long, TurnRateDeg = Long };
        for (var i = 0; i < Require.EntriesMax; i++)
        {
            var change = i < Tape.WaypointsMax / route.Waypoints.Count ? route : turn;
            tape.RequireRoom(change);
            tape.RequireRoomForPush();
            tape = tape.With(change).With(new Push { Time = -Long, Force = new(Long, Long, 0) });
        }

        Assert.Contains("10,000 commands", Assert.Throws<RefusalException>(() => tape.RequireRoom(turn)).Message);
        Assert.Contains("10,000 shoves", Assert.Throws<RefusalException>(tape.RequireRoomForPush).Message);
        Assert.Contains("20,000 waypoints", Assert.Throws<RefusalException>(() => (tape with { Commands = [] }).RequireRoom(route)).Message);
        Assert.Equal(tape.Pushes, ScenarioFile.Load(_scratch.Write("full.toml", tape.Toml(menu.Resolve(menu.First)))).Pushes);
    }

    [Fact]
    public void APlanarWalkStaysInItsPlane()
    {
        var walk = _scratch.Menu("").Start();
        var helm = walk.Stage.Helm;
        walk.Steer(helm.Steer(1, 1, 1));
        walk.Shove(helm.Push(0.1, 0.5));

        var tick = walk.For(1).Tick;

        Assert.Equal((0.9, 0), (tick.TargetSpeed, tick.State.Position.Y));
        Assert.Contains("step_width", Assert.Throws<RefusalException>(() => helm.Go(default, 1, 1)).Message);
    }

    [Theory]
    [InlineData(4.75, 3, "no route")]
    [InlineData(1e6, 0, "too far")]
    public void AGoalThatCannotBeReachedIsRefused(double x, double y, string cause)
    {
        var helm = _scratch.Menu(null).Start(new("spring-mass", "yard")).Stage.Helm;

        Assert.Contains(cause, Assert.Throws<RefusalException>(() => helm.Go(new(2, 3, 1), x, y)).Message);
    }

    [Fact]
    public void ASimulatorsErrorEndsTheWalkInWords()
    {
        var walk = _scratch.Menu(null, "push.0.force=[1e6,1e6,1e6]", "push.0.duration=9", "control_rate=50").Start();

        Assert.StartsWith("The simulation has stopped: ", walk.For(2).Ending);
        Assert.DoesNotContain("bug", walk.Ending);
    }

    [Fact]
    public void TicksAllocateNothingAfterLiveInput()
    {
        var walk = new Walk(new() { Duration = 2, Gait = new() { StepWidth = 0.25 } });
        walk.Step();
        walk.Steer(new Steering { Time = walk.InputTime, Waypoints = [new(1, 1)] });
        walk.Push(new Push { Time = walk.InputTime, Force = new(20, 0, 0) });

        Assert.Equal(0, Allocation.OfRemainingTicks(walk));
    }
}
