namespace Slipwalk;

/// <summary>
/// A robot's links and their touches with the true ground in one state: what both the built-in simulator and the
/// referee begin from. It allocates nothing once it is made.
/// </summary>
internal sealed class Situation
{
    private readonly Collider _collider;
    private readonly double _margin;
    private readonly double _lookahead;

    /// <param name="model">The robot.</param>
    /// <param name="ground">The true ground.</param>
    /// <param name="margin">A gap up to this counts as a touch, m.</param>
    /// <param name="lookahead">So does one that a shape could close in this time, s.</param>
    public Situation(RobotModel model, Ground ground, double margin, double lookahead = 0)
    {
        Dynamics = new(new(new(model)));
        _collider = new(Kinematics.Tree, ground);
        (_margin, _lookahead) = (margin, lookahead);
    }

    /// <summary>It has the links' own inertias and the bias, and no mass matrix.</summary>
    public Dynamics Dynamics { get; }

    public Kinematics Kinematics => Dynamics.Kinematics;

    public ReadOnlySpan<Touch> Touches => _collider.Found;

    /// <inheritdoc cref="Collider.Capacity"/>
    public int TouchesMax => _collider.Capacity;

    /// <summary>Works it out for a state.</summary>
    /// <param name="q">The positions.</param>
    /// <param name="v">The velocities.</param>
    /// <param name="forBias">Others for the Coriolis forces, if an integrator has better ones.</param>
    public void Update(ReadOnlySpan<double> q, ReadOnlySpan<double> v, ReadOnlySpan<double> forBias = default)
    {
        Kinematics.Place(q);
        Kinematics.Move(forBias.IsEmpty ? v : forBias);
        Dynamics.WeighLinks();
        Dynamics.FindBias();
        if (!forBias.IsEmpty)
        {
            Kinematics.Sum(v, Kinematics.Velocities);
        }

        _ = _collider.Find(Kinematics, _margin, _lookahead);
    }
}
