using System.Diagnostics;

namespace Slipwalk.Benchmarks;

/// <summary>
/// The readings of one walk on onboard sensors, on which the whole tick is timed, estimator included.
/// </summary>
internal sealed class OnboardTicks
{
    private readonly Briefing _briefing;
    private readonly List<Kept> _readings = [];

    public OnboardTicks(Scenario scenario)
    {
        var onboard = scenario with { Sensors = new() { Kind = SensorKind.Onboard }, StopOn = [] };
        using var simulation = new Simulation(onboard, record: false);
        _briefing = simulation.Briefing;
        var controller = OnboardController.Create(_briefing);
        for (var seen = simulation.Reading; !simulation.Done; seen = simulation.Step(controller.Update(seen)))
        {
            _readings.Add(new(seen));
        }

        Times = new double[_readings.Count];
    }

    /// <summary>Each tick's least time, µs.</summary>
    public double[] Times { get; }

    /// <summary>Lowers each of those to that of a new controller. Returns the bytes that it allocated.</summary>
    public long Replay(bool isFirst)
    {
        var controller = OnboardController.Create(_briefing);
        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var i = 0; i < Times.Length; i++)
        {
            var reading = _readings[i].Reading;
            var start = Stopwatch.GetTimestamp();
            controller.Update(reading);
            var taken = 1e6 * (Stopwatch.GetTimestamp() - start) / Stopwatch.Frequency;
            Times[i] = isFirst ? taken : Math.Min(Times[i], taken);
        }

        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    /// <summary>A copy of a reading.</summary>
    private sealed class Kept(in Reading seen)
    {
        private readonly (double Time, Vec3 Gyro, Vec3 Accel) _values = (seen.Time, seen.Gyro, seen.Accel);
        private readonly double[] _orientation = [.. seen.Orientation];
        private readonly double[] _position = [.. seen.Position];
        private readonly double[] _velocity = [.. seen.Velocity];
        private readonly double[] _torque = [.. seen.Torque];

        public Reading Reading => new()
        {
            Time = _values.Time,
            Orientation = _orientation,
            Gyro = _values.Gyro,
            Accel = _values.Accel,
            Position = _position,
            Velocity = _velocity,
            Torque = _torque,
        };
    }
}
