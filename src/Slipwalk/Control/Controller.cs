namespace Slipwalk;

/// <summary>
/// One of the built-in controllers. It keeps state, so it serves one walk on one thread, and its
/// <see cref="Update"/> allocates nothing and never throws.
/// </summary>
public sealed class Controller : IController
{
    private readonly Gait _gait;
    private readonly Navigator _navigator;
    private double _origin = double.NaN;
    private double _time;

    private Controller(Briefing briefing)
    {
        _gait = briefing.Gait;
        _navigator = new(briefing);
        Law = briefing.Controller.Kind == ControllerKind.Paper
            ? new PaperController(briefing, _navigator)
            : new RobustController(briefing, _navigator);
    }

    internal IControlLaw Law { get; }

    private static Command Refusal => new() { Status = ControlStatus.BadObservation };

    /// <summary>Makes the controller that a briefing names.</summary>
    /// <exception cref="SettingException">A setting is out of range.</exception>
    public static Controller Create(Briefing briefing)
    {
        Require.Present("briefing", briefing).Validate();
        return new(briefing with { Controller = briefing.Controller.WithDefaults() });
    }

    /// <summary>Changes the commanded motion from the next tick on.</summary>
    /// <exception cref="SettingException">A value is out of range.</exception>
    public void Steer(Steering change)
    {
        Require.Present("command", change).Validate("command", _gait);
        _navigator.Steer(change);
    }

    /// <summary>
    /// Answers one observation. The first one begins single support on the leg in contact, or on the left if both
    /// or neither are.
    /// </summary>
    public Command Update(in Observation observation)
    {
        if (!observation.IsPlausible)
        {
            return Refusal;
        }

        if (double.IsNaN(_origin))
        {
            _origin = observation.Time;
        }

        _time = double.MaxNative(_time, observation.Time - _origin);
        _navigator.Advance(_time, observation.Position);

        var decision = new Decision { Status = _navigator.Arrived ? ControlStatus.Arrived : ControlStatus.None };
        Law.Decide(_time, observation, ref decision);
        if (!decision.IsFinite)
        {
            return Refusal;
        }

        return decision.ToCommand();
    }
}
