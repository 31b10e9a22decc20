using static Slipwalk.Tests.Walkers;

namespace Slipwalk.Tests;

public class SwingAndHeightTests
{
    private static readonly SwingTuning Tuning = new();
    private static readonly double Height = Usual.Pendulum.Height;

    [Fact]
    public void ASwingClearsItsObstacleAndArrivesGentlyWithinItsAcceleration()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 50; trial++)
        {
            var start = new Vec3(random.Between(-0.25, 0), -0.2, random.Between(-0.08, 0.08));
            var end = new Vec3(random.Between(0, 0.25), random.Between(-0.3, -0.15), random.Between(-0.08, 0.08));
            var obstacle = Math.Max(Math.Max(start.Z, end.Z), 0);

            var path = Swing(start, new(end, obstacle, 0), gait => gait.State != ContactState.Seeking);

            Assert.InRange((path.Max(at => at.Position.Z) - obstacle) / (Tuning.Clearance * Height), 0.7, 1.5);
            Assert.InRange((path[^1].Position - end).Length, 0, 0.025);
            var hardest = path.Max(at => at.Acceleration.Length) / Physics.Gravity;
            Assert.InRange(hardest, 0.1, 1.0001 * Tuning.AccelerationMax);
            Assert.InRange(-path[^1].Velocity.Z, 0.1, 1);
        }
    }

    [Fact]
    public void AFootThatFindsNoGroundSeeksItToADepthAndNoFurther()
    {
        var path = Swing(new(-0.1, -0.2, 0), new(new(0.1, -0.2, 0), 0, 0), gait => gait.Elapsed < 2);

        var braking = Tuning.SeekSpeed * Tuning.LiftHorizon;
        Assert.InRange(-path[^1].Position.Z / Height, SwingSpline.SeekDepth, SwingSpline.SeekDepth + 1.1 * braking);
        Assert.InRange(path[^1].Velocity.Length, 0, 1e-3);
        Assert.Equal(0.1, path[^1].Position.X, 1e-3);
    }

    [Theory]
    [InlineData(-0.1, true)]
    [InlineData(0.1, false)]
    public void AFootThatStrikesEarlyIsLiftedOverAndALateOneIsNot(double after, bool isLifted)
    {
        var (gait, swing, end) = (Swinging(), new SwingSpline(Usual.Pendulum, Tuning), new Vec3(0.2, -0.2, 0));
        swing.Rest(new(-0.2, -0.2, 0));
        var top = 0.0;
        while (gait.State != ContactState.Seeking)
        {
            gait.Advance(Tick);
            if (!swing.HasStruck && gait.Phase > Tuning.LiftOverPhase + after)
            {
                Assert.Equal(isLifted, swing.Strike(swing.Reference.Position, Vec3.UnitX, gait.Phase));
                Assert.Equal(0, swing.Reference.Velocity.X);
            }

            swing.Advance(new(end, 0, swing.HasStruck ? 1 : 0), gait, Tick);
            top = Math.Max(top, swing.Reference.Position.Z);
        }

        Assert.Equal(isLifted, top > (Tuning.Clearance + 0.5 * Tuning.WaryClearance) * Height);
    }

    [Theory]
    [InlineData(0.1, 0, false)]
    [InlineData(0.5, 0, true)]
    [InlineData(0.2, -0.15, true)]
    public void TheHipsSinkOnlyAsFarAsTheLandingLegNeeds(double ahead, double rise, bool sinks)
    {
        var (gait, height, tuning) = (Swinging(), new HeightReference(Usual, new()), new HeightTuning());
        var foothold = new Vec3(ahead, -0.08, rise);
        height.Rebase(-Usual.PelvisHeight);
        for (var tick = 0; tick < 1000; tick++)
        {
            gait.Advance(Tick);
            height.Advance(new(default, default, 0, foothold, 0), gait, new(foothold, default, default), Tick);
            Assert.InRange(height.Reference.Acceleration.Length, 0, tuning.AccelerationMax * Physics.Gravity);
        }

        var leg = double.Hypot(height.Reference.Position.Z - rise, ahead);
        var wanted = sinks ? tuning.Extension * Usual.LegLength : Usual.PelvisHeight;
        Assert.Equal(wanted, sinks ? leg : height.Reference.Position.Z, 1e-4);
    }

    private static List<Motion> Swing(Vec3 start, SwingGoal goal, Func<GaitStateMachine, bool> goesOn)
    {
        var (gait, swing) = (Swinging(), new SwingSpline(Usual.Pendulum, Tuning));
        gait.Retime(0.4);
        swing.Rest(start);
        List<Motion> path = [];
        while (goesOn(gait))
        {
            gait.Advance(Tick);
            swing.Advance(goal, gait, Tick);
            path.Add(swing.Reference);
        }

        return path;
    }
}
