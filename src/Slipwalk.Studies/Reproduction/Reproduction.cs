using static Slipwalk.Studies.GroundKind;

namespace Slipwalk.Studies;

/// <summary>Every experiment of the paper's Results section, walked.</summary>
internal sealed class Reproduction
{
    /// <summary>Walks them on all cores.</summary>
    /// <param name="seeds">How many for each level of noise.</param>
    /// <param name="controller">Stands in for the paper's controller.</param>
    /// <param name="progress">Told the share that is done.</param>
    /// <param name="cancellation">Ends the work.</param>
    public Reproduction(
        int seeds, Func<Briefing, IController>? controller, Action<double> progress, CancellationToken cancellation)
    {
        Seeds = seeds;
        Controller = controller;

        Experiment[] paper = [.. Experiment.OfThePaper(seeds)];
        var trials = WalkAll([.. paper, .. Experiment.ForFitting(seeds)], progress, cancellation);
        Trials = trials[..paper.Length];
        Series =
        [
            .. Trials
                .GroupBy(trial => (trial.Experiment.Kind, trial.Experiment.Label))
                .Select(group => new Series(group.Key.Kind, group.Key.Label, [.. group])),
        ];

        var fitting = trials[paper.Length..].ToLookup(trial => trial.Experiment.Kind);
        FlatErrors = Test(fitting[Flat], On(Flat));
        SlopeErrors = Test(fitting[Slope], On(Slope));
        UnevenErrors = Test(fitting[Rough], On(Waves, Stairs, Rough));
    }

    public int Seeds { get; }

    public Func<Briefing, IController>? Controller { get; }

    public Trial[] Trials { get; }

    public Series[] Series { get; }

    public ErrorTest FlatErrors { get; }

    public ErrorTest SlopeErrors { get; }

    public ErrorTest UnevenErrors { get; }

    /// <summary>Flat ground at the speed of all the other experiments.</summary>
    public Series Level => On(Flat).Single(series => series.Commanded == Experiment.UsualSpeed);

    public IEnumerable<Series> On(params GroundKind[] kinds) => Series.Where(series => kinds.Contains(series.Kind));

    private static ErrorTest Test(IEnumerable<Trial> fitted, IEnumerable<Series> tested)
    {
        var model = new Hlip(new Gait());
        var residuals = fitted.SelectMany(trial => trial.Steps).Select(step => step.Forward.Residual);
        var sets = new InvariantSet(model, model.Gain(SteppingLaw.Deadbeat), residuals);
        return new(sets, [.. tested.SelectMany(series => series.Trials)]);
    }

    private Trial[] WalkAll(Experiment[] experiments, Action<double> progress, CancellationToken cancellation)
    {
        var trials = new Trial[experiments.Length];
        var done = 0;
        var options = new ParallelOptions
        {
            CancellationToken = cancellation,
            MaxDegreeOfParallelism = Environment.ProcessorCount,
        };
        Parallel.For(0, trials.Length, options, i =>
        {
            trials[i] = new(experiments[i], Controller);
            progress((double)Interlocked.Increment(ref done) / trials.Length);
        });
        return trials;
    }
}
