namespace Slipwalk;

/// <summary>
/// Finds how late the observations are. A rest length's acceleration is the input that was sent, so the delay is the
/// lag at which past inputs match the accelerations that are seen. Where no lag fits clearly better than none, it is
/// zero.
/// </summary>
internal sealed class DelayFinder(double controlRate)
{
    /// <summary>The longest delay that is looked for, s. No walk survives a longer one.</summary>
    private const double DelayMax = 0.1;

    /// <summary>The most lags that are tried. It bounds the tick at fast rates.</summary>
    private const int LagsMax = 1023;

    /// <summary>While the lag is in doubt, all are scored this often, s, which keeps the mean tick short.</summary>
    private const double ScoreInterval = 0.002;

    /// <summary>The share of a lag's misfit that is kept at each scoring. It spans a few steps.</summary>
    private const double Memory = 0.999;

    /// <summary>A lag is believed if its misfit is under this share of that of no lag.</summary>
    private const double ClearlyBetter = 0.25;

    /// <summary>A lag that explains an acceleration to within this needs no rival, m/s². Less is rounding.</summary>
    private const double Exact = 1e-3;

    private readonly double[] _misfit = new double[Lags(controlRate)];
    private readonly History<(double Left, double Right)> _sent = new(Lags(controlRate));
    private (double Left, double Right) _lastRates;
    private double _sinceScored = ScoreInterval;

    /// <summary>The age of the observation, in ticks.</summary>
    public int Lag { get; private set; }

    /// <summary>How many lags are tried at a rate, from zero up.</summary>
    public static int Lags(double controlRate) => (int)Math.Min(DelayMax * controlRate, LagsMax) + 1;

    /// <summary>Takes this tick's observed rest rates, and the time since the last.</summary>
    public void Observe(double leftRate, double rightRate, double dt)
    {
        var seen = (Left: leftRate - _lastRates.Left, Right: rightRate - _lastRates.Right);
        _lastRates = (leftRate, rightRate);
        _sinceScored += dt;

        var sent = _sent[Lag];
        var miss = Math.Abs(seen.Left - dt * sent.Left) + Math.Abs(seen.Right - dt * sent.Right);
        if (miss > Exact * dt && dt > 0 && _sinceScored >= ScoreInterval)
        {
            _sinceScored = 0;
            Score(seen.Left / dt, seen.Right / dt);
        }
    }

    /// <summary>Ends the tick with the inputs that it sends.</summary>
    public void Send(double left, double right) => _sent.Add((left, right));

    private void Score(double left, double right)
    {
        var best = 0;
        for (var age = 0; age < _misfit.Length; age++)
        {
            var leftMiss = left - _sent[age].Left;
            var rightMiss = right - _sent[age].Right;
            _misfit[age] = Memory * _misfit[age] + leftMiss * leftMiss + rightMiss * rightMiss;
            best = _misfit[age] < _misfit[best] ? age : best;
        }

        Lag = _misfit[best] < ClearlyBetter * _misfit[0] ? best : 0;
    }
}
