using Slipwalk.Pages;

namespace Slipwalk.Cli;

/// <summary>slipwalk reproduce: the paper's experiments, its figures, and whether its claims hold.</summary>
internal static class ReproduceCommand
{
    /// <summary>Walks at each level of noise: enough to tell a share of 99% from one of 100%.</summary>
    private const int UsualSeeds = 200;

    private const string ClaimsName = "claims.json";
    private const string ReportName = "report.html";

    /// <summary>Makes the command.</summary>
    /// <param name="seeds">How many walks at each level of noise.</param>
    /// <param name="controller">Stands in for the paper's controller, to show that the claims can fail.</param>
    public static CliCommand Create(int seeds = UsualSeeds, Func<Briefing, IController>? controller = null)
    {
        const string Description = "Run the experiments of Xiong and Ames (2021), and test their claims.";
        var folder = CommonOptions.Out("Where the results go. Default: out/reproduce.");
        var json = CommonOptions.Json();
        var command = new CliCommand("reproduce", Description) { folder, json };
        command.SetAction(parsed =>
        {
            var path = parsed.GetValue(folder) ?? Path.Combine("out", "reproduce");
            return Run(path, seeds, controller, new Terminal(parsed, parsed.GetValue(json)));
        });
        return command;
    }

    private static int Run(string path, int seeds, Func<Briefing, IController>? controller, Terminal terminal)
    {
        using var interruption = new Interruption();
        using var folder = new OutputFolder(path, "reproduce", ClaimsName, ReportName);
        double progress = 0;
        var walks = terminal.WithProgress(
            "Reproducing",
            share: () => progress,
            work: () => new Reproduction(seeds, controller, share => progress = share, interruption.Token));

        var findings = new Findings(walks);
        var json = findings.ToJson();
        folder.Write(ClaimsName, json);
        using (var page = folder.CreateText(ReportName))
        {
            ReproductionReport.Write(page, findings);
        }

        interruption.Token.ThrowIfCancellationRequested();
        folder.Commit();

        Print(findings, terminal);
        terminal.Say($"For the figures, open {folder[ReportName]}");
        terminal.Json(json);
        return findings.Holds ? ExitCode.Done : ExitCode.Failed;
    }

    private static void Print(Findings findings, Terminal terminal)
    {
        terminal.Say($"{findings.Headline}.");
        terminal.Say();
        terminal.Table([["", "Measured", "Threshold", "Claim"], .. findings.Claims.Select(Row)]);
        terminal.Say();
        terminal.Say("What the paper does not say:");
        terminal.Table(findings.Unsaid().Select(sentence => new[] { sentence }));
        terminal.Say();
    }

    private static string[] Row(Claim claim) =>
        [claim.Holds ? "holds" : "FAILS", claim.MeasuredText, claim.ThresholdText, claim.Statement];
}
