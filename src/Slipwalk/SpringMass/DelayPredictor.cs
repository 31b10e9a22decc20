namespace Slipwalk;

/// <summary>
/// Finds how late the observations are, and brings the legs up to date. A rest length's acceleration is the input
/// that was sent, so the delay is the lag at which past inputs match the accelerations that are seen. The inputs
/// sent since then give the present. Where no lag fits clearly better than none, nothing is changed.
/// </summary>
internal sealed class DelayPredictor(double controlRate)
{
    /// <summary>The ticks of input that are kept.</summary>
    private const int Capacity = 128;

    /// <summary>The longest delay that is looked for, s.</summary>
    private const double DelayMax = 0.03;

    /// <summary>Lags are scored once in this many ticks, which keeps the mean tick short.</summary>
    private const int ScoreEvery = 4;

    /// <summary>The share of a lag's misfit that is kept at each scoring. It spans a few steps.</summary>
    private const double Memory = 0.998;

    /// <summary>A lag is believed if its misfit is under this share of that of no lag.</summary>
    private const double ClearlyBetter = 0.25;

    private readonly double[] _misfit = new double[(int)Math.Min(DelayMax * controlRate + 1, Capacity - 1)];
    private readonly Sent[] _sent = new Sent[Capacity];
    private (double Left, double Right) _lastRates;
    private uint _tick;
    private int _lag;

    /// <summary>The age of the observation, s.</summary>
    public double Delay { get; private set; }

    /// <summary>Takes this tick's observed rest rates, and the time since the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Observe(double leftRate, double rightRate, double dt)
    {
        if (_tick % ScoreEvery == 0 && dt > 0)
        {
            Score((leftRate - _lastRates.Left) / dt, (rightRate - _lastRates.Right) / dt);
        }

        _lastRates = (leftRate, rightRate);
        Delay = _lag * dt;
    }

    /// <summary>A leg as it is now.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LegState Present(in Observation observation, Side side, double dt)
    {
        ref readonly var leg = ref observation.Leg(side);
        var length = leg.RestLength;
        var rate = leg.RestRate;
        for (var age = _lag - 1; age >= 0; age--)
        {
            var input = side == Side.Left ? Before(age).Left : Before(age).Right;
            length += dt * (rate + 0.5 * dt * input);
            rate += dt * input;
        }

        return new() { Contact = leg.Contact, Foot = leg.Foot.Copy(), RestLength = length, RestRate = rate };
    }

    /// <summary>Ends the tick with the inputs that it sends.</summary>
    public void Send(double left, double right) => _sent[_tick++ % Capacity] = new(left, right);

    private ref readonly Sent Before(int age) => ref _sent[(_tick - 1 - (uint)age) % Capacity];

    private void Score(double left, double right)
    {
        var best = 0;
        for (var age = 0; age < _misfit.Length; age++)
        {
            var leftMiss = left - Before(age).Left;
            var rightMiss = right - Before(age).Right;
            _misfit[age] = Memory * _misfit[age] + leftMiss * leftMiss + rightMiss * rightMiss;
            best = _misfit[age] < _misfit[best] ? age : best;
        }

        _lag = _misfit[best] < ClearlyBetter * _misfit[0] ? best : 0;
    }

    private readonly record struct Sent(double Left, double Right);
}
