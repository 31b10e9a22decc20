namespace Slipwalk;

/// <summary>Sums up the motors' work, step by step. It allocates nothing until it is asked.</summary>
/// <param name="model">The true robot.</param>
/// <param name="step">The simulator's, s.</param>
/// <param name="stature">The robot's height, m.</param>
/// <param name="start">Its centre of mass at time 0.</param>
internal sealed class MotorMeter(RobotModel model, double step, double stature, Vec3 start)
{
    /// <summary>The way is taken in straight lines of this time, s: about a stride, so that sway adds little.</summary>
    private const double ChordTime = 1;

    /// <summary>A way under this share of the height has no cost of transport.</summary>
    private const double WayShareMin = 0.1;

    /// <summary>A joint is at the end of its range within this, rad or m. The QP brakes it short of the stop.</summary>
    private const double StopWithin = 0.01;

    private readonly (Joint Joint, int Position)[] _joints =
        [.. model.Parts.Motors.Select(motor => (model.Parts.Joints[motor.Joint], model.PositionOf(motor.Joint)))];

    private readonly int[] _dofs = [.. model.Parts.Motors.Select(motor => model.VelocityOf(motor.Joint))];
    private readonly Motor[] _motors = [.. model.Parts.Motors];
    private readonly Sums[] _sums = new Sums[model.MotorNames.Count];
    private readonly long _chordSteps = (long)Math.Round(ChordTime / step);
    private long _steps;
    private double _powerSum;
    private double _way;
    private Vec3 _chordStart = start;
    private Vec3 _centre = start;

    /// <inheritdoc cref="WalkSummary.Motors"/>
    public IReadOnlyList<MotorSummary> Motors =>
    [
        .. _sums.Select((sums, i) => new MotorSummary(model.MotorNames[i])
        {
            RmsTorque = Math.Sqrt(Mean(sums.Torque.Squares)),
            PeakTorque = sums.Torque.Peak,
            RmsSpeed = Math.Sqrt(Mean(sums.Speed.Squares)),
            PeakSpeed = sums.Speed.Peak,
            RmsPower = Math.Sqrt(Mean(sums.Power.Squares)),
            PeakPower = sums.Power.Peak,
            Saturated = Mean(sums.Saturated),
            AtItsStop = Mean(sums.AtItsStop),
            PeakLoad = sums.Load.Peak,
            RmsLoad = Math.Sqrt(Mean(sums.Load.Squares)),
        }),
    ];

    /// <inheritdoc cref="WalkSummary.CostOfTransport"/>
    public double? CostOfTransport => step * _powerSum / (model.Mass * Physics.Gravity * Way);

    /// <summary>The horizontal way of the centre of mass, m; null while it is too short to divide by.</summary>
    public double? Way => Travelled >= WayShareMin * stature ? Travelled : null;

    private double Travelled => _way + (_centre - _chordStart).Horizontal.Length;

    /// <summary>Takes a step's torques, with the state and the centre of mass after it.</summary>
    public void Add(Drives drives, ReadOnlySpan<double> q, ReadOnlySpan<double> v, Vec3 centre)
    {
        for (var i = 0; i < _sums.Length; i++)
        {
            ref var sums = ref _sums[i];
            var (torque, speed) = (Math.Abs(drives.Delivered[i]), Math.Abs(v[_dofs[i]]));
            sums.Torque.Add(torque);
            sums.Speed.Add(speed);
            sums.Power.Add(torque * speed);
            sums.Load.Add(_motors[i].Load(drives.Asked[i]));
            sums.Saturated += drives.IsSaturated[i] ? 1 : 0;
            sums.AtItsStop += _joints[i].Joint.Excess(q[_joints[i].Position..]) > -StopWithin ? 1 : 0;
            _powerSum += torque * speed;
        }

        _centre = centre;
        if (++_steps % _chordSteps == 0)
        {
            (_way, _chordStart) = (Travelled, centre);
        }
    }

    private double Mean(double sum) => sum / Math.Max(_steps, 1);

    private struct Sums
    {
        public Magnitude Torque, Speed, Power, Load;
        public long Saturated, AtItsStop;
    }

    private struct Magnitude
    {
        public double Squares, Peak;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(double size)
        {
            Squares += size * size;
            Peak = double.MaxNative(Peak, size);
        }
    }
}
