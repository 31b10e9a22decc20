namespace Slipwalk;

/// <summary>
/// The walker's true state. The leading leg landed last and is always down; the other trails or swings.
/// </summary>
internal struct PlantState
{
    public Vec3 Position;
    public Vec3 Velocity;
    public PlantLeg Lead;
    public PlantLeg Other;
}

/// <summary>
/// The aSLIP of Xiong and Ames (2021), section II: m P'' = Σ F n + m g + push. The mass is integrated by the classical
/// Runge-Kutta method and the rest lengths exactly. There is no flight: a leading leg that would lift pulls instead.
/// </summary>
internal sealed class SpringMassPlant
{
    /// <summary>Touchdown and lift-off are located to this, s.</summary>
    private const double EventTolerance = 1e-11;

    /// <summary>A trial time stays this far inside its bracket, s, so that the bracket always shrinks.</summary>
    private const double BracketInset = 0.4 * EventTolerance;

    /// <summary>
    /// Secant steps before bisection takes over. At a riser the guard jumps, and only bisection converges.
    /// </summary>
    private const int SecantSteps = 8;

    /// <summary>What is left of a tick below this is rounding, s.</summary>
    private const double TimeRounding = 1e-12;

    /// <summary>The longest step of the integrator, s.</summary>
    private const double StepMax = 1e-3;

    /// <summary>Its longest step as a share of the time constants of two legs' springs and dampers.</summary>
    private const double StepShare = 0.1;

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

    public SpringMassPlant(Robot robot, Ground ground, IReadOnlyList<Push> pushes, in Observation initial)
    {
        _robot = robot;
        _ground = ground;
        _pushes = new(pushes);
        _limit = new(-robot.InputMax, robot.InputMax);
        _perMass = 1 / robot.Mass;

        var fastestRate = Math.Max(Math.Sqrt(2 * robot.Stiffness * _perMass), 2 * robot.Damping * _perMass);
        _longestStep = Math.Min(StepMax, StepShare / fastestRate);

        Lead = initial.Left.Contact ? Side.Left : Side.Right;
        _state.Position = initial.Position;
        _state.Velocity = initial.Velocity;
        _state.Lead = Place(initial.Leg(Lead));
        _state.Other = Place(initial.Leg(Lead.Other()));
    }

    public ref readonly PlantState State => ref _state;

    public Side Lead { get; private set; }

    public int Touchdowns { get; private set; }

    public Touchdown LastTouchdown { get; private set; }

    /// <summary>How far below a riser's top the last touchdown met its face, m; 0 if it did not.</summary>
    public double FaceStrike { get; private set; }

    public double PhaseStart { get; private set; }

    public ref readonly PlantLeg Leg(Side side) => ref side == Lead ? ref _state.Lead : ref _state.Other;

    public Observation Observe(double time) => new()
    {
        Time = time,
        Position = _state.Position.Copy(),
        Velocity = _state.Velocity.Copy(),
        Left = Leg(Side.Left).State,
        Right = Leg(Side.Right).State,
    };

    public void Schedule(Push push) => _pushes.Add(push);

    public Vec3 PushAt(double time)
    {
        _pushes.Advance(time);
        return _pushes.Force;
    }

    /// <summary>Takes a command, cut to the actuators' limit, and holds it until the next.</summary>
    public void Hold(in Command command)
    {
        _state.Lead.Input = _limit.Clamp(command.Leg(Lead).Input);
        _swing = command.Leg(Lead.Other()).Copy();
        _state.Other.Input = _limit.Clamp(_swing.Input);
    }

    /// <summary>
    /// Moves on by one tick from <paramref name="time"/>, stopping at each event and each edge of a push.
    /// </summary>
    public void Advance(double time, double tick)
    {
        for (double elapsed = 0; tick - elapsed > TimeRounding;)
        {
            _pushes.Advance(time + elapsed);
            var untilPush = _pushes.NextEdge - (time + elapsed);
            var h = double.MinNative(double.MinNative(tick - elapsed, _longestStep), untilPush);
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
        var leg = new PlantLeg
        {
            Contact = state.Contact,
            Foot = state.Foot,
            Rest = state.RestLength,
            RestRate = state.RestRate,
            Normal = _ground.Normal(state.Foot),
        };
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
        if (clearance > 0)
        {
            return clearance;
        }

        var compression = leg.ForceIfPlanted(_robot, _state.Velocity) / _robot.Stiffness;
        return Math.Max(clearance, double.Epsilon - compression);
    }

    /// <summary>Stops at the event inside a step, and changes phase. Returns the time taken.</summary>
    private double Switch(double time, double elapsed, double h)
    {
        var (taken, footBeyond) = Locate(elapsed, h);
        GuardAfter(elapsed, taken);
        var now = time + elapsed + taken;
        if (_state.Other.Contact)
        {
            _state.Other.Contact = false;
            _state.Other.Force = 0;
        }
        else
        {
            FaceStrike = footBeyond is { } inside ? _ground.RiserStrike(_state.Other.Foot, inside) : 0;
            Land(now);
        }

        // A foot that has just lifted keeps its course, and cannot land again before the controller has seen it lift.
        var massAtTick = _state.Position - (elapsed + taken) * _state.Velocity;
        _swing = LegCommand.Planted(0, _state.Other.Foot, massAtTick, _state.Velocity) with { ExpectsContact = false };
        PhaseStart = now;
        return taken;
    }

    /// <summary>
    /// Finds the event by the Illinois method. Returns the last time before it, and the other foot just after it unless
    /// the step began beyond it.
    /// </summary>
    private (double Time, Vec3? FootBeyond) Locate(double elapsed, double h)
    {
        var footBeyond = _state.Other.Foot;
        var late = (Time: h, Guard: Guard());
        var early = (Time: 0.0, Guard: GuardAfter(elapsed, 0));
        bool? earlyMovedLast = null;
        for (var i = 0; early.Guard > 0 && late.Time - early.Time > EventTolerance; i++)
        {
            var share = i < SecantSteps ? early.Guard / (early.Guard - late.Guard) : 0.5;
            var guess = early.Time + share * (late.Time - early.Time);
            var t = Math.Clamp(guess, early.Time + BracketInset, late.Time - BracketInset);
            var guard = GuardAfter(elapsed, t);

            // An end that stays put twice running has its weight halved.
            if (guard > 0)
            {
                early = (t, guard);
                late.Guard /= earlyMovedLast == true ? 2 : 1;
            }
            else
            {
                late = (t, guard);
                early.Guard /= earlyMovedLast == false ? 2 : 1;
                footBeyond = _state.Other.Foot;
            }

            earlyMovedLast = guard > 0;
        }

        return (early.Time, early.Guard > 0 ? footBeyond : null);
    }

    private void Land(double now)
    {
        ref var leg = ref _state.Other;
        Lead = Lead.Other();
        LastTouchdown = new(Lead, now, PhaseStart, _state.Position, _state.Velocity, _state.Lead.Foot, leg.Foot);
        Touchdowns++;
        leg.Contact = true;
        leg.Normal = _ground.Normal(leg.Foot);
        leg.Load(_robot, _state.Position, _state.Velocity);
        (_state.Lead, _state.Other) = (_state.Other, _state.Lead);
    }

    private double GuardAfter(double elapsed, double h)
    {
        _state = _before;
        Flow(elapsed, h);
        return Guard();
    }

    /// <summary>One Runge-Kutta step within a phase, <paramref name="elapsed"/> into the tick.</summary>
    private void Flow(double elapsed, double h)
    {
        ref var lead = ref _state.Lead;
        ref var other = ref _state.Other;
        var (p, v) = (_state.Position, _state.Velocity);
        var half = 0.5 * h;
        var deflection = other.Rest - other.Length;
        var outside = _perMass * _pushes.Force - new Vec3(0, 0, Physics.Gravity);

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
        p += h * (1.0 / 6) * (v + 2 * (v2 + v3) + v4);
        v += h * (1.0 / 6) * (a1 + 2 * (a2 + a3) + a4);
        _state.Position = p;
        _state.Velocity = v;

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
        other.Axis = reach > Vec3.Tiny ? -1 / reach * aim : other.Axis;
        other.Length = other.Rest - deflection * _decay.Factor;
        other.Foot = p - other.Length * other.Axis;
    }

    private Vec3 Thrust(Vec3 position, Vec3 velocity)
    {
        var lead = Thrust(_state.Lead, position, velocity);
        return _state.Other.Contact ? lead + Thrust(_state.Other, position, velocity) : lead;
    }

    /// <summary>F n / m, arranged so that the square root and the division run side by side.</summary>
    private Vec3 Thrust(in PlantLeg leg, Vec3 position, Vec3 velocity)
    {
        var line = position - leg.Foot;
        var square = line.Dot(line);
        var drive = _robot.Stiffness * leg.Rest + _robot.Damping * leg.RestRate;
        var perLength = (drive * Math.Sqrt(square) - _robot.Damping * line.Dot(velocity)) * (1 / square);
        return (perLength - _robot.Stiffness) * (_perMass * line);
    }
}
