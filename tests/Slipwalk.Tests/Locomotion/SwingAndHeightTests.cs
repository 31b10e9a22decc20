using static Slipwalk.Tests.Walkers;

namespace Slipwalk.Tests;

public class SwingAndHeightTests
{
    private static readonly SwingTuning Tuning = new();
    private static readonly double Height = Usual.Pendulum.Height;

    [Fact]
    public void ASwingClearsTheStairsWithItsWholeSoleAndArrivesGentlyWithinItsAcceleration()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 50; trial++)
        {
            var (rise, edge) = (random.Between(-0.12, 0.12), random.Between(0.14, 0.17));
            var stairs = new Profile([-1, edge - 0.31, edge - 0.31, edge, edge, 1], [-rise, -rise, 0, 0, rise, rise]);
            var (start, end) = (new Vec3(-0.31, -0.2, -rise), new Vec3(0.31, random.Between(-0.3, -0.15), rise));

            var path = Swing(stairs, start, end, gait => gait.State != ContactState.Seeking);

            Assert.All(path, at => Assert.InRange(at.Position.Z - Under(at.Position), -0.004, 1));
            Assert.InRange((path.Max(at => at.Position.Z) - Math.Abs(rise)) / (Tuning.Clearance * Height), 0.7, 1.5);
            Assert.InRange((path[^1].Position - end).Length, 0, 0.015);
            Assert.InRange(path.Max(at => at.Acceleration.Horizontal.Length), 1, 1.05 * Usual.Swing.Sweep);
            Assert.InRange(-path[^1].Velocity.Z, 0.1, 0.35 * Usual.Pendulum.Speed);
            Assert.InRange(path[^1].Velocity.Horizontal.Length, 0, 0.25 * Usual.Pendulum.Speed);

            double Under(Vec3 foot) => stairs.Highest(foot - 0.1 * Vec3.UnitX, foot + 0.1 * Vec3.UnitX);
        }
    }

    [Fact]
    public void AFootThatFindsNoGroundSeeksItToADepthAndNoFurther()
    {
        var path = Swing(Surface.Flat, new(-0.1, -0.2, 0), new(0.1, -0.2, 0), gait => gait.Elapsed < 2);

        var braking = Tuning.SeekSpeed * Tuning.Horizon + 0.5 * Math.Pow(Tuning.SeekSpeed, 2) / Tuning.LiftMax;
        Assert.InRange(-path[^1].Position.Z / Height, SwingSpline.SeekDepth, SwingSpline.SeekDepth + 1.1 * braking);
        Assert.InRange(path[^1].Velocity.Length, 0, 1e-3);
        Assert.Equal(0.1, path[^1].Position.X, 1e-3);
    }

    [Theory]
    [InlineData(-0.1, true)]
    [InlineData(0.1, false)]
    public void AFootThatStrikesEarlyIsLiftedOverAndALateOneIsNot(double after, bool isLifted)
    {
        var (gait, swing, end) = (Swinging(), new SwingSpline(Usual, Tuning), new Vec3(0.2, -0.2, 0));
        swing.Rest(new(-0.2, -0.2, 0));
        var (top, terrain) = (0.0, On(Surface.Flat));
        while (gait.State != ContactState.Seeking)
        {
            gait.Advance(Tick);
            if (!swing.HasStruck && gait.Phase > Tuning.LiftOverPhase + after)
            {
                Assert.Equal(isLifted, swing.Strike(swing.Reference.Position, Vec3.UnitX, gait.Phase));
                Assert.Equal(0, swing.Reference.Velocity.X);
                terrain.FeelStrike(swing.Reference.Position, Vec3.UnitX);
            }

            swing.Corridor.Aim(terrain, end, Frame.At(0));
            swing.Advance(end, gait, Tick);
            top = Math.Max(top, swing.Reference.Position.Z);
        }

        Assert.Equal(isLifted, top > Tuning.Clearance * Height + 0.4 * terrain.Uncertainty);
    }

    [Theory]
    [InlineData(0.1, 0, false)]
    [InlineData(0.5, 0, true)]
    [InlineData(0.2, -0.15, true)]
    public void TheHipsSinkOnlyAsFarAsTheLandingLegNeeds(double ahead, double rise, bool sinks)
    {
        var (gait, tuning) = (new GaitStateMachine(Usual.Gait, Side.Left), new HeightTuning());
        var height = new HeightReference(Usual, tuning);
        var foothold = new Vec3(ahead, -0.08, rise);
        height.Rebase(-Usual.PelvisHeight);
        for (var tick = 0; tick < 3000; tick++)
        {
            height.Advance(new(default, default, foothold, foothold, 0), gait, new(foothold, default, default), Tick);
            Assert.InRange(height.Reference.Acceleration.Length, 0, tuning.AccelerationMax * Physics.Gravity);
        }

        var leg = double.Hypot(height.Reference.Position.Z - rise, ahead);
        var wanted = sinks ? tuning.Extension * Usual.LegLength : Usual.PelvisHeight;
        Assert.Equal(wanted, sinks ? leg : height.Reference.Position.Z, 1e-4);
    }

    [Theory]
    [InlineData(-0.2, 0, 0, true)]
    [InlineData(-0.2, 1.4, 0, false)]
    [InlineData(0.5, 0, -5, false)]
    [InlineData(0.1, 0, 5, false)]
    [InlineData(0.1, 0, -5, true)]
    public void AGentlePushIsAStrikeOnlyOfAFootThatHasStalledAndIsNotLiftingClear(
        double rise, double speed, double riseRate, bool strikes)
    {
        // The corner of a step also pushes it up.
        var foot = new FootState(default, Vec3.UnitX, speed * Vec3.UnitX, new(-0.15, 0, 0.2));
        var planned = new Motion(default, new(1.5, 0, rise), riseRate * Vec3.UnitZ);

        Assert.Equal(strikes, new ContactDetector(Usual.Pendulum, new()).HasStalled(foot, Vec3.UnitX, planned));
    }

    [Fact]
    public void ASwingCruisesAtLessThanACubicsTopSpeed()
    {
        var path = Swing(Surface.Flat, new(-0.3, -0.2, 0), new(0.3, -0.2, 0), gait => gait.Phase < 1);

        var mean = 0.6 / (Tuning.Arrival * Usual.Gait.SingleSupportDuration);
        var cruise = mean / (1 - 0.5 * (Tuning.GainShare + Tuning.BrakeShare));
        Assert.InRange(path.Max(at => at.Velocity.X), 0.97 * cruise, Math.Min(1.07 * cruise, 1.5 * mean));
        Assert.Equal(0.3, path[^1].Position.X, 0.005);
    }

    [Fact]
    public void AFootThatRollsInAStepDownHoldsTheDcmBackAsAShiftOfItsPressureWould()
    {
        var (tuning, pendulum, sole) = (new HeightTuning(), Usual.Pendulum, Frame.At(0));
        var (stiff, down) = (new HeightReference(Usual with { AnkleRoom = 0.1 }, tuning), new Vec3(0.3, 0.2, -0.2));
        const double Time = 0.5;

        var dcm = -stiff.Braking(down, sole, Time).X;
        for (var left = Time; left > 0; left -= 1e-5)
        {
            var pressure = pendulum.Lambda * left < tuning.RollTime ? tuning.BrakingShare * Usual.SoleLength : 0;
            dcm += 1e-5 * pendulum.Lambda * (dcm - pressure);
        }

        Assert.Equal(0, dcm, 1e-3);
        Assert.Equal(0, stiff.Braking(down with { X = -0.3 }, sole, Time).Length);
        Assert.Equal(0, new HeightReference(Usual with { AnkleRoom = 2 }, tuning).Braking(down, sole, Time).Length);
    }

    [Fact]
    public void ASlowLegLowersItsArchToKeepTheStepsTime()
    {
        var (usual, slow) = (new SwingTuning(), Usual with { Swing = Usual.Swing with { Lift = 8 } });

        Assert.True(SwingCorridor.LevelLiftTime(slow, usual) > 0.35);
        Assert.Equal(0.3, SwingCorridor.LevelLiftTime(slow, usual.Within(slow)), 1e-9);
        Assert.Equal(usual, usual.Within(Usual));
    }

    [Fact]
    public void TheHipsKeepTheirRateThroughALanding()
    {
        var (gait, height) = (Swinging(), new HeightReference(Usual, new()));
        var foothold = new Vec3(0.25, -0.2, -0.1);
        height.Rebase(-Usual.PelvisHeight);
        List<double> climbs = [];
        while (gait.Phase < 0.99)
        {
            height.Advance(new(0.5 * foothold, default, default, foothold, 0), gait, default, Tick);
            climbs.Add(height.Climb);
            gait.Advance(Tick);
        }

        Assert.InRange(climbs[0], -0.4, -0.05);
        Assert.All(climbs, climb => Assert.Equal(climbs[0], climb, 0.02));
        Assert.Equal(height.CentreAt(foothold).Before.Z, height.Centre, 0.003);
    }

    private static List<Motion> Swing(Surface ground, Vec3 start, Vec3 end, Func<GaitStateMachine, bool> goesOn)
    {
        var (gait, swing) = (Swinging(), new SwingSpline(Usual, Tuning));
        swing.Rest(start);
        swing.Corridor.Aim(On(ground), end, Frame.At(0));
        gait.Retime(Math.Max(swing.Corridor.TimeMin, 0.3));
        List<Motion> path = [];
        while (goesOn(gait))
        {
            gait.Advance(Tick);
            swing.Advance(end, gait, Tick);
            path.Add(swing.Reference);
        }

        return path;
    }
}
