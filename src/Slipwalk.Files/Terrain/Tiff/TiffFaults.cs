using BitMiracle.LibTiff.Classic;

namespace Slipwalk.Files;

/// <summary>
/// Notices the faults that the TIFF library reports and then passes over. It has one handler for the whole process,
/// which would print them, so what other users of the library cause goes on to the handler that was there before.
/// </summary>
internal sealed class TiffFaults : TiffErrorHandler
{
    private static readonly TiffErrorHandler Previous = Tiff.SetErrorHandler(new TiffFaults()) ?? new();

    /// <summary>What this thread has met within <see cref="Watch"/>; null outside it.</summary>
    [ThreadStatic]
    private static Tally? _tally;

    /// <summary>Calls the library.</summary>
    /// <param name="call">The call.</param>
    /// <param name="heedWarnings">Whether a warning is a fault. In a directory, even an unknown tag causes one.</param>
    /// <exception cref="InvalidDataException">The library reported a fault, or stumbled over one.</exception>
    public static T Watch<T>(Func<T> call, bool heedWarnings = false)
    {
        GC.KeepAlive(Previous);
        var tally = new Tally();
        _tally = tally;
        try
        {
            var result = call();
            return tally.Errors || (heedWarnings && tally.Warnings) ? throw new InvalidDataException() : result;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // On damaged input it indexes past its arrays, divides by zero and the like.
            throw new InvalidDataException(null, error);
        }
        finally
        {
            _tally = null;
        }
    }

    public override void ErrorHandler(Tiff tif, string method, string format, params object[] args)
    {
        if (_tally is null)
        {
            Previous.ErrorHandler(tif, method, format, args);
        }
        else
        {
            _tally.Errors = true;
        }
    }

    public override void WarningHandler(Tiff tif, string method, string format, params object[] args)
    {
        if (_tally is null)
        {
            Previous.WarningHandler(tif, method, format, args);
        }
        else
        {
            _tally.Warnings = true;
        }
    }

    public override void ErrorHandlerExt(
        Tiff tif, object clientData, string method, string format, params object[] args)
    {
        if (_tally is null)
        {
            Previous.ErrorHandlerExt(tif, clientData, method, format, args);
        }
    }

    public override void WarningHandlerExt(
        Tiff tif, object clientData, string method, string format, params object[] args)
    {
        if (_tally is null)
        {
            Previous.WarningHandlerExt(tif, clientData, method, format, args);
        }
    }

    private sealed class Tally
    {
        public bool Errors { get; set; }

        public bool Warnings { get; set; }
    }
}
