using static Slipwalk.Tests.OnboardRobots;

namespace Slipwalk.Tests;

/// <summary>The whole-body controller's linear algebra, against finite differences and the full equations.</summary>
public class JacobianTests
{
    private const double Nudge = 1e-4;

    [Theory]
    [MemberData(nameof(Names), MemberType = typeof(OnboardRobots))]
    public void TheGearingMovesAFootAsClosingTheLoopsDoes(string robot)
    {
        var (biped, legs, q) = Standing(robot);
        var motions = new Spatial[legs.Gearing.DriveDofs.Length];
        legs.Gearing.FindMotions(legs.Feet[0].Link, motions);
        foreach (var (drive, dof) in legs.Gearing.DriveDofs.Take(legs.Gearing.LegDrives).Index())
        {
            var (foot, axis) = (legs.Feet[0], legs.FootAxes[0][drive]);

            var moved = Sole(biped, q, [(dof, Nudge)]);

            Assert.Equal(axis, motions[drive], (a, b) => (a - b).Dot(a - b) < 1e-20);
            var velocity = 1 / Nudge * (moved.Position - foot.Sole.Position);
            Assert.InRange((velocity - axis.At(foot.Sole.Position)).Length, 0, 0.002);
            Assert.InRange((1 / Nudge * foot.Sole.Rotation.TurnTo(moved.Rotation) - axis.Angular).Length, 0, 0.002);
        }
    }

    [Theory]
    [MemberData(nameof(Names), MemberType = typeof(OnboardRobots))]
    public void InverseKinematicsShiftsASoleWithoutTiltingIt(string robot)
    {
        var (biped, legs, q) = Standing(robot);
        var (leg, shift) = (new LegInverseKinematics(biped, legs, Side.Left), new Vec3(0.002, -0.001, 0.002));
        var change = new double[leg.Drives.Length];
        leg.Place();

        leg.Solve(new(default, shift), change);

        var moved = Sole(biped, q, [.. leg.Drives.Zip(change, (drive, way) => (legs.Gearing.DriveDofs[drive], way))]);
        var pitch = legs.Feet[0].Sole.Rotation.TurnTo(moved.Rotation).Y;
        Assert.InRange((moved.Position - legs.Feet[0].Sole.Position - shift).Length, 0, 0.1 * shift.Length);
        Assert.InRange(biped.Skeleton.SoleLength * Math.Abs(pitch), 0, 0.05 * shift.Length);
    }

    [Theory]
    [MemberData(nameof(Names), MemberType = typeof(OnboardRobots))]
    public void TheQpsTorquesAndAccelerationsSatisfyTheFullEquationsOfMotion(string robot)
    {
        var (biped, legs, q) = Standing(robot);
        var (tree, model) = (biped.Skeleton.Tree, biped.Skeleton.Model);
        var dynamics = new InverseDynamics(biped, new(), legs, RobotTuning.Default.TorqueOnly);
        var plan = new MotionPlan
        {
            IsSwinging = true,
            Swing = new(legs.Feet[1].Middle - legs.Feet[0].Middle, default, new(2, -1, 3)),
            Pelvis = new(biped.Legs.PelvisHeight * Vec3.UnitZ, default, Vec3.UnitZ),
        };

        dynamics.Solve(TrackingErrors.Of(plan, biped, legs), q, new double[model.VelocityCount], tick: 0);

        // M a + c - Jᵀ f, with the ground's force and the accelerations that the QP chose.
        var (qp, a, needed) = (dynamics.Qp, new double[model.VelocityCount], new double[model.VelocityCount]);
        var (angular, linear) = qp.Formulation.BaseAcceleration(qp.Solver.Solution);
        (a[0], a[1], a[2]) = linear;
        (a[3], a[4], a[5]) = legs.Kinematics.Poses[0].Rotation.ToLocal(angular);
        legs.Gearing.Spread(qp.Accelerations, a);
        var full = new Dynamics(new(tree));
        full.Update(q, new double[model.VelocityCount]);
        full.MultiplyByMass(a, needed);
        var force = model.Mass * qp.Formulation.Forces.ToArray()
            .Zip(qp.Solver.Solution.ToArray(), (unit, size) => size * unit).Aggregate((sum, part) => sum + part);
        full.Kinematics.AddTorques(legs.Feet[0].Link, -1 * force, needed);
        needed = [.. needed.Zip(full.Bias, (inertial, bias) => inertial + bias)];
        var drives = new double[qp.Torques.Length];
        legs.Gearing.Gather(needed, drives);

        Assert.All(needed[..Tree.BaseDofs], rest => Assert.Equal(0, rest, 1e-6));
        Assert.All(drives.Zip(qp.Torques), pair => Assert.Equal(pair.First, pair.Second, 1e-6));
        Assert.InRange(a.Max(Math.Abs), 1, 1000);
    }

    [Theory]
    [MemberData(nameof(Names), MemberType = typeof(OnboardRobots))]
    public void TheDrivesLoopsAreStableAtStepsOfTwoMillisecondsHoweverStiffTheyAreAskedToBe(string robot)
    {
        var (biped, _, q) = Standing(robot);
        var model = biped.Skeleton.Model;
        var stiff = new DriveTuning { SwingStiffness = 99, SwingDamping = 99, AnkleDamping = 99, UpperDamping = 99 };
        var gains = new DriveGains(biped, stiff).Free;
        var dynamics = new Dynamics(new(biped.Skeleton.Tree));
        var (x, v, random) = (new double[dynamics.Size], new double[dynamics.Size], new Random(1));
        dynamics.Update(q, v);
        Cholesky.Factor(dynamics.MassMatrix, dynamics.Size);
        int[] dofs = [.. model.Parts.Motors.Select(motor => model.VelocityOf(motor.Joint))];
        Array.ForEach(dofs, dof => v[dof] = random.Between(-1, 1));
        for (var step = 0; step < 2000; step++)
        {
            var a = new double[dynamics.Size];
            foreach (var (dof, (kp, kd)) in dofs.Zip(gains))
            {
                a[dof] = -kp * x[dof] - kd * v[dof];
            }

            Cholesky.Solve(dynamics.MassMatrix, a);
            for (var dof = 0; dof < a.Length; dof++)
            {
                x[dof] += 0.002 * (v[dof] += 0.002 * a[dof]);
            }
        }

        Assert.InRange(dofs.Max(dof => Math.Abs(v[dof])), 0, 0.01);
    }

    private static (Biped Biped, LegDynamics Legs, double[] Q) Standing(string robot)
    {
        var biped = Biped.Of(new() { Model = Named(robot) }, new());
        var legs = new LegDynamics(biped, postureRate: 0);
        double[] q = [.. biped.StandingPose];
        Sole(biped, q, [], keeps: true);
        legs.Update(q, new double[biped.Skeleton.Model.VelocityCount]);
        return (biped, legs, q);
    }

    /// <summary>The left sole once some dofs have moved and the loops are closed again.</summary>
    private static Pose Sole(Biped biped, double[] from, (int Dof, double Way)[] moves, bool keeps = false)
    {
        var tree = biped.Skeleton.Tree;
        var (q, step, kinematics) = (keeps ? from : [.. from], new double[tree.DofJoint.Length], new Kinematics(tree));
        var gearing = new LoopClosureJacobian(biped.Skeleton, kinematics);
        Array.ForEach(moves, move => step[move.Dof] = move.Way);
        for (var i = 0; i < 6; i++)
        {
            tree.Integrate(q, step, 1);
            kinematics.Place(q);
            gearing.Place(q);
            Array.Clear(step);
            gearing.WriteClosingStep(step);
        }

        return kinematics.PoseOf(biped.Skeleton.Legs[0].Sole);
    }
}
