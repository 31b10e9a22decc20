namespace Slipwalk;

/// <summary>
/// Gives the leg drives' speeds for feedback on a robot with springs. Above the springs' frequency a motor moves only
/// its rotor, so gains that suit the whole leg would make it ring if the sensors are late. Only a share of each
/// measured speed therefore passes at once. The rest comes from the commanded acceleration, and follows slowly.
/// </summary>
internal sealed class SpeedObserver(Biped biped, int drives, double directShare)
{
    /// <summary>
    /// The rate at which the rest follows, in multiples of λ: above the tasks' rates, below the springs'.
    /// </summary>
    private const double FollowRate = 15;

    private readonly double _rate = FollowRate * Physics.Lambda(biped.Height);
    private readonly double[] _speeds = new double[biped.Skeleton.HasLegSprings ? drives : 0];
    private double _gain = 1;

    /// <summary>Moves on by a tick, in which the drives were to have some accelerations.</summary>
    public void Advance(ReadOnlySpan<double> accelerations, double dt)
    {
        _gain = Ramps.LowPass(_rate, dt);
        for (var drive = 0; drive < _speeds.Length; drive++)
        {
            var speed = _speeds[drive] + dt * accelerations[drive];
            _speeds[drive] = double.IsFinite(speed) ? speed : 0;
        }
    }

    /// <summary>Replaces measured speeds with those for feedback.</summary>
    public void Smooth(Span<double> speeds)
    {
        for (var drive = 0; drive < _speeds.Length; drive++)
        {
            _speeds[drive] += _gain * (speeds[drive] - _speeds[drive]);
            speeds[drive] = Lattice.Lerp(_speeds[drive], speeds[drive], directShare);
        }
    }
}
