namespace Slipwalk;

/// <summary>The stepping law on two orthogonal H-LIPs: period 1 along the heading, and period 2 across it.</summary>
internal sealed class HlipStepping
{
    // The law is linear in the two speeds and the sway, so each one's share of the step is worked out once.
    private readonly double _perSpeed;
    private readonly double _perLateralSpeed;
    private readonly double _forWidth;

    public HlipStepping(Gait gait, SteppingLaw law)
    {
        Model = new(gait);
        Gain = Model.Gain(law);
        _perSpeed = Gain.Step(Model.Period1(1), default);
        _perLateralSpeed = Gain.Step(Model.Period2(1, 0), default);
        _forWidth = Gain.Step(Model.Period2(0, gait.StepWidth), default);
    }

    public Hlip Model { get; }

    public StepGain Gain { get; }

    /// <summary>
    /// u = u* + K (x - x*) on both axes of the heading's frame, for a mean velocity and the leg that is about to land.
    /// </summary>
    public Vec3 Step(Vec3 wanted, Side landing, Vec3 position, Vec3 velocity) =>
        new Vec3(_perSpeed * wanted.X, _perLateralSpeed * wanted.Y + _forWidth * landing.Sign(), 0)
        + Gain.Position * position + Gain.Velocity * velocity;
}
