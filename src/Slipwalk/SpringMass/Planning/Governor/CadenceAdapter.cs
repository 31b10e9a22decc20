namespace Slipwalk;

/// <summary>
/// Keeps the commanded speed where the ground sets the steps' length, as stairs and stones do: longer steps get more
/// time, and shorter ones less.
/// </summary>
internal sealed class CadenceAdapter(Gait gait)
{
    /// <summary>
    /// The share of the way to what a step calls for that the tempo moves. It settles in a short flight.
    /// </summary>
    private const double Gain = 0.4;

    /// <summary>Single support stays between these shares of the gait's. Slower steps let errors grow.</summary>
    private const double Briskest = 0.75, Slowest = 1.3;

    /// <summary>
    /// One step calls for no less and no more than these shares, so that a stumble does not set the tempo.
    /// </summary>
    private const double CallMin = 0.2, CallMax = 1.9;

    /// <summary>With a shorter stride than this, m, a step's length says little about the speed.</summary>
    private const double StrideMin = 0.1;

    private double _share = 1;

    /// <summary>The single support to aim for, s.</summary>
    public double SingleSupport => _share * gait.SingleSupportDuration;

    /// <summary>Takes a finished step.</summary>
    /// <param name="length">Its length along the heading, m.</param>
    /// <param name="speed">The commanded speed along it, m/s.</param>
    /// <param name="dictated">Whether the ground chose that length.</param>
    public void Review(double length, double speed, bool dictated)
    {
        double call = 1;
        if (dictated && Math.Abs(speed) * gait.Period >= StrideMin)
        {
            var singleSupport = length / speed - gait.DoubleSupportDuration;
            call = Math.Clamp(singleSupport / gait.SingleSupportDuration, CallMin, CallMax);
        }

        _share = Math.Clamp(_share + Gain * (call - _share), Briskest, Slowest);
    }
}
