namespace Slipwalk.Pages;

/// <summary>What the H-LIP adds to a phase portrait.</summary>
/// <param name="Orbits">The single supports of its periodic walks.</param>
/// <param name="Lines">The orbital lines, on which they begin and end.</param>
internal sealed record HlipFigure(List<HlipState[]> Orbits, List<HlipFigure.OrbitalLine> Lines)
{
    /// <summary>The straight pieces of an orbit: enough to look smooth.</summary>
    private const int Chords = 40;

    /// <summary>The speeds that get an orbit. More would hide the walk's own curve.</summary>
    private const int SpeedsMax = 6;

    /// <summary>The period-1 orbits of the speeds that a scenario commands.</summary>
    public static HlipFigure Forward(Scenario scenario)
    {
        var gait = scenario.Gait;
        var model = new Hlip(gait);
        var speeds = Commanded(gait.MeanSpeed(), scenario.Commands.Select(change => change.Speed));
        var orbits = speeds.Select(speed => Arc(model, gait, model.Period1(speed)));
        return new([.. orbits], [new(model.Sigma1, 0), new(-model.Sigma1, 0)]);
    }

    /// <summary>The period-2 orbits of its sideways speeds.</summary>
    public static HlipFigure Lateral(Scenario scenario)
    {
        var gait = scenario.Gait;
        var model = new Hlip(gait);
        var figure = new HlipFigure([], []);
        foreach (var speed in Commanded(gait.LateralSpeed, scenario.Commands.Select(change => change.LateralSpeed)))
        {
            figure.Orbits.Add(Arc(model, gait, model.Period2(speed, gait.StepWidth)));
            figure.Orbits.Add(Arc(model, gait, model.Period2(speed, -gait.StepWidth)));

            var state = model.Period2(speed, 0).State;
            var offset = state.Velocity - model.Sigma2 * state.Position;
            figure.Lines.Add(new(model.Sigma2, offset));
            figure.Lines.Add(new(-model.Sigma2, offset));
        }

        return figure;
    }

    private static IEnumerable<double> Commanded(double first, IEnumerable<double?> later) =>
        later.OfType<double>().Prepend(first).Distinct().Take(SpeedsMax);

    // p'' = λ² p, followed backwards from the pre-impact state.
    private static HlipState[] Arc(Hlip model, Gait gait, HlipOrbit orbit)
    {
        var (p, v) = orbit.State;
        var lambda = model.Lambda;
        var arc = new HlipState[Chords + 1];
        for (var i = 0; i <= Chords; i++)
        {
            var angle = lambda * gait.SingleSupportDuration * i / Chords;
            var cosh = Math.Cosh(angle);
            var sinh = Math.Sinh(angle);
            arc[i] = new(p * cosh - v / lambda * sinh, v * cosh - p * lambda * sinh);
        }

        return arc;
    }

    /// <summary>v = slope p + offset.</summary>
    internal sealed record OrbitalLine(double Slope, double Offset);
}
