using static Slipwalk.Tests.Courses;
using static Slipwalk.Tests.Mechanisms;

namespace Slipwalk.Tests;

public class StartingStanceTests
{
    [Theory]
    [InlineData("humanoid")]
    [InlineData("strider")]
    public void NothingIsBuriedOnRoughGround(string name)
    {
        var model = name == "humanoid" ? Humanoid : Strider;
        for (var seed = 1; seed <= 20; seed++)
        {
            var scenario = Variants.Walking(model, 0.001) with { Terrain = new() { Noise = 0.05 }, Seed = seed };
            var plant = new WalkSetup(scenario).Robot!.Plant;
            var kinematics = new Kinematics(new(plant.Model));
            kinematics.Place([.. plant.Pose]);
            var touches = new Collider(kinematics.Tree, plant.Ground).Find(kinematics, 0.02).ToArray();

            Assert.InRange(touches.Min(touch => touch.Gap), -0.0005, 0.01);
            Assert.False(new Walk(scenario).Run().FirstViolation is { Time: 0 });
        }
    }

    [Theory]
    [InlineData(0.5, 0, 0)]
    [InlineData(1.03, 0.02, 0.17)]
    [InlineData(3.2, 0, 0)]
    public void ARobotIsMovedOnlyWhereItsSolesWouldRock(double x, double least, double most)
    {
        var ground = Profile.FromSegments(Flat(1), Ramp(0.2, 0.1), Flat(1), Ramp(2, 0.3));
        var scenario = Variants.Walking(Humanoid, 1.5) with
        {
            Terrain = new() { Surface = ground },
            Start = new() { X = x, HeadingDeg = 60 },
        };
        var start = scenario.InitialState();
        var between = 0.5 * (start.Left.Foot + start.Right.Foot);

        Assert.InRange((start.Position - new Vec3(x, 0, 0)).Horizontal.Length, least, most);
        Assert.InRange((start.Position - between).Horizontal.Length, 0, 0.02);
        Assert.True(new Walk(scenario with { Gait = new() { Speed = 0 } }).Run().Clean);
    }

    [Fact]
    public void AStartWithNoRoomIsRefusedWithThePart()
    {
        // A plate hangs from the pelvis to just above level ground, and is too wide to miss the noise's peaks.
        var drop = Biped.Of(new() { Model = Humanoid }, new()).StandingPose[2] - 0.02;
        var plate = new Shape(0, ShapeKind.Box, new(new(0, 0, -drop), Mat3.Identity), new(0.5, 0.5, 0.01));
        var scenario = new Scenario
        {
            Robot = new()
            {
                Model = new(Humanoid.Parts with { Shapes = [.. Humanoid.Parts.Shapes, plate] }),
                Feet = ("left_foot", "right_foot"),
            },
            Terrain = new() { Noise = 0.05 },
        };

        var error = Assert.Throws<SettingException>(() => new Walk(scenario));

        Assert.Equal("start", error.Key);
        Assert.Contains("the body \"pelvis\" would be in the ground", error.Cause, StringComparison.Ordinal);
    }
}
