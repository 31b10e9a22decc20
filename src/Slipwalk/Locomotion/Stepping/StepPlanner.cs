namespace Slipwalk;

/// <summary>
/// Plans one step, from the other foot's landing to its own. As it begins, the ground is surveyed and the footholds are
/// chosen. At every tick the centre of pressure, the time and the foothold then answer the DCM, until the foot is
/// committed. Places count from the stance foot.
/// </summary>
internal sealed class StepPlanner
{
    /// <summary>The first steps from a stand are no steady walk, and teach the integrator nothing.</summary>
    private const int SettlingSteps = 2;

    /// <summary>From this phase on a foot is too near the ground to be sent elsewhere without scuffing.</summary>
    private const double LastPhase = 0.88;

    /// <summary>The <see cref="ToeMargin"/> over the length of sole that is ahead of the support polygon.</summary>
    private const double ToeShare = 1.15;

    private readonly WalkerLimits _walker;
    private readonly PlannerTuning _tuning;
    private readonly GaitStateMachine _gait;
    private readonly VelocityGovernor _governor;
    private readonly TerrainBelief _terrain;
    private readonly SpeedIntegrator _integrator;
    private readonly FootholdSearch _footholds;
    private readonly FootstepFollower _follower;
    private readonly NominalGait _nominalGait;
    private readonly StepOptimiser _optimiser;
    private NominalStep _nominal;
    private FootholdBounds? _blocked;
    private bool _isPlanned;

    public StepPlanner(
        WalkerLimits walker,
        PlannerTuning tuning,
        GaitStateMachine gait,
        VelocityGovernor governor,
        TerrainBelief terrain,
        HeightReference height,
        FootstepFollower follower)
    {
        (_walker, _tuning, _gait, _governor, _terrain) = (walker, tuning, gait, governor, terrain);
        _integrator = new(walker, tuning.Observers);
        (_footholds, _follower) = (new(walker, tuning.Footholds), follower);
        _nominalGait = new(walker, tuning, governor, _integrator, terrain, height, _footholds, follower);
        _optimiser = new(walker, tuning.Stepping);
        Swing = new(walker, tuning.Swing);
    }

    public SwingSpline Swing { get; }

    /// <summary>The centre of pressure in the stance sole, from its pivot, m.</summary>
    public Vec3 Cop { get; private set; }

    /// <summary>Where the other foot stands or stood, m.</summary>
    public Vec3 LiftOff { get; private set; }

    /// <summary>Where it stands or will land, m.</summary>
    public Vec3 Foothold { get; private set; }

    /// <summary>Where the stance foot will land after that, m.</summary>
    public Vec3 NextFoothold => _nominalGait.Footholds[1];

    private Side Landing => _gait.Stance.Other();

    /// <summary>
    /// A foot that has met an unknown step may stand on the tip of its toe. The other then pushes on until the DCM is
    /// so much further, or the walker would fall back, m.
    /// </summary>
    private double ToeMargin => _terrain.HasMetAStep
        ? ToeShare * (0.5 * _walker.SoleLength - _walker.Support.Centre - _walker.Support.HalfLength)
        : 0;

    /// <summary>Keeps the other foot where it stands.</summary>
    public void Rest(Vec3 otherFoot)
    {
        LiftOff = Foothold = otherFoot;
        Swing.Rest(otherFoot);
    }

    /// <summary>Begins the step of a foot, and tells the governor what lies ahead.</summary>
    public void Begin(Vec3 otherFoot)
    {
        var heading = _governor.Frame;
        var distance = Math.Max(_governor.SightDistance, FootholdSearch.Horizon * _nominalGait.Stride(heading).Length);
        Rest(otherFoot);
        _footholds.Survey(_terrain, Landing, heading.Turned(_governor.Way), heading, _nominalGait.Width, distance);
        _nominalGait.Schedule(Landing, otherFoot, heading);
        var room = _tuning.Governor.TurningRoom * _walker.Pendulum.Height;
        _governor.Heed(_footholds.Scan, _terrain.Map.SteepestNear(0.5 * otherFoot, room) / _terrain.SlopeMax);
        (_isPlanned, _blocked) = (false, null);
    }

    /// <summary>Where to steer the DCM while both feet still stand, before a step whose place is given.</summary>
    public Vec3 DcmToSetOff(Vec3 otherFoot)
    {
        _nominalGait.Schedule(Landing, otherFoot, _governor.Frame);
        return PlacedStepping.SetOffLead * _optimiser.Start(_nominalGait.StepOf(Landing, 0));
    }

    /// <summary>Plans a tick from the DCM, for a stance sole that points along a frame.</summary>
    public void Update(Vec3 dcm, Frame sole, Vec3 otherFoot, double tick)
    {
        // What the trailing foot still bears will push the DCM on by about this much.
        var rest = 0.5 * _gait.TrailingShare * _gait.TrailingShare * _walker.Gait.DoubleSupportDuration;
        dcm -= _walker.Pendulum.Lambda * rest * otherFoot.Horizontal;
        Aim(dcm, sole);
        if (_gait.State == ContactState.Waiting)
        {
            _gait.Wait(_optimiser.WaitingShare(dcm - ToeMargin * sole.Forward, _nominal, otherFoot, _gait.Waited));
        }

        if (!_isPlanned && _gait.State != ContactState.Waiting)
        {
            PlanFootholds(dcm);
            Aim(dcm, sole);
        }

        if (_gait.IsSwinging)
        {
            Swing.Corridor.Aim(_terrain, Foothold, _governor.Frame);
            Foothold = OnTheGround(ChooseFoothold(dcm));
            Swing.Advance(Foothold, _gait, tick);
        }
        else
        {
            Rest(otherFoot);
            Foothold = OnTheGround(_nominal.Step);
        }
    }

    /// <summary>
    /// Answers a strike of the foot, which travels along a unit vector. A late one ends its way there. The planned
    /// footholds go along with the believed ground, which the strike has moved by so much, m.
    /// </summary>
    public void Strike(Vec3 foot, Vec3 travel, Vec3 groundMoved)
    {
        _footholds.Move(groundMoved);
        if (!Swing.Strike(foot, travel, _gait.Phase))
        {
            _blocked = FootholdBounds.Before(Frame.Along(travel), travel.Dot(Swing.Reference.Position));
        }
    }

    /// <summary>Learns from the way that the step has made, m.</summary>
    public void End(Vec3 made)
    {
        if (_gait.Steps > SettlingSteps && !_follower.IsActive)
        {
            // A step that took longer should have gone further, at the pace that was planned for it.
            var planned = _nominal.Frame.ToLocal(_nominal.Step);
            var way = planned - _nominal.Side.Sign() * _nominalGait.Width * Vec3.UnitY;
            var due = planned + ((_gait.Waited + _gait.Elapsed) / _nominal.Period - 1) * way;
            _integrator.Add(due - _nominal.Frame.ToLocal(made), _nominal.Side, _nominal.Period, _terrain.Trust);
        }
    }

    private Vec3 OnTheGround(Vec3 place) => place with { Z = _terrain.Height(place) };

    /// <summary>Works out the nominal step, and the centre of pressure that keeps the DCM to it.</summary>
    private void Aim(Vec3 dcm, Frame sole)
    {
        _nominal = _nominalGait.StepOf(Landing, _gait.Elapsed);
        _nominal = _nominal with { Bounds = _blocked ?? _nominal.Bounds };
        var elapsed = _nominal.IsPlaced && _gait.IsSwinging ? _nominal.Period - _gait.TimeLeft : _gait.Elapsed;
        Cop = _optimiser.Cop(dcm, _nominal, elapsed, sole);
    }

    /// <summary>Plans the footholds, from where the DCM would need the first if the second were a usual step.</summary>
    private void PlanFootholds(Vec3 dcm)
    {
        var needed = _optimiser.Needed(dcm, default, _nominal, _nominal.Period);
        var decay = Math.Exp(-_walker.Pendulum.Lambda * _nominal.Period);
        var stride = _nominalGait.Stride(_governor.Frame);
        _footholds.Plan(_terrain, stride, needed + decay * _footholds.Changes[1], decay, LiftOff.Z);
        _nominalGait.Schedule(Landing, LiftOff, _governor.Frame);
        _isPlanned = true;
    }

    /// <summary>
    /// A foot that is committed keeps its time and its foothold, unless a push has changed what the DCM needs. It also
    /// moves if something is in the way, or if the ground is so deep that the DCM would run off.
    /// </summary>
    private Vec3 ChooseFoothold(Vec3 dcm)
    {
        var (reach, stepping, pendulum) = (Swing.Reach(_gait.Phase), _tuning.Stepping, _walker.Pendulum);
        var isHasty = Swing.IsHasty(Foothold.Z);
        if (_gait.Phase < stepping.CommitPhase || (_gait.Phase < LastPhase && IsPushedOff(dcm)))
        {
            _gait.Retime(_optimiser.TimeLeft(dcm, Cop, _nominal, _gait, reach));
        }
        else if (_blocked is null && !isHasty)
        {
            return Foothold;
        }

        var time = _gait.TimeLeft + (isHasty ? stepping.SeekLead / pendulum.Lambda : 0);
        var needed = _optimiser.Needed(dcm, Cop, _nominal, time);
        var (wanted, bounds) = _nominal.IsPlaced
            ? (PlacedStepping.Yield(needed, _nominal, _walker), _blocked ?? FootholdBounds.None)
            : (needed, _nominal.Bounds);
        var allowed = _optimiser.Reachable(wanted, _nominal with { Bounds = bounds });
        var utmost = reach with { Acceleration = _tuning.Swing.Reserve * reach.Acceleration };
        return utmost.Nearest(allowed, _gait.TimeLeft).Place;
    }

    private bool IsPushedOff(Vec3 dcm) =>
        (_optimiser.Needed(dcm, Cop, _nominal, _gait.TimeLeft) - Foothold).Horizontal.Length
        > _tuning.Stepping.CommitSlack * _walker.Pendulum.Height;
}
