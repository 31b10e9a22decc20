using static Slipwalk.Tests.Mechanisms;
using static Slipwalk.Tests.Variants;

namespace Slipwalk.Tests;

/// <summary>The height at which a robot walks unless it is told one.</summary>
public class WalkingHeightTests
{
    [Fact]
    public void WeakKneesWalkTallerAndAreJudgedAtTheSameStature()
    {
        var usual = Biped.Of(new() { Model = Humanoid }, new());
        var weak = Biped.Of(new() { Model = WithMotors(Humanoid, 0.35) }, new());

        Assert.Equal(usual.Stature, usual.Height);
        Assert.Equal(usual.Stature, weak.Stature);
        Assert.InRange(weak.Height / weak.HeightMax, 0.92, 0.95);
    }

    [Fact]
    public void AGivenHeightIsKeptHoweverWeakTheKnees() =>
        Assert.Equal(0.55, Biped.Of(new() { Model = WithMotors(Humanoid, 0.35) }, new() { Height = 0.55 }).Height);
}
