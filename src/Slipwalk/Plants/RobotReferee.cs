namespace Slipwalk;

/// <summary>
/// Judges a robot from its state and the true ground alone, so that it is the same for every simulator. It allocates
/// nothing once it is made.
/// </summary>
internal sealed class RobotReferee
{
    /// <summary>A shape this near to the ground touches it, m.</summary>
    private const double TouchGap = 0.0002;

    /// <summary>
    /// So does a loaded foot this near, m, because MuJoCo's height field only approximates the ground.
    /// </summary>
    private const double LoadedGap = 0.003;

    /// <summary>The cosine of 60°. A base that has tilted further has toppled.</summary>
    private const double TiltCosine = 0.5;

    private readonly Dynamics _dynamics;
    private readonly Kinematics _kinematics;
    private readonly Skeleton _skeleton;
    private readonly Collider _collider;
    private readonly ForceMeter _meter;
    private readonly LegGap _legGap;
    private readonly JointReferee _joints;
    private readonly Action<Breach, int, double, string> _reportOnLink;
    private readonly FootReferee[] _feet;
    private readonly Side?[] _footOfShape;
    private readonly double _lift;

    /// <summary>Each foot's force at the start, when no tick has passed that could be measured.</summary>
    private readonly Vec3 _halfWeight;

    private readonly double _footSpeedMax;
    private readonly Pose[] _lastPoses;
    private readonly Spatial[] _lastVelocities;
    private Vec3 _lastOrigin;
    private double _time;
    private ViolationLog _log = null!;

    public RobotReferee(RobotSetup setup, Gait gait, double footSpeedMax)
    {
        var tree = new Tree(setup.Plant.Model);
        _skeleton = setup.Biped.Skeleton;
        _kinematics = new(tree);
        _dynamics = new(_kinematics);
        _collider = new(tree, setup.Plant.Ground);
        _meter = new(_dynamics, _skeleton.Legs, setup.Plant.Tick);
        _legGap = new(tree, _skeleton.Legs, setup.Biped.StandingPose);
        _joints = new(tree);
        _reportOnLink = ReportOnLink;
        _lift = FootReferee.LiftShare * gait.Height;
        _footSpeedMax = footSpeedMax;

        var weight = tree.Model.Mass * Physics.Gravity;
        _halfWeight = new(0, 0, weight / 2);
        _feet = [new(Side.Left, gait, weight), new(Side.Right, gait, weight)];
        _footOfShape = new Side?[tree.Model.Parts.Shapes.Count];
        foreach (var side in Enum.GetValues<Side>())
        {
            Array.ForEach(_skeleton.Legs[(int)side].FootShapes, shape => _footOfShape[shape] = side);
        }

        _kinematics.Place(setup.Plant.Pose);
        _lastPoses = [.. _kinematics.Poses];
        _lastVelocities = new Spatial[_lastPoses.Length];
        _lastOrigin = _kinematics.Origin;
    }

    /// <summary>The centre of mass, m.</summary>
    public Vec3 Centre { get; private set; }

    /// <summary>Its velocity, m/s.</summary>
    public Vec3 Velocity { get; private set; }

    /// <summary>Whether the base has tilted by over 60°, or both legs lean the same way by over 45°.</summary>
    public bool HasToppled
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

    /// <summary>Checks the state at a tick, given the torques and the push that led to it.</summary>
    public void Check(in RobotState state, ReadOnlySpan<double> torques, Vec3 push, ViolationLog log)
    {
        _time = state.Time;
        _log = log;
        _dynamics.Update(state.Positions, state.Velocities);
        Centre = _kinematics.Origin + _dynamics.Centre;
        Velocity = 1 / _kinematics.Tree.Model.Mass * _dynamics.Momentum.Linear;

        var touches = _collider.Find(_kinematics, _lift);
        var (leftGap, rightGap) = (Gap(touches, Side.Left), Gap(touches, Side.Right));
        var near = state with { LeftContact = leftGap < _lift, RightContact = rightGap < _lift };
        var (left, right) = _time > 0 ? _meter.Measure(near, torques, push) : (_halfWeight, _halfWeight);
        CheckFoot(Side.Left, touches, leftGap, left);
        CheckFoot(Side.Right, touches, rightGap, right);
        CheckStrikes(touches);
        _joints.Check(state.Positions, state.Velocities, _reportOnLink);
        CheckLegGap();

        _kinematics.Poses.CopyTo(_lastPoses.AsSpan());
        _kinematics.Velocities.CopyTo(_lastVelocities.AsSpan());
        _lastOrigin = _kinematics.Origin;
    }

    private double Gap(ReadOnlySpan<Touch> touches, Side side)
    {
        var gap = double.PositiveInfinity;
        foreach (ref readonly var touch in touches)
        {
            gap = _footOfShape[touch.Shape] == side ? Math.Min(gap, touch.Gap) : gap;
        }

        return gap;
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
                contact.Add(touch.Normal, way, _lastVelocities[touch.Link].At(before));
            }
        }

        foot.Check(_time, _kinematics.Origin + _skeleton.Legs[(int)side].Foot(_kinematics), contact, force, _log);
        if (FootVelocity(side).Length is var speed && speed > _footSpeedMax)
        {
            _log.Report(Breach.FootSpeed, side, _time, foot.Place, speed);
        }
    }

    private void CheckStrikes(ReadOnlySpan<Touch> touches)
    {
        var parts = _skeleton.Model.Parts;
        foreach (ref readonly var touch in touches)
        {
            if (_footOfShape[touch.Shape] is null && touch.Gap <= TouchGap)
            {
                ReportOnLink(Breach.Strike, touch.Link, -touch.Gap, parts.Bodies[parts.Shapes[touch.Shape].Body].Name);
            }
        }
    }

    /// <summary>The leg that swings, or that came down last, is the one that hit the other.</summary>
    private void CheckLegGap()
    {
        if (_legGap.Deepest(_kinematics) is > 0 and var overlap)
        {
            var (left, right) = (Foot(Side.Left), Foot(Side.Right));
            var isLeft = left.IsDown == right.IsDown ? left.LiftedAt >= right.LiftedAt : right.IsDown;
            var side = _log.OpenLeg(ViolationKind.SelfCollision) ?? (isLeft ? Side.Left : Side.Right);
            _log.Report(Breach.Overlap, side, _time, Foot(side).Place, overlap);
        }
    }

    /// <summary>A link of neither leg counts for the side of the base on which it is.</summary>
    private void ReportOnLink(Breach breach, int link, double size, string part)
    {
        var (tree, legs) = (_kinematics.Tree, _skeleton.Legs);
        var left = _kinematics.Poses[0].Rotation * _skeleton.Upright.ToLocal(Vec3.UnitY);
        var side = tree.Carries(legs[0].Chain[0], link) ? Side.Left
            : tree.Carries(legs[1].Chain[0], link) ? Side.Right
            : _kinematics.Poses[link].Position.Dot(left) < -TouchGap ? Side.Right : Side.Left;
        _log.Report(breach, side, _time, Foot(side).Place, size, part);
    }
}
