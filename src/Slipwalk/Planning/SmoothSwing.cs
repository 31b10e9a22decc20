namespace Slipwalk;

/// <summary>
/// The path of a foot whose leg has mass. It rises and falls in one smooth arch, and crosses on a minimum-jerk curve
/// during as much of that as the ground allows: all of it on the level, and less where a riser is in the way.
/// </summary>
internal sealed class SmoothSwing(Footing footing, SmoothSwingTimes times, Limbs limbs) : ISwing
{
    /// <summary>How far above the highest possible ground the sole stays while it crosses, m.</summary>
    private const double Clearance = 0.025;

    /// <summary>That clearance grows by this for each metre from either end of the way.</summary>
    private const double ClearanceSlope = 0.25;

    /// <summary>How far the foot may move sideways before it is clear, m: less than an edge's margin.</summary>
    private const double FreeWay = 0.012;

    /// <summary>No curve is steered over less than this, s, which bounds its gains.</summary>
    private const double HorizonMin = 0.02;

    /// <summary>The share of the crossing after which its foothold is fixed.</summary>
    private const double FixedAfter = 0.7;

    /// <summary>
    /// A foot this far below the lowest expected ground has missed it, m. That covers the tracking error.
    /// </summary>
    private const double MissedBelow = 0.006;

    /// <summary>
    /// The rounds in which the swing is stretched until its crossing fits. Each leaves a fraction undone.
    /// </summary>
    private const int Stretchings = 3;

    /// <summary>A late foot crosses in no less than this share of the least time, which is itself cautious.</summary>
    private const double HasteMax = 0.92;

    /// <summary>
    /// The path may ask for this many times the planned acceleration, which is all that the motors have.
    /// </summary>
    private const double BurstShare = 1.6;

    /// <summary>The speed at which a foot that has missed the ground goes on down, m/s.</summary>
    private const double SearchSpeed = 0.8;

    /// <summary>
    /// The crossing ends this long before the foot lands, s, so that an early touch finds it at rest.
    /// </summary>
    private const double Settling = 0.015;

    /// <summary>A foot stays this much higher for each metre by which it is off its path.</summary>
    private const double LagSlope = 0.7;

    private readonly Corridor _corridor = new(footing, limbs);
    private Side _side;
    private Foothold _from;
    private Vec3 _target;
    private Vec3 _position;
    private Vec3 _velocity;
    private Vec3 _acceleration;
    private double _time;
    private double _apex;
    private double _apexTime;
    private double _fallTime;
    private double _fallDuration;
    private double _landingTime;
    private double _setOff;
    private double _arrival;

    public Vec3 Position => _position;

    public Vec3 Velocity => _velocity;

    public bool Descending { get; private set; }

    public bool ExpectsContact { get; private set; }

    public bool Searching { get; private set; }

    /// <summary>The share of its turn and tilt that the sole has made.</summary>
    public double Turned { get; private set; }

    /// <summary>The rate of <see cref="Turned"/>, 1/s.</summary>
    public double TurnedRate { get; private set; }

    /// <summary>
    /// When the weight can go onto the foot, from lift-off, s. It is later than planned if the way is hard.
    /// </summary>
    public double ShiftTime => _landingTime + times.Lead;

    public void Begin(Side side, Vec3 foot, Vec3 gradient)
    {
        _side = side;
        _from = new(foot, gradient, 0);
        _position = foot;
        _velocity = default;
        _acceleration = default;
        _time = 0;
        times.Elapsed = 0;
        times.UnderWay = null;
        _setOff = 0;
        _fallTime = double.PositiveInfinity;
        Turned = 0;
        Descending = false;
        ExpectsContact = false;
        Searching = false;
    }

    public void Aim(in StepPlan plan, Frame heading)
    {
        var isNew = times.UnderWay is null || (plan.Foot.Position - _target).Length > FreeWay;
        _target = plan.Foot.Position;
        _corridor.Survey(_from, plan.Foot, heading);
        _landingTime = double.MaxNative(plan.ShiftTime - times.Lead, _time + HorizonMin);
        Fit(stretch: isNew);
    }

    /// <summary>Lays the swing out, and may stretch it until its crossing fits.</summary>
    private void Fit(bool stretch)
    {
        var crossing = stretch ? times.Crossing((_target - _position).Horizontal, _velocity) : 0;
        for (var i = 0; i <= Stretchings; i++)
        {
            Schedule();
            var lack = HasteMax * crossing - (_arrival - double.MaxNative(_setOff, _time));
            if (lack <= 0 || i == Stretchings)
            {
                break;
            }

            _landingTime += lack;
        }
    }

    public Motion Advance(double time, double dt, in WalkerState state, Vec3 divergence)
    {
        _time = time;
        times.Elapsed = time;
        times.UnderWay = time > _setOff ? (_target, ShiftTime) : null;
        var (position, velocity) = (_position, _velocity);
        var reported = position.Z - state.Latency * velocity.Z;
        ExpectsContact |= time >= _fallTime;
        Descending |= ExpectsContact && time >= _setOff + FixedAfter * (_arrival - _setOff);
        Searching |= Descending && reported < _target.Z - footing.Ground.Stated - MissedBelow;
        var lag = (state.Foot(_side) - position).Horizontal.Length;
        _acceleration = Gated(Cross(dt), state.Foot(_side).Z) with { Z = Lift(dt, lag) };
        _velocity += dt * _acceleration;
        _position += 0.5 * dt * (velocity + _velocity);

        // The sole turns at an even pace of its own, and is done before it lands.
        var left = double.MaxNative(_arrival - time, HorizonMin);
        var hasSetOff = time >= _setOff;
        TurnedRate = hasSetOff ? double.MinNative(2 * (1 - Turned) / left, 6 * (time - _setOff) / (left * left)) : 0;
        Turned = double.MinNative(Turned + dt * TurnedRate, 1);
        return new(position, velocity, _acceleration);
    }

    /// <summary>The share of its time in which a smooth rise makes a share of its height.</summary>
    private static double TimeToRise(double share) => 0.5 - Math.Sin(Math.Asin(1 - 2 * Math.Clamp(share, 0, 1)) / 3);

    /// <summary>Lays the arch, and then the longest crossing during which the sole clears every slice.</summary>
    private void Schedule()
    {
        var (start, end) = (_from.Position.Z, _target.Z + times.SlowAbove);
        if (!ExpectsContact)
        {
            _apex = _corridor.Top + footing.Uncertainty + SwingTimes.Arch;
            var (rise, fall) = (Math.Sqrt(_apex - start), Math.Sqrt(double.MaxNative(_apex - end, 0)));
            var even = _landingTime * rise / (rise + fall);

            // Past a riser the foot rises and falls as briskly as it can, which leaves the most time for crossing.
            var climbs = _corridor.Top + footing.Uncertainty > start + Clearance;
            var drops = _corridor.Top + footing.Uncertainty > end + Clearance;
            _apexTime = double.MaxNative(climbs ? double.MinNative(times.Vertical(_apex - start), even) : even, _time);
            _fallDuration = drops ? times.Vertical(_apex - end) : double.PositiveInfinity;
        }

        _fallTime = _time < _fallTime ? double.MaxNative(_landingTime - _fallDuration, double.MaxNative(_apexTime, _time)) : _fallTime;

        var hasSetOff = _time > _setOff;
        _arrival = _landingTime - Settling;
        for (var slice = Corridor.Slices - 1; slice >= 0; slice--)
        {
            var leaves = (slice + 1.0) / Corridor.Slices;
            var needed = Needed(slice, Corridor.Slices - 1 - slice);
            if (needed > end)
            {
                var latest = _landingTime - (_landingTime - _fallTime) * TimeToRise((needed - end) / (_apex - end));
                _arrival = double.MinNative(_arrival, _setOff + (latest - _setOff) / leaves);
            }
        }

        _setOff = hasSetOff ? _setOff : _time;
        for (var slice = 0; slice < Corridor.Slices && !hasSetOff; slice++)
        {
            var enters = (double)slice / Corridor.Slices;
            var needed = Needed(slice, slice);
            if (needed > start)
            {
                var soonest = _apexTime * TimeToRise((needed - start) / (_apex - start));
                var setOff = (soonest - enters * _arrival) / (1 - enters);
                _setOff = double.MaxNative(_setOff, double.MinNative(setOff, _apexTime));
            }
        }
    }

    /// <summary>The height that a slice needs, which is a number of slices from the end in question.</summary>
    private double Needed(int slice, int fromTheEnd)
    {
        var length = (_target - _from.Position).Horizontal.Length;
        if (length * Corridor.Progress((fromTheEnd + 1.0) / Corridor.Slices) < FreeWay - footing.Uncertainty)
        {
            return double.NegativeInfinity;
        }

        var distance = length * Corridor.Progress((double)fromTheEnd / Corridor.Slices);
        return _corridor.Height(slice) + footing.Uncertainty + double.MinNative(Clearance, ClearanceSlope * distance);
    }

    /// <summary>
    /// Holds a horizontal acceleration back, if the real foot would reach a slice before it is high enough.
    /// </summary>
    private Vec3 Gated(Vec3 acceleration, double height)
    {
        var way = (_target - _from.Position).Horizontal;
        if (ExpectsContact || _time < _setOff || height >= _corridor.Top + footing.Uncertainty)
        {
            return acceleration;
        }

        var direction = way.Unit();
        var (made, speed) = (direction.Dot(_position - _from.Position), direction.Dot(_velocity));
        var most = double.PositiveInfinity;
        for (var slice = 1; slice < Corridor.Slices; slice++)
        {
            var lack = _corridor.Height(slice) + footing.Uncertainty - height;
            if (lack > 0)
            {
                var room = double.MaxNative(way.Length * Corridor.Progress((double)slice / Corridor.Slices) - made, 0);
                var mean = (_apex - _position.Z) / double.MaxNative(_apexTime - _time, HorizonMin);
                var wait = double.MaxNative(lack / double.MaxNative(double.MaxNative(mean, _velocity.Z), times.LandingSpeed), HorizonMin);
                most = double.MinNative(most, 2 * (room - speed * wait) / (wait * wait));
            }
        }

        var excess = direction.Dot(acceleration) - double.MaxNative(most, double.MaxNative(-times.SweepMax, -speed / HorizonMin));
        if (excess <= 0)
        {
            return acceleration;
        }

        Fit(stretch: true);
        return acceleration - excess * direction;
    }

    /// <summary>The horizontal acceleration, on the quintic that ends at rest over the foothold.</summary>
    private Vec3 Cross(double dt)
    {
        if (_time < _setOff)
        {
            return default;
        }

        var k = 1 / double.MaxNative(_arrival - _time, double.MaxNative(2 * HorizonMin, 10 * dt));
        var way = (_target - _position).Horizontal;
        var (velocity, acceleration) = (_velocity.Horizontal, _acceleration.Horizontal);
        var jerk = k * (k * (60 * k * way - 36 * velocity) - 9 * acceleration);
        return (acceleration + dt * jerk).Limited(BurstShare * times.SweepMax);
    }

    /// <summary>
    /// The vertical acceleration, on the cubic to the apex, then to just above the ground, and then on.
    /// </summary>
    private double Lift(double dt, double lag)
    {
        var (z, speed) = (_position.Z, _velocity.Z);
        var (goal, goalSpeed, left) = _time < _fallTime
            ? (_apex, 0, _apexTime - _time)
            : (_target.Z + times.SlowAbove, -times.LandingSpeed, _landingTime - _time);
        var horizon = double.MaxNative(HorizonMin, 4 * dt);
        if (Searching)
        {
            return (-SearchSpeed - speed) / horizon;
        }

        // A foot that is behind its path stays up until it has caught up.
        goal += Math.Clamp(LagSlope * (lag - FreeWay), 0, Clearance);

        // Near its end the goal slides on at its own speed, so that the gains stay bounded.
        goal += goalSpeed * double.MaxNative(horizon - left, 0);
        var k = 1 / double.MaxNative(left, horizon);
        var acceleration = k * (6 * k * (goal - z) - 4 * speed - 2 * goalSpeed);
        return Math.Clamp(acceleration, -BurstShare * times.LiftMax, BurstShare * times.LiftMax);
    }
}
