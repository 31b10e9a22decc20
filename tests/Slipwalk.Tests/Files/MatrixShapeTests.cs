namespace Slipwalk.Tests;

/// <summary>Which cells of a matrix are ground: its empty ones are, and its labels are not.</summary>
public class MatrixShapeTests : TerrainFileTest
{
    [Theory]
    [InlineData("5,6,,\n7,8,,\n", "5 6 - - / 7 8 - -")]
    [InlineData("5,,6,\n7,8,9,\n", "5 - 6 - / 7 8 9 -")]
    [InlineData("5,6,\n7,8,\n", "5 6 / 7 8")]
    [InlineData("5.0,6.25,\n7.5,1e-05,\n", "5 6.25 - / 7.5 1E-05 -")]
    [InlineData("5.00,6.25,\n7.50,8.00,\n", "5 6.25 / 7.5 8")]
    [InlineData("5,nan,\n7,8,\n", "5 - / 7 8")]
    [InlineData("a,b,c\n5,6,\n7,8,\n", "5 6 - / 7 8 -")]
    [InlineData("a,b,,\n5,6,,\n7,8,,\n", "5 6 / 7 8")]
    [InlineData(",\n5,6\n,\n7,8\n,\n\n", "- - / 5 6 / - - / 7 8 / - -")]
    [InlineData("a,b\n,\n5,6\n", "- - / 5 6")]
    [InlineData("Yard,\n,\n5,6\n7,8\n,\nEnd,\n", "5 6 / 7 8")]
    [InlineData("\t5\t6\t\t7\n\t7\t8\t\t9\n", "- 5 6 - 7 / - 7 8 - 9")]
    [InlineData("5\t\t6\n7\t\t8\n", "5 6 / 7 8")]
    [InlineData("5,,\n,6,\nnan,,\n", "5 - - / - 6 - / - - -")]
    [InlineData(",0,1\n0,,\n1,5.0,6.0\n2,,\n,,\n", "- - / 5 6 / - -")]
    [InlineData(",a,b\nnorth,,\nmiddle,5,6\nsouth,,\n", "- - / 5 6 / - -")]
    [InlineData(",0.5,1.5\n0,5,6\n1,5,8\n", "5 6 / 5 8")]
    [InlineData("   0  1  2\n0  5  6  5\n1  7  8  7\n", "5 6 5 / 7 8 7")]
    [InlineData("Heights of it\n2.5 5 6 5\n3.5 7 8 7\n", "2.5 5 6 5 / 3.5 7 8 7")]
    [InlineData(",2,3,4\n2,3,4,5\n3,4,5,6\n", "- 2 3 4 / 2 3 4 5 / 3 4 5 6")]
    [InlineData(",2,3,4\n1,2,3,4\n1,2,3,4\n", "- 2 3 4 / 1 2 3 4 / 1 2 3 4")]
    [InlineData("# heights only\n0,1,2,3\n0,0,0,0\n", "0 1 2 3 / 0 0 0 0")]
    [InlineData("# Heights only\n0,0,5\n0,1,5\n1,0,5\n1,1,5\n", "0 0 5 / 0 1 5 / 1 0 5 / 1 1 5")]
    [InlineData("5,-9999\n-3.4e38,8\n", "5 - / - 8")]
    [InlineData("-9998,-9999\n-9997,-9998\n", "-9998 -9999 / -9997 -9998")]
    public void AMatrixKeepsItsShape(string text, string expected)
    {
        var rows = RowsOf(Load(text, Metre)).Select(row => string.Join(' ', row).Replace("NaN", "-"));
        Assert.Equal(expected, string.Join(" / ", rows));
    }

    [Theory]
    [InlineData("0,1,2\n0.5,0.25,0.5\n0.5,0.5,0.5\n")]
    [InlineData("0,0.5,0.25\n1,0.5,0.5\n")]
    [InlineData(",0,1,2\n1,5,5,5\n0,5,5,5\n2,5,5,5\n")]
    [InlineData(",2,0,1\n0,0.5,0.5,0.5\n1,0.5,0.5,0.5\n")]
    [InlineData(",a,b\n1,5,5\n0,5,5\n2,5,5\n")]
    [InlineData("3 0 2 4\n0 5 5 5\n2 5 5 5\n4 5 5 5\n")]
    [InlineData("nan 0 2 4\n0 5 5 5\n2 5 5 5\n4 5 5 5\n")]
    [InlineData("t,V1,V2\n0.0,5,5\n0.5,5,5\n1.0,5,5\n1.5,5,5\n")]
    [InlineData("0 0 5 255\n0 2 5 255\n2 0 5 255\n2 2 6 255\n")]
    [InlineData("0,0\n0.5,0\n1,0\n1.5,0.1\n2,0.1\n2.5,0\n3,0\n3.5,0\n")]
    public void WhatMayBeLabelsOrCoordinatesIsRefusedUntilTheFileVouchesForIt(string text)
    {
        Assert.Contains("# heights only", Refusal(text, Metre));
        var lines = text.Split('\n').Where(line => line.Any(char.IsAsciiDigit) && !line.Contains('V'));
        Assert.Equal(lines.Count(), Load("# heights only\n" + text, Metre).Rows);
    }

    [Theory]
    [InlineData("5,6,\n7,8,\n", "not read as an empty column")]
    [InlineData("5,6\n,\n7,8\n", "separators alone")]
    [InlineData("500,600\n700,800\n", "all in metres?")]
    [InlineData("0,1,2\n1,2,3\n", "first row counts up from 0")]
    [InlineData("5,-9999\n7,8\n", "-9999 is a usual marker")]
    public void WhatCouldHaveBeenReadOtherwiseIsSaid(string text, string note)
    {
        var result = Scratch.Tool("inspect", Folder.Write("a.csv", text), "--set", "cell_size=1");
        Assert.Contains(note, result.Exits().Output);
    }
}
