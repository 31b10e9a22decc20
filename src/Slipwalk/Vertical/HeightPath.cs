namespace Slipwalk;

/// <summary>
/// The robust controller's height reference. It follows the planned footholds and not the ground between them, so it
/// bridges gaps: a minimum-jerk curve, steered at every tick, passes each step's midpoint at that step's rate of climb.
/// </summary>
internal sealed class HeightPath
{
    private const double HorizonMin = 0.3;
    private const double AccelerationMax = 0.4 * Robot.Gravity;

    /// <summary>The mass is about this much faster than its mean as it passes from foot to foot. Climbing faster too keeps its path parallel to a slope.</summary>
    private const double Surge = 1.15;

    private double _height;
    private double _rate;
    private double _acceleration;
    private double _jerk;
    private double _knot;
    private double _knotTime;
    private double _climb;
    private double _period = 1;

    public void Begin(double height) => _height = _knot = height;

    /// <summary>Aims to pass a height at a time, on a step that gains <paramref name="rise"/> in <paramref name="period"/>.</summary>
    public void Aim(double height, double time, double rise, double period) => (_knot, _knotTime, _climb, _period) = (height, time, rise / period, period);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public HeightMotion Advance(double time, double dt)
    {
        _height += dt * (_rate + dt * (0.5 * _acceleration + dt * (1.0 / 6) * _jerk));
        _rate += dt * (_acceleration + 0.5 * dt * _jerk);
        _acceleration += dt * _jerk;

        // Near the knot the goal slides on along the step, so that the gains stay bounded.
        var horizon = double.MaxNative(_knotTime - time, HorizonMin);
        var beyond = time + horizon - _knotTime;
        var (goal, climb) = beyond < 0.8 * _period ? (_knot + _climb * beyond, _climb) : (_knot + _climb * 0.8 * _period, 0);
        var k = 1 / horizon;
        _jerk = k * (k * (60 * k * (goal - _height) - 36 * _rate - 24 * Surge * climb) - 9 * _acceleration);
        _jerk = double.MinNative(double.MaxNative(_jerk, 30 * (-AccelerationMax - _acceleration)), 30 * (AccelerationMax - _acceleration));
        return new(_height, _rate, _acceleration, _jerk, default);
    }
}
