namespace Slipwalk.Drive;

/// <summary>A wire to a simulated robot in this process, which takes a step whenever a state is asked for.</summary>
internal sealed class SimulatedWire(HoistedRobot robot) : IWire
{
    public string Name => "a simulation";

    public long? Damaged => null;

    public bool HasRival => false;

    /// <summary>What the states carry of a remote.</summary>
    public Remote Remote { get; set; }

    public bool Receive(WireState state, TimeSpan within)
    {
        robot.Step();
        state.Take(robot.Reading);
        state.Remote = Remote;
        return true;
    }

    public IEnumerable<string> Misfits() => [];

    public void TakeControl()
    {
    }

    public void Send(in JointCommand command) => robot.Hold(command);

    public void Dispose() => robot.Dispose();
}
