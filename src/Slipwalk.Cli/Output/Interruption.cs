using System.Runtime.InteropServices;

namespace Slipwalk.Cli;

/// <summary>
/// Turns Ctrl-C or a request to terminate into a cancellation, so that a command can tidy up. A second one ends the
/// process.
/// </summary>
internal sealed class Interruption : IDisposable
{
    private readonly CancellationTokenSource _source = new();
    private readonly PosixSignalRegistration _interrupt;
    private readonly PosixSignalRegistration _terminate;

    public Interruption()
    {
        _interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Cancel);
        _terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Cancel);
    }

    public CancellationToken Token => _source.Token;

    public void Dispose()
    {
        _interrupt.Dispose();
        _terminate.Dispose();
        _source.Dispose();
    }

    private void Cancel(PosixSignalContext context)
    {
        var isFirst = !_source.IsCancellationRequested;
        context.Cancel = isFirst;
        _source.Cancel();
    }
}
