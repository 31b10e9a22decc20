using Slipwalk.Pages;

namespace Slipwalk.Tests;

public class LedgeTests
{
    [Fact]
    public void ARiserIsFoundFromEitherSideAndASlopeHasNone()
    {
        Vec3 low = default, high = new(0, 1, 0.15);
        static double Stair(double x, double y) => y < 0.3 ? 0 : 0.15;

        Assert.Equal(0.3, Ledges.Between(low, high, Stair)!.Value, 0.005);
        Assert.Equal(1 - Ledges.Between(low, high, Stair), Ledges.Between(high, low, Stair));
        Assert.Null(Ledges.Between(low, high, (_, y) => 0.15 * y));
        Assert.Null(Ledges.Between(low, high with { Z = double.NaN }, Stair));
    }
}
