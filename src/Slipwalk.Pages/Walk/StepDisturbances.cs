namespace Slipwalk.Pages;

/// <summary>
/// Bounds what drives one axis's step errors, e_k - (A + B K) e_(k-1). That is the residual w while steps follow the
/// stepping law, and also holds the effect of a step placed elsewhere, as a foothold planner does.
/// </summary>
internal sealed class StepDisturbances(Hlip model, SteppingLaw law)
{
    private readonly StepGain _gain = model.Gain(law);
    private HlipState _last;
    private HlipState _least;
    private HlipState _most;

    public void Add(HlipState error)
    {
        var expected = model.Next(_last, _gain.Step(default, _last));
        var p = error.Position - expected.Position;
        var v = error.Velocity - expected.Velocity;
        _least = new(Math.Min(_least.Position, p), Math.Min(_least.Velocity, v));
        _most = new(Math.Max(_most.Position, p), Math.Max(_most.Velocity, v));
        _last = error;
    }

    /// <summary>E, or null for a gait so slow and low that rounding leaves its gain unstable.</summary>
    public InvariantSet? Invariant()
    {
        try
        {
            return new(model, _gain, [_least, _most]);
        }
        catch (ArgumentException)
        {
            return null;
        }
    }
}
