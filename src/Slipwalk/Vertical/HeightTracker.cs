namespace Slipwalk;

/// <summary>
/// The robust controller's BBF-QP. Its cost is centred on the backstepping input, with the trailing force steered
/// along the middle of its tube, so the inputs are smooth and the constraints act only when they must.
/// </summary>
internal sealed class HeightTracker
{
    private const double WeightLearningRate = 3;

    private readonly Robot _robot;
    private readonly Backstepping _backstepping;
    private readonly Barriers _barriers;
    private readonly bool _closedForm;
    private readonly double _kp;
    private readonly double _floor;
    private Support _support;

    // The weight per unit of believed mass, as the believed springs measure it. It absorbs errors in both.
    private double _gravity = Robot.Gravity;

    public HeightTracker(Briefing briefing)
    {
        var settings = briefing.Controller;
        (_robot, _closedForm, _kp) = (briefing.Robot, settings.Vertical == VerticalLaw.Backstepping, settings.Kp!.Value);
        _floor = 0.04 * _robot.Mass * Robot.Gravity;

        // An input is held for a whole tick, over which it also moves the spring: the force changes by
        // (f + (D + K dt / 2) τ) dt. With that gain and these rates, errors decay as exp(-rate t) from tick to tick.
        var held = _robot with { Damping = _robot.Damping + 0.5 * _robot.Stiffness / briefing.ControlRate };
        _backstepping = new(held, settings with { K = Sampled(settings.K!.Value) });
        _barriers = new(held, settings, Sampled(settings.Alpha!.Value));

        double Sampled(double rate) => (1 - Math.Exp(-rate / briefing.ControlRate)) * briefing.ControlRate;
    }

    /// <summary>P'' by the model, as of the last call to <see cref="Track"/>.</summary>
    public Vec3 Acceleration => _support.Acceleration;

    /// <summary>Takes the weight from a robot that stands still, unless its spring is plainly not carrying it.</summary>
    public void Weigh(Vec3 position, in LegState leg)
    {
        _support.Measure(_robot, position, default, leg, leg, isDouble: false, gravity: 0);
        _gravity = _support.Acceleration.Z is > 0.6 * Robot.Gravity and < 1.6 * Robot.Gravity and var felt ? felt : Robot.Gravity;
    }

    /// <summary>Sets both legs' inputs, the tube and the status. The shift is null in single support.</summary>
    public void Track(in Vec3 position, in Vec3 velocity, in LegState lead, in LegState other, in HeightMotion reference, WeightShift? shift, double dt, ref Decision decision)
    {
        _gravity = double.MinNative(double.MaxNative(_gravity - WeightLearningRate * _kp * (position.Z - reference.Height) * dt, 0.4 * Robot.Gravity), 2.5 * Robot.Gravity);
        _support.Measure(_robot, position, velocity, lead, other, shift is not null, _gravity);
        _backstepping.Evaluate(_support, position.Z, velocity.Z, reference, out var error);

        var (tube, trailInput) = (default(InputRange), 0.0);
        if (shift is not null)
        {
            // F̄_z, were the trailing leg to carry it alone.
            var whole = double.MaxNative(_robot.Mass * (_support.Acceleration.Z + _gravity) - error.ForceError, 5 * _floor) / double.MaxNative(_support.Trail.Axis.Z, 0.5);
            var centre = new Unloading(shift.Share * whole, shift.Rate * whole);
            tube = _barriers.Inside(_support.Trail, centre, ref decision.Status);
            trailInput = tube.Clamp(_barriers.Approach(_support.Trail, centre.Force, centre.Rate));
            (decision.TubeLow, decision.TubeHigh) = (_barriers.TubeLow(centre), _barriers.TubeHigh(centre));
        }

        var leadInput = _backstepping.ClosedForm(error, trailInput);
        var range = _barriers.Limit;
        if (!_closedForm)
        {
            range = _barriers.Above(_support.Lead, _floor, ref decision.Status);
            var change = _backstepping.Program(error, range, tube, leadInput, trailInput).Solve();
            (leadInput, trailInput) = (leadInput + change.Lead, tube.Clamp(trailInput + change.Trail));
        }

        decision.HeightReference = reference.Height;
        decision.Lead = SwingServo.Planted(range.Clamp(leadInput), lead.Foot, position, velocity);
        decision.Other = SwingServo.Planted(trailInput, other.Foot, position, velocity);
    }
}
