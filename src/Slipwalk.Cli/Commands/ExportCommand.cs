using System.CommandLine;
using System.Text.Json;
using static System.FormattableString;

namespace Slipwalk.Cli;

/// <summary>slipwalk export: a walk, or a sweep's clean walks, as motion clips.</summary>
internal static class ExportCommand
{
    public static CliCommand Create()
    {
        var source = new Argument<string>("RESULT") { Description = "The folder of a robot's walk, or of a sweep." };
        var format = new Option<string>("--format")
        {
            Description = "The CSV of Unitree's LAFAN1 set, or the npz of Isaac Lab's AMP. Default: amp, unless FILE "
                + "ends in .csv.",
        };
        format.AcceptOnlyFromAmong("lafan", "amp");
        var fps = BatchOptions.Positive("--fps", "N", "Frames a second. Default: 30.", most: 10_000);
        var cycle = new Option<bool>("--cycle") { Description = "Cut out the steadiest stride, closed to a loop." };
        var target = new Option<string>("--out")
        {
            HelpName = "FILE",
            Required = true,
            Description = "The clip's file. For a sweep, a folder that gets one for each clean walk.",
        };

        var command = new CliCommand("export", "Write a robot's walk as a motion clip, with contacts and terrain.")
        {
            source, format, fps, cycle, target,
        };
        command.SetAction(parsed =>
        {
            var (folder, path) = (parsed.GetRequiredValue(source), parsed.GetRequiredValue(target));
            var isCsv = parsed.GetValue(format) is { } name
                ? name == "lafan"
                : path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase);
            var export = new MotionExport { Format = isCsv ? MotionFormat.Lafan : MotionFormat.Amp };
            export = export with { Fps = parsed.GetValue(fps) ?? export.Fps, Cycle = parsed.GetValue(cycle) };
            export.Validate();
            Action<string, string, MotionExport, Terminal> write =
                File.Exists(Path.Combine(folder, SweepFolder.PlanName)) ? WriteSweep : WriteWalk;
            write(folder, path, export, new(parsed, false));
        });
        return command;
    }

    private static void WriteWalk(string folder, string path, MotionExport export, Terminal terminal)
    {
        var clip = export.WriteStored(folder, path);
        var (frames, stills) = (clip.Frames, clip.Take.Stills);
        var span = Invariant($"{frames[0].Time:0.###} to {frames[^1].Time:0.###} s");
        terminal.Say($"Wrote {Verdict.Count(frames.Length, "frame")} of {Verdict.Count(clip.Joints.Length, "joint")} "
            + Invariant($"at {export.Fps} a second, from {span} of the walk, to {path}"));
        if (export.Format == MotionFormat.Lafan)
        {
            terminal.Say($"The joints' names, the contacts and the terrain are in {ClipFiles.ExtrasOf(path)}");
        }

        if ((stills[^1].Time - stills[0].Time) * export.Fps > stills.Count)
        {
            terminal.Note("The walk was recorded at a lower rate, so the frames between its rows are interpolated.");
        }

        if (IsUnclean(folder))
        {
            terminal.Note("This walk is not clean: its summary.json has the violations, or the fall.");
        }
    }

    private static void WriteSweep(string folder, string path, MotionExport export, Terminal terminal)
    {
        using var interruption = new Interruption();
        var sweep = new SweepExport(folder, export, interruption.Token);
        var (written, omissions) = terminal.WithProgress(
            "Exporting", share: () => sweep.Progress, work: () => sweep.Write(path, interruption.Token));
        omissions.ForEach(terminal.Note);
        var walks = Verdict.Count(sweep.Walks, "walk");
        terminal.Say(Invariant($"Wrote {written:N0} of {walks}, the clean ones, to {path}"));
    }

    /// <summary>The clip does not depend on the summary, so one that cannot be read says nothing.</summary>
    private static bool IsUnclean(string folder)
    {
        try
        {
            using var summary = JsonDocument.Parse(File.ReadAllText(Path.Combine(folder, "summary.json")));
            return summary.RootElement is { ValueKind: JsonValueKind.Object } root
                && root.TryGetProperty("clean", out var clean)
                && clean.ValueKind == JsonValueKind.False;
        }
        catch (Exception error) when (error is JsonException or IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
