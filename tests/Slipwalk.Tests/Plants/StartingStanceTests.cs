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
