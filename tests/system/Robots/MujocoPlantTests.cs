using Slipwalk.Files;
using Slipwalk.Mujoco;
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

    public static MatrixTheoryData<string, string> HardWalks => new(["clog", "plodder", "tiptoe"], ["level", "noise"]);

    protected override double Softness => 0.001;

    // A sliding block hops in MuJoCo.
    protected override double SlidingError => 0.04;

    [Theory]
    [MemberData(nameof(Walks))]
    public void BothSimulatorsGiveTheSameWalk(bool hasLoops, string terrain)
    {
        // On soft contact with a height field, the controller makes the sprung robot's foot ring as it starts.
        var plant = new PlantSettings { Contact = hasLoops && terrain == "noise" ? ContactModel.Hard : default };
        var scenario = Walking(hasLoops) with { Duration = 8, Terrain = Terrains[terrain], Plant = plant };

        var (ours, theirs) = (new Torques(scenario with { Simulator = null }), new Torques(scenario));

        Assert.True(ours.Summary.Clean && theirs.Summary.Clean, $"{ours.Summary}; {theirs.Summary}");
        Assert.Equal(1, (ours.Summary.MeanSpeed / theirs.Summary.MeanSpeed)!.Value, 0.03);
        Assert.Equal(1, Math.Sqrt(ours.Squares / theirs.Squares), 0.15);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AStandingSoleNeitherSinksNorCreepsOnHardContact(bool hasLoops)
    {
        var push = new Push { Duration = 30, Force = new(3, 8, 0) };
        var scenario = Walking(hasLoops) with { Duration = 30, Commands = [new() { Stand = true }], Pushes = [push] };

        var walk = new Torques(scenario with { Plant = new() { Contact = ContactModel.Hard } });

        Assert.True(walk.Summary is { Clean: true, Steps: 0 }, walk.Summary.ToString());
        Assert.Equal(0, (walk.Last.Left.Foot - scenario.InitialState().Left.Foot).Length, 0.001);
    }

    [Theory]
    [InlineData(SensorKind.Exact)]
    [InlineData(SensorKind.Onboard)]
    public void AStandingRobotsFeetDoNotCreepApartOnSoftContact(SensorKind sensors)
    {
        var standing = Walking(hasLoops: false) with { Duration = 30, Commands = [new() { Stand = true }] };

        var walk = new Walk(standing with { Sensors = new() { Kind = sensors } }).Run();

        Assert.True(walk is { Clean: true, Steps: 0 }, walk.ToString());
    }

    [Theory]
    [InlineData("", 0.02)]
    [InlineData("solref=0.04 1", 0.04)]
    public void AContactIsAsSoftAsTheFileOrMujocosDefaultSays(string solver, double timeConstant)
    {
        var ball = Mechanisms.Solid(ShapeKind.Sphere, new(0.1, 0.1, 0.1)).Parts;
        var model = new RobotModel(ball with { Shapes = [ball.Shapes[0] with { Solver = solver }] });
        using var plant = OpenAsItIs(Mechanisms.On(Surface.Flat, model, new(0, 0, 0.1), friction: 1));

        plant.Run(1000);

        // The depth at rest is about g (1 - d) times the time constant's square, with d from 0.9 to 0.95.
        Assert.InRange((0.1 - plant.Positions[2]) / (Physics.Gravity * timeConstant * timeConstant), 0.045, 0.11);
    }

    [Theory]
    [MemberData(nameof(HardWalks))]
    public void RobotsWithHardTraitsWalkCleanly(string name, string terrain)
    {
        var robot = new Robot { Model = HardRobots.Named(name) };

        var walk = new Walk(Walking(false) with { Robot = robot, Duration = 5, Terrain = Terrains[terrain] }).Run();

        Assert.True(walk is { Clean: true, Distance: > 1.5 }, walk.ToString());
    }

    [Fact]
    public void AFallOfMeshesOntoAHeightFieldGoesOnToTheGround()
    {
        var scenario = Walking(false) with { Robot = new() { Model = HardRobots.Clog }, Terrain = Terrains["noise"] };
        using var simulation = new Simulation(scenario with { OnViolation = ViolationPolicy.Continue });
        simulation.Push(new(-200, 0, 0));

        Stepping.Hold(simulation);

        Assert.Equal(Outcome.Fell, simulation.Summary.Outcome);
        Assert.InRange(simulation.Truth.Positions[2], 0.03, 0.15);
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

    [Theory]
    [InlineData("file", true)]
    [InlineData("hard", false)]
    public async Task AFootThatCreepsDownASlopeGetsAHint(string contact, bool creeps)
    {
        using var place = new Workplace();
        File.Copy(Path.Combine(Workplace.Checkout, "examples/robots/humanoid.xml"), place["humanoid.xml"]);
        File.WriteAllText(place["walk.toml"], $$"""
            duration = 10
            simulator = "mujoco"
            on_violation = "continue"
            robot.file = "humanoid.xml"
            plant.contact = "{{contact}}"
            start.x = 1
            terrain.segments = [{ type = "ramp", length = 2, slope_deg = 12 }]
            command = [{ stand = true }]
            """);

        var output = await place.Run(Workplace.Tool, "run", "walk.toml", "--no-report");

        Assert.Equal(creeps, output.Contains("cm under load", StringComparison.Ordinal));
        Assert.Equal(creeps, output.Contains("lets a loaded foot creep", StringComparison.Ordinal));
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

    [Fact]
    public void ThereIsRoomForTheContactsOfManyPads()
    {
        var pads =
            from x in Enumerable.Range(-5, 11)
            from y in Enumerable.Range(-4, 9)
            let place = new Pose(new(0.02 * x, 0.02 * y, 0), Mat3.Identity)
            select new Shape(0, ShapeKind.Box, place, new(0.01, 0.01, 0.02));
        var padded = new RobotModel(Mechanisms.Block.Parts with { Shapes = [.. pads] });
        using var plant = OpenAsItIs(Mechanisms.On(Surface.Flat, padded, new(0, 0, 0.02)));

        plant.Run(20);

        Assert.Equal(0.02, plant.Place().Z, 0.001);
    }

    /// <summary>The laws of rigid bodies hold only for hard contact, whose step is half of the usual one.</summary>
    private protected override IRobotPlant Open(PlantSetup setup) =>
        new InHalves(OpenAsItIs(setup with { Contact = ContactModel.Hard, Step = setup.Step / 2 }));

    private protected override IRobotPlant OpenAsItIs(PlantSetup setup) => MujocoSimulator.Find().Open(setup);

    private static Scenario Walking(bool hasLoops) => new()
    {
        Robot = new() { Model = hasLoops ? Mechanisms.Strider : Mechanisms.Humanoid },
        Gait = new() { Speed = 0.4 },
        Simulator = MujocoSimulator.Find(),
    };

    private sealed class InHalves(IRobotPlant plant) : IRobotPlant
    {
        public ReadOnlySpan<double> Positions => plant.Positions;

        public ReadOnlySpan<double> Velocities => plant.Velocities;

        public void Advance(ReadOnlySpan<double> torques, Vec3 push, Vec3 moment = default)
        {
            plant.Advance(torques, push, moment);
            plant.Advance(torques, push, moment);
        }

        public void Dispose() => plant.Dispose();
    }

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
