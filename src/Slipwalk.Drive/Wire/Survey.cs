using System.Diagnostics;

namespace Slipwalk.Drive;

/// <summary>What a wire says of its robot before anything is sent, held against the model.</summary>
internal sealed class Survey
{
    /// <summary>The slowest rate of states that it takes, Hz. The drives' gains assume 500.</summary>
    private const double RateMin = 150;

    /// <summary>The rate is rounded to this, Hz.</summary>
    private const double RateStep = 10;

    /// <summary>A step of over this many usual ones has lost a state, and does not count in the rate.</summary>
    private const double StepShareMax = 1.55;

    /// <summary>A joint may be this far past the model's range, rad. A limp one rests in its stop.</summary>
    private const double ExcessMax = 0.15;

    /// <summary>The mean of the accelerometer is gravity within this share of it, and within the angle, rad.</summary>
    private const double GravityShare = 0.2, GravityAngle = 0.25;

    /// <summary>A robot's clock counts seconds if it keeps pace with this machine's within this share.</summary>
    private const double PaceSlack = 0.1;

    private static readonly TimeSpan Duration = TimeSpan.FromSeconds(1);

    private readonly Briefing _briefing;
    private readonly Biped _biped;
    private readonly WireState _state;
    private Vec3 _gravitySum;

    private Survey(Briefing briefing)
    {
        (_briefing, _biped) = (briefing, Biped.Of(briefing));
        _state = new(Model);
    }

    /// <summary>The states that came.</summary>
    public int Count { get; private set; }

    /// <summary>Their rate by the clock that is used, Hz.</summary>
    public double Rate { get; private set; }

    /// <summary>Whether that clock is the robot's own. Else a state's time is that of its arrival.</summary>
    public bool HasClock { get; private set; }

    /// <summary>The longest time between two states.</summary>
    public TimeSpan LongestGap { get; private set; }

    /// <summary>Sentences on why the robot must not be driven.</summary>
    public IReadOnlyList<string> Faults { get; private set; } = [];

    /// <summary>Each motor's joint, with its last position, rad, and torque, N m.</summary>
    public IEnumerable<(Joint Joint, double Position, double Torque)> Joints => Model.Parts.Motors.Select(
        (motor, i) => (Model.Parts.Joints[motor.Joint], (double)_state.Position[i], (double)_state.Torque[i]));

    /// <summary>Where the model has its IMU.</summary>
    public Site Imu => ImuFinder.Find(_biped.Skeleton.Tree, _briefing.Robot.Imu);

    /// <summary>The mean of the accelerometer, turned into the world by the IMU's own orientation, m/s².</summary>
    public Vec3 Gravity => 1.0 / Count * _gravitySum;

    /// <summary>The angle between that and the vertical, rad.</summary>
    public double GravityTilt => Math.Atan2(Gravity.Horizontal.Length, Gravity.Z);

    /// <summary>The trunk's tilt at the last state, by the model's place of the IMU, rad.</summary>
    public double TrunkTilt
    {
        get
        {
            var estimator = StateEstimator.Create(_briefing);
            return estimator.Update(_state.Reading(0)) == ControlStatus.BadObservation
                ? double.NaN
                : _biped.Skeleton.TiltOf(Quat.Read(estimator.Estimate.Positions[3..]).ToMatrix());
        }
    }

    private RobotModel Model => _biped.Skeleton.Model;

    /// <summary>Listens to a wire for a second from its first state on.</summary>
    /// <param name="wire">It sends nothing.</param>
    /// <param name="briefing">It has the model.</param>
    /// <param name="wait">For the first state.</param>
    /// <param name="isSimulated">Whether a simulator is at the other end, whose clock may run slow.</param>
    /// <exception cref="InputException">No states come.</exception>
    public static Survey Of(IWire wire, Briefing briefing, TimeSpan wait, bool isSimulated)
    {
        var survey = new Survey(briefing);
        if (!wire.Receive(survey._state, wait) || !survey.Listen(wire, isSimulated))
        {
            var cause = wire.Damaged > 0 ? "its states all have a wrong checksum"
                : Invariant($"no states came in {wait.TotalSeconds} s; check that it is on, that the model is of this ")
                    + "robot, and --interface and --domain";
            throw new InputException($"Listening for {wire.Name}", null, cause);
        }

        survey.Faults = [.. survey.FindFaults(wire)];
        return survey;
    }

    private bool Listen(IWire wire, bool isSimulated)
    {
        var watch = Stopwatch.StartNew();
        List<double> arrivals = [0], clocks = [_state.Clock];
        while (watch.Elapsed < Duration && wire.Receive(_state, Duration))
        {
            var reading = _state.Reading(0);
            _gravitySum += Quat.Read(reading.Orientation).Unit().ToMatrix() * reading.Accel;
            arrivals.Add(watch.Elapsed.TotalSeconds);
            clocks.Add(_state.Clock);
        }

        Count = arrivals.Count - 1;
        if (Count == 0)
        {
            return false;
        }

        var pace = (clocks[^1] - clocks[0]) / arrivals[^1];
        HasClock = isSimulated ? pace > 0 : Math.Abs(pace - 1) < PaceSlack;
        LongestGap = TimeSpan.FromSeconds(Steps(arrivals).Max());
        double[] steps = [.. Steps(HasClock ? clocks : arrivals).Order()];
        var usual = steps.Where(step => step <= StepShareMax * Math.Max(steps[Count / 2], steps.Average())).Average();
        Rate = RateStep * Math.Round(1 / usual / RateStep);
        return true;

        static IEnumerable<double> Steps(List<double> times) => times.Zip(times.Skip(1), (from, to) => to - from);
    }

    private IEnumerable<string> FindFaults(IWire wire)
    {
        if (wire.HasRival)
        {
            yield return "Something else publishes commands. Stop it, or release the robot's own motion service.";
        }

        foreach (var misfit in wire.Misfits())
        {
            yield return misfit;
        }

        foreach (var (joint, position, _) in Joints.Where(own => !(own.Joint.Excess([own.Position]) < ExcessMax)))
        {
            yield return Invariant($"The joint \"{joint.Name}\" is at {position:0.00} rad, ")
                + Invariant($"outside the model's range of {joint.Min:0.00} to {joint.Max:0.00}.");
        }

        if (!(Math.Abs(Gravity.Length / Physics.Gravity - 1) < GravityShare && GravityTilt < GravityAngle))
        {
            yield return "The IMU's accelerometer and orientation do not show gravity. The robot must hang still.";
        }

        if (Rate < RateMin)
        {
            yield return Invariant($"States come at {Rate} Hz, and balance needs at least {RateMin}.");
        }
    }
}
