using Slipwalk.Files;
using Slipwalk.Pages;
using Slipwalk.Studies;

namespace Slipwalk.Tests;

public class SweepReportTests
{
    [Theory]
    [InlineData("robot.file=/a/b/g1.xml,c\\h1.xml", "g1.xml|h1.xml")]
    [InlineData("map.file=/a/one/dem.tif,/a/two/dem.tif,/a/two/x.tif", "one/dem.tif|two/dem.tif|x.tif")]
    [InlineData("name=up/down,level", "up/down|level")]
    public void AFileIsNamedByAsLittleOfItsPathAsTellsItApart(string vary, string names) =>
        Assert.Equal(names.Split('|'), ValueNames.Of(Axis.Parse(vary)));

    [Fact]
    public void LongValuesAreCutAndStayApart()
    {
        var stem = new string('a', 60);

        Assert.Equal([$"1: {stem[..39]}…", $"2: {stem[..39]}…"], ValueNames.Of(new("name", [stem + 1, stem + 2])));
    }

    [Fact]
    public void ALargeSweepListsTheWorstWalksOfEveryCombination()
    {
        const int Seeds = 6000;
        var document = new ScenarioDocument("", "a.toml", "");
        var plan = SweepPlan.Create(document, "a.toml", [], [new("name", ["a", "b"])], Seeds);
        WalkRow Row(int run) => WalkRow.Of(plan.Layout, new(new int[10]) { ForceMax = run });

        var tally = new Tally(plan, () => Enumerable.Range(0, 2 * Seeds).Select(run => (run, Row(run))));

        var expected = Enumerable.Range(0, 2 * Seeds).Where(run => run % Seeds >= 1000).Reverse();
        Assert.Equal(expected, tally.Worst.Select(walk => walk.Run));
    }
}
