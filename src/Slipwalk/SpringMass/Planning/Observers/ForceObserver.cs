namespace Slipwalk;

/// <summary>
/// Finds a steady horizontal force, such as wind or a tether. In single support the angular momentum about the stance
/// foot changes only by the moments of gravity and of that force, whatever the leg does: ℓ' = g x + z a.
/// </summary>
internal sealed class ForceObserver
{
    /// <summary>The time over which one sample is taken, s: several fit in a swing.</summary>
    private const double Window = 0.05;

    /// <summary>
    /// The share of the way to a sample that the prompt estimate moves: it has a change within a swing.
    /// </summary>
    private const double Gain = 0.3;

    /// <summary>The share of a change within the noise that is believed. It averages over a few steps.</summary>
    private const double SteadyGain = 0.05;

    /// <summary>The share of each sample in their scatter, which so spans a few steps.</summary>
    private const double ScatterGain = 0.05;

    /// <summary>
    /// A force that grows by more than this at once is a shove, m/s². Leaning into one would overshoot.
    /// </summary>
    private const double Sudden = 1.4;

    /// <summary>A shove that outlasts this many samples is steady after all.</summary>
    private const int ShoveSamples = 4;

    /// <summary>
    /// The greatest acceleration that is leaned against, m/s². A steeper lean would use up the reach.
    /// </summary>
    private const double AccelerationMax = 0.3 * Physics.Gravity;

    private int _suddenSamples;
    private (Vec3 Prompt, Vec3 Believed) _before;
    private Vec3 _prompt;
    private Vec3 _lastSample;
    private double _scatter;
    private Vec3 _lastLine;
    private Vec3 _momentumBefore;
    private Vec3 _lineSum;
    private double _elapsed;

    /// <summary>The force over the mass, m/s².</summary>
    public Vec3 Acceleration { get; private set; }

    /// <summary>Begins a sample, from the line from the stance foot to the mass and the mass's velocity.</summary>
    public void Begin(Vec3 line, Vec3 velocity)
    {
        _momentumBefore = DcmStepModel.Momentum(line, velocity);
        _lastLine = line;
        _lineSum = default;
        _elapsed = 0;
    }

    /// <summary>Takes a tick of single support.</summary>
    public void Advance(Vec3 line, Vec3 velocity, double dt)
    {
        _lineSum += 0.5 * dt * (_lastLine + line);
        _lastLine = line;
        _elapsed += dt;
        if (_elapsed >= Window)
        {
            var gained = DcmStepModel.Momentum(line, velocity) - _momentumBefore;
            var unexplained = gained - Physics.Gravity * _lineSum.Horizontal;
            Learn(1 / double.MaxNative(_lineSum.Z, 0.5 * _elapsed) * unexplained);
            Begin(line, velocity);
        }
    }

    private void Learn(Vec3 sample)
    {
        var isSudden = (sample - Acceleration).Length > Sudden && sample.Length > Acceleration.Length;
        var wasShoved = _suddenSamples is > 0 and <= ShoveSamples;
        _suddenSamples = isSudden ? _suddenSamples + 1 : 0;

        // The samples on either side of a shove hold a part of it.
        var isShoved = _suddenSamples is > 0 and <= ShoveSamples;
        if (isShoved || (wasShoved && !isSudden))
        {
            (_prompt, Acceleration) = _before;
            return;
        }

        _before = (_prompt, Acceleration);
        _prompt += Gain * (sample.Limited(AccelerationMax) - _prompt);

        // The prompt estimate is believed as far as it stands out from the samples' scatter.
        _scatter += ScatterGain * ((sample - _lastSample).Length - _scatter);
        _lastSample = sample;
        var news = _prompt - Acceleration;
        var standing = Math.Min(news.Length / (_scatter + Vec3.Tiny), 1);
        Acceleration += Math.Max(standing * standing, SteadyGain) * news;
    }
}
