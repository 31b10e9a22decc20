namespace Slipwalk.Files;

/// <summary>
/// Decides whether a matrix's first row and first column are labels, as pandas, R and spreadsheets write them, or
/// heights. Where they could be either, it refuses the file.
/// </summary>
internal sealed class MatrixLabels
{
    /// <summary>The fewest numbers that form a pattern by design. Three may do so by chance.</summary>
    private const int PatternMin = 4;

    /// <summary>A line rises like its neighbour if their rises differ by less than this share.</summary>
    private const double LikeRise = 0.25;

    private readonly NumberTable _table;
    private readonly TableHeader _header;
    private readonly MatrixSurvey _survey;

    /// <summary>The rows that hold something.</summary>
    private readonly List<MatrixRow> _rows;

    public MatrixLabels(NumberTable table, TableHeader header, MatrixSurvey survey)
    {
        _table = table;
        _header = header;
        _survey = survey;
        _rows = survey.Rows.FindAll(row => !row.IsBlank);
        if (MatrixReader.IsVouchedFor(table))
        {
            return;
        }

        if (HasLabelledCorner())
        {
            (InTopRow, InFirstColumn) = (true, true);
            return;
        }

        InTopRow = TopRowCounts();
        InFirstColumn = FirstColumnIsLabels(_rows[(InTopRow ? 1 : 0)..]);
    }

    public bool InTopRow { get; }

    public bool InFirstColumn { get; }

    /// <summary>
    /// "row" or "column", if the first one counts from zero as labels do and is still taken as heights.
    /// </summary>
    public string? CountingHeights { get; private set; }

    /// <summary>Whether an edge rises otherwise than the line beside it, as labels do and a slope does not.</summary>
    private static bool StandsApart(double[] edge, double[] beside)
    {
        var pairs = Pairs(edge, beside);
        if (pairs.Count < 2)
        {
            return true;
        }

        var rise = pairs[^1].First - pairs[0].First;
        var riseBeside = pairs[^1].Second - pairs[0].Second;
        return !(Math.Abs(riseBeside - rise) < LikeRise * Math.Abs(rise));
    }

    /// <summary>Whether the line beside an edge keeps its distance all the way, and not only at its ends.</summary>
    private static bool RunsAlongside(double[] edge, double[] beside)
    {
        var distances = Pairs(edge, beside).ConvertAll(pair => pair.Second - pair.First);
        return distances.Count >= PatternMin && distances.Max() - distances.Min() < LikeRise * distances.Count;
    }

    private static List<(double First, double Second)> Pairs(double[] edge, double[] beside) =>
        [.. edge.Zip(beside).Where(pair => double.IsFinite(pair.First + pair.Second))];

    private static double[] Firsts(List<MatrixRow> rows) => [.. rows.Select(row => row.First)];

    private static double[] Seconds(List<MatrixRow> rows) => [.. rows.Select(row => row.Second)];

    /// <summary>Whether both edges are labels, with a corner that is no height between them.</summary>
    private bool HasLabelledCorner()
    {
        if (_rows.Count < 2)
        {
            return false;
        }

        // Between spaces, pandas leaves the corner out altogether.
        var isCornerless = _rows[0].Written == _rows[1].Written - 1 && LabelPattern.Counts(_survey.Top)
            && _survey.TopCells.All(cell => MatrixRow.IsDigits(cell));
        var skip = isCornerless ? 0 : 1;
        var (across, body) = (_survey.Top[skip..], _rows[1..]);
        var down = Firsts(body);
        var headsEveryColumn = body.TrueForAll(row => row.Count <= across.Length + 1);
        var corner = isCornerless ? "" : _survey.TopCells[0];
        var downCounts = LabelPattern.Counts(down) && body.TrueForAll(row => row.StartsWithDigits);
        if (across.Length < 2 || !headsEveryColumn || !LabelPattern.RunsOneWay(across))
        {
            // An index may stand under labels that are out of order.
            var isIndex = downCounts && down is [0, _, ..] && body.TrueForAll(row => row.GoesOnInDecimals);
            return corner == "" && isIndex ? throw Doubt("column") : false;
        }

        var acrossCounts = LabelPattern.Counts(across)
            && _survey.TopCells[skip..].All(cell => MatrixRow.IsDigits(cell));
        var acrossIsEven = across.Length > 2 && LabelPattern.IsEven(across);
        if (body.TrueForAll(row => row.StartsWithWord))
        {
            return corner == "" || (_header.RoleOf(corner) is Role.Index or Role.Across && acrossCounts);
        }

        if (!LabelPattern.RunsOneWay(down))
        {
            return corner == "" && acrossCounts ? throw Doubt("row") : false;
        }

        if (_rows[0].StartsWithWord)
        {
            return acrossCounts || acrossIsEven || _header.RoleOf(corner) != Role.Unknown;
        }

        var acrossIsApart = StandsApart(across, _survey.BelowTop[1..]);
        var downIsApart = StandsApart(down, Seconds(body));
        if (corner == "" && (acrossCounts || (downCounts && downIsApart) || (acrossIsEven && acrossIsApart)))
        {
            return true;
        }

        // An empty corner may also be a hole in a hillside, and gnuplot puts a number there.
        var isLongEnough = Math.Min(across.Length, down.Length) > 2
            && Math.Max(across.Length, down.Length) >= PatternMin;
        var areBothEven = acrossIsEven && down.Length > 2 && LabelPattern.IsEven(down);
        var cornerFits = LabelPattern.IsEven(_survey.Top) && LabelPattern.IsEven(Firsts(_rows));
        var isSuspect = corner == "" ? isLongEnough || acrossIsEven : areBothEven && !cornerFits;
        return isSuspect && acrossIsApart && downIsApart ? throw Doubt("row and column") : false;
    }

    /// <summary>Whether the first row numbers the columns, as pandas writes it without an index.</summary>
    private bool TopRowCounts()
    {
        if (_header.Line is not null || !LabelPattern.Counts(_survey.Top))
        {
            return false;
        }

        var isInOtherStyle = _survey.TopCells.All(cell => MatrixRow.IsDigits(cell))
            && !_survey.BelowTopCells.Any(cell => MatrixRow.IsDigits(cell))
            && _rows.Skip(1).All(row => !row.StartsWithDigits && row.GoesOnInDecimals);
        var isWhole = _rows.TrueForAll(row => row.Count <= _survey.Top.Length);
        return isWhole && Judge("row", _survey.Top, _survey.BelowTop, isInOtherStyle);
    }

    private bool FirstColumnIsLabels(List<MatrixRow> rows)
    {
        if (rows.TrueForAll(row => row.StartsWithWord))
        {
            return true;
        }

        var (down, beside) = (Firsts(rows), Seconds(rows));
        var areDigits = rows.TrueForAll(row => row.StartsWithDigits);
        var corner = _header.RoleOf(0);
        var isSetApart = corner is Role.Index or Role.Across && _header.RoleOf(1) != corner;

        // A title with one word fewer than there are columns is no header.
        if (isSetApart && LabelPattern.RunsOneWay(down) && (areDigits || !_header.LacksCorner))
        {
            return true;
        }

        var isNamedOtherwise = !_header.MayBeTitle
            && Projections.Letters(_header.Name(0)) != Projections.Letters(_header.Name(1));
        var mayBeCoordinates = isNamedOtherwise && down.Length >= PatternMin && LabelPattern.IsEven(down);
        var isOutOfOrder = isSetApart && !_header.LacksCorner && !_header.MayBeTitle;
        if (isOutOfOrder || (mayBeCoordinates && StandsApart(down, beside)))
        {
            throw Doubt("column");
        }

        var isInOtherStyle = areDigits && rows.TrueForAll(row => row.GoesOnInDecimals);
        return LabelPattern.Counts(down) && Judge("column", down, beside, isInOtherStyle);
    }

    /// <summary>
    /// Judges an edge that counts in ones. Labels are whole numbers where the heights all have decimals.
    /// </summary>
    private bool Judge(string edge, double[] values, double[] beside, bool isInOtherStyle)
    {
        var isLong = values.Length >= PatternMin;
        if (isLong && isInOtherStyle && !RunsAlongside(values, beside))
        {
            return true;
        }

        var isPattern = isLong && StandsApart(values, beside);
        var startsAsPandas = isInOtherStyle && values[0] == 0;
        if (isPattern || startsAsPandas)
        {
            throw Doubt(edge, "counts up in ones");
        }

        if (values[0] == 0)
        {
            CountingHeights ??= edge;
        }

        return false;
    }

    private InputException Doubt(string edge, string why = "looks like coordinates or an index") => new(
        _table.Path,
        _survey.TopLine,
        $"the first {edge} {why}, so it may be labels and not heights; "
            + $"remove labels, or else begin the file with the line \"# {MatrixReader.HeightsOnly}\"");
}
