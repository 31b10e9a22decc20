using System.Text.Json;
using Slipwalk.Cli;
using Slipwalk.Studies;

namespace Slipwalk.Tests;

public sealed class ReproduceCommandTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void ThePapersClaimsHoldAndWhatItLeavesOutIsShown()
    {
        var result = Reproduce(null, seeds: 10).Exits();
        var experiments = result.Json.GetProperty("experiments").EnumerateArray()
            .ToDictionary(each => each.GetProperty("name").GetString()!);

        Assert.Empty(Failed(result));
        Assert.Equal(result.Output, _scratch.Read("claims.json"));
        Assert.Equal(14, experiments.Count);
        Assert.InRange(experiments["flat, v* = 0.5 m/s"].GetProperty("speed_offset").GetDouble(), -0.18, -0.13);
        Assert.InRange(experiments["rough, δz = 10 cm"].GetProperty("clean_share").GetDouble(), 0, 0.7);
        Assert.Contains("below the commanded speed", _scratch.Read("report.html"));
    }

    [Fact]
    public void AControllerThatStandsStillFails()
    {
        var result = Reproduce(briefing => new Altered(briefing, _ => default), seeds: 1).Exits(ExitCode.Failed);

        HashSet<string> broken =
        [
            "walks_flat", "walks_slopes", "walks_waves", "walks_stairs", "walks_rough",
            "settles_on_flat", "slopes_keep_speed",
        ];
        Assert.Superset(broken, Failed(result));
        Assert.Contains("FAILS", result.Error);
        Assert.Contains("fails</span>", _scratch.Read("report.html"));
    }

    // It walks, but too fast, with a long double support, and away from the height and the tube that it reports.
    [Fact]
    public void ASloppyControllerFailsTheClaimsThatItBreaks()
    {
        var result = Reproduce(briefing => new Altered(Hurried(briefing), Misreported), seeds: 1)
            .Exits(ExitCode.Failed);

        HashSet<string> broken =
        [
            "lift_off_near_td", "forces_inside_tube", "height_tracking",
            "errors_inside_e_flat", "errors_inside_e_slopes",
        ];
        Assert.Superset(broken, Failed(result));
        Assert.DoesNotContain("walks_flat", Failed(result));

        static Briefing Hurried(Briefing briefing)
        {
            var speed = 2 * briefing.Gait.PreimpactSpeed;
            return briefing with { Gait = briefing.Gait with { DoubleSupportDuration = 0.13, PreimpactSpeed = speed } };
        }

        static Command Misreported(Command command) =>
            command with { TubeHigh = 0.1 * command.TubeHigh, HeightReference = command.HeightReference + 0.02 };
    }

    [Fact]
    public void NoWalkThatTestsEHelpsToFitW()
    {
        var (tested, fitted) = (Experiment.OfThePaper(200).ToList(), Experiment.ForFitting(200).ToList());

        Assert.Empty(tested.Select(Identity).Intersect(fitted.Select(Identity)));
        Assert.All(tested.Concat(fitted), each =>
        {
            Assert.Equal(ControllerKind.Paper, each.Scenario.Controller.Kind);
            Assert.Equal(ViolationPolicy.Continue, each.Scenario.OnViolation);
        });

        static (string, long) Identity(Experiment each) => (each.Label, each.Scenario.Seed);
    }

    private static HashSet<string> Failed(ToolResult result) =>
    [
        .. result.Json.GetProperty("claims").EnumerateArray()
            .Where(claim => !claim.GetProperty("holds").GetBoolean()
                || claim.GetProperty("measured").ValueKind != JsonValueKind.Number)
            .Select(claim => claim.GetProperty("name").GetString()!),
    ];

    private ToolResult Reproduce(Func<Briefing, IController>? controller, int seeds)
    {
        using StringWriter output = new(), error = new();
        var parsed = ReproduceCommand.Create(seeds, controller).Parse(["--out", _scratch.Root, "--json"]);
        var code = parsed.Invoke(new() { Output = output, Error = error });
        return new(code, output.ToString(), error.ToString());
    }

    private sealed class Altered(Briefing briefing, Func<Command, Command> change) : IController
    {
        private readonly Controller _inner = Controller.Create(briefing);

        public Command Update(in Observation observation) => change(_inner.Update(observation));
    }
}
