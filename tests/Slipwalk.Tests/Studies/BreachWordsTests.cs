using Slipwalk.Studies;

namespace Slipwalk.Tests;

public class BreachWordsTests
{
    [Fact]
    public void EachBreachHasASentenceOfItsOwn()
    {
        var sentences = Enum.GetValues<Breach>()
            .Select(breach => new Violation { Kind = breach.Kind(), Breach = breach, Part = "knee", Size = 0.06 })
            .Select(violation => Verdict.Describe(violation, planar: false, model: null))
            .ToList();

        Assert.Distinct(sentences);
        Assert.EndsWith("the joint \"knee\" went 0.060 rad beyond its range.", sentences[(int)Breach.JointRange]);
        Assert.EndsWith("the left foot slid 6.0 cm under load.", sentences[(int)Breach.Slide]);
    }

    [Fact]
    public void AJointThatIsTooFastIsToldWithItsLimit()
    {
        var model = Variants.WithJoints(Mechanisms.Humanoid, "left_knee", joint => joint with { SpeedMax = 0.32 });
        var violation = new Violation { Breach = Breach.JointSpeed, Part = "left_knee", Size = 0.3201 };

        Assert.EndsWith(
            "at 0.321 rad/s, where the robot's file allows 0.32 rad/s.",
            Verdict.Describe(violation, planar: false, model));
    }
}
