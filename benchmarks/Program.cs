using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Filters;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Slipwalk;
using Slipwalk.Benchmarks;

return args switch
{
    ["ticks"] => Ticks(),
    ["latency"] => Latency.Print(),
    ["scaling"] => Scaling.Print(),
    ["trials"] => Trials(),
    ["imperfect"] => Imperfect(ImperfectTrial.FirstSeed),
    ["imperfect", var seed] when int.TryParse(seed, out var first) => Imperfect(first),
    ["readers", var folder] => ReaderAgreement.Print(folder),
    ["simulators", var folder] => Simulators.Print(folder),
    ["level" or "level-onboard", var folder] => RobotTrials.PrintLevel(folder, Variant(args[0])),
    ["rough" or "rough-hard" or "rough-onboard", var folder, .. var rows] when rows.All(RobotTrial.Rough.ContainsKey) =>
        RobotTrials.PrintRough(folder, 20, rows, Variant(args[0])),
    ["rough" or "rough-hard" or "rough-onboard", var folder, var count, .. var rows]
        when int.TryParse(count, out var walks) && walks > 0 && rows.All(RobotTrial.Rough.ContainsKey) =>
        RobotTrials.PrintRough(folder, walks, rows, Variant(args[0])),
    ["onboard" or "onboard-mujoco" or "errands" or "errands-mujoco", var folder, var count]
        when int.TryParse(count, out var walks) && walks > 0 =>
        OnboardTrials.Print(
            folder, walks, areErrands: args[0] is "errands" or "errands-mujoco", inMujoco: args[0].Contains('-')),
    ["supervisor" or "supervisor-mujoco", var folder, var count] when int.TryParse(count, out var walks) && walks > 0 =>
        SupervisorTrials.Print(folder, walks, inMujoco: args[0].Contains('-')),
    ["tasks" or "tasks-mujoco", var folder, var count] when int.TryParse(count, out var walks) && walks > 0 =>
        TaskTrials.Print(folder, walks, inMujoco: args[0].Contains('-')),
    ["wire", var tool, var scenario, var time] when int.TryParse(time, out var seconds) =>
        WireLatency.Print(tool, scenario, seconds),
    ["tune", var folder, var count, var seed]
        when int.TryParse(count, out var rounds) && int.TryParse(seed, out var first) =>
        Tune(folder, first, tuner => tuner.Search(rounds)),
    ["notice", var folder] => Tune(folder, firstSeed: 0, tuner => tuner.Notice()),
    ["robot-ticks", var folder] => RobotTicks.Print(folder),
    ["routes", var scenario, var count] when int.TryParse(count, out var walks) && walks is > 0 and <= 100_000 =>
        RouteBenchmarks.PrintTrials(scenario, walks),
    ["route-times"] => RouteBenchmarks.PrintTimes(),
    _ => Usage(),
};

static int Ticks()
{
    if (DaqpLibrary.Path is not { } peer)
    {
        Console.WriteLine("DAQP_LIBRARY is not set, so the comparison with DAQP is left out.");
    }
    else if (!File.Exists(peer))
    {
        Console.Error.WriteLine($"DAQP_LIBRARY names {peer}, which does not exist.");
        return 2;
    }
    else
    {
        using var benchmarks = new TickBenchmarks();
        var difference = benchmarks.PeerDifference;
        Console.WriteLine(
            $"On {Workload.Ticks} recorded QPs, DAQP's inputs and ours differ by at most {difference:0.0e0} m/s².");
        if (!(difference < 1e-6))
        {
            return 1;
        }
    }

    var config = DefaultConfig.Instance
        .AddJob(Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithMaxIterationCount(20))
        .WithArtifactsPath("artifacts/benchmarks")
        .AddFilter(new SimpleFilter(benchmark => DaqpLibrary.Path is not null
            || !benchmark.Descriptor.WorkloadMethod.Name.StartsWith("Daqp", StringComparison.Ordinal)));
    return BenchmarkRunner.Run<TickBenchmarks>(config).HasCriticalValidationErrors ? 1 : 0;
}

static int Trials()
{
    const int Walks = 1000;
    var misses = 0;
    Console.WriteLine($"| Case | Target | Passed, of {Walks:N0} |\n| --- | --- | --- |");
    foreach (var trial in RobustTrial.All)
    {
        var passed = trial.Passes(Walks).Count(passes => passes);
        misses += passed < trial.Target * Walks ? 1 : 0;
        Console.WriteLine($"| {trial.Name} | {100 * trial.Target:0}% | {passed:N0} |");
    }

    return misses == 0 ? 0 : 1;
}

static int Imperfect(int firstSeed)
{
    const int Walks = 1000;
    var misses = 0;
    List<string> failures = [];
    Console.WriteLine($"| Imperfection | Target | Whole map, of {Walks:N0} | Live map |\n| --- | --- | --- | --- |");
    foreach (var trial in ImperfectTrial.All)
    {
        var whole = trial.Failures(firstSeed, Walks, liveMap: false);
        var live = trial.Failures(firstSeed, Walks, liveMap: true);
        misses += Walks - Math.Max(whole.Count, live.Count) < trial.Target * Walks ? 1 : 0;
        failures.AddRange(whole.Union(live).Select(failure => $"{trial.Name}. {failure}"));
        var passed = $"{Walks - whole.Count:N0} | {Walks - live.Count:N0}";
        Console.WriteLine($"| {trial.Name} | {100 * trial.Target:0}% | {passed} |");
    }

    Console.WriteLine();
    failures.ForEach(Console.WriteLine);
    return misses == 0 ? 0 : 1;
}

static Func<Attempt, Attempt> Variant(string command) => command.Split('-')[^1] switch
{
    "hard" => attempt => attempt.With(ContactModel.Hard),
    "onboard" => attempt => attempt.Onboard(delay: command == "level-onboard" ? 0.008 : 0),
    _ => attempt => attempt,
};

static int Tune(string folder, int firstSeed, Func<Tuner, int> job) =>
    RobotFolder.Read(folder) is { Count: > 0 } robots ? job(new([.. robots.Values], Math.Abs(firstSeed))) : 2;

static int Usage()
{
    Console.Error.WriteLine("""
        Usage: dotnet run -c Release --project benchmarks -- WHAT
          ticks     the QP, the control tick and the simulated tick; beside DAQP if DAQP_LIBRARY names its library
          latency   the control tick's median, 99.9th percentile and worst time
          scaling   walks a second on one thread and on two, and time and memory against a walk's length
          trials    the robust controller's success rates; exits 1 if one misses its target
          imperfect [SEED]   the same in an imperfect world, from a first seed on, and then each draw that failed
          readers FOLDER     how far its MJCF and URDF files, as read, differ from MuJoCo 3's; needs Node
          simulators FOLDER  its robots' walks and ticks in both simulators; exits 1 if the walks differ
          level FOLDER       its robots' long walks on level ground, in both simulators; exits 1 if one fails
          rough FOLDER [N] [ROW]...    20 or N walks on stairs, slopes, stones and more; exits 1 if over 5% of any fail
          rough-hard                   the same with plant.contact = "hard"
          level-onboard, rough-onboard the same two on the robots' own sensors, which are 8 ms late on the level
          onboard FOLDER N             N walks of each kind on their own sensors, with a real robot's faults
          errands FOLDER N             N walks each on a building's stairs, unmapped stairs and bumps, and steered
          supervisor FOLDER N          N rehearsals in a gantry, and N of each fault of the readings
          tasks FOLDER N               N goals, lists of footsteps, heights and long staircases
          onboard-mujoco, errands-mujoco, supervisor-mujoco, tasks-mujoco   the same four in MuJoCo
          wire TOOL SCENARIO SECONDS   the drive's loop against "TOOL serve" over DDS, while maps are posted
          tune FOLDER ROUNDS SEED      searches the onboard controller's numbers on them, and prints the best
          notice FOLDER                how much the trials notice each of those numbers
          robot-ticks FOLDER their control ticks; beside DAQP if DAQP_LIBRARY names its shared library
          routes SCENARIO N  N walks between random places of its terrain that have a route
          route-times        planning a route on 1024 x 1024 cells, beside reading them
        """);
    return 2;
}
