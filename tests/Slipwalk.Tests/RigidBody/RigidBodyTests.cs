using Slipwalk.Files;

namespace Slipwalk.Tests;

/// <summary>
/// Kinematics and dynamics against finite differences of the bodies' poses, and against sums over the bodies, for a
/// robot with every kind of joint in a random state.
/// </summary>
public class RigidBodyTests
{
    /// <summary>The step of a central difference, s. Its error and its rounding are then both near 1e-9.</summary>
    private const double Step = 1e-5;

    private const double Tolerance = 1e-6;

    private static readonly RobotModel Model = RobotFile.Read(RobotText.Model("joints.xml"));
    private static readonly Tree Tree = new(Model);

    private readonly Random _random = new(1);
    private readonly double[] _q = Model.ReferencePose();
    private readonly double[] _v;

    public RigidBodyTests()
    {
        Tree.Integrate(_q, Draw(), 1);
        _v = Draw();
    }

    [Fact]
    public void AtTheReferenceEachBodyIsWhereItsFilePutsIt()
    {
        var kinematics = At(Model.ReferencePose(), _v).Kinematics;
        foreach (var (index, body) in Model.Parts.Bodies.Index())
        {
            var expected = (index == 0 ? Pose.Identity : Frame(kinematics, body.Parent)) * body.Pose;
            AssertNear(expected.Position, Frame(kinematics, index).Position);
            AssertNear(default, expected.Rotation.TurnTo(Frame(kinematics, index).Rotation));
        }
    }

    [Fact]
    public void VelocitiesAndJacobiansAreTheRatesOfThePoses()
    {
        var (before, now, after) = (After(-Step).Kinematics, After(0).Kinematics, After(Step).Kinematics);
        foreach (var (body, mount) in Tree.Bodies.Index())
        {
            var (from, to) = (Frame(before, body), Frame(after, body));
            var (linear, angular) = (Rate(from.Position, to.Position), 0.5 / Step * from.Rotation.TurnTo(to.Rotation));
            var point = now.PoseOf(mount).Position;
            AssertNear(linear, now.Velocities[mount.Link].At(point));
            AssertNear(angular, now.Velocities[mount.Link].Angular);

            var (force, torques) = (new Vec3(1, -2, 3), new double[_v.Length]);
            now.AddTorques(mount.Link, Spatial.Force(point, force), torques);
            Assert.Equal(force.Dot(linear), Dot(torques, _v), Tolerance);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void DriftsAreTheRatesOfTheVelocities(double scale)
    {
        double[] a = [.. Draw().Select((value, dof) => dof < Tree.BaseDofs ? 0 : scale * value)];
        var (before, now, after) = (After(-Step, a).Kinematics, After(0).Kinematics, After(Step, a).Kinematics);
        now.Accelerate(a);
        foreach (var mount in Tree.Bodies)
        {
            AssertNear(Rate(Speed(before), Speed(after)), now.DriftAt(mount.Link, now.PoseOf(mount).Position));
            AssertNear(Rate(Spin(before), Spin(after)), now.Drifts[mount.Link].Angular);

            Vec3 Speed(Kinematics state) => state.Velocities[mount.Link].At(state.PoseOf(mount).Position);

            Vec3 Spin(Kinematics state) => state.Velocities[mount.Link].Angular;
        }
    }

    [Fact]
    public void MomentumAndCentreAreTheSumsOverTheBodies()
    {
        var now = After(0);
        var total = Bodies(now.Kinematics).Aggregate(default(Spatial), (sum, body) => sum + body.Momentum);
        var moment = Bodies(now.Kinematics).Aggregate(default(Vec3), (sum, body) => sum + body.Mass * body.Centre);

        AssertNear(total.Linear, now.Momentum.Linear);
        AssertNear(total.Angular, now.Momentum.Angular);
        AssertNear(1 / Model.Mass * moment, now.Centre);
    }

    [Fact]
    public void TheMassMatrixAndBiasGiveTheForcesThatAMotionNeeds()
    {
        // By d'Alembert's principle: each body's rate of momentum less its weight, through its Jacobian.
        var a = Draw();
        var (before, now, after) = (After(-Step, a).Kinematics, After(0), After(Step, a).Kinematics);
        double[] needed = [.. a.Zip(Tree.Armature, (rate, armature) => rate * armature)];
        foreach (var (index, (from, body, to)) in Bodies(before).Zip(Bodies(now.Kinematics), Bodies(after)).Index())
        {
            var torque = Rate(from.Momentum.About(from.Centre), to.Momentum.About(to.Centre));
            var force = Rate(from.Momentum.Linear, to.Momentum.Linear) + Physics.Gravity * body.Mass * Vec3.UnitZ;
            var wrench = Spatial.Force(body.Centre, force) + new Spatial(torque, default);
            now.Kinematics.AddTorques(Tree.Bodies[index].Link, wrench, needed);
        }

        foreach (var (dof, row) in now.MassMatrix.Chunk(now.Size).Index())
        {
            Assert.Equal(needed[dof], Dot(row, a) + now.Bias[dof], Tolerance);
        }
    }

    [Fact]
    public void AClosuresJacobianAndDriftAreTheRatesOfItsError()
    {
        // The loops are open in this state, so the joints that carry a whole loop would turn its gap.
        var moving = ClosuresAfter(0).Dofs.SelectMany(dofs => dofs).ToHashSet();
        foreach (var dof in Enumerable.Range(0, _v.Length).Where(dof => !moving.Contains(dof)))
        {
            _v[dof] = 0;
        }

        var (before, now, after) = (ClosuresAfter(-Step), ClosuresAfter(0), ClosuresAfter(Step));
        Assert.Equal(8, now.Count);
        for (var row = 0; row < now.Count; row++)
        {
            Assert.Equal((after.Errors[row] - before.Errors[row]) / (2 * Step), Speed(now), Tolerance);
            Assert.Equal((Speed(after) - Speed(before)) / (2 * Step), now.Drifts[row], Tolerance);

            double Speed(Closures closures) => Dot(closures.Row(row).ToArray(), _v);
        }
    }

    [Fact]
    public void NothingChangesFarFromTheOrigin()
    {
        var near = After(0);
        (_q[0], _q[1]) = (1e9, -1e9);

        Assert.Equal(near.MassMatrix, After(0).MassMatrix);
        Assert.Equal(near.Bias, After(0).Bias);
    }

    private static Dynamics At(double[] q, double[] v)
    {
        var dynamics = new Dynamics(new(Tree));
        dynamics.Update(q, v);
        return dynamics;
    }

    private static Pose Frame(Kinematics state, int body) =>
        new Pose(state.Origin, Mat3.Identity) * state.PoseOf(Tree.Bodies[body]);

    /// <summary>Each of the model's bodies by itself, from the kinematics' origin.</summary>
    private static IEnumerable<(double Mass, Vec3 Centre, Spatial Momentum)> Bodies(Kinematics state) =>
        from pair in Model.Parts.Bodies.Zip(Tree.Bodies)
        let body = pair.First
        let pose = state.PoseOf(pair.Second)
        let velocity = state.Velocities[pair.Second.Link]
        let centre = pose * body.Centre
        let spin = pose.Rotation * (body.Inertia * pose.Rotation.ToLocal(velocity.Angular))
        select (body.Mass, centre, Spatial.Force(centre, body.Mass * velocity.At(centre)) + new Spatial(spin, default));

    private static Vec3 Rate(Vec3 before, Vec3 after) => 0.5 / Step * (after - before);

    private static double Dot(double[] a, double[] b) => a.Zip(b, (x, y) => x * y).Sum();

    private static void AssertNear(Vec3 expected, Vec3 actual) => RobotText.AssertNear(expected, actual, Tolerance);

    private double[] Draw() => [.. Enumerable.Range(0, Model.VelocityCount).Select(_ => 2 * _random.NextDouble() - 1)];

    private double[] Moved(double time)
    {
        double[] q = [.. _q];
        Tree.Integrate(q, _v, time);
        return q;
    }

    private Dynamics After(double time, double[]? accelerations = null) =>
        At(Moved(time), [.. _v.Select((speed, dof) => speed + time * (accelerations?[dof] ?? 0))]);

    private Closures ClosuresAfter(double time)
    {
        var closures = new Closures(After(time).Kinematics);
        closures.Place(Moved(time));
        closures.Move(Moved(time), _v);
        return closures;
    }
}
