using static Slipwalk.Tests.Courses;

namespace Slipwalk.Tests;

public class PaperControllerTests
{
    // The expected figures are those of an independent implementation in C, which docs/method.md describes.
    [Theory]
    [InlineData("flat", 0.2, 0.169, 3.0, 0.104)]
    [InlineData("flat", 0.5, 0.422, 3.1, 0.104)]
    [InlineData("flat", 0.8, 0.676, 3.3, 0.104)]
    [InlineData("up", 0.5, 0.414, 3.1, 0.088)]
    [InlineData("down", 0.5, 0.424, 3.4, 0.088)]
    [InlineData("wave", 0.5, 0.42, 4.0, 0.088)]
    [InlineData("stairs", 0.5, 0.42, 4.0, 0.088)]
    [InlineData("rough", 0.5, 0.42, 4.0, 0.088)]
    public void MatchesTheReferenceFigures(string course, double commanded, double speed, double heightErrorMm, double shortestDoubleSupport)
    {
        var walk = new Recording(course switch
        {
            "up" => PaperWalk(Slope(30)),
            "down" => PaperWalk(Slope(-30)),
            "wave" => PaperWalk(Waves),
            "stairs" => PaperWalk(Staircase),
            "rough" => PaperWalk(Rough, noise: 0.1),
            _ => PaperWalk(Surface.Flat, commanded),
        });

        Assert.Equal(Outcome.Completed, walk.Summary.Outcome);
        Assert.Equal(speed, walk.Steps.Skip(8).Average(step => step.Forward.State.Velocity), 0.015);
        Assert.Equal(heightErrorMm, 1000 * walk.Summary.HeightErrorMax, 1.5);

        // The reference gives double support in whole ticks.
        Assert.All(walk.Steps.Skip(1), step => Assert.InRange(step.DoubleSupportDuration, shortestDoubleSupport - 0.001, 0.104 + 0.001));
    }

    [Fact]
    public void KeepsForcesPositiveAndInsideTheTube()
    {
        var walk = new Recording(PaperWalk(Waves));
        var doubles = walk.Ticks.Where(tick => tick.State.Left.Contact && tick.State.Right.Contact).ToList();

        Assert.True(walk.Summary.ForceMin >= 0);
        Assert.True(doubles.Count > 2000);
        Assert.All(doubles, tick =>
        {
            var trailing = walk.Steps.Last(step => step.Time <= tick.State.Time).Leg == Side.Left ? tick.RightForce : tick.LeftForce;
            Assert.InRange(trailing, tick.Command.TubeLow - 1, tick.Command.TubeHigh + 1);
        });
    }

    [Theory]
    [InlineData(SteppingLaw.Lqr, VerticalLaw.BbfQp, 0.40)]
    [InlineData(SteppingLaw.Deadbeat, VerticalLaw.Backstepping, 0.48)]
    public void WalksWithTheOtherLaws(SteppingLaw stepping, VerticalLaw vertical, double leastSpeed)
    {
        var walk = new Recording(PaperWalk(Waves) with { Controller = new() { Kind = ControllerKind.Paper, Stepping = stepping, Vertical = vertical } });

        Assert.True(walk.Summary.Clean);
        Assert.InRange(walk.Steps.Skip(8).Average(step => step.Forward.State.Velocity), leastSpeed, 0.52);
        Assert.InRange(walk.Summary.HeightErrorMax, 0, 0.006);
    }

    [Fact]
    public void SaysSoWhenABarrierNeedsMoreThanTheLimit()
    {
        var weak = new Recording(PaperWalk(Surface.Flat) with { Duration = 2, Robot = new() { InputMax = 60 } });
        var strong = new Recording(PaperWalk(Surface.Flat) with { Duration = 2, Robot = new() { InputMax = 5000 } });

        Assert.Contains(weak.Ticks, tick => tick.Command.Status.HasFlag(ControlStatus.InputLimited));
        Assert.Equal(60, weak.Summary.InputMax);
        Assert.DoesNotContain(strong.Ticks, tick => tick.Command.Status.HasFlag(ControlStatus.InputLimited));
    }
}
