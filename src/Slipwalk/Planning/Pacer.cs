namespace Slipwalk;

/// <summary>
/// Sets the walk to aim for in a step: the commanded one, within what the legs, the friction and the way ahead allow. A
/// walker that is going nowhere holds its place.
/// </summary>
internal sealed class Pacer(PlannerSetup setup, Footing footing, DivergentMap map, SwingTimes times)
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

    /// <summary>Beyond a stride of the first, m, such legs come closer by the second for each metre of it.</summary>
    private const double NarrowingFrom = 0.3, Narrowing = 0.2;

    /// <summary>A stride may be longer than the one that was scouted for by this share, or turn by it, rad.</summary>
    private const double ScoutedWithin = 0.25;

    /// <summary>
    /// A step that turns is wider by this many soles' lengths for each radian, or heel or toe would meet.
    /// </summary>
    private const double TurnWidth = 0.5;

    private readonly Gait _gait = setup.Gait;
    private readonly Pathfinder _pathfinder = new(setup, footing);
    private readonly StrideLimits _limits = new(setup.Gait, footing, times);
    private readonly Tempo _tempo = new(setup.Gait);
    private readonly StepCost _stepCost = new(footing, Lookahead.SlipMargin);
    private readonly StrideTrim _trim = new();
    private bool _hasStarted;
    private bool _fellShort;
    private double _width;
    private Vec3 _wanted;
    private double _wayLeft;
    private (Vec3 Stride, double Allowed)? _scouted;
    private Outlook? _glanced;
    private Vec3? _place;
    private int _stepsStill = StoppingSteps;

    /// <summary>What held this step back.</summary>
    public ControlStatus Status { get; private set; }

    /// <inheritdoc cref="Pathfinder.Continue"/>
    public void Continue() => _pathfinder.Continue();

    /// <summary>Takes a finished step in the heading's frame, and whether the ground left it free.</summary>
    public void Review(in Wish wanted, Vec3 step, bool free)
    {
        var dictated = !free && _stepsStill == 0;
        var velocity = Cautious(wanted);
        var stride = _gait.Period * velocity;
        _fellShort = dictated && step.X * stride.X < ShortShare * stride.X * stride.X;
        _tempo.Review(step.X, velocity.X, dictated);
    }

    /// <summary>Takes the same step and its period, to trim the stride of a walker with limbs.</summary>
    public void Learn(in Wish wanted, Side landed, Vec3 step, double period, bool free)
    {
        var wasHeldBack = !free || _stepsStill > 0 || Status != ControlStatus.None;
        _trim.Learn(Detour(wanted, period) * wanted.Velocity, _width, landed, step, period, !wasHeldBack);
    }

    /// <summary>
    /// In double support: looks at the way for the next step, a foot's line in a tick. That shortens the tick of
    /// lift-off.
    /// </summary>
    public void Scout(in WalkerState state, in Stance stance)
    {
        if (_scouted is not null || _wanted.Length < StillBelow)
        {
            return;
        }

        if (_glanced is { } outlook)
        {
            _scouted = (_wanted, Look(outlook));
        }
        else
        {
            _glanced = _pathfinder.Glance(Face(_wanted, state, stance.Foot, stance.Frame.Turned(stance.Turn)));
        }
    }

    /// <summary>Fills in the pace and heading of a stance that has its foot.</summary>
    public void SetPace(in Wish wanted, in WalkerState state, ref Stance stance)
    {
        if (!_hasStarted)
        {
            _hasStarted = true;
            _place = state.Position;
        }

        var velocity = Cautious(wanted);
        var singleSupport = _limits.SingleSupport(_tempo.SingleSupport, velocity);
        var period = singleSupport + map.DoubleSupport;
        stance.Turn = Frame.At(wanted.TurnRate * period);
        stance.Frame = Frame.At(wanted.Heading + wanted.TurnRate * (singleSupport + 0.5 * map.DoubleSupport));

        var stride = _limits.Stride(period * Detour(wanted, period) * velocity, singleSupport);
        Status = velocity == wanted.Velocity ? _limits.Cause : ControlStatus.SlowedBySlope;
        if (Status == ControlStatus.None && _fellShort && WouldSlip(stride, stance))
        {
            Status = ControlStatus.SlowedByFriction;
        }

        _wanted = stride;
        _wayLeft = wanted.WayLeft;
        var between = 0.5 * (state.LeftFoot + state.RightFoot);
        if (stride.Length < StillBelow)
        {
            // A new stride first acts on the step after this one, by when a turning walker faces another way.
            stride = Stay(between + footing.Lean, stance.Frame.Turned(stance.Turn), wanted);
        }
        else
        {
            stride = Go(stride, Allowed(stride, state, stance), between, stance.Frame);
        }

        _glanced = null;
        _scouted = null;
        var lanes = _pathfinder.Lanes;
        var sidewaysWidth = ClosingWidth * footing.WidthMin + Math.Abs(stride.Y);
        var width = _gait.IsPlanar ? 0 : Math.Max(UsualWidth(stride), sidewaysWidth);
        width += lanes is null ? TurnWidth * footing.SoleLength * Math.Abs(stance.Turn.Sin) : 0;
        _width = width;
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
        if (footing.HasLimbs && _stepsStill == 0)
        {
            stance.Shift = _trim.Shift(stride, stance.Landing);
        }
    }

    /// <summary>The wanted velocity, within what the slopes ahead allow.</summary>
    private Vec3 Cautious(in Wish wanted) => wanted.Velocity.Limited(_pathfinder.SpeedMax);

    /// <summary>
    /// How much further the feet go than the mass. In a turn it leans inside their prints and cuts the corners.
    /// </summary>
    private double Detour(in Wish wanted, double period) =>
        1 + wanted.TurnRate * wanted.TurnRate * (1 / (map.Lambda * map.Lambda) + period * period / 8);

    /// <summary>
    /// The gait's width. Legs that have mass keep closer together in a long stride, to twist the trunk less.
    /// </summary>
    private double UsualWidth(Vec3 stride) => footing.HasLimbs
        ? _gait.StepWidth - Narrowing * Math.Max(Math.Abs(stride.X) - NarrowingFrom, 0)
        : _gait.StepWidth;

    /// <summary>Whether a stride's legs would near the friction cone on the slope of the stance foot.</summary>
    private bool WouldSlip(Vec3 stride, in Stance stance)
    {
        var step = stance.Frame.ToWorld(stride.X, stride.Y + stance.Landing.Sign() * _gait.StepWidth);
        return _stepCost.RisksSlipping(stance.Foot, step);
    }

    /// <summary>
    /// How long a stride may be, m. A way that was scouted in much the same direction is not looked at again.
    /// </summary>
    private double Allowed(Vec3 stride, in WalkerState state, in Stance stance)
    {
        if (_scouted is var (before, allowed) && (stride.Unit() - before.Unit()).Length < ScoutedWithin)
        {
            return Math.Min(allowed < before.Length ? allowed : (1 + ScoutedWithin) * before.Length, stride.Length);
        }

        return Look(Face(stride, state, stance.Foot, stance.Frame));
    }

    private double Look(in Outlook outlook) => Math.Max(_pathfinder.Look(outlook), -ReturnMax);

    private Outlook Face(Vec3 stride, in WalkerState state, in Foothold foot, Frame heading)
    {
        // Along the heading the walker's place is where the mass is going, and across it between the feet.
        var between = 0.5 * (state.LeftFoot + state.RightFoot);
        var going = state.Position - footing.Lean + Anticipation * state.Velocity;
        var centre = between + heading.Forward.Dot(going - between) * heading.Forward;
        return _pathfinder.Face(centre with { Z = foot.Position.Z }, heading, stride, _wayLeft);
    }

    /// <summary>The stride of a walker that is told to stay.</summary>
    private Vec3 Stay(Vec3 mass, Frame heading, in Wish wanted)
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
