namespace Slipwalk;

/// <summary>Turns observations that are noisy, late and drifting into the best estimate of the present.</summary>
internal sealed class Estimator(Briefing briefing)
{
    private readonly Robot _robot = briefing.Robot;
    private readonly FrameDrift _drift = new(briefing.Gait);
    private readonly DelayFinder _delay = new(briefing.ControlRate);
    private readonly DelayPredictor _predictor = new(briefing.ControlRate);
    private VelocityFilter _velocity = new(briefing.Gait.Height);
    private PositionFilter _position;
    private Vec3 _inputs;
    private Vec3 _acceleration;
    private double _gravity = Physics.Gravity;
    private bool _isPredicting;

    /// <summary>How far the observations' frame has drifted from the ground's, m.</summary>
    public Vec3 Drift => _drift.Offset;

    /// <summary>
    /// Fills in the mass and the feet of a state whose tick is set, and gives both legs as they are now.
    /// </summary>
    public void Update(
        in Observation observation, Side lead, ref WalkerState state, out LegState left, out LegState right)
    {
        var dt = state.Tick;
        var position = observation.Position.Copy();
        var velocity = observation.Velocity.Copy();
        left = observation.LeftLeg.Copy();
        right = observation.RightLeg.Copy();
        _drift.Observe(lead, observation.Leg(lead), dt);
        if (_velocity.Take(velocity))
        {
            velocity = _velocity.Smooth(Acceleration(observation, dt), dt);
        }

        position = _position.Update(position, velocity, dt);
        if (_drift.Found)
        {
            position -= _drift.Offset;
            velocity -= _drift.Velocity;
            left = left with { Foot = left.Foot - _drift.Offset };
            right = right with { Foot = right.Foot - _drift.Offset };
        }

        // Observations are late from the first, so the integrals are kept from when a lag first shows.
        _delay.Observe(left.RestRate, right.RestRate, dt);
        _isPredicting |= _delay.Lag > 0;
        if (_isPredicting)
        {
            _predictor.Advance(dt, _acceleration, _inputs);
            state.Latency = _predictor.Predict(_delay.Lag, ref position, ref velocity, ref left, ref right);
        }

        state.Position = position;
        state.Velocity = velocity;
        state.LeftFoot = left.Foot;
        state.RightFoot = right.Foot;
    }

    /// <summary>Ends the tick with the inputs that it sends, and with the model's acceleration and gravity.</summary>
    public void Send(double leftInput, double rightInput, Vec3 acceleration, double gravity)
    {
        _delay.Send(leftInput, rightInput);
        _inputs = new(leftInput, rightInput, 0);
        _acceleration = acceleration;
        _gravity = gravity;
    }

    /// <summary>The mass's acceleration at the observation's time, by the springs.</summary>
    private Vec3 Acceleration(in Observation observation, double dt)
    {
        var position = _position.Estimate + dt * _velocity.Estimate;
        var velocity = _velocity.Estimate - _drift.Velocity;
        var force = Force(observation.LeftLeg) + Force(observation.RightLeg);
        return 1 / _robot.Mass * force - new Vec3(0, 0, _gravity);

        Vec3 Force(in LegState leg)
        {
            var model = default(StanceLeg);
            model.Measure(_robot, position, velocity, leg);
            return leg.Contact ? model.Force * model.Axis : default;
        }
    }
}
