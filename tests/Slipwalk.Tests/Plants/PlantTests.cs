using static Slipwalk.Tests.Courses;

namespace Slipwalk.Tests;

public class PlantTests
{
    private static readonly Robot Body = new();
    private static readonly Ground Level = new Scenario().Ground();

    // The change in energy equals the work of the actuators and the push, less what the dampers take.
    [Theory]
    [InlineData(0)]
    [InlineData(0.25)]
    public void EnergyBalancesOverAWalk(double stepWidth)
    {
        var scenario = PaperWalk(Waves) with
        {
            Duration = 3,
            ControlRate = 50_000,
            Gait = new() { StepWidth = stepWidth },
            Plant = new() { Mass = 36, Stiffness = 7000, Damping = 120 },
            Pushes = [new() { Time = 1.2, Duration = 0.3, Force = new(40, 100 * stepWidth, -60) }],
        };
        var ticks = new Recording(scenario).Ticks;

        double work = 0, turnover = 0;
        foreach (var (a, b) in ticks.Zip(ticks.Skip(1)))
        {
            var (gained, lost) = (a.Push.Dot(b.State.Position - a.State.Position), 0.0);
            foreach (var (before, after, force) in new[] { (a.State.Left, b.State.Left, a.LeftForce + b.LeftForce), (a.State.Right, b.State.Right, a.RightForce + b.RightForce) })
            {
                gained += 0.5 * force * (after.RestLength - before.RestLength);
                lost += 120 * Math.Pow(Deflection(b, after) - Deflection(a, before), 2) * scenario.ControlRate;
            }

            (work, turnover) = (work + gained - lost, turnover + Math.Abs(gained) + lost);
        }

        Assert.True(turnover > 200);
        Assert.Equal(Energy(ticks[^1]) - Energy(ticks[0]), work, 2e-4 * turnover);

        static double Deflection(TickRecord tick, LegState leg) => leg.RestLength - (tick.State.Position - leg.Foot).Length;

        static double Energy(TickRecord tick) =>
            36 * (0.5 * tick.State.Velocity.Dot(tick.State.Velocity) + 9.81 * tick.State.Position.Z)
            + 0.5 * 7000 * (Math.Pow(Deflection(tick, tick.State.Left), 2) + Math.Pow(Deflection(tick, tick.State.Right), 2));
    }

    // Halving the step divides the error by 16, also across a touchdown and a lift-off that fall inside ticks.
    [Fact]
    public void ConvergesAtFourthOrderThroughBothEvents()
    {
        var exact = OpenLoopStep(1e-3 / 16).State.Velocity;
        var errors = new[] { 1e-3, 1e-3 / 2 }.Select(tick => (OpenLoopStep(tick).State.Velocity - exact).Length).ToArray();

        Assert.Equal(1, OpenLoopStep(1e-3).Touchdowns);
        Assert.False(OpenLoopStep(1e-3).State.Other.Contact);
        Assert.InRange(Math.Log2(errors[0] / errors[1]), 3.5, 4.6);
    }

    [Fact]
    public void LocatesTouchdownOnTheGroundWhateverTheTick()
    {
        var (coarse, fine) = (OpenLoopStep(4e-3).LastTouchdown, OpenLoopStep(1e-4).LastTouchdown);

        Assert.Equal(0, coarse.Foot.Z, 1e-9);
        Assert.Equal(fine.Time, coarse.Time, 1e-8);
    }

    [Fact]
    public void TheForceJumpsAtTouchdownByTheDamperAlone()
    {
        var walk = new Recording(PaperWalk(Surface.Flat) with { Duration = 0.5, ControlRate = 50_000 });
        var i = walk.Ticks.FindIndex(tick => tick.State.Right.Contact);
        var (before, after) = (walk.Ticks[i - 1], walk.Ticks[i]);

        Assert.Equal(100 * 0.35 * Math.PI / 0.4, after.RightForce, 5.0);
        Assert.InRange((after.State.Velocity - before.State.Velocity).Length, 0, 1e-3);
    }

    [Fact]
    public void TheSpringOfALiftedLegRelaxesExponentially()
    {
        var ticks = new Recording(PaperWalk(Surface.Flat) with { Duration = 0.7 }).Ticks.Where(tick => !tick.State.Left.Contact).ToList();

        Assert.True(Deflection(ticks[0]) > 1e-3);
        Assert.Equal(Math.Exp(-8000.0 / 100 * 0.02), Deflection(ticks[20]) / Deflection(ticks[0]), 1e-9);

        static double Deflection(TickRecord tick) => tick.State.Left.RestLength - (tick.State.Position - tick.State.Left.Foot).Length;
    }

    [Fact]
    public void APushInsideOneTickGivesItsExactImpulse()
    {
        var plant = new SpringMassPlant(Body, Level, [new() { Time = 0.00023, Duration = 0.0004, Force = new(330, 0, 0) }], new Scenario().InitialState());
        plant.Advance(0, 1e-3);

        Assert.Equal(330 * 0.0004 / 33, plant.State.Velocity.X, 1e-7);
    }

    [Theory]
    [InlineData(false, 1, 0)]
    [InlineData(true, 1, 1)]
    [InlineData(true, -0.05, 0)]
    public void LandsOnlyWhenExpectedAndPushing(bool expected, double restRate, int touchdowns)
    {
        var start = new Scenario().InitialState();
        var plant = new SpringMassPlant(Body, Level, [], start with { Right = new() { Foot = new(0, 0, -0.001), RestLength = 1.001, RestRate = restRate } });
        plant.Hold(new() { Right = new() { ExpectsContact = expected } });
        plant.Advance(0, 1e-3);

        Assert.Equal(touchdowns, plant.Touchdowns);
    }

    /// <summary>A step under constant inputs: the right leg reaches down while the left one draws up.</summary>
    private static SpringMassPlant OpenLoopStep(double tick)
    {
        var (mass, aim) = (new Vec3(0.05, 0.02, 1), new Vec3(0.15, -0.1, -0.96));
        var plant = new SpringMassPlant(Body, Level, [], new()
        {
            Position = mass,
            Velocity = new(0.6, -0.2, 0),
            Left = new() { Contact = true, RestLength = 1.05 },
            Right = new() { Foot = mass + aim, RestLength = aim.Length, RestRate = 1 },
        });
        for (var i = 0; i < Math.Round(0.12 / tick); i++)
        {
            plant.Hold(new() { Left = new() { Input = -8 }, Right = new() { Input = -2, Aim = aim, ExpectsContact = true } });
            plant.Advance(i * tick, tick);
        }

        return plant;
    }
}
