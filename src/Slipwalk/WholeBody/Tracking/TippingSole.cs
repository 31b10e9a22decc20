namespace Slipwalk;

/// <summary>
/// Stands on the part of a sole that holds. A sole that has only its toe or its heel on an edge tips under its load,
/// since its ankle is limp. The centre of pressure then moves to that end by a share s, which fades once the sole lies
/// still, as it does on a slope:
/// <code>
/// s' = (the pitch beyond a free range)' / span - r s
/// </code>
/// The four numbers were chosen together, on unmapped stairs, drops and hills.
/// </summary>
internal sealed class TippingSole(double lambda)
{
    /// <summary>
    /// The sine of the pitch that is free, toe up and toe down. An ankle has little room for the first, and the second
    /// must leave a sole free to lie down beyond a crest.
    /// </summary>
    private const double FreeUp = 0.04, FreeDown = 0.2;

    /// <summary>The span: the further pitch that moves the pressure all the way.</summary>
    private const double Span = 0.1;

    /// <summary>r, in λ. Slower fading would brake the first step onto a hill.</summary>
    private const double FadingRate = 4;

    private Side _side;
    private double _excess, _share, _rolled;

    /// <summary>From -1 for all the pressure on the heel, to 1 for all of it on the toe.</summary>
    public double Shift { get; private set; }

    /// <summary>Moves on by a tick.</summary>
    /// <param name="side">The stance foot.</param>
    /// <param name="pitch">The sine of its toe's rise above the believed ground.</param>
    /// <param name="heelOff">How far it is meant to roll over its toe, which is no tipping.</param>
    /// <param name="tick">s.</param>
    public void Advance(Side side, double pitch, double heelOff, double tick)
    {
        if (side != _side)
        {
            (_side, _excess, _share, _rolled) = (side, 0, 0, 0);
        }

        var excess = Math.Max(pitch > 0 ? pitch - FreeUp : -pitch - FreeDown, 0);
        _share = Ramps.Linear(_share + (excess - _excess) / Span - FadingRate * lambda * tick * _share);
        (_excess, _rolled) = (excess, Math.Max(_rolled, heelOff));
        var most = Ramps.Linear(excess / Span);
        Shift = pitch > 0 ? Math.Min(_share, most) : -Math.Min(_share, (1 - _rolled) * most);
    }
}
