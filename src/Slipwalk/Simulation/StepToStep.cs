namespace Slipwalk;

/// <summary>Measures each touchdown against the H-LIP, and the mean speed once the walk has settled.</summary>
internal sealed class StepToStep(Gait gait, SteppingLaw law, Navigator wanted)
{
    /// <summary>The touchdown from which the mean speed counts. The start from rest has died away by then.</summary>
    private const int SettledFrom = 5;

    /// <summary>
    /// A walk is off its command by more than this share of the way. The paper's controller is 19% slow.
    /// </summary>
    private const double OffShare = 0.25;

    /// <summary>This share of the height is allowed besides, for the steps that a change of command takes.</summary>
    private const double OffAllowance = 0.5;

    private readonly HlipStepping _stepping = new(gait, law);

    // The next pre-impact states: the H-LIP's own, and its prediction of the walker's.
    private State _ideal;
    private State _predicted;
    private Touchdown _last;
    private double _lastHeading;
    private double _settledTime;
    private Vec3 _settledWay;
    private Vec3 _missedWay;
    private Vec3 _wayToGo;
    private double _commandedDistance;

    public int Count { get; private set; }

    /// <summary>The mean velocity in the heading's frame, from the fifth touchdown to the last.</summary>
    public Vec3? MeanVelocity => _settledTime > 0 ? 1 / _settledTime * _settledWay : null;

    /// <inheritdoc cref="WalkSummary.OffCommand"/>
    public bool OffCommand => IsOff(_missedWay, _commandedDistance);

    /// <summary>Whether it has fallen that far behind its command without taking a step.</summary>
    public bool HasStalled => IsOff(_wayToGo, _wayToGo.Length);

    /// <summary>Takes a tick of a length, and the way made in it, for <see cref="HasStalled"/>.</summary>
    public void Wait(double period, Vec3 way) =>
        _wayToGo += period * wanted.Frame.ToWorld(wanted.Speed, wanted.LateralSpeed) - way.Horizontal;

    /// <summary>
    /// Takes a touchdown, its number from 1, and whether a safe stop or a stand overrules the command.
    /// </summary>
    public StepRecord Add(Touchdown now, int number, bool stopping)
    {
        var frame = wanted.Frame;
        var state = new State(now.Position - now.From, now.Velocity);
        var step = now.Foot - now.From;
        var record = new StepRecord
        {
            Number = number,
            Time = now.Time,
            Leg = now.Leg,
            Foot = now.Foot,
            Forward = Measure(state, step, frame.Forward),
            Lateral = Measure(state, step, frame.Left),
            SingleSupportDuration = now.Time - now.SwingStart,
            DoubleSupportDuration = now.SwingStart - _last.Time,
        };

        var period = now.Time - _last.Time;
        var way = now.Position - _last.Position;
        var heading = Frame.At(0.5 * (_lastHeading + wanted.Heading));
        if (number > SettledFrom)
        {
            _settledTime += period;
            _settledWay += heading.ToLocal(way);
        }

        if (number > 1 && !stopping)
        {
            _missedWay += way.Horizontal - period * heading.ToWorld(wanted.Speed, wanted.LateralSpeed);
            _commandedDistance += period * wanted.Velocity.Length;
        }

        var (p, v) = (frame.ToLocal(_ideal.Position), frame.ToLocal(_ideal.Velocity));
        var idealStep = _stepping.Step(wanted.Velocity, now.Leg, p, v);
        _ideal = Next(_ideal, frame.ToWorld(idealStep.X, idealStep.Y));
        _predicted = Next(state, step);
        _wayToGo = default;
        _last = now;
        _lastHeading = wanted.Heading;
        Count = number;
        return record;
    }

    private bool IsOff(Vec3 missed, double commanded) =>
        missed.Length > OffShare * commanded + OffAllowance * gait.Height;

    private StepAxis Measure(State state, Vec3 step, Vec3 axis) => new()
    {
        State = state.Along(axis),
        Step = step.Dot(axis),
        Error = state.Less(_ideal).Along(axis),
        Residual = state.Less(_predicted).Along(axis),
    };

    private State Next(State state, Vec3 step)
    {
        var x = _stepping.Model.Next(new(state.Position.X, state.Velocity.X), step.X);
        var y = _stepping.Model.Next(new(state.Position.Y, state.Velocity.Y), step.Y);
        return new(new(x.Position, y.Position, 0), new(x.Velocity, y.Velocity, 0));
    }

    /// <summary>A pre-impact state in the world's axes.</summary>
    private readonly record struct State(Vec3 Position, Vec3 Velocity)
    {
        public State Less(State other) => new(Position - other.Position, Velocity - other.Velocity);

        public HlipState Along(Vec3 axis) => new(Position.Dot(axis), Velocity.Dot(axis));
    }
}
