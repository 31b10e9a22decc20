namespace Slipwalk;

/// <summary>
/// Sets the walk to aim for in a step: the commanded one, within what the legs, the friction and the way ahead allow. A
/// walker that is going nowhere holds its place.
/// </summary>
internal sealed class Pacer(PlannerSetup setup, Footing footing, DivergentMap map, SwingTimes times)
{
    /// <summary>
    /// The longest stride, as a share of the longest step. The rest is in reserve for keeping balance.
    /// </summary>
    private const double StrideShare = 0.85;

    /// <summary>
    /// A sideways walk's closing step is this many times the narrowest, which leaves it room to correct.
    /// </summary>
    private const double ClosingWidth = 1.3;

    /// <summary>
    /// A swing takes up to this many times the gait's before the stride is cut. Slower ones let errors grow.
    /// </summary>
    private const double StretchMax = 1.25;

    /// <summary>The halvings that find the longest stride that can be swung, to within a few millimetres.</summary>
    private const int Halvings = 7;

    /// <summary>The legs cut a stride to no less than this, m, so that the weakest walker still gets on.</summary>
    private const double StrideMin = 0.1;

    /// <summary>
    /// Friction cuts it to no less than this many times the coefficient, m, so that ice can be crossed.
    /// </summary>
    private const double IceStride = 0.5;

    /// <summary>A shorter stride has no direction, and means staying, m.</summary>
    private const double StillBelow = 1e-3;

    /// <summary>The share of the way back to its place that a step makes. Its effect comes two steps late.</summary>
    private const double HoldGain = 0.25;

    /// <summary>The longest step back to its place or away from an edge, m.</summary>
    private const double ReturnMax = 0.12;

    /// <summary>The steps that it takes to stop, after which its place is fixed.</summary>
    private const int StoppingSteps = 2;

    /// <summary>Stopped before an edge, its swings take this share of their time. Brisk steps stray less.</summary>
    private const double BriskShare = 0.75;

    /// <summary>
    /// The way ahead counts from where the mass will be after this time, s, which damps a stop: about 1 / λ.
    /// </summary>
    private const double Anticipation = 0.3;

    private readonly Gait _gait = setup.Gait;
    private readonly Pathfinder _pathfinder = new(setup, footing);
    private bool _hasStarted;
    private Vec3? _place;
    private int _stepsStill = StoppingSteps;

    /// <summary>What held this step back.</summary>
    public ControlStatus Status { get; private set; }

    /// <inheritdoc cref="Pathfinder.Continue"/>
    public void Continue() => _pathfinder.Continue();

    /// <summary>Fills in the pace and heading of a stance that has its foot.</summary>
    public void SetPace(in Wish wanted, in WalkerState state, ref Stance stance)
    {
        if (!_hasStarted)
        {
            _hasStarted = true;
            _place = state.Position;
        }

        Status = ControlStatus.None;
        var singleSupport = SingleSupport(wanted.Velocity);
        var period = singleSupport + map.DoubleSupport;
        stance.Turn = Frame.At(wanted.TurnRate * period);
        stance.Frame = Frame.At(wanted.Heading + wanted.TurnRate * (singleSupport + 0.5 * map.DoubleSupport));

        // In a turn the mass leans inside its footprints and cuts their corners, so the feet have further to go.
        var detour = 1 + wanted.TurnRate * wanted.TurnRate * (1 / (map.Lambda * map.Lambda) + period * period / 8);
        var stride = WithinLimits(period * detour * wanted.Velocity, singleSupport);
        var between = 0.5 * (state.LeftFoot + state.RightFoot);
        if (stride.Length < StillBelow)
        {
            stride = Stay(between + footing.Lean, stance.Frame, wanted);
        }
        else
        {
            // Along the heading the walker's place is where the mass is going, and across it between the feet.
            var going = state.Position - footing.Lean + Anticipation * state.Velocity;
            var centre = between + stance.Frame.Forward.Dot(going - between) * stance.Frame.Forward;
            stride = Go(stride, centre with { Z = stance.Foot.Position.Z }, between, stance.Frame);
        }

        var lanes = _pathfinder.Lanes;
        var sidewaysWidth = ClosingWidth * footing.WidthMin + Math.Abs(stride.Y);
        var width = _gait.IsPlanar ? 0 : Math.Max(_gait.StepWidth, sidewaysWidth);
        if (lanes is { } pair)
        {
            width = (pair.Left - pair.Right).Length;
            stride = stride with { Y = 0 };
        }

        if (_stepsStill > StoppingSteps && _pathfinder.End != Obstacle.None)
        {
            singleSupport = Math.Min(singleSupport, Math.Max(BriskShare * singleSupport, SwingTime(ReturnMax)));
        }

        stance.Pace = new(stride, width, singleSupport, Pressing: _stepsStill == 0, lanes);
    }

    /// <summary>The gait's single support, or longer if the swing at this velocity needs it.</summary>
    private double SingleSupport(Vec3 velocity)
    {
        var usual = _gait.SingleSupportDuration;
        var needed = SwingTime(Stride(usual));
        if (needed <= usual)
        {
            return usual;
        }

        // A longer swing makes a longer stride, which takes a little longer again.
        var longest = Math.Max(StretchMax * usual, SwingTime(Math.Min(StrideMin, Stride(usual))));
        needed = SwingTime(Stride(Math.Min(needed, longest)));
        var isBoundBySpeed = times.IsBoundBySpeed(2 * Stride(usual));
        Status = isBoundBySpeed ? ControlStatus.SlowedByFootSpeed : ControlStatus.SlowedByInput;
        return Math.Min(needed, longest);

        double Stride(double singleSupport) =>
            Math.Min((singleSupport + map.DoubleSupport) * velocity.Length, StrideShare * Footing.StepMax);
    }

    private double SwingTime(double stride) =>
        Lookahead.TimeInHand + times.Level(2 * stride, stride / _gait.Period);

    /// <summary>Cuts a stride to what can be swung in time, reached and held by friction, and notes why.</summary>
    private Vec3 WithinLimits(Vec3 stride, double singleSupport)
    {
        var length = stride.Length;
        if (Status != ControlStatus.None && SwingTime(length) > singleSupport)
        {
            var (shorter, longer) = (Math.Min(StrideMin, length), Math.Min(length, Footing.StepMax));
            for (var i = 0; i < Halvings; i++)
            {
                var middle = 0.5 * (shorter + longer);
                (shorter, longer) = SwingTime(middle) > singleSupport ? (shorter, middle) : (middle, longer);
            }

            length = shorter;
        }

        Cut(StrideShare * Footing.StepMax, ControlStatus.SlowedByReach);
        if (footing.Ground.Friction is { } friction)
        {
            var lean = friction / Lookahead.SlipMargin - StepCost.Overrun - footing.Lean.Length;
            Cut(Math.Max(lean / Footing.LeanShare, IceStride * friction), ControlStatus.SlowedByFriction);
        }

        return stride.Limited(length);

        void Cut(double most, ControlStatus cause)
        {
            if (length > most)
            {
                length = most;
                Status = cause;
            }
        }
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
    private Vec3 Go(Vec3 stride, Vec3 centre, Vec3 between, Frame heading)
    {
        var direction = 1 / stride.Length * stride;
        var allowed = Math.Max(_pathfinder.Look(centre, heading, stride), -ReturnMax);
        if (_pathfinder.End == Obstacle.None)
        {
            _stepsStill = 0;
            _place = null;
            return allowed * direction;
        }

        // The end of the way fixes the place along it, and the hold the place across it.
        Status = ControlStatus.SafeStop | (_pathfinder.End == Obstacle.Unknown ? ControlStatus.UnknownAhead : 0);
        var back = Hold(between, heading);
        var along = heading.ToWorld(direction.X, direction.Y);
        var hasNowhereToBackTo = footing.IsInTheDark && footing.Ground.IsOffMap(between - Footing.StepMax * along);
        if (hasNowhereToBackTo)
        {
            return back;
        }

        if (_place is { } place)
        {
            _place = place + along.Dot(between - place) * along;
        }

        return (allowed - back.Dot(direction)) * direction + back;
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

/// <summary>The commanded motion, in the planner's units.</summary>
/// <param name="Velocity">In the heading's frame, m/s.</param>
/// <param name="Heading">rad.</param>
/// <param name="TurnRate">rad/s.</param>
/// <param name="IsOnRoute">Whether a route holds the walker's place.</param>
internal readonly record struct Wish(Vec3 Velocity, double Heading, double TurnRate, bool IsOnRoute);
