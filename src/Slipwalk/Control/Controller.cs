namespace Slipwalk;

/// <summary>
/// One of the built-in controllers. It keeps state, so it serves one walk on one thread, and its
/// <see cref="Update"/> allocates nothing and never throws.
/// </summary>
public abstract class Controller : IController
{
    private const double PlausibleSize = 1e10;

    private readonly Robot _robot;
    private readonly Gait _gait;
    private double _origin = double.NaN;
    private double _phaseStart;
    private bool _expectsContact;

    private protected Controller(Briefing briefing) => (_robot, _gait, Navigator) = (briefing.Robot, briefing.Gait, new Navigator(briefing));

    /// <summary>What changed between the last observation and this one.</summary>
    private protected enum Transition
    {
        None,
        Start,
        Touchdown,
        LiftOff,
    }

    private protected Navigator Navigator { get; }

    /// <summary>The leg that landed last, which stays down.</summary>
    private protected Side Lead { get; private set; }

    private protected bool IsDouble { get; private set; }

    /// <summary>Seconds since the first observation.</summary>
    private protected double Time { get; private set; }

    /// <summary>Seconds since this phase began.</summary>
    private protected double PhaseTime => Time - _phaseStart;

    /// <summary>Makes the controller that a briefing names.</summary>
    /// <exception cref="SettingException">A setting is out of range.</exception>
    public static Controller Create(Briefing briefing)
    {
        Require.Present("briefing", briefing).Validate();
        briefing = briefing with { Controller = briefing.Controller.WithDefaults() };
        return briefing.Controller.Kind == ControllerKind.Paper ? new PaperController(briefing) : new RobustController(briefing);
    }

    /// <summary>Changes the commanded motion from the next tick on.</summary>
    /// <exception cref="SettingException">A value is out of range.</exception>
    public void Steer(Steering change)
    {
        Require.Present("command", change).Validate("command", _gait);
        Navigator.Steer(change);
    }

    /// <summary>
    /// Answers one observation. The first one begins single support on the leg in contact, or on the left if both
    /// or neither are.
    /// </summary>
    public Command Update(in Observation observation)
    {
        ref readonly var left = ref observation.LeftLeg;
        ref readonly var right = ref observation.RightLeg;
        if (!(Math.Abs(observation.Time) + observation.Velocity.Size + Size(left) + Size(right) < PlausibleSize
            && (observation.Position - left.Foot).Size is > 1e-6 and < 1e3
            && (observation.Position - right.Foot).Size is > 1e-6 and < 1e3))
        {
            return new() { Status = ControlStatus.BadObservation };
        }

        var transition = Advance(observation);
        Navigator.Advance(Time, observation.Position);

        var decision = new Decision { Status = Navigator.Arrived ? ControlStatus.Arrived : ControlStatus.None };
        var leftLeads = Lead == Side.Left;
        Decide(transition, observation.Position.Copy(), observation.Velocity.Copy(), in leftLeads ? ref left : ref right, in leftLeads ? ref right : ref left, ref decision);
        if (!double.IsFinite(decision.Lead.Input + decision.Other.Input + decision.Other.Aim.Size + decision.Other.AimRate.Size + decision.HeightReference))
        {
            return new() { Status = ControlStatus.BadObservation };
        }

        _expectsContact = decision.Other.ExpectsContact;
        return new()
        {
            Left = (leftLeads ? ref decision.Lead : ref decision.Other).Copy(),
            Right = (leftLeads ? ref decision.Other : ref decision.Lead).Copy(),
            Status = decision.Status,
            HeightReference = decision.HeightReference,
            TubeLow = decision.TubeLow,
            TubeHigh = decision.TubeHigh,
        };
    }

    /// <summary>Works out one tick. The other leg is the trailing one in double support, and swings otherwise.</summary>
    private protected abstract void Decide(Transition transition, in Vec3 position, in Vec3 velocity, in LegState lead, in LegState other, ref Decision decision);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Size(in LegState leg) => leg.Foot.Size + Math.Abs(leg.RestLength) + Math.Abs(leg.RestRate);

    // Phases only move forwards, so a foot that bounces on landing or drags after lifting does not undo a step.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Transition Advance(in Observation observation)
    {
        if (double.IsNaN(_origin))
        {
            (_origin, Lead) = (observation.Time, observation.RightLeg.Contact && !observation.LeftLeg.Contact ? Side.Right : Side.Left);
            return Transition.Start;
        }

        Time = double.MaxNative(Time, observation.Time - _origin);
        ref readonly var other = ref Lead == Side.Left ? ref observation.RightLeg : ref observation.LeftLeg;
        if (IsDouble ? other.Contact || IsLoaded(observation, other) : !(other.Contact && _expectsContact))
        {
            return Transition.None;
        }

        (_phaseStart, IsDouble) = (Time, !IsDouble);
        Lead = IsDouble ? Lead.Other() : Lead;
        return IsDouble ? Transition.Touchdown : Transition.LiftOff;
    }

    // A leg whose spring still carries a good part of the weight has not lifted, whatever its contact switch says.
    private bool IsLoaded(in Observation observation, in LegState leg)
    {
        var model = default(StanceLeg);
        model.Measure(_robot, observation.Position, observation.Velocity, leg);
        return model.Force > 0.25 * _robot.Mass * Robot.Gravity;
    }
}
