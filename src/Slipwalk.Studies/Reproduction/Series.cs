namespace Slipwalk.Studies;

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

    /// <summary>The walk of its first seed.</summary>
    public Scenario Scenario => Trials[0].Experiment.Scenario;

    /// <summary>v*, m/s.</summary>
    public double Commanded => Scenario.Gait.PreimpactSpeed!.Value;

    /// <summary>The mean speed just before touchdown, m/s.</summary>
    public double Speed => Trials.Average(trial => trial.Speeds.Average());

    public double SpeedOffset => Speed / Commanded - 1;

    public double Oscillation => Trials.Average(trial => trial.Oscillation());

    public double CleanShare => Trials.Average(trial => trial.Summary.Clean ? 1.0 : 0);

    public double CrossedShare => Trials.Average(trial => trial.Crossed ? 1.0 : 0);
}
