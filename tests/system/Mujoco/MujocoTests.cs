namespace Slipwalk.SystemTests;

public class MujocoTests
{
    [Fact]
    public async Task TheExampleWalksItsFourCoursesAndFailsOnOneThatItCannot()
    {
        using var place = new Workplace();
        var run = Path.Combine(Workplace.Checkout, "examples/mujoco/run");
        Assert.Contains("4 of 4 MuJoCo walks", await place.Run(run), StringComparison.Ordinal);

        // The map hides a pit.
        await File.WriteAllTextAsync(place["pit.toml"], """
            gait.step_width = 0.25
            terrain.segments = [{ type = "flat", length = 1.0 }, { type = "gap", length = 2.0 }]
            map.segments = [{ type = "flat", length = 1.0 }]
            """, TestContext.Current.CancellationToken);
        var output = await place.Run("sh", "-c", "\"$0\" pit.toml; echo \"exit $?\"", run);

        Assert.Contains("0 of 1 MuJoCo walks", output, StringComparison.Ordinal);
        Assert.EndsWith("exit 1\n", output, StringComparison.Ordinal);
    }
}
