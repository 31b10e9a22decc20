namespace Slipwalk.Unitree;

/// <summary>The robot's end of that wire. It takes only commands that the robot would.</summary>
internal sealed class UnitreeRobotEnd : IRobotEnd
{
    private readonly Codec _codec;
    private readonly DdsParticipant _dds;
    private readonly WireState _numbers;
    private readonly (int, int) _commands;
    private readonly int _writer;
    private readonly byte[] _state, _command;

    /// <exception cref="InputException">DDS cannot be used.</exception>
    public UnitreeRobotEnd(UnitreeRobot robot, RobotModel model, DdsAddress address)
    {
        var family = robot.Family;
        (_codec, _numbers, _dds, Name) = (new(robot), new(model), new(address), $"the {robot.Name} on {address}");
        _writer = _dds.Writer(_dds.Topic(Family.StateTopic, family.State));
        _commands = _dds.Reader(_dds.Topic(Family.CommandTopic, family.Command));
        (_state, _command) = (new byte[family.State.Size], new byte[family.Command.Size]);
    }

    public string Name { get; }

    public long Refused { get; private set; }

    public void Publish(in Reading reading, Remote remote)
    {
        _numbers.Take(reading);
        _numbers.Remote = remote;
        _codec.WriteState(_numbers, _state);
        _dds.Write(_writer, _state);
    }

    public bool Receive(CommandBuffer command, TimeSpan within)
    {
        if (!_dds.Take(_commands, _command, within))
        {
            return false;
        }

        var isTaken = _codec.ReadCommand(_command, _state, command);
        Refused += isTaken ? 0 : 1;
        return isTaken;
    }

    public void Dispose() => _dds.Dispose();
}
