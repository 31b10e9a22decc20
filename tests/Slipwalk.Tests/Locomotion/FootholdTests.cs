using static Slipwalk.Tests.Courses;
using static Slipwalk.Tests.Walkers;

namespace Slipwalk.Tests;

/// <summary>The believed ground, and the footholds that are chosen on it.</summary>
public class FootholdTests
{
    private const double Spacing = FootholdEvaluator.SpacingShare * 0.7;

    /// <summary>A usual step: a whole number of samples.</summary>
    private const double Stride = 14 * Spacing;

    [Theory]
    [InlineData(0)]
    [InlineData(15)]
    public void GroundWithoutEdgesChangesNoStepsLength(double degrees)
    {
        var search = Plan(Profile.FromSegments(new Segment.Ramp { Length = 9, SlopeDeg = degrees }), from: 2);

        Assert.All(search.Changes.ToArray(), change => Assert.Equal(0, change.Lengthening));
        Assert.False(search.IsStopped);
    }

    [Fact]
    public void ThePlanIsTheCheapestOfAllAndEverySoleIsOnOneTread()
    {
        var (random, tuning) = (new Random(1), new FootholdTuning());
        for (var trial = 0; trial < 4; trial++)
        {
            var rise = trial % 2 == 0 ? 0.08 : -0.08;
            var stairs = Profile.FromSegments(Flat(random.Between(0.3, 0.6)), Stairs(9, rise, 0.31));
            var lane = new FootholdEvaluator(Usual, tuning, 250);
            lane.Survey(On(stairs), -40 * Spacing * Vec3.UnitX, Vec3.UnitX, Frame.At(0), 250);

            var places = Places(Plan(stairs, from: 0));

            Assert.All(places, x => Assert.Equal(stairs.Height(x - 0.1, 0), stairs.Height(x + 0.1, 0)));
            Assert.Equal(Cheapest(1, 0), Cost([.. places.Select(x => (int)Math.Round(x / Spacing))]), 1e-9);

            double Cost(int[] at) => at.Select((x, k) => CostOf(k + 1, k > 0 ? at[k - 1] : 0, x)).Sum();

            double Cheapest(int step, int from) => step > FootholdSearch.Horizon ? 0 : Enumerable.Range(from - 3, 40)
                .Where(to => lane.Room[40 + to].Behind > 0)
                .Min(to => CostOf(step, from, to) + Cheapest(step + 1, to));

            double CostOf(int step, int from, int to)
            {
                var room = Math.Min(lane.Room[40 + to].Behind, lane.Room[40 + to].Ahead) * Spacing;
                var lack = Math.Max(1 - room / (0.7 * tuning.Room), 0);
                var (change, lag) = (((to - from) * Spacing - Stride) / 0.7, (to * Spacing - step * Stride) / 0.7);
                return change * change + tuning.LagCost * lag * lag + tuning.EdgeCost * lack * lack;
            }
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    [InlineData(0.25)]
    public void ItStopsWellBeforeWhatItCannotStepOnto(double rise)
    {
        var ground = new Profile([0, 2, 2, 9], [0, 0, rise, rise]);
        var (x, search) = (0.0, Plan(ground, 0));
        for (var step = 0; step < 30; step++)
        {
            x += Places(search)[0];
            search = Plan(ground, x);
        }

        Assert.InRange(x, 1.4, 1.7);
        Assert.True(search.IsStopped);
    }

    [Fact]
    public void AFootThatDriftPutsBeyondAnEdgeIsTakenToBeOnTheLevelThatItFelt()
    {
        var belief = On(new Profile([0, 1, 1, 2], [0, 0, 0.15, 0.15]), x: 0.7);

        belief.StandOn(new(0.98, 0, 0), Frame.At(0), rise: 0.14);

        Assert.Equal((0, -0.15), (belief.Height(0.2 * Vec3.UnitX), belief.Height(-0.2 * Vec3.UnitX)));
    }

    [Fact]
    public void TheFeetTeachASlopeThatTheMapLacksAndWarinessFades()
    {
        var belief = On(Surface.Flat);
        belief.FeelStrike();
        Assert.Equal(1, belief.Wariness);
        for (var step = 0; step < 100; step++)
        {
            belief.FeelSole(new Vec3(1, 0, 0.1).Unit(), 0.3);
            belief.FeelStep(new(0.2, 0, 0.02));
        }

        Assert.Equal(0.1, belief.Gradient(default).X, 0.002);
        Assert.InRange(belief.Wariness, 0, 0.01);
    }

    [Fact]
    public void OnlyASoleThatSlidesMarksTheGroundAsSlick()
    {
        var (belief, least) = (On(Surface.Flat), new BeliefTuning().SlipSpeed * Usual.Pendulum.Speed);

        belief.FeelSlide(0.9 * least, tick: 1);
        Assert.Equal(0, belief.Slickness);
        belief.FeelSlide(1.1 * least, tick: 1);
        Assert.Equal(1, belief.Slickness);
        belief.FeelSlide(0, tick: 100);
        Assert.Equal(0, belief.Slickness);
    }

    private static FootholdSearch Plan(Surface ground, double from)
    {
        var search = new FootholdSearch(Usual, new());
        search.Plan(On(ground, from), Frame.At(0), Stride * Vec3.UnitX, -0.2 * Vec3.UnitY, liftOffHeight: 0);
        return search;
    }

    /// <summary>Each planned foothold's x, from the stance foot.</summary>
    private static double[] Places(FootholdSearch search)
    {
        var x = 0.0;
        return [.. search.Changes.ToArray().Select(change => x += Stride + change.Lengthening)];
    }
}
