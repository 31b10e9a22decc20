namespace Slipwalk;

/// <summary>
/// Sets the walk to aim for in a step: the commanded one, within what the legs, the friction and the way ahead allow. A
/// walker that is going nowhere holds its place.
/// </summary>
internal sealed class StrideGovernor(PlannerSetup setup, PointFootEvaluator footing, DcmStepModel map, SwingTimes times)
{
    /// <summary>
    /// A sideways walk's closing step is this many times the narrowest, which leaves it room to correct.
    /// </summary>
    private const double ClosingWidth = 1.3;

    /// <summary>A step under this share of the commanded stride has fallen short of it.</summary>
    private const double ShortShare = 0.9;

    /// <summary>A shorter stride has no direction, and means staying, m.</summary>
    private const double StillBelow = 1e-3;

    /// <summary>The share of the way back to its place that a step makes. Its effect comes two steps late.</summary>
    private const double HoldGain = 0.25;

    /// <summary>The longest step back to its place or away from an edge, m.</summary>
    private const double ReturnMax = 0.12;

    /// <summary>The steps that it takes to stop, after which its place is fixed.</summary>
    private const int StoppingSteps = 2;

    /// <summary>Before unknown ground, a stride cut to under this share counts as a stop.</summary>
    private const double CreepShare = 0.25;

    /// <summary>Stopped before an edge, its swings take this share of their time. Brisk steps stray less.</summary>
    private const double BriskShare = 0.75;

    /// <summary>
    /// The way ahead counts from where the mass will be after this time, s, which damps a stop: about 1 / λ.
    /// </summary>
    private const double Anticipation = 0.3;

    private readonly Gait _gait = setup.Gait;
    private readonly LaneSelector _pathfinder = new(setup, footing);
    private readonly StrideLimits _limits = new(setup.Gait, footing, times);
    private readonly CadenceAdapter _tempo = new(setup.Gait);
    private readonly StepCost _stepCost = new(footing, Lookahead.SlipMargin);
    private bool _hasStarted;
    private bool _fellShort;
    private Vec3? _place;
    private int _stepsStill = StoppingSteps;

    /// <summary>What held this step back.</summary>
    public ControlStatus Status { get; private set; }

    /// <inheritdoc cref="LaneSelector.Continue"/>
    public void Continue() => _pathfinder.Continue();

    /// <summary>Takes a finished step in the heading's frame, and whether the ground left it free.</summary>
    public void Review(in VelocityCommand wanted, Vec3 step, bool free)
    {
        var dictated = !free && _stepsStill == 0;
        var velocity = wanted.Velocity;
        var stride = _gait.Period * velocity;
        _fellShort = dictated && step.X * stride.X < ShortShare * stride.X * stride.X;
        _tempo.Review(step.X, velocity.X, dictated);
    }

    /// <summary>Fills in the pace and heading of a stance that has its foot.</summary>
    public void SetPace(in VelocityCommand wanted, in WalkerState state, ref Stance stance)
    {
        if (!_hasStarted)
        {
            _hasStarted = true;
            _place = state.Position;
        }

        var velocity = wanted.Velocity;
        var singleSupport = _limits.SingleSupport(_tempo.SingleSupport, velocity);
        var period = singleSupport + map.DoubleSupport;
        stance.Turn = Frame.At(wanted.TurnRate * period);
        stance.Frame = Frame.At(wanted.Heading + wanted.TurnRate * (singleSupport + 0.5 * map.DoubleSupport));

        var stride = _limits.Stride(period * Detour(wanted, period) * velocity, singleSupport);
        Status = _limits.Cause;
        if (Status == ControlStatus.None && _fellShort && WouldSlip(stride, stance))
        {
            Status = ControlStatus.SlowedByFriction;
        }

        var between = 0.5 * (state.LeftFoot + state.RightFoot);
        if (stride.Length < StillBelow)
        {
            // A new stride first acts on the step after this one, by when a turning walker faces another way.
            stride = Stay(between + footing.Lean, stance.Frame.Turned(stance.Turn), wanted);
        }
        else
        {
            stride = Go(stride, Allowed(stride, state, stance, wanted.WayLeft), between, stance.Frame);
        }

        var lanes = _pathfinder.Lanes;
        var sidewaysWidth = ClosingWidth * footing.WidthMin + Math.Abs(stride.Y);
        var width = _gait.IsPlanar ? 0 : Math.Max(_gait.StepWidth, sidewaysWidth);
        if (lanes is { } pair)
        {
            width = (pair.Left - pair.Right).Length;
            stride = stride with { Y = 0 };
        }

        if (_stepsStill > StoppingSteps && _pathfinder.End != Obstacle.None && stride.Length <= ReturnMax)
        {
            var brisk = Math.Max(BriskShare * singleSupport, _limits.SwingTime(ReturnMax));
            singleSupport = Math.Min(singleSupport, brisk);
        }

        stance.Pace = new(stride, width, singleSupport, Pressing: _stepsStill == 0, lanes);
    }

    /// <summary>
    /// How much further the feet go than the mass. In a turn it leans inside their prints and cuts the corners.
    /// </summary>
    private double Detour(in VelocityCommand wanted, double period) =>
        1 + wanted.TurnRate * wanted.TurnRate * (1 / (map.Lambda * map.Lambda) + period * period / 8);

    /// <summary>Whether a stride's legs would near the friction cone on the slope of the stance foot.</summary>
    private bool WouldSlip(Vec3 stride, in Stance stance)
    {
        var step = stance.Frame.ToWorld(stride.X, stride.Y + stance.Landing.Sign() * _gait.StepWidth);
        return _stepCost.RisksSlipping(stance.Foot, step);
    }

    /// <summary>How long a stride may be, m.</summary>
    private double Allowed(Vec3 stride, in WalkerState state, in Stance stance, double wayLeft)
    {
        var (foot, heading) = (stance.Foot, stance.Frame);

        // Along the heading the walker's place is where the mass is going, and across it between the feet.
        var between = 0.5 * (state.LeftFoot + state.RightFoot);
        var going = state.Position - footing.Lean + Anticipation * state.Velocity;
        var centre = between + heading.Forward.Dot(going - between) * heading.Forward;
        return Math.Max(_pathfinder.Look(centre with { Z = foot.Position.Z }, heading, stride, wayLeft), -ReturnMax);
    }

    /// <summary>The stride of a walker that is told to stay.</summary>
    private Vec3 Stay(Vec3 mass, Frame heading, in VelocityCommand wanted)
    {
        _pathfinder.Rest();
        var back = Hold(mass, heading);
        return wanted.IsOnRoute ? default : back;
    }

    /// <summary>
    /// The stride of a walker that is told to go: the wanted one, or what is left of it before the way ends.
    /// </summary>
    private Vec3 Go(Vec3 stride, double allowed, Vec3 between, Frame heading)
    {
        var direction = 1 / stride.Length * stride;
        if (_pathfinder.End == Obstacle.None)
        {
            return Move(allowed * direction);
        }

        // The edge of a live map recedes as the walker comes, so unknown ground may only slow it.
        var isUnknown = _pathfinder.End == Obstacle.Unknown;
        if (isUnknown && allowed > CreepShare * stride.Length)
        {
            Status = ControlStatus.UnknownAhead;
            return Move(allowed * direction);
        }

        // It does not back away from unknown ground, which may follow it.
        Status = ControlStatus.SafeStop | (isUnknown ? ControlStatus.UnknownAhead : ControlStatus.None);
        var back = Hold(between, heading);
        if (isUnknown && allowed < 0)
        {
            return back;
        }

        // The end of the way fixes the place along it, and the hold the place across it.
        var along = heading.ToWorld(direction.X, direction.Y);
        if (_place is { } place)
        {
            _place = place + along.Dot(between - place) * along;
        }

        return (allowed - back.Dot(direction)) * direction + back;
    }

    private Vec3 Move(Vec3 stride)
    {
        _stepsStill = 0;
        _place = null;
        return stride;
    }

    /// <summary>The step back towards the place where the walker stopped, in the heading's frame.</summary>
    private Vec3 Hold(Vec3 between, Frame heading)
    {
        _stepsStill = Math.Min(_stepsStill + 1, StoppingSteps + 1);
        if (_stepsStill <= StoppingSteps)
        {
            return default;
        }

        _place ??= between;
        return (HoldGain * heading.ToLocal(_place.Value - between)).Limited(ReturnMax);
    }
}
