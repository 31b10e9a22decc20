namespace Slipwalk.Studies;

/// <summary>How hard one motor worked in a walk. The loads are shares of its limit.</summary>
/// <param name="Name">The motor's.</param>
/// <param name="Peak">The largest load.</param>
/// <param name="Rms">The root of the mean square, which is what heats it.</param>
internal sealed record MotorLoad(string Name, double Peak, double Rms);

/// <summary>Follows each motor's torque as a share of its limit. Watching allocates nothing.</summary>
internal sealed class MotorLoads(RobotModel model) : IWalkObserver
{
    private readonly Motor[] _motors = [.. model.Parts.Motors];
    private readonly double[] _peaks = new double[model.MotorNames.Count];
    private readonly double[] _squares = new double[model.MotorNames.Count];
    private long _ticks;

    /// <summary>In the order of the torques.</summary>
    public IEnumerable<MotorLoad> All =>
        _motors.Select((motor, i) => new MotorLoad(motor.Name, _peaks[i], Math.Sqrt(_squares[i] / _ticks)));

    /// <summary>The motor that came nearest its limit. Of several that reached it, the one that worked most.</summary>
    public MotorLoad Hardest => All.MaxBy(load => (load.Peak, load.Rms))!;

    public void OnTick(in TickRecord tick)
    {
        var torques = tick.Joints!.Torques;
        for (var i = 0; i < torques.Length; i++)
        {
            var load = _motors[i].Load(torques[i]);
            _peaks[i] = Math.Max(_peaks[i], load);
            _squares[i] += load * load;
        }

        _ticks++;
    }
}
