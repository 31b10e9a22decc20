using System.Diagnostics;

namespace Slipwalk.Unitree;

/// <summary>The controller's end of the wire to one of Unitree's humanoids.</summary>
internal sealed class UnitreeWire : IWire
{
    private readonly UnitreeRobot _robot;
    private readonly Codec _codec;
    private readonly DdsParticipant _dds;
    private readonly (int, int) _states, _rivals;
    private readonly int _commandTopic;
    private readonly byte[] _heard, _state, _command, _rivalCommand;
    private readonly bool[] _isLive;
    private int? _writer;

    /// <exception cref="InputException">DDS cannot be used.</exception>
    public UnitreeWire(UnitreeRobot robot, DdsAddress address)
    {
        var family = robot.Family;
        (_robot, _codec, _dds, Name) = (robot, new(robot), new(address), $"the {robot.Name} on {address}");
        _states = _dds.Reader(_dds.Topic(Family.StateTopic, family.State));
        _commandTopic = _dds.Topic(Family.CommandTopic, family.Command);
        _rivals = _dds.Reader(_commandTopic);
        (_heard, _state) = (new byte[family.State.Size], new byte[family.State.Size]);
        (_command, _rivalCommand) = (new byte[family.Command.Size], new byte[family.Command.Size]);
        _isLive = new bool[family.MotorStates.Length];
    }

    public string Name { get; }

    public long? Damaged { get; private set; }

    public bool HasRival => field = field || _dds.Take(_rivals, _rivalCommand, TimeSpan.Zero);

    public bool Receive(WireState state, TimeSpan within)
    {
        var start = Stopwatch.GetTimestamp();
        do
        {
            if (_dds.Take(_states, _heard, within - Stopwatch.GetElapsedTime(start)) && IsWhole())
            {
                Accept(state);
                return true;
            }
        }
        while (Stopwatch.GetElapsedTime(start) < within);

        return false;
    }

    public IEnumerable<string> Misfits() => _robot.Misfits(_isLive);

    public void TakeControl() => _writer ??= _dds.Writer(_commandTopic);

    public void Send(in JointCommand command)
    {
        _codec.WriteCommand(command, _state, _command);
        _dds.Write(_writer ?? throw new InvalidOperationException("It only listens."), _command);
    }

    public void Dispose() => _dds.Dispose();

    /// <summary>The maker's simulator leaves every CRC at zero. Once one is not, all must be right.</summary>
    private bool IsWhole()
    {
        if (Damaged is null && Crc.In(_heard) == 0)
        {
            return true;
        }

        var isWhole = Crc.In(_heard) == Crc.Of(_heard);
        Damaged = (Damaged ?? 0) + (isWhole ? 0 : 1);
        return isWhole;
    }

    private void Accept(WireState state)
    {
        _heard.CopyTo(_state.AsSpan());
        _codec.ReadState(_state, state);
        for (var slot = 0; slot < _isLive.Length && _writer is null; slot++)
        {
            _isLive[slot] |= _codec.IsLive(_state, slot);
        }
    }
}
