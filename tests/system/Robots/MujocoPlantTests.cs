using Slipwalk.Files;
using Slipwalk.Tests;

namespace Slipwalk.SystemTests;

/// <summary>Debian's MuJoCo, or the one that SLIPWALK_MUJOCO names, as a robot's simulator.</summary>
public sealed class MujocoPlantTests : PhysicsTests
{
    private static readonly Dictionary<string, Terrain> Terrains = new()
    {
        ["level"] = new(),
        ["slope"] = new() { Surface = new Profile([0, 0.5, 9], [0, 0, 0.7]) },
        ["noise"] = new() { Noise = 0.003, NoiseSpacing = 0.2 },
        ["grid"] = new() { Surface = new HeightGrid([100, 100.4, 100.2, 100.7], 2, 20, 500_000, 5_400_000) },
    };

    public static MatrixTheoryData<bool, string> Walks => new([false, true], [.. Terrains.Keys]);

    protected override double Softness => 0.001;

    // A sliding block hops in MuJoCo.
    protected override double SlidingError => 0.04;

    [Theory]
    [MemberData(nameof(Walks))]
    public void BothSimulatorsGiveTheSameWalk(bool hasLoops, string terrain)
    {
        var scenario = Walking(hasLoops) with { Duration = 8, Terrain = Terrains[terrain] };

        var (ours, theirs) = (new Torques(scenario with { Simulator = null }), new Torques(scenario));

        Assert.True(ours.Summary.Clean && theirs.Summary.Clean, $"{ours.Summary}; {theirs.Summary}");
        Assert.Equal(1, (ours.Summary.MeanSpeed / theirs.Summary.MeanSpeed)!.Value, 0.03);
        Assert.Equal(1, Math.Sqrt(ours.Squares / theirs.Squares), 0.15);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AStandingSoleNeitherSinksNorCreeps(bool hasLoops)
    {
        var push = new Push { Duration = 30, Force = new(3, 8, 0) };
        var scenario = Walking(hasLoops) with { Duration = 30, Commands = [new() { Stand = true }], Pushes = [push] };

        var walk = new Torques(scenario);

        Assert.True(walk.Summary is { Clean: true, Steps: 0 }, walk.Summary.ToString());
        Assert.Equal(0, (walk.Last.Left.Foot - scenario.InitialState().Left.Foot).Length, 0.001);
    }

    [Fact]
    public void ThreadsThatWalkAtOnceGetTheSameWalk()
    {
        var scenario = Walking(hasLoops: true) with { Duration = 2, Terrain = Terrains["noise"] };

        var walks = Enumerable.Range(0, 6).AsParallel().WithDegreeOfParallelism(6).Select(_ => new Torques(scenario));

        Assert.Single(walks.Select(walk => (walk.Last, walk.Squares)).Distinct());
    }

    [Fact]
    public void AWorldsMemoryIsFreedWithoutACollection()
    {
        using var plant = new MujocoPlant(MujocoSimulator.Find().Library, Mechanisms.InTheSky(Mechanisms.Block) with
        {
            Ground = new(Terrains["slope"], seed: 1),
        });
        var first = plant.World;

        plant.Run(500, new(100, 0, 0));
        Assert.True(first.IsClosed && !plant.World.IsClosed);
        plant.Dispose();

        Assert.True(plant.World.IsClosed);
        Assert.Throws<ObjectDisposedException>(() => plant.Run(1));
    }

    [Fact]
    public async Task AnUnstableWalkIsOneErrorAndLeavesNoFile()
    {
        using var place = new Workplace();
        var robot = File.ReadAllText(Path.Combine(Workplace.Checkout, "examples/robots/strider.xml"));
        File.WriteAllText(place["stiff.xml"], robot.Replace("stiffness=\"700\"", "stiffness=\"1e8\""));
        File.WriteAllText(place["walk.toml"], """
            simulator = "mujoco"
            on_violation = "continue"
            robot.file = "stiff.xml"
            """);

        var output = await place.Run("sh", "-c", "\"$0\" run walk.toml --out o 2>&1; echo \"exit $?\"", Workplace.Tool);

        Assert.Matches(@"^(Read the robot.*\n)?error: MuJoCo became unstable at t = .*\nexit 2\n$", output);
        var files = Directory.GetFiles(place.Root, "*", SearchOption.AllDirectories).Select(Path.GetFileName);
        Assert.Equal(["stiff.xml", "walk.toml"], files.Order());
    }

    [Fact]
    public void AFolderOrAFileMayBeNamed()
    {
        var file = Directory.GetDirectories("/usr/lib", "*-linux-gnu").SelectMany(MujocoSearch.At).First();

        Assert.Equal("2.2.2", MujocoSearch.Find(file).Version);
        Assert.Equal("2.2.2", MujocoSearch.Find(Path.GetDirectoryName(file)).Version);
    }

    [Fact]
    public void ALibraryThatIsNotMujocoIsRefused()
    {
        var other = Path.Combine(Path.GetDirectoryName(typeof(object).Assembly.Location)!, "libSystem.Native.so");

        Assert.Contains("is not MuJoCo", Assert.Throws<SettingException>(() => MujocoSearch.Find(other)).Message);
    }

    private protected override IRobotPlant Open(PlantSetup setup) => MujocoSimulator.Find().Open(setup);

    private static Scenario Walking(bool hasLoops) => new()
    {
        Robot = new() { Model = hasLoops ? Mechanisms.Strider : Mechanisms.Humanoid },
        Gait = new() { Speed = 0.4 },
        Simulator = MujocoSimulator.Find(),
    };

    /// <summary>A walk, with the sum of its torques' squares.</summary>
    private sealed class Torques : IWalkObserver
    {
        public Torques(Scenario scenario) => Summary = new Walk(scenario, this).Run();

        public WalkSummary Summary { get; }

        public double Squares { get; private set; }

        public Observation Last { get; private set; }

        public void OnTick(in TickRecord tick)
        {
            Last = tick.State;
            Squares += tick.Joints!.Torques.ToArray().Sum(torque => torque * torque);
        }
    }
}
