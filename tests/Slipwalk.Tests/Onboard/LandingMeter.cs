namespace Slipwalk.Tests;

/// <summary>Measures how near a walk's landings come to a trip or a slam, which a count of violations hides.</summary>
/// <param name="height">The robot's, m.</param>
internal sealed class LandingMeter(double height) : IWalkObserver
{
    /// <summary>
    /// The speeds along the ground and downwards from which a landing is harsh, and how much more is wholly so, in
    /// √(g h). The referee's limits are 0.25 and 0.35.
    /// </summary>
    private const double AlongFrom = 0.08, DownFrom = 0.28, Span = 0.2;

    private readonly (double Time, LegState Leg, Vec3 Velocity)[] _last = new (double, LegState, Vec3)[2];
    private double _harshest;

    /// <summary>From 0 to 1, for the harshest landing.</summary>
    public double Harshness => Math.Min(_harshest, 1);

    public void OnTick(in TickRecord tick)
    {
        foreach (var side in (ReadOnlySpan<Side>)[Side.Left, Side.Right])
        {
            var (leg, (time, before, velocity)) = (tick.State.Leg(side), _last[(int)side]);
            if (leg.Contact && !before.Contact && time > 0)
            {
                var scaled = 1 / Math.Sqrt(Physics.Gravity * height) * velocity;
                var excess = Math.Max(scaled.Horizontal.Length - AlongFrom, -scaled.Z - DownFrom);
                _harshest = Math.Max(_harshest, excess / Span);
            }

            var moved = tick.State.Time > 0 ? 1 / (tick.State.Time - time) * (leg.Foot - before.Foot) : default;
            _last[(int)side] = (tick.State.Time, leg, moved);
        }
    }
}
