using System.Text.Json;

namespace Slipwalk.Tests;

public sealed class InspectCommandTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void AGridIsDescribedWithTheOptionsOfAScenario()
    {
        var path = _scratch.Write("a.npy", Samples.Npy([[1, double.NaN, 3], [4, 5, 6]]));
        var result = Scratch.Tool(
            "inspect", path, "--set", "cell_size=[2, 0.5]", "--set", "terrain.origin=[10, 20]", "--json").Exits();

        var expected = JsonElement.Parse("""
            {
              "format": 1, "kind": "grid", "file_format": "npy", "columns": 3, "rows": 2, "cell_size": [2, 0.5],
              "no_data": 1, "x": [10, 14], "y": [20, 20.5], "z": [1, 6], "origin": [10, 20], "start": [12, 20.25],
              "coordinate_system": null, "side_files": [], "notes": []
            }
            """);
        Assert.True(JsonElement.DeepEquals(expected, result.Json), result.Output);
        Assert.Contains("3 x 2 samples 2 m apart along x and 0.5 m along y", result.Error);
    }

    [Theory]
    [InlineData("0.5", "0.625", "0.75", "north", true)]
    [InlineData("0.5", "0.625", "0.75", "south", false)]
    [InlineData("0.75", "0.625", "0.5", "north", false)]
    [InlineData("0", "1", "2", "north", false)]
    public void LabelsThatRiseLikeYGetAHint(string first, string second, string third, string firstRow, bool hints)
    {
        var path = _scratch.Write("pivot.csv", $"y,0.0,0.5,1.0\n{first},9,3,7\n{second},4,8,2\n{third},6,1,5\n");
        var result = Scratch.Tool("inspect", path, "--set", "cell_size=1", "--set", $"first_row={firstRow}").Exits();

        Assert.Contains("3 x 3 samples", result.Output);
        Assert.Equal(hints, result.Output.Contains("set first_row = \"south\"", StringComparison.Ordinal));
    }

    [Fact]
    public void AProfileIsDescribed()
    {
        var path = _scratch.Write("a.csv", "x (cm),z (cm)\n100,0\n300,25\n");
        Assert.Matches(@"a profile of 2 points(.|\n)*from 1 to 3 m", Scratch.Tool("inspect", path).Exits().Output);
        Assert.Equal(2, Scratch.Tool("inspect", path, "--json").Json.GetProperty("points").GetInt32());
    }

    [Theory]
    [InlineData("first_row=south", "--set cell_size is needed")]
    [InlineData("cellsize=1", "did you mean cell_size?")]
    [InlineData("cell_size=[1, 0]", "between 0.001 and 1000, but is 0")]
    [InlineData("cell_size=[1, 2, 3]", "must be written [x, y]")]
    [InlineData("origin=[0, 1e9]", "origin must be between")]
    public void ABadOptionIsNamed(string option, string message)
    {
        var path = _scratch.Write("a.npy", Samples.Npy([[1, 2], [3, 4]]));
        Scratch.Tool("inspect", path, "--set", option).Refuses(message);
    }
}
