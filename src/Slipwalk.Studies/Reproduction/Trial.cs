namespace Slipwalk.Studies;

/// <summary>An experiment that has been walked, with what the claims measure.</summary>
internal sealed class Trial : IWalkObserver
{
    /// <summary>As in a walk's summary, the start is over after this many touchdowns.</summary>
    private const int StartSteps = 5;

    private readonly List<StepRecord> _steps = [];

    public Trial(Experiment experiment, Func<Briefing, IController>? controller)
    {
        Experiment = experiment;
        Summary = new Walk(experiment.Scenario, this, controller).Run();
    }

    public Experiment Experiment { get; }

    public WalkSummary Summary { get; }

    public IReadOnlyList<StepRecord> Steps => _steps;

    /// <summary>Each step's error along the heading.</summary>
    public IEnumerable<HlipState> Errors => _steps.Select(step => step.Forward.Error);

    /// <summary>The furthest that the trailing leg's force was outside its tube, N.</summary>
    public double TubeExcess { get; private set; }

    /// <summary>Whether it passed its goal and never fell.</summary>
    public bool Crossed => Summary.Outcome == Outcome.Completed && Summary.End.X >= Experiment.Goal;

    /// <summary>The speeds just before touchdown once the start is over, m/s. One NaN if there are none.</summary>
    public IEnumerable<double> Speeds =>
        _steps.Skip(StartSteps).Select(step => step.Forward.State.Velocity).DefaultIfEmpty(double.NaN);

    /// <summary>Their standard deviation.</summary>
    public double Oscillation()
    {
        var mean = Speeds.Average();
        return Math.Sqrt(Speeds.Average(speed => (speed - mean) * (speed - mean)));
    }

    public void OnStep(in StepRecord record) => _steps.Add(record);

    public void OnTick(in TickRecord tick)
    {
        if (tick.State.Left.Contact && tick.State.Right.Contact)
        {
            var trailing = _steps[^1].Leg == Side.Left ? tick.RightForce : tick.LeftForce;
            var excess = Math.Max(tick.Command.TubeLow - trailing, trailing - tick.Command.TubeHigh);
            TubeExcess = Math.Max(TubeExcess, excess);
        }
    }
}
