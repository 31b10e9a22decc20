using static Slipwalk.Tests.Courses;

namespace Slipwalk.Tests;

/// <summary>Where the planner lets a foot with a size go.</summary>
public class SoleTests
{
    private static readonly Biped Humanoid = Biped.Of(new() { Model = Mechanisms.Humanoid }, new());

    private static readonly PlannerSetup Setup =
        WholeBodyController.SetupOf(Humanoid, new() { Gait = Humanoid.Complete(new()) });

    private static readonly Units Units = new(Humanoid.Height);

    [Fact]
    public void AStandForgetsItsSteadyErrorWhenItEnds()
    {
        var ankles = new Ankles(Setup.Build.Limbs!, new(Setup.Gait)) { Heading = Frame.At(0) };
        var (balance, across) = (new StandingBalance(ankles, Setup.Gait), new Vec3(0, 0.2, 0));
        var ahead = 0.5 * across + new Vec3(0.03, 0, 0);

        balance.Advance(ahead, across, dt: 3);
        Assert.False(balance.Holds(ahead, across));
        balance.End();
        Assert.True(balance.Holds(ahead, across));
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(-0.1)]
    public void AToeAtTheCreaseOfABankHasACost(double rise)
    {
        var footing = On(Flat(1), Ramp(0.2, rise), Flat(1));

        Assert.InRange(footing.Inspect(WithToeAt(0.995), Frame.At(0)).Cost, 0.002, 0.1);
        Assert.Equal(0, footing.Inspect(WithToeAt(0.9), Frame.At(0)).Cost);
    }

    [Theory]
    [InlineData(0.1, 0.1)]
    [InlineData(1, 0)]
    public void ASwingRisesOverAKerbBeforeItsToeButNotOverAWall(double rise, double top)
    {
        var footing = On(Flat(1), Stairs(1, rise, 1));
        var corridor = new Corridor(footing, Units.Of(Setup).Build.Limbs!);

        corridor.Survey(new(WithToeAt(0.7), default, 0), new(WithToeAt(0.99), default, 0), Frame.At(0));

        Assert.Equal(top, Units.Length * corridor.Top, 1e-9);
    }

    [Fact]
    public void TheNarrowestStepOfATurnKeepsTheSolesApart()
    {
        var (limbs, random) = (Setup.Build.Limbs!, new Random(1));
        for (var draw = 0; draw < 200; draw++)
        {
            var (turn, side) = (0.9 * random.NextDouble() - 0.45, draw % 2 == 0 ? Side.Left : Side.Right);
            var (frame, landing) = (Frame.At(0.5 * turn), Frame.At(turn));
            var berth = new Ankles(limbs, new(Setup.Gait)) { Heading = Frame.At(0) }.Berth(landing, frame);
            var ahead = limbs.SoleLength * (2 * random.NextDouble() - 1);
            var middle = frame.ToWorld(ahead, side.Sign() * (limbs.WidthMin + berth.At(side, ahead)));
            var toe = 0.5 * limbs.SoleLength * landing.Forward;

            // The standing sole lies along x, so a corner's distance from it is in y.
            var nearest = Math.Min(side.Sign() * (middle + toe).Y, side.Sign() * (middle - toe).Y);
            Assert.InRange(nearest, limbs.SoleWidth, 1);
        }
    }

    private static Footing On(params Segment[] segments) =>
        new(Units.Of(Setup), new(Units, new(new() { Surface = Profile.FromSegments(segments) })));

    private static Vec3 WithToeAt(double x) => Units.PerLength * new Vec3(x - 0.5 * Humanoid.Skeleton.SoleLength, 0, 0);
}
