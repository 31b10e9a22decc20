using static Slipwalk.Tests.Courses;
using static Slipwalk.Tests.Walkers;

namespace Slipwalk.Tests;

/// <summary>The believed ground, and the footholds that are chosen on it.</summary>
public class FootholdTests
{
    private const double Spacing = Lane.SpacingShare * 0.7;

    /// <summary>A usual step: a whole number of samples.</summary>
    private const int Stride = 19;

    /// <summary>e^(-λT) of such a step.</summary>
    private const double Decay = 0.25;

    private static readonly FootholdTuning Tuning = new();
    private static readonly Frame Ahead = Frame.At(0);

    [Theory]
    [InlineData(0)]
    [InlineData(15)]
    public void GroundWithoutEdgesChangesNoStepAndHasItsGrade(double degrees)
    {
        var search = Plan(Profile.FromSegments(new Segment.Ramp { Length = 9, SlopeDeg = degrees }), from: 2);

        Assert.All(search.Changes.ToArray(), change => Assert.Equal(0, change.Length));
        Assert.Equal(double.PositiveInfinity, search.Scan.Open);
        var grade = Math.Tan(double.DegreesToRadians(degrees));
        Assert.All(search.Scan.Grades.ToArray(), stretch => Assert.Equal(grade, stretch.Grade, 1e-9));
        Assert.Equal(degrees == 0, search.Scan.Grades.IsEmpty);
    }

    [Theory]
    [InlineData(12, true)]
    [InlineData(27, false)]
    public void AShortBankIsSteppedOnOnlyIfItIsGentle(double degrees, bool isSteppedOn)
    {
        var (from, to) = (2 * Stride * Spacing - 0.06, 2 * Stride * Spacing + 0.06);
        var ground = Profile.FromSegments(Flat(from), new Segment.Ramp { Length = to - from, SlopeDeg = degrees });

        var places = Places(Plan(ground, from: 0));

        Assert.Equal(isSteppedOn, places.Any(x => x > from + 0.03 && x < to - 0.03));
    }

    [Fact]
    public void ThePlanIsTheCheapestOfAllAndEverySupportPolygonIsOnOneTread()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 4; trial++)
        {
            var rise = trial % 2 == 0 ? 0.12 : -0.12;
            var stairs = Profile.FromSegments(Flat(random.Between(0.3, 0.6)), Stairs(9, rise, 0.31));
            var (lane, needed) = (new Lane(Usual, Tuning), Stride + random.Next(-8, 8));
            lane.Survey(On(stairs), Side.Left, default, Ahead, Ahead, distance: 3);
            var samples = lane.Samples.ToArray();

            // The cost of two rises in a row follows only the cheapest way to each foothold, and so is not exact.
            var places = Places(Plan(stairs, from: 0, needed, Tuning with { ClimbCost = 0 }));

            Assert.All(places, x => Assert.Equal(stairs.Height(x - 0.06, 0), stairs.Height(x + 0.06, 0)));
            Assert.Equal(Cheapest(1, 0), Cost([.. places.Select(x => (int)Math.Round(x / Spacing))]), 1e-9);

            double Cost(int[] at) => at.Select((x, k) => CostOf(k + 1, k > 0 ? at[k - 1] : 0, x)).Sum();

            double Cheapest(int step, int from) => step > FootholdSearch.Horizon ? 0 : Enumerable.Range(from - 3, 45)
                .Where(to => samples[Lane.Behind + to].Holds)
                .Min(to => CostOf(step, from, to) + Cheapest(step + 1, to));

            double CostOf(int step, int from, int to)
            {
                var change = Lane.SpacingShare * (to - from - Stride);
                var miss = step == 2 ? Lane.SpacingShare * (needed - from) - Decay * change : 0;
                var lag = Lane.SpacingShare * (to - step * Stride);
                return change * change + Tuning.FirstCost * miss * miss + Tuning.LagCost * lag * lag
                    + samples[Lane.Behind + to].Cost;
            }
        }
    }

    [Theory]
    [InlineData(0.04, true)]
    [InlineData(0.2, false)]
    public void OnlyLowStairsAreClimbedStepOverStep(double rise, bool alternates)
    {
        var stairs = Profile.FromSegments(Flat(0.14), Stairs(9, rise, 0.27));

        var levels = Places(Plan(stairs, from: 0)).Select(x => stairs.Height(x, 0)).Prepend(0).ToList();

        var rises = levels.Zip(levels.Skip(1), (before, after) => after > before).ToList();
        Assert.Contains(true, rises);
        Assert.Equal(alternates, rises.Zip(rises.Skip(1)).Contains((true, true)));
    }

    [Theory]
    [InlineData(1, 0.1)]
    [InlineData(-1, 0.06)]
    [InlineData(0.25, 0.1)]
    public void TheWayEndsBeforeWhatItCannotStepOnto(double rise, double room)
    {
        var search = Plan(new Profile([0, 2, 2, 9], [0, 0, rise, rise]), from: 0.5);

        Assert.Equal(1.5 - room - Tuning.Margin * 0.7, search.Scan.Open, 1.5 * Spacing);
    }

    [Theory]
    [InlineData(0.3, false)]
    [InlineData(0.6, true)]
    public void AGapEndsTheWayOnlyIfItIsLongerThanAStep(double gap, bool ends)
    {
        var search = Plan(new Profile([0, 1, 1, 1 + gap, 1 + gap, 9], [0, 0, -1, -1, 0, 0]), from: 0);

        Assert.Equal(ends, double.IsFinite(search.Scan.Open));
    }

    [Fact]
    public void AFootWhoseLaneRunsAlongAKerbStepsAsideAndIsKeptOffIt()
    {
        // The walker goes along y, and the kerb lies under its right lane.
        var terrain = On(new Profile([-2, 0.2, 0.2, 2], [0, 0, 0.1, 0.1]));
        var (search, way) = (new FootholdSearch(Usual, Tuning), Frame.At(Math.PI / 2));
        search.Survey(terrain, Side.Right, way, way, width: 0.2, distance: 2);
        search.Plan(terrain, 0.2 * way.Forward, way.ToWorld(0.2, -0.2), Decay, liftOff: 0);

        Assert.Equal(double.PositiveInfinity, search.Scan.Open);
        Assert.InRange(Math.Abs(search.Changes[0].X), 0.04, 0.17);
        Assert.InRange(Math.Abs(search.Bounds.Clamp(new(0.2, 0.2, 0)).X - 0.2), 0.04, 0.17);
    }

    [Fact]
    public void AFootThatDriftPutsBeyondAnEdgeIsTakenToBeOnTheLevelThatItFelt()
    {
        var belief = On(new Profile([0, 1, 1, 2], [0, 0, 0.15, 0.15]), x: 0.7);

        belief.Map.StandOn(new(0.98, 0, 0), Frame.At(0), rise: 0.14);

        Assert.Equal((0, -0.15), (belief.Height(0.2 * Vec3.UnitX), belief.Height(-0.2 * Vec3.UnitX)));
    }

    [Theory]
    [InlineData(-0.08)]
    [InlineData(0.06)]
    public void AStrikePutsTheMapsRiserAtTheToe(double error)
    {
        var belief = On(new Profile([0, 1 + error, 1 + error, 2], [0, 0, 0.15, 0.15]), x: 0.7);

        belief.FeelStrike(new(0.3, 0, 0.1), Vec3.UnitX);

        Assert.Equal((0, 0.15), (belief.Height(0.28 * Vec3.UnitX), belief.Height(0.32 * Vec3.UnitX)));
    }

    [Theory]
    [InlineData(0.3, 0.15, 0.39)]
    [InlineData(0.3, 0, 0.45)]
    [InlineData(0.05, 0.15, 0.45)]
    public void ALandingOnAnotherLevelMovesOnlyAnEdgeThatIsNear(double ahead, double rise, double edge)
    {
        var map = On(new Profile([0, 0.45, 0.45, 2], [0, 0, 0.15, 0.15]));

        map.FeelStep(new(ahead, 0, rise));

        Assert.Equal(0, map.Map.Height((edge - 0.015) * Vec3.UnitX));
        Assert.Equal(0.15, map.Map.Height((edge + 0.015) * Vec3.UnitX));
    }

    [Theory]
    [InlineData(0.8, true)]
    [InlineData(0.6, false)]
    [InlineData(2, false)]
    public void ARiserIsAnEdgeAndARampIsNot(double x, bool isNear)
    {
        var belief = On(new Profile([0, 1, 1, 3], [0, 0, 0.1, 0.8]), x);

        Assert.Equal(isNear, belief.Map.SteepestNear(default, radius: 0.3) > belief.SlopeMax);
    }

    [Theory]
    [InlineData(0.006, 0.04, 0.15)]
    [InlineData(0.17, 0.28, 0)]
    public void AGradientIsThatOfASoleAndNotOfTheMapsGrainOrARiser(double rise, double run, double slope)
    {
        var stairs = Profile.FromSegments(new Segment.Stairs { Count = 100, Rise = rise, Run = run });

        for (var x = 1.0; x < 1.3; x += 0.007)
        {
            var gradient = On(stairs, x).Map.Gradient(default);
            Assert.Equal(0, (gradient - slope * Vec3.UnitX).Length, 0.5 * slope);
        }
    }

    [Fact]
    public void TheFeetTeachASlopeThatTheMapLacksAndWarinessFades()
    {
        var belief = On(Surface.Flat);
        belief.FeelStrike(default, Vec3.UnitX);
        Assert.Equal(new BeliefTuning().WaryUncertainty * 0.7, belief.Uncertainty);
        for (var step = 0; step < 200; step++)
        {
            belief.FeelStep(new(0.2, 0, 0.02));
        }

        Assert.Equal(0.1, belief.Gradient(default).X, 0.002);
        Assert.InRange(belief.Uncertainty, 0, 0.001);
    }

    [Theory]
    [InlineData(0.9, 0.2, 0)]
    [InlineData(1.1, 0.2, 1)]
    [InlineData(1.1, 0.7, 0)]
    public void OnlyASoleThatSlidesUnderALightPushMarksTheGroundAsSlick(double speed, double push, double slickness)
    {
        var (belief, least) = (On(Surface.Flat), new BeliefTuning().SlipSpeed * Usual.Pendulum.Speed);
        var foot = new FootState(default, Vec3.UnitX, speed * least * Vec3.UnitX, new(push, 0, 1));

        belief.FeelSlide(foot, tick: 1);
        Assert.Equal(slickness, belief.Slickness);
        belief.FeelSlide(foot with { Velocity = default }, tick: 100);
        Assert.Equal(0, belief.Slickness);
    }

    [Fact]
    public void ASolesTiltTeachesASlopeThatTheMapLacksAndALevelSoleUnteachesIt()
    {
        var belief = On(Surface.Flat);

        belief.FeelTilt(new Vec3(1, 0, 0.2).Unit(), tick: 100);
        Assert.Equal(0.2, belief.Height(Vec3.UnitX), 0.002);
        belief.FeelTilt(Vec3.UnitX, tick: 100);
        Assert.Equal(0, belief.Height(Vec3.UnitX), 0.002);
    }

    [Fact]
    public void ASlightTiltTeachesNoSlopeButLetsTheLandingsTeachOne()
    {
        var (belief, toe) = (On(Surface.Flat), new Vec3(1, 0, 0.07).Unit());

        belief.FeelTilt(toe, tick: 100);
        Assert.Equal(0, belief.Height(Vec3.UnitX));
        for (var step = 0; step < 50; step++)
        {
            belief.FeelStep(new(0.3, 0, 0.018));
            belief.FeelTilt(toe, tick: 100);
        }

        Assert.Equal(0.06, belief.Height(Vec3.UnitX), 0.002);
    }

    [Fact]
    public void ASoleBridgesTheFootOfARampButIgnoresARiser()
    {
        Assert.Equal(0.2, On(new Profile([-1, 0, 1], [0, 0, 0.4])).Gradient(default).X, 1e-9);
        Assert.Equal(0, On(new Profile([-1, 0.03, 0.03, 1], [0, 0, 0.1, 0.1])).Gradient(default).X);
    }

    [Fact]
    public void TheNormalOfEdgesIsFoundFromAnyHeading()
    {
        var (random, finder) = (new Random(5), new EdgeFinder(Usual.Pendulum));
        for (var trial = 0; trial < 100; trial++)
        {
            var stairs = Profile.FromSegments(Stairs(12, random.Between(0.06, 0.2), random.Between(0.25, 0.4)));
            var heading = random.Between(-Math.PI, Math.PI);

            var obliquity = finder.Obliquity(On(stairs, random.Between(1, 2)).Map, default, Frame.At(heading));

            Assert.InRange(Math.IEEERemainder(heading + obliquity, Math.PI), -0.08, 0.08);
        }

        Assert.Equal(0, finder.Obliquity(On(Surface.Flat).Map, default, Frame.At(1)));
    }

    [Fact]
    public void AFootKeepsOffAnObliqueGapWhereverABalancingStepTakesIt()
    {
        var random = new Random(6);
        for (var trial = 0; trial < 100; trial++)
        {
            var (near, way) = (random.Between(0.12, 0.3), Frame.At(random.Between(-1.5, 1.5)));
            var terrain = On(new Profile([-2, near, near, near + 0.08, near + 0.08, 5], [0, 0, -0.3, -0.3, 0, 0]));
            var search = new FootholdSearch(Usual, Tuning);
            search.Survey(terrain, Side.Right, way, way, width: 0.2, distance: 2);
            search.Plan(terrain, 0.2 * way.Forward, way.ToWorld(0.2, -0.2), Decay, liftOff: 0);

            var planned = way.ToWorld(0.2, -0.2) + search.Changes[0];
            var landing = search.Bounds.Clamp(planned + 0.15 * Frame.At(random.Between(0, Math.Tau)).Forward);

            Assert.NotInRange(landing.X, near - 0.01, near + 0.09);
            Assert.InRange(planned.Dot(-way.Left), Usual.WidthMin - 1e-9, 0.6);
        }
    }

    [Fact]
    public void AStrikeBeforeAMappedRiserMovesThePlannedFootholdWithIt()
    {
        var stairs = Profile.FromSegments(Flat(1), Stairs(5, 0.12, 0.3));
        var (terrain, search) = (On(stairs, x: 0.85), Plan(stairs, from: 0.85));
        var (far, before) = (Vec3.UnitX, search.Changes[0].X);
        var furthest = search.Bounds.Clamp(far).X;

        search.Move(terrain.FeelStrike(new(0.09, -0.2, 0.05), Vec3.UnitX));

        Assert.Equal(before - 0.06, search.Changes[0].X, Spacing);
        Assert.Equal(furthest - 0.06, search.Bounds.Clamp(far).X, Spacing);
    }

    private static FootholdSearch Plan(Surface ground, double from, int needed = Stride, FootholdTuning? tuning = null)
    {
        var (search, terrain) = (new FootholdSearch(Usual, tuning ?? Tuning), On(ground, from));
        search.Survey(terrain, Side.Right, Ahead, Ahead, width: 0.2, distance: 2.4);
        search.Plan(terrain, Stride * Spacing * Vec3.UnitX, new(needed * Spacing, -0.2, 0), Decay, liftOff: 0);
        return search;
    }

    /// <summary>Each planned foothold's x, from the stance foot.</summary>
    private static double[] Places(FootholdSearch search)
    {
        var x = 0.0;
        return [.. search.Changes.ToArray().Select(change => x += Stride * Spacing + change.X)];
    }
}
