using System.Globalization;
using System.Text.RegularExpressions;

namespace Slipwalk.SystemTests;

public sealed class MujocoTests : IDisposable
{
    private const string Spatial = "duration = 12\ngait.step_width = 0.25\n";

    private const string Gaps = """
        terrain.segments = [
          { type = "flat", length = 2 }, { type = "gap", length = 0.3 },
          { type = "flat", length = 1 }, { type = "gap", length = 0.4 }, { type = "flat", length = 9 },
        ]

        """;

    private static readonly string Example = Path.Combine(Workplace.Checkout, "examples/mujoco/run");

    private readonly Workplace _place = new();

    public void Dispose() => _place.Dispose();

    [Fact]
    public async Task TheExampleWalksItsFourCourses() =>
        Assert.Contains("4 of 4 MuJoCo walks", await _place.Run(Example));

    [Fact]
    public async Task AUsersOwnCoursesHoldAtTheSpeedThatTheyAskFor()
    {
        File.WriteAllText(_place["far.csv"], "x,z\n100,50\n102,50\n106,50.6\n120,50.6\n");
        (string Name, string Text, double Speed)[] courses =
        [
            ("gaps", Spatial + Gaps, 0.5),
            ("noisy-gaps", Spatial + Gaps + "terrain.noise = 0.01", 0.5),
            ("plane-gaps", "duration = 12\nterrain.noise = 0.01\n" + Gaps, 0.5),
            ("700-hz", Spatial + "control_rate = 700", 0.5),
            ("5000-hz", Spatial + "control_rate = 5000", 0.5),
            ("backwards", Spatial + "gait.speed = -0.4", -0.4),
            ("in-place", Spatial + "gait.speed = 0", 0),
            ("far", Spatial + "terrain.file = 'far.csv'", 0.5),
            ("far-noisy", Spatial + "terrain.file = 'far.csv'\nterrain.noise = 0.02", 0.5),
            ("heading", Spatial + "start.heading_deg = 120\nstart.y = 30", 0.5),
            ("turning", Spatial + "command = [{ time = 1, turn_rate_deg = 30 }]", 0.5),
        ];

        var output = await _place.Run(Example, [.. courses.Select(course => Write(course.Name, course.Text))]);

        Assert.All(courses, course =>
        {
            var row = Regex.Match(output, $@"\n{course.Name}\.toml +MuJoCo +yes +(\d+) +(\S+) .* holds\n");
            Assert.True(row.Success, output);

            // A wrong clock would show in the count of steps, which take 0.5 s each.
            Assert.InRange(Number(row.Groups[1]), 23, 25);
            Assert.Equal(course.Speed, Number(row.Groups[2]), 0.05);
        });

        static double Number(Group text) => double.Parse(text.Value, CultureInfo.InvariantCulture);
    }

    [Fact]
    public async Task AWalkThatFallsFails()
    {
        const string HiddenPit = """
            terrain.segments = [{ type = "flat", length = 1.0 }, { type = "gap", length = 2.0 }]
            map.segments = [{ type = "flat", length = 1.0 }]
            """;
        const string Ice = "terrain.friction = 0.05";

        var output = await RunToAnyEnd(Write("pit", Spatial + HiddenPit), Write("ice", Spatial + Ice));

        Assert.Contains("0 of 2 MuJoCo walks", output);
        Assert.EndsWith("exit 1\n", output);
    }

    [Theory]
    [InlineData(Spatial + "push = [{ time = 2, duration = 0.1, force = [50, 0, 0] }]", "remove [[push]]")]
    [InlineData(Spatial + "sensors.position_noise = 0.001", "remove [sensors]")]
    [InlineData(Spatial + "plant.mass = 40", "must be those of biped.xml")]
    [InlineData(Spatial + "robot.leg_max = 2", "within the travel")]
    [InlineData("duration = 2", "raise duration")]
    [InlineData("duration = 3000", "lower duration")]
    [InlineData("start.heading_deg = 90", "must head along x")]
    public async Task WhatTheModelCannotFollowIsRefused(string text, string cause)
    {
        var output = await RunToAnyEnd(Write("mine", text));

        Assert.Matches($"error: .*mine.toml: .*{Regex.Escape(cause)}", output);
        Assert.EndsWith("exit 2\n", output);
    }

    private string Write(string name, string text)
    {
        File.WriteAllText(_place[$"{name}.toml"], text);
        return $"{name}.toml";
    }

    private Task<string> RunToAnyEnd(params string[] scenarios) =>
        _place.Run("sh", ["-c", "\"$0\" \"$@\" 2>&1; echo \"exit $?\"", Example, .. scenarios]);
}
