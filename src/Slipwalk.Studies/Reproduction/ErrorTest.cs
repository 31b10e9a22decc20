namespace Slipwalk.Studies;

/// <summary>
/// The invariant set of one of the paper's figures, and the walks that test it. None of them had a part in fitting it.
/// </summary>
internal sealed record ErrorTest(InvariantSet Sets, Trial[] Tested)
{
    public IEnumerable<HlipState> Errors => Tested.SelectMany(trial => trial.Errors);

    public double ShareInside =>
        Errors.Select(error => Sets.Contains(error) ? 1.0 : 0).DefaultIfEmpty(double.NaN).Average();
}
