namespace Slipwalk;

/// <summary>The highest mapped ground under a swing: under all of it, and under the half nearer the foothold.</summary>
internal readonly record struct Skyline(double Whole, double SecondHalf)
{
    /// <summary>An estimate from the heights at the start, the stance foot and the end.</summary>
    public static Skyline Over(double from, double over, double to)
    {
        var secondHalf = double.MaxNative(over, to);
        return new(double.MaxNative(from, secondHalf), secondHalf);
    }
}

/// <summary>
/// The planner's swing. The foot rises straight up until it clears the mapped ground plus its
/// uncertainty, crosses, and comes straight down, slowly through the band in which the ground may lie and on until it
/// meets it. The path is steered anew at every tick, so the foothold may move until the foot is over it.
/// </summary>
internal sealed class ClearingSwing(Build build, Footing footing)
{
    /// <summary>How far above the highest possible ground the foot crosses, m.</summary>
    public const double Arch = 0.07;

    /// <summary>How far above it the foot must be to move sideways, m.</summary>
    private const double Clearance = 0.03;

    /// <summary>How far above it the foot is already down to its landing speed, m.</summary>
    private const double SlowAbove = 0.004;

    /// <summary>Where the ground falls away, the foot comes down this far while it crosses, m.</summary>
    private const double DropWhileCrossing = 0.15;

    /// <summary>How often the crossing foot looks at the ground that is left, s.</summary>
    private const double LookInterval = 0.008;

    /// <summary>
    /// The shares of the speed limit and the reach that the path uses. The rest covers the tracking error.
    /// </summary>
    private const double SpeedShare = 0.92, ReachShare = 0.98;

    /// <summary>The share of the speed limit for rising and falling, which leaves some for crossing.</summary>
    private const double ClimbShare = 0.7;

    /// <summary>
    /// A crossing's mean speed, as a share of the limit. Its peak is <see cref="CubicPeak"/> times that.
    /// </summary>
    private const double CrossingShare = 0.5;

    /// <summary>A cubic's top speed over its mean.</summary>
    private const double CubicPeak = 1.5;

    /// <summary>The path reaches the speed limit no faster than at this rate, 1/s. More would only be a jolt.</summary>
    private const double SpeedUpRate = 16;

    /// <summary>The speed of landing on known ground, m/s. It is soft, and still finds the ground promptly.</summary>
    private const double LandingSpeedMin = 0.35;

    /// <summary>
    /// The speed added for each metre of uncertainty, 1/s, which bounds the time to search that depth.
    /// </summary>
    private const double SearchRate = 9;

    /// <summary>The share of the uncertainty below the map at which a contact is still in time.</summary>
    private const double LateShare = 0.75;

    /// <summary>
    /// The share of the fall from the arch to the clearance that overlaps the crossing. The rest is margin.
    /// </summary>
    private const double OverlapShare = 0.8;

    /// <summary>A late foot crosses in no less than this share of the least time, which is itself cautious.</summary>
    private const double HasteMax = 0.7;

    /// <summary>
    /// A foot that is not clear brakes with this many times the path's acceleration, to stop before a riser.
    /// </summary>
    private const double EmergencyBraking = 3;

    /// <summary>
    /// Upwards the foot may use this many times that acceleration, so that it keeps to its braking curve.
    /// </summary>
    private const double UpwardReserve = 1.2;

    /// <summary>The rate at which the last millimetres of a gap are closed, 1/s, which avoids chatter.</summary>
    private const double ClosingRate = 100;

    /// <summary>A foot that is under way is credited with this much of its travel, s.</summary>
    private const double HeadStart = 0.02;

    private readonly double _speedMax = SpeedShare * build.FootSpeedMax;
    private readonly double _reach = ReachShare * build.ReachMax;
    private readonly double _climbMax = ClimbShare * build.FootSpeedMax;
    private readonly double _crossingMean = CrossingShare * build.FootSpeedMax;
    private readonly double _acceleration = Math.Min(build.FootAccelerationMax, SpeedUpRate * build.FootSpeedMax);
    private Vec3 _position;
    private Vec3 _velocity;
    private Vec3 _massVelocity;
    private Vec3 _target;
    private double _cruise;
    private double _arrival;
    private double _lookDue;

    public Vec3 Position => _position;

    public Vec3 Velocity => _velocity;

    /// <summary>Whether the foot is on its way down.</summary>
    public bool Descending { get; private set; }

    /// <summary>Whether the foot is so low over its foothold that it must land there.</summary>
    public bool Committed { get; private set; }

    /// <summary>The speed of landing: soft on known ground, and faster where there is more depth to search.</summary>
    private double LandingSpeed => Math.Min(LandingSpeedMin + SearchRate * footing.Uncertainty, 0.5 * _climbMax);

    /// <summary>
    /// How long before its weight is needed the foot should reach the map, so that a late contact is still in time.
    /// </summary>
    private double Lead => LateShare * footing.Uncertainty / LandingSpeed;

    /// <summary>The part of the descent that stays above the clearance, and so may overlap the crossing.</summary>
    private double Overlap => OverlapShare * Math.Sqrt(2 * (Arch - Clearance) / _acceleration);

    public void Begin(Vec3 foot)
    {
        _position = foot;
        _velocity = default;
        _lookDue = 0;
        Descending = false;
        Committed = false;
    }

    /// <summary>
    /// The least time until weight can go onto a foothold, from a foot's state and the ground between.
    /// </summary>
    public double Shortest(Vec3 foot, Vec3 velocity, Vec3 foothold, Skyline ground)
    {
        var top = ground.Whole + footing.Uncertainty + Arch;
        var climb = top - (Arch - Clearance) - foot.Z;
        var rise = climb > 0 ? Travel(top - foot.Z, double.MaxNative(velocity.Z, 0), 0) - Overlap : 0;
        return rise + Crossing((foothold - foot).Horizontal, velocity) + Fall(foot.Z, ground, foothold.Z);
    }

    /// <summary>Sets the foothold, the ground on the way, and when the weight is to go onto it.</summary>
    public void Aim(Vec3 foothold, Skyline ground, double shiftTime)
    {
        _target = foothold;
        _cruise = ground.Whole + footing.Uncertainty + Arch;
        _arrival = shiftTime - Fall(_position.Z, ground, foothold.Z);
    }

    /// <summary>Returns the foot's motion at this time since lift-off, and moves it on by a tick.</summary>
    public Motion Advance(double time, double dt, in Vec3 mass, in Vec3 massVelocity)
    {
        var position = _position;
        var velocity = _velocity;
        Descending |= Committed;
        var next = Committed ? default : Cross(time, dt);

        // At the end of its reach the foot waits for the mass to come nearer.
        var spare = _reach - (mass - position).Length;
        var climb = double.MaxNative(Climb(position.Z + velocity.Z * dt), massVelocity.Z - Approach(spare));
        var change = _acceleration * dt;
        next = next with { Z = velocity.Z + Math.Clamp(climb - velocity.Z, -change, UpwardReserve * change) };
        var relative = next - massVelocity;
        if (relative.Dot(relative) > _speedMax * _speedMax)
        {
            next = massVelocity + _speedMax / relative.Length * relative;
        }

        _position = position + 0.5 * dt * (velocity + next);
        _velocity = next;
        _massVelocity = massVelocity;
        return new(position, velocity, 1 / dt * (next - velocity));
    }

    /// <summary>
    /// The next horizontal velocity: on a cubic to the foothold once the foot is clear, and braking before.
    /// </summary>
    private Vec3 Cross(double time, double dt)
    {
        var way = (_target - _position).Horizontal;
        var velocity = _velocity.Horizontal;
        var left = double.MaxNative(_arrival - time, HasteMax * Crossing(way, _velocity));
        if (time >= _lookDue && velocity != default)
        {
            _cruise = footing.Highest(_position, _target) + footing.Uncertainty + Arch;
            _lookDue = time + LookInterval;
        }

        var clear = _position.Z >= _cruise - (Arch - Clearance);
        Descending = left <= Overlap && (clear || Descending);
        if (!clear && !Descending)
        {
            return Brake(velocity, dt);
        }

        Committed = left <= 2 * dt;
        if (Committed)
        {
            return default;
        }

        return velocity + dt / (left * left) * ((6 - 6 * dt / left) * way - (4 * left - 3 * dt) * velocity);
    }

    private Vec3 Brake(Vec3 velocity, double dt)
    {
        var speed = velocity.Length;
        var change = EmergencyBraking * _acceleration * dt;
        return speed > change ? (1 - change / speed) * velocity : default;
    }

    /// <summary>The vertical speed that is wanted at a height.</summary>
    private double Climb(double z)
    {
        if (!Descending)
        {
            return Approach(_cruise - z);
        }

        var above = double.MaxNative(z - _target.Z - footing.Uncertainty - SlowAbove, 0);
        var landing = LandingSpeed;
        return -double.MinNative(Math.Sqrt(landing * landing + 2 * _acceleration * above), _climbMax);
    }

    /// <summary>The speed from which the foot can just stop within a gap.</summary>
    private double Approach(double gap)
    {
        var braking = Math.Sqrt(2 * _acceleration * Math.Abs(gap));
        var speed = double.MinNative(double.MinNative(braking, ClosingRate * Math.Abs(gap)), _climbMax);
        return Math.CopySign(speed, gap);
    }

    /// <summary>The time from the end of the crossing until the weight may go onto the foot.</summary>
    private double Fall(double footHeight, Skyline ground, double foothold)
    {
        var landing = LandingSpeed;
        var above = footing.Uncertainty + Arch;
        var cruise = double.MaxNative(ground.Whole + above, footHeight);
        var top = double.MaxNative(ground.SecondHalf + above, cruise - DropWhileCrossing);
        var fast = Travel(double.MaxNative(top - foothold - footing.Uncertainty - SlowAbove, 0), 0, landing);
        var slow = (footing.Uncertainty + SlowAbove) / landing;
        return fast + slow + Lead - Overlap;
    }

    /// <summary>The time to cover a height between two speeds, at full acceleration up to the top speed.</summary>
    private double Travel(double height, double first, double last)
    {
        var peakSquared = _acceleration * height + 0.5 * (first * first + last * last);
        var peak = double.MinNative(Math.Sqrt(peakSquared), _climbMax);
        var time = (peak + peakSquared / double.MaxNative(peak, Vec3.Tiny) - first - last) / _acceleration;
        return double.MaxNative(time, 0);
    }

    /// <summary>The least time for a cubic over a horizontal way, within the foot's speed and acceleration.</summary>
    private double Crossing(Vec3 way, Vec3 velocity)
    {
        // The limit on speed is relative to the mass.
        var distance = way.Length;
        var direction = 1 / double.MaxNative(distance, Vec3.Tiny) * way;
        var mean = double.MaxNative(_crossingMean + _massVelocity.Dot(direction) / CubicPeak, 0.5 * _crossingMean);
        var bySpeed = (distance - HeadStart * velocity.Dot(direction)) / mean;
        return double.MaxNative(bySpeed, Math.Sqrt(3 * distance / _acceleration));
    }
}
