namespace Slipwalk;

/// <summary>
/// One foot as the tracker sees it from tick to tick: how it lies on the ground, whether its heel may rise, and how it
/// turns in a swing. Places count from the kinematics' origin.
/// </summary>
internal sealed class TrackedFoot(Biped biped, Side side, Kinematics kinematics)
{
    /// <summary>The share of the sole that may be pressed on. Its very edge would tip.</summary>
    public const double SoleShare = 0.9;

    /// <summary>
    /// A sole that is pitched by less than about this, rad, counts as flat. That rounds the droop off.
    /// </summary>
    private const double FlatPitch = 0.03;

    /// <summary>A heel may rise once the centre of mass is this share of the way from the middle to the toe.</summary>
    private const double ToeAhead = 0.5;

    /// <summary>
    /// A sole that has spun by this, rad, stands on a bump or an edge, and is given only half the twist.
    /// </summary>
    private const double SpinMax = 0.03;

    private readonly Leg _leg = biped.Skeleton.Legs[(int)side];
    private readonly double _halfLength = 0.5 * biped.Skeleton.SoleLength;
    private readonly double _halfWidth = 0.5 * biped.Skeleton.SoleWidth;
    private Vec3? _pointed;
    private Pose _sole;
    private Vec3 _normal = Vec3.UnitZ;
    private (Mat3 Rotation, Vec3 Gradient) _stood;

    public Side Side => side;

    public int Link => _leg.Sole.Link;

    /// <summary>A ball foot's radius, or else 0, m.</summary>
    public double Radius => _leg.Radius;

    /// <summary>The middle of the sole with its axes, or a ball's centre.</summary>
    public ref readonly Pose Sole => ref _sole;

    /// <summary>The middle of the sole, or the bottom of the ball.</summary>
    public Vec3 Middle => _sole.Position - _leg.Radius * Vec3.UnitZ;

    /// <summary>The point that is still while it stands: the middle, or where a ball touches the slope.</summary>
    public Vec3 Footprint => _sole.Position - _leg.Radius * _normal;

    /// <summary>
    /// The middle, lowered by as much as the toe or heel hangs below it. This is the planner's foot, so that a sole
    /// which cannot be level still clears the ground.
    /// </summary>
    public Vec3 Underside => Middle - _halfLength * (Rounded(Pitch) - FlatPitch) * Vec3.UnitZ;

    /// <summary>The velocity of <see cref="Underside"/>.</summary>
    public Vec3 UndersideVelocity
    {
        get
        {
            ref readonly var motion = ref kinematics.Velocities[Link];
            var pitchRate = motion.Angular.Cross(_sole.Rotation.X).Dot(_normal);
            return motion.At(_sole.Position) - _halfLength * Pitch / Rounded(Pitch) * pitchRate * Vec3.UnitZ;
        }
    }

    /// <summary>Whether its heel may rise.</summary>
    public bool IsOnToe { get; set; }

    /// <summary>The sine of the angle by which the toe points above the ground.</summary>
    private double Pitch => _sole.Rotation.X.Dot(_normal);

    /// <summary>How far its toe or heel hangs below its middle, over ground of a normal, m.</summary>
    public double Droop(Vec3 normal) => _halfLength * (Rounded(_sole.Rotation.X.Dot(normal)) - FlatPitch);

    /// <summary>The unit normal of ground with a gradient.</summary>
    public static Vec3 NormalOf(Vec3 gradient) => gradient == default ? Vec3.UnitZ : (Vec3.UnitZ - gradient).Unit();

    /// <summary>
    /// The axes of its contact with ground of a normal. A ball's own roll with the shin, and say nothing.
    /// </summary>
    public Mat3 ContactAxes(Vec3 normal) => Mat3.FromZ(normal, _leg.Radius > 0 ? Vec3.UnitX : _sole.Rotation.X);

    /// <summary>Takes the tick's pose, once the links are placed.</summary>
    public void Place() => _sole = kinematics.PoseOf(_leg.Sole);

    /// <summary>The acceleration of a point that stands on the ground, when no dof accelerates.</summary>
    public Vec3 DriftAt(Vec3 point)
    {
        // A ball's centre moves as it rolls, and only its lowest point is still.
        var centre = point + Radius * _normal;
        return kinematics.DriftAt(Link, centre) + kinematics.Drifts[Link].Angular.Cross(point - centre);
    }

    /// <summary>Whether it could rise onto its toe, with a centre of mass and a share of the robot's weight.</summary>
    public bool CanLiftHeel(Vec3 centre, double share) =>
        _halfLength > 0
        && share < biped.ToeStrength
        && _sole.Rotation.X.Horizontal.Dot(centre - _sole.Position) > ToeAhead * _halfLength;

    /// <summary>Stands it on the ground for a tick.</summary>
    /// <param name="gradient">The ground's.</param>
    /// <param name="pressure">Where the centre of pressure is wanted, from the middle of the sole, m.</param>
    /// <param name="centre">The place towards which it pushes.</param>
    /// <param name="lift">The upward force that it is expected to give, over the robot's mass, m/s².</param>
    /// <param name="friction">The coefficient that may be used.</param>
    public SoleContact Stand(Vec3 gradient, Vec3 pressure, Vec3 centre, double lift, double friction)
    {
        var spun = Spin();
        _stood = (_sole.Rotation, gradient);
        _normal = NormalOf(gradient);
        var axes = ContactAxes(_normal);
        var point = _sole.Position + (IsOnToe ? _halfLength : 0) * _sole.Rotation.X - _leg.Radius * _normal;
        var (halfLength, halfWidth) = (IsOnToe ? 0 : SoleShare * _halfLength, SoleShare * _halfWidth);
        var (along, across, _) = axes.ToLocal(pressure);
        var within = new Vec3(Math.Clamp(along, -halfLength, halfLength), Math.Clamp(across, -halfWidth, halfWidth), 0);
        var line = centre - point - axes * within;
        return new()
        {
            Side = side,
            Pose = new(point, axes),
            HalfLength = halfLength,
            HalfWidth = halfWidth,
            Friction = friction,
            TwistShare = 1 / (1 + spun * spun),
            Force = axes.ToLocal(lift / double.MaxNative(line.Z, 0.5 * biped.Height) * line),
            Pressure = within,
            IsOnToe = IsOnToe,
            HeelAngle = -Pitch,
        };
    }

    /// <summary>
    /// The sole's wanted rotation and angular velocity in a swing, from how it stood to how it lands.
    /// </summary>
    public (Mat3 Rotation, Vec3 Rate) Swing(in SoleReferences plan)
    {
        _pointed = null;
        _normal = NormalOf(_stood.Gradient + plan.Turned * (plan.OtherGradient - _stood.Gradient));
        var turn = _stood.Rotation.TurnTo(Mat3.FromZ(NormalOf(plan.OtherGradient), plan.SwingHeading.Forward));
        return (Quat.Turn(plan.Turned * turn).ToMatrix() * _stood.Rotation, plan.TurnedRate * turn);
    }

    /// <summary>How far the sole has spun since it landed, over <see cref="SpinMax"/>.</summary>
    private double Spin()
    {
        _pointed ??= _sole.Rotation.X;
        return _pointed.Value.Cross(_sole.Rotation.X).Z / SpinMax;
    }

    private static double Rounded(double pitch) => Math.Sqrt(pitch * pitch + FlatPitch * FlatPitch);
}
