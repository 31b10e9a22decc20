using System.Diagnostics;

namespace Slipwalk.Benchmarks;

/// <summary>A robot's walk, with a stopwatch around its simulator and one around its controller.</summary>
internal sealed class TimedWalk : Simulator, IRobotPlant, IRobotController
{
    private readonly Simulator? _simulator;
    private readonly Stopwatch _simulating = new();
    private readonly Stopwatch _controlling = new();
    private IRobotPlant _plant = null!;
    private IRobotController _controller = null!;
    private double _squares;
    private long _ticks;

    /// <summary>Walks a scenario in a simulator, or in the built-in one.</summary>
    public TimedWalk(Scenario scenario, Simulator? simulator)
    {
        _simulator = simulator;
        var walk = Walk.OfRobot(scenario with { Simulator = this }, observer: null, briefing =>
        {
            _controller = RobotController.Create(briefing);
            return this;
        });
        var whole = Stopwatch.StartNew();
        Summary = walk.Run();
        Tick = _simulating.Elapsed.TotalMicroseconds / _ticks;
        Rest = (whole.Elapsed - _simulating.Elapsed - _controlling.Elapsed).TotalMicroseconds / _ticks;
    }

    public WalkSummary Summary { get; }

    /// <summary>The simulator's mean time for a tick, µs.</summary>
    public double Tick { get; }

    /// <summary>That of the referee and the walk loop, µs.</summary>
    public double Rest { get; }

    /// <summary>The root mean square over all motors and ticks, N m.</summary>
    public double Torque => Math.Sqrt(_squares / _ticks);

    public ReadOnlySpan<double> Positions => _plant.Positions;

    public ReadOnlySpan<double> Velocities => _plant.Velocities;

    public void Advance(ReadOnlySpan<double> torques, Vec3 push)
    {
        _simulating.Start();
        _plant.Advance(torques, push);
        _simulating.Stop();
        _ticks++;
        foreach (var torque in torques)
        {
            _squares += torque * torque / torques.Length;
        }
    }

    public RobotCommand Update(scoped in RobotState state)
    {
        _controlling.Start();
        var command = _controller.Update(state);
        _controlling.Stop();
        return command;
    }

    public void Adopt(in Chart chart) => _controller.Adopt(chart);

    public void Dispose() => _plant.Dispose();

    internal override IRobotPlant Open(PlantSetup setup)
    {
        _plant = _simulator?.Open(setup) ?? new BuiltInPlant(setup);
        return this;
    }
}
