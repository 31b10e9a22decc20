namespace Slipwalk;

/// <summary>A figure that stands along z with its first foot towards y, and the soles that it stands on.</summary>
internal sealed class StandingFigure
{
    /// <param name="figure">The figure.</param>
    /// <param name="bodies">Its two feet.</param>
    public StandingFigure(FilePose figure, int[] bodies)
    {
        Figure = figure;
        Bodies = bodies;
        Links = Array.ConvertAll(bodies, body => figure.Tree.Bodies[body].Link);
        Chains = figure.Chains(Links[0], Links[1]);
        Finders = [new(figure, bodies[0], Chains.A), new(figure, bodies[1], Chains.B)];
        Soles = Array.ConvertAll(Finders, finder => finder.Find(given: null));
    }

    public FilePose Figure { get; }

    /// <summary>The feet's bodies.</summary>
    public int[] Bodies { get; }

    /// <summary>The feet's links.</summary>
    public int[] Links { get; }

    public (int[] A, int[] B) Chains { get; }

    public SoleFinder[] Finders { get; }

    /// <summary>The soles as the file's shapes make them.</summary>
    public SoleFit[] Soles { get; }

    /// <summary>The length and the width of the smaller sole together, m.</summary>
    public double SoleSize => Soles.Min(sole => sole.Length + sole.Width);

    /// <summary>The same figure, facing the other way.</summary>
    public StandingFigure TurnedRound() => new(Figure.Along(Mat3.Diagonal(new(-1, -1, 1))), [Bodies[1], Bodies[0]]);
}
