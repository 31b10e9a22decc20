namespace Slipwalk.Tests;

public class BatchTests
{
    private static readonly Scenario Short = Courses.PaperWalk(Courses.Rough, noise: 0.05) with { Duration = 0.6 };

    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    public void ResultsComeInOrderAndAreThoseOfSingleWalks(int threads)
    {
        var scenarios = Batch.Seeds(Short with { Seed = 40 }, 30)
            .Select((scenario, i) => scenario with { Duration = i % 7 == 0 ? 3 : 0.6 })
            .ToList();
        Assert.Equal(Enumerable.Range(40, 30).Select(seed => (long)seed), scenarios.Select(scenario => scenario.Seed));
        Assert.Equal(
            scenarios.Select(scenario => new Walk(scenario).Run().End),
            new Batch { Threads = threads }.Run(scenarios, null, Stop).Select(walk => walk.End));
    }

    [Fact]
    public void AUsersControllerIsUsed()
    {
        var batch = new Batch { Controller = _ => new Limp() };
        var scenarios = Batch.Seeds(new() { Duration = 2 }, 4);
        Assert.Equal(new CleanRate(0, 4), CleanRate.Of(batch.Run(scenarios, null, Stop)));
        Assert.Equal(new CleanRate(4, 4), CleanRate.Of(new Batch().Run(scenarios, null, Stop)));
    }

    [Fact]
    public void AnEndlessSupplyIsDrawnOnlyALittleAhead()
    {
        var drawn = 0;
        var endless = Batch.Seeds(new() { Duration = 0.001 }, int.MaxValue)
            .Select(scenario => scenario with { Seed = ++drawn });
        var firstWalks = new Batch { Threads = 2 }.Run(endless, null, Stop).Take(3);
        Assert.Equal(3, firstWalks.Count(_ => !SpinWait.SpinUntil(() => drawn > 1000, 100)));
    }

    [Fact]
    public void AFinishedWalkIsReportedWhileAnEarlierOneStillRuns()
    {
        using var secondDone = new ManualResetEventSlim();
        var batch = new Batch { Threads = 2, Controller = HoldBackTheFirst };
        List<long> order = [];
        Assert.Equal(2, batch.Run([Short, Short with { Start = new() { HeadingDeg = 1 } }], Finished, Stop).Count());
        Assert.Equal([1, 0], order);

        IController HoldBackTheFirst(Briefing briefing)
        {
            var isSecond = briefing.HeadingDeg != 0;
            return isSecond || secondDone.Wait(60_000, Stop) ? new Limp() : throw new TimeoutException();
        }

        void Finished(long index, WalkSummary walk)
        {
            order.Add(index);
            secondDone.Set();
        }
    }

    [Fact]
    public void AnErrorArrivesInItsTurn()
    {
        Scenario[] withABadWalk = [Short, Short, Short with { Duration = -1 }, Short];
        var throwingItself = Enumerable.Range(0, 4).Select(i => i < 2 ? Short : Batch.Seeds(Short, 0).First());
        IEnumerable<Scenario>[] supplies = [withABadWalk, throwingItself];
        foreach (var supply in supplies)
        {
            var seen = 0;
            var walks = new Batch { Threads = 3 }.Run(supply, null, Stop);
            Assert.Throws<SettingException>(() => walks.Count(_ => ++seen > 0));
            Assert.Equal(2, seen);
        }
    }

    [Fact]
    public void CancellingStopsWalksThatWouldLastADay()
    {
        using var source = new CancellationTokenSource(50);
        var days = Batch.Seeds(new() { Duration = 86_400, ControlRate = 1e5 }, 9);
        Assert.ThrowsAny<OperationCanceledException>(() => new Batch().Run(days, null, source.Token).Count());
    }

    // Each end of Wilson's interval is the share at which the count lies 1.96 standard deviations away.
    [Theory]
    [InlineData(1, 10)]
    [InlineData(81, 263)]
    [InlineData(999_999, 1_000_000)]
    public void TheIntervalInvertsTheScoreTest(int clean, int walks)
    {
        var rate = new CleanRate(clean, walks);
        double Tail(double share) =>
            MathNet.Numerics.Distributions.Normal.CDF(share, Math.Sqrt(share * (1 - share) / walks), rate.Share);
        Assert.Equal(0.975, Tail(rate.Low), 1e-8);
        Assert.Equal(0.025, Tail(rate.High), 1e-8);
        Assert.Equal((0, 1), (new CleanRate(0, walks).Low, new CleanRate(walks, walks).High));
    }

    private sealed class Limp : IController
    {
        public Command Update(in Observation observation) => default;
    }
}
