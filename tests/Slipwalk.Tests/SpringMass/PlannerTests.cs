using static Slipwalk.Tests.Courses;

namespace Slipwalk.Tests;

/// <summary>
/// The planner on a body without springs: an inverted pendulum whose height and feet follow the references.
/// </summary>
public class PlannerTests
{
    private static readonly LegLimits Gentle = new(
        ReachMin: 0.4,
        ReachMax: 1.35,
        FootSpeedMax: 3,
        LiftMax: 25,
        SweepMax: 35);

    [Fact]
    public void ClimbsStairsWithinTheLimitsOfGentleLegs()
    {
        var (footprints, swings) = Walk(1);

        Assert.Equal(0.6, footprints.Max(foot => foot.Z), 1e-3);
        Assert.InRange(footprints[^1].X, 3.5, 7);
        Assert.InRange(
            swings.Max(swing => Math.Abs(swing.Acceleration.Z)),
            0.8 * Gentle.LiftMax,
            1.001 * Gentle.LiftMax);
        Assert.InRange(swings.Max(swing => swing.Acceleration.Horizontal.Length), 0, 1.001 * Gentle.SweepMax);
        Assert.InRange(swings.Max(swing => swing.Velocity.Length), 0, Gentle.FootSpeedMax);
        Assert.All(
            swings,
            swing => Assert.InRange(swing.Position.Z - Course(1).Height(swing.Position.X, 0), -0.002, 1));
    }

    // Powers of four scale lengths and times without rounding.
    [Theory]
    [InlineData(0.25)]
    [InlineData(4)]
    public void AWalkerOfAnySizeTakesTheSameSteps(double size)
    {
        var (usual, scaled) = (Walk(1).Footprints, Walk(size).Footprints);

        Assert.Equal(usual.Count, scaled.Count);
        Assert.All(usual.Zip(scaled), pair => Assert.InRange((size * pair.First - pair.Second).Length, 0, 1e-6));
    }

    private static Profile Course(double size) =>
        Profile.FromSegments(Flat(size), Stairs(4, 0.15 * size, 0.3 * size), Stairs(4, -0.15 * size, 0.3 * size));

    /// <summary>Where the feet landed, and the swing foot's motion with its velocity relative to the mass.</summary>
    private static (List<Vec3> Footprints, List<Motion> Swings) Walk(double size)
    {
        var time = Math.Sqrt(size);
        var dt = 0.001 * time;
        var ground = Course(size);
        var gait = new Gait
        {
            Speed = 0.5 * time,
            Height = size,
            SingleSupportDuration = 0.4 * time,
            DoubleSupportDuration = 0.1 * time,
        };
        var build = Gentle with
        {
            ReachMin = size * Gentle.ReachMin,
            ReachMax = size * Gentle.ReachMax,
            FootSpeedMax = time * Gentle.FootSpeedMax,
        };
        var planner = new SpringMassPlanner(
            new(build, gait, SteppingLaw.Deadbeat, 1 / dt),
            new(new() { Surface = ground }),
            new(new() { Gait = gait }));

        Vec3[] feet = [default, default];
        bool[] down = [true, false];
        var state = new WalkerState { Tick = dt, Position = new(0, 0, size) };
        List<Vec3> footprints = [];
        List<Motion> swings = [];
        for (var tick = 0; tick < 12_000; tick++)
        {
            state.Time = tick * dt;
            (state.LeftFoot, state.RightFoot) = (feet[0], feet[1]);
            (state.LeftDown, state.RightDown) = (down[0], down[1]);
            var references = planner.Update(state);
            var (lead, other) = ((int)references.Lead, (int)references.Lead.Other());
            var pressure = feet[lead];
            if (references.Phase == Phase.DoubleSupport)
            {
                pressure += references.TrailingShare * (feet[other] - feet[lead]);
                down[other] = references.TrailingShare > 0;
            }
            else if (references.Phase == Phase.SingleSupport)
            {
                swings.Add(references.SwingFoot with { Velocity = references.SwingFoot.Velocity - state.Velocity });
                feet[other] = references.SwingFoot.Position;
                down[other] = references.ExpectsContact && feet[other].Z <= ground.Height(feet[other].X, 0);
                if (down[other])
                {
                    feet[other] = feet[other] with { Z = ground.Height(feet[other].X, 0) };
                    footprints.Add(feet[other]);
                }
            }

            var line = state.Position - pressure;
            var acceleration = (Physics.Gravity + references.Height.Acceleration) / line.Z * line.Horizontal;
            state.Velocity = (state.Velocity + dt * acceleration) with { Z = references.Height.Rate };
            state.Position = (state.Position + dt * state.Velocity) with { Z = references.Height.Height };
        }

        return (footprints, swings);
    }
}
