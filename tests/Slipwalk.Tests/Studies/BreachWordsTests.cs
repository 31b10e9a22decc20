using Slipwalk.Studies;

namespace Slipwalk.Tests;

public class BreachWordsTests
{
    [Fact]
    public void EachBreachHasASentenceOfItsOwn()
    {
        var sentences = Enum.GetValues<Breach>()
            .Select(breach => new Violation { Kind = breach.Kind(), Breach = breach, Part = "knee", Size = 0.06 })
            .Select(violation => Verdict.Describe(violation, planar: false))
            .ToList();

        Assert.Distinct(sentences);
        Assert.EndsWith("the joint \"knee\" went 0.060 rad beyond its range.", sentences[(int)Breach.JointRange]);
        Assert.EndsWith("the left foot slid 6.0 cm under load.", sentences[(int)Breach.Slide]);
    }
}
