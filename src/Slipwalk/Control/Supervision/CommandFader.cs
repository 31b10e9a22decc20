namespace Slipwalk;

/// <summary>
/// Fades from the last command of one mode to those of the next, so that no number jumps. Each lies between two that
/// are within the limits.
/// </summary>
internal sealed class CommandFader(int motors)
{
    /// <summary>The time of a fade that must not hold a step or a stop up, s.</summary>
    private const double QuickTime = 0.02;

    /// <summary>That of one to or from rising, s, at which the gains change most.</summary>
    private const double GentleTime = 0.1;

    private readonly CommandBuffer _from = new(motors), _given = new(motors);
    private ControlMode? _mode;
    private double _left, _duration;

    /// <summary>Makes the next command a first one, which has nothing to fade from.</summary>
    public void Forget() => (_mode, _left) = (null, 0);

    /// <summary>What the drives are told of a command, a tick after the last.</summary>
    public JointCommand Pass(JointCommand wanted, double tick)
    {
        if (_mode is { } last && last != wanted.Mode)
        {
            var isGentle = wanted.Mode != ControlMode.Damping && (last, wanted.Mode) is
                (ControlMode.Rising, _) or (_, ControlMode.Rising);
            _left = _duration = isGentle ? GentleTime : QuickTime;
            _from.Take(_given.Command);
        }

        _mode = wanted.Mode;
        _given.Take(wanted);
        _left -= tick;
        if (_left > Vec3.Tiny)
        {
            Blend(_left / _duration);
        }

        return _given.Command with
        {
            Status = wanted.Status,
            HeightReference = wanted.HeightReference,
            Mode = wanted.Mode,
            StopCause = wanted.StopCause,
        };
    }

    private void Blend(double shareOfTheOld)
    {
        var (old, numbers) = (_from.Numbers, _given.Numbers);
        for (var i = 0; i < numbers.Length; i++)
        {
            numbers[i] += shareOfTheOld * (old[i] - numbers[i]);
        }
    }
}
