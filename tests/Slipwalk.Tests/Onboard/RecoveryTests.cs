using static Slipwalk.Tests.Courses;
using static Slipwalk.Tests.OnboardRobots;

namespace Slipwalk.Tests;

/// <summary>What keeps a robot up on an edge, under a load, and with a leg at full stretch.</summary>
public class RecoveryTests
{
    private const double Lambda = 4, Tick = 0.002;

    [Theory]
    [InlineData(3, 0, 0.5, 1)]
    [InlineData(-6, 0, -1, -0.5)]
    [InlineData(-6, 1, 0, 0)]
    public void ThePressureMovesToTheEndOfASoleThatTips(double pitchRate, double heelOff, double least, double most)
    {
        var sole = new TippingSole(Lambda);
        for (var time = 0.0; time < 0.07; time += Tick)
        {
            sole.Advance(Side.Left, pitchRate * time, heelOff, Tick);
        }

        Assert.InRange(sole.Shift, least, most);
    }

    [Fact]
    public void ItComesBackOnASoleThatLiesStillOnASlope()
    {
        var sole = new TippingSole(Lambda);
        for (var time = 0.0; time < 0.3; time += Tick)
        {
            sole.Advance(Side.Left, Math.Min(6 * time, 0.3), heelOff: 0, Tick);
        }

        Assert.InRange(sole.Shift, 0, 0.05);
    }

    [Fact]
    public void ItGetsDownAnUnmappedDropWhereverItsHeelMeetsTheEdge() => Assert.All(Enumerable.Range(0, 9), place =>
    {
        var ground = Profile.FromSegments(Flat(0.52 + 0.01 * place), Stairs(1, -0.14, 9));
        var walk = new Walk(Walking("humanoid", 4) with
        {
            OnViolation = ViolationPolicy.Continue,
            Terrain = new() { Surface = ground },
            Map = new() { Surface = Surface.Flat },
        });

        Assert.True(walk.Run() is { Outcome: Outcome.Completed, Distance: > 1 });
    });

    [Fact]
    public void WeakAnklesGetUpUnmappedStairsWhereverAToeMeetsThem() => Assert.All(Enumerable.Range(0, 4), place =>
    {
        var usual = Walking("humanoid", 6);
        var walk = new Walk(usual with
        {
            Robot = usual.Robot with { Motors = [new() { Joints = "*_ankle_pitch", TorqueMax = 6 }] },
            OnViolation = ViolationPolicy.Continue,
            Terrain = new() { Surface = Profile.FromSegments(Flat(0.58 + 0.02 * place), Stairs(4, 0.07, 0.19)) },
            Map = new() { Surface = Surface.Flat },
        });

        Assert.True(walk.Run() is { Outcome: Outcome.Completed, Distance: > 1.4 });
    });

    [Theory]
    [InlineData(0.1, true)]
    [InlineData(0.01, false)]
    [InlineData(-0.1, false)]
    public void ALandingWellAboveTheMapMayBeOnAToe(double rise, bool isStep)
    {
        var belief = Walkers.On(Surface.Flat);

        belief.FeelStep(new(0.3, 0.2, rise));

        Assert.Equal(isStep, belief.HasMetAStep);
    }

    [Fact]
    public void AKneeThatIsPastStraightIsAskedToBend()
    {
        using var simulation = new Simulation(Walking("humanoid", 2));
        var controller = OnboardController.Create(simulation.Briefing);
        var reading = simulation.Reset();
        while (reading.Time < 1)
        {
            reading = simulation.Step(controller.Update(reading));
        }

        // Both knees are shown straightening, until they are at their stops.
        var (position, knees) = (reading.Position.ToArray(), new[] { 3, 9 });
        for (var tick = 1; tick < 40; tick++)
        {
            Array.ForEach(knees, knee => position[knee] = Math.Max(position[knee] - 0.04, 0));
            controller.Update(reading with { Time = reading.Time + tick * Tick, Position = position });
        }

        var speeds = controller.Chain.Command(default).Velocity.ToArray();
        Assert.All(knees, knee => Assert.InRange(speeds[knee], 1, 40));
    }

    [Fact]
    public void WeakKneesStraightenUnderALoad()
    {
        var weak = Walking("humanoid", 4);
        weak = weak with { Robot = weak.Robot with { Motors = [new() { Joints = "*_knee", TorqueMax = 23 }] } };

        var (light, heavy) = (Hips(payload: 0), Hips(payload: 0.25 * weak.Robot.Model!.Mass));

        Assert.InRange(heavy - light, 0.01, 0.04);

        double Hips(double payload)
        {
            using var simulation = new Simulation(weak with { Plant = new() { Payload = payload } });
            var controller = OnboardController.Create(simulation.Briefing);
            for (var reading = simulation.Reset(); !simulation.Done;)
            {
                reading = simulation.Step(controller.Update(reading));
            }

            Assert.True(simulation.Summary.Clean);
            return simulation.Truth.Positions[2];
        }
    }
}
