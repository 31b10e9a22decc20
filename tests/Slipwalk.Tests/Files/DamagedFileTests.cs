using System.Text;
using Slipwalk.Files;

namespace Slipwalk.Tests;

/// <summary>Whatever typing errors a file has, it is either read or refused with an <see cref="InputException"/>.</summary>
public class DamagedFileTests
{
    private const int Trials = 200;

    private static readonly string[] Pieces = [.. "[ ] [[ { } = . , ; \" ' \\ # % ( ) - 0 1 e9 nan x z cm é 1979-05-27 0x".Split(' '), " ", "\t", "\n", "\r", ""];

    [Fact]
    public void Scenarios()
    {
        var folder = Path.Combine(AppContext.BaseDirectory, "Files", "Format1");
        Try(File.ReadAllText(Path.Combine(folder, "every-key.toml")), text => ScenarioFile.Parse(text, folder));
    }

    [Fact]
    public void Overrides() => Try("push.0.force=[1,2,3]", text => ScenarioFile.Parse("[[push]]\ntime = 1", null, [text]));

    [Theory]
    [InlineData("Title\n,x (m),z (cm)\n0,0,1\n1,1.5,2\n2,3,4\n", null)]
    [InlineData("# x z\n0 1\n1,5 2\n3 4\n", null)]
    [InlineData(";0;1;2\n0;1;2,5;3\n1;4;;6\n2;4;5;6\n", 1.0)]
    [InlineData("1\t2\n3\t4\n", 1.0)]
    [InlineData("ncols 2\nnrows 2\nxllcorner 0\nyllcenter 0\ncellsize 1\nnodata_value 4\n1 2\n3 4\n", null)]
    [InlineData("x,y,z\n0,0,1\n0.5,0,2\n1,0,3\n0,2,4\n0.5,2,nan\n1,2,6\n", null)]
    [InlineData("0 0 1\n1 0 2\n0 1 3\n1 1 4\n", 1.0)]
    public void TerrainFiles(string original, double? cellSize)
    {
        using var scratch = new Scratch();
        Try(original, text => TerrainFile.Load(scratch.Write("ground", text), new() { CellSize = cellSize }));
    }

    [Theory]
    [InlineData("a.prj", """PROJCS["P",PROJECTION["Gauss_Kruger"],PARAMETER["False_Easting",5],UNIT["m",1]]""")]
    [InlineData("a.prj", "Projection UTM\nUnits FEET\nZunits 100\n")]
    [InlineData("a.tfw", "1.0\n0.0\n0.0\n-1.0\n5.0\n5.0\n")]
    [InlineData("a.tif.aux.xml", """<PAMDataset><GeoTransform>0.0, 1.0, 0, 0.0, 0, -1.0</GeoTransform></PAMDataset>""")]
    public void FilesBesideAGrid(string name, string original)
    {
        using var scratch = new Scratch();
        var path = scratch.Write("a.tif", new GeoTiff([[1, 2], [3, 4]]).Bytes());
        Try(original, text =>
        {
            scratch.Write(name, text);
            return TerrainFile.Load(path, new() { CellSize = 1 });
        });
    }

    private static void Try(string original, Func<string, object> read)
    {
        var (random, refused) = (new Random(1), 0);
        for (var trial = 0; trial < Trials; trial++)
        {
            var text = new StringBuilder(original);
            for (var edit = 0; edit <= trial % 4; edit++)
            {
                var at = random.Next(text.Length);
                text.Remove(at, Math.Min(random.Next(4), text.Length - at)).Insert(at, Pieces[random.Next(Pieces.Length)]);
            }

            var error = Record.Exception(() => read(text.ToString()));
            Assert.True(error is null or InputException, $"{error}\n{text}");
            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, 1, Trials - 1);
    }
}
