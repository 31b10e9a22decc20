using System.Diagnostics;

namespace Slipwalk.Benchmarks;

/// <summary>A robot's walk through a <see cref="Simulation"/>, with a stopwatch around its steps.</summary>
internal sealed class TimedWalk
{
    public TimedWalk(Scenario scenario)
    {
        using var simulation = new Simulation(scenario, record: false);
        var controller = RobotController.Create(simulation.Briefing);
        var (stepping, ticks) = (new Stopwatch(), 0);
        for (; !simulation.Done; ticks++)
        {
            var command = JointCommand.Of(controller.Update(simulation.Reading.State));
            stepping.Start();
            simulation.Step(command);
            stepping.Stop();
        }

        Summary = simulation.Summary;
        Tick = stepping.Elapsed.TotalMicroseconds / ticks;
    }

    public WalkSummary Summary { get; }

    /// <summary>The mean time of a tick of the simulator, the drives, the sensors and the referee, µs.</summary>
    public double Tick { get; }

    /// <summary>The root mean square over all motors and steps, N m.</summary>
    public double Torque => Math.Sqrt(Summary.Motors.Average(motor => motor.RmsTorque * motor.RmsTorque));
}
