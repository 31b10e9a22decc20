using static Slipwalk.Tests.Mechanisms;

namespace Slipwalk.Tests;

public sealed class BuiltInPlantTests : PhysicsTests
{
    /// <summary>A chain with every kind of joint, springs and no loss.</summary>
    private static readonly RobotModel Chain = OnAnvil(
        """
        <body pos="0.2 0 0"><joint name="drive" axis="0 1 1" stiffness="3"/>
          <geom type="capsule" fromto="0 0 0 0.3 0 0" size="0.03"/>
          <body pos="0.3 0 0"><joint type="ball" stiffness="2"/><geom type="box" pos="0 0.1 0" size="0.05 0.1 0.03"/>
            <body><joint type="slide" axis="0 1 0" stiffness="200"/><geom pos="0 0.2 0" size="0.05"/></body>
          </body>
        </body>
        """,
        anvil: 2);

    protected override double Softness => 1e-4;

    protected override double SlidingError => 0.002;

    [Theory]
    [InlineData(0.001, 0.01)]
    [InlineData(0.0001, 0.001)]
    public void EnergyAndMomentumAreKeptToTheOrderOfTheStep(double tick, double tolerance)
    {
        using var plant = Open(InTheSky(Chain) with { Step = tick });
        plant.Run((int)(0.2 / tick), new(10, -20, 5), 3);
        var before = Measure(plant);

        plant.Run((int)(2 / tick), default, 0);

        var after = Measure(plant);
        var gained = after.Momentum - before.Momentum + 2 * Chain.Mass * Physics.Gravity * Vec3.UnitZ;
        Assert.InRange(before.Energy, 0.5, 10);
        Assert.Equal(1, after.Energy / before.Energy, tolerance);
        Assert.Equal(0, gained.Length / before.Momentum.Horizontal.Length, tolerance);
        Assert.Equal(0, (after.Spin - before.Spin).Length / before.Spin.Length, tolerance);
    }

    [Fact]
    public void ASpringThatIsFarTooStiffForTheStepHoldsItsLoad()
    {
        using var plant = Open(InTheSky(OnAnvil(Wheel("name='drive' stiffness='1e7' damping='300'"))));

        plant.Run(500, default, 3);

        Assert.Equal(3e-7, plant.Positions[7], 1e-10);
    }

    [Fact]
    public void ADroppedBlockNeitherBouncesNorSinksNorCreeps()
    {
        using var plant = Open(On(Surface.Flat, Block, new(0, 0, 0.5)));
        plant.Run(330);
        var landed = plant.Place();

        plant.Run(20_000, new(40, 30, 0));

        Assert.Equal(0.02, landed.Z, 1e-5);
        Assert.Equal(0, (plant.Place() - landed).Length, 1e-4);
    }

    [Fact]
    public void ABlockThatStartsWedgedInTheGroundIsNotThrown()
    {
        var crack = new Profile([-0.111, -0.11, 0.11, 0.111], [0.3, -0.3, -0.3, 0.3]);
        using var plant = Open(On(crack, Block, default, friction: 0.01));

        for (var tick = 0; tick < 200; tick++)
        {
            plant.Run(1);
            Assert.InRange(plant.Velocity().Length, 0, 1);
        }
    }

    [Fact]
    public void TheTreesFactorsInvertTheMassMatrix()
    {
        var dynamics = new Dynamics(new(new(Strider)));
        var factor = new TreeFactor(dynamics);
        var size = dynamics.Size;
        dynamics.Update([.. Enumerable.Range(1, Strider.PositionCount).Select(i => Math.Sin(i))], new double[size]);
        var wanted = Enumerable.Range(0, size).Select(dof => Math.Cos(dof)).ToArray();
        var impulse = dynamics.MassMatrix.Chunk(size)
            .Select((row, dof) => row.Zip(wanted, (entry, speed) => entry * speed).Sum() + 0.5 * wanted[dof])
            .ToArray();

        factor.Factor([.. Enumerable.Repeat(0.5, size)]);
        factor.Whiten(impulse);
        factor.Unwhiten(impulse);

        Assert.All(wanted.Zip(impulse), pair => Assert.Equal(pair.First, pair.Second, 1e-11));
    }

    [Fact]
    public void EachQuickWhiteningAndTheProductByTheMassAgreeWithThePlainOnes()
    {
        var dynamics = new Dynamics(new(new(Humanoid)));
        var (factor, size) = (new TreeFactor(dynamics), dynamics.Size);
        dynamics.Update([.. Enumerable.Range(1, Humanoid.PositionCount).Select(i => Math.Sin(i))], new double[size]);
        factor.Factor(new double[size]);
        int[] dofs = [7, 9, 12, 18, 20, 22];
        var (ofDofs, ofPoint, one) = (new double[dofs.Length * size], new double[3 * size], new double[size]);
        var (point, push, product) = (new Vec3(0.1, -0.2, 0.3), new double[size], new double[size]);

        factor.AddDofs(dofs, ofDofs);
        factor.AddDof(20, 1, one);
        factor.AddPoint(link: 5, point, Mat3.Identity, ofPoint);
        dynamics.MultiplyByMass(Unit(9), product);

        dynamics.Kinematics.AddTorques(5, Spatial.Force(point, Vec3.UnitY), push);
        AssertNear([.. dofs.SelectMany(dof => Whitened(Unit(dof)))], ofDofs);
        AssertNear(Whitened(Unit(20)), one);
        AssertNear(Whitened(push), ofPoint[size..(2 * size)]);
        AssertNear(dynamics.MassMatrix[(9 * size)..(10 * size)], product);

        double[] Unit(int dof) => [.. Enumerable.Range(0, size).Select(i => i == dof ? 1.0 : 0)];

        double[] Whitened(double[] impulse)
        {
            factor.Whiten(impulse);
            return impulse;
        }

        static void AssertNear(double[] wanted, double[] found) =>
            Assert.All(wanted.Zip(found), pair => Assert.Equal(pair.First, pair.Second, 1e-11));
    }

    private protected override IRobotPlant OpenAsItIs(PlantSetup setup) => new BuiltInPlant(setup);

    /// <summary>The energy of the motion about the centre of mass and of the springs, and both momenta.</summary>
    private static (double Energy, Vec3 Momentum, Vec3 Spin) Measure(IRobotPlant plant)
    {
        var dynamics = new Dynamics(new(new(Chain)));
        dynamics.Update(plant.Positions, plant.Velocities);
        var momentum = dynamics.Momentum.Linear;
        var kinetic = dynamics.Inertias.Zip(dynamics.Kinematics.Velocities, (inertia, v) => v.Dot(inertia * v)).Sum();
        var q = plant.Positions;
        var springs = 3 * q[7] * q[7] + 2 * Math.Pow(Quat.Read(q[8..]).ToTurn().Length, 2) + 200 * q[12] * q[12];
        var energy = 0.5 * (kinetic - momentum.Dot(momentum) / Chain.Mass + springs);
        return (energy, momentum, dynamics.Momentum.About(dynamics.Centre));
    }
}
