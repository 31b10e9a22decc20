using static Slipwalk.Tests.Courses;

namespace Slipwalk.Tests;

/// <summary>The controller's rates against finite differences of the plant, which shares none of their formulas.</summary>
public class DerivativeTests
{
    private const double H = 1e-6;
    private static readonly Robot Body = new();
    private static readonly Backstepping Law = new(Body, new ControllerSettings { Kind = ControllerKind.Paper }.WithDefaults());

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(true, true)]
    public void ForceAndLyapunovRatesMatchThePlant(bool isDouble, bool onGrid)
    {
        var map = (onGrid ? Grid(60, 60, 0.1, (x, y) => 0.3 * Math.Sin(2 * x + y) + 0.1 * x * y) : (Surface)Rough).Smooth(0.33);
        var random = new Random(11);
        for (var i = 0; i < 100; i++)
        {
            var (leadInput, trailInput) = (100 * Signed(), isDouble ? 100 * Signed() : 0);
            var place = new Vec3(3 + 2 * Signed(), 3 + 2 * Signed(), 0);
            var mass = place with { Z = map.Under(place, default, default).Height + 1 + 0.01 * Signed() };
            var start = new Observation { Position = mass, Velocity = new(Signed(), Signed(), 0.3 * Signed()), Left = Leg(mass, true), Right = Leg(mass, isDouble) };
            var plant = new SpringMassPlant(Body, new Scenario().Ground(), [], start);
            plant.Hold(new() { Left = new() { Input = leadInput }, Right = new() { Input = trailInput } });

            var (before, middle, after) = (Sample(plant, map), Sample(plant, map), Sample(plant, map));
            var error = middle.Error;
            var driven = error.LeadGain * leadInput + error.TrailGain * trailInput;
            AssertRate(before.Lead, after.Lead, middle.Support.Lead.Drift + Body.Damping * leadInput);
            AssertRate(before.Trail, after.Trail, middle.Support.Trail.Drift + Body.Damping * trailInput);
            AssertRate(before.Error.ForceError, after.Error.ForceError, error.Drift + driven);
            AssertRate(before.Error.Lyapunov, after.Error.Lyapunov, error.LyapunovDrift + error.ForceError * driven);
        }

        double Signed() => 2 * random.NextDouble() - 1;

        LegState Leg(Vec3 mass, bool contact)
        {
            var line = new Vec3(0.3 * Signed(), 0.3 * Signed(), 1);
            return new() { Contact = contact, Foot = mass - line, RestLength = line.Length + (contact ? 0.05 : 0), RestRate = 0.3 * Signed() };
        }
    }

    // Where F_δ is small, V' is made of the terms in η alone, which the test above is too coarse to see.
    [Theory]
    [InlineData(0)]
    [InlineData(0.05)]
    public void TheClosedFormMakesTheLyapunovFunctionFallAsProved(double forceError)
    {
        var (eta1, eta2) = (-0.05, 0.49);
        var force = 33 * (9.81 - 1000 * eta1 - 100 * eta2) + forceError;
        var stance = new LegState { Contact = true, RestLength = 1 + eta1 + force / 8000, RestRate = eta2 };
        var start = new Observation { Position = new(0, 0, 1 + eta1), Velocity = new(0, 0, eta2), Left = stance, Right = new() { RestLength = 1 + eta1 } };
        var (plant, map) = (new SpringMassPlant(Body, new Scenario().Ground(), [], start), Surface.Flat.Smooth(0.33));
        plant.Hold(new() { Left = new() { Input = Law.ClosedForm(Sample(new(Body, new Scenario().Ground(), [], start), map).Error, 0) } });
        var (first, second, third) = (Sample(plant, map).Error, Sample(plant, map).Error, Sample(plant, map).Error);

        var rate = (4 * second.Lyapunov - 3 * first.Lyapunov - third.Lyapunov) / (2 * H);
        Assert.Equal(-(eta1 * eta1 + eta2 * eta2) - 10 * forceError * forceError, rate, 1e-5);
    }

    private static void AssertRate(double before, double after, double rate) => Assert.Equal((after - before) / (2 * H), rate, 1e-4 * (Math.Abs(rate) + 100));

    /// <summary>Measures the plant, then moves it on by <see cref="H"/>.</summary>
    private static (double Lead, double Trail, Support Support, HeightError Error) Sample(SpringMassPlant plant, SmoothMap map)
    {
        var (state, support) = (plant.State, default(Support));
        support.Measure(Body, state.Position, state.Velocity, state.Lead.State, state.Other.State, state.Other.Contact, 9.81);
        Law.Evaluate(support, state.Position.Z - 1, state.Velocity.Z, map.Under(state.Position, state.Velocity, support.Acceleration), out var error);
        plant.Advance(0, H);
        return (state.Lead.Force, state.Other.Force, support, error);
    }
}
