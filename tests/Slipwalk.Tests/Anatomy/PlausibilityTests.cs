using static Slipwalk.Tests.DrawingTests;
using static Slipwalk.Tests.Mechanisms;

namespace Slipwalk.Tests;

public class PlausibilityTests
{
    private const string Sole = "size=\"0.08 0.035 0.012\"";

    [Fact]
    public void SoundRobotsHaveNoWarnings() => Assert.All(
        [Humanoid, Strider, Variants.PointFooted, Variants.Scaled(Humanoid, 0.3)],
        model => Assert.Empty(Warnings(model)));

    [Theory]
    [InlineData("-60 60", "-5 5", "too weak to stand: \"left_knee\" needs")]
    [InlineData("-60 60", "-15 15", "too weak to walk: \"left_knee\"")]
    [InlineData(Sole, "size='0.005 0.035 0.012'", "a sole of 0.01 by 0.07 m is out of proportion")]
    [InlineData(Sole, "size='0.4 0.035 0.012'", "a sole of 0.8 by 0.07 m is out of proportion")]
    [InlineData("-1.1 0.8", "-0.45 0.8", "_ankle_pitch\", -0.45 to 0.8 rad, keeps it from bending its knees")]
    [InlineData("-0.8 0.35", "-0.35 0.8", "\"right_hip_roll\" have ranges of -0.35 to 0.8 and -0.35 to 0.8 rad")]
    [InlineData("\"right_knee\" ctrlrange=\"-60 60", "\"right_knee\" ctrlrange=\"-40 40", "have up to 60 and 40 N m")]
    [InlineData("\"right_shin\" pos=\"0 0 -0.26", "\"right_shin\" pos=\"0 0 -0.28", "are 0.56 and 0.58 m long")]
    [InlineData("<body name=\"right_thigh\">", "<body><geom size='0.01' mass='1'/>", "weigh 3.45 and 4.45 kg")]
    [InlineData("<motor name=\"left_hip_yaw\"", "<damper", "\"left_hip_yaw\" is in a leg, but no motor")]
    [InlineData("pos=\"0.02 0 -0.028", "pos=\"-0.02 0 -0.028", "so it may walk heels first")]
    [InlineData("pos=\"0 0 0.62\"", "euler='1.5707963 0 0'", "not drawn with z up; by its legs, up is (0, -1, 0)")]
    [InlineData("pos=\"0 0 0.62\"", "euler='0 0.3 0'", "up is (0.3, 0, 0.96)")]
    [InlineData("<geom type=\"sphere\" pos=\"0.01 0 0.35\" size=\"0.07", "<geom pos='0 0 9' size=\"7", "millimetres")]
    [InlineData(
        "</mujoco>",
        "<tendon><fixed range='0 1'><joint joint='left_knee' coef='1'/><joint joint='right_knee' coef='1'/></fixed>"
            + "</tendon></mujoco>",
        "beyond the range of a tendon on \"left_knee\"")]
    public void ASlipInAFileGetsAWarning(string old, string slip, string words)
    {
        var warning = Assert.Single(Warnings(Changed((old, slip))), text => text.Contains(words));

        Assert.Matches(@"^robot\.xml:\d+: ", warning);
    }

    [Fact]
    public void RangesInDegreesThatAreReadAsRadiansGetAWarning()
    {
        var wide =
            Variants.WithJoints(Humanoid, "", joint => joint with { Min = 57 * joint.Min, Max = 57 * joint.Max });

        Assert.Contains("angle=\"degree\"", Warnings(wide)[0]);
    }

    [Fact]
    public void BlocksOnLegsWithoutAnklesAreFeetThatCountAsPoints()
    {
        var shod = Variants.WithShapes(Variants.PointFooted, shape =>
            shape.Kind == ShapeKind.Sphere ? shape with { Kind = ShapeKind.Box, Size = new(0.05, 0.03, 0.03) } : shape);

        Assert.Contains("0.1 m long, but count as points", Assert.Single(Warnings(shod)));
        Assert.Equal(0, Variants.Walking(shod, 1).InitialState().Left.Foot.Z, 0.03);
    }

    [Fact]
    public void SidesThatAreNamedFromTheFrontYieldToToesAndKnees()
    {
        var model = Changed(("left", "port"), ("right", "left"), ("port", "right"));

        Assert.Contains("named right is its left one", Assert.Single(Warnings(model)));
        Assert.Equal(1, Biped.Of(new() { Model = model }, new()).StandingPose[3], 1e-6);
    }

    [Fact]
    public void AFrontThatNothingTellsGetsAWarning()
    {
        var turned = Redrawing.Of(Variants.PointFooted, Mat3.About(Vec3.UnitZ, Math.PI / 2), new(1));

        Assert.Contains("front, which was taken to be (0, 1, 0)", Assert.Single(Warnings(turned)));
    }

    [Theory]
    [InlineData("angle=\"radian\"", "", "needs <compiler angle=\"radian\"/>")]
    [InlineData(Sole, "size='80 35 12'", "is 160 m long")]
    [InlineData("-1.1 0.8", "0.3 0.8", "\"left_ankle_pitch\"")]
    public void ARefusalNamesTheLikelyCauseAndNoKeyThatIsNotGiven(string old, string slip, string words)
    {
        var error = Assert.Throws<SettingException>(() => Variants.Walking(Changed((old, slip)), 1).Briefing());

        Assert.Equal("robot.file", error.Key);
        Assert.Contains(words, error.Cause);
        Assert.DoesNotContain("gait.", error.Cause);
    }

    private static IReadOnlyList<string> Warnings(RobotModel model) =>
        Biped.Of(new() { Model = model }, new()).Warnings;
}
