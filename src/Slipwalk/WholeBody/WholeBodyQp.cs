namespace Slipwalk;

/// <summary>
/// The whole-body QP of a tick. Its user names the contacts, adds the tasks and the contacts' limits, and solves it:
/// <code>
/// minimise Σ_tasks w² |acceleration - wanted|²    within the torques, the friction cones and the joints' ranges
/// </code>
/// </summary>
internal sealed class WholeBodyQp
{
    /// <summary>The most changes of the active set in a tick. It bounds the longest tick; most take none.</summary>
    private const int IterationsMax = 60;

    private readonly LegDynamics _legs;
    private readonly DryFriction _dryFriction;

    /// <param name="biped">The robot.</param>
    /// <param name="controlRate">Ticks a second.</param>
    /// <param name="legs">Its dynamics.</param>
    /// <param name="costsMax">The most rows that a tick's tasks add.</param>
    public WholeBodyQp(Biped biped, double controlRate, LegDynamics legs, int costsMax)
    {
        _legs = legs;
        _dryFriction = new(biped, legs);
        Formulation = new(legs);
        Program = new(Formulation.SizeMax, costsMax, QpLimits.RowsMax(legs));
        Solver = new(Program, IterationsMax);
        Limits = new(biped, controlRate, legs, Formulation, Program);
        Costs = new(biped, legs, Formulation, Program);
        Torques = new double[legs.Gearing.DriveDofs.Length];
        Accelerations = new double[Torques.Length];
    }

    public Formulation Formulation { get; }

    public QuadraticProgram Program { get; }

    public ActiveSetSolver Solver { get; }

    public QpLimits Limits { get; }

    public TaskRows Costs { get; }

    /// <summary>Each drive's torque. It may pass its limit, or not be finite, if the QP was not solved.</summary>
    public double[] Torques { get; }

    /// <summary>The acceleration that each drive's torque is meant to make.</summary>
    public double[] Accelerations { get; }

    /// <summary>
    /// Empties it once the contacts are filled in. The robot bears a weight that its model lacks, over its mass, m/s².
    /// </summary>
    public void Begin(double load)
    {
        Formulation.Eliminate(load);
        Program.Begin(Formulation.Size);
    }

    /// <summary>Adds the limits that every tick has: the torques', the joints' and the first contact's.</summary>
    public void AddLimits(ReadOnlySpan<double> q, ReadOnlySpan<double> v)
    {
        Limits.AddTorques(_dryFriction.Torques(Accelerations), v);
        Limits.AddJoints(q);
        Limits.AddLeadingContact();
    }

    /// <summary>Works out the torques.</summary>
    public ControlStatus Solve()
    {
        var solved = Solver.Solve(Program);
        var x = Solver.Solution;
        var legs = x.Slice(Formulation.FirstDrive, _legs.Gearing.LegDrives);
        for (var drive = 0; drive < Torques.Length; drive++)
        {
            var isLeg = drive < legs.Length;
            Torques[drive] = isLeg ? Limits.Torque(drive, x) : _legs.Bias[drive];
            Accelerations[drive] = isLeg ? legs[drive] : _legs.Accelerations[_legs.Gearing.DriveDofs[drive]];
        }

        _legs.AddCarrying(Formulation.BaseAcceleration(x), legs, Torques);
        var status = Limits.Report(Solver.Binding) | Limits.ReportUpperBody(Torques);
        return solved ? status : status | ControlStatus.Degraded;
    }
}
