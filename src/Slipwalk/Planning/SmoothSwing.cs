namespace Slipwalk;

/// <summary>
/// The path of a foot whose leg has mass: smooth curves that are steered at every tick to keep a
/// <see cref="SwingSchedule"/>.
/// </summary>
internal sealed class SmoothSwing(Footing footing, SmoothSwingTimes times, Limbs limbs) : ISwing
{
    /// <summary>No curve is steered over less than this, s, which bounds its gains.</summary>
    private const double HorizonMin = 0.02;

    /// <summary>The share of the crossing after which its foothold is fixed.</summary>
    private const double FixedAfter = 0.8;

    /// <summary>A foot this far below the lowest expected ground has missed it, m. That covers its lag.</summary>
    private const double MissedBelow = 0.006;

    /// <summary>The path may ask for this many times the planned acceleration, which is all the motors have.</summary>
    private const double BurstShare = 1.6;

    /// <summary>The speed at which a foot that has missed the ground goes on down, m/s.</summary>
    private const double SearchSpeed = 0.8;

    /// <summary>A foot stays this much higher for each metre by which it is off its path.</summary>
    private const double LagSlope = 0.5;

    /// <summary>It waits so for no longer than this after it should have landed, s. It may never catch up.</summary>
    private const double Patience = 0.04;

    /// <summary>
    /// A falling foot stays higher by the first, s, times its speed along the ground beyond the second.
    /// </summary>
    private const double Glide = 0.005, GlideFrom = 1;

    /// <summary>
    /// A foot that must rise past a riser first backs away from it by this, m, against the map's error.
    /// </summary>
    private const double BackOff = 0.02;

    /// <summary>
    /// An open crossing begins and ends with these accelerations, in its length over its duration squared. That lowers
    /// the peak which the hip must give.
    /// </summary>
    private const double Kick = 2, EndKick = 5;

    /// <summary>
    /// A crossing ends within this many times the time that its present speed would take. A longer one overshoots.
    /// </summary>
    private const double CoastMax = 3;

    private readonly SwingSchedule _schedule = new(footing, times, limbs);
    private Side _side;
    private Vec3 _position;
    private Vec3 _velocity;
    private Vec3 _acceleration;
    private double _time;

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
    /// When the weight can go onto the foot, from lift-off, s. A hard way makes it later than planned.
    /// </summary>
    public double ShiftTime => _schedule.LandingTime + times.Lead;

    public void Begin(Side side, Vec3 foot, Vec3 gradient)
    {
        _side = side;
        _schedule.Begin(new(foot, gradient, 0));
        _position = foot;
        _velocity = default;
        _acceleration = default;
        _time = 0;
        times.Elapsed = 0;
        times.UnderWay = null;
        Turned = 0;
        Descending = false;
        ExpectsContact = false;
        Searching = false;
    }

    public void Aim(in StepPlan plan, Frame heading)
    {
        var isNew = times.UnderWay is null || (plan.Foot.Position - _schedule.Target).Length > SwingSchedule.FreeWay;
        if (ExpectsContact && Math.Abs(plan.Foot.Position.Z - _schedule.Target.Z) > MappedGround.RiserMin)
        {
            // A falling foot that is sent to another level rises again.
            ExpectsContact = false;
            _schedule.RiseAgain();
        }

        _schedule.Aim(plan.Foot, heading, double.MaxNative(plan.ShiftTime - times.Lead, _time + HorizonMin));
        _schedule.Fit(_time, isNew ? LeastCrossing() : 0, ExpectsContact);
    }

    public Motion Advance(double time, double dt, in WalkerState state, Vec3 divergence)
    {
        _time = time;
        times.Elapsed = time;
        times.UnderWay = time > _schedule.SetOff ? (_schedule.Target, ShiftTime) : null;
        var (position, velocity, foot) = (_position, _velocity, state.Foot(_side));
        ExpectsContact |= time >= _schedule.FallTime;
        Descending |= ExpectsContact && time >= Lattice.Lerp(_schedule.SetOff, _schedule.Arrival, FixedAfter);
        Searching |= Descending && position.Z < _schedule.Target.Z - footing.Ground.Stated - MissedBelow;

        var along = time < _schedule.SetOff ? Wait() : Gated(Cross(dt), foot.Z);
        _acceleration = along with { Z = Lift(dt, lag: (foot - position).Horizontal.Length) };
        _velocity += dt * _acceleration;
        _position += 0.5 * dt * (velocity + _velocity);
        Turn(dt);
        return new(position, velocity, _acceleration);
    }

    private double LeastCrossing() => times.Crossing((_schedule.Target - _position).Horizontal, _velocity);

    /// <summary>The sole turns at an even pace of its own, and is done before it lands.</summary>
    private void Turn(double dt)
    {
        var left = double.MaxNative(_schedule.Arrival - _time, HorizonMin);
        var crossed = double.MaxNative(_time - _schedule.SetOff, 0);
        TurnedRate = double.MinNative(2 * (1 - Turned) / left, 6 * crossed / (left * left));
        Turned = double.MinNative(Turned + dt * TurnedRate, 1);
    }

    /// <summary>The horizontal acceleration before the crossing, on the cubic that backs away from a riser.</summary>
    private Vec3 Wait()
    {
        if (_schedule.Corridor.Top <= _schedule.From.Position.Z + MappedGround.RiserMin)
        {
            return default;
        }

        var way = (_schedule.From.Position - BackOff * _schedule.Way.Unit() - _position).Horizontal;
        var k = 1 / double.MaxNative(_schedule.SetOff - _time, 3 * HorizonMin);
        return k * (6 * k * way - 4 * _velocity.Horizontal);
    }

    /// <summary>The horizontal acceleration, on the quintic that ends at rest over the foothold.</summary>
    private Vec3 Cross(double dt)
    {
        var (left, horizon) = (_schedule.Arrival - _time, double.MaxNative(2 * HorizonMin, 10 * dt));
        var unit = _schedule.IsOpen ? 1 / (_schedule.Arrival * _schedule.Arrival) * _schedule.Way : default;
        var first = _acceleration.Horizontal == default ? Kick * unit : _acceleration.Horizontal;
        var last = left > horizon ? -EndKick * unit : default;

        var way = (_schedule.Target - _position).Horizontal;
        var closing = way.Dot(_velocity);
        if (closing * left > CoastMax * way.Dot(way))
        {
            left = CoastMax * way.Dot(way) / closing;
        }

        var k = 1 / double.MaxNative(left, horizon);
        var jerk = k * (k * (60 * k * way - 36 * _velocity.Horizontal) - 9 * first + 3 * last);
        return (first + dt * jerk).Limited(BurstShare * times.SweepMax);
    }

    /// <summary>Holds a horizontal acceleration back, if the real foot would reach a slice too low.</summary>
    private Vec3 Gated(Vec3 acceleration, double height)
    {
        if (ExpectsContact || height >= _schedule.Top)
        {
            return acceleration;
        }

        var direction = _schedule.Way.Unit();
        var speed = direction.Dot(_velocity);
        var hardestStop = double.MaxNative(-times.SweepMax, -speed / HorizonMin);
        var excess = direction.Dot(acceleration) - double.MaxNative(GreatestThrust(direction, height), hardestStop);
        if (excess <= 0)
        {
            return acceleration;
        }

        _schedule.Fit(_time, LeastCrossing(), isFalling: false);
        return acceleration - excess * direction;
    }

    /// <summary>The greatest acceleration with which a rising foot at a height enters no slice below its top.</summary>
    private double GreatestThrust(Vec3 direction, double height)
    {
        var (made, speed) = (direction.Dot(_position - _schedule.From.Position), direction.Dot(_velocity));
        var meanClimb =
            (_schedule.Apex.Height - _position.Z) / double.MaxNative(_schedule.Apex.Time - _time, HorizonMin);
        var climb = double.MaxNative(double.MaxNative(meanClimb, _velocity.Z), times.LandingSpeed);
        var most = double.PositiveInfinity;
        for (var slice = 1; slice < Corridor.Slices; slice++)
        {
            var lack = _schedule.Corridor.Height(slice) + footing.Uncertainty - height;
            if (lack > 0)
            {
                var start = _schedule.Start(slice);
                var wait = double.MaxNative(lack / climb, HorizonMin);
                most = double.MinNative(most, 2 * (double.MaxNative(start - made, 0) - speed * wait) / (wait * wait));
            }
        }

        return most;
    }

    /// <summary>The vertical acceleration, on the cubic to the apex, then to just above the ground, and on.</summary>
    private double Lift(double dt, double lag)
    {
        var (z, speed) = (_position.Z, _velocity.Z);
        var horizon = double.MaxNative(HorizonMin, 4 * dt);
        if (Searching)
        {
            return (-SearchSpeed - speed) / horizon;
        }

        var (goal, goalSpeed, left) = _time < _schedule.FallTime
            ? (_schedule.Apex.Height, 0, _schedule.Apex.Time - _time)
            : (_schedule.Target.Z + times.SlowAbove, -times.LandingSpeed, _schedule.LandingTime - _time);

        // Near its end the goal slides on at its own speed, so that the gains stay bounded.
        goal += HoldUp(lag) + goalSpeed * double.MaxNative(horizon - left, 0);
        var k = 1 / double.MaxNative(left, horizon);
        var acceleration = k * (6 * k * (goal - z) - 4 * speed - 2 * goalSpeed);
        return Math.Clamp(acceleration, -BurstShare * times.LiftMax, BurstShare * times.LiftMax);
    }

    /// <summary>How much higher a foot stays that is behind its path, or still too fast to land, m.</summary>
    private double HoldUp(double lag)
    {
        var patience = Math.Clamp(1 - (_time - _schedule.LandingTime) / Patience, 0, 1);
        var forLag = patience * LagSlope * (lag - SwingSchedule.FreeWay);
        var forSpeed = _time < _schedule.FallTime ? 0 : Glide * (_velocity.Horizontal.Length - GlideFrom);
        return Math.Clamp(double.MaxNative(forLag, forSpeed), 0, SwingSchedule.Clearance);
    }
}
