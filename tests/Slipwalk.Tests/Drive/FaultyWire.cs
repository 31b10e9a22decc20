using Slipwalk.Drive;

namespace Slipwalk.Tests;

/// <summary>A wire to a simulated robot that can fail, and that keeps the last command.</summary>
internal sealed class FaultyWire(HoistedRobot robot) : IWire
{
    private readonly SimulatedWire _sound = new(robot);

    public string Name => _sound.Name;

    public long? Damaged => null;

    public bool HasRival { get; set; }

    public bool IsSilent { get; set; }

    public Exception? Failure { get; set; }

    /// <summary>Changes each state, if it is set.</summary>
    public Action<WireState>? Spoil { get; set; }

    public Remote Remote { get => _sound.Remote; set => _sound.Remote = value; }

    public CommandBuffer Last { get; } = new(robot.Briefing.Robot.Model!.MotorNames.Count);

    public int Sent { get; private set; }

    /// <summary>Whether the last command only brakes.</summary>
    public bool Brakes => Plausible.Size(Last.Kp) + Plausible.Size(Last.Torque) == 0 && Plausible.Size(Last.Kd) > 0;

    public bool Receive(WireState state, TimeSpan within)
    {
        var hasCome = Failure is null ? !IsSilent && _sound.Receive(state, within) : throw Failure;
        Spoil?.Invoke(state);
        return hasCome;
    }

    public IEnumerable<string> Misfits() => [];

    public void TakeControl() => _sound.TakeControl();

    public void Send(in JointCommand command)
    {
        Last.Take(command);
        Sent++;
        _sound.Send(command);
    }

    public void Dispose() => _sound.Dispose();
}
