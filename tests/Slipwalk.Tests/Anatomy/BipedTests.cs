using Slipwalk.Files;
using static Slipwalk.Tests.Mechanisms;

namespace Slipwalk.Tests;

public class BipedTests
{
    [Fact]
    public void AFlatALineAndAPointFootAreFound()
    {
        AssertFeet(Of(Humanoid), "left_foot", "right_foot", 0.16, 0.07);
        AssertFeet(Of(Strider), "left_foot", "right_foot", 0.14, 0);
        AssertFeet(Of(Variants.PointFooted), "one_shin", "other_shin", 0, 0);
        Assert.Equal(0.03, Of(Variants.PointFooted).Skeleton.Legs[0].Radius);
    }

    [Fact]
    public void ABroadSoleWhoseAnkleCannotRollIsALine()
    {
        var broad = Variants.WithShapes(Strider, shape =>
            IsFoot(Strider, shape)
                ? new(shape.Body, ShapeKind.Box, new(new(0.01, 0, -0.03), Mat3.Identity), new(0.08, 0.04, 0.01))
                : shape);

        AssertFeet(Of(broad), "left_foot", "right_foot", 0.16, 0);
    }

    [Theory]
    [InlineData("humanoid")]
    [InlineData("strider")]
    public void TheStandingPoseHasFlatSolesUnderTheCentreOfMassAndClosedLoops(string name)
    {
        var biped = Of(name == "humanoid" ? Humanoid : Strider);
        var dynamics = new Dynamics(new(biped.Skeleton.Tree));
        var (kinematics, closures) = (dynamics.Kinematics, new Closures(dynamics.Kinematics));
        dynamics.Update(biped.StandingPose, new double[dynamics.Size]);
        closures.Place(biped.StandingPose);

        Assert.InRange((kinematics.Origin + dynamics.Centre - new Vec3(0, 0, biped.Height)).Length, 0, 1e-5);
        Assert.All(closures.Errors, error => Assert.Equal(0, error, 1e-7));
        foreach (var side in (Side[])[Side.Left, Side.Right])
        {
            var leg = biped.Skeleton.Legs[(int)side];
            var wanted = side.Sign() * 0.5 * biped.Width * Vec3.UnitY;
            Assert.InRange((kinematics.Origin + leg.Foot(kinematics) - wanted).Length, 0, 1e-5);
            Assert.Equal(1, kinematics.PoseOf(leg.Sole).Rotation.X.X, 1e-6);
        }
    }

    [Fact]
    public void AKneeWithoutARangeBendsForwards()
    {
        var free = new RobotModel(Humanoid.Parts with
        {
            Joints = [.. Humanoid.Parts.Joints.Select(
                joint => joint with { Min = double.NegativeInfinity, Max = double.PositiveInfinity })],
        });
        var knee = free.PositionOf(1 + free.JointNames.ToList().IndexOf("left_knee"));

        Assert.Equal(Of(Humanoid).StandingPose[knee], Of(free).StandingPose[knee], 0.02);
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(2.5)]
    public void TheGaitScalesWithTheRobot(double size)
    {
        var (usual, scaled) = (GaitOf(Humanoid), GaitOf(Variants.Scaled(Humanoid, size)));

        Assert.Equal(size, scaled.Height / usual.Height, 1e-6);
        Assert.Equal(size, scaled.StepWidth / usual.StepWidth, 1e-6);
        Assert.Equal(Math.Sqrt(size), scaled.SingleSupportDuration / usual.SingleSupportDuration, 1e-6);

        static Gait GaitOf(RobotModel model) => new Scenario { Robot = new() { Model = model } }.Briefing().Gait;
    }

    [Theory]
    [InlineData(90)]
    [InlineData(180)]
    [InlineData(-90)]
    public void ARobotThatFacesAnotherWayInItsFileStandsTheSame(double degrees)
    {
        var turn = Mat3.About(Vec3.UnitZ, double.DegreesToRadians(degrees));
        var turned = Of(
            Variants.WithBodies(Humanoid, "pelvis", body => body with { Pose = body.Pose with { Rotation = turn } }));

        AssertFeet(turned, "left_foot", "right_foot", 0.16, 0.07);
        Assert.All(
            turned.StandingPose.Zip(Of(Humanoid).StandingPose), pair => Assert.Equal(pair.Second, pair.First, 1e-4));
    }

    [Fact]
    public void ASoleOfFourPadsNeedsGroundUnderAllOfThem()
    {
        var pads =
            from box in Humanoid.Parts.Shapes.Where(IsFoot)
            from corner in (Vec3[])[new(1, 1, 0), new(1, -1, 0), new(-1, 1, 0), new(-1, -1, 0)]
            let place = box.Pose * new Vec3(corner.X * box.Size.X, corner.Y * box.Size.Y, 0.005 - box.Size.Z)
            select new Shape(box.Body, ShapeKind.Sphere, box.Pose with { Position = place }, new(0.005, 0.005, 0.005));
        var others = Humanoid.Parts.Shapes.Where(shape => !IsFoot(shape));
        var padded = Humanoid.Parts with { Shapes = [.. others, .. pads] };

        Assert.Equal(1, FootprintShare(new(padded)), 1e-9);
        Assert.InRange(FootprintShare(Humanoid), 0.05, 0.7);

        static bool IsFoot(Shape shape) => Humanoid.BodyNames[shape.Body].EndsWith("foot", StringComparison.Ordinal);

        static double FootprintShare(RobotModel model)
        {
            var biped = Biped.Of(new() { Model = model }, new());
            return 2 * BipedLimits.Of(biped, new(), new()).Footprint.HalfLength / biped.Skeleton.SoleLength;
        }
    }

    [Fact]
    public void ASoleThatItsFileTiltsIsStillFound()
    {
        var pitch = Mat3.About(Vec3.UnitY, 0.5);
        var tilted = Of(
            Variants.WithBodies(Humanoid, "_foot", body => body with { Pose = body.Pose with { Rotation = pitch } }));

        AssertFeet(tilted, "left_foot", "right_foot", 0.16, 0.07);
    }

    [Fact]
    public void AFootWithoutShapesIsGuessedFromItsInertia()
    {
        var bare = Of(Variants.WithShapes(Humanoid, _ => null));

        AssertFeet(bare, "left_foot", "right_foot", 0.16, 0.07);
        Assert.True(bare.Skeleton.SoleIsGuessed);
        Assert.Equal(Of(Humanoid).Height, bare.Height, 1e-3);
        Assert.Equal(2, bare.Skeleton.Model.Parts.Shapes.Count);
    }

    [Fact]
    public void MeshesBecomePlainShapesAndGiveTheSole()
    {
        var meshed = Of(Variants.WithShapes(Humanoid, shape => shape with
        {
            Kind = ShapeKind.Hull,
            Pose = Pose.Identity,
            Points = [.. Outline.Of(shape, Pose.Identity).SelectMany(Surface)],
        }));

        AssertFeet(meshed, "left_foot", "right_foot", 0.16, 0.07);
        Assert.DoesNotContain(meshed.Skeleton.Model.Parts.Shapes, shape => shape.Kind == ShapeKind.Hull);
        Assert.Equal(Of(Humanoid).Height, meshed.Height, 1e-3);
        Assert.Equal(Of(Humanoid).Profile.Front[^1], meshed.Profile.Front[^1], 0.01);

        static IEnumerable<Vec3> Surface(Bead bead) =>
            from axis in (Vec3[])[Vec3.UnitX, Vec3.UnitY, Vec3.UnitZ]
            from sign in (int[])[-1, 1]
            select bead.Centre + sign * bead.Radius * axis;
    }

    [Fact]
    public void TheFeetAndTheSoleCanBeGiven()
    {
        var biped = Biped.Of(
            new() { Model = Humanoid, Feet = ("left_foot", "right_foot"), Sole = (0.1, 0) }, new() { Height = 0.5 });

        AssertFeet(biped, "left_foot", "right_foot", 0.1, 0);
        Assert.Equal(0.5, biped.Complete(new()).Height);
    }

    [Fact]
    public void AQuadrupedIsRefusedWithItsFeet()
    {
        string[] legs = ["a", "b", "c", "d"];
        var model = RobotFile.Parse($"""
            <mujoco><compiler angle="radian"/><worldbody><body><freejoint/><geom size="0.1" mass="9"/>
            {string.Concat(legs.Select((leg, i) => Variants.Stilt(leg, i % 2 == 0 ? 0.1 : -0.1, i < 2 ? 0.3 : -0.3)))}
            </body></worldbody><actuator>{string.Concat(legs.Select(Variants.StiltMotors))}</actuator></mujoco>
            """).Model;

        var error = Assert.Throws<SettingException>(() => Of(model));
        Assert.Equal("robot.file", error.Key);
        Assert.Matches("4 limbs reach the floor.*\"d_shin\" at robot.xml:\\d+", error.Message);
    }

    [Fact]
    public void ArmsAreNotTakenForLegs()
    {
        // The mass hangs far below the shoulders, as a torso on a stand does.
        var torso = Variants.WithBodies(Variants.PointFooted, "trunk", body => body with { Centre = new(0, 0, -0.35) });

        Assert.Contains(
            "as arms do", Assert.Throws<SettingException>(() => Of(torso)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void APartBelowTheSolesIsRefusedByName()
    {
        var post = new Shape(0, ShapeKind.Capsule, Pose.Identity, new(0.02, 0.02, 0.8));
        var mounted = new RobotModel(Humanoid.Parts with { Shapes = [.. Humanoid.Parts.Shapes, post] });

        var error = Assert.Throws<SettingException>(
            () => Biped.Of(new() { Model = mounted, Feet = ("left_foot", "right_foot") }, new()));

        Assert.Matches("\"pelvis\" at .* cm below their soles; set robot.feet", error.Cause);
    }

    [Fact]
    public void ShinsAreNotTakenForFeet()
    {
        var error = Assert.Throws<SettingException>(
            () => Biped.Of(new() { Model = Humanoid, Feet = ("left_shin", "right_shin") }, new()));

        Assert.Matches("_foot\" at .* below their soles", error.Cause);
    }

    [Fact]
    public void NoReachIsShownBelowZero()
    {
        // With its mass far below its hips, it lifts a foot to above that.
        var free = Variants.WithJoints(Humanoid, "", joint => joint with { Min = -3, Max = 3 });
        var biped = Of(Variants.WithBodies(free, "pelvis", body => body with { Centre = new(0, 0, -0.5) }));

        Assert.True(biped.ReachMin < 0);
        Assert.Equal((0, biped.ReachMax), biped.ReachRange);
    }

    [Theory]
    [InlineData("left_fot", "right_foot", "the model's bodies are pelvis, left_hip")]
    [InlineData("left_foot", "left_foot", "has 0 motors of its own")]
    [InlineData("left_forearm", "right_forearm", "has 2 motors of its own")]
    public void WrongFeetAreRefused(string left, string right, string cause)
    {
        var error =
            Assert.Throws<SettingException>(() => Biped.Of(new() { Model = Humanoid, Feet = (left, right) }, new()));

        Assert.Equal("robot.feet", error.Key);
        Assert.Contains(cause, error.Cause, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1, null, "gait.height")]
    [InlineData(0.1, null, "gait.height")]
    [InlineData(0.55, 0.0, "gait.step_width")]
    [InlineData(0.55, 1.5, "gait.step_width")]
    public void AGaitOutOfReachIsRefused(double height, double? width, string key)
    {
        var gait = width is null ? new Gait { Height = height } : new Gait { Height = height, StepWidth = width.Value };

        Assert.Equal(key, Assert.Throws<SettingException>(() => Biped.Of(new() { Model = Humanoid }, gait)).Key);
    }

    [Fact]
    public void AGaitThatIsSetToItsDefaultsEqualsOneThatIsNot()
    {
        var set = new Gait { Height = 1, SingleSupportDuration = 0.4, StepWidth = 0 };

        Assert.Equal(new Gait(), set);
        Assert.Equal(new Gait().GetHashCode(), set.GetHashCode());
        Assert.NotEqual(new Gait(), set with { DoubleSupportDuration = 0.2 });
    }

    private static Biped Of(RobotModel model) => Biped.Of(new() { Model = model }, new());

    private static bool IsFoot(RobotModel model, Shape shape) =>
        model.Parts.Bodies[shape.Body].Name.EndsWith("_foot", StringComparison.Ordinal);

    private static void AssertFeet(Biped biped, string left, string right, double length, double width)
    {
        var skeleton = biped.Skeleton;
        Assert.Equal([left, right], skeleton.Legs.Select(leg => skeleton.Model.Parts.Bodies[leg.Body].Name));
        Assert.Equal(length, skeleton.SoleLength, 1e-3);
        Assert.Equal(width, skeleton.SoleWidth, 1e-3);
    }
}
