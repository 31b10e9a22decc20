namespace Slipwalk;

/// <summary>One foot as the whole-body QP sees it at a tick. Places count from the kinematics' origin.</summary>
internal sealed class TrackedFoot(Biped biped, Side side, Kinematics kinematics)
{
    /// <summary>The share of the sole that may be pressed on. Its very edge would tip.</summary>
    public const double SoleShare = 0.9;

    /// <summary>
    /// A sole that is pitched by less than about this, rad, counts as flat. That rounds the droop off.
    /// </summary>
    private const double FlatPitch = 0.03;

    /// <summary>A sole that has spun by this, rad, stands on a bump or an edge, and has half its grip left.</summary>
    private const double SpinMax = 0.03;

    /// <summary>
    /// The heel begins to rise when the ankle will be within this angle of its stop, rad, after this time, s. The two
    /// cover the QP's own braking before a stop.
    /// </summary>
    private const double HeelOffRoom = 0.05, HeelOffLead = 0.03;

    private readonly Leg _leg = biped.Skeleton.Legs[(int)side];
    private readonly double _halfLength = 0.5 * biped.Skeleton.SoleLength;
    private Pose _sole;
    private Vec3? _pointed;

    public Side Side => side;

    public int Link => _leg.Sole.Link;

    /// <summary>A ball foot's radius, or else 0, m.</summary>
    public double Radius => _leg.Radius;

    /// <summary>The middle of the sole with its axes, or a ball's centre.</summary>
    public ref readonly Pose Sole => ref _sole;

    /// <summary>The middle of the sole, or the bottom of the ball.</summary>
    public Vec3 Middle => _sole.Position - _leg.Radius * Vec3.UnitZ;

    /// <summary>
    /// That place, less the way by which its toe or heel hangs down towards ground of a gradient. So a foot that rolls
    /// over its toe stays where it stood, and a pitched one lands when its lower end does.
    /// </summary>
    public Vec3 Print(Vec3 gradient) =>
        Middle - _halfLength * (Rounded(_sole.Rotation.X.Dot(NormalOf(gradient))) - FlatPitch) * Vec3.UnitZ;

    /// <summary>The unit normal of ground with a gradient.</summary>
    public static Vec3 NormalOf(Vec3 gradient) => gradient == default ? Vec3.UnitZ : (Vec3.UnitZ - gradient).Unit();

    /// <summary>
    /// The axes of its contact with ground of a normal. A ball's own roll with the shin, and say nothing.
    /// </summary>
    public Mat3 ContactAxes(Vec3 normal) => Mat3.FromZ(normal, _leg.Radius > 0 ? Vec3.UnitX : _sole.Rotation.X);

    /// <summary>Takes the tick's pose, once the links are placed.</summary>
    public void Place() => _sole = kinematics.PoseOf(_leg.Sole);

    /// <summary>
    /// From 0 for a sole that can stay flat, to 1 for one that must roll over its toe: its ankle is about to reach its
    /// stop, and the centre of mass is ahead of it.
    /// </summary>
    public double HeelOff(ReadOnlySpan<double> q, ReadOnlySpan<double> v, Vec3 centre)
    {
        if (biped.Legs.AnkleStops[(int)side] is not var (position, dof, end, sense))
        {
            return 0;
        }

        var room = sense * (end - q[position] - HeelOffLead * v[dof]);
        var ahead = (centre - Middle).Horizontal.Dot(_sole.Rotation.X);
        return Ramps.Linear(1 - room / HeelOffRoom) * Ramps.Linear(2 * ahead / (_halfLength + Vec3.Tiny));
    }

    /// <summary>Forgets how it stood.</summary>
    public void Lift() => _pointed = null;

    /// <summary>
    /// The share of a flat sole's grip against twisting that it has, by how far it has spun since it landed.
    /// </summary>
    public double Grip()
    {
        _pointed ??= _sole.Rotation.X;
        var spun = _pointed.Value.Cross(_sole.Rotation.X).Z / SpinMax;
        return 1 / (1 + spun * spun);
    }

    /// <summary>The acceleration of a point that stands on the ground, when no dof accelerates.</summary>
    public Vec3 DriftAt(Vec3 point)
    {
        // A ball's centre moves as it rolls, and only its lowest point is still.
        var centre = point + Radius * Vec3.UnitZ;
        return kinematics.DriftAt(Link, centre) + kinematics.Drifts[Link].Angular.Cross(point - centre);
    }

    private static double Rounded(double pitch) => Math.Sqrt(pitch * pitch + FlatPitch * FlatPitch);
}
