using static Slipwalk.Tests.Mechanisms;

namespace Slipwalk.Tests;

public class RobotRefereeTests
{
    private static readonly Scenario Stage = Puppet.Stage(Humanoid);

    [Theory]
    [InlineData(0.019, false)]
    [InlineData(0.025, true)]
    public void ALoadedSoleMaySlideTwoCentimetres(double way, bool fires) =>
        AssertOnly(Breach.Slide, fires, way, Judge(Puppet.Carried(_ => way * new Vec3(0.6, 0.8, 0))));

    [Fact]
    public void EachStanceHasItsOwnSlide()
    {
        var puppet = Puppet.Carried(time => time is > 0.3 and < 0.7 ? Hop(time - 0.3, 0.4, 0.02) : new(0.05, 0, 0));

        Assert.Empty(Judge(puppet));
        Assert.Equal(2, puppet.Steps.Count);
    }

    [Theory]
    [InlineData(0.002, true)]
    [InlineData(0.004, false)]
    public void AFootThatSomethingHoldsUpJustAboveTheGroundTouchesIt(double height, bool touches)
    {
        var puppet = Puppet.Carried(_ => new(0, 0, height));

        Assert.Empty(Judge(puppet));
        Assert.Equal(touches, puppet.Told[^1].Left);
    }

    [Fact]
    public void RollingOntoTheToesIsNoSlide()
    {
        // The whole robot turns by 0.76 rad about its toes' edge, which moves the middles of its soles by 2.2 cm.
        var foot = Stage.InitialState().Left.Foot;
        var toe = new Vec3(foot.X + 0.079, 0, 0.001);
        var puppet = new Puppet((_, q, v) =>
        {
            (v[0], v[1], v[2]) = new Vec3(0, 0.76, 0).Cross(new Vec3(q[0], q[1], q[2]) - toe);
            v[4] = 0.76;
        });

        Assert.Empty(Judge(puppet));
        Assert.InRange(puppet.Ticks[^1].State.Left.Foot.X - foot.X, 0.02, 0.03);
        Assert.True(puppet.Ticks[^1].State.Left.Contact);
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(0, true)]
    public void ABallThatRollsDoesNotSlide(double rolling, bool fires)
    {
        // Each foot is a ball of 4 cm around its ankle, and the robot moves 2.5 cm.
        var feet = Humanoid.Parts.Shapes.Select(shape => Humanoid.Parts.Bodies[shape.Body].Name.Contains("foot")
            ? new Shape(shape.Body, ShapeKind.Sphere, Pose.Identity, new(0.04, 0.04, 0.04))
            : shape);
        var puppet = new Puppet((_, _, v) =>
        {
            v[0] = 0.025;
            v[Dof("left_ankle_pitch")] = v[Dof("right_ankle_pitch")] = rolling * 0.025 / 0.04;
        });

        puppet.Play(Puppet.Stage(new(Humanoid.Parts with { Shapes = [.. feet] })));

        AssertOnly(Breach.Slide, fires, 0.025, puppet.Violations);
    }

    [Theory]
    [InlineData(0.3, false)]
    [InlineData(1.2, true)]
    public void AFootThatArrivesFastAlongTheGroundHasTripped(double speed, bool fires)
    {
        var puppet = Puppet.Carried(time =>
            time < 0.2 ? Hop(time, 0.2, 0.02, landsSoftly: false) + speed * Vec3.UnitX : default);

        AssertOnly(Breach.Scuff, fires, speed, Judge(puppet));
    }

    [Fact]
    public void AFootThatTouchesSlowlyAndThenGoesOnHasTripped()
    {
        var puppet = Puppet.Carried(time =>
            time < 0.6 ? Hop(time % 0.3, 0.3, 0.05, landsSoftly: false) + 0.3 * Vec3.UnitX : default);

        Assert.Equal(2, Judge(puppet).Count(violation => violation is { Breach: Breach.Scuff, Time: > 0.3 and < 0.6 }));
    }

    [Fact]
    public void AQuickLiftOffAndABounceAreNoTripAndNoStep()
    {
        // The feet brush the ground for 1 cm at 1 m/s, are over 3 mm high for 0.24 s, and bounce by 3 mm.
        var puppet = Puppet.Carried(time => time switch
        {
            < 0.01 => new(1, 0, 0),
            < 0.31 => Hop(time - 0.01, 0.3, 0.03),
            < 0.41 => Hop(time - 0.31, 0.1, 0.003),
            _ => default,
        });

        Assert.Empty(Judge(puppet));
        Assert.Equal([Side.Left, Side.Right], puppet.Steps.Select(step => step.Leg));
        Assert.Equal(0.24, puppet.Steps[0].SingleSupportDuration, 0.002);
        Assert.False(puppet.Told[360].Left);
    }

    [Theory]
    [InlineData(0.005, true)]
    [InlineData(0.021, false)]
    public void AFootThatMeetsARisersFaceHasTripped(double lift, bool fires)
    {
        var riser = Stage.InitialState().Left.Foot.X + 0.1;
        var puppet = Puppet.Carried(time =>
            time < 0.1 ? new(0, 0, 10 * lift) : time < 0.305 ? new(0.1, 0, 0) : default);

        puppet.Play(Before(riser, height: 0.02) with { Duration = 0.4 });

        AssertOnly(Breach.RiserFace, fires, 0.1, puppet.Violations);
    }

    [Theory]
    [InlineData(0, 0.3, false)]
    [InlineData(-0.1, 0, false)]
    [InlineData(0.1, 0, true)]
    public void AFootAtAFaceHitsItOnlyIfItMovesTowardsIt(double forward, double up, bool fires)
    {
        // The toes come within 0.1 mm of a wall too slowly to hit it, and wait there.
        var wall = Stage.InitialState().Left.Foot.X + 0.08 + 0.0051;
        var puppet = Puppet.Carried(time => time < 0.5 ? new(0.01, 0, 0) : time < 0.6 ? default : new(forward, 0, up));

        puppet.Play(Before(wall, height: 0.03) with { Duration = 0.605 });

        AssertOnly(Breach.RiserFace, fires, forward, puppet.Violations);
    }

    [Theory]
    [InlineData(0.25, true)]
    [InlineData(0.1, false)]
    public void APartAboveTheAnkleMayNotTouch(double reach, bool fires)
    {
        // An arm swings up towards a wall.
        var puppet = new Puppet((_, _, v) => v[Dof("right_shoulder")] = -4 * reach);

        puppet.Play(Before(0.24, height: 2));

        var found = puppet.Violations.Select(each => (each.Kind, each.Leg, each.Part));
        Assert.Equal(fires ? [(ViolationKind.LegStrike, Side.Right, "right_forearm")] : [], found);
    }

    [Theory]
    [InlineData(1.045, false)]
    [InlineData(1.06, true)]
    [InlineData(-1.06, true)]
    public void AJointMayLeaveItsRangeByATwentiethOfARadian(double angle, bool fires) =>
        AssertOnly(Breach.JointRange, fires, 0.06, Judge(new((_, _, v) => v[Dof("waist")] = angle)));

    [Theory]
    [InlineData(0.058, false)]
    [InlineData(0.062, true)]
    public void ASlideMayLeaveItsRangeByACentimetre(double way, bool fires)
    {
        var puppet = new Puppet((_, _, v) => v[Dof("waist")] = way);

        puppet.Play(WithWaist(waist => waist with { Kind = JointKind.Slide, Min = -0.05, Max = 0.05 }));

        AssertOnly(Breach.SlideRange, fires, 0.012, puppet.Violations);
    }

    [Theory]
    [InlineData(0.49, false)]
    [InlineData(-0.51, true)]
    public void AJointMayNotExceedItsSpeedLimit(double speed, bool fires)
    {
        var puppet = new Puppet((_, _, v) => v[Dof("waist")] = speed);

        puppet.Play(WithWaist(waist => waist with { SpeedMax = 0.5 }));

        AssertOnly(Breach.JointSpeed, fires, 0.51, puppet.Violations);
    }

    [Theory]
    [InlineData(6, true)]
    [InlineData(2, false)]
    public void AFootMayNotExceedItsSpeedLimit(double rate, bool fires)
    {
        // The robot rises at 3 m/s, which does not count, and then a knee with a shin of 0.3 m bends.
        var puppet = new Puppet((time, _, v) => (v[2], v[Dof("left_knee")]) = (3, time > 0.05 ? rate : 0));

        puppet.Play(Stage with { Duration = 0.1, Robot = Stage.Robot with { FootSpeedMax = 1 } });

        var found = puppet.Violations.Select(each => (each.Breach!.Value, each.Leg));
        Assert.Equal(fires ? [(Breach.FootSpeed, Side.Left)] : [], found);
    }

    [Theory]
    [InlineData(0.003, false)]
    [InlineData(0.008, true)]
    public void TheLegsMayOverlapByFiveMillimetres(double overlap, bool fires)
    {
        // The left hip becomes a slide.
        var joints = Humanoid.Parts.Joints.Select(joint => joint.Name == "left_hip_yaw"
            ? joint with { Kind = JointKind.Slide, Axis = Vec3.UnitY, Min = -1, Max = 1 }
            : joint);
        var tree = new Tree(new(Humanoid.Parts with { Joints = [.. joints] }));
        var kinematics = new Kinematics(tree);
        var q = tree.Model.ReferencePose();
        var gap = new LegGap(tree, Biped.Of(Stage.Robot, new()).Skeleton.Legs, q);

        // The hips' balls of 4 cm are 17 cm apart, and are the legs' widest parts.
        q[7] = 0.08 - 0.17 - overlap;
        kinematics.Place(q);

        Assert.Equal(fires ? overlap : 0, gap.Deepest(kinematics), 1e-6);
    }

    [Fact]
    public void LegsThatCrossAreOneSelfCollision()
    {
        var puppet = new Puppet((time, _, v) => (v[2], v[Dof("left_hip_roll")]) = time < 0.1 ? (0.5, 0.0) : (0, -1.1));

        var summary = puppet.Play(Stage with { Duration = 0.32 });

        Assert.Equal(ViolationKind.SelfCollision, Assert.Single(puppet.Violations).Kind);
        Assert.Equal(1, summary.Violations(ViolationKind.SelfCollision));
    }

    [Fact]
    public void ShapesThatOverlapWhenItStandsDoNotCollide()
    {
        var hips = Humanoid.Parts.Shapes.Select(shape =>
            shape.Size.X == 0.04 ? shape with { Size = new(0.09, 0.09, 0.09) } : shape);
        var puppet = Puppet.Carried(_ => default);

        Assert.True(puppet.Play(Puppet.Stage(new(Humanoid.Parts with { Shapes = [.. hips] }))).Clean);
    }

    private static int Dof(string joint) => 6 + Humanoid.JointNames.ToList().IndexOf(joint);

    /// <summary>The velocity of a hop of a duration and height, which ends at rest or at full speed.</summary>
    private static Vec3 Hop(double time, double duration, double height, bool landsSoftly = true)
    {
        var wave = landsSoftly ? double.SinPi(2 * time / duration) : double.CosPi(time / duration);
        return new(0, 0, Math.PI * height / duration * wave);
    }

    private static Scenario Before(double riser, double height) =>
        Stage with { Terrain = new() { Surface = new Profile([0, riser, riser], [0, 0, height]) } };

    private static Scenario WithWaist(Func<Joint, Joint> change)
    {
        var joints = Humanoid.Parts.Joints.Select(joint => joint.Name == "waist" ? change(joint) : joint);
        return Puppet.Stage(new(Humanoid.Parts with { Joints = [.. joints] }));
    }

    private static List<Violation> Judge(Puppet puppet)
    {
        Assert.Equal(Outcome.Completed, puppet.Play(Stage).Outcome);
        return puppet.Violations;
    }

    private static void AssertOnly(Breach breach, bool fires, double size, List<Violation> found)
    {
        Assert.Equal(fires, found.Count > 0);
        Assert.All(found, violation =>
        {
            Assert.Equal((breach.Kind(), breach), (violation.Kind, violation.Breach));
            Assert.Equal(size, violation.Size, 0.02 * size);
        });
    }
}
