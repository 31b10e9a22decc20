namespace Slipwalk;

/// <summary>
/// The robust controller's BBF-QP. Its cost is centred on the backstepping input, with the trailing force steered
/// along the middle of its tube, so the inputs are smooth and the constraints act only when they must.
/// </summary>
internal sealed class HeightTracker
{
    /// <summary>
    /// The rate at which a steady height error is learned away, 1/s: well under the height loop's own.
    /// </summary>
    private const double WeightLearningRate = 3;

    /// <summary>The least force on the leading leg, as a share of the weight. It keeps that foot down.</summary>
    private const double FloorShare = 0.04;

    /// <summary>
    /// The least force that the legs share out, in floors. Below it the tube would not close in time.
    /// </summary>
    private const double SharedForceMin = 5;

    /// <summary>The cosine of the greatest lean for which the trailing force is scaled up.</summary>
    private const double UprightMin = 0.5;

    /// <summary>
    /// A first weighing is believed between these accelerations, m/s². Others mean an unloaded spring.
    /// </summary>
    private const double WeighedMin = 0.6 * Physics.Gravity, WeighedMax = 1.6 * Physics.Gravity;

    /// <summary>
    /// The learned weight stays between these accelerations, m/s², so that a stall cannot wind it up.
    /// </summary>
    private const double LearnedMin = 0.4 * Physics.Gravity, LearnedMax = 2.5 * Physics.Gravity;

    private readonly Robot _robot;
    private readonly Backstepping _backstepping;
    private readonly Barriers _barriers;
    private readonly bool _closedForm;
    private readonly double _kp;
    private readonly double _floor;
    private Support _support;

    public HeightTracker(Briefing briefing)
    {
        var settings = briefing.Controller;
        _robot = briefing.Robot;
        _closedForm = settings.Vertical == VerticalLaw.Backstepping;
        _kp = settings.Kp!.Value;
        _floor = FloorShare * _robot.Mass * Physics.Gravity;

        // An input is held for a whole tick, over which it also moves the spring: the force changes by
        // (f + (D + K dt / 2) τ) dt. With that gain and these rates, errors decay as exp(-rate t) from tick to tick.
        var held = _robot with { Damping = _robot.Damping + 0.5 * _robot.Stiffness / briefing.ControlRate };
        _backstepping = new(held, settings with { K = Sampled(settings.K!.Value) });
        _barriers = new(held, settings, Sampled(settings.Alpha!.Value));

        double Sampled(double rate) => (1 - Math.Exp(-rate / briefing.ControlRate)) * briefing.ControlRate;
    }

    /// <summary>
    /// The weight per unit of believed mass, as the believed springs measure it. It absorbs errors in both.
    /// </summary>
    public double Gravity { get; private set; } = Physics.Gravity;

    /// <summary>P'' by the model, as of the last call to <see cref="Track"/>.</summary>
    public Vec3 Acceleration => _support.Acceleration;

    /// <summary>
    /// Takes the weight from a robot that stands still, unless its spring is plainly not carrying it.
    /// </summary>
    public void Weigh(Vec3 position, in LegState leg)
    {
        _support.Measure(_robot, position, default, leg, leg, isDouble: false, gravity: 0);
        var felt = _support.Acceleration.Z;
        Gravity = felt is > WeighedMin and < WeighedMax ? felt : Physics.Gravity;
    }

    /// <summary>Sets both legs' inputs as if both were down, the tube and the status.</summary>
    public void Track(
        in References references, in WalkerState state, in LegState lead, in LegState other, ref Decision decision)
    {
        var isDouble = references.Phase == Phase.DoubleSupport;
        var lesson = WeightLearningRate * _kp * (state.Position.Z - references.Height.Height) * state.Tick;
        Gravity = double.MinNative(double.MaxNative(Gravity - lesson, LearnedMin), LearnedMax);
        _support.Measure(_robot, state.Position, state.Velocity, lead, other, isDouble, Gravity);
        _backstepping.Evaluate(_support, state.Position.Z, state.Velocity.Z, references.Height, out var error);

        var tube = default(InputRange);
        double trailInput = 0;
        if (isDouble)
        {
            // F̄_z, and the force with which the trailing leg would carry it alone.
            var vertical = _robot.Mass * (_support.Acceleration.Z + Gravity) - error.ForceError;
            var whole = double.MaxNative(vertical, SharedForceMin * _floor)
                / double.MaxNative(_support.Trail.Axis.Z, UprightMin);
            var centre = new Unloading(references.TrailingShare * whole, references.TrailingShareRate * whole);
            tube = _barriers.Inside(_support.Trail, centre, ref decision.Status);
            trailInput = tube.Clamp(_barriers.Approach(_support.Trail, centre.Force, centre.Rate));
            decision.TubeLow = _barriers.TubeLow(centre);
            decision.TubeHigh = _barriers.TubeHigh(centre);
        }

        var leadInput = _backstepping.ClosedForm(error, trailInput);
        var range = _barriers.Limit;
        if (!_closedForm)
        {
            range = _barriers.Above(_support.Lead, _floor, ref decision.Status);
            var change = _backstepping.Program(error, range, tube, leadInput, trailInput).Solve();
            leadInput += change.Lead;
            trailInput = tube.Clamp(trailInput + change.Trail);
        }

        decision.Lead = LegCommand.Planted(range.Clamp(leadInput), lead.Foot, state.Position, state.Velocity);
        decision.Other = LegCommand.Planted(trailInput, other.Foot, state.Position, state.Velocity);
    }
}
