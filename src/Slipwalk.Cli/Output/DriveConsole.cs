using System.Runtime;
using System.Runtime.InteropServices;
using Slipwalk.Drive;
using static System.FormattableString;

namespace Slipwalk.Cli;

/// <summary>
/// Runs a drive's loop on a thread of its own, gives it the keys and the signals, and tells of its modes. A terminal
/// that blocks holds only this thread up.
/// </summary>
internal sealed class DriveConsole(DriveLoop loop, DriveLogWriter log, Terminal terminal)
{
    /// <summary>Each would end or suspend the process, and leave the robot with its last command.</summary>
    private static readonly PosixSignal[] Signals = OperatingSystem.IsWindows()
        ? [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT]
        :
        [
            PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT,
            PosixSignal.SIGTSTP, PosixSignal.SIGTTIN, PosixSignal.SIGTTOU,
        ];

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(50);

    /// <summary>Returns whether it ended as its user asked, with no fault standing.</summary>
    public bool Run()
    {
        var handlers = Array.ConvertAll(Signals, signal => PosixSignalRegistration.Create(signal, End));
        Terminal.Listen(loop.Keypad.Type);
        if (IgnoresCtrlC())
        {
            terminal.Note("WARNING: this process was started with Ctrl-C ignored. Space stops, SIGTERM ends.");
        }

        // A collection stops every thread, so the garbage of the start goes now.
        GC.Collect();
        GCSettings.LatencyMode = GCLatencyMode.SustainedLowLatency;
        var running = Task.Factory.StartNew(loop.Run, TaskCreationOptions.LongRunning);
        try
        {
            Narrate(((IAsyncResult)running).AsyncWaitHandle);
        }
        finally
        {
            loop.End();
            running.GetAwaiter().GetResult();
            Array.ForEach(handlers, handler => handler.Dispose());
        }

        terminal.Say(loop.Ending switch
        {
            Ending.LinkLost => "It ended in damping, because the link is lost.",
            Ending.Rival => "It ended in damping, because something else began to publish commands.",
            _ => "It ended in damping.",
        });
        terminal.Say(Invariant($"From taking a state to sending its command: {loop.Latency.Words}."));
        return loop.Ending == Ending.Asked && loop.Controller.Halt.Cause == StopCause.User;
    }

    /// <summary>A script's background jobs do, and .NET cannot undo it. Linux has a mask of such signals.</summary>
    private static bool IgnoresCtrlC()
    {
        const string Status = "/proc/self/status", Label = "SigIgn:";
        const ulong Interrupt = 1 << 1;
        var lines = File.Exists(Status) ? File.ReadAllLines(Status) : [];
        return Array.Find(lines, line => line.StartsWith(Label, StringComparison.Ordinal)) is { } mask
            && (Convert.ToUInt64(mask[Label.Length..].Trim(), 16) & Interrupt) != 0;
    }

    private void End(PosixSignalContext signal)
    {
        signal.Cancel = true;
        loop.End();
    }

    private void Narrate(WaitHandle ended)
    {
        var (told, hasWarned) = ((ControlMode?)null, false);
        for (var isOver = false; !isOver;)
        {
            isOver = ended.WaitOne(Interval);
            if (loop.Mode is var mode && mode != told)
            {
                told = mode;
                terminal.Say(Words(mode));
            }

            if (!hasWarned && log.Failure is { } cause)
            {
                hasWarned = true;
                terminal.Note($"The log has ended: {cause}. The drive goes on.");
            }
        }
    }

    private string Words(ControlMode mode) => mode switch
    {
        ControlMode.Limp => "Limp. Hang it upright, and tell it to rise.",
        ControlMode.Rising => "Rising. Once it is still, let it down until its feet carry it.",
        ControlMode.Standing => "Standing.",
        ControlMode.Walking => "Walking.",
        _ => $"Damping, because {loop.Controller.StopReason ?? "of an error"}.",
    };
}
