using System.Globalization;
using Slipwalk.Cli;
using Slipwalk.Files;
using static Microsoft.Playwright.Assertions;

namespace Slipwalk.SystemTests;

public class RobotPageTests(Chromium chromium)
{
    private const string Scenario = "duration = 2\nrobot.file = 'mine.xml'\n";

    [Theory]
    [InlineData("humanoid")]
    [InlineData("strider")]
    public async Task TheRobotIsShadedAndMoves(string name)
    {
        await using var report = await Run(Example(name), Scenario + "start.x = 556000\nstart.y = 5394000");
        await report["#from-side"].ClickAsync();
        var standing = await Colours(report);
        List<int[]> walking = [];
        foreach (var time in (string[])["1.3", "1.4", "1.5", "1.6", "1.7", "1.8", "1.9"])
        {
            await report["#scrub"].FillAsync(time);
            walking.Add(await Colours(report));
        }

        await report["#from-above"].ClickAsync();
        var above = await Colours(report);

        // From its right, that leg hides the other, of which more and less shows as they pass in any step.
        Assert.InRange(standing[1], 2000, 20_000);
        Assert.InRange(standing[0], 0, standing[1] / 2);
        Assert.InRange(walking.Max(colours => colours[0]) - walking.Min(colours => colours[0]), 300, 20_000);
        Assert.InRange(above[1], 1, 0.7 * standing[1]);
        Assert.InRange(above[2], 2000, 30_000);
    }

    [Fact]
    public async Task AMeshIsDrawnInItsColourAndItsLossOnlyLeavesANote()
    {
        const string Asset = "<asset><mesh file='sail.obj'/><material name='red' rgba='0.8 0 0 1'/></asset>";
        const string Geom = "<geom type='mesh' mesh='sail' material='red' contype='0' conaffinity='0' density='0'/>";
        const string IsRed = "red > 90 && green < 40 && blue < 40";
        var robot = Example("humanoid")
            .Replace("<worldbody>", Asset + "<worldbody>")
            .Replace("<freejoint/>", "<freejoint/>" + Geom);
        var folder = chromium.Folder();

        // A triangle of 0.08 m² behind the pelvis, which is wound to face away from the camera.
        const string Sail = "v -0.1 0 0\nv -0.5 0 0\nv -0.1 0 0.4\nf 1 2 3\n";
        await File.WriteAllTextAsync(Path.Combine(folder, "sail.obj"), Sail, TestContext.Current.CancellationToken);
        await using var drawn = await Run(robot, Scenario, folder);
        await using var lost = await Run(robot, Scenario);
        await drawn["#from-side"].ClickAsync();

        // The picture's 500 pixels span 1.55 statures, of 1.08 m.
        Assert.InRange(await Count(drawn, IsRed), 6000, 8500);
        Assert.Equal(0, await Count(lost, IsRed));
        await Expect(lost["#notes"]).ToContainTextAsync("the mesh \"sail.obj\" is missing");
        Assert.Equal(drawn.Summary.ToString(), lost.Summary.ToString());
    }

    [Fact]
    public async Task TheViewFindsTheGroundUnderAPixelAndTheDirectionOfADrag()
    {
        await using var report = await chromium.Run("""
            duration = 1
            gait.step_width = 0.2
            terrain.segments = [{ type = "flat", length = 1 }, { type = "stairs", count = 1, rise = 0.2, run = 5 }]
            """);

        var found = await report.Page.EvaluateAsync<double[]>("""
            async () => {
              const [{ pageData }, { Scene }, { poseAt, readTrace }] =
                await Promise.all([import('page.js'), import('scene.js'), import('trace.js')]);
              const trace = await readTrace(pageData().trace);
              const scene = new Scene(...document.querySelectorAll('#stage canvas'), { ...trace, figure: null });
              const pose = poseAt(trace, 0);
              scene.setGround(trace.land);
              scene.draw({ pose }, scene.follow(0, pose.mass), { zoom: 1, turn: Math.PI / 2, tilt: 0.5 });
              const [x, y] = scene.project([1.5, 0.7, 0.2]);
              return [...scene.groundAt(x, y), ...scene.dragDirection(30, -40)];
            }
            """);

        Assert.Equal([1.5, 0.7, 0.2, 0.6, 0.8], found, (expected, actual) => Math.Abs(expected - actual) < 0.02);
    }

    [Fact]
    public async Task ThePagePutsEveryLinkWhereTheSimulatorHadIt()
    {
        const string Extra = """
            <body pos="-0.1 0 0.1" euler="0.3 0.2 0.1">
              <joint name="ball" type="ball" pos="0 0.02 0" stiffness="0.3"/><geom size="0.03" pos="-0.1 0 0"/>
              <body pos="-0.1 0 0">
                <joint name="slide" type="slide" axis="0 1 1" ref="0.1" springref="0.15" stiffness="50"/>
                <joint name="hinge" axis="1 1 0" ref="0.4" stiffness="0.1"/><geom size="0.03"/>
              </body>
            </body>
            """;
        var folder = chromium.Folder();
        var robot = Example("humanoid").Replace("<freejoint/>", "<freejoint/>" + Extra);
        await using var report = await Run(robot, Scenario + "start.heading_deg = 140", folder);

        var shown = await report.Page.EvaluateAsync<double[][]>("""
            async () => {
              const [{ pageData }, { inWorld }, { postureAt, readRobot }] =
                await Promise.all([import('page.js'), import('figure.js'), import('joint-trace.js')]);
              const posture = postureAt(await readRobot(pageData().robot), 1);
              return posture.frames.map((_, link) => inWorld(posture, link, [0.1, 0.2, 0.3]));
            }
            """);

        var model = RobotFile.Read(Path.Combine(folder, "robot.xml"));
        var row = File.ReadLines(Path.Combine(folder, "joints.csv")).Single(line => line is ['1', ',', ..]);
        var kinematics = new Kinematics(new(model));
        kinematics.Place([.. row.Split(',').Skip(1).Select(cell => double.Parse(cell, CultureInfo.InvariantCulture))]);
        var truth = kinematics.Poses.Select(pose => kinematics.Origin + pose * new Vec3(0.1, 0.2, 0.3));
        Assert.Equal(model.JointNames.Count + 1, shown.Length);
        Assert.All(truth, (point, i) =>
            Assert.InRange((point - new Vec3(shown[i][0], shown[i][1], shown[i][2])).Length, 0, 0.001));
    }

    [Fact]
    public async Task OnOnboardSensorsTheEstimateIsPlottedAgainstTheTruth()
    {
        await using var report = await Run(Example("humanoid"), Scenario + "sensors.kind = 'onboard'");
        var truth = await report.Values("estimated-velocity", "true");
        var estimated = await report.Values("estimated-velocity", "estimated");
        var error = Math.Sqrt(truth.Zip(estimated, (real, guess) => Math.Pow(real - guess, 2)).Average());

        Assert.Equal(["estimated-velocity", "drift"], (await report.Plots())[3..5]);
        Assert.InRange(truth.Max(), 0.4, 0.9);
        Assert.InRange(error, 0.001, report.Summary.GetProperty("estimate").GetProperty("velocity_rms").GetDouble());
        Assert.InRange((await report.Values("drift", "x")).Max(Math.Abs), 0.1, 3);
    }

    [Fact]
    public async Task TorquesArePlottedAgainstTheirLimits()
    {
        var folder = chromium.Folder();
        await using var report = await Run(Example("strider"), Scenario, folder);
        var motors = RobotFile.Read(Path.Combine(folder, "robot.xml")).Parts.Motors;
        var loads = await report.Values("loads", "largest", "x");
        var inputMax = report.Summary.GetProperty("input_max").GetDouble();

        Assert.Equal(["torque", "loads", "envelope", "top"], (await report.Plots())[..4]);
        Assert.Equal((motors.Count, 100 * inputMax), (loads.Length, loads.Max()));
        await ShowsMotor(Array.IndexOf(loads, loads.Max()));

        await report["#motor"].SelectOptionAsync(motors[4].Name);
        await ShowsMotor(4);

        await report["#loads .barlayer .point >> nth=2"].ClickAsync(new() { Force = true });
        await ShowsMotor(2);

        async Task ShowsMotor(int index)
        {
            var motor = motors[index];
            await Expect(report["#motor"]).ToHaveValueAsync(motor.Name);
            Assert.Equal([motor.Max, motor.Max, motor.Min, motor.Min], await report.Values("torque", "limits"));
            Assert.Equal(loads[index] / 100, (await report.Values("torque", "torque")).Max(motor.Load), 0.001);
        }
    }

    [Fact]
    public async Task AMotorsTorqueIsPlottedAgainstItsSpeedInsideItsEnvelope()
    {
        const string Knees = "\n[[motor]]\njoints = '*_knee'\ntorque_max = 40\ncorner_speed = 3\nspeed_max = 9";
        await using var report = await Run(Example("humanoid"), Scenario + Knees);
        var knee = report.Summary.GetProperty("motors")[3];

        await report["#motor"].SelectOptionAsync("left_knee");

        await Expect(report["figure:has(#envelope) h3"]).ToHaveTextAsync("Torque against speed of left_knee");
        var (x, y) = (await report.Values("envelope", "envelope", "x"), await report.Values("envelope", "envelope"));
        Assert.Equal([-9, 3, 9, 9, -3, -9, -9], x);
        Assert.Equal([40, 40, 0, -40, -40, 0, 40], y);
        var speeds = await report.Values("envelope", "reached", "x");
        var torques = await report.Values("envelope", "reached");
        Assert.Equal(knee.GetProperty("peak_speed").GetDouble(), speeds.Max(Math.Abs), 0.3);
        Assert.Equal(knee.GetProperty("peak_torque").GetDouble(), torques.Max(Math.Abs), 1.5);
    }

    [Fact]
    public async Task ThePageSaysWhoFailedAndWhyAndTheTorquePlotStaysAtThePeak()
    {
        const string Shoved = "robot.file = 'mine.xml'\npush = [{ time = 9, duration = 0.3, force = [900, 0, 0] }]\n";
        await using var report = await Run(Example("humanoid"), Shoved + "on_violation = 'continue'");
        var motor = await report["#motor"].InputValueAsync();

        await Expect(report[".heading"]).ToContainTextAsync("humanoid");
        await Expect(report["#verdict strong"]).ToContainTextAsync("What led to the fall: a push of 900 N");
        await Expect(report[".figures"]).ToContainTextAsync($"Largest motor load, {motor}");
        await Expect(report["#legs"]).ToBeVisibleAsync();

        var download = await report.Download("[aria-label='Save Torque as SVG']");
        Assert.Equal($"walk-humanoid-torque-of-{motor}.svg", download.SuggestedFilename);
        Assert.Contains($"Torque of {motor}", System.Xml.Linq.XDocument.Load(await download.PathAsync()).Root!.Value);

        // A walk that plays from its start leaves the plot where it is.
        await report["#scrub"].FillAsync("0");
        await report["#motor"].DispatchEventAsync("change");
        await report["#play"].ClickAsync();
        await Expect(report["#clock"]).Not.ToHaveTextAsync("0.000 s");
        var range = await report["#torque"].EvaluateAsync<double[]>("plot => plot.layout.xaxis.range");
        Assert.InRange(Assert.Single(await report.Values("torque", "peak", "x")), range[0], range[1]);
        Assert.InRange(range[0], 1, 9);
    }

    [Fact]
    public async Task TheKeyHasNoColoursForLegsThatHaveTheirOwn()
    {
        const string Geom = "<geom type='mesh' mesh='m' rgba='0.5 0.5 0.5 1' contype='0' conaffinity='0' density='0'/>";
        const string Asset = "<asset><mesh file='m.obj'/></asset><worldbody>";
        var robot = Example("humanoid").Replace("<worldbody>", Asset).Replace("</body>", Geom + "</body>");
        var (folder, stop) = (chromium.Folder(), TestContext.Current.CancellationToken);
        await File.WriteAllTextAsync(Path.Combine(folder, "m.obj"), "v 0 0 0\nv 0.1 0 0\nv 0 0 0.1\nf 1 2 3\n", stop);

        await using var report = await Run(robot, Scenario, folder);

        await Expect(report[".key"]).ToContainTextAsync("the robot's own meshes");
        await Expect(report["#legs"]).ToBeHiddenAsync();
    }

    [Fact]
    public async Task AWallHidesTheRouteBehindIt()
    {
        await using var report = await chromium.Run("""
            duration = 0.1
            gait.step_width = 0.2
            terrain.segments = [
              { type = "flat", length = 2 },
              { type = "stairs", count = 1, rise = 1, run = 0.5 },
              { type = "stairs", count = 1, rise = -1, run = 5 },
            ]
            """);

        // The route runs along the wall's far side, and the eye looks from before the wall and then from behind it.
        foreach (var (turn, isSeen) in new[] { (0, false), (Math.PI, true) })
        {
            await report.Page.EvaluateAsync("""
                async turn => {
                  const [{ pageData }, { Scene }, { poseAt, readTrace }] =
                    await Promise.all([import('page.js'), import('scene.js'), import('trace.js')]);
                  const trace = await readTrace(pageData().trace);
                  const scene = new Scene(...document.querySelectorAll('#stage canvas'), { ...trace, figure: null });
                  const route = [{ x: 3, y: -1 }, { x: 3, y: 1 }];
                  scene.setGround(trace.land);
                  scene.draw({ pose: poseAt(trace, 0), route }, [3, 0, 0.4], { zoom: 1, turn, tilt: 0.4 });
                }
                """, turn);
            Assert.Equal(isSeen, await Count(report, "red < 10 && green > 150 && blue < 120", "#scene") > 0);
        }
    }

    [Fact]
    public async Task NamesStayTextAndThePageFitsAPhone()
    {
        const string Name = "<b>x</b></script><img src=a>&amp; and a very long tail to go with it";
        var robot = Example("humanoid").Replace("\"left_knee\"", $"\"{System.Net.WebUtility.HtmlEncode(Name)}\"");

        await using var report = await Run(robot, Scenario, width: 360);

        Assert.Contains(Name, await report["#motor option"].AllTextContentsAsync());
        Assert.Contains($"{Name[..27]}…", await report["#loads .ytick"].AllTextContentsAsync());
        await Expect(report["img"]).ToHaveCountAsync(0);
        await report.FitsItsWidth();
    }

    [Fact]
    public async Task WithoutWebGlTheRobotIsDrawnAsLines()
    {
        await using var report = await Run(Example("humanoid"), Scenario);
        var shaded = await Colours(report, "#scene");

        await report.Page.AddInitScriptAsync("""
            const real = HTMLCanvasElement.prototype.getContext;
            HTMLCanvasElement.prototype.getContext = function (kind) {
              return kind === '2d' ? real.call(this, kind) : null;
            };
            """);
        await report.Page.ReloadAsync();
        await report.Page.WaitForSelectorAsync("body[data-ready]");

        Assert.Equal(0, shaded[1]);
        Assert.InRange((await Colours(report, "#scene"))[1], 2000, 20_000);
    }

    private static string Example(string name) => Examples.Text($"robots/{name}.xml");

    /// <summary>The pixels of a canvas that are blue, orange, and ground in the shade.</summary>
    private static async Task<int[]> Colours(OpenPage report, string canvas = "#surface") =>
    [
        await Count(report, "blue > red + 50", canvas),
        await Count(report, "red > blue + 70", canvas),
        await Count(report, "red < 175 && red > 140 && green > red + 2 && Math.abs(green - blue) < 6", canvas),
    ];

    /// <summary>The pixels of a canvas whose red, green and blue meet a condition.</summary>
    private static Task<int> Count(OpenPage report, string condition, string canvas = "#surface") =>
        report[canvas].EvaluateAsync<int>($$"""
            canvas => {
              const context = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
              context.drawImage(canvas, 0, 0);
              const { data } = context.getImageData(0, 0, canvas.width, canvas.height);
              let count = 0;
              for (let i = 0; i < data.length; i += 4) {
                const red = data[i], green = data[i + 1], blue = data[i + 2];
                count += {{condition}};
              }
              return count;
            }
            """);

    private async Task<OpenPage> Run(string robot, string scenario, string? folder = null, int width = 1280)
    {
        folder ??= chromium.Folder();
        await File.WriteAllTextAsync(Path.Combine(folder, "mine.xml"), robot);
        return await chromium.Run(scenario, width, folder: folder);
    }
}
