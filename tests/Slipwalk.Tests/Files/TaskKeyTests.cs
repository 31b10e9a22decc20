using System.Text.RegularExpressions;
using Slipwalk.Files;

namespace Slipwalk.Tests;

public sealed class TaskKeyTests : IDisposable
{
    private const string WithRobot = "robot.file = 'humanoid.xml'\n";

    private readonly Scratch _scratch = new();

    public TaskKeyTests() => _scratch.WriteRobots();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void EveryKeyReachesItsSettingAndComesBackFromTheCompleteFile()
    {
        var resolved = Resolve(WithRobot + """
            robot.posture = { "*_elbow" = 0.5, left_elbow = -1 }
            robot.hold_still = true
            gait.swing_height = 0.06
            path = { waypoints = [[1, 0]], final_heading_deg = 10 }
            command = [
              { time = 1, goal = [2, 1], final_heading_deg = -90, height = 0.5, posture = { waist = 0.1 } },
              { time = 2, footsteps = [[2, 1, 5]], hold_still = false },
              { time = 3, payload = 2, payload_link = "torso", payload_at = [0.1, 0, 0.2] },
            ]
            """);
        _scratch.Write(ModelFile.CopyName, resolved.Robot!.Mjcf);

        Assert.All([resolved, Resolve(resolved.Toml)], each =>
        {
            var scenario = each.Scenario;
            var (goal, steps, load) = (scenario.Commands[0], scenario.Commands[1], scenario.Commands[2]);
            Assert.Equal([new("*_elbow", 0.5), new("left_elbow", -1)], scenario.Robot.Posture!.ToArray());
            Assert.Equal((true, 0.06), (scenario.Robot.HoldStill, scenario.Gait.SwingHeight));
            Assert.Equal((10, -90), (scenario.FinalHeadingDeg, goal.FinalHeadingDeg));
            Assert.Equal((new(2, 1), 0.5, 0.1), (goal.Goal, goal.Height, goal.Posture!["waist"]));
            Assert.Equal((new(2, 1, 5), false), (Assert.Single(steps.Footsteps!), steps.HoldStill));
            Assert.Equal((2, "torso", new(0.1, 0, 0.2)), (load.Payload, load.PayloadLink, load.PayloadAt));
            Assert.Equal(resolved.Toml, each.Toml);
        });
    }

    [Theory]
    [InlineData("robot.posture = { left_knee = 1 }", "names no joint of the upper body with a motor; it has waist,")]
    [InlineData("robot.posture = { left_elbow = 90 }", "must be within the range of \"left_elbow\", -1.2 to 1 rad")]
    [InlineData("robot.posture = [1]", "must be written { name = number }")]
    [InlineData("path.final_heading_deg = 9", "needs a goal or waypoints beside it")]
    [InlineData("gait.swing_height = 0.35", "as high as this robot can lift a foot")]
    [InlineData("command = [{ height = 0.9 }]", "command.0.height must be between 0.")]
    [InlineData("command = [{ payload_link = 'torso' }]", "needs a payload beside it")]
    [InlineData("command = [{ payload = 1, payload_link = 'hand' }]", "names no body or link")]
    [InlineData("command = [{ footsteps = [] }]", "must have at least one")]
    [InlineData("command = [{ footsteps = [[0.1, 0.1]] }]", "x, y, heading_deg")]
    [InlineData("command = [{ footsteps = [[0.1, 0.1, 0], [2, -0.1, 0]] }]", "(number 2, the right foot) is 1.900 m")]
    [InlineData("command = [{ goal = [1, 0], turn_rate_deg = 5 }]", "steers by itself")]
    public void AMistakeIsNamedWithItsLine(string setting, string cause)
    {
        var error = Assert.Throws<InputException>(() => Resolve(WithRobot + setting));

        Assert.Equal(2, error.Line);
        Assert.Contains(cause, error.Cause);
    }

    [Fact]
    public void TheSpringMassModelTakesNoTask() => Assert.Contains(
        "needs robot.file", Assert.Throws<InputException>(() => Resolve("command = [{ height = 0.9 }]")).Cause);

    [Theory]
    [InlineData(" ctrlrange=\"[^\"]*\"")]
    [InlineData("<motor .*")]
    public void MotorsSupplyTheLimitsOrTheActuatorsThatAFileLacks(string lacking)
    {
        const string Motors = "motor = [{ joints = '*', torque_max = 40 }, { joints = '*_knee', torque_max = 55 }]";
        _scratch.Write("humanoid.xml", Regex.Replace(_scratch.Read("humanoid.xml"), lacking, ""));
        var document = new ScenarioDocument(WithRobot + Motors, "a.toml", _scratch.Root);

        var first = document.Resolve([]).Scenario;
        var weaker = document.Resolve([Override.Parse("motor.1.torque_max=30")]).Scenario;

        Assert.Equal((17, 55, 30), (first.Robot.Model!.MotorNames.Count, Knee(first), Knee(weaker)));
        Assert.True(new Walk(weaker with { Duration = 1 }).Run().Clean);
        Assert.Contains("give the scenario a [[motor]]", Assert.Throws<InputException>(() => Resolve(WithRobot)).Cause);

        static double Knee(Scenario scenario) => Biped.Of(scenario.Robot, scenario.Gait).Skeleton.Model.Parts.Motors
            .Single(motor => motor.Name == "left_knee").Max;
    }

    private ResolvedScenario Resolve(string text) => new ScenarioDocument(text, "a.toml", _scratch.Root).Resolve([]);
}
