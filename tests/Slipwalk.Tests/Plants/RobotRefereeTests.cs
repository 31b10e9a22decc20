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

    [Theory]
    [InlineData(0.19, false)]
    [InlineData(0.21, true)]
    [InlineData(-0.21, true)]
    public void ALoadedSoleMaySpinByAFifthOfARadian(double angle, bool fires)
    {
        // Each hip turns its leg about the upright through the ankle, which moves the middle of the sole by 4 mm.
        var puppet = new Puppet((_, _, v) => (v[Dof("left_hip_yaw")], v[Dof("right_hip_yaw")]) = (angle, angle));

        AssertOnly(Breach.Spin, fires, 0.21, Judge(puppet));
    }

    [Fact]
    public void ABallMayPivot()
    {
        var puppet = new Puppet((_, _, v) => v[Dof("left_hip_yaw")] = 0.3);

        Assert.True(puppet.Play(Puppet.Stage(OnBalls())).Clean);
    }

    [Theory]
    [InlineData(0.97, false)]
    [InlineData(1.03, true)]
    public void AFootMayComeDownAtAboutAThirdOfTheRootOfGTimesH(double share, bool fires)
    {
        var speed = share * 0.35 * Math.Sqrt(Physics.Gravity * Biped.Of(Stage.Robot, new()).Stature);
        var puppet = Puppet.Carried(time => (time < 0.2 ? speed / 4 : time < 0.25 ? -speed : 0) * Vec3.UnitZ);

        AssertOnly(Breach.Slam, fires, speed, Judge(puppet));
    }

    [Theory]
    [InlineData(0.004, false)]
    [InlineData(0.006, true)]
    public void AnArmMayOverlapAThighByFiveMillimetres(double overlap, bool fires)
    {
        var (stage, gap) = WithAHandBesideTheThigh();
        var puppet = new Puppet((_, _, v) => v[Dof("left_elbow")] = -gap - overlap);

        puppet.Play(stage);

        AssertOnly(Breach.BodyOverlap, fires, overlap, puppet.Violations);
        Assert.All(
            puppet.Violations, each => Assert.Equal(("left_forearm", "left_thigh"), (each.Part, each.OtherPart)));
    }

    [Fact]
    public void BodiesThatTheFileExcludesMayOverlap()
    {
        var (stage, gap) = WithAHandBesideTheThigh();
        var parts = stage.Robot.Model!.Parts with { Exclusions = [(Body("left_thigh"), Body("left_forearm"))] };
        var puppet = new Puppet((_, _, v) => v[Dof("left_elbow")] = -gap - 0.01);

        Assert.True(puppet.Play(Puppet.Stage(new(parts))).Clean);
    }

    [Theory]
    [InlineData(true, Outcome.Stopped)]
    [InlineData(false, Outcome.Completed)]
    public void ARuleThatMayNotStopTheWalkIsStillCounted(bool mayStop, Outcome outcome)
    {
        var puppet = new Puppet((_, _, v) => v[Dof("left_hip_yaw")] = 0.3);
        var rules = mayStop ? null : ViolationKinds.OfFirstFormat;

        var walk = puppet.Play(Stage with { OnViolation = ViolationPolicy.Stop, StopOn = rules });

        Assert.Equal((outcome, 1, false), (walk.Outcome, walk.Violations(ViolationKind.Spin), walk.Clean));
    }

    [Fact]
    public void TheVerdictOwesNothingToTheControllersFlagsTimingOrSole()
    {
        var other = Stage with
        {
            Gait = new() { SingleSupportDuration = 0.1, DoubleSupportDuration = 0.3 },
            Robot = Stage.Robot with { Sole = (0.05, 0.02) },
        };
        Puppet[] puppets = [Scuffing(ControlStatus.Standing | ControlStatus.SafeStop), Scuffing(ControlStatus.None)];

        var outcomes = (puppets[0].Play(Stage).Outcome, puppets[1].Play(other).Outcome);

        Assert.Equal((Outcome.Completed, Outcome.Completed), outcomes);
        Assert.NotEmpty(puppets[0].Violations);
        Assert.Equal(Verdict(puppets[0]), Verdict(puppets[1]));

        static Puppet Scuffing(ControlStatus status) =>
            new((time, _, v) => (v[0], v[1], v[2]) = Velocity(time)) { Status = status };

        static Vec3 Velocity(double time) =>
            time < 0.6 ? Hop(time % 0.3, 0.3, 0.05, landsSoftly: false) + 0.3 * Vec3.UnitX : default;

        static IEnumerable<object> Verdict(Puppet puppet) =>
            [.. puppet.Violations.Select(each => (each.Breach, each.Leg, each.Time)), puppet.Steps.Count];
    }

    [Theory]
    [InlineData(1000)]
    [InlineData(333)]
    [InlineData(50)]
    public void ASlowControllerIsNotJudgedMoreRarely(double rate)
    {
        // The waist is too fast for 3 ms, between two ticks of the slowest.
        var puppet = new Puppet((time, _, v) => v[Dof("waist")] = time is > 0.105 and < 0.108 ? 1 : 0);

        puppet.Play(WithWaist(waist => waist with { SpeedMax = 0.5 }) with { ControlRate = rate });

        var found = Assert.Single(puppet.Violations);
        Assert.Equal((0.106, 0.002), (Math.Round(found.Time, 9), Math.Round(found.Duration, 9)));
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
        // The robot moves 2.5 cm.
        var puppet = new Puppet((_, _, v) =>
        {
            v[0] = 0.025;
            v[Dof("left_ankle_pitch")] = v[Dof("right_ankle_pitch")] = rolling * 0.025 / 0.04;
        });

        puppet.Play(Puppet.Stage(OnBalls()));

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
        var model = new RobotModel(Humanoid.Parts with { Joints = [.. joints] });
        var kinematics = new Kinematics(new(model));
        var q = model.ReferencePose();
        var physique = Biped.Of(Stage.Robot, new()).Skeleton.Physique with { Model = model };
        var referee = new CollisionReferee(kinematics, CollisionPairs.Of(physique, q));

        // The hips' balls of 4 cm are 17 cm apart, and are the legs' widest parts.
        q[7] = 0.08 - 0.17 - overlap;
        kinematics.Place(q);

        Assert.Equal(fires ? overlap : 0, referee.Find().OfLegs.Depth, 1e-6);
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

    private static int Body(string name) => Humanoid.BodyNames.ToList().IndexOf(name);

    /// <summary>Each foot is a ball of 4 cm around its ankle.</summary>
    private static RobotModel OnBalls()
    {
        var feet = Humanoid.Parts.Shapes.Select(shape => Humanoid.Parts.Bodies[shape.Body].Name.Contains("foot")
            ? new Shape(shape.Body, ShapeKind.Sphere, Pose.Identity, new(0.04, 0.04, 0.04))
            : shape);
        return new(Humanoid.Parts with { Shapes = [.. feet] });
    }

    /// <summary>
    /// The left forearm is a ball that hangs beside the thigh's middle, on a slide that leads through it.
    /// </summary>
    private static (Scenario Stage, double Gap) WithAHandBesideTheThigh()
    {
        var kinematics = new Kinematics(new(Humanoid));
        kinematics.Place(Stage.InitialPose());
        var (thigh, forearm) = (Frame("left_thigh"), Frame("left_forearm"));
        var place = forearm.ToLocal(thigh * new Vec3(0, 0.08, -0.15));
        var ball = new Shape(Body("left_forearm"), ShapeKind.Sphere, new(place, Mat3.Identity), new(0.02, 0.02, 0.02));
        var across = forearm.Rotation.ToLocal(thigh.Rotation.Y);
        var parts = Humanoid.Parts with
        {
            Shapes = [.. Humanoid.Parts.Shapes.Select(shape => shape.Body == ball.Body ? ball : shape)],
            Joints =
            [
                .. Humanoid.Parts.Joints.Select(joint =>
                    joint.Name == "left_elbow" ? joint with { Kind = JointKind.Slide, Axis = across } : joint),
            ],
        };
        return (Puppet.Stage(new(parts)), 0.08 - 0.02 - 0.036);

        Pose Frame(string body) => kinematics.PoseOf(kinematics.Tree.Bodies[Body(body)]);
    }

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
