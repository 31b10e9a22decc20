namespace Slipwalk;

/// <summary>Measures each touchdown against the H-LIP, and the mean speed once the walk has settled.</summary>
internal sealed class StepToStep(Gait gait, SteppingLaw law, Navigator wanted)
{
    private const int SettledFrom = 5;

    private readonly HlipStepping _stepping = new(gait, law);

    // Next pre-impact states in the world's axes: the H-LIP's own, and its prediction of the walker's.
    private (Vec3 Position, Vec3 Velocity) _beside;
    private (Vec3 Position, Vec3 Velocity) _predicted;
    private Touchdown _last;
    private double _lastHeading;
    private double _settledTime;
    private Vec3 _settledWay;

    public int Count { get; private set; }

    /// <summary>The mean velocity in the heading's frame, from the fifth touchdown to the last.</summary>
    public Vec3? MeanVelocity => _settledTime > 0 ? 1 / _settledTime * _settledWay : null;

    public StepRecord Add(Plant plant)
    {
        var (now, frame) = (plant.LastTouchdown, wanted.Frame);
        var (p, v, u) = (now.Position - now.From, now.Velocity, now.Foot - now.From);
        var (error, residual) = ((p - _beside.Position, v - _beside.Velocity), (p - _predicted.Position, v - _predicted.Velocity));
        var record = new StepRecord
        {
            Number = Count = plant.Touchdowns,
            Time = now.Time,
            Leg = plant.Lead,
            Foot = now.Foot,
            Forward = Along(frame.Forward),
            Lateral = Along(frame.Left),
            SingleSupportDuration = now.Time - now.SwingStart,
            DoubleSupportDuration = now.SwingStart - _last.Time,
        };

        if (Count > SettledFrom)
        {
            _settledTime += now.Time - _last.Time;
            _settledWay += Frame.At(0.5 * (_lastHeading + wanted.Heading)).ToLocal(now.Position - _last.Position);
        }

        var step = _stepping.Step(wanted.Velocity, plant.Lead, frame.ToLocal(_beside.Position), frame.ToLocal(_beside.Velocity));
        _beside = Next(_beside.Position, _beside.Velocity, frame.ToWorld(step.X, step.Y));
        (_predicted, _last, _lastHeading) = (Next(p, v, u), now, wanted.Heading);
        return record;

        StepAxis Along(Vec3 axis) =>
            new() { State = Project((p, v), axis), Step = u.Dot(axis), Error = Project(error, axis), Residual = Project(residual, axis) };
    }

    private static HlipState Project((Vec3 Position, Vec3 Velocity) state, Vec3 axis) => new(state.Position.Dot(axis), state.Velocity.Dot(axis));

    private (Vec3, Vec3) Next(Vec3 p, Vec3 v, Vec3 u)
    {
        var (x, y) = (_stepping.Model.Next(new(p.X, v.X), u.X), _stepping.Model.Next(new(p.Y, v.Y), u.Y));
        return (new(x.Position, y.Position, 0), new(x.Velocity, y.Velocity, 0));
    }
}
