using System.CommandLine;

namespace Slipwalk.Cli;

/// <summary>slipwalk reproduce: the paper's experiments, its figures, and whether its claims hold.</summary>
internal static class ReproduceCommand
{
    /// <summary>Makes the command.</summary>
    /// <param name="seeds">How many walks at each level of noise.</param>
    /// <param name="controller">Stands in for the paper's controller, to show that the claims can fail.</param>
    public static System.CommandLine.Command Create(int seeds = 200, Func<Briefing, IController>? controller = null)
    {
        var folder = new Option<string>("--out") { HelpName = "DIR", Description = "Where the results go. Default: out/reproduce." };
        var json = ScenarioArguments.JsonOption();
        var command = new System.CommandLine.Command("reproduce", "Run the experiments of Xiong and Ames (2021), and test their claims.") { folder, json };
        command.SetAction(parsed => Run(parsed.GetValue(folder) ?? Path.Combine("out", "reproduce"), seeds, controller, new(parsed, parsed.GetValue(json))));
        return command;
    }

    private static int Run(string path, int seeds, Func<Briefing, IController>? controller, Terminal terminal)
    {
        using var interruption = new Interruption();
        using var folder = new OutputFolder(path, "reproduce", "claims.json", "report.html");
        var done = 0.0;
        var report = terminal.WithProgress("Reproducing", () => done, () => new ReproductionReport(new(seeds, controller, share => done = share, interruption.Token)));
        var json = report.ToJson();
        folder.Write("claims.json", json);
        using (var page = folder.CreateText("report.html"))
        {
            report.Write(page);
        }

        interruption.Token.ThrowIfCancellationRequested();
        folder.Commit();

        terminal.Say($"{report.Headline}.");
        terminal.Say();
        terminal.Table(
        [
            ["", "Measured", "Threshold", "Claim"],
            .. report.Claims.Select(claim => (string[])[claim.Holds ? "holds" : "FAILS", claim.MeasuredText, claim.ThresholdText, claim.Statement]),
        ]);
        terminal.Say();
        terminal.Say("What the paper does not say:");
        terminal.Table(report.Unsaid.Select(sentence => (string[])[sentence]));
        terminal.Say();
        terminal.Say($"For the figures, open {folder["report.html"]}");
        terminal.Json(json);
        return report.Holds ? ExitCode.Done : ExitCode.Failed;
    }
}
