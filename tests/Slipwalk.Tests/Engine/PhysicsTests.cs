using static Slipwalk.Tests.Mechanisms;

namespace Slipwalk.Tests;

/// <summary>The physics that every simulator must show. The system tests put MuJoCo through the same.</summary>
public abstract class PhysicsTests
{
    private const double Weight = Mass * Physics.Gravity;

    /// <summary>How far a contact or a loop may give, m.</summary>
    protected abstract double Softness { get; }

    /// <summary>The share by which the way of a sliding block may be off.</summary>
    protected abstract double SlidingError { get; }

    [Theory]
    [InlineData(0.001)]
    [InlineData(1 / 700.0)]
    [InlineData(0.02)]
    [InlineData(0.0001)]
    public void AStepOfAnyLengthPassesThatTime(double tick)
    {
        using var plant = Open(InTheSky(Block) with { Step = tick });

        plant.Run(50, push: new(20, 0, 0));

        Assert.Equal(0, (plant.Velocity() - 50 * tick * new Vec3(2, 0, -Physics.Gravity)).Length, 1e-9);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-3.3)]
    public void ATorqueIsDeliveredWholeAndFeelsTheArmature(double given)
    {
        using var plant = Open(InTheSky(OnAnvil(Wheel("name='drive' armature='0.04'"))));

        plant.Run(100, default, given);

        Assert.Equal(0.1 * given / 0.05, plant.Velocities[6], 1e-5);
    }

    [Theory]
    [InlineData(0.45, 0.9)]
    [InlineData(0.55, 1.1)]
    [InlineData(2, 4)]
    public void AJointObeysItsDamperAndItsDryFriction(double torque, double shareOfFriction)
    {
        using var plant = Open(InTheSky(OnAnvil(Wheel("name='drive' damping='0.5' frictionloss='0.5'"))));

        plant.Run(400, default, torque);

        Assert.Equal(Math.Max(shareOfFriction - 1, 0), plant.Velocities[6], 0.005);
    }

    [Theory]
    [InlineData("hinge", 0.01)]
    [InlineData("slide", 1)]
    public void ASpringSwingsAtItsFrequencyAndKeepsItsEnergy(string type, double inertia)
    {
        var spring = FormattableString.Invariant($"stiffness='{inertia * Math.Pow(5 * Math.Tau, 2)}' springref='0.1'");
        using var plant = Open(InTheSky(OnAnvil(Wheel($"name='drive' type='{type}' axis='1 0 0' {spring}"))));

        // At 5 Hz, ten and a half swings end at the far side, and a quarter more at the middle.
        plant.Run(2100, default, 0);
        Assert.Equal(0.2, plant.Positions[7], 1e-4);
        plant.Run(50, default, 0);
        Assert.Equal(0.1, plant.Positions[7], 0.003);
    }

    [Theory]
    [InlineData(1, 0.4)]
    [InlineData(-1, -0.1)]
    public void ATendonHoldsASumOverJointsInItsRangeAndAGearTiesThree(double torque, double end)
    {
        var wheels = OnAnvil(string.Concat(((string[])["drive", "b", "c"]).Select(name => Wheel($"name='{name}'"))));
        JointTerm[] all = [new(1, 1), new(2, 2), new(3, -1)];
        using var plant = Open(InTheSky(new(wheels.Parts with
        {
            Tendons = [new([new(1, 1), new(2, -3)], -0.1, 0.4)],
            Couplings = [Coupling.Gear(all, 0, all[2])],
        })));

        plant.Run(400, default, torque);

        var (a, b, c) = (plant.Positions[7], plant.Positions[8], plant.Positions[9]);
        Assert.InRange(torque * b, 0.2, 9);
        Assert.Equal(end, a - 3 * b, 0.005);
        Assert.Equal(a + 2 * b, c, 0.005);
    }

    [Theory]
    [InlineData(3, 0.5)]
    [InlineData(-2, -0.2)]
    public void AStopHoldsAJointAndLetsItGo(double torque, double stop)
    {
        using var plant = Open(InTheSky(OnAnvil(Wheel("name='drive' range='-0.2 0.5'"))));

        plant.Run(300, default, torque);
        Assert.Equal(stop, plant.Positions[7], 1e-3);
        plant.Run(20, default, -0.01 * torque);
        Assert.Equal(-0.02 * torque, plant.Velocities[6], 0.03);
    }

    [Theory]
    [InlineData("range='0 0.3'", 0.3)]
    [InlineData("stiffness='5'", 0.1974)]
    public void ABallJointHasItsStopAndItsSpring(string attributes, double angle)
    {
        // A pendulum of 1 m is pulled sideways by 1 m/s², so the spring holds it where 5 θ = cos θ.
        var pendulum = $"""
            <body><joint type="ball" damping="4" {attributes}/>
              <inertial pos="0 0 -1" mass="1" diaginertia="0.01 0.01 0.01"/></body>
            """;
        using var plant = Open(InTheSky(OnAnvil(Wheel("name='drive'") + pendulum)));

        plant.Run(5000, new(0.6e6, 0.8e6, 0), 0);

        var turn = Quat.Read(plant.Positions[8..]).ToTurn();
        Assert.Equal(0, (turn - angle * new Vec3(-0.8, 0.6, 0)).Length, 0.002);
    }

    [Fact]
    public void ACouplingMakesOneJointFollowAnotherAndCarryIt()
    {
        var wheels = Wheel("name='drive'") + Wheel("name='follower'");
        const string Coupling = "<joint joint1='follower' joint2='drive' polycoef='0 2 0.5 0 0'/>";
        using var plant = Open(InTheSky(OnAnvil(wheels, Coupling)));

        plant.Run(300, default, 1);

        var (x, y) = (plant.Positions[7], plant.Positions[8]);
        var energy = 0.005 * (Math.Pow(plant.Velocities[6], 2) + Math.Pow(plant.Velocities[7], 2));
        Assert.Equal(2 * x + 0.5 * x * x, y, 1e-3);
        Assert.Equal(1, energy / x, 0.01);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.01)]
    public void ALoopClosesAndStaysClosed(double gapInTheFile)
    {
        var first = Strider.Parts.Loops[0];
        var opened = first with { AnchorB = first.AnchorB + gapInTheFile * Vec3.UnitZ };
        var model = new RobotModel(Strider.Parts with { Loops = [opened, Strider.Parts.Loops[1]] });
        using var plant = Open(InTheSky(model));
        var kinematics = new Kinematics(new(model));
        var closures = new Closures(kinematics);
        var (widest, fastest) = (0.0, 0.0);

        for (var tick = 0; tick < 1000; tick++)
        {
            plant.Advance([.. Enumerable.Range(0, 10).Select(motor => 8 * Math.Cos(0.03 * tick + motor))], default);
            kinematics.Place(plant.Positions);
            closures.Place(plant.Positions);
            widest = tick < 100 ? 0 : Math.Max(widest, closures.Errors.Max(Math.Abs));
            fastest = Math.Max(fastest, Math.Abs(plant.Velocities[9]));
        }

        Assert.InRange(widest, 0, Softness);
        Assert.InRange(fastest, 3, 50);
    }

    [Theory]
    [InlineData(0, 0.97)]
    [InlineData(45, 0.97)]
    [InlineData(200, 0.97)]
    [InlineData(0, 1.1)]
    [InlineData(45, 1.1)]
    [InlineData(200, 1.5)]
    public void APushedBlockSticksWithinARoundConeAndSlidesBeyondIt(double degrees, double shareOfGrip)
    {
        var direction = Frame.At(double.DegreesToRadians(degrees)).Forward;
        var setup = On(Surface.Flat, Block, new(0, 0, 0.02), friction: 0.5);
        using var plant = Open(setup with { Contact = ContactModel.Hard });
        plant.Run(50);

        plant.Run(1000, shareOfGrip * 0.5 * Weight * direction);

        var way = 0.5 * Math.Max(shareOfGrip - 1, 0) * 0.5 * Physics.Gravity;
        Assert.Equal(0, (plant.Place().Horizontal - way * direction).Length, Softness + SlidingError * way);
    }

    [Theory]
    [InlineData(0, 0.9, false)]
    [InlineData(45, 0.65, false)]
    [InlineData(45, 0.8, true)]
    [InlineData(200, 0.85, true)]
    public void UnlessItsFileAsksForARoundConeItSticksWithinAPyramid(double degrees, double shareOfGrip, bool slides)
    {
        var direction = Frame.At(double.DegreesToRadians(degrees)).Forward;
        using var plant = OpenAsItIs(On(Surface.Flat, Block, new(0, 0, 0.02), friction: 0.5));
        plant.Run(50);

        plant.Run(1000, shareOfGrip * 0.5 * Weight * direction);

        Assert.Equal(slides, plant.Place().Horizontal.Length > 0.05);
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(1)]
    [InlineData(10)]
    public void ABlockOnASlopeSlidesFromTheFrictionAngleOn(double degreesBeyond)
    {
        var angle = Math.Atan(0.4) + double.DegreesToRadians(degreesBeyond);
        var (sin, cos) = Math.SinCos(angle);
        var slope = new Profile([-20, 20], [20 * sin / cos, -20 * sin / cos]);
        var start = 0.02 * new Vec3(sin, 0, cos);
        using var plant = Open(On(slope, Block, start, angle * Vec3.UnitY, friction: 0.4));

        plant.Run(1000);

        var way = 0.5 * Physics.Gravity * Math.Max(sin - 0.4 * cos, 0);
        Assert.Equal(way, (plant.Place() - start).Length, Softness + SlidingError * way);
    }

    [Fact]
    public void ABallRollsDownASlopeWithoutSliding()
    {
        var ball = Solid(ShapeKind.Sphere, new(0.1, 0.1, 0.1));
        var start = new Vec3(0.028, 0, 0.096);
        using var plant = Open(On(new Profile([-24, 24], [7, -7]), ball, start));

        plant.Run(1000);

        // Its inertia adds half to its mass, and the slope's sine is 0.28.
        Assert.Equal(0.28 * Physics.Gravity / 1.5, plant.Velocity().Length, 0.01);
        Assert.Equal(plant.Velocity().Length, 0.1 * plant.Velocities[4], 0.005);
    }

    [Theory]
    [InlineData(nameof(ShapeKind.Box), "profile")]
    [InlineData(nameof(ShapeKind.Box), "grid")]
    [InlineData(nameof(ShapeKind.Capsule), "profile")]
    [InlineData(nameof(ShapeKind.Capsule), "grid")]
    [InlineData(nameof(ShapeKind.Cylinder), "profile")]
    [InlineData(nameof(ShapeKind.Hull), "profile")]
    [InlineData(nameof(ShapeKind.Hull), "grid")]
    public void AShapeLiesAcrossTwoEdgesFarFromTheOrigin(string kind, string ground)
    {
        // Two walls, 4 cm thick and 10 cm high, which the shape's ends overhang.
        var (east, north) = (500_000.0, 5_400_000.0);
        double[] x = [-0.1, -0.1, -0.06, -0.06, 0.06, 0.06, 0.1, 0.1];
        double[] row = [0, 0, 0.1, 0.1, 0.1, 0, 0, 0, 0, 0, 0.1, 0.1, 0.1, 0, 0];
        Surface walls = ground == "profile"
            ? new Profile([.. x.Select(at => east + at)], [0, 0.1, 0.1, 0, 0, 0.1, 0.1, 0])
            : new HeightGrid([.. row, .. row], row.Length, 0.02, east - 0.14, north);
        var beam = Solid(Enum.Parse<ShapeKind>(kind), new(0.03, 0.03, 0.2));
        using var plant = Open(On(walls, beam, new(east, north, 0.135), 0.5 * Math.PI * Vec3.UnitY));

        plant.Run(500);

        Assert.Equal(0, (plant.Place() - new Vec3(east, north, 0.13)).Length, 0.001);
    }

    [Theory]
    [InlineData(nameof(ShapeKind.Box), 0.06, 0.03)]
    [InlineData(nameof(ShapeKind.Sphere), 0.06, 0.06)]
    [InlineData(nameof(ShapeKind.Cylinder), 0.06, 0.03)]
    [InlineData(nameof(ShapeKind.Ellipsoid), 0.06, 0.03)]
    [InlineData(nameof(ShapeKind.Hull), 0.06, 0.03)]
    public void ARisersFaceIsUprightAndStopsAShape(string kind, double radius, double height)
    {
        var shape = Solid(Enum.Parse<ShapeKind>(kind), new(radius, radius, height));
        using var plant = Open(On(new Profile([0.2, 0.2], [0, 0.15]), shape, new(0, 0, height), friction: 0.01));

        plant.Run(1500, new(5, 0, 0));

        Assert.Equal(0, (plant.Place() - new Vec3(0.2 - radius, 0, height)).Length, 0.002);
    }

    [Theory]
    [InlineData(-0.01, true)]
    [InlineData(0.01, false)]
    public void ABlockOnAnEdgeTipsOnlyIfItsCentreIsBeyondIt(double x, bool stays)
    {
        using var plant = Open(On(new Profile([0, 0], [0, -1]), Block, new(x, 0, 0.02)));

        plant.Run(800);

        Assert.Equal(stays, plant.Place().Z > 0.019 && plant.Velocity().Length < 0.001);
    }

    [Theory]
    [InlineData(0.04, true)]
    [InlineData(0.07, false)]
    public void AMeshStandsOnItsOwnUndersideAndNotOnAFit(double centre, bool stays)
    {
        // A frustum stands on its narrow end of 10 cm, with its centre of mass within that or beyond it.
        Vec3[] points =
        [
            .. from z in (int[])[0, 1]
               from corner in Enumerable.Range(0, 24)
               select (0.05 + 0.1 * z) * Frame.At(Math.Tau * corner / 24).Forward + new Vec3(-centre, 0, 0.05 * z),
        ];
        var frustum = new Shape(0, ShapeKind.Hull, Pose.Identity, new(0.3, 0.2, 0.05)) { Points = points };
        using var plant = Open(On(Surface.Flat, new(Block.Parts with { Shapes = [frustum] }), default));

        plant.Run(800);

        Assert.Equal(stays, Quat.Read(plant.Positions[3..]).ToTurn().Length < 0.02);
    }

    [Theory]
    [InlineData(nameof(ShapeKind.Box))]
    [InlineData(nameof(ShapeKind.Hull))]
    public void ABlockComesToRestOnNoiseWithoutSinkingOrHovering(string kind)
    {
        var block = Solid(Enum.Parse<ShapeKind>(kind), Block.Parts.Shapes[0].Size);
        var ground = new Ground(new() { Noise = 0.005 }, seed: 3);
        using var plant = Open(On(Surface.Flat, block, new(0, 0, 0.03)) with { Ground = ground });

        plant.Run(600);

        var pose = new Pose(plant.Place(), Quat.Read(plant.Positions[3..]).ToMatrix());
        var depths =
            from x in Enumerable.Range(-120, 241)
            from y in Enumerable.Range(-100, 201)
            select ground.Depth(pose * new Vec3(0.001 * x, 0.001 * y, -0.02));
        Assert.Equal(0, depths.Max(), 5e-4);
        Assert.Equal(0, plant.Velocity().Length, 1e-3);
    }

    [Fact]
    public void TheGroundGoesOnHoweverFarABallRolls()
    {
        var x = Enumerable.Range(0, 20_000).Select(i => 0.01 * i - 1).ToArray();
        var waves = new Profile(x, [.. x.Select(at => 0.02 * Math.Sin(at))]);
        using var plant = Open(On(waves, Solid(ShapeKind.Sphere, new(0.1, 0.1, 0.1)), new(0, 0, 0.1)));

        plant.Run(4000, new(9, 3, 0));

        Assert.InRange(plant.Place().X, 4, 5.5);
        Assert.Equal(0.1, plant.Place().Z - waves.Height(plant.Place().X, 0), 0.002);
    }

    [Fact]
    public void ASimulationThatRunsAwayIsAnErrorThatSaysWhen()
    {
        using var plant = OpenAsItIs(InTheSky(Block));
        plant.Run(10);

        var error = Assert.Throws<SimulationException>(() => plant.Run(1, new(1e15, 0, 0)));

        Assert.Contains("became unstable at t = 0.011 s", error.Message);
    }

    /// <summary>A plant that is as rigid as this simulator can be.</summary>
    private protected virtual IRobotPlant Open(PlantSetup setup) => OpenAsItIs(setup);

    private protected abstract IRobotPlant OpenAsItIs(PlantSetup setup);
}
