using BenchmarkDotNet.Attributes;

namespace Slipwalk.Benchmarks;

/// <summary>The time of one QP, control tick and simulated tick, each averaged over a whole walk.</summary>
[MemoryDiagnoser]
public class TickBenchmarks : IDisposable
{
    private readonly Scenario _paper = Workload.Rough(ControllerKind.Paper);
    private readonly Scenario _robust = Workload.Rough(ControllerKind.Robust);
    private readonly Scenario _paperGrid = Workload.RoughGrid(ControllerKind.Paper);
    private readonly Scenario _robustGrid = Workload.RoughGrid(ControllerKind.Robust);
    private readonly Observation[] _paperSeen;
    private readonly Observation[] _robustSeen;
    private readonly BbfQp[] _programs;
    private readonly Daqp? _daqp = DaqpLibrary.Path is { } path ? new(path) : null;

    public TickBenchmarks()
    {
        (_paperSeen, _programs) = Workload.Record(_paper);
        _robustSeen = Workload.Record(_robust).Observations;
    }

    /// <summary>
    /// The largest difference between DAQP's inputs and ours over the recorded QPs; NaN if DAQP fails on one.
    /// </summary>
    internal double PeerDifference => _programs
        .SelectMany(qp => new[] { _daqp!.SolveOnce(qp), _daqp.SolveAgain(qp) }.Select(peer => Math.Abs(peer.Lead - qp.Solve().Lead) + Math.Abs(peer.Trail - qp.Solve().Trail)))
        .Aggregate(Math.Max);

    [Benchmark(OperationsPerInvoke = Workload.Ticks)]
    public double Qp()
    {
        double sum = 0;
        foreach (ref readonly var qp in _programs.AsSpan())
        {
            var solution = qp.Solve();
            sum += solution.Lead + solution.Trail;
        }

        return sum;
    }

    [Benchmark(OperationsPerInvoke = Workload.Ticks)]
    public double DaqpOneCall() => SolveWithPeer(reuse: false);

    [Benchmark(OperationsPerInvoke = Workload.Ticks)]
    public double DaqpReused() => SolveWithPeer(reuse: true);

    [Benchmark(OperationsPerInvoke = Workload.Ticks)]
    public double PaperControlTick() => Replay(_paper, _paperSeen);

    [Benchmark(OperationsPerInvoke = Workload.Ticks)]
    public double RobustControlTick() => Replay(_robust, _robustSeen);

    [Benchmark(OperationsPerInvoke = Workload.Ticks, Baseline = true)]
    public WalkSummary PaperSimulatedTick() => new Walk(_paper).Run();

    [Benchmark(OperationsPerInvoke = Workload.Ticks)]
    public WalkSummary RobustSimulatedTick() => new Walk(_robust).Run();

    [Benchmark(OperationsPerInvoke = Workload.Ticks)]
    public WalkSummary PaperGridTick() => new Walk(_paperGrid).Run();

    [Benchmark(OperationsPerInvoke = Workload.Ticks)]
    public WalkSummary RobustGridTick() => new Walk(_robustGrid).Run();

    /// <summary>A walk's set-up, spread over its ticks so that its ratio is its share of the walk.</summary>
    [Benchmark(OperationsPerInvoke = Workload.Ticks)]
    public Walk SetUp() => new(_robust with { Seed = 2 });

    public void Dispose()
    {
        _daqp?.Dispose();
        GC.SuppressFinalize(this);
    }

    private static double Replay(Scenario scenario, Observation[] observations)
    {
        var controller = Controller.Create(scenario.Briefing());
        double sum = 0;
        foreach (ref readonly var observation in observations.AsSpan())
        {
            sum += controller.Update(observation).Left.Input;
        }

        return sum;
    }

    private double SolveWithPeer(bool reuse)
    {
        double sum = 0;
        foreach (ref readonly var qp in _programs.AsSpan())
        {
            var (lead, trail) = reuse ? _daqp!.SolveAgain(qp) : _daqp!.SolveOnce(qp);
            sum += lead + trail;
        }

        return sum;
    }
}
