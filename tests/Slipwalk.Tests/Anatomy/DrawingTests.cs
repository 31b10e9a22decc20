using Slipwalk.Files;
using static Slipwalk.Tests.Mechanisms;

namespace Slipwalk.Tests;

/// <summary>What is made of a robot does not depend on how its file draws it.</summary>
public class DrawingTests
{
    private const int Trials = 12;

    private const string Sole = """<geom type="box" pos="0.02 0 -0.028" size="0.08 0.035 0.012" mass="0.35"/>""";

    private static readonly Dictionary<string, Func<RobotModel>> Robots = new()
    {
        ["humanoid"] = () => Humanoid,
        ["nameless"] = () => Changed(("left", "port"), ("right", "starboard")),
        ["strider"] = () => Strider,
        ["tall ankle"] = () => Changed(
            ("pos=\"0.02 0 -0.028\" size=\"0.08", "pos=\"0.05 0 -0.108\" size=\"0.13"),
            ("foot\" pos=\"0 0 -0.26", "foot\" pos=\"0 0 -0.18"),
            ("0 0 -0.22", "0 0 -0.14")),
        ["ball feet"] = () => RobotFile.Parse(MjcfWriter.Write(Variants.PointFooted)
            .Replace("one_", "L_").Replace("other_", "R_")).Model,
    };

    public static TheoryData<string> Names => [.. Robots.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void ARobotThatIsRedrawnAtRandomHasTheSameSidesFrontSolesAndGait(string name)
    {
        var (random, model) = (new Random(1), Robots[name]());
        var usual = Traits(model);
        for (var trial = 0; trial < Trials; trial++)
        {
            // With bent legs, nothing but the file's axes tells how far the trunk leans.
            var up = Rotations.Euler(Math.PI / 2 * new Vec3(random.Next(4), random.Next(4), 0), "xyz");
            var turn = name is "strider" or "ball feet" || trial % 2 == 0
                ? up * Mat3.About(Vec3.UnitZ, Math.Tau * random.NextDouble())
                : Redrawing.Rotation(random);
            var redrawn = Traits(Redrawing.Of(model, turn, random));

            Assert.Equal(usual.Keys.Order(), redrawn.Keys.Order());
            Assert.DoesNotContain(redrawn, trait => !(Math.Abs(trait.Value - usual[trait.Key]) < 2e-3));
        }
    }

    [Fact]
    public void ARedrawnRobotWalksAsFar()
    {
        var random = new Random(2);
        var redrawn = Redrawing.Of(Humanoid, Redrawing.Rotation(random), random);

        var usual = new Walk(Variants.Walking(Humanoid, 3)).Run();
        var other = new Walk(Variants.Walking(redrawn, 3)).Run();

        Assert.True(other.Clean, other.ToString());
        Assert.InRange((other.End - usual.End).Length, 0, 0.02);
    }

    [Theory]
    [InlineData(0, 0.26)]
    [InlineData(0.28, 0)]
    [InlineData(0.5, -0.4)]
    public void ASplayedOrToedOutLegHasItsTrueSole(double roll, double yaw)
    {
        var biped = Of(Changed(
            ("\"left_hip\" pos", $"\"left_hip\" euler='{roll} 0 {yaw}' pos"),
            ("\"right_hip\" pos", $"\"right_hip\" euler='{-roll} 0 {-yaw}' pos"),
            ("-0.35 0.8", "-0.8 0.8"),
            ("-0.8 0.35", "-0.8 0.8")));

        Assert.Equal(0.16, biped.Skeleton.SoleLength, 1e-6);
        Assert.Equal(0.07, biped.Skeleton.SoleWidth, 1e-6);
    }

    [Theory]
    [InlineData("0.085", 0)]
    [InlineData("0.22", 0.035)]
    public void ABroadSoleThatCannotRollStandsOnTheEdgeThatItsLegsSlantPutsDown(string hip, double offset)
    {
        var biped = Of(Changed(
            ("0.085", hip), ("axis=\"1 0 0\" range=\"-0.45 0.45", "axis=\"0 0 1\" range=\"-0.45 0.45")));
        var kinematics = new Kinematics(biped.Skeleton.Tree);
        kinematics.Place(biped.StandingPose);
        var sole = biped.Skeleton.Model.Parts.Shapes[biped.Skeleton.Legs[0].FootShapes[0]];
        var corners = Outline.Of(sole, kinematics.PoseOf(kinematics.Tree.Bodies[sole.Body]));

        Assert.Equal(offset, biped.Skeleton.EdgeOffset.Y, 1e-9);
        Assert.Equal(0, kinematics.Origin.Z + Outline.Bottom(corners, Vec3.UnitZ), 1e-3);
    }

    [Fact]
    public void ASoleThatIsTiltedALittleLiesFlatInTheStandingPose()
    {
        var biped = Of(Changed(("pos=\"0.02 0 -0.028\"", "pos=\"0.02 0 -0.028\" euler=\"0.015 0.005 0\"")));
        var kinematics = new Kinematics(biped.Skeleton.Tree);
        kinematics.Place(biped.StandingPose);
        var sole = biped.Skeleton.Model.Parts.Shapes[biped.Skeleton.Legs[0].FootShapes[0]];

        Assert.InRange(kinematics.PoseOf(kinematics.Tree.MountOf(sole)).Rotation.Z.Horizontal.Length, 0, 1e-4);
    }

    [Fact]
    public void AFootOfSeveralBodiesIsNamedAndSidedByItsJoint()
    {
        var pads =
            from x in (double[])[0.095, -0.055]
            from y in (double[])[-0.03, 0.03]
            select $"<body pos='{x} {y} -0.038'><geom type='box' size='0.005 0.005 0.002' mass='0.09'/></body>";

        Assert.Equal(["left_foot", "right_foot"], Feet(Of(Changed((Sole, string.Concat(pads))))));
    }

    [Fact]
    public void AWaistAboveTheHipsMakesNoToeOfAnAnkle()
    {
        const string Roll = """range="-1.1 0.8"/>""";
        var biped = Of(Changed(
            ("<freejoint/>", "<freejoint/><geom size='0.02'/><body><joint name='hips' range='-1 1'/>"),
            ("</worldbody>", "</body></worldbody>"),
            ("</actuator>", "<motor joint='hips' ctrlrange='-25 25'/></actuator>"),
            (Roll, $"{Roll}<geom size='0.012'/><body pos='0.02 0 0'>"),
            (Sole, $"{Sole}</body>")));

        Assert.Equal(0.16, biped.Skeleton.SoleLength, 1e-6);
    }

    [Fact]
    public void ARobotThatIsAllLegsIsABiped()
    {
        var light = Variants.WithBodies(Variants.PointFooted, "trunk", body => body with { Mass = 0.5 });
        var shod = Variants.WithBodies(light, "shin", body => body with { Mass = 4 });

        Assert.Equal(["one_shin", "other_shin"], Feet(Of(shod)));
    }

    [Theory]
    [InlineData("0 0 -1.2 2 0 0  0 0 0 0 0 0")]
    [InlineData("0 0 0 0 0 0.45  0 0 0 0 0 -0.45")]
    public void AKeyframeThatDoesNotStandFlatIsPassedOver(string legs)
    {
        var key = $"<keyframe><key qpos='0 0 0.6 1 0 0 0 {legs}'/></keyframe></mujoco>";
        var skeleton = Of(Changed(("</mujoco>", key))).Skeleton;

        Assert.Equal(Of(Humanoid).Skeleton.Positions, skeleton.Positions);
    }

    [Fact]
    public void ATendonWithLittlePlayIsAGearToTheController()
    {
        var skeleton = Of(Changed(
            ("<motor name=\"left_elbow\" joint=\"left_elbow\" ctrlrange=\"-6 6\"/>", ""),
            ("</mujoco>", $"<tendon>{Tendon("left_elbow", 0.01)}{Tendon("left_knee", 3)}</tendon></mujoco>"))).Skeleton;
        var elbow = 1 + skeleton.Model.JointNames.ToList().IndexOf("left_elbow");

        Assert.Equal(Role.Following, skeleton.Drivetrain.Roles[elbow]);
        Assert.Equal((1, 2), (skeleton.Model.Parts.Tendons.Count, skeleton.Physique.Model.Parts.Tendons.Count));

        static string Tendon(string joint, double play) =>
            $"<fixed range='{-play} {play}'><joint joint='waist' coef='1'/><joint joint='{joint}' coef='1'/></fixed>";
    }

    /// <summary>The example humanoid, with some of its text replaced.</summary>
    internal static RobotModel Changed(params (string Old, string New)[] changes)
    {
        var text = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "ExampleRobots", "humanoid.xml"));
        foreach (var (old, replacement) in changes)
        {
            Assert.Contains(old, text);
            text = text.Replace(old, replacement);
        }

        return RobotFile.Parse(text).Model;
    }

    private static Biped Of(RobotModel model) => Biped.Of(new() { Model = model }, new());

    private static IEnumerable<string> Feet(Biped biped) =>
        biped.Skeleton.Legs.Select(leg => biped.Skeleton.Model.BodyNames[leg.Body]);

    /// <summary>Figures by name. The places of the joints in the standing pose show its sides and its front.</summary>
    private static Dictionary<string, double> Traits(RobotModel model)
    {
        var (biped, gait) = (Of(model), Variants.Walking(model, 1).Briefing().Gait);
        var traits = new Dictionary<string, double>
        {
            [string.Join(' ', Feet(biped))] = 0,
            ["sole length"] = biped.Skeleton.SoleLength,
            ["sole width"] = biped.Skeleton.SoleWidth,
            ["height"] = gait.Height,
            ["width"] = gait.StepWidth,
            ["single support"] = gait.SingleSupportDuration,
            ["double support"] = gait.DoubleSupportDuration,
            ["reach"] = biped.ReachMax,
            ["leg"] = biped.Legs.LegLength,
        };
        var kinematics = new Kinematics(biped.Skeleton.Tree);
        kinematics.Place(biped.StandingPose);
        foreach (var (name, pose) in model.JointNames.Zip(kinematics.Poses.Skip(1)))
        {
            (traits[$"{name} x"], traits[$"{name} y"], traits[$"{name} z"]) = kinematics.Origin + pose.Position;
        }

        return traits;
    }
}
