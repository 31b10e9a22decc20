namespace Slipwalk;

/// <summary>The walker's true state. The leading leg landed last and is always down; the other trails or swings.</summary>
internal struct PlantState
{
    public Vec3 Position;
    public Vec3 Velocity;
    public PlantLeg Lead;
    public PlantLeg Other;
}

/// <summary>The last touchdown, at the instant that it was located. The face strike is how far below a riser's top it was.</summary>
internal readonly record struct Touchdown(double Time, double SwingStart, Vec3 Position, Vec3 Velocity, Vec3 From, Vec3 Foot, double FaceStrike);

/// <summary>
/// The aSLIP of Xiong and Ames (2021), section II: m P'' = Σ F n + m g + push. The mass is integrated by the classical
/// Runge-Kutta method and the rest lengths exactly. There is no flight: a leading leg that would lift pulls instead.
/// </summary>
internal sealed class Plant
{
    private const double EventTolerance = 1e-11;

    private readonly Robot _robot;
    private readonly Ground _ground;
    private readonly PushSchedule _pushes;
    private readonly InputRange _limit;
    private readonly double _perMass;
    private readonly double _longestStep;
    private PlantState _state;
    private PlantState _before;
    private LegCommand _swing;
    private (double Step, double Factor) _decay = (0, 1);

    public Plant(Robot robot, Ground ground, IReadOnlyList<Push> pushes, in Observation initial)
    {
        (_robot, _ground, _pushes) = (robot, ground, new(pushes));
        (_limit, _perMass) = (new(-robot.InputMax, robot.InputMax), 1 / robot.Mass);

        // No step is longer than 1 ms, or than a tenth of the time constants of two legs' springs and dampers.
        _longestStep = Math.Min(1e-3, 0.1 / Math.Max(Math.Sqrt(2 * robot.Stiffness * _perMass), 2 * robot.Damping * _perMass));

        Lead = initial.Left.Contact ? Side.Left : Side.Right;
        (_state.Position, _state.Velocity) = (initial.Position, initial.Velocity);
        (_state.Lead, _state.Other) = Lead == Side.Left ? (Place(initial.Left), Place(initial.Right)) : (Place(initial.Right), Place(initial.Left));
    }

    public ref readonly PlantState State => ref _state;

    public Side Lead { get; private set; }

    public int Touchdowns { get; private set; }

    public Touchdown LastTouchdown { get; private set; }

    public double PhaseStart { get; private set; }

    public ref readonly PlantLeg Leg(Side side) => ref side == Lead ? ref _state.Lead : ref _state.Other;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Observation Observe(double time) =>
        new() { Time = time, Position = _state.Position.Copy(), Velocity = _state.Velocity.Copy(), Left = Leg(Side.Left).State, Right = Leg(Side.Right).State };

    public Vec3 PushAt(double time)
    {
        _pushes.Advance(time);
        return _pushes.Force;
    }

    /// <summary>Takes a command, cut to the actuators' limit, and holds it until the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Hold(in Command command)
    {
        _state.Lead.Input = _limit.Clamp(Lead == Side.Left ? command.LeftLeg.Input : command.RightLeg.Input);
        _swing = (Lead == Side.Left ? ref command.RightLeg : ref command.LeftLeg).Copy();
        _state.Other.Input = _limit.Clamp(_swing.Input);
    }

    /// <summary>Moves on by one tick from <paramref name="time"/>, stopping at each event and each edge of a push.</summary>
    public void Advance(double time, double tick)
    {
        for (double elapsed = 0; tick - elapsed > 1e-12;)
        {
            _pushes.Advance(time + elapsed);
            var h = double.MinNative(double.MinNative(tick - elapsed, _longestStep), _pushes.NextEdge - (time + elapsed));
            var mayChange = _state.Other.Contact || _swing.ExpectsContact;
            if (mayChange)
            {
                _before = _state;
            }

            Flow(elapsed, h);
            if (mayChange && Guard() <= 0)
            {
                h = Switch(time, elapsed, h);
            }

            elapsed += h;
        }
    }

    private PlantLeg Place(in LegState state)
    {
        var leg = new PlantLeg { Contact = state.Contact, Foot = state.Foot, Rest = state.RestLength, RestRate = state.RestRate, Normal = _ground.Normal(state.Foot) };
        leg.Load(_robot, _state.Position, _state.Velocity);
        leg.Force = leg.Contact ? leg.Force : 0;
        return leg;
    }

    /// <summary>
    /// Positive until the phase ends. Lift-off: the trailing force reaches zero. Touchdown: the foot has met the
    /// ground and the leg would push.
    /// </summary>
    private double Guard()
    {
        ref readonly var leg = ref _state.Other;
        if (leg.Contact)
        {
            return leg.Force;
        }

        var clearance = -_ground.Depth(leg.Foot);
        return clearance > 0 ? clearance : Math.Max(clearance, double.Epsilon - leg.ForceIfPlanted(_robot, _state.Velocity) / _robot.Stiffness);
    }

    /// <summary>Finds the event inside a step by the Illinois method, stops there and changes phase. Returns the time taken.</summary>
    private double Switch(double time, double elapsed, double h)
    {
        var (late, lateGuard, inside) = (h, Guard(), _state.Other.Foot);
        var (early, earlyGuard) = (0.0, GuardAfter(elapsed, 0));
        for (int i = 0, side = 0; earlyGuard > 0 && late - early > EventTolerance; i++)
        {
            // At a riser the guard jumps, and only bisection converges.
            var share = i < 8 ? earlyGuard / (earlyGuard - lateGuard) : 0.5;
            var t = Math.Clamp(early + share * (late - early), early + 0.4 * EventTolerance, late - 0.4 * EventTolerance);
            var guard = GuardAfter(elapsed, t);
            if (guard > 0)
            {
                (early, earlyGuard, lateGuard, side) = (t, guard, side > 0 ? lateGuard / 2 : lateGuard, 1);
            }
            else
            {
                (late, lateGuard, earlyGuard, side, inside) = (t, guard, side < 0 ? earlyGuard / 2 : earlyGuard, -1, _state.Other.Foot);
            }
        }

        GuardAfter(elapsed, early);
        var now = time + elapsed + early;
        ref var leg = ref _state.Other;
        if (leg.Contact)
        {
            (leg.Contact, leg.Force) = (false, 0);
        }
        else
        {
            var strike = earlyGuard > 0 ? _ground.RiserStrike(leg.Foot, inside) : 0;
            LastTouchdown = new(now, PhaseStart, _state.Position, _state.Velocity, _state.Lead.Foot, leg.Foot, strike);
            (leg.Contact, leg.Normal) = (true, _ground.Normal(leg.Foot));
            leg.Load(_robot, _state.Position, _state.Velocity);
            (_state.Lead, _state.Other, Lead) = (_state.Other, _state.Lead, Lead.Other());
            Touchdowns++;
        }

        // A foot that has just lifted keeps its course, and cannot land again before the controller has seen it lift.
        _swing = SwingServo.Planted(0, _state.Other.Foot, _state.Position - (elapsed + early) * _state.Velocity, _state.Velocity) with { ExpectsContact = false };
        PhaseStart = now;
        return early;
    }

    private double GuardAfter(double elapsed, double h)
    {
        _state = _before;
        Flow(elapsed, h);
        return Guard();
    }

    /// <summary>One Runge-Kutta step within a phase, <paramref name="elapsed"/> into the tick.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Flow(double elapsed, double h)
    {
        ref var lead = ref _state.Lead;
        ref var other = ref _state.Other;
        var (p, v, half) = (_state.Position, _state.Velocity, 0.5 * h);
        var deflection = other.Rest - other.Length;
        var outside = _perMass * _pushes.Force - new Vec3(0, 0, Robot.Gravity);

        var a1 = outside + _perMass * (lead.Force * lead.Axis + other.Force * other.Axis);
        lead.Drive(half);
        other.Drive(half);
        var v2 = v + half * a1;
        var a2 = outside + Thrust(p + half * v, v2);
        var v3 = v + half * a2;
        var a3 = outside + Thrust(p + half * v2, v3);
        lead.Drive(half);
        other.Drive(half);
        var v4 = v + h * a3;
        var a4 = outside + Thrust(p + h * v3, v4);
        _state.Position = p += h * (1.0 / 6) * (v + 2 * (v2 + v3) + v4);
        _state.Velocity = v += h * (1.0 / 6) * (a1 + 2 * (a2 + a3) + a4);

        lead.Load(_robot, p, v);
        if (other.Contact)
        {
            other.Load(_robot, p, v);
            return;
        }

        // Without load, the deflection s = L - r decays as s' = -(K / D) s.
        if (h != _decay.Step)
        {
            _decay = (h, Math.Exp(-_robot.Stiffness / _robot.Damping * h));
        }

        var aim = _swing.Aim + (elapsed + h) * _swing.AimRate;
        var reach = aim.Length;
        other.Axis = reach > 1e-9 ? -1 / reach * aim : other.Axis;
        other.Length = other.Rest - deflection * _decay.Factor;
        other.Foot = p - other.Length * other.Axis;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vec3 Thrust(Vec3 position, Vec3 velocity) =>
        _state.Other.Contact ? Thrust(_state.Lead, position, velocity) + Thrust(_state.Other, position, velocity) : Thrust(_state.Lead, position, velocity);

    /// <summary>F n / m, arranged so that the square root and the division run side by side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vec3 Thrust(in PlantLeg leg, Vec3 position, Vec3 velocity)
    {
        var line = position - leg.Foot;
        var square = line.Dot(line);
        var perLength = ((_robot.Stiffness * leg.Rest + _robot.Damping * leg.RestRate) * Math.Sqrt(square) - _robot.Damping * line.Dot(velocity)) * (1 / square);
        return (perLength - _robot.Stiffness) * (_perMass * line);
    }
}
