namespace Slipwalk;

/// <summary>
/// The planner's height reference. It follows the planned footholds and not the ground between them, so it
/// bridges gaps: a minimum-jerk curve, steered at every tick, passes each step's midpoint at that step's rate of climb.
/// </summary>
internal sealed class HeightPath
{
    /// <summary>The shortest time in which a goal is approached, s. It bounds the curve's gains.</summary>
    private const double HorizonMin = 0.3;

    /// <summary>The greatest acceleration, m/s². It keeps the legs well loaded on the way down.</summary>
    private const double AccelerationMax = 0.4 * Physics.Gravity;

    /// <summary>The rate at which the acceleration may near its bound, 1/s, so that the force stays smooth.</summary>
    private const double BoundRate = 30;

    /// <summary>
    /// The share of a step for which a climb goes on past its knot. A late plan must not climb for ever.
    /// </summary>
    private const double ClimbOn = 0.8;

    /// <summary>
    /// The mass is about this much faster than its mean as it passes from foot to foot. Climbing faster too keeps its
    /// path parallel to a slope.
    /// </summary>
    private const double Surge = 1.15;

    private double _height;
    private double _rate;
    private double _acceleration;
    private double _jerk;
    private double _knot;
    private double _knotTime;
    private double _climb;
    private double _period = 1;

    public void Begin(double height)
    {
        _height = height;
        _knot = height;
    }

    /// <summary>
    /// Aims to pass a height at a time, on a step that gains <paramref name="rise"/> in <paramref name="period"/>.
    /// </summary>
    public void Aim(double height, double time, double rise, double period)
    {
        _knot = height;
        _knotTime = time;
        _climb = rise / period;
        _period = period;
    }

    /// <summary>Moves on by a tick, to a time since the walk began.</summary>
    public HeightMotion Advance(double time, double dt)
    {
        _height += dt * (_rate + dt * (0.5 * _acceleration + dt * (1.0 / 6) * _jerk));
        _rate += dt * (_acceleration + 0.5 * dt * _jerk);
        _acceleration += dt * _jerk;

        // Near the knot the goal slides on along the step, so that the gains stay bounded.
        var horizon = double.MaxNative(_knotTime - time, HorizonMin);
        var beyond = time + horizon - _knotTime;
        var climbing = beyond < ClimbOn * _period;
        var goal = _knot + (climbing ? _climb * beyond : _climb * ClimbOn * _period);
        var climb = climbing ? _climb : 0;

        // The first jerk of the quintic that ends at the goal, at that rate of climb and without acceleration.
        var k = 1 / horizon;
        var jerk = k * (k * (60 * k * (goal - _height) - 36 * _rate - 24 * Surge * climb) - 9 * _acceleration);
        var least = BoundRate * (-AccelerationMax - _acceleration);
        var most = BoundRate * (AccelerationMax - _acceleration);
        _jerk = double.MinNative(double.MaxNative(jerk, least), most);
        return new(_height, _rate, _acceleration, _jerk, default);
    }
}
