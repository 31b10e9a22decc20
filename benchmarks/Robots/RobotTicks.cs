using System.Diagnostics;

namespace Slipwalk.Benchmarks;

/// <summary>
/// Times a robot's whole control tick on the states of a recorded walk, beside DAQP on the textbook QP of the same
/// ticks. Each tick counts with its least time over several replays, which leaves out the operating system's pauses.
/// </summary>
internal static class RobotTicks
{
    private const int WarmUps = 15;
    private const int Replays = 7;

    /// <summary>DAQP gets every so many ticks, since their QPs are all kept in memory.</summary>
    private const int PeerEvery = 20;

    public static int Print(string folder)
    {
        var robots = RobotFolder.Read(folder);
        var daqp = DaqpLibrary.Path is { } path ? new DaqpLibrary(path) : null;
        Console.WriteLine(daqp is null ? "DAQP_LIBRARY is not set, so the comparison with DAQP is left out." : "");
        Console.WriteLine(
            "| Robot | Ground | Tick, µs | 99.9% / median | Onboard tick, µs | Its longest "
                + "| DAQP in one call | Tick / that | Onboard / that | DAQP reused | Bytes |");
        Console.WriteLine("| --- | --- | --- | --- | --- | --- | --- | --- | --- | --- | --- |");
        foreach (var (file, model) in robots)
        {
            var level = new Scenario { Robot = new() { Model = model }, Duration = 10 };
            var trial = new RobotTrial(model, Feats.For(level.Briefing().Gait.Height), seed: 1);
            var stairs = RobotTrial.Rough["Stairs"](trial).Scenario with { Duration = level.Duration };
            Console.WriteLine($"| {Path.GetRelativePath(folder, file)} | Level | {Measure(level, daqp)} |");
            Console.WriteLine($"| | Stairs | {Measure(stairs, daqp)} |");
        }

        return robots.Count == 0 ? 2 : 0;
    }

    private static string Measure(Scenario scenario, DaqpLibrary? daqp)
    {
        var (tape, onboard) = (new Tape(scenario), new OnboardTicks(scenario));
        var ours = new double[tape.Ticks.Count];
        var (once, again) = (new double[tape.Programs.Count], new double[tape.Programs.Count]);
        var timers = daqp is null
            ? []
            : tape.Programs.DistinctBy(qp => qp.Size).ToDictionary(qp => qp.Size, qp => new DaqpTimer(daqp, qp));

        // A tick that allocates does so in every replay. A background collection adds to the count of a few.
        var bytes = long.MaxValue;
        for (var replay = -WarmUps; replay < Replays; replay++)
        {
            var isFirst = replay <= 0;
            bytes = Math.Min(bytes, tape.Replay(ours, isFirst) + onboard.Replay(isFirst));
            for (var i = 0; i < once.Length && daqp is not null && replay >= 0; i++)
            {
                var times = timers[tape.Programs[i].Size].Time(tape.Programs[i]);
                once[i] = isFirst ? times.Once : Math.Min(once[i], times.Once);
                again[i] = isFirst ? times.Again : Math.Min(again[i], times.Again);
            }
        }

        timers.Values.ToList().ForEach(timer => timer.Dispose());
        Array.Sort(ours);
        var spread = ours[(int)(0.999 * ours.Length)] / ours[ours.Length / 2];
        var (told, own) = (ours.Average(), onboard.Times.Average());
        var peer = daqp is null
            ? " | | | "
            : $"{once.Average():0} | {told / once.Average():0.00} | {own / once.Average():0.00} | {again.Average():0}";
        return $"{told:0.0} | {spread:0.0} | {own:0.0} | {onboard.Times.Max():0} | {peer} | {bytes}";
    }

    /// <summary>The states of one walk, and the textbook QPs of some.</summary>
    private sealed class Tape : IJointController
    {
        private readonly Briefing _briefing;
        private readonly Biped _biped;
        private readonly RobotController _controller;

        public Tape(Scenario scenario)
        {
            _briefing = scenario.Briefing();
            _biped = Biped.Of(scenario.Robot, scenario.Gait);
            _controller = RobotController.Create(_briefing);
            Walk.OfRobot(scenario, observer: null, _ => this).Run();
        }

        public List<(double Time, double[] Q, double[] V, bool Left, bool Right)> Ticks { get; } = [];

        public List<TextbookQp> Programs { get; } = [];

        public JointCommand Update(scoped in Reading reading)
        {
            var state = reading.State;
            var (q, v) = (state.Positions.ToArray(), state.Velocities.ToArray());
            Ticks.Add((state.Time, q, v, state.LeftContact, state.RightContact));
            var command = _controller.Update(state);
            if (Ticks.Count % PeerEvery == 0)
            {
                Programs.Add(new(_biped, q, v, _controller.Chain.Planner.Plan));
            }

            return JointCommand.Of(command);
        }

        public void UpdateMap(Map map) => throw new NotSupportedException("The recorded walks have one map.");

        /// <summary>
        /// Lowers each tick's time to that of a new controller, µs. Returns the bytes that it allocated.
        /// </summary>
        public long Replay(double[] times, bool isFirst)
        {
            var controller = RobotController.Create(_briefing);
            var before = GC.GetAllocatedBytesForCurrentThread();
            for (var i = 0; i < times.Length; i++)
            {
                var (time, q, v, left, right) = Ticks[i];
                var start = Stopwatch.GetTimestamp();
                controller.Update(
                    new() { Time = time, Positions = q, Velocities = v, LeftContact = left, RightContact = right });
                var taken = 1e6 * (Stopwatch.GetTimestamp() - start) / Stopwatch.Frequency;
                times[i] = isFirst ? taken : Math.Min(times[i], taken);
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }
}
