using Slipwalk.Files;

namespace Slipwalk.Tests;

public sealed class RobotKeyTests : IDisposable
{
    private const string WithRobot = "robot.file = 'humanoid.xml'\n";

    private readonly Scratch _scratch = new();

    public RobotKeyTests() => _scratch.WriteRobots();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void EveryKeyReachesItsSettingAndComesBackFromTheCompleteFile()
    {
        var resolved = Resolve(WithRobot + """
            simulator = "builtin"
            robot.feet = ["left_foot", "right_foot"]
            robot.sole = [0.12, 0.05]
            plant = { mass = 18.5, payload = 2 }
            command = [{ time = 1, stand = true }, { time = 2, stand = false }, { time = 3 }]
            """);
        _scratch.Write(ModelFile.CopyName, resolved.Robot!.Mjcf);

        Assert.All([resolved, Resolve(resolved.Toml)], each =>
        {
            var scenario = each.Scenario;
            Assert.Equal(("humanoid", null), (scenario.Robot.Model!.Name, scenario.Simulator));
            Assert.Equal((("left_foot", "right_foot"), (0.12, 0.05)), (scenario.Robot.Feet, scenario.Robot.Sole));
            Assert.Equal((18.5, 2), (scenario.Plant.Mass, scenario.Plant.Payload));
            Assert.Equal([true, false, null], scenario.Commands.Select(change => change.Stand));
            Assert.Equal(resolved.Toml, each.Toml);
        });
    }

    [Fact]
    public void WhatTheGaitLeavesOpenSuitsTheRobotEvenIfThatComesLater()
    {
        var model = RobotFile.Read(_scratch["humanoid.xml"]);
        var suited = new Scenario { Robot = new() { Model = model } }.Briefing().Gait;
        var later = ScenarioFile.Parse("gait.double_support = 0.1") with { Robot = new() { Model = model } };

        Assert.InRange(suited.Height, 0.4, 0.7);
        Assert.Equal(suited, Resolve(WithRobot).Scenario.Briefing().Gait);
        Assert.Equal(suited with { DoubleSupportDuration = 0.1 }, later.Briefing().Gait);
        Assert.Contains(FormattableString.Invariant($"\nheight = {suited.Height}\n"), Resolve(WithRobot).Toml);
    }

    [Fact]
    public void EverySettingOfTheSpringMassModelIsKeptWithARobotOrRefusedAtItsDefault()
    {
        var settings = Settings(Resolve("").Toml);
        var kept = Settings(Resolve(WithRobot + "plant.mass = 18\ngait.swing_height = 0.1").Toml);
        var meaningless = settings.ExceptBy(kept.Select(setting => setting.Key), setting => setting.Key).ToList();

        Assert.Equal(16, meaningless.Count);
        Assert.All(meaningless, setting =>
        {
            var error = Assert.Throws<InputException>(() => Resolve($"{WithRobot}{setting.Key} = {setting.Value}"));
            var cause = $"{setting.Key} is for the spring-mass model, and has no meaning with robot.file; remove it";
            Assert.Equal((2, cause), (error.Line, error.Cause));
        });
    }

    [Theory]
    [InlineData("\nsimulator = 'builtin'", "simulator needs robot.file; give a robot's file, or remove simulator")]
    [InlineData("\nrobot.feet = ['a', 'b']", "robot.feet needs robot.file; give a robot's file, or remove robot.feet")]
    [InlineData("\nrobot.sole = [0, 0]", "robot.sole needs robot.file; give a robot's file, or remove robot.sole")]
    [InlineData("\nplant.payload = 0", "plant.payload needs robot.file; give a robot's file, or remove plant.payload")]
    [InlineData(
        "[[command]]\nstand = false",
        "command.0.stand needs robot.file; give a robot's file, or remove command.0.stand")]
    [InlineData("simulator = 'builtin'\nrobot.fiel = 'a.xml'", "did you mean robot.file?")]
    [InlineData("\nrobot.file = '.'", "which is a folder, not a file")]
    [InlineData("\nrobot.file = 'absent.xml'", "but there is no such file")]
    [InlineData(WithRobot + "controller = { kp = 1, kind = 'paper' }", "remove it, and also controller.kp")]
    [InlineData(WithRobot + "simulator = 'bullet'", "must be one of \"builtin\", \"mujoco\"")]
    [InlineData(WithRobot + "robot.feet = ['left_foot']", "must be written [left, right]")]
    [InlineData(WithRobot + "robot.feet = ['left_foot', 2]", "robot.feet.1 must be text")]
    [InlineData(WithRobot + "robot.feet = ['left_foot', 'paw']", "names \"paw\", but the model's bodies are pelvis")]
    [InlineData(WithRobot + "robot.sole = [0.1, -1]", "robot.sole.1 must be between 0 and 2")]
    [InlineData(WithRobot + "plant.payload = -1", "plant.payload must be between")]
    [InlineData(WithRobot + "gait.height = 1.0", "m for this robot")]
    [InlineData(WithRobot + "command = [{ stand = 'true' }]", "command.0.stand must be true or false")]
    public void ABadKeyIsRefusedAtItsLine(string text, string cause)
    {
        var error = Assert.Throws<InputException>(() => Resolve(text));

        Assert.Equal(("a.toml", 2), (error.File, error.Line));
        Assert.Contains(cause, error.Cause);
    }

    [Fact]
    public void OverridesGiveARobotAndTakeItAway()
    {
        var path = _scratch.Write("a.toml", "");
        var scenario = ScenarioFile.Load(path, "robot.file=strider.xml", "command.0.stand=true");

        Assert.Equal(("strider", true), (scenario.Robot.Model!.Name, scenario.Commands[0].Stand));
        Assert.Null(ScenarioFile.Parse(WithRobot, _scratch.Root, ["robot.file="]).Robot.Model);
    }

    [Fact]
    public void AModelThatIsNoBipedIsBlamedInItsOwnFile()
    {
        var path = _scratch.Write("ball.xml", """
            <mujoco>
              <worldbody>
                <body><freejoint/><geom size="0.1"/>
                  <body pos="0 0 -0.3"><joint name="a"/><geom size="0.1"/></body>
                </body>
              </worldbody>
              <actuator><motor joint="a" ctrlrange="-1 1"/></actuator>
            </mujoco>
            """);

        var error = Assert.Throws<InputException>(() => Resolve("robot.file = 'ball.xml'"));

        Assert.Equal((path, 3), (error.File, error.Line));
        Assert.StartsWith("this model is no biped", error.Cause);
    }

    [Fact]
    public void ADocumentReadsEachRobotOnce()
    {
        var document = new ScenarioDocument("", "a.toml", _scratch.Root);
        var first = Model("humanoid.xml");
        Assert.NotSame(first, Model("strider.xml"));
        _scratch.Write("humanoid.xml", "spoilt");

        Assert.Same(first, Model("humanoid.xml"));

        RobotModel? Model(string file) => document.Resolve([Override.Parse($"robot.file={file}")]).Scenario.Robot.Model;
    }

    /// <summary>A complete file's settings, with dotted keys.</summary>
    private static IEnumerable<(string Key, string Value)> Settings(string toml) =>
        from table in toml.Split("\n\n")
        let lines = table.Trim().Split('\n')
        let prefix = table.StartsWith('[') ? $"{lines[0].Trim('[', ']')}." : ""
        from line in lines
        let parts = line.Split(" = ")
        where parts.Length == 2
        select (prefix + parts[0], parts[1]);

    private ResolvedScenario Resolve(string text) => new ScenarioDocument(text, "a.toml", _scratch.Root).Resolve([]);
}
