namespace Slipwalk;

/// <summary>
/// Brings a late observation up to date, from the accelerations since: the legs' inputs, and the mass's by the model.
/// It keeps their running integrals, so a prediction takes the same time for any delay.
/// </summary>
internal sealed class DelayPredictor(double controlRate)
{
    private readonly History<Integrals> _past = new(DelayFinder.Lags(controlRate));

    /// <summary>
    /// Adds a tick: its length, the mass's acceleration, and the legs' inputs as x for the left and y for the right.
    /// </summary>
    public void Advance(double dt, Vec3 acceleration, Vec3 inputs)
    {
        ref readonly var last = ref _past[0];
        _past.Add(new(last.Time + dt, last.Mass.After(dt, acceleration), last.Legs.After(dt, inputs)));
    }

    /// <summary>Moves the mass and the legs on by some ticks. Returns the time that those took.</summary>
    public double Predict(int lag, ref Vec3 position, ref Vec3 velocity, ref LegState left, ref LegState right)
    {
        ref readonly var now = ref _past[0];
        ref readonly var then = ref _past[lag];
        var delay = now.Time - then.Time;
        var mass = now.Mass.Since(then.Mass, delay);
        position += delay * velocity + mass.Way;
        velocity += mass.Rate;

        var legs = now.Legs.Since(then.Legs, delay);
        left = Moved(left, legs.Way.X, legs.Rate.X);
        right = Moved(right, legs.Way.Y, legs.Rate.Y);
        return delay;

        LegState Moved(LegState leg, double way, double rate) =>
            leg with { RestLength = leg.RestLength + delay * leg.RestRate + way, RestRate = leg.RestRate + rate };
    }

    private readonly record struct Integrals(double Time, Integral Mass, Integral Legs);

    /// <summary>An acceleration integrated once and twice.</summary>
    private readonly record struct Integral(Vec3 Rate, Vec3 Way)
    {
        public Integral After(double dt, Vec3 acceleration) =>
            new(Rate + dt * acceleration, Way + dt * (Rate + 0.5 * dt * acceleration));

        /// <summary>The integrals from rest at an earlier time.</summary>
        public Integral Since(in Integral earlier, double time) =>
            new(Rate - earlier.Rate, Way - earlier.Way - time * earlier.Rate);
    }
}
