using static Slipwalk.Tests.Mechanisms;

namespace Slipwalk.Tests;

public class RobotRigTests
{
    private static readonly Scenario Stage = Puppet.Stage(Humanoid);

    private static readonly Scenario Hard = new()
    {
        Robot = new() { Model = Strider },
        Duration = 1.5,
        OnViolation = ViolationPolicy.Continue,
        Terrain = new() { Surface = new Profile([0, 0.3, 0.3, 2], [0, 0, 0.01, 0.1]), Noise = 0.002 },
        Sensors = new() { Delay = 0.002, VelocityNoise = 0.005, VelocityBias = new(0.01, 0, 0), MapRange = 2 },
        Pushes = [new() { Time = 0.7005, Force = new(10, 5, 0) }],
    };

    [Fact]
    public void TheWholeStateIsLateAndTheBaseDrifts()
    {
        var truth = Rising();
        var sensed = Rising();

        truth.Play(Stage with { Duration = 0.1 });
        sensed.Play(Stage with { Duration = 0.1, Sensors = new() { Delay = 0.004, VelocityBias = new(0, 0.5, 0) } });

        var (then, now) = (truth.Told[46], sensed.Told[50]);
        Assert.Equal(0.05, now.Time);
        Assert.Equal(then.Q[2..], now.Q[2..]);
        Assert.Equal(then.V[2..], now.V[2..]);
        Assert.Equal(then.Q[1] + 0.5 * 0.046, now.Q[1], 1e-12);
        Assert.Equal(0.5, now.V[1]);
        Assert.Equal(4 + truth.Told.FindIndex(told => !told.Left), sensed.Told.FindIndex(told => !told.Left));

        static Puppet Rising() => new((time, _, v) => (v[2], v[9]) = (time, time));
    }

    [Fact]
    public void NoiseIsOnTheBaseAloneAndHasItsSpread()
    {
        var puppet = Puppet.Carried(_ => default);

        puppet.Play(Stage with { Sensors = new() { PositionNoise = 0.01, VelocityNoise = 0.1, Delay = 0.003 } });

        Assert.Equal(0.01, Math.Sqrt(puppet.Told.Average(told => Math.Pow(told.Q[1] - puppet.Positions[1], 2))), 0.001);
        Assert.Equal(0.1, Math.Sqrt(puppet.Told.Average(told => told.V[2] * told.V[2])), 0.01);
        Assert.All(puppet.Told, told => Assert.Equal(puppet.Positions[3..].ToArray(), told.Q[3..]));
    }

    [Fact]
    public void TheMapArrivesAtIntervalsAndDriftsWithTheBase()
    {
        var puppet = Puppet.Carried(_ => default);

        puppet.Play(Stage with { Sensors = new() { MapRange = 2, MapInterval = 0.25, VelocityBias = new(0.1, 0, 0) } });

        Assert.Equal([0, 0.25, 0.5, 0.75], puppet.Maps.Select(map => map.Time));
        Assert.Equal(0.75 * new Vec3(0.1, 0, 0), puppet.Maps[^1].Chart.Origin);
        Assert.Equal(2, puppet.Maps[^1].Chart.Window.East, 0.01);
    }

    [Fact]
    public void PushesKeepTheirImpulseWhenTheirEdgesAreInsideTicks()
    {
        var puppet = Puppet.Carried(_ => default);
        Push[] pushes =
        [
            new() { Time = 0.0102, Duration = 0.0005, Force = new(100, 0, 0) },
            new() { Time = 0.0104, Duration = 0.0021, Force = new(0, 10, 0) },
        ];

        puppet.Play(Stage with { Duration = 0.02, Pushes = pushes });

        Vec3[] expected = [default, new(50, 6, 0), new(0, 10, 0), new(0, 5, 0), default];
        Assert.All(expected.Zip(puppet.Pushes[9..]), pair => Assert.Equal(0, (pair.First - pair.Second).Length, 1e-9));
    }

    [Fact]
    public void ARecordHasTheCutTorquesAndTheLegsLines()
    {
        var puppet = new Puppet((_, _, v) => v[2] = 0) { Torque = -20 };

        var summary = puppet.Play(Stage with { Duration = 0.01 });

        var last = puppet.Ticks[^1];
        Assert.Equal([-20, -20, -20, -20, -20, -12], last.Joints!.Torques[..6].ToArray());
        Assert.Equal((1, 1), (last.Command.Left.Input, summary.InputMax));
        Assert.Equal((last.State.Position - last.State.Right.Foot).Length, last.State.Right.RestLength);
        Assert.Equal(0, (last.State.Position - Stage.InitialState().Position).Length, 1e-3);
        Assert.Equal(Humanoid.Mass * Physics.Gravity, last.LeftForce + last.RightForce, 30.0);
    }

    [Theory]
    [InlineData(0, 0.0, false)]
    [InlineData(0.1, 0.0, false)]
    [InlineData(0, 0.5, true)]
    public void ARobotThatStaysOnTwoFeetOrOneHasNotFallenButMayBeOffItsCommand(double lift, double speed, bool isOff)
    {
        var puppet = new Puppet((time, _, v) => (v[8], v[9]) = time < 1 ? (-3 * lift, 6 * lift) : (0, 0))
        {
            Status = ControlStatus.None,
        };

        var walk = puppet.Play(Stage with { Duration = 4, Gait = new() { Speed = speed } });

        Assert.Equal((Outcome.Completed, isOff), (walk.Outcome, walk.OffCommand));
        Assert.Equal(!isOff, new LimitSearch { From = 0, To = 1 }.Counts(walk));
    }

    [Theory]
    [InlineData(0.49, FallCause.None)]
    [InlineData(0.51, FallCause.TooLow)]
    public void ARobotThatSinksToHalfItsHeightHasFallen(double share, FallCause fall)
    {
        var velocity = -share * Stage.InitialState().Position.Z * Vec3.UnitZ;
        var puppet = Puppet.Carried(_ => velocity);

        Assert.Equal(fall, puppet.Play(Stage with { OnFall = ViolationPolicy.Stop }).Fall);
    }

    [Fact]
    public void ARobotThatTiltsTooFarHasToppled()
    {
        var summary = new Puppet((_, _, v) => v[3] = 2).Play(Stage);

        Assert.Equal(FallCause.Toppled, summary.Fall);
        Assert.InRange(summary.Time, 0.4, 0.53);
    }

    [Fact]
    public void ThePlantIsReleasedWhenTheWalkEndsOrIsCancelled()
    {
        var (ended, cancelled) = (Puppet.Carried(_ => default), Puppet.Carried(_ => default));
        var walk = ended.Begin(Stage with { Duration = 0.002 });

        walk.Step();
        Assert.False(ended.IsReleased);
        walk.Run();
        Assert.Throws<OperationCanceledException>(() => cancelled.Begin(Stage).Finish(new(canceled: true)));

        Assert.True(ended.IsReleased && cancelled.IsReleased);
    }

    [Fact]
    public void AWalkThatBrokeDownNeverGivesAResult()
    {
        var failures = 0;
        var puppet = Puppet.Carried(_ => failures++ == 0 ? throw SimulationException.Unstable("It", 0) : default);
        var walk = puppet.Begin(Stage);

        Assert.Throws<SimulationException>(walk.Run);
        Assert.Throws<SimulationException>(walk.Run);
        Assert.True(puppet.IsReleased);
    }

    [Fact]
    public void ACommandThatIsNotFiniteIsAnError()
    {
        var puppet = new Puppet((_, _, _) => { }) { Torque = double.PositiveInfinity };

        Assert.Contains("not finite", Assert.Throws<InvalidOperationException>(() => puppet.Play(Stage)).Message);
    }

    [Fact]
    public void ASpringMassControllerIsRefused() => Assert.Equal(
        "robot.file",
        Assert.Throws<SettingException>(() => new Walk(Stage, controller: _ => Controller.Create(new()))).Key);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void TheMeterFindsTheForceThatAFootReallyHas(bool hasLoops)
    {
        // At rest, the two forces balance the weight and a steady push from the side.
        var model = hasLoops ? Strider : Humanoid;
        var push = new Push { Time = 0.1, Duration = 9, Force = new(0, 8, 0) };
        var standing = Puppet.Stage(model) with { Duration = 2, Commands = [new() { Stand = true }], Pushes = [push] };
        var last = new Recording(standing).Ticks[^1];

        var weight = model.Mass * Physics.Gravity;
        var (left, right) = (last.State.Left.Foot.Y, last.State.Right.Foot.Y);
        var pressure = last.State.Position.Y + 8 * last.Joints!.Positions[2] / weight;
        Assert.Equal(weight, last.LeftForce + last.RightForce, 0.03 * weight);
        Assert.Equal((pressure - right) / (left - right), last.LeftForce / weight, hasLoops ? 0.03 : 0.08);
        Assert.True(last.LeftForce > last.RightForce + 0.1 * weight);
    }

    [Fact]
    public void AWalkIsTheSameTwice()
    {
        var (first, second) = (new Recording(Hard), new Recording(Hard));

        Assert.InRange(first.Steps.Count, 2, 9);
        Assert.Equal(
            first.Ticks.Select(tick => tick with { Joints = null }),
            second.Ticks.Select(tick => tick with { Joints = null }));
    }

    [Fact]
    public void TicksAllocateNothing()
    {
        new Walk(Hard).Run();

        Assert.Equal(0, Allocation.OfRemainingTicks(new(Hard)));
    }
}
