namespace Slipwalk.Files;

/// <summary>Watches the column that numbers a profile's rows, so that no total or coordinate is misread.</summary>
internal sealed class IndexColumn
{
    private readonly NumberTable _table;
    private readonly int _column;
    private readonly bool _isNamed;
    private readonly bool _mustCount;
    private double? _last;

    public IndexColumn(NumberTable table, TableHeader header, ProfileColumns columns)
    {
        _table = table;
        _column = table.NumericColumns[0];
        _isNamed = header.RoleOf(_column) == Role.Index;
        _mustCount = columns.Index is not null;
    }

    public void CheckRow()
    {
        var cell = _table.Row[_column];
        var isWord = !cell.IsEmpty && !cell.ContainsAnyInRange('0', '9');
        if (_isNamed && _column == 0 && isWord)
        {
            throw _table.Error($"{InputException.Quote(cell)} stands where the other rows have their number, "
                + "so this may be a total and not a point; remove the row");
        }

        if (_mustCount)
        {
            var number = _table.Number(_column);
            _last = Follows(number) ? number : throw ProfileColumns.TooMany(_table, _table.Line);
        }
    }

    // A named index may skip, as after filtering. Without a name, only counting tells it from a coordinate.
    private bool Follows(double number)
    {
        var inOrder = _isNamed ? number > _last : number == _last + 1;
        return double.IsInteger(number) && (_last is null || inOrder);
    }
}
