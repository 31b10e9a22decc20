namespace Slipwalk.Studies;

/// <summary>A time for which something held, such as a push or a motor's being at its limit.</summary>
/// <param name="Start">s.</param>
/// <param name="End">The last tick at which it held, s.</param>
/// <param name="Peak">Its greatest size.</param>
internal readonly record struct Spell(double Start, double End, double Peak = 0)
{
    /// <summary>A spell that goes on to a time, or a new one if there was none within a gap before it.</summary>
    public static Spell UpTo(Spell? before, double time, double gap, double size = 0) =>
        before is { } last && time - last.End <= gap
            ? new(last.Start, time, Math.Max(last.Peak, size))
            : new(time, time, size);

    public bool Overlaps(double from, double to) => End >= from && Start <= to;
}
