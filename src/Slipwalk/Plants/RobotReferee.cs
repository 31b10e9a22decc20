namespace Slipwalk;

/// <summary>
/// Judges a robot from its state and the true ground alone, so that it is the same for every simulator and every
/// controller. Its lengths and times scale with the robot's own size. It allocates nothing once it is made.
/// </summary>
internal sealed class RobotReferee
{
    /// <summary>A shape this near to the ground touches it, m.</summary>
    private const double TouchGap = 0.0002;

    /// <summary>
    /// So does a loaded foot this near, m, because MuJoCo's margins and height fields hold it a little above.
    /// </summary>
    private const double LoadedGap = 0.003;

    /// <summary>The cosine of 60°. A base that has tilted further has toppled.</summary>
    private const double TiltCosine = 0.5;

    private static readonly ConditionalWeakTable<Biped, CollisionPair[]> KnownPairs = [];

    private readonly Dynamics _dynamics;
    private readonly Kinematics _kinematics;
    private readonly Skeleton _skeleton;
    private readonly CollisionModel _physique;
    private readonly Ground _ground;
    private readonly Situation _situation;
    private readonly ForceMeter _meter;
    private readonly CollisionReferee _collisions;
    private readonly JointReferee _joints;
    private readonly Action<Breach, int, double, string> _reportOnLink;
    private readonly FootReferee[] _feet;
    private readonly Side?[] _footOfShape;
    private readonly double _lift;
    private readonly double _step;
    private readonly double _fallenHeight;

    /// <summary>Each foot's force at the start, when no step has passed that could be measured.</summary>
    private readonly Vec3 _halfWeight;

    private readonly double _footSpeedMax;
    private readonly int[] _footLinks;
    private readonly Pose[] _lastPoses;
    private readonly Spatial[] _lastVelocities;
    private Vec3 _lastOrigin;
    private double _time;
    private ViolationLog _log = null!;

    /// <param name="setup">The robot and the ground.</param>
    /// <param name="situation">Of the true robot at its start. The caller keeps it up with the state.</param>
    /// <param name="footSpeedMax">m/s.</param>
    public RobotReferee(RobotSetup setup, Situation situation, double footSpeedMax)
    {
        var (tree, height) = (situation.Kinematics.Tree, setup.Biped.Stature);
        _skeleton = setup.Biped.Skeleton;
        _physique = _skeleton.Physique;
        _ground = setup.Plant.Ground;
        _situation = situation;
        _dynamics = situation.Dynamics;
        _kinematics = situation.Kinematics;
        _step = setup.Plant.Step;
        _meter = new(_dynamics, _skeleton.Legs, _step);
        _collisions = new(_kinematics, KnownPairs.GetValue(setup.Biped, PairsOf));
        _joints = new(tree);
        _reportOnLink = ReportOnLink;
        _lift = FootReferee.LiftShare * height;
        _footSpeedMax = footSpeedMax;

        // A robot that begins in a crouch has not fallen.
        _fallenHeight = BodyState.FallenShare * Math.Min(height, -_ground.Depth(setup.InitialState.Position));

        var weight = tree.Model.Mass * Physics.Gravity;
        _halfWeight = new(0, 0, weight / 2);
        _feet = [new(Side.Left, height, weight), new(Side.Right, height, weight)];
        _footOfShape = _physique.FootOfShape;
        _lastPoses = [.. _kinematics.Poses];
        _lastVelocities = new Spatial[_lastPoses.Length];
        _lastOrigin = _kinematics.Origin;
        var footShapes = tree.Model.Parts.Shapes.Where((_, shape) => _footOfShape[shape] is not null);
        _footLinks = [.. footShapes.Select(shape => tree.Bodies[shape.Body].Link).Distinct()];
        FindCentre();
    }

    /// <summary>The centre of mass, m.</summary>
    public Vec3 Centre { get; private set; }

    /// <summary>Its velocity, m/s.</summary>
    public Vec3 Velocity { get; private set; }

    /// <summary>Whether a part other than a foot touches the ground.</summary>
    public bool IsGrounded { get; private set; }

    /// <summary>Why it counts as fallen, if it does. Its pose alone decides that.</summary>
    public FallCause Fall => -_ground.Depth(Centre) < _fallenHeight ? FallCause.TooLow
        : HasToppled ? FallCause.Toppled : FallCause.None;

    /// <summary>Whether the base has tilted by over 60°, or both legs lean the same way by over 45°.</summary>
    private bool HasToppled
    {
        get
        {
            var up = _kinematics.Poses[0].Rotation * _skeleton.Upright.ToLocal(Vec3.UnitZ);
            var (left, right) = (Centre - _feet[0].Place, Centre - _feet[1].Place);
            var bothLean = left.Horizontal.Length > left.Z && right.Horizontal.Length > right.Z;
            return up.Z < TiltCosine || (bothLean && left.Horizontal.Dot(right) > 0);
        }
    }

    public FootReferee Foot(Side side) => _feet[(int)side];

    /// <summary>A foot's velocity relative to the centre of mass, m/s.</summary>
    public Vec3 FootVelocity(Side side)
    {
        var sole = _skeleton.Legs[(int)side].Sole;
        return _kinematics.Velocities[sole.Link].At(_kinematics.Poses[sole.Link] * sole.Offset.Position) - Velocity;
    }

    /// <summary>Checks the state after a step, given the torques and the push that led to it.</summary>
    public void Check(in RobotState state, ReadOnlySpan<double> torques, Vec3 push, ViolationLog log)
    {
        _time = state.Time;
        _log = log;
        FindCentre();

        var touches = _situation.Touches;
        var (leftGap, rightGap) = (Gap(touches, Side.Left), Gap(touches, Side.Right));
        var near = state with { LeftContact = leftGap < _lift, RightContact = rightGap < _lift };
        var (left, right) = _time > 0 ? _meter.Measure(near, torques, push) : (_halfWeight, _halfWeight);
        CheckFoot(Side.Left, touches, leftGap, left);
        CheckFoot(Side.Right, touches, rightGap, right);
        CheckStrikes(touches);
        _joints.Check(state.Positions, state.Velocities, _reportOnLink);
        CheckCollisions();

        _lastOrigin = _kinematics.Origin;
        foreach (var link in _footLinks)
        {
            (_lastPoses[link], _lastVelocities[link]) = (_kinematics.Poses[link], _kinematics.Velocities[link]);
        }
    }

    private static CollisionPair[] PairsOf(Biped biped) =>
        CollisionPairs.Of(biped.Skeleton.Physique, biped.StandingPose);

    private void FindCentre()
    {
        var (place, velocity) = _dynamics.FindCentre();
        (Centre, Velocity) = (_kinematics.Origin + place, velocity);
    }

    private double Gap(ReadOnlySpan<Touch> touches, Side side)
    {
        var gap = double.PositiveInfinity;
        foreach (ref readonly var touch in touches)
        {
            gap = _footOfShape[touch.Shape] == side ? Math.Min(gap, touch.Gap) : gap;
        }

        return gap < _lift ? gap : double.PositiveInfinity;
    }

    private void CheckFoot(Side side, ReadOnlySpan<Touch> touches, double gap, Vec3 force)
    {
        var foot = Foot(side);
        var reach = TouchGap + (gap is > TouchGap and < LoadedGap && foot.IsLoad(force) ? gap : 0);
        var contact = new FootContact { Gap = gap };
        foreach (ref readonly var touch in touches)
        {
            if (_footOfShape[touch.Shape] == side && touch.Gap <= reach)
            {
                var before = _lastPoses[touch.Link] * _kinematics.Poses[touch.Link].ToLocal(touch.Point);
                var way = _kinematics.Origin - _lastOrigin + touch.Point - before;
                var turn = _step * _kinematics.Velocities[touch.Link].Angular;
                contact.Add(touch, way, _lastVelocities[touch.Link].At(before), turn);
            }
        }

        var wasDown = foot.IsDown;
        foot.Check(_time, PlaceOf(side), contact, force, _log);
        if (foot.IsDown && !wasDown)
        {
            foot.Landing = new(side, _time, foot.LiftedAt, Centre, Velocity, PlaceOf(side.Other()), foot.Place);
        }

        if (FootVelocity(side).Length is var speed && speed > _footSpeedMax)
        {
            _log.Report(Breach.FootSpeed, side, _time, foot.Place, speed);
        }
    }

    private Vec3 PlaceOf(Side foot) => _kinematics.Origin + _skeleton.Legs[(int)foot].Foot(_kinematics);

    private string BodyOf(int shape) => _physique.Model.BodyNames[_physique.Model.Parts.Shapes[shape].Body];

    private void CheckStrikes(ReadOnlySpan<Touch> touches)
    {
        IsGrounded = false;
        foreach (ref readonly var touch in touches)
        {
            if (_footOfShape[touch.Shape] is null && touch.Gap <= TouchGap)
            {
                IsGrounded = true;
                ReportOnLink(Breach.Strike, touch.Link, -touch.Gap, BodyOf(touch.Shape));
            }
        }
    }

    private void CheckCollisions()
    {
        var (ofLegs, other) = _collisions.Find();
        if (ofLegs.Depth > 0)
        {
            // The leg that swings, or that came down last, is the one that hit the other.
            var (left, right) = (Foot(Side.Left), Foot(Side.Right));
            var isLeft = left.IsDown == right.IsDown ? left.LiftedAt >= right.LiftedAt : right.IsDown;
            var side = _log.OpenLeg(ViolationKind.SelfCollision) ?? (isLeft ? Side.Left : Side.Right);
            _log.Report(Breach.Overlap, side, _time, Foot(side).Place, ofLegs.Depth);
        }

        if (other.Depth > 0)
        {
            var link = _kinematics.Tree.Bodies[_physique.Model.Parts.Shapes[other.Second].Body].Link;
            var side = _log.OpenLeg(ViolationKind.BodyCollision) ?? SideOf(link);
            var (part, struck) = (BodyOf(other.Second), BodyOf(other.First));
            _log.Report(Breach.BodyOverlap, side, _time, Foot(side).Place, other.Depth, part, struck);
        }
    }

    private void ReportOnLink(Breach breach, int link, double size, string part)
    {
        var side = SideOf(link);
        _log.Report(breach, side, _time, Foot(side).Place, size, part);
    }

    /// <summary>A link of neither leg counts for the side of the base on which it is.</summary>
    private Side SideOf(int link)
    {
        var (tree, legs) = (_kinematics.Tree, _skeleton.Legs);
        var left = _kinematics.Poses[0].Rotation * _skeleton.Upright.ToLocal(Vec3.UnitY);
        return tree.Carries(legs[0].Chain[0], link) ? Side.Left
            : tree.Carries(legs[1].Chain[0], link) ? Side.Right
            : _kinematics.Poses[link].Position.Dot(left) < -TouchGap ? Side.Right : Side.Left;
    }
}
