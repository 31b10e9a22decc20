using System.Globalization;
using Slipwalk.Files;

namespace Slipwalk.Tests;

public sealed class ResultWriterTests
{
    [Fact]
    public void EveryColumnHoldsItsValueToTheLastBit()
    {
        using var scratch = new Scratch();
        var scenario = Courses.PaperWalk(Courses.Rough) with { Duration = 2, RecordEvery = 7, Gait = new() { StepWidth = 0.2, LateralSpeed = 0.1 } };
        using (FileStream trajectory = File.Create(scratch["t.csv"]), steps = File.Create(scratch["s.csv"]))
        {
            new Walk(scenario, new ResultWriter(scenario, trajectory, steps)).Run();
        }

        var walk = new Recording(scenario);
        Assert.Equal(
            walk.Ticks.Where((_, i) => i % 7 == 0).Select(tick => (double[])
            [
                tick.State.Time, .. Parts(tick.State.Position), .. Parts(tick.State.Velocity), tick.HeightReference,
                .. Leg(tick.State.Left), tick.LeftForce, tick.Command.Left.Input, .. Leg(tick.State.Right), tick.RightForce, tick.Command.Right.Input,
            ]),
            scratch.Csv("t.csv").Select(row => Numbers(row, "t x y z vx vy vz z_ref " + string.Join(' ', LegColumns("left"), LegColumns("right")))));
        Assert.Equal(
            walk.Steps.Select(step => (double[])[step.Number, step.Time, step.SingleSupportDuration, step.DoubleSupportDuration, .. Axis(step.Forward), .. Axis(step.Lateral), .. Parts(step.Foot)]),
            scratch.Csv("s.csv").Select(row => Numbers(row, "step t single_support double_support px vx ux e_px e_vx w_px w_vx py vy uy e_py e_vy w_py w_vy foot_x foot_y foot_z")));
        Assert.Equal(["right", "left", "right"], scratch.Csv("s.csv").Select(row => row["leg"]).Take(3));

        static string LegColumns(string side) => "_contact _foot_x _foot_y _foot_z _rest_length _rest_rate _force _input".Replace(" _", $" {side}_").Insert(0, side);
        static double[] Parts(Vec3 v) => [v.X, v.Y, v.Z];
        static double[] Leg(LegState leg) => [leg.Contact ? 1 : 0, .. Parts(leg.Foot), leg.RestLength, leg.RestRate];
        static double[] Axis(StepAxis a) => [a.State.Position, a.State.Velocity, a.Step, a.Error.Position, a.Error.Velocity, a.Residual.Position, a.Residual.Velocity];
        static double[] Numbers(Dictionary<string, string> row, string names) => [.. names.Split(' ').Select(name => double.Parse(row[name], CultureInfo.InvariantCulture))];
    }

    [Fact]
    public void WritingAllocatesNothing()
    {
        var scenario = Courses.PaperWalk(Courses.Rough) with { Duration = 6 };
        var walk = new Walk(scenario, new ResultWriter(scenario, Stream.Null, Stream.Null));
        while (walk.Step() && walk.Time < 3)
        {
        }

        Assert.Equal(0, Allocation.OfRemainingTicks(walk));
    }
}
