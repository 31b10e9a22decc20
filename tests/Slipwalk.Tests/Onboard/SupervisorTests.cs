using static Slipwalk.ControlMode;

namespace Slipwalk.Tests;

public class SupervisorTests
{
    public static TheoryData<string> Faults => [.. ReadingFault.Kinds.Keys];

    [Theory]
    [MemberData(nameof(OnboardRobots.Names), MemberType = typeof(OnboardRobots))]
    public void ItRisesInAGantryWalksAndHangsStillWhenItIsLifted(string robot)
    {
        using var trial = new GantryTrial(OnboardRobots.Named(robot), seed: 1, disorder: 0.6);

        Assert.Null(trial.Rehearse());
        Assert.Equal([Limp, Rising, Rising], trial.Modes.Where(mode => mode is not (Standing or Walking)));
        Assert.InRange(trial.Jump, 1e-4, 0.15);
    }

    [Fact]
    public void ARiseIsSlowAndNothingBalancesUntilTheFeetCarryTheRobot()
    {
        using var trial = Hanging(seed: 2);
        var fastest = 0.0;

        trial.Controller.Rise();
        trial.RunUntil(() => (fastest = Math.Max(fastest, trial.LegSpeed)) > 2, 10);
        Assert.Equal(Rising, trial.Mode);
        Assert.InRange(fastest, 0.3, 1.5);

        trial.Robot.Gantry.IsUp = false;
        Assert.True(trial.RunUntil(() => trial.Mode != Rising, 5));
        Assert.InRange(trial.Robot.Gantry.Tension, 0, 0.4);
    }

    [Fact]
    public void FeetInTheAirDoNotRingWhereTheDrivesLoopsAreATickLate()
    {
        var lightFooted = Variants.WithJoints(Mechanisms.Humanoid, "ankle_roll", own => own with { Armature = 0.003 });
        using var trial = new GantryTrial(lightFooted, seed: 2, disorder: 0.6) { AreDrivesLate = true };
        trial.Robot.Gantry.TakeUp();
        trial.Controller.Reset(limp: true);
        trial.Run(5);

        trial.Controller.Rise();
        trial.Run(5);

        Assert.False(trial.RunUntil(() => trial.Mode != Rising || trial.LegSpeed > 0.5, 1));
    }

    [Fact]
    public void LegsThatHangAskewAreBroughtUnderTheRobot()
    {
        using var trial = Hanging(seed: 3, hookShift: new(-0.05, 0.02, 0));

        trial.Controller.Rise();
        trial.Run(8);

        var body = trial.Controller.Chain.Body;
        Assert.InRange(body.Tilt, 0.12, 0.35);
        Assert.InRange(body.Left.Toe.Z, -0.04, 0.04);
        Assert.InRange((body.Centre - 0.5 * (body.Left.Place + body.Right.Place)).Horizontal.Length, 0, 0.05);
    }

    [Theory]
    [InlineData("humanoid", 0.8)]
    [InlineData("strider", 0.85)]
    [InlineData("humanoid", 1.1)]
    public void OnItsOwnFeetItComesToItsHeightAndWalks(string robot, double heightShare)
    {
        var scenario = OnboardRobots.Walking(robot, 7);
        var usual = Biped.Of(scenario.Robot, new());
        var pose = Biped.Of(scenario.Robot, new() { Height = heightShare * usual.Height }).StandingPose;
        using var simulation = new Simulation(scenario with { OnViolation = ViolationPolicy.Continue }, record: false);
        var controller = OnboardController.Create(simulation.Briefing);

        var first = controller.Update(simulation.Reset(joints: pose.AsSpan(7))).Mode;
        while (!simulation.Done)
        {
            simulation.Step(controller.Update(simulation.Reading));
        }

        Assert.Equal(Rising, first);
        Assert.True(simulation.Summary is { Outcome: Outcome.Completed, Distance: > 1 }, $"{simulation.Summary}");
    }

    [Theory]
    [MemberData(nameof(Faults))]
    public void AFaultAtAnyMomentEndsInDampingWithin50MsAndThatLasts(string fault)
    {
        foreach (var seed in Enumerable.Range(10 * fault.Length, 4))
        {
            using var trial = new GantryTrial(OnboardRobots.Named(seed % 2 == 0 ? "humanoid" : "strider"), seed);
            trial.Run(0.1 + trial.Random.NextDouble());
            Assert.Equal([Walking], trial.Modes);

            Assert.InRange(trial.Suffer(fault) ?? 1, 0.02, 0.05);
            trial.Heal();

            Assert.False(trial.RunUntil(() => !trial.OnlyBrakes, 0.2));
            Assert.Equal(ReadingFault.Kinds[fault], trial.Controller.Halt.Cause);
            Assert.InRange(trial.Jump, 1e-4, 0.2);
        }
    }

    [Theory]
    [InlineData("the same reading again")]
    [InlineData("a frozen IMU")]
    [InlineData("frozen encoders")]
    [InlineData("a position that is no number")]
    [InlineData("a joint far past its range")]
    public void AFaultAlsoStopsARobotThatRisesOrStands(string fault)
    {
        using var rising = Hanging(seed: 4);
        using var standing = new GantryTrial(OnboardRobots.Named("humanoid"), seed: 4);
        rising.Controller.Rise();
        standing.Controller.Steer(new() { Stand = true });

        foreach (var (trial, mode) in new[] { (rising, Rising), (standing, Standing) })
        {
            trial.Run(1);
            Assert.Equal(mode, trial.Mode);
            Assert.InRange(trial.Suffer(fault) ?? 1, 0.02, 0.05);
        }
    }

    [Theory]
    [MemberData(nameof(Faults))]
    public void AFaultOfOneReadingIsNoReasonToStop(string fault)
    {
        using var trial = new GantryTrial(OnboardRobots.Named("humanoid"), seed: 5);
        for (var glitch = 0; glitch < 5; glitch++)
        {
            trial.Run(0.1 + 0.2 * trial.Random.NextDouble());
            trial.Glitch(fault);
        }

        trial.Run(1);

        Assert.Equal([Walking], trial.Modes);
        Assert.Equal(FallCause.None, trial.Robot.Fall);
    }

    [Fact]
    public void ItNamesTheJointThatStoppedIt()
    {
        using var simulation = new Simulation(OnboardRobots.Walking("humanoid", 1), record: false);
        var controller = OnboardController.Create(simulation.Briefing);
        for (var tick = 0; tick < 30; tick++)
        {
            var position = simulation.Reading.Position.ToArray();
            position[3] = 9;
            simulation.Step(controller.Update(simulation.Reading with { Position = position }));
        }

        Assert.Equal("the joint \"left_knee\" was far past its range", controller.StopReason);
    }

    [Fact]
    public void PerfectSensorsAtRestAreNotFrozen()
    {
        var scenario = OnboardRobots.Walking("humanoid", 20) with { Commands = [new() { Stand = true }] };

        var walk = new Walk(scenario with { Sensors = scenario.Sensors with { Noise = 0, Delay = 0.04 } }).Run();

        Assert.True(walk is { Standing: true, Figures.Halt.Cause: StopCause.None }, walk.ToString());
    }

    [Fact]
    public void APushEndsInDampingExactlyIfItFellsTheRobot()
    {
        var outcomes = Enumerable.Range(1, 12).Select(seed =>
        {
            var random = new Random(seed);
            var force = Mechanisms.Humanoid.Mass * (2 + 2.5 * seed) * Frame.At(random.Between(0, Math.Tau)).Forward;
            var scenario = OnboardRobots.Walking("humanoid", 4) with
            {
                Seed = seed,
                Pushes = [new() { Time = random.Between(0.5, 1), Force = force }],
            };
            return FallAndStop(scenario);
        }).ToList();

        Assert.InRange(outcomes.Count(outcome => outcome.Fell is null), 2, 10);
        Assert.All(outcomes, outcome => Assert.Equal(outcome.Fell is null, outcome.Stopped is null));
        Assert.All(outcomes, outcome => Assert.InRange(outcome.Stopped - outcome.Fell ?? 0, -0.2, 0.05));
    }

    [Fact]
    public void AStopFromAnotherThreadLastsUntilAResetAndThenItRisesAgain()
    {
        using var trial = new GantryTrial(OnboardRobots.Named("humanoid"), seed: 6);
        trial.Run(0.7);

        var user = new Thread(trial.Controller.Stop);
        user.Start();
        user.Join();
        Assert.True(trial.RunUntil(() => trial.OnlyBrakes, 0.025));
        trial.Controller.Rise();
        trial.Controller.Steer(new() { Speed = 0.3 });
        trial.Robot.Gantry.IsUp = true;
        trial.Run(6);
        Assert.Equal((Damping, "it was told to stop"), (trial.Mode, trial.Controller.StopReason));

        trial.Controller.Reset();
        trial.Run(3);
        trial.Robot.Gantry.IsUp = false;
        trial.Run(7);
        Assert.Equal([Walking, Damping, Rising], trial.Modes.Take(3));
        Assert.Equal((Walking, null), (trial.Mode, trial.Controller.StopReason));
    }

    [Fact]
    public void ResetWithItsSimulationItRepeatsItsWalk()
    {
        using var simulation = new Simulation(OnboardRobots.Walking("humanoid", 1), record: false);
        var controller = OnboardController.Create(simulation.Briefing);

        var first = WalkAndStop();
        controller.Reset();

        Assert.Equal(first, WalkAndStop());

        Vec3 WalkAndStop()
        {
            for (simulation.Reset(); !simulation.Done; simulation.Step(controller.Update(simulation.Reading)))
            {
                if (simulation.Reading.Time > 0.9)
                {
                    controller.Stop();
                }
            }

            return simulation.Summary.End;
        }
    }

    [Fact]
    public void ARobotThatLiesStaysLimpAndForgetsAnOrderToRise()
    {
        using var simulation = new Simulation(OnboardRobots.Walking("humanoid", 1), record: false);
        var eager = OnboardController.Create(simulation.Briefing);
        var told = OnboardController.Create(simulation.Briefing);
        var lying = simulation.Reading with { Orientation = [1, 0, 1, 0] };
        told.Reset(limp: true);
        told.Rise();

        Assert.Equal((Limp, Limp), (eager.Update(lying).Mode, told.Update(lying).Mode));
        Assert.Equal(0, Plausible.Size(eager.Update(lying with { Time = 0.002 }).Kd));
        var upright = simulation.Reading with { Time = 0.1 };
        Assert.Equal((Rising, Limp), (eager.Update(upright).Mode, told.Update(upright).Mode));
    }

    private static GantryTrial Hanging(int seed, Vec3 hookShift = default)
    {
        var trial = new GantryTrial(OnboardRobots.Named("humanoid"), seed, disorder: 0.6);
        trial.Robot.Gantry.MoveHook(hookShift);
        trial.Robot.Gantry.TakeUp();
        trial.Controller.Reset(limp: true);
        trial.Run(5);
        return trial;
    }

    /// <summary>The times of the referee's fall and of the controller's stop, s.</summary>
    private static (double? Fell, double? Stopped) FallAndStop(Scenario scenario)
    {
        using var simulation = new Simulation(scenario with { OnViolation = ViolationPolicy.Continue }, record: false);
        var (controller, stopped) = (OnboardController.Create(simulation.Briefing), (double?)null);
        while (!simulation.Done)
        {
            var command = controller.Update(simulation.Reading);
            stopped ??= command.StopCause == StopCause.Fall ? simulation.Reading.Time : null;
            simulation.Step(command);
        }

        return (simulation.Summary.Outcome == Outcome.Fell ? simulation.Summary.Time : null, stopped);
    }
}
