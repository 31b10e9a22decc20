using System.IO.Compression;
using System.Text.Json;
using System.Text.RegularExpressions;
using Slipwalk.Pages;
using static Slipwalk.Tests.Courses;

namespace Slipwalk.Tests;

public partial class WalkReportTests
{
    [Fact]
    public void ATenMinuteWalkIsSmallAndKeepsItsPeaksAndViolations()
    {
        var flights = Enumerable.Range(0, 200).Select(i => Stairs(4, i % 2 == 0 ? 0.2 : -0.2, 0.3));
        var stairs = Profile.FromSegments([Flat(0.5), .. flights]);
        var (page, summary) = Report(PaperWalk(stairs, noise: 0.05) with { Duration = 600 });
        var data = Data(page);
        var violations = Enum.GetValues<ViolationKind>().Sum(summary.Violations);
        var ticks = data.GetProperty("trace").GetProperty("ticks");
        double[] forces = [.. Column(ticks, "leftForceHigh"), .. Column(ticks, "rightForceHigh")];
        double[] heightErrors = [.. Column(ticks, "heightErrorHigh"), .. Column(ticks, "heightErrorLow")];

        Assert.Equal(600, summary.Time);
        Assert.InRange(page.Length, 3_000_000, 15_000_000);
        Assert.InRange(Column(ticks, "t").Length, WalkTrace.DetailedTicks / 2, WalkTrace.DetailedTicks + 1);
        Assert.Equal(600, Column(ticks, "t")[^1], 1e-6);
        Assert.Equal(summary.ForceMax, forces.Max(), 0.005);
        Assert.Equal(summary.HeightErrorMax, heightErrors.Max(Math.Abs), 1e-6);
        Assert.InRange(violations, 100, Timeline.ViolationsMax);
        Assert.Equal(violations, data.GetProperty("moments").GetArrayLength());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(64)]
    [InlineData(65)]
    [InlineData(10_000)]
    public void AThinnedTableKeepsTheExtremesOfEveryStretchWithTheirTimes(int rows)
    {
        var random = new Random(rows);
        double[] values = [.. Enumerable.Range(0, rows).Select(_ => (double)random.Next(-1_000_000, 1_000_000))];
        var table = new SampleTable([new("t", 1), new("f", 1, KeepsPeaks: true)], capacity: 64);
        foreach (var (time, value) in values.Index())
        {
            table.Add(time, value);
        }

        var packed = table.Pack().ToDictionary(column => column.Key, column => Unpack(column.Value));
        Assert.Equal((rows - 1, values[^1]), (packed["t"][^1], packed["f"][^1]));
        Assert.InRange(packed["t"].Length, Math.Min(rows, 32), 65);
        Assert.All(values.Chunk(table.Stride), (stretch, i) =>
        {
            Assert.Equal(stretch[0], packed["f"][i]);
            Assert.Equal(stretch.Min(), packed["fLow"][i]);
            Assert.Equal(stretch.Max(), packed["fHigh"][i]);
            Assert.Equal(stretch.Min(), stretch[(int)packed["fLowDelay"][i]]);
            Assert.Equal(stretch.Max(), stretch[(int)packed["fHighDelay"][i]]);
        });
    }

    [Fact]
    public void WatchingAllocatesNothingEvenWhileItThins()
    {
        var scenario = PaperWalk(Rough, noise: 0.1) with { Duration = 100, Seed = 3 };
        var walk = new Walk(scenario, new WalkReport(scenario));
        while (walk.Time < 2 && walk.Step())
        {
        }

        Assert.Equal(0, Allocation.OfRemainingTicks(walk));
        Assert.True(walk.Run() is { Time: 100, Clean: false });
    }

    [Fact]
    public void ARobotsPageHasFewerPosesThanTicksAndEveryPeakOfItsTorques()
    {
        var (page, summary) = Report(new() { Duration = 1.5, Robot = Example("strider") });

        var robot = Data(page).GetProperty("robot");
        var (poses, torques) = (robot.GetProperty("poses"), robot.GetProperty("torques"));
        var hardest = robot.GetProperty("hardest").GetInt32();
        var limit = robot.GetProperty("motors")[hardest].GetProperty("max").GetDouble();
        double[] extremes = [.. Column(torques, $"{hardest}High"), .. Column(torques, $"{hardest}Low")];
        Assert.InRange(Column(poses, "t").Length, 190, 380);
        Assert.Equal(1.5, Column(poses, "t")[^1], 1e-6);
        Assert.Equal(summary.End.X, Column(poses, "0")[^1], 0.05);
        Assert.Equal(summary.InputMax, extremes.Max(Math.Abs) / limit, 0.001);
    }

    [Fact]
    public void ARobotWithoutShapesIsDrawnAsBonesOfItsOwnSize()
    {
        var robot = Example("humanoid");
        var bare = robot with { Model = new(robot.Model!.Parts with { Shapes = [] }) };

        var (whole, bones) = (RobotFigure.Of(Biped.Of(robot, new())), RobotFigure.Of(Biped.Of(bare, new())));

        Assert.Equal(robot.Model.Parts.Shapes.Count, whole.Solids.Count(solid => !solid.IsBone));
        Assert.Equal(bones.Links.Length, bones.Solids.DistinctBy(solid => solid.Link).Count());
        Assert.Equal(["left", "right", "trunk"], bones.Solids.Select(solid => solid.Part).Distinct().Order());
        Assert.All(bones.Solids, solid => Assert.True(solid.Size[0] > 0 && solid.Frame.All(double.IsFinite)));
        Assert.Equal(whole.Stature, bones.Stature, 0.15 * whole.Stature);
    }

    [Fact]
    public void HullsWithoutVisualsAreDrawnAsTheyCollide()
    {
        var hulls = HardRobots.Clog.Parts.Shapes.Count(shape => shape.Kind == ShapeKind.Hull);

        var figure = RobotFigure.Of(Biped.Of(new() { Model = HardRobots.Clog }, new()));

        Assert.InRange(hulls, 2, HardRobots.Clog.Parts.Shapes.Count);
        Assert.Equal((hulls, hulls), (figure.Meshes.Length, figure.Solids.Count(solid => solid.Mesh is not null)));
    }

    [Theory]
    [InlineData(false, 60)]
    [InlineData(true, 200)]
    public void ADayNeedsNoMoreMemoryThanMinutes(bool hasModel, double seconds)
    {
        var robot = hasModel ? Example("humanoid") : new();
        var usual = Allocated(seconds);

        Assert.InRange(Allocated(86_400), 1, usual);

        long Allocated(double duration)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            _ = new WalkReport(new() { Duration = duration, Robot = robot });
            return (GC.GetAllocatedBytesForCurrentThread() - before) / 100_000;
        }
    }

    [Fact]
    public void AWalkThatEndsEarlyKeepsEveryTick()
    {
        var wall = Profile.FromSegments(Flat(1), Stairs(1, 0.9, 1));
        var (page, summary) = Report(PaperWalk(wall) with { Duration = 3600, OnViolation = ViolationPolicy.Stop });

        Assert.Equal(Outcome.Stopped, summary.Outcome);
        var ticks = Data(page).GetProperty("trace").GetProperty("ticks");
        Assert.Equal(Math.Round(1000 * summary.Time) + 1, Column(ticks, "t").Length);
    }

    [Fact]
    public void AHugeGridAtMapCoordinatesGivesASmallPageThatIsTrueToATenthOfAMillimetre()
    {
        const int Side = 4096;
        var heights = new double[Side * Side];
        for (var i = 0; i < heights.Length; i++)
        {
            heights[i] = i % Side is > 2090 and < 2100 && i / Side > 2070 ? double.NaN : 540 + i * 7919L % 101 * 1e-4;
        }

        var grid = new HeightGrid(heights, Side, 0.05, 556_440, 5_394_930);
        var scenario = PaperWalk(grid, noise: 0.01) with { Duration = 5, Gait = new() { StepWidth = 0.25 } };
        var (page, summary) = Report(scenario);
        var (trace, ground) = (Data(page).GetProperty("trace"), scenario.Ground());
        var samples = trace.GetProperty("land").GetProperty("tiles").EnumerateArray().SelectMany(tile =>
        {
            var patch = tile.Deserialize<GroundPatch>(JsonSerializerOptions.Web)!;
            return Unpack(patch.Heights).Select((z, i) =>
            {
                var (row, column) = Math.DivRem(i, patch.Columns);
                return (Shown: z, True: ground.Height(patch.X + column * patch.Step, patch.Y + row * patch.Step));
            });
        }).ToList();

        Assert.InRange(page.Length, 3_000_000, 6_000_000);
        Assert.Equal(summary.End.Y, Column(trace.GetProperty("ticks"), "y")[^1], 1e-4);
        Assert.InRange(samples.Count(sample => double.IsNaN(sample.Shown)), 1, samples.Count / 10);
        Assert.DoesNotContain(samples, sample => Math.Abs(sample.Shown - sample.True) > 1e-4 || sample.Shown < 539);
        Assert.Contains("x (east) 556440 to 556644.75 m", page);
    }

    [Theory]
    [InlineData(ControlStatus.SafeStop, "a safe stop")]
    [InlineData(ControlStatus.SafeStop | ControlStatus.SlowedByInput, "a safe stop: the map shows no way on")]
    [InlineData(ControlStatus.SafeStop | ControlStatus.UnknownAhead, "a safe stop: the ground ahead is unknown")]
    [InlineData(ControlStatus.Arrived, "arrived at the last waypoint")]
    [InlineData(ControlStatus.Arrived | ControlStatus.OffMap, "arrived at the last waypoint")]
    public void SaysWhenTheWalkerStoppedOrArrived(ControlStatus status, string words)
    {
        var (page, _) = Report(PaperWalk(Surface.Flat) with { Duration = 2 }, Announcing.Factory(status));
        var moment = Assert.Single(Data(page).GetProperty("moments").EnumerateArray());

        Assert.Equal(1.5, moment.GetProperty("time").GetDouble());
        Assert.Contains(words, moment.GetProperty("text").GetString());
    }

    [Fact]
    public void ALiveMapIsDrawnBeyondItsFirstRange()
    {
        var scenario = new Scenario
        {
            Duration = 5,
            Terrain = new() { Surface = new Profile([0, 1.2, 1.2, 9], [0, 0, 0.1, 0.1]) },
            Sensors = new() { MapRange = 1 },
        };

        var (page, _) = Report(scenario);

        Assert.Equal(0.1, Column(Data(page).GetProperty("trace").GetProperty("ticks"), "map")[^1], 1e-3);
    }

    [Fact]
    public void SaysWhenTheWalkerLeftItsWaypoint()
    {
        var scenario = PaperWalk(Surface.Flat) with { Duration = 1 };

        var (page, _) = Report(scenario, Announcing.Factory(ControlStatus.Arrived));

        Assert.Equal(
            ["At 0.501 s, it arrived at the last waypoint.", "At 0.700 s, it left the last waypoint."],
            Data(page).GetProperty("moments").EnumerateArray().Select(moment => moment.GetProperty("text").ToString()));
    }

    [Theory]
    [InlineData(ViolationPolicy.Stop, Outcome.Stopped)]
    [InlineData(ViolationPolicy.Continue, Outcome.Fell)]
    public void ASafeStopThatDidNotHoldIsNotMarked(ViolationPolicy policy, Outcome outcome)
    {
        var crush = new Push { Time = 2, Duration = 2, Force = new(0, 0, -9000) };
        var scenario = PaperWalk(Surface.Flat) with { Duration = 5, OnViolation = policy, Pushes = [crush] };

        var (page, summary) = Report(scenario, Announcing.Factory(ControlStatus.SafeStop));

        Assert.Equal(outcome, summary.Outcome);
        Assert.InRange(summary.Time, 2, 5);
        var kinds = Data(page).GetProperty("moments").EnumerateArray().Select(Kind).ToList();
        Assert.Contains("push", kinds);
        Assert.DoesNotContain("stop", kinds);

        static string? Kind(JsonElement moment) => moment.GetProperty("kind").GetString();
    }

    [Fact]
    public void TextInATemplateOrAHoleStaysText()
    {
        const string Name = "</title><b>\"{{title}}\" & \u001b";

        const string Escaped = "&lt;/title&gt;&lt;b&gt;&quot;{{title}}&quot; &amp;  ";
        Assert.Equal($"<i>{Escaped}</i>", Html.Of($"<i>{Name}</i>").ToString());
        var page = Html.Template("page.html", new() { ["title"] = Name, ["peer"] = "'none'" });
        Assert.Contains($"<title>{(Html)Name} ", page.ToString());
    }

    private static (string Page, WalkSummary Summary) Report(
        Scenario scenario, Func<Briefing, IController>? controller = null)
    {
        var report = new WalkReport(scenario);
        var summary = new Walk(scenario, report, controller).Run();
        using var page = new StringWriter();
        report.Write(page, summary);
        return (page.ToString(), summary);
    }

    private static Robot Example(string name) =>
        new() { Model = Files.RobotFile.Parse(Cli.Examples.Text($"robots/{name}.xml")).Model };

    private static JsonElement Data(string page) => JsonElement.Parse(DataScript().Match(page).Groups[1].Value);

    private static double[] Column(JsonElement table, string name) =>
        Unpack(table.GetProperty(name).Deserialize<Packed>(JsonSerializerOptions.Web)!);

    private static double[] Unpack(Packed packed)
    {
        var inflated = new ZLibStream(new MemoryStream(packed.Bytes), CompressionMode.Decompress);
        using var reader = new BinaryReader(new BufferedStream(inflated));
        var (values, count) = (new double[packed.Count], 0L);
        for (var i = 0; i < values.Length; i++)
        {
            var code = reader.Read7BitEncodedInt64();
            count += code % 2 == 1 ? code / 2 : -code / 2;
            values[i] = code == 0 ? double.NaN : count * packed.Quantum;
        }

        return values;
    }

    [GeneratedRegex("id=\"data\">([^<]*)<")]
    private static partial Regex DataScript();

    // It gives the status for a while, takes it back, and gives it for good from 1.5 s.
    private sealed class Announcing(IController inner, ControlStatus status) : IController
    {
        public static Func<Briefing, IController> Factory(ControlStatus status) =>
            briefing => new Announcing(Controller.Create(briefing), status);

        public Command Update(in Observation observation)
        {
            var announces = observation.Time is (> 0.5 and < 0.7) or >= 1.5;
            return inner.Update(observation) with { Status = announces ? status : ControlStatus.None };
        }
    }
}
