namespace Slipwalk.Cli;

/// <summary>The invariant set of one of the paper's figures, and the walks that test it. None of them had a part in fitting it.</summary>
internal sealed record ErrorTest(InvariantSet Sets, Trial[] Tested)
{
    public IEnumerable<HlipState> Errors => Tested.SelectMany(trial => trial.Steps).Select(step => step.Forward.Error);

    public double ShareInside => Errors.Select(error => Sets.Contains(error) ? 1.0 : 0).DefaultIfEmpty(double.NaN).Average();
}

/// <summary>The walks of one experiment, over all its seeds.</summary>
internal sealed record Series(GroundKind Kind, string Label, Trial[] Trials)
{
    public string Name => Kind switch
    {
        GroundKind.Flat => $"flat, {Label}",
        GroundKind.Slope => $"slope, {Label}",
        GroundKind.Rough => $"rough, {Label}",
        _ => Label,
    };

    /// <summary>v*, m/s.</summary>
    public double Commanded => Trials[0].Experiment.Scenario.Gait.PreimpactSpeed!.Value;

    /// <summary>The mean speed just before touchdown, m/s.</summary>
    public double Speed => Trials.Average(trial => trial.Speeds.Average());

    public double SpeedOffset => Speed / Commanded - 1;

    public double Oscillation => Trials.Average(trial => trial.Oscillation());

    public double CleanShare => Trials.Average(trial => trial.Summary.Clean ? 1.0 : 0);
}

/// <summary>Every experiment of the paper's Results section, walked.</summary>
internal sealed class Reproduction
{
    /// <summary>Walks them on all cores.</summary>
    /// <param name="seeds">How many for each level of noise.</param>
    /// <param name="controller">Stands in for the paper's controller.</param>
    /// <param name="progress">Told the share that is done.</param>
    /// <param name="cancellation">Ends the work.</param>
    public Reproduction(int seeds, Func<Briefing, IController>? controller, Action<double> progress, CancellationToken cancellation)
    {
        (Experiment[] paper, Experiment[] others) = ([.. Experiment.OfThePaper(seeds)], [.. Experiment.ForFitting(seeds)]);
        var done = 0;
        (Seeds, Controller, Trials) = (seeds, controller, Run(paper));
        Series = [.. Trials.GroupBy(trial => (trial.Experiment.Kind, trial.Experiment.Label)).Select(group => new Series(group.Key.Kind, group.Key.Label, [.. group]))];

        var (fitting, model) = (Run(others), new Hlip(new Gait()));
        (FlatErrors, SlopeErrors) = (Test(GroundKind.Flat, GroundKind.Flat), Test(GroundKind.Slope, GroundKind.Slope));
        UnevenErrors = Test(GroundKind.Rough, GroundKind.Waves, GroundKind.Stairs, GroundKind.Rough);

        Trial[] Run(Experiment[] experiments)
        {
            var trials = new Trial[experiments.Length];
            Parallel.For(0, trials.Length, new() { CancellationToken = cancellation, MaxDegreeOfParallelism = Environment.ProcessorCount }, i =>
            {
                trials[i] = new(experiments[i], controller);
                progress((double)Interlocked.Increment(ref done) / (paper.Length + others.Length));
            });
            return trials;
        }

        ErrorTest Test(GroundKind fitted, params GroundKind[] tested)
        {
            var residuals = fitting.Where(trial => trial.Experiment.Kind == fitted).SelectMany(trial => trial.Steps).Select(step => step.Forward.Residual);
            return new(new(model, model.Gain(SteppingLaw.Deadbeat), residuals), [.. On(tested).SelectMany(series => series.Trials)]);
        }
    }

    public int Seeds { get; }

    public Func<Briefing, IController>? Controller { get; }

    public Trial[] Trials { get; }

    public Series[] Series { get; }

    public ErrorTest FlatErrors { get; }

    public ErrorTest SlopeErrors { get; }

    public ErrorTest UnevenErrors { get; }

    /// <summary>Flat ground at the speed of all the other experiments.</summary>
    public Series Level => On(GroundKind.Flat).Single(series => series.Commanded == Experiment.UsualSpeed);

    public IEnumerable<Series> On(params GroundKind[] kinds) => Series.Where(series => kinds.Contains(series.Kind));
}
