namespace Slipwalk.Cli;

/// <summary>What the H-LIP adds to a phase portrait.</summary>
/// <param name="Orbits">The single supports of its periodic walks.</param>
/// <param name="Lines">The orbital lines, on which they begin and end.</param>
internal sealed record HlipFigure(HlipState[][] Orbits, HlipFigure.OrbitalLine[] Lines)
{
    private const int Chords = 40;
    private const int SpeedsMax = 6;

    /// <summary>The period-1 orbits of the speeds that a scenario commands.</summary>
    public static HlipFigure Forward(Scenario scenario)
    {
        var model = new Hlip(scenario.Gait);
        var speeds = Commanded(scenario.Gait.MeanSpeed(), scenario.Commands.Select(change => change.Speed));
        return new([.. speeds.Select(speed => Arc(model, scenario.Gait, model.Period1(speed)))], [new(model.Sigma1, 0), new(-model.Sigma1, 0)]);
    }

    /// <summary>The period-2 orbits of its sideways speeds.</summary>
    public static HlipFigure Lateral(Scenario scenario)
    {
        var (gait, model) = (scenario.Gait, new Hlip(scenario.Gait));
        var speeds = Commanded(gait.LateralSpeed, scenario.Commands.Select(change => change.LateralSpeed));
        return new(
            [.. speeds.SelectMany(speed => (HlipState[][])[Arc(model, gait, model.Period2(speed, gait.StepWidth)), Arc(model, gait, model.Period2(speed, -gait.StepWidth))])],
            [
                .. speeds.Select(speed => model.Period2(speed, 0).State)
                    .Select(state => state.Velocity - model.Sigma2 * state.Position)
                    .SelectMany(offset => (OrbitalLine[])[new(model.Sigma2, offset), new(-model.Sigma2, offset)]),
            ]);
    }

    private static double[] Commanded(double first, IEnumerable<double?> later) => [.. later.OfType<double>().Prepend(first).Distinct().Take(SpeedsMax)];

    // p'' = λ² p, followed backwards from the pre-impact state.
    private static HlipState[] Arc(Hlip model, Gait gait, HlipOrbit orbit)
    {
        var ((p, v), lambda) = (orbit.State, model.Lambda);
        return
        [
            .. Enumerable.Range(0, Chords + 1).Select(i => lambda * gait.SingleSupportDuration * i / Chords)
                .Select(angle => new HlipState(p * Math.Cosh(angle) - v / lambda * Math.Sinh(angle), v * Math.Cosh(angle) - p * lambda * Math.Sinh(angle))),
        ];
    }

    /// <summary>v = slope p + offset.</summary>
    internal sealed record OrbitalLine(double Slope, double Offset);
}
