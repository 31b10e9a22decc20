namespace Slipwalk.Tests;

public class ClockTests
{
    public static MatrixTheoryData<ControllerKind, string> Cases =>
        new(Enum.GetValues<ControllerKind>(), ClockFaults.Names.Select(row => row.Data));

    [Theory]
    [MemberData(nameof(Cases))]
    public void AFaultOfTheClockIsFlaggedAndTheWalkGoesOn(ControllerKind kind, string fault)
    {
        var scenario = new Scenario { Duration = 5, Controller = new() { Kind = kind } };
        var controller = new Misclocked(Controller.Create(scenario.Briefing()), fault);

        var walk = new Walk(scenario, controller: _ => controller).Run();

        Assert.True(walk.Clean, walk.ToString());
        Assert.Equal(new Walk(scenario).Run().Distance, walk.Distance, 0.01);
        Assert.Equal(2, controller.FirstFlagged!.Value, 0.002);
    }

    private sealed class Misclocked(Controller inner, string fault) : IController
    {
        public double? FirstFlagged { get; private set; }

        public Command Update(in Observation observation)
        {
            var command = inner.Update(observation with { Time = ClockFaults.Stamp(fault, observation.Time) });
            FirstFlagged ??= command.Status.HasFlag(ControlStatus.BadClock) ? observation.Time : null;
            return command;
        }
    }
}
