namespace Slipwalk;

/// <summary>
/// Where the upper body should be: its offset x from the standing pose, and its <see cref="CounterSwing"/>. Both follow
/// a command smoothly, however often that changes, by x'' = 2 ω (ω (goal - x) / 2 - x') within a speed.
/// </summary>
internal sealed class PostureReference
{
    /// <summary>ω, in λ. A move takes about two steps, which the balance follows.</summary>
    private const double Rate = 1.5;

    /// <summary>No joint moves faster than this, rad/s, or than this share of its speed limit.</summary>
    private const double SpeedMax = 1.5, SpeedShare = 0.5;

    private readonly Biped _biped;
    private readonly double[] _goal;
    private readonly (int Position, double SpeedMax)[] _joints;
    private readonly (double Offset, double Velocity, double Turn)[] _drives;
    private readonly int _legDrives;
    private bool _isStill, _hasChanged;

    public PostureReference(Biped biped, Kinematics kinematics, LoopClosureJacobian gearing, bool isStill)
    {
        var (tree, model) = (biped.Skeleton.Tree, biped.Skeleton.Model);
        (_biped, _goal, _legDrives, _isStill) = (biped, [.. biped.StandingPose], gearing.LegDrives, isStill);
        Swing = new(biped, kinematics, gearing);
        Swing.Fit(_goal);
        _drives = [.. Swing.Turns.Select(turn => (0.0, 0.0, isStill ? 0 : turn))];
        _joints =
        [
            .. from dof in gearing.DriveDofs
               let joint = tree.DofJoint[dof]
               select (model.PositionOf(joint), Math.Min(SpeedMax, SpeedShare * model.Parts.Joints[joint].SpeedMax)),
        ];
    }

    public CounterSwing Swing { get; }

    /// <summary>A drive's offset, the rate of that, and its share of <see cref="CounterSwing.Turns"/>.</summary>
    public (double Offset, double Velocity, double Turn) this[int drive] => _drives[drive];

    /// <summary>Takes new positions for some joints, and whether to hold still if that changes.</summary>
    public void Command((int Joint, double Position)[] posture, bool? isStill)
    {
        foreach (var (joint, position) in posture)
        {
            _goal[_biped.Skeleton.Model.PositionOf(joint)] = position;
        }

        Swing.Fit(_goal);
        (_isStill, _hasChanged) = (isStill ?? _isStill, true);
    }

    /// <summary>Begins again from the standing pose, where a rise has left the joints.</summary>
    public void Restart()
    {
        foreach (ref var drive in _drives.AsSpan())
        {
            (drive.Offset, drive.Velocity) = (0, 0);
        }
    }

    /// <summary>Moves on by a tick, s.</summary>
    public void Advance(double tick)
    {
        var omega = Rate * Physics.Lambda(_biped.Height);
        for (var i = _legDrives; i < _drives.Length && _hasChanged; i++)
        {
            ref var drive = ref _drives[i];
            var (at, most) = _joints[i];
            var wanted = Math.Clamp(0.5 * omega * (_goal[at] - _biped.StandingPose[at] - drive.Offset), -most, most);
            drive.Velocity += Ramps.LowPass(2 * omega, tick) * (wanted - drive.Velocity);
            drive.Offset += tick * drive.Velocity;
            drive.Turn += Ramps.LowPass(omega, tick) * ((_isStill ? 0 : Swing.Turns[i]) - drive.Turn);
        }
    }
}
