namespace Slipwalk;

/// <summary>The highest mapped ground under a swing: under all of it, and under the half nearer the foothold.</summary>
internal readonly record struct Skyline(double Whole, double SecondHalf)
{
    /// <summary>An estimate from the heights at the start, the stance foot and the end.</summary>
    public static Skyline Over(double from, double over, double to) => new(double.MaxNative(from, double.MaxNative(over, to)), double.MaxNative(over, to));
}

/// <summary>
/// The robust controller's swing. The foot rises straight up until it clears the mapped ground plus its
/// uncertainty, crosses, and comes straight down, slowly through the band in which the ground may lie and on until it
/// meets it. The path is steered anew at every tick, so the foothold may move until the foot is over it.
/// </summary>
internal sealed class ClearingSwing(Robot robot, Footing footing)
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

    private readonly double _speedMax = 0.92 * robot.FootSpeedMax;
    private readonly double _reach = 0.98 * robot.LegMax;
    private readonly double _climbMax = 0.7 * robot.FootSpeedMax;
    private readonly double _crossingMean = 0.5 * robot.FootSpeedMax;
    private readonly double _acceleration = Math.Min(0.25 * robot.InputMax, 16 * robot.FootSpeedMax);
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
    private double LandingSpeed => Math.Min(0.35 + 9 * footing.Uncertainty, 0.5 * _climbMax);

    /// <summary>How long before its weight is needed the foot should reach the map, so that a late contact is still in time.</summary>
    private double Lead => 0.75 * footing.Uncertainty / LandingSpeed;

    /// <summary>The part of the descent that stays above the clearance, and so may overlap the crossing.</summary>
    private double Overlap => 0.8 * Math.Sqrt(2 * (Arch - Clearance) / _acceleration);

    public void Begin(Vec3 foot) => (_position, _velocity, _lookDue, Descending, Committed) = (foot, default, 0, false, false);

    /// <summary>The least time until weight can go onto a foothold, from a foot's state and the ground between.</summary>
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
        (_target, _cruise) = (foothold, ground.Whole + footing.Uncertainty + Arch);
        _arrival = shiftTime - Fall(_position.Z, ground, foothold.Z);
    }

    /// <summary>Returns the foot's motion at this time since lift-off, and moves it on by a tick.</summary>
    public Motion Advance(double time, double dt, in Motion mass)
    {
        var (position, velocity) = (_position, _velocity);
        var way = (_target - position).Horizontal;
        var left = Committed ? 0 : double.MaxNative(_arrival - time, 0.7 * Crossing(way, velocity));
        if (!Committed && time >= _lookDue && velocity.Horizontal != default)
        {
            (_cruise, _lookDue) = (footing.Highest(position, _target) + footing.Uncertainty + Arch, time + LookInterval);
        }

        var clear = position.Z >= _cruise - (Arch - Clearance);
        Descending = Committed || (left <= Overlap && (clear || Descending));

        // A cubic to the foothold once the foot is clear. Before that, or after the end, it brakes.
        var next = default(Vec3);
        if (!Committed && (clear || Descending))
        {
            Committed = left <= 2 * dt;
            next = Committed ? default : velocity.Horizontal + dt / (left * left) * ((6 - 6 * dt / left) * way - (4 * left - 3 * dt) * velocity.Horizontal);
        }
        else if (!Committed && velocity.Horizontal.Length is var speed && speed > 3 * _acceleration * dt)
        {
            next = (1 - 3 * _acceleration * dt / speed) * velocity.Horizontal;
        }

        // At the end of its reach the foot waits for the mass to come nearer.
        var spare = _reach - (mass.Position - position).Length;
        var climb = double.MaxNative(Climb(position.Z + velocity.Z * dt), mass.Velocity.Z - Approach(spare));
        var change = _acceleration * dt;
        next = next with { Z = velocity.Z + Math.Clamp(climb - velocity.Z, -change, 1.2 * change) };
        var relative = next - mass.Velocity;
        if (relative.Dot(relative) > _speedMax * _speedMax)
        {
            next = mass.Velocity + _speedMax / relative.Length * relative;
        }

        (_position, _velocity, _massVelocity) = (position + 0.5 * dt * (velocity + next), next, mass.Velocity);
        return new(position, velocity, 1 / dt * (next - velocity));
    }

    /// <summary>The vertical speed that is wanted at a height.</summary>
    private double Climb(double z)
    {
        if (Descending)
        {
            var (above, landing) = (double.MaxNative(z - _target.Z - footing.Uncertainty - SlowAbove, 0), LandingSpeed);
            return -double.MinNative(Math.Sqrt(landing * landing + 2 * _acceleration * above), _climbMax);
        }

        return Approach(_cruise - z);
    }

    /// <summary>The speed from which the foot can just stop within a gap. The last millimetres are closed in proportion, which avoids chatter.</summary>
    private double Approach(double gap) =>
        Math.CopySign(double.MinNative(double.MinNative(Math.Sqrt(2 * _acceleration * Math.Abs(gap)), 100 * Math.Abs(gap)), _climbMax), gap);

    /// <summary>The time from the end of the crossing until the weight may go onto the foot.</summary>
    private double Fall(double footHeight, Skyline ground, double foothold)
    {
        var (landing, above) = (LandingSpeed, footing.Uncertainty + Arch);
        var top = double.MaxNative(ground.SecondHalf + above, double.MaxNative(ground.Whole + above, footHeight) - DropWhileCrossing);
        return Travel(double.MaxNative(top - foothold - footing.Uncertainty - SlowAbove, 0), 0, landing) + (footing.Uncertainty + SlowAbove) / landing + Lead - Overlap;
    }

    /// <summary>The time to cover a height between two speeds, at full acceleration up to the top speed.</summary>
    private double Travel(double height, double first, double last)
    {
        var peakSquared = _acceleration * height + 0.5 * (first * first + last * last);
        var peak = double.MinNative(Math.Sqrt(peakSquared), _climbMax);
        return double.MaxNative((peak + peakSquared / double.MaxNative(peak, 1e-9) - first - last) / _acceleration, 0);
    }

    /// <summary>The least time for a cubic over a horizontal way, within the foot's speed and acceleration.</summary>
    private double Crossing(Vec3 way, Vec3 velocity)
    {
        // A cubic's top speed is 1.5 times its mean, and the limit on it is relative to the mass.
        var distance = way.Length;
        var direction = 1 / double.MaxNative(distance, 1e-9) * way;
        var mean = double.MaxNative(_crossingMean + _massVelocity.Dot(direction) / 1.5, 0.5 * _crossingMean);
        return double.MaxNative((distance - 0.02 * velocity.Dot(direction)) / mean, Math.Sqrt(3 * distance / _acceleration));
    }
}
