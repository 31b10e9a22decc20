namespace Slipwalk;

/// <summary>
/// Follows one foot of a robot from stance to stance, through its bounces, and applies the rules on how it lands and
/// stands. A foot is crossing from when it has really lifted, or has strayed from where it stood, until it next
/// touches.
/// </summary>
/// <param name="side">The foot.</param>
/// <param name="height">h, the robot's <see cref="Biped.Stature"/>, m.</param>
/// <param name="weight">The robot's, N.</param>
internal sealed class FootReferee(Side side, double height, double weight)
{
    /// <summary>A foot has really lifted when it clears the ground by this share of the height.</summary>
    public const double LiftShare = 0.01;

    /// <summary>
    /// A foot that bears no load has strayed when it is this share of the height from where it last did.
    /// </summary>
    private const double StrayShare = 0.08;

    /// <summary>
    /// A foot that arrives faster than this share of √(g h) along the ground has not landed. For a robot of 0.8 m that
    /// is 0.7 m/s, which friction stops within about the length of a slip; mid swing is twice as fast or more.
    /// </summary>
    private const double LandingShare = 0.25;

    /// <summary>
    /// A foot that comes down faster than this share of √(g h) slams. For a robot of 0.8 m that is 1 m/s, as after a
    /// free fall of 5 cm. A person's heel lands at under half of that in a walk.
    /// </summary>
    private const double SlamShare = 0.35;

    /// <summary>
    /// A foot that is back within this share of √(h / g) has only bounced. Nothing thrown up comes back so soon from
    /// higher than half of <see cref="LiftShare"/>.
    /// </summary>
    private const double BounceShare = 0.1875;

    /// <summary>A foot is loaded above this share of the weight, as the spring-mass model's is.</summary>
    private const double LoadedShare = 0.06;

    /// <summary>It carries the robot above this share, once its landing is over.</summary>
    private const double CarryingShare = 0.25;

    /// <summary>The farthest that a loaded sole may slide in one stance, m.</summary>
    private const double SlideMax = 0.02;

    /// <summary>The most that it may turn, rad. That moves the toe of a sole of 20 cm as far.</summary>
    private const double SpinMax = 0.2;

    /// <summary>
    /// The time constant over which forces are smoothed, s. An impact's peak depends on the simulator.
    /// </summary>
    private const double Smoothing = 0.005;

    private readonly double _landingSpeedMax = LandingShare * Math.Sqrt(Physics.Gravity * height);
    private readonly double _descentMax = SlamShare * Math.Sqrt(Physics.Gravity * height);
    private readonly double _bounceTime = BounceShare * Math.Sqrt(height / Physics.Gravity);
    private Vec3? _home;
    private Vec3 _slide;
    private double _spin;
    private double _time;
    private double _landedAt;
    private double _touchedAt;
    private bool _isCrossing;
    private bool _hasCarried = true;
    private double _arrivalSpeed;

    /// <summary>Whether it touches the ground at this step: a bare switch.</summary>
    public bool Touches { get; private set; }

    /// <summary>Whether it is in stance, which a bounce does not end.</summary>
    public bool IsDown { get; private set; } = true;

    /// <summary>The number of stances that have begun since the start.</summary>
    public int Landings { get; private set; }

    /// <summary>How the last of those began. The robot's referee fills it in.</summary>
    public Touchdown Landing { get; set; }

    /// <summary>When its last stance ended, s.</summary>
    public double LiftedAt { get; private set; }

    /// <summary>The middle of its sole, m.</summary>
    public Vec3 Place { get; private set; }

    /// <summary>The ground's force on it, smoothed, N.</summary>
    public Vec3 Force { get; private set; }

    /// <summary>The least coefficient of friction that its forces have needed while it carried the robot.</summary>
    public double FrictionNeeded { get; private set; }

    /// <summary>Whether a force is that of a foot which bears a load.</summary>
    public bool IsLoad(Vec3 force) => force.Z > LoadedShare * weight;

    public void Check(double time, Vec3 place, in FootContact contact, Vec3 force, ViolationLog log)
    {
        var share = time > 0 ? Math.Min((time - _time) / Smoothing, 1) : 1;
        Force = double.IsFinite(contact.Gap) ? Force + share * (force - Force) : default;
        _time = time;
        Place = place;
        Touches = contact.Count > 0;
        if (contact.FaceSpeed is { } speed)
        {
            Report(log, Breach.RiserFace, speed);
        }

        if (Touches)
        {
            Meet(contact, log);
        }

        FollowSwing(contact, log);
    }

    private void Report(ViolationLog log, Breach breach, double size) => log.Report(breach, side, _time, Place, size);

    private void Meet(in FootContact contact, ViolationLog log)
    {
        if (!IsDown)
        {
            Landings++;
            IsDown = true;
            _landedAt = _time;
            (_slide, _spin) = (default, 0);
            _hasCarried = false;
        }

        if (_isCrossing)
        {
            _isCrossing = false;
            _home = Place;
            _arrivalSpeed = contact.Speed;
            if (contact.Speed > _landingSpeedMax)
            {
                // This scuff is counted now, and not again when the foot goes on.
                _hasCarried = true;
                Report(log, Breach.Scuff, contact.Speed);
            }

            if (contact.Descent > _descentMax)
            {
                Report(log, Breach.Slam, contact.Descent);
            }
        }

        _touchedAt = _time;
        if (IsLoad(Force))
        {
            Bear(contact);
        }

        if (_slide.Length > SlideMax)
        {
            Report(log, Breach.Slide, _slide.Length);
        }

        if (Math.Abs(_spin) > SpinMax)
        {
            Report(log, Breach.Spin, Math.Abs(_spin));
        }
    }

    private void Bear(in FootContact contact)
    {
        _home = Place;
        _slide += 1.0 / contact.Count * contact.Slide;
        _spin += contact.IsSpread ? contact.Twist / contact.Count : 0;

        var normal = contact.Normal.Unit();
        var pressure = Force.Dot(normal);
        if (pressure > CarryingShare * weight && _time - _landedAt > _bounceTime)
        {
            _hasCarried = true;
            FrictionNeeded = Math.Max(FrictionNeeded, Force.Cross(normal).Length / pressure);
        }
    }

    private void FollowSwing(in FootContact contact, ViolationLog log)
    {
        _home ??= Place;
        var hasStrayed = (Place - _home.Value).Horizontal.Length > StrayShare * height;
        _isCrossing |= hasStrayed || contact.Gap >= LiftShare * height;

        // A foot that goes on its way without having carried the robot did not land there, however slow it was.
        if (hasStrayed && !_hasCarried)
        {
            _hasCarried = true;
            Report(log, Breach.Scuff, _arrivalSpeed);
        }

        if (IsDown && _isCrossing && _time - _touchedAt >= _bounceTime)
        {
            IsDown = false;
            LiftedAt = _touchedAt;
        }
    }
}
