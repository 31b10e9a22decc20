namespace Slipwalk.Tests;

// A walk's duration stands in for the setting, so that the true limit is known.
public class LimitSearchTests
{
    [Theory]
    [InlineData(0.1, 0.9, 0.437, 0.438)]
    [InlineData(0.9, 0.1, 0.438, 0.437)]
    public void TheLimitIsFoundToTheResolutionInEitherDirection(double from, double to, double value, double failure)
    {
        var limit = Search(from, to, time => time < 0.4375 == from < to);
        Assert.Equal((value, failure, true, true), (limit.Value, limit.FirstFailure, limit.Bracketed, limit.Monotonic));
        Assert.InRange(limit.Probes.Count, 10, 16);
    }

    [Fact]
    public void ARangeThatDoesNotBracketSaysSo()
    {
        var (easy, hard) = (Search(0.1, 0.2, _ => true), Search(0.1, 0.2, _ => false));
        Assert.Equal((0.2, null, false), (easy.Value, easy.FirstFailure, easy.Bracketed));
        Assert.Equal((null, 0.1, false), (hard.Value, hard.FirstFailure, hard.Bracketed));
    }

    [Fact]
    public void ARateThatRecoversIsNotMonotonicAndTheFirstFailureCounts()
    {
        var limit = Search(0.1, 0.9, time => time is < 0.2505 or > 0.55);
        Assert.Equal((0.25, false), (limit.Value, limit.Monotonic));
    }

    [Theory]
    [InlineData(0.9, true)]
    [InlineData(0.91, false)]
    public void ExactlyTheShareIsEnough(double share, bool passes)
    {
        var walks = 0;
        var search = new LimitSearch
        {
            From = 1,
            To = 2,
            Resolution = 1,
            Seeds = 10,
            Share = share,
            Counts = _ => ++walks % 10 != 0,
        };
        var limit = search.Run(_ => new() { Duration = 0.001 }, TestContext.Current.CancellationToken);
        Assert.Equal([(1, passes), (2, passes)], limit.Probes.Select(probe => (probe.Value, probe.Passes)));
    }

    private static Limit Search(double from, double to, Func<double, bool> counts) =>
        new LimitSearch { From = from, To = to, Seeds = 2, Counts = walk => counts(walk.Time) }
            .Run(value => new() { Duration = value }, TestContext.Current.CancellationToken);
}
