namespace Slipwalk;

/// <summary>
/// The swing foot's path. It rises straight up until it clears the mapped ground plus its uncertainty, crosses, and
/// comes straight down, slowly through the band in which the ground should lie. If the ground is not there, it hurries
/// on down and keeps ahead of the mass. The path is steered anew at every tick, within the walker's limits.
/// </summary>
internal sealed class ClearingSwing(LegLimits build, PointFootEvaluator footing, SwingTimes times)
{
    /// <summary>How often the foot looks at the ground that is left, s.</summary>
    private const double LookInterval = 0.008;

    /// <summary>
    /// The ground this far behind the foot still counts, m, because the map's edges may be misplaced.
    /// </summary>
    private const double LookBehind = 0.04;

    /// <summary>
    /// A leg counts as at least this high when its lean is followed, m, which bounds the sideways speed.
    /// </summary>
    private const double LegHeightMin = 0.5;

    /// <summary>
    /// The shares of the speed limit and the reach that the path uses. The rest covers the tracking error.
    /// </summary>
    private const double SpeedShare = 0.9, ReachShare = 0.98;

    /// <summary>A late foot crosses in no less than this share of the least time, which is itself cautious.</summary>
    private const double HasteMax = 0.85;

    /// <summary>The rate at which the last millimetres of a gap are closed, 1/s, which avoids chatter.</summary>
    private const double ClosingRate = 100;

    /// <summary>
    /// A foot this far below the lowest expected ground has missed it, m. That covers the tracking error.
    /// </summary>
    private const double MissedBelow = 0.004;

    /// <summary>A searching foot moves on while the ground this far ahead in time is fit to stand on, s.</summary>
    private const double SearchAhead = 0.03;

    private readonly double _speedMax = SpeedShare * build.FootSpeedMax;
    private readonly double _reach = ReachShare * build.ReachMax;
    private Vec3 _position;
    private Vec3 _velocity;
    private Vec3 _target;
    private double _cruise;
    private double _arrival;
    private double _shiftTime;
    private double _lookDue;
    private bool _mayMoveOn;

    public Vec3 Position => _position;

    public Vec3 Velocity => _velocity;

    /// <summary>Whether the foot is on its way down, so that meeting the ground is a touchdown.</summary>
    public bool Descending { get; private set; }

    /// <summary>Whether it has passed the depth at which the ground should have been.</summary>
    public bool Searching { get; private set; }

    public void Begin(Vec3 foot)
    {
        _position = foot;
        _velocity = default;
        _lookDue = 0;
        Descending = false;
        Searching = false;
    }

    /// <summary>Sets the foothold, the ground on the way, and when the weight is to go onto it.</summary>
    public void Aim(in StepPlan plan)
    {
        var (foothold, ground, shiftTime) = (plan.Foot.Position, plan.Skyline, plan.ShiftTime);
        _target = foothold;
        _cruise = ground.Whole + footing.Uncertainty + SwingTimes.Arch;
        _shiftTime = shiftTime;
        _arrival = shiftTime - times.Fall(_position.Z, ground, foothold.Z);
    }

    /// <summary>
    /// Returns the foot's motion at a time since lift-off, and moves it on by a tick. The right place for the foot
    /// moves with the divergence, which is the velocity of ξ.
    /// </summary>
    public Motion Advance(double time, double dt, in WalkerState state, Vec3 divergence)
    {
        var position = _position;
        var velocity = _velocity;

        // A contact is reported late, so the ground counts as missed only by where the foot was then.
        var reported = position.Z - state.Latency * velocity.Z;
        Searching |= Descending && reported < _target.Z - footing.Ground.Stated - MissedBelow;
        var sweep = Searching ? Search(time, position - state.Position, divergence) : Cross(time, dt);

        // At the end of its reach the foot waits for the mass to come nearer.
        var spare = _reach - (state.Position - position).Length;
        var climb = double.MaxNative(Climb(position.Z + velocity.Z * dt, time), state.Velocity.Z - Approach(spare));
        var lift = double.MinNative(double.MaxNative(climb - velocity.Z, -build.LiftMax * dt), build.LiftMax * dt);
        var next = velocity + ((sweep - velocity).Horizontal.Limited(build.SweepMax * dt) with { Z = lift });
        next = state.Velocity + (next - state.Velocity).Limited(_speedMax);

        _position = position + 0.5 * dt * (velocity + next);
        _velocity = next;
        return new(position, velocity, 1 / dt * (next - velocity));
    }

    /// <summary>The horizontal velocity that is wanted: on a cubic to the foothold once the foot is clear.</summary>
    private Vec3 Cross(double time, double dt)
    {
        var way = (_target - _position).Horizontal;
        var velocity = _velocity.Horizontal;
        var left = double.MaxNative(_arrival - time, HasteMax * times.Crossing(way, velocity));
        if (!Descending)
        {
            if (!IsClear(time, way))
            {
                return default;
            }

            var room = double.MaxNative(_position.Z - (_cruise - SwingTimes.Arch), 0);
            var fall = times.Plunge(room, -_velocity.Z, double.PositiveInfinity);
            Descending = left <= double.MaxNative(SwingTimes.OverlapShare * fall, 2 * dt);
        }

        if (left <= 2 * dt)
        {
            return default;
        }

        return velocity + dt / (left * left) * ((6 - 6 * dt / left) * way - (4 * left - 3 * dt) * velocity);
    }

    /// <summary>Whether the foot is high enough to move sideways, over the ground that is left.</summary>
    private bool IsClear(double time, Vec3 way)
    {
        if (time >= _lookDue && _velocity.Horizontal != default)
        {
            var behind = _position - Math.Min(LookBehind / (way.Length + Vec3.Tiny), 1) * way;
            _cruise = footing.Ground.UnderSwing(behind, _target) + footing.Uncertainty + SwingTimes.Arch;
            _lookDue = time + LookInterval;
        }

        return _position.Z + times.HeadStart * double.MaxNative(_velocity.Z, 0) >= _cruise - SwingTimes.Sag;
    }

    /// <summary>
    /// The horizontal velocity of a foot that has missed the ground. It follows ξ, and it goes down along its leg, so
    /// that the leg never swings back into the edge that it has passed.
    /// </summary>
    private Vec3 Search(double time, Vec3 leg, Vec3 divergence)
    {
        var sweep = divergence + _velocity.Z / double.MinNative(leg.Z, -LegHeightMin) * leg.Horizontal;
        if (time >= _lookDue)
        {
            var direction = Frame.Along(sweep);
            var ahead = footing.Inspect(_position + SearchAhead * sweep, direction);
            _mayMoveOn = ahead.Cost <= PointFootEvaluator.Crowding(0.5 * PointFootEvaluator.Comfort);
            _lookDue = time + LookInterval;
        }

        return _mayMoveOn ? sweep : default;
    }

    /// <summary>The vertical speed that is wanted at a height.</summary>
    private double Climb(double z, double time)
    {
        if (!Descending)
        {
            return Approach(_cruise - z);
        }

        if (Searching)
        {
            return -times.ImpactSpeed;
        }

        // A late foot lands harder, to be through the band in time.
        var above = double.MaxNative(z - _target.Z - footing.Uncertainty - SwingTimes.SlowAbove, 0);
        var band = 2 * footing.Uncertainty + SwingTimes.SlowAbove;
        var depth = double.MinNative(z - _target.Z + SwingTimes.LateShare * footing.Uncertainty, band);
        var inTime = depth / double.MaxNative(_shiftTime - time, Vec3.Tiny);
        var landing = double.MaxNative(times.LandingSpeed, double.MinNative(inTime, times.ImpactSpeed));
        return -double.MinNative(Math.Sqrt(landing * landing + 2 * times.Lift * above), times.ClimbSpeed);
    }

    /// <summary>The speed from which the foot can just stop within a gap.</summary>
    private double Approach(double gap)
    {
        var braking = Math.Sqrt(2 * times.Lift * Math.Abs(gap));
        var speed = double.MinNative(double.MinNative(braking, ClosingRate * Math.Abs(gap)), times.ClimbSpeed);
        return Math.CopySign(speed, gap);
    }
}
