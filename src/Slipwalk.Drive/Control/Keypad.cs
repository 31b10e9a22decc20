using System.Diagnostics;

namespace Slipwalk.Drive;

/// <summary>Keys as a remote. One thread may type while another reads, which allocates nothing.</summary>
internal sealed class Keypad
{
    /// <summary>What each key does.</summary>
    public const string Help =
        "r rise, g go, w s faster and slower, q e sideways, a d turn, b stand, space stop, n reset";

    /// <summary>A stick goes from its middle to its end in so many presses.</summary>
    private const int Notches = 5;

    /// <summary>A key holds its button down for this long, so that it is in many states.</summary>
    private static readonly TimeSpan Hold = TimeSpan.FromMilliseconds(200);

    private long _pressedAt;
    private volatile Buttons _buttons;
    private volatile int _forward, _left, _turn;

    public Remote Remote => new(
        Stopwatch.GetElapsedTime(Volatile.Read(ref _pressedAt)) < Hold ? _buttons : Buttons.None,
        (double)_forward / Notches,
        (double)_left / Notches,
        (double)_turn / Notches);

    public void Type(char key)
    {
        key = char.ToLowerInvariant(key);
        _forward = Moved(_forward, key, 'w', 's');
        _left = Moved(_left, key, 'q', 'e');
        _turn = Moved(_turn, key, 'a', 'd');
        var button = key switch
        {
            'r' => Buttons.Rise,
            'g' => Buttons.Walk,
            'b' => Buttons.Stand,
            ' ' or 'x' => Buttons.Stop,
            'n' => Buttons.Reset,
            _ => Buttons.None,
        };
        if (button != Buttons.None)
        {
            // Every button centres the sticks, so a walk begins on the spot.
            (_forward, _left, _turn, _buttons) = (0, 0, 0, Remote.Buttons | button);
            Volatile.Write(ref _pressedAt, Stopwatch.GetTimestamp());
        }
    }

    private static int Moved(int stick, char key, char up, char down) =>
        Math.Clamp(stick + (key == up ? 1 : key == down ? -1 : 0), -Notches, Notches);
}
