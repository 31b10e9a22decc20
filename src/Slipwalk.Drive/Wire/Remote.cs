namespace Slipwalk.Drive;

/// <summary>What the buttons of a remote ask for.</summary>
[Flags]
internal enum Buttons
{
    None = 0,
    Rise = 1,
    Walk = 2,
    Stand = 4,
    Stop = 8,
    Reset = 16,
}

/// <summary>The buttons that are down, and the sticks from -1 to 1.</summary>
/// <param name="Buttons">Those that are down.</param>
/// <param name="Forward">The speed.</param>
/// <param name="Left">The speed sideways.</param>
/// <param name="Turn">The turn to the left.</param>
internal readonly record struct Remote(Buttons Buttons, double Forward = 0, double Left = 0, double Turn = 0)
{
    /// <summary>Two that steer together.</summary>
    public static Remote operator +(Remote a, Remote b) =>
        new(a.Buttons | b.Buttons, a.Forward + b.Forward, a.Left + b.Left, a.Turn + b.Turn);
}
