namespace Slipwalk.Pages;

/// <summary>
/// A robot's poses, torques and estimate, in bounded memory for its page. Recording allocates nothing.
/// </summary>
internal sealed class JointTrace : IWalkObserver
{
    /// <summary>The most rows a second. A tenth of real time then still moves smoothly.</summary>
    private const double RateMax = 250;

    /// <summary>The most positions in all poses together: about half a megabyte of the page.</summary>
    private const int PositionsMax = 600_000;

    /// <summary>The most torques. Each also has its extremes, so they take about as much.</summary>
    private const int TorquesMax = 120_000;

    /// <summary>The most numbers of the estimate, and their precision, m or m/s.</summary>
    private const int EstimatesMax = 40_000;

    /// <inheritdoc cref="EstimatesMax"/>
    private const double EstimateQuantum = 1e-3;

    /// <summary>The precision of a torque, as a share of its limit: less than a pixel of its plot.</summary>
    private const double TorqueShare = 1e-3;

    private readonly Biped _biped;
    private readonly double _controlRate;
    private readonly SampleTable _poses;
    private readonly SampleTable _torques;
    private readonly SampleTable? _estimates;
    private readonly (OperatingRegion Region, int Dof)[] _motors;
    private readonly double[] _row;

    public JointTrace(Scenario scenario)
    {
        _biped = Biped.Of(scenario.Robot, scenario.Gait);
        var model = _biped.Skeleton.Model;
        _controlRate = scenario.ControlRate;
        _row = new double[1 + model.PositionCount];

        _poses = Table(PoseColumns(model.PositionCount), PositionsMax);
        _torques = Table([.. model.Parts.Motors.Select(TorqueColumn)], TorquesMax);
        _motors =
        [
            .. from motor in model.Parts.Motors
               let most = Math.Max(scenario.Plant.Strength, 1) * motor.Strength
               select (new OperatingRegion(most), model.VelocityOf(motor.Joint)),
        ];
        if (scenario.Sensors.Kind == SensorKind.Onboard)
        {
            string[] parts = ["forward", "left", "estimatedForward", "estimatedLeft", "x", "y", "z"];
            _estimates = Table([.. parts.Select(name => new SampleColumn(name, EstimateQuantum))], EstimatesMax);
        }

        SampleTable Table(SampleColumn[] columns, int cellsMax)
        {
            // One more row for the tick at time zero, and one for rounding.
            var rows = Math.Min(cellsMax / columns.Length, scenario.Duration * RateMax + 2);
            return new([WalkTrace.Time, .. columns], (int)rows);
        }
    }

    /// <summary>The time between the poses that are kept, s.</summary>
    public double Interval => _poses.Stride / _controlRate;

    /// <summary>Angles and quaternions are as fine as lengths, which keeps a limb's end within a pixel.</summary>
    public static SampleColumn[] PoseColumns(int positions) =>
        [.. Enumerable.Range(0, positions).Select(index => new SampleColumn(Name(index), Packed.Position))];

    public void OnTick(in TickRecord tick)
    {
        Add(_poses, tick.State.Time, tick.Joints!.Positions);
        Add(_torques, tick.State.Time, tick.Joints.Torques);
        for (var motor = 0; motor < _motors.Length && !tick.IsAfterFall; motor++)
        {
            _motors[motor].Region.Add(tick.Joints.Velocities[_motors[motor].Dof], tick.Joints.Torques[motor]);
        }

        if (tick.Joints.Estimate is var (place, velocity))
        {
            var heading = Frame.At(double.DegreesToRadians(tick.HeadingDeg));
            var (truth, guess) = (heading.ToLocal(Vec3.Read(tick.Joints.Velocities)), heading.ToLocal(velocity));
            var miss = place - Vec3.Read(tick.Joints.Positions);
            _estimates!.Add(tick.State.Time, truth.X, truth.Y, guess.X, guess.Y, miss.X, miss.Y, miss.Z);
        }
    }

    /// <summary>The robot and its motion, as a page's data. A table's columns are named by their indices.</summary>
    public RobotData Data(RobotLooks looks, WalkSummary summary)
    {
        var (parts, loads) = (_biped.Skeleton.Model.Parts, MotorLoad.Of(summary));
        var motors = parts.Motors.Zip(loads, (motor, load) =>
            new MotorData(motor.Name, motor.Min, motor.Max, parts.Joints[motor.Joint].EffortUnit, load.Peak, load.Rms)
            {
                CornerSpeed = Finite(motor.CornerSpeed),
                NoLoadSpeed = Finite(motor.SpeedMax),
                SpeedLimit = Finite(parts.Joints[motor.Joint].SpeedMax),
            });
        var regions = Array.ConvertAll(_motors, motor => motor.Region.Pack());
        var hardest = loads.IndexOf(MotorLoad.Hardest(summary)!);
        var estimates = summary.Estimate is null ? null : _estimates?.Pack();
        var figure = RobotFigure.Of(_biped, looks);
        return new(figure, _poses.Pack(), _torques.Pack(), estimates, [.. motors], regions, hardest);

        static double? Finite(double speed) => double.IsFinite(speed) ? speed : null;
    }

    private static string Name(int index) => Invariant($"{index}");

    private static SampleColumn TorqueColumn(Motor motor, int index) =>
        new(Name(index), TorqueShare * motor.Strength, KeepsPeaks: true);

    private void Add(SampleTable table, double time, ReadOnlySpan<double> values)
    {
        _row[0] = time;
        values.CopyTo(_row.AsSpan(1));
        table.Add(_row.AsSpan(0, 1 + values.Length));
    }
}

/// <summary>A robot and its motion, as joint-trace.js reads them.</summary>
internal sealed record RobotData(
    RobotFigure Figure,
    Dictionary<string, Packed> Poses,
    Dictionary<string, Packed> Torques,
    Dictionary<string, Packed>? Estimates,
    MotorData[] Motors,
    Dictionary<string, Packed>[] Regions,
    int Hardest);

/// <summary>A motor's limits, and its loads as shares of those.</summary>
internal sealed record MotorData(string Name, double Min, double Max, string Unit, double Peak, double Rms)
{
    /// <summary>The speeds at which its torque begins to fall and has fallen to none, if it does.</summary>
    public double? CornerSpeed { get; init; }

    /// <inheritdoc cref="CornerSpeed"/>
    public double? NoLoadSpeed { get; init; }

    /// <summary>Its joint's, if that has one.</summary>
    public double? SpeedLimit { get; init; }
}
