namespace Slipwalk;

/// <summary>
/// Tells from the estimate what holds the robot up, and whether it has fallen. With a the upward acceleration that the
/// IMU feels, in g, and f the feet's share of the weight, something else carries a - f. That is 1 in a gantry, and 0 on
/// the ground or in a free fall.
/// </summary>
internal sealed class BodyMonitor(Biped biped)
{
    /// <summary>The rate of the low-pass filters on both shares, in λ. A landing's jolt must not count.</summary>
    private const double ShareRate = 2.5;

    /// <summary>
    /// The feet carry the robot once they bear this share. The rest allows for a rope that is not slack.
    /// </summary>
    private const double CarriedShare = 0.7;

    /// <summary>It is lifted once something else bears this share. In between, it goes on as it was.</summary>
    private const double LiftedShare = 0.65;

    /// <summary>
    /// A trunk is upright within the first tilt, rad, may rise within the second, and falls at the third.
    /// </summary>
    private const double UprightTilt = 0.3, RisingTilt = 0.7, FallenTilt = 0.96;

    /// <summary>It has fallen once its centre of mass is below this share of its height above the lower foot.</summary>
    private const double FallenHeight = 0.53;

    /// <summary>Or once the lines from both feet to that centre lean the same way by this tangent: 44°.</summary>
    private const double FallenLean = 0.96;

    /// <summary>It is over its feet while its centre is within this share of the height of their middle.</summary>
    private const double OverFeet = 0.2;

    /// <summary>Its hips are at their usual height within this share of the height.</summary>
    private const double HeightSlack = 0.08;

    private readonly Pendulum _pendulum = new(biped.Height);
    private readonly double _usualHips = biped.Legs.PelvisHeight;
    private BipedState _body;
    private double _fallenHeight = double.PositiveInfinity;

    /// <summary>The feet's share of the weight.</summary>
    public double Load { get; private set; }

    /// <summary>The share that something else bears.</summary>
    public double Held { get; private set; }

    public bool IsCarried => Load > CarriedShare;

    public bool IsLifted => Held > LiftedShare;

    public bool CanRise => _body.Tilt < RisingTilt;

    public bool HasToppled => _body.Tilt > FallenTilt;

    /// <summary>Whether a robot that balances is past catching.</summary>
    public bool HasFallen
    {
        get
        {
            var (left, right) = (_body.Centre - _body.Left.Place, _body.Centre - _body.Right.Place);
            var leans = Leans(left) && Leans(right) && left.Horizontal.Dot(right) > 0;
            return HasToppled || leans || Height < _fallenHeight;

            static bool Leans(Vec3 leg) => leg.Horizontal.Length > FallenLean * leg.Z;
        }
    }

    /// <summary>Whether it is upright over feet that are side by side, so that it could balance as it is.</summary>
    public bool IsPoised
    {
        get
        {
            var (ahead, aside, _) = Frame.At(_body.Heading).ToLocal(_body.Left.Place - _body.Right.Place);
            var offset = (_body.Centre - Between).Horizontal.Length;
            var areAbreast = double.Hypot(ahead, aside - biped.Width) < biped.Width;
            return _body.Tilt < UprightTilt && areAbreast && offset < OverFeet * _pendulum.Height;
        }
    }

    public bool IsAtUsualHeight => Math.Abs(_body.Pelvis.Z - Between.Z - _usualHips) < HeightSlack * _pendulum.Height;

    private Vec3 Between => 0.5 * (_body.Left.Place + _body.Right.Place);

    private double Height => _body.Centre.Z - Math.Min(_body.Left.Place.Z, _body.Right.Place.Z);

    /// <summary>Takes a tick's state, and the upward acceleration that the IMU feels, in g.</summary>
    public void Update(in BipedState body, double felt)
    {
        var share = Ramps.LowPass(ShareRate * _pendulum.Lambda, body.Tick);
        var load = body.Left.Force.Z + body.Right.Force.Z;
        _body = body;
        Load += share * (load - Load);
        Held += share * (felt - load - Held);
    }

    /// <summary>It begins to balance. One that does so in a crouch has not fallen.</summary>
    public void SetDown() => (Held, _fallenHeight) = (0, FallenHeight * Math.Min(biped.Stature, Height));
}
