namespace Slipwalk;

/// <summary>How a list of footsteps has gone so far.</summary>
/// <param name="Taken">How many have been.</param>
/// <param name="Worst">The index of the one that was missed by most.</param>
/// <param name="Miss">By how much, m.</param>
internal readonly record struct FootstepTally(int Taken, int Worst, double Miss);

/// <summary>
/// Puts the feet on given places: on a route's footsteps, and then side by side at its end, where the walker stands.
/// It takes over for each step whose place is within range of the stance foot. For any other, such as after a push, it
/// leads the route there. Places are in the world.
/// </summary>
internal sealed class FootstepFollower(WalkerLimits walker, PlannerTuning tuning, Navigator navigator)
{
    /// <summary>A walker has arrived if it stands within this distance, m, and this angle, rad: 5°.</summary>
    private const double ArrivedWithin = 0.05, FacesWithin = 0.0872;

    /// <summary>
    /// It stands once its stance is within this share of both. That grows with each further step, up to all of them.
    /// </summary>
    private const double DockedShare = 0.3, RelentingShare = 0.07;

    /// <summary>A listed step is still taken from this far beyond its range, as a share of the height.</summary>
    private const double RangeSlack = 0.06;

    /// <summary>A route hands over below this speed, in λ h, which a single step can stop.</summary>
    private const double HandoverSpeed = 0.12;

    /// <summary>Two footsteps are a stance if neither is ahead by more than this share of the height.</summary>
    private const double Stagger = 0.1;

    /// <summary>A walker that has stood off its goal for this long, in 1 / λ, was not just jolted.</summary>
    private const double Patience = 6;

    /// <summary>The free steps that catch a shove, before it takes over again.</summary>
    private const int CatchingSteps = 3;

    private readonly StepRange _range = new(walker);
    private readonly FootholdEvaluator _evaluator = new(walker, tuning.Footholds);
    private readonly Footstep[] _stance = new Footstep[2];
    private Route? _route;
    private Side _first, _landing;
    private Vec3 _foot, _correction;
    private double _timeOff;
    private int _dockingSteps, _freeSteps;
    private bool _isDocked;

    /// <summary>Whether it gives the present step its place.</summary>
    public bool IsActive { get; private set; }

    public FootstepTally Tally { get; private set; }

    /// <summary>Whether the map has no footholds for the stance at the route's end.</summary>
    public bool IsEndUnfit { get; private set; }

    /// <summary>The leg that is to take the next listed footstep, if there is one.</summary>
    public Side? NextLeg => IsListed ? LegOf(Tally.Taken) : null;

    /// <summary>Whether it is at the route's end, or as near as the ground there lets it stand.</summary>
    public bool IsDone => _isDocked || (IsEndUnfit && _route!.IsAtItsEnd);

    /// <summary>Where the present step's sole is to point, rad.</summary>
    public double Heading => Target(0).Heading;

    private bool IsListed => Tally.Taken < (_route is null ? 0 : _route.Footsteps.Length);

    /// <summary>From one foot to the next in a coming step, m. The present step is 0.</summary>
    public Vec3 Step(int index) => Target(index).Place - (index == 0 ? _foot : Target(index - 1).Place);

    /// <summary>
    /// Whether a robot that stands is at the route's end, and faces as it should. One that stays off a goal, as under
    /// a load or after a slip, is to step again, to a stance that makes up for that.
    /// </summary>
    public bool JudgeStand(in BipedState robot)
    {
        if (!IsDone)
        {
            return false;
        }

        var way = (_route!.End - robot.Centre).Horizontal;
        var faces = Math.Abs(Frame.Turn(robot.Heading, _route.FinalHeading ?? robot.Heading)) < FacesWithin;
        var hasArrived = faces && way.Length < ArrivedWithin;
        _timeOff = hasArrived || !_route.Footsteps.IsEmpty ? 0 : _timeOff + robot.Tick;
        if (walker.Pendulum.Lambda * _timeOff > Patience)
        {
            var slip = _stance[0].Place + _stance[1].Place - (robot.Left.Place + robot.Right.Place).Horizontal;
            _correction = (_correction + way - 0.5 * slip).Limited(walker.SoleLength);
            (_isDocked, IsActive, _timeOff) = (false, false, 0);
        }

        return hasArrived;
    }

    /// <summary>Takes a tick's state, and any new route. A step that is under way ends as an ordinary one.</summary>
    public void Follow(in BipedState robot, Side stance)
    {
        _foot = robot.Foot(stance).Place.Horizontal;
        if (navigator.Route == _route || walker.SoleLength == 0)
        {
            return;
        }

        (_route, Tally, _dockingSteps, _correction) = (navigator.Route, default, 0, default);
        (IsActive, _isDocked, IsEndUnfit) = (false, false, false);
        if (IsListed)
        {
            var steps = _route!.Footsteps;
            _first = steps[0].SideFrom(steps.Length > 1 ? steps[1].Place : robot.Centre);
            Lead();
        }
    }

    /// <summary>Decides whether to give a leg's step its place, for a walker at a speed, m/s.</summary>
    public void Begin(in BipedState robot, Side landing, double speed, TerrainBelief terrain)
    {
        var (wasActive, from) = (IsActive, FootstepOf(robot, landing.Other()));
        (_landing, _foot, IsActive, _isDocked) = (landing, from.Place, false, false);
        if (_route is null)
        {
            return;
        }

        var isCalm = _freeSteps == 0 && (wasActive || speed < HandoverSpeed * walker.Pendulum.Speed);
        if (_route.IsOnItsLastLeg && !navigator.Stands && isCalm)
        {
            if (_route.Footsteps.IsEmpty && !wasActive)
            {
                StandAround(Footstep.At(_route.End + _correction, _route.FinalHeading ?? navigator.Heading));
            }

            var slack = IsListed || wasActive ? RangeSlack : 0;
            IsActive = (NextLeg ?? landing) == landing && _range.Judge(from, Target(0), landing, slack) == default;
            IsEndUnfit |= IsActive && !IsListed && !(Holds(_stance[0], terrain) && Holds(_stance[1], terrain));
            IsActive &= !IsEndUnfit;
        }

        _route.FootHeading = IsActive ? Heading : null;
    }

    /// <summary>Leaves the next few steps free, after a shove.</summary>
    public void GiveWay() => _freeSteps = CatchingSteps;

    /// <summary>Takes the landing of the present step.</summary>
    public void Land(in BipedState robot)
    {
        _freeSteps = Math.Max(_freeSteps - 1, 0);
        if (!IsActive)
        {
            return;
        }

        if (IsListed)
        {
            var (index, miss) = (Tally.Taken, (FootstepOf(robot, _landing).Place - Target(0).Place).Length);
            Tally = miss > Tally.Miss ? new(index + 1, index, miss) : Tally with { Taken = index + 1 };
            Lead();
        }

        _isDocked = !IsListed && IsOnItsStance(robot, Math.Min(DockedShare + RelentingShare * _dockingSteps++, 1));
    }

    private static Footstep FootstepOf(in BipedState robot, Side side) =>
        Footstep.At(robot.Foot(side).Place, Math.Atan2(robot.Foot(side).Toe.Y, robot.Foot(side).Toe.X));

    private Side LegOf(int index) => index % 2 == 0 ? _first : _first.Other();

    private Footstep Target(int ahead) => Tally.Taken + ahead < _route!.Footsteps.Length
        ? _route.Footsteps[Tally.Taken + ahead]
        : _stance[(int)(ahead % 2 == 0 ? _landing : _landing.Other())];

    /// <summary>Puts the final stance under a centre of mass.</summary>
    private void StandAround(Footstep centre)
    {
        _stance[(int)Side.Left] = centre.Moved(-walker.Support.Centre, 0.5 * walker.Gait.StepWidth);
        _stance[(int)Side.Right] = centre.Moved(-walker.Support.Centre, -0.5 * walker.Gait.StepWidth);
    }

    /// <summary>Where the centre of mass is in a usual stance that has a leg on a footstep.</summary>
    private Footstep CentreBeside(Footstep foot, Side side) =>
        foot.Moved(walker.Support.Centre, -0.5 * side.Sign() * walker.Gait.StepWidth);

    /// <summary>
    /// Works out the stance after the last footstep, and leads the route to that, or to where the next is in range.
    /// </summary>
    private void Lead()
    {
        var steps = _route!.Footsteps;
        var (last, leg) = (steps[^1], LegOf(steps.Length - 1));
        var end = CentreBeside(last, leg);
        StandAround(end);
        if (steps is [.., var before, _]
            && Math.Abs(Frame.At(last.Heading).ToLocal(last.Place - before.Place).X) < Stagger * walker.Pendulum.Height)
        {
            _stance[(int)leg.Other()] = before;
            var heading = last.Heading + 0.5 * Frame.Turn(last.Heading, before.Heading);
            end = Footstep.At(0.5 * (last.Place + before.Place), heading).Moved(walker.Support.Centre, 0);
        }

        _route.LeadTo(IsListed ? CentreBeside(steps[Tally.Taken], LegOf(Tally.Taken)) : end);
    }

    /// <summary>Whether the feet and the heading are within a share of what counts as arrived.</summary>
    private bool IsOnItsStance(in BipedState robot, double share)
    {
        var left = robot.Left.Place.Horizontal - _stance[(int)Side.Left].Place;
        var right = robot.Right.Place.Horizontal - _stance[(int)Side.Right].Place;
        var (shift, split) = (0.5 * (left + right).Length, (left - right).Length);
        var lag = Frame.Turn(navigator.Heading, _route!.FinalHeading ?? navigator.Heading);
        var isPlaced = shift < share * ArrivedWithin && split < Stagger * walker.Pendulum.Height;
        return isPlaced && Math.Abs(lag) < share * FacesWithin;
    }

    private bool Holds(Footstep footstep, TerrainBelief terrain) =>
        terrain.Map.IsLevel || _evaluator.JudgeAt(terrain, footstep.Place - _foot, Frame.At(footstep.Heading)).Holds;
}
