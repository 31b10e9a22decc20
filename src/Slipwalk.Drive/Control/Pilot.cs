namespace Slipwalk.Drive;

/// <summary>What a controller is told before a tick, beside its pace. The numbers are those of the log.</summary>
internal enum Order : byte
{
    None = 0,
    Rise = 1,
    Stop = 2,
    Reset = 3,

    /// <summary>No state has come in time.</summary>
    Lost = 4,
}

/// <summary>
/// Turns a remote into orders and a pace. The robot walks only after Walk is pressed while it stands, so it does not
/// set off by itself when it is put down.
/// </summary>
internal sealed class Pilot(Biped biped)
{
    /// <summary>
    /// A stick's settings to each side. The middle one is wide enough for a stick that does not centre.
    /// </summary>
    private const int Notches = 10;

    private readonly StickRange _range = new(biped.Height);

    // A button that is down at the start has not been pressed.
    private Buttons _down = ~Buttons.None;
    private bool _walks;

    public (Order Order, Pace Pace) Read(Remote remote, ControlMode mode)
    {
        var pressed = remote.Buttons & ~_down;
        _down = remote.Buttons;
        var balances = mode is ControlMode.Standing or ControlMode.Walking;
        _walks = balances && (_walks || Has(pressed, Buttons.Walk)) && !Has(_down, Buttons.Stand);

        var order = Has(_down, Buttons.Stop) ? Order.Stop
            : Has(pressed, Buttons.Reset) && mode == ControlMode.Damping ? Order.Reset
            : Has(pressed, Buttons.Rise) ? Order.Rise
            : Order.None;
        return (order, _walks ? PaceOf(remote) : new(0, 0, 0, Stands: biped.CanStand));
    }

    private static bool Has(Buttons buttons, Buttons one) => (buttons & one) != 0;

    private static double Notched(double stick) =>
        double.IsFinite(stick) ? Math.Truncate(Notches * Math.Clamp(stick, -1, 1) * (1 + 1e-6)) / Notches : 0;

    private Pace PaceOf(Remote remote) => new(
        Notched(remote.Forward) * (remote.Forward > 0 ? _range.Forward : _range.Backward),
        Notched(remote.Left) * _range.Sideways,
        Notched(remote.Turn) * double.DegreesToRadians(_range.TurnDeg),
        Stands: false);
}
