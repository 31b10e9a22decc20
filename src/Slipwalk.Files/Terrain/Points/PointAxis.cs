namespace Slipwalk.Files;

/// <summary>The different values that a list of points has along one axis, numbered as they first occur.</summary>
internal sealed class PointAxis(NumberTable table, int column)
{
    /// <summary>The most values: a grid's side twice over, since rounding may spell one line in two ways.</summary>
    public const int CountMax = 2 * HeightGrid.SideMax;

    /// <summary>
    /// Values are the same if they agree to a unit over this. That absorbs the noise in a double's last digits.
    /// </summary>
    private const double Fineness = 1e7;

    private readonly List<double> _values = [];
    private readonly List<string> _texts = [];
    private readonly Dictionary<long, int> _indexOfValue = [];
    private int _last;
    private bool _isOrdered;

    public IReadOnlyList<double> Values => _values;

    /// <summary>The number of the current row's value, or <see cref="CountMax"/> if there are too many.</summary>
    public int Read()
    {
        // In an ordered list the text is that of the row before, or the one after it, and needs no parsing.
        var text = table.Row[column];
        for (var i = _last; _isOrdered && i < Math.Min(_last + 2, _texts.Count); i++)
        {
            if (text.SequenceEqual(_texts[i]))
            {
                _last = i;
                return i;
            }
        }

        var value = table.Number(column);
        if (Math.Abs(value) > Require.CoordinateMax)
        {
            throw table.Error(Invariant($"x and y must lie within {Require.CoordinateMax:0} m of zero"));
        }

        var key = (long)Math.Round(value * Fineness);
        if (!_indexOfValue.TryGetValue(key, out var index))
        {
            index = _values.Count;
            _indexOfValue.Add(key, index);
            _values.Add(value);
            _texts.Add(text.ToString());
        }

        _isOrdered = index - _last is 0 or 1;
        _last = index;
        return index;
    }
}
