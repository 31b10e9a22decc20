namespace Slipwalk;

/// <summary>
/// The steps of a robot's simulator, which need not divide the controller's tick. Each tick falls on the step that is
/// nearest to it, and has that step's time.
/// </summary>
internal sealed class PlantClock
{
    /// <summary>The shortest step, s: the tick of the fastest controller.</summary>
    public const double StepMin = 1e-5;

    /// <summary>The step unless one is given, s. It is that of the makers' own drives and simulators.</summary>
    private const double UsualStep = 0.001;

    /// <summary>A count within this share of a whole number is that number.</summary>
    private const double Rounding = 1e-9;

    private readonly double _stepsPerTick;
    private readonly double _rate;

    private PlantClock(double step, double controlRate)
    {
        var steps = 1 / (step * controlRate);
        _stepsPerTick = Math.Abs(steps - Math.Round(steps)) < Rounding * steps ? Math.Round(steps) : steps;
        _rate = _stepsPerTick * controlRate;
    }

    /// <summary>s.</summary>
    public double Step => 1 / _rate;

    /// <exception cref="SettingException">The step is longer than a tick.</exception>
    public static PlantClock Of(Scenario scenario, RobotModel model)
    {
        var needed = Math.Max(scenario.Simulator?.StepMax(model, scenario.Plant.Contact) ?? UsualStep, StepMin);
        var step = scenario.Plant.Step ?? Math.Min(Math.Min(UsualStep, needed), 1 / scenario.ControlRate);
        var clock = new PlantClock(step, scenario.ControlRate);
        Require.That(
            clock._stepsPerTick >= 1, "plant.step", "is longer than a tick: shorten it, or lower control_rate");
        return clock;
    }

    /// <summary>One that steps once a tick.</summary>
    public static PlantClock OfTicks(double controlRate) => new(1 / controlRate, controlRate);

    /// <summary>The number of steps that have been taken at a tick.</summary>
    public long StepsAt(long tick) => (long)(tick * _stepsPerTick + 0.5);

    /// <summary>The time after a number of steps, s.</summary>
    public double TimeOf(long steps) => steps / _rate;

    /// <summary>The fewest steps that last a time.</summary>
    public int StepsIn(double time) => (int)Math.Ceiling(time * _rate * (1 - Rounding));
}
