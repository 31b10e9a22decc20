namespace Slipwalk.Files;

/// <summary>What a first pass keeps of one row of a matrix: enough to find its shape and its labels.</summary>
/// <param name="Count">Its cells up to the last that holds something. A row of separators alone has none.</param>
/// <param name="Written">Its cells, with the empty ones at the end.</param>
/// <param name="First">Its first cell, or NaN if that is no number.</param>
/// <param name="Second">Its second cell likewise.</param>
/// <param name="StartsWithWord">Whether its first cell is a word.</param>
/// <param name="StartsWithDigits">Whether its first cell is digits alone.</param>
/// <param name="GoesOnInDecimals">Whether its second cell is anything but digits alone.</param>
/// <param name="HasGap">Whether one of its cells before the last is empty.</param>
internal readonly record struct MatrixRow(
    int Count,
    int Written,
    double First,
    double Second,
    bool StartsWithWord,
    bool StartsWithDigits,
    bool GoesOnInDecimals,
    bool HasGap)
{
    public bool IsBlank => Count == 0;

    public static MatrixRow Of(NumberTable table)
    {
        var row = table.Row;
        return new(
            row.Count,
            row.Written,
            table.NumberIfAny(0),
            table.NumberIfAny(1),
            StartsWithWord: !row[0].IsEmpty && !NumberText.IsNumberOrMissing(row[0]),
            StartsWithDigits: IsDigits(row[0]),
            GoesOnInDecimals: !IsDigits(row[1].TrimStart('-')),
            row.HasGap);
    }

    public static bool IsDigits(ReadOnlySpan<char> cell) => !cell.IsEmpty && !cell.ContainsAnyExceptInRange('0', '9');
}
