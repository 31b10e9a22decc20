namespace Slipwalk.Pages;

/// <summary>
/// The cells of a motor's torque-speed plane in which it has been at any tick, so that no peak is missed. The plane's
/// width doubles whenever a speed is beyond it. Recording allocates nothing.
/// </summary>
/// <param name="torqueMax">The plane's half height: the most that the motor can deliver.</param>
internal sealed class OperatingRegion(double torqueMax)
{
    /// <summary>A column is the bits of a ulong. The rows' middles run from one limit to the other.</summary>
    private const int Rows = 63, Columns = 128;

    /// <summary>The columns' first width, rad/s or m/s. It suits a joint that hardly moves.</summary>
    private const double FirstWidth = 1.0 / 256;

    private readonly ulong[] _cells = new ulong[Columns];
    private double _width = FirstWidth;

    private double RowHeight => 2 * torqueMax / (Rows - 1);

    public void Add(double speed, double torque)
    {
        if (!double.IsFinite(speed + torque))
        {
            return;
        }

        while (Math.Abs(speed) >= _width * Columns / 2)
        {
            Widen();
        }

        var row = (int)Math.Clamp(Math.Round((torque + torqueMax) / RowHeight), 0, Rows - 1);
        _cells[(int)Math.Floor(speed / _width) + Columns / 2] |= 1UL << row;
    }

    /// <summary>The speed and the torque at the middle of each of those cells.</summary>
    public Dictionary<string, Packed> Pack()
    {
        var cells = Enumerable.Range(0, Columns)
            .SelectMany(_ => Enumerable.Range(0, Rows), (column, row) => (Column: column, Row: row))
            .Where(cell => (_cells[cell.Column] >> cell.Row & 1) != 0)
            .ToList();
        return new()
        {
            ["speed"] = Packed.Of(cells.Select(cell => _width * (cell.Column - Columns / 2 + 0.5)), _width / 2),
            ["torque"] = Packed.Of(cells.Select(cell => RowHeight * (cell.Row - Rows / 2)), RowHeight),
        };
    }

    private void Widen()
    {
        Span<ulong> merged = stackalloc ulong[Columns];
        for (var column = 0; column < Columns; column++)
        {
            merged[Columns / 4 + column / 2] |= _cells[column];
        }

        merged.CopyTo(_cells);
        _width *= 2;
    }
}
