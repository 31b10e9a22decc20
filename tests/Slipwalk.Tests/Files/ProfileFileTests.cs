using System.Text;
using Slipwalk.Files;

namespace Slipwalk.Tests;

public sealed class ProfileFileTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("0,0.5\n1.5,-0.25\n3,1")]
    [InlineData("x,z\r\n0,0.5\r\n1.5,-0.25\r\n3,1\r\n")]
    [InlineData("x,y\r0,0.5\r1.5,-0.25\r3,1\r\u001A")]
    [InlineData("Weg;Höhe\n0;0,5\n1,5;-0,25\n3;1\n")]
    [InlineData("sep=;\nx;z\n0;0.5\n1.5;-0.25\n3;1\n")]
    [InlineData("0\t0,5\n1,5\t−0,25\n3\t1\n")]
    [InlineData("0\t\t0.5\n1.5\t-0.25\n3 \t 1\n")]
    [InlineData("   0    0,5\n 1,5  -0,25\n   3      1\n")]
    [InlineData("0, 0.5\n1.5 , -0.25\n3, 1\n")]
    [InlineData("\"x\",\"z\"\n\"0\",\"0,5\"\n\"1,5\",\"-0,25\"\n\"3\",\"1\"\n")]
    [InlineData("Survey of 3 May 2024\nSite,12\n\nx,z,,\n,,,\n0,0.5,,\n# a remark\n1.5,-0.25,, # kerb\n\n3,1,,\nEnd of data\n")]
    [InlineData("Section 3\n0 0.5\n% MATLAB\n1.5 -0.25\n3 1\n")]
    [InlineData("Height profile\n0 0.5\n1.5 -0.25\n3 1\n")]
    [InlineData(",x,z\n0,0,0.5\n1,1.5,-0.25\n7,3,1\n")]
    [InlineData(",0,1\n0,0,0.5\n1,1.5,-0.25\n2,3,1\n")]
    [InlineData("1,0,0.5\n2,1.5,-0.25\n3,3,1\n")]
    [InlineData("\"x\" \"z\"\n\"1\" 0 0.5\n\"2\" 1.5 -0.25\n\"3\" 3 1\n")]
    [InlineData("#,a,b\n1,0,0.5\n2,1.5,-0.25\n3,3,1\n")]
    [InlineData("Mark,Distance,Elevation,Note\nA,0,0.5,\nB,1.5,-0.25,\"kerb, 2 # wet\"\nC,3,1,\n")]
    [InlineData("Elevation,Distance\n0.5,0\n-0.25,1.5\n1,3\n")]
    [InlineData("x,y,z\n0,2,0.5\n1.5,2,-0.25\n3,2,1\n")]
    [InlineData("n,x,z\n1,0,0.5\n2,1.5,-0.25\n3,3,1\n")]
    [InlineData("nr a b\n1 0 0.5\n4 1.5 -0.25\n9 3 1\n")]
    [InlineData("Distance,Easting,Northing,Height\n0,7,7,0.5\n1.5,8,8,-0.25\n3,9,9,1\n")]
    [InlineData("time,z,x,slope\n9,0.5,0,1\n8,-0.25,1.5,1\n7,1,3,1\n")]
    [InlineData("x (cm),z [mm]\n0,500\n150,-250\n300,1000\n")]
    [InlineData("x_mm;z_mm\n0;500,0\n1.500;-250\n3 000;1.000,0\n")]
    [InlineData("x/mm\theightMm\n0\t500.0\n1,500\t-250\n3,000\t1,000.0\n")]
    [InlineData("Weg in cm Höhe (m ü. NN)\n0 0,5\n150 -0,25\n300 1\n")]
    [InlineData("x,z\ncm,cm\n0,50\n150,-25\n300,100\n")]
    [InlineData("# made by numpy\n# x[cm] z[cm]\n0.0e+00 5.0e+01\n1.5e+02 -2.5D+01\n3.0e+02 1.0e+02\n")]
    [InlineData("距离（米）,高程（厘米）\n0,50\n1.5,-25\n3,100\n")]
    [InlineData("# a point every 150 cm\nx (m),z\n0,0.5\n1.5,-0.25\n3,1\n")]
    public void ASavedFormGivesTheSamePoints(string text) => AssertUsual(Encoding.UTF8.GetBytes(text));

    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1201, false)]
    [InlineData(12000, true)]
    [InlineData(1251, false)]
    [InlineData(866, false)]
    [InlineData(936, false, "距离(米);高程(厘米)")]
    [InlineData(932, false, "距離（ｍ）;標高（センチ）")]
    [InlineData(1252, false, "Länge (m);Höhe (cm)")]
    public void UnitsAreFoundInAnyEncoding(int page, bool mark, string header = "Расстояние (м);Высота (см)")
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page);
        AssertUsual([.. mark ? encoding.GetPreamble() : [], .. encoding.GetBytes($"{header}\r\n0;50\r\n1,5;-25\r\n3;100\r\n")]);
    }

    [Fact]
    public void FeetRisersAndLargeOffsetsAreKept()
    {
        var profile = (Profile)TerrainFile.Load(_scratch.Write("a.csv", "Station (ft),Elevation (ft)\n10000000,5000\n10000010,5000\n10000010,5001\n10000020,5001\n"));
        Assert.Equal([3_048_000, 3_048_003.048, 3_048_003.048, 3_048_006.096], profile.X.ToArray());
        Assert.Equal([1524, 1524, 1524.3048, 1524.3048], profile.Z.ToArray());
    }

    [Fact]
    public void TheDecimalMarkMayFirstShowFarDown()
    {
        var rows = Enumerable.Range(0, 30_000).Select(i => $"{i};0\r\n");
        var profile = (Profile)TerrainFile.Load(_scratch.Write("a.csv", string.Concat(rows) + "30000;0.5"));
        Assert.Equal((30_001, 0.5), (profile.X.Length, profile.Max.Z));
    }

    [Theory]
    [InlineData("x,z\n0,0\n2,0\n1,0\n", 4, "x runs backwards")]
    [InlineData("x,z\n0,abc\n1,0\n2,0\n", 2, "\"abc\" in column 2")]
    [InlineData("x,z\n(1),(2)\n1,0\n2,0\n", 2, "\"(1)\" in column 1")]
    [InlineData("0,0\n1,NaN\n2,0\n", 2, "not a finite number")]
    [InlineData("0,0\n1,1e999\n2,0\n", 2, "not a finite number")]
    [InlineData("0,0\n#N/A,1\n2,0\n", 2, "\"#N/A\"")]
    [InlineData("0,0\n1,0\n2,\n", 3, "column 2 is empty")]
    [InlineData("0,0\nsecond part\n2,0\n", 2, "among the numbers")]
    [InlineData("0,0\n1,0\n1,5,0\n2,0\n", 3, "has 3 cells")]
    [InlineData("0,0,0,5\n1,5,0,25\n3,0,1,0\n", null, "4 columns")]
    [InlineData("0,5,1\n0.5,5,2\n1,5,3\n", 2, "3 columns")]
    [InlineData("x,y,z\n0,0,0\n1,1,0\n", null, "list of points")]
    [InlineData(",z\n0,0.1\n1,0.2\n", 1, "looks like an index")]
    [InlineData("0;0\n1.500;2\n", 2, "decimals or grouped thousands")]
    [InlineData("0\t0\n1,500\t2\n", 2, "decimals or grouped thousands")]
    [InlineData("0;0,5\n1;0.25\n", 2, "decimal comma")]
    [InlineData("x (furlong),z (m)\n0,0\n1,0\n", 1, "\"(furlong)\" is not known")]
    [InlineData("x,z (cm)\n0,0\n1,0\n", 1, "only one of")]
    [InlineData("# all in mm\n0,0\n1,0\n", 1, "mentions \"mm\"")]
    [InlineData("Distance (m),Depth (m)\n0,0\n1,0.2\n", 1, "may count downwards")]
    [InlineData("Nr;x;z\n1;0;0\n2;2;0,1\n3;4;0,2\nSumme;6;0,3\n", 5, "may be a total")]
    [InlineData("Easting (m),Northing (m),Height (m)\n1,0,10\n2,3,10.2\n3,6,10.3\n", null, "3 columns")]
    [InlineData("0,0\n200000,0\n", 2, "at most 100000 m")]
    [InlineData("0,0\n1,1e9\n", 2, "within 100000000 m")]
    [InlineData("0,0\n", null, "at least two points")]
    [InlineData("z\n0\n1\n", 3, "two plain numbers")]
    [InlineData("", null, "no numbers")]
    [InlineData("\u0001\u0003\u0004\0\0", null, "neither text")]
    public void WhatIsWrongOrAmbiguousIsNamedWithItsLine(string text, int? line, string cause)
    {
        var error = Assert.Throws<InputException>(() => TerrainFile.Load(_scratch.Write("a.csv", text)));
        Assert.Contains(cause, error.Cause);
        Assert.Equal((_scratch["a.csv"], line), (error.File, error.Line));
    }

    [Fact]
    public void AnEndlessLineIsRefused() =>
        Assert.Contains("longer than the limit", Assert.Throws<InputException>(() => TerrainFile.Load(_scratch.Write("a.csv", new string('1', LineReader.LineMax + 10)))).Cause);

    private void AssertUsual(byte[] bytes)
    {
        var profile = Assert.IsType<Profile>(TerrainFile.Load(_scratch.Write("a.csv", bytes)));
        Assert.Equal([0, 1.5, 3], profile.X.ToArray());
        Assert.Equal([0.5, -0.25, 1], profile.Z.ToArray());
    }
}
