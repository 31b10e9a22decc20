namespace Slipwalk;

/// <summary>Turns the planner's references into the inputs of two spring legs.</summary>
internal sealed class SpringMassTracker(Briefing briefing)
{
    private readonly HeightTracker _height = new(briefing);
    private readonly SwingServo _servo = new(briefing.Robot, briefing.ControlRate);
    private bool _weighed;

    /// <summary>The mass's acceleration by the model, as of the last tick.</summary>
    public Vec3 Acceleration => _height.Acceleration;

    /// <inheritdoc cref="HeightTracker.Gravity"/>
    public double Gravity => _height.Gravity;

    public void Track(
        in References references, in WalkerState state, in LegState lead, in LegState other, ref Decision decision)
    {
        decision.LeadSide = references.Lead;
        decision.HeightReference = references.Height.Height;
        decision.Status |= references.Status;
        if (references.Phase == Phase.Settling)
        {
            return;
        }

        if (!_weighed)
        {
            _height.Weigh(state.Position, lead);
            _weighed = true;
        }

        _height.Track(references, state, lead, other, ref decision);
        if (references.Phase == Phase.SingleSupport)
        {
            var mass = new Motion(state.Position, state.Velocity, _height.Acceleration);
            decision.Other = _servo.Track(references.SwingFoot, mass, other, references.ExpectsContact);
        }
    }
}
